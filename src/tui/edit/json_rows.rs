//! A game as one line of JSON a vertex, which holds all of it and is quick to write and read.

use std::{
    borrow::Cow,
    collections::HashMap,
    error::Error,
    io::{self, BufRead, Write},
};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::{
    format::ReadOptions,
    game::{Edge, EdgeIds, Game, Label, Objective, Places, Player, Point, Rational, UncheckedGame},
};

/// A vertex in JSON: id, owner, colour or weight, name, successors' ids and place.
#[derive(Serialize, Deserialize)]
struct VertexLine<'a>(
    u64,
    u64,
    #[serde(borrow)] Cow<'a, str>,
    #[serde(borrow)] Cow<'a, str>,
    Vec<u64>,
    Option<(f64, f64)>,
);

/// The JSON line before the vertices: their number, and the edges' weights and discounts.
#[derive(Serialize, Deserialize)]
struct FirstLine {
    vertices: usize,
    edge_weights: Vec<(EdgeIds, String)>,
    /// Only those that are not the usual one.
    edge_discounts: Vec<(EdgeIds, String)>,
}

pub fn write(out: &mut dyn Write, game: &Game) -> io::Result<()> {
    let listed = |numbers: &HashMap<Edge, Rational>, usual: &Rational| {
        let unusual = numbers.iter().filter(|&(_, number)| number != usual);
        unusual.map(|(&edge, number)| (game.link(edge), number.to_string())).collect()
    };
    let first = FirstLine {
        vertices: game.vertex_count(),
        edge_weights: listed(&game.payoffs().edge_weights, &Rational::ZERO),
        edge_discounts: listed(&game.payoffs().edge_discounts, game.usual_discount()),
    };
    let mut line = Vec::new();
    writeln!(out, "{}", serde_json::to_string(&first)?)?;
    for vertex in game.vertices() {
        let point = game.places().and_then(|places| places.points[vertex]);
        let row = VertexLine(
            game.id(vertex),
            game.owner(vertex).number() as u64,
            game.label(vertex).to_string().into(),
            game.name(vertex).unwrap_or_default().into(),
            game.successors(vertex).iter().map(|&to| game.id(to)).collect(),
            point.map(|point| (point.x, point.y)),
        );
        line.clear();
        crate::format::json::write(&mut line, &row)?;
        line.push(b'\n');
        out.write_all(&line)?;
    }
    Ok(())
}

/// Reads a game that [`write()`] wrote. The options give the objective and the usual discount.
pub fn read(mut input: impl BufRead, options: &ReadOptions) -> Result<Game, Box<dyn Error>> {
    let objective = options.objective.unwrap_or(Objective::Parity);
    let mut line = String::new();
    input.read_line(&mut line)?;
    let first: FirstLine = serde_json::from_str(&line)?;
    let mut unchecked = UncheckedGame::default();
    let mut points = Vec::new();
    for index in 0..first.vertices {
        line.clear();
        input.read_line(&mut line)?;
        let VertexLine(id, owner, number, name, successors, point) = serde_json::from_str(&line)?;
        let owner = Player::from_number(owner).ok_or("an owner is neither 0 nor 1")?;
        let label = if objective.is_parity() {
            Label::Colour(number.parse()?)
        } else {
            Label::Weight(fraction(&number)?)
        };
        successors.into_iter().for_each(|to| unchecked.successor(to));
        unchecked.vertex(id, owner, label, &name)?;
        if let Some((x, y)) = point {
            points.resize(index, None);
            points.push(Some(Point { x, y }));
        }
    }
    let game = unchecked.finish(objective)?;
    let places = (!points.is_empty()).then(|| {
        points.resize(game.vertex_count(), None);
        Places { points: points.into(), part_labels: Vec::new() }
    });
    let on_edge = |(ids, number): (EdgeIds, String)| -> Result<_, String> {
        Ok((game.ends(ids).ok_or("an edge ends at no vertex")?, fraction(&number)?))
    };
    let edge_weights = first.edge_weights.into_iter().map(on_edge).try_collect()?;
    let edge_discounts = first.edge_discounts.into_iter().map(on_edge).try_collect()?;
    Ok(game.with_places(places).with_payoffs(|payoffs| {
        payoffs.edge_weights = edge_weights;
        payoffs.edge_discounts = edge_discounts;
        payoffs.common_discount = options.discount.clone().unwrap_or_default();
    }))
}

fn fraction(text: &str) -> Result<Rational, String> {
    // A number may have grown past the readers' limit of digits when it became a fraction.
    crate::format::parse_rational(text, text.len())
}
