//! A game in a form that is easy to change: for the editor, the searches and the builder.

use std::collections::HashMap;

use itertools::Itertools;

use super::{
    Edge, Game, GameError, Label, Objective, Places, Player, Point, Rational, StartId,
    UncheckedGame, Vertex,
};

/// An edge by the ids of its ends, which stay when other vertices come and go.
pub type EdgeIds = (u64, u64);

/// One vertex as a file defines it, with its successors by id.
#[derive(Clone, Debug, PartialEq)]
pub struct VertexDefinition {
    pub id: u64,
    pub owner: Player,
    pub label: Label,
    pub name: String,
    pub point: Option<Point>,
    pub successors: Vec<u64>,
}

/// A game as a list of vertex definitions, which can be changed and built into a [`Game`].
#[derive(Clone, Debug, PartialEq)]
pub struct EditableGame {
    pub objective: Objective,
    /// The vertices, by rising id.
    pub rows: Vec<VertexDefinition>,
    /// Here and in `edge_discounts`, an entry for an edge that the rows lack is ignored.
    pub edge_weights: HashMap<EdgeIds, Rational>,
    pub edge_discounts: HashMap<EdgeIds, Rational>,
    pub common_discount: Rational,
    /// Without one, or if the rows lack it, the game starts at its first row.
    pub start: Option<StartId>,
}

/// What packing makes of neighbouring colours of one parity.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ColourPacking {
    Distinct,
    /// They become one colour, which keeps the winners but may change a run.
    Merged,
}

impl VertexDefinition {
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

    /// A vertex of Max's with a loop, and the colour or weight 0.
    pub fn blank(id: u64, objective: Objective) -> Self {
        let (owner, label) = (Player::Max, Label::whole(0, objective));
        Self { id, owner, label, name: String::new(), point: None, successors: vec![id] }
    }
}

impl EditableGame {
    pub fn empty(objective: Objective, common_discount: Rational) -> Self {
        Self {
            objective,
            rows: Vec::new(),
            edge_weights: HashMap::new(),
            edge_discounts: HashMap::new(),
            common_discount,
            start: None,
        }
    }

    pub fn of(game: &Game) -> Self {
        let rows = game.vertices().map(|vertex| VertexDefinition::of(game, vertex));
        Self::of_rows(game, rows.collect())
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

    pub fn build(&self) -> Result<Game, GameError> {
        let edges = self.rows.iter().map(|row| row.successors.len()).sum();
        let mut unchecked = UncheckedGame::with_capacity(self.rows.len(), edges);
        for row in &self.rows {
            row.successors.iter().for_each(|&id| unchecked.successor(id));
            unchecked.vertex(row.id, row.owner, row.label.clone(), &row.name)?;
        }
        let mut game = unchecked.finish(self.objective).map_err(|error| error.flaw)?;
        let on_edges = |numbers: &HashMap<EdgeIds, Rational>, usual: &Rational| {
            let unusual = numbers.iter().filter(|&(_, number)| number != usual);
            unusual.filter_map(|(&link, number)| Some((game.ends(link)?, number.clone()))).collect()
        };
        let mut weights: HashMap<_, _> = on_edges(&self.edge_weights, &Rational::ZERO);
        let mut discounts: HashMap<_, _> = on_edges(&self.edge_discounts, &self.common_discount);
        // One pass over the edges, as looking for each would be quadratic at a hub.
        for numbers in [&mut weights, &mut discounts].into_iter().filter(|all| !all.is_empty()) {
            *numbers = game.edges().filter_map(|edge| numbers.remove_entry(&edge)).collect();
        }
        game.payoffs.edge_weights = weights;
        game.payoffs.edge_discounts = discounts;
        game.payoffs.common_discount.clone_from(&self.common_discount);
        let game = game.with_start_id(self.start);
        let points = || self.rows.iter().map(|row| row.point);
        let places = || Places { points: points().collect(), part_labels: Vec::new() };
        Ok(game.with_places(points().any(|point| point.is_some()).then(places)))
    }

    /// Where the vertex with this id stands among the rows, or else where it would.
    pub fn position(&self, id: u64) -> Result<usize, usize> {
        self.rows.binary_search_by_key(&id, |row| row.id)
    }

    /// Adds a vertex definition, or puts it in place of the one with its id.
    pub fn put(&mut self, row: VertexDefinition) {
        match self.position(row.id) {
            Ok(place) => self.rows[place] = row,
            Err(place) => self.rows.insert(place, row),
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
            let floor = last.map_or(0, |(old, new)| new + u64::from(old != *colour && !merges));
            let new = floor + (floor ^ *colour) % 2;
            last = Some((*colour, new));
            *colour = new;
        }
    }
}
