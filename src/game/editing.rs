//! Takes a game apart for the editor and the searches, and tidies its ids and colours.

use itertools::Itertools;

use super::{Edge, EditableGame, Game, Label, Rational, StartId, Vertex, VertexDefinition};

/// What packing makes of neighbouring colours of one parity.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ColourPacking {
    Distinct,
    /// They become one colour, which keeps the winners but may change a run.
    Merged,
}

impl VertexDefinition {
    /// The definition that `vertex` has in `game`.
    pub fn of(game: &Game, vertex: Vertex) -> Self {
        Self {
            id: game.id(vertex),
            owner: game.owner(vertex),
            label: game.label(vertex),
            name: game.name(vertex).unwrap_or_default().to_owned(),
            point: game.places().and_then(|places| places.points[vertex]),
            successors: game.successors(vertex).iter().map(|&to| game.id(to)).collect(),
        }
    }
}

impl EditableGame {
    /// An editable copy of `game`.
    pub fn of(game: &Game) -> Self {
        Self::of_rows(
            game,
            game.vertices().map(|vertex| VertexDefinition::of(game, vertex)).collect(),
        )
    }

    /// A game of these vertices, with the objective, start, edge weights and discounts of `game`.
    pub fn of_rows(game: &Game, rows: Vec<VertexDefinition>) -> Self {
        let payoffs = game.payoffs();
        let common = game.usual_discount();
        let linked = |(&edge, number): (&Edge, &Rational)| (game.link(edge), number.clone());
        let unusual = payoffs.edge_discounts.iter().filter(|&(_, own)| own != common);
        Self {
            objective: game.objective(),
            rows,
            edge_weights: payoffs.edge_weights.iter().map(linked).collect(),
            edge_discounts: unusual.map(linked).collect(),
            common_discount: common.clone(),
            start: Some(game.start_id()),
        }
    }

    /// Numbers the vertices from 0 without gaps, in the same order.
    pub fn pack_ids(&mut self) {
        self.renumber(&(0..self.rows.len() as u64).collect_vec());
    }

    /// Gives the vertices `new_ids`, which must rise and be one for each vertex.
    pub fn renumber(&mut self, new_ids: &[u64]) {
        let ids = self.rows.iter().map(|row| row.id).collect_vec();
        let packed = |id: u64| ids.binary_search(&id).ok().map(|place| new_ids[place]);
        for (row, &id) in self.rows.iter_mut().zip(new_ids) {
            row.id = id;
            row.successors = row.successors.iter().filter_map(|&to| packed(to)).collect();
        }
        self.start = self.start.and_then(|start| Some(StartId { id: packed(start.id)?, ..start }));
        for numbers in [&mut self.edge_weights, &mut self.edge_discounts] {
            let repack = |((from, to), number)| Some(((packed(from)?, packed(to)?), number));
            *numbers = numbers.drain().filter_map(repack).collect();
        }
    }

    /// Makes the colours as small as their order and parities allow.
    pub fn pack_colours(&mut self, packing: ColourPacking) {
        let merges = packing == ColourPacking::Merged;
        let colours = self.rows.iter_mut().filter_map(|row| match &mut row.label {
            Label::Colour(colour) => Some(colour),
            Label::Weight(_) => None,
        });
        let mut last = None;
        for colour in colours.sorted() {
            let floor = match last {
                None => 0,
                Some((old, new)) => new + u64::from(old != *colour && !merges),
            };
            let new = floor + (floor ^ *colour) % 2;
            last = Some((*colour, new));
            *colour = new;
        }
    }
}
