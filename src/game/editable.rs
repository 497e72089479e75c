//! A game in a form that is easy to change: for the editor, the searches and the builder.

use std::collections::HashMap;

use super::{
    Game, GameError, Label, Objective, Places, Player, Point, Rational, StartId, UncheckedGame,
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
    /// An entry for an edge that the rows lack counts for nothing, here and below.
    pub edge_weights: HashMap<EdgeIds, Rational>,
    pub edge_discounts: HashMap<EdgeIds, Rational>,
    pub common_discount: Rational,
    /// Without one, or if the rows lack it, the game starts at its first row.
    pub start: Option<StartId>,
}

impl VertexDefinition {
    /// A vertex of Max's with a loop, and the colour or weight 0.
    pub fn blank(id: u64, objective: Objective) -> Self {
        let label =
            if objective.is_parity() { Label::Colour(0) } else { Label::Weight(Rational::ZERO) };
        Self {
            id,
            owner: Player::Max,
            label,
            name: String::new(),
            point: None,
            successors: vec![id],
        }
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

    /// Checks the definitions and makes the game.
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
}
