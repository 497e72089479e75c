//! What an activity has the arena show in place of the step.

use std::collections::{BTreeMap, HashSet};

use ratatui::style::Style;

use crate::{
    game::{Edge, Player, Vertex},
    present::Stroke,
    solver::Snapshot,
};

/// The arena's marks during an activity. Nothing else of the step shows: no winner, and no value.
#[derive(Clone, Default)]
pub struct Overlay {
    /// The vertex that is shown as selected, if that is not the explorer's own.
    pub vertex: Option<Vertex>,
    /// The edges that are not drawn as plain ones.
    pub strokes: BTreeMap<Edge, Stroke>,
    /// The edges that are drawn in the colour of a play.
    pub highlighted: HashSet<Edge>,
    /// If only a part of the game matters, its vertices. All else is dimmed.
    pub part: Option<HashSet<Vertex>>,
    /// The step's own moves that are drawn as well.
    pub step_moves: Option<StepMoves>,
    /// What each kind of line means.
    pub legend: Vec<(Stroke, Style, String)>,
}

/// Some of a step's moves, which are looked up only as they are drawn.
#[derive(Clone)]
pub struct StepMoves {
    /// The players whose strategies are drawn.
    pub strategies: Vec<Player>,
    /// The players whose counter strategies are drawn.
    pub counters: Vec<Player>,
    pub has_switches: bool,
}

impl StepMoves {
    /// The moves from one vertex, the most important first.
    fn at(&self, snapshot: &Snapshot, from: Vertex) -> impl Iterator<Item = (Vertex, Stroke)> {
        let owner = snapshot.game().owner(from);
        let move_under = |player| Some(snapshot.evaluation(player)?.successor(from));
        let switch = snapshot.switch_at(from).filter(|_| self.has_switches);
        let played = move_under(owner).filter(|_| self.strategies.contains(&owner));
        let counter = move_under(owner.opponent()).filter(|_| self.counters.contains(&owner));
        let moves =
            [(switch, Stroke::Switch), (played, Stroke::Played), (counter, Stroke::Counter)];
        moves.into_iter().filter_map(|(to, stroke)| Some((to?, stroke)))
    }
}

impl Overlay {
    /// An overlay with no mark but the selected vertex.
    pub fn at(vertex: Vertex) -> Self {
        Self { vertex: Some(vertex), ..Self::default() }
    }

    /// The edge's own stroke, if it is marked.
    pub fn stroke(&self, snapshot: &Snapshot, edge: Edge) -> Option<Stroke> {
        let mut of_step = self.step_moves.iter().flat_map(|moves| moves.at(snapshot, edge.from));
        let of_step = of_step.find(|&(to, _)| to == edge.to).map(|(_, stroke)| stroke);
        self.strokes.get(&edge).copied().or(of_step)
    }

    /// Draws these edges with this stroke, unless they have a more important one.
    pub fn draw(&mut self, edges: impl IntoIterator<Item = Edge>, stroke: Stroke) {
        for edge in edges {
            let own = self.strokes.entry(edge).or_insert(stroke);
            *own = stroke.min(*own);
        }
    }

    /// Draws these edges as a play.
    pub fn highlight(&mut self, edges: impl IntoIterator<Item = Edge>, stroke: Stroke) {
        for edge in edges {
            self.draw([edge], stroke);
            self.highlighted.insert(edge);
        }
    }

    pub fn add_legend(&mut self, stroke: Stroke, style: Style, meaning: impl Into<String>) {
        self.legend.push((stroke, style, meaning.into()));
    }

    /// The targets of a vertex's marked edges.
    pub fn targets(&self, snapshot: &Snapshot, from: Vertex) -> impl Iterator<Item = Vertex> {
        let onwards = self.strokes.range(Edge { from, to: Vertex::default() }..);
        let own = onwards.map_while(move |(edge, _)| (edge.from == from).then_some(edge.to));
        let of_step = self.step_moves.iter().flat_map(move |moves| moves.at(snapshot, from));
        own.chain(of_step.map(|(to, _)| to))
    }

    pub fn dims(&self, vertex: Vertex) -> bool {
        self.part.as_ref().is_some_and(|part| !part.contains(&vertex))
    }
}
