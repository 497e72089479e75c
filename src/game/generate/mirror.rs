//! `,mirrored`: a game beside a copy of it in which the players have changed places.

use itertools::Itertools;

use super::{SpecError, ensure_memory, family_places};
use crate::game::{Edge, Game, Label, Places, Point, UncheckedGame, Vertex};

/// A larger game is never drawn whole, and so needs no places.
const MOST_PLACED_VERTICES: usize = 150;

/// Adds a copy with the owners swapped, and each colour raised by one or each weight negated.
///
/// The copy's ids follow the game's, and its names end in an apostrophe.
pub fn mirrored(game: &Game) -> Result<Game, SpecError> {
    let (vertex_count, edge_count) = (2 * game.vertex_count(), 2 * game.edge_count());
    ensure_memory(vertex_count, edge_count)?;
    let mut both = UncheckedGame::with_capacity(vertex_count, edge_count);
    for vertex in game.vertices() {
        game.successors(vertex).iter().for_each(|&to| both.successor(game.id(to)));
        let name = game.name(vertex).unwrap_or_default();
        both.vertex(game.id(vertex), game.owner(vertex), game.label(vertex), name)?;
    }
    let copy_id = |vertex| game.highest_id() + 1 + game.id(vertex);
    for vertex in game.vertices() {
        game.successors(vertex).iter().for_each(|&to| both.successor(copy_id(to)));
        let name = game.name(vertex).map(|name| format!("{name}'")).unwrap_or_default();
        let label = opposite(game.label(vertex))?;
        both.vertex(copy_id(vertex), game.owner(vertex).opponent(), label, &name)?;
    }
    let places = Some(game).filter(|_| game.vertex_count() <= MOST_PLACED_VERTICES);
    let places = places.and_then(|game| game.places().cloned().or_else(|| family_places(game)));
    let copy_of = |vertex: Vertex| Vertex::at(vertex.index() + game.vertex_count());
    let copy = |edge: Edge| Edge { from: copy_of(edge.from), to: copy_of(edge.to) };
    let both = both.finish(game.objective())?.with_payoffs(|payoffs| {
        let own = game.payoffs();
        payoffs.common_discount.clone_from(&own.common_discount);
        for (&edge, weight) in &own.edge_weights {
            payoffs.edge_weights.extend([(edge, weight.clone()), (copy(edge), -weight)]);
        }
        for (&edge, discount) in &own.edge_discounts {
            payoffs.edge_discounts.extend([edge, copy(edge)].map(|edge| (edge, discount.clone())));
        }
    });
    Ok(both.with_places(places.map(doubled)))
}

/// The colour or weight that is as good for the other player.
fn opposite(label: Label) -> Result<Label, SpecError> {
    match label {
        Label::Weight(weight) => Ok(Label::Weight(-weight)),
        Label::Colour(colour) => colour.checked_add(1).map(Label::Colour).ok_or_else(|| {
            SpecError::Invalid(format!(
                "the colour {colour} is too high to be raised in the mirror"
            ))
        }),
    }
}

/// The places of a game, and those of its copy below it.
fn doubled(places: Places) -> Places {
    let all = || places.points.iter().flatten().chain(places.part_labels.iter().map(|(at, _)| at));
    let rows = all().map(|point| point.y).sorted_by(f64::total_cmp).dedup().collect_vec();
    let gaps = || rows.iter().tuple_windows().map(|(lower, upper)| upper - lower);
    let height = gaps().sum::<f64>() + gaps().reduce(f64::min).unwrap_or(1.0);
    let lowered = |point: Point| Point { y: point.y - height, ..point };
    let copies = places.points.iter().map(|point| point.map(lowered));
    Places { points: places.points.iter().copied().chain(copies).collect(), ..places }
}
