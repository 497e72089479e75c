//! Arenas, players, strategies and solutions.

mod adjacency;
mod builder;
mod components;
mod edge_order;
mod editable;
mod forest;
pub mod generate;
mod label;
pub mod limits;
mod names;
mod payoffs;
mod places;
pub mod signals;
mod solution;
#[cfg(feature = "cli")]
pub mod specification;
mod start;
mod strategies;
mod unchecked;
mod vertex;

use std::sync::OnceLock;

pub use adjacency::Adjacency;
pub use builder::{BuildError, GameBuilder};
pub use components::bottom_up;
pub use edge_order::{EdgeOrder, EdgeRank};
pub use editable::{ColourPacking, EdgeIds, EditableGame, VertexDefinition};
pub use forest::Forest;
use itertools::Itertools;
pub use label::Label;
use names::Names;
pub use payoffs::{DISCOUNT_RANGE, Payoffs, Rational, is_discount};
pub use places::{PartLabel, Places, Point};
pub use solution::{Claim, ClaimedResult, Solution};
#[cfg(feature = "cli")]
pub use specification::Specification;
pub use start::{StartId, StartMark};
pub use strategies::Strategies;
pub use unchecked::{DefinitionError, GameError, UncheckedGame};
pub use vertex::{Edge, PerVertex, Player, Vertex};

/// How the worth of a play is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The highest colour seen infinitely often decides; even wins for Max.
    Parity,
    /// The lowest colour seen infinitely often decides; even wins for Max.
    MinParity,
    /// Max raises, and Min lowers, the mean weight in the long run.
    MeanPayoff,
    /// Max raises, and Min lowers, the discounted sum of the weights.
    Discounted,
}

impl Objective {
    /// Whether vertices have colours and winners, rather than weights and values.
    pub fn is_parity(self) -> bool {
        matches!(self, Self::Parity | Self::MinParity)
    }

    /// What the number on a vertex is called.
    pub(crate) fn number_title(self) -> &'static str {
        if self.is_parity() { "colour" } else { "weight" }
    }
}

/// An arena with an objective. It has a vertex, and every vertex has a successor.
#[derive(Debug)]
pub struct Game {
    objective: Objective,
    /// The ids in the file. They rise, so vertices compare as their ids do.
    ids: PerVertex<u64>,
    owners: PerVertex<Player>,
    /// Empty in a payoff game.
    colours: PerVertex<u64>,
    /// Empty in a parity game.
    payoffs: Payoffs,
    names: Names,
    places: Option<Places>,
    start: Vertex,
    start_mark: StartMark,
    #[cfg(feature = "cli")]
    specification: Option<Box<Specification>>,
    successors: Adjacency,
    predecessors: OnceLock<Adjacency>,
}

impl Game {
    /// What the players play for.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.owners.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.successors.edge_count()
    }

    /// All vertices, by rising id.
    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + use<> {
        (0..self.vertex_count()).map(Vertex::at)
    }

    /// Who moves at `vertex`.
    pub fn owner(&self, vertex: Vertex) -> Player {
        self.owners[vertex]
    }

    /// Where `vertex` can move, in the order of the file and without repeats.
    pub fn successors(&self, vertex: Vertex) -> &[Vertex] {
        self.successors.of(vertex)
    }

    /// The id that the file gives `vertex`.
    pub fn id(&self, vertex: Vertex) -> u64 {
        self.ids[vertex]
    }

    /// The vertex with this id in the file.
    pub fn vertex(&self, id: u64) -> Option<Vertex> {
        self.ids.position_of(id)
    }

    /// The name that the file gives `vertex`, unescaped.
    pub fn name(&self, vertex: Vertex) -> Option<&str> {
        self.names.get(vertex.index())
    }

    /// The vertex's colour as the file gives it, or `None` in a payoff game.
    pub fn colour(&self, vertex: Vertex) -> Option<u64> {
        self.colours.get(vertex.index()).copied()
    }

    /// What every move from `vertex` earns, or `None` in a parity game.
    ///
    /// ```
    /// use symstrat::{Edge, GameBuilder, Objective, Player, Rational};
    ///
    /// let half = Rational::ONE / Rational::from(2);
    /// let mut builder = GameBuilder::new(Objective::Discounted);
    /// let home = builder.vertex(Player::Max, 3, "home");
    /// let game = builder.weighted_edge(home, home, -1, Some(half.clone())).build()?;
    ///
    /// let stay = Edge { from: home, to: game.successors(home)[0] };
    /// assert_eq!(game.weight(home), Some(&Rational::from(3)));
    /// assert_eq!(game.edge_weight(stay), Some(&Rational::from(-1)));
    /// assert_eq!(game.discount(stay), Some(&half));
    /// # Ok::<(), symstrat::BuildError>(())
    /// ```
    pub fn weight(&self, vertex: Vertex) -> Option<&Rational> {
        self.payoffs.vertex_weights.get(vertex.index())
    }

    /// What one of the game's edges earns beyond its source's [weight](Self::weight), or `None` in
    /// a parity game.
    pub fn edge_weight(&self, edge: Edge) -> Option<&Rational> {
        static ZERO: Rational = Rational::ZERO;
        (!self.objective.is_parity()).then(|| self.payoffs.edge_weights.get(&edge).unwrap_or(&ZERO))
    }

    /// The λ of one of the game's edges, or `None` unless the game is discounted.
    pub fn discount(&self, edge: Edge) -> Option<&Rational> {
        (self.objective == Objective::Discounted).then(|| self.payoffs.discount(edge))
    }

    pub(crate) fn highest_id(&self) -> u64 {
        self.vertices().next_back().map_or(0, |last| self.id(last))
    }

    /// The number of vertices plus the number of edges.
    pub(crate) fn size(&self) -> usize {
        self.vertex_count() + self.edge_count()
    }

    pub(crate) fn label(&self, vertex: Vertex) -> Label {
        let weight = || Label::Weight(self.payoffs.vertex_weights[vertex].clone());
        self.colour(vertex).map_or_else(weight, Label::Colour)
    }

    pub(crate) fn colours(&self) -> &PerVertex<u64> {
        &self.colours
    }

    /// The vertex's colour, reversed under min-parity, so that the highest always decides a play.
    pub(crate) fn significance(&self, vertex: Vertex) -> u64 {
        let colour = self.colours[vertex];
        if self.objective == Objective::MinParity { u64::MAX - colour } else { colour }
    }

    /// The player whose parity the vertex's colour has.
    pub(crate) fn favoured(&self, vertex: Vertex) -> Player {
        Player::of_parity(self.colours[vertex])
    }

    /// The weights and discounts, which are empty in a parity game.
    pub(crate) fn payoffs(&self) -> &Payoffs {
        &self.payoffs
    }

    /// The common λ or, where every edge has its own, the one that most of them have.
    pub(crate) fn usual_discount(&self) -> &Rational {
        let own = self.payoffs.edge_discounts.values();
        if own.len() < self.edge_count() {
            return &self.payoffs.common_discount;
        }
        let most = own.counts().into_iter().max_by_key(|&(discount, count)| (count, discount));
        most.map_or(&self.payoffs.common_discount, |(discount, _)| discount)
    }

    /// This game, after `complete` has filled in its weights and discounts.
    pub(crate) fn with_payoffs(mut self, complete: impl FnOnce(&mut Payoffs)) -> Self {
        complete(&mut self.payoffs);
        self
    }

    /// Where the file or the family wants the vertices drawn, if it says.
    pub(crate) fn places(&self) -> Option<&Places> {
        self.places.as_ref()
    }

    pub(crate) fn with_places(self, places: Option<Places>) -> Self {
        Self { places, ..self }
    }

    #[inline]
    pub(crate) fn predecessors(&self, vertex: Vertex) -> &[Vertex] {
        self.predecessors.get_or_init(|| self.successors.reversed()).of(vertex)
    }

    pub(crate) fn vertices_of(&self, player: Player) -> impl Iterator<Item = Vertex> {
        self.vertices().filter(move |&v| self.owner(v) == player)
    }

    pub(crate) fn edges_from(&self, from: Vertex) -> impl Iterator<Item = Edge> {
        self.successors(from).iter().map(move |&to| Edge { from, to })
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.vertices().flat_map(|from| self.edges_from(from))
    }

    /// Whether the game has this edge, whose vertices may be another game's.
    pub(crate) fn has_edge(&self, edge: Edge) -> bool {
        edge.from.index() < self.vertex_count() && self.successors(edge.from).contains(&edge.to)
    }

    /// The ids of the edge's ends.
    pub(crate) fn link(&self, edge: Edge) -> EdgeIds {
        (self.id(edge.from), self.id(edge.to))
    }

    /// The vertices with these ids, whether or not an edge joins them.
    pub(crate) fn ends(&self, (from, to): EdgeIds) -> Option<Edge> {
        Some(Edge { from: self.vertex(from)?, to: self.vertex(to)? })
    }

    /// This game's edge with the ids that `edge` has in `other`.
    pub(crate) fn counterpart(&self, other: &Self, edge: Edge) -> Option<Edge> {
        self.ends(other.link(edge)).filter(|&own| self.has_edge(own))
    }
}
