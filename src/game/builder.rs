//! Builds a game without going through text.

use super::{
    EditableGame, Game, Label, Objective, Player, Rational, Vertex, VertexDefinition, is_discount,
};

/// Collects vertices and edges for a [`Game`]. Its vertices are the game's, with ids from 0.
///
/// ```
/// use symstrat::{GameBuilder, Objective, Player, solve_fast};
///
/// let mut builder = GameBuilder::new(Objective::Parity);
/// let choice = builder.vertex(Player::Max, 1, "choice");
/// let goal = builder.vertex(Player::Min, 2, "goal");
/// builder.edge(choice, choice).edge(choice, goal).edge(goal, choice);
/// let game = builder.build()?;
///
/// let solution = solve_fast(&game.into()).expect("it is a parity game");
/// assert_eq!(solution.successor(choice), Some(goal));
/// # Ok::<(), symstrat::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct GameBuilder {
    editable: EditableGame,
    has_common_discount: bool,
    /// The first error, which [`Self::build`] reports.
    first_error: Option<String>,
}

/// Why the vertices and edges make no game.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BuildError(String);

impl GameBuilder {
    /// Starts without vertices.
    pub fn new(objective: Objective) -> Self {
        let editable = EditableGame::empty(objective, Rational::ZERO);
        Self { editable, has_common_discount: false, first_error: None }
    }

    /// Adds a vertex with its colour or weight. An empty name is no name.
    pub fn vertex(&mut self, owner: Player, number: impl Into<Rational>, name: &str) -> Vertex {
        let id = self.editable.rows.len() as u64;
        let label = Label::of(number.into(), self.editable.objective).unwrap_or_else(|cause| {
            self.refuse(format!("vertex {id}: {cause}"));
            Label::Colour(0)
        });
        let name = name.to_owned();
        let row = VertexDefinition { id, owner, label, name, point: None, successors: Vec::new() };
        self.editable.rows.push(row);
        Vertex::at(id as usize)
    }

    /// Adds `to` after the successors that `from` has. A repeated edge counts once.
    pub fn edge(&mut self, from: Vertex, to: Vertex) -> &mut Self {
        match self.editable.rows.get_mut(from.index()) {
            Some(row) => row.successors.push(to.index() as u64),
            None => self.refuse(format!("vertex {} is not defined", from.index())),
        }
        self
    }

    /// Adds an edge of a payoff game with a weight, and perhaps a discount, of its own.
    pub fn weighted_edge(
        &mut self,
        from: Vertex,
        to: Vertex,
        weight: impl Into<Rational>,
        discount: Option<Rational>,
    ) -> &mut Self {
        if self.editable.objective.is_parity() {
            self.refuse("a parity game has no weights".to_owned());
        }
        let ids = (from.index() as u64, to.index() as u64);
        self.editable.edge_weights.insert(ids, weight.into());
        if let Some(discount) = discount {
            self.check_discount(&discount);
            self.editable.edge_discounts.insert(ids, discount);
        }
        self.edge(from, to)
    }

    /// Sets λ for the edges of a discounted game that have none of their own.
    pub fn discount(&mut self, discount: Rational) -> &mut Self {
        self.check_discount(&discount);
        self.editable.common_discount = discount;
        self.has_common_discount = true;
        self
    }

    /// Makes the game.
    ///
    /// # Errors
    /// If there is no vertex, one has no successor, or a number is missing or out of range.
    pub fn build(&self) -> Result<Game, BuildError> {
        if let Some(first_error) = &self.first_error {
            return Err(BuildError(first_error.clone()));
        }
        let game = self.editable.build().map_err(|flaw| BuildError(flaw.to_string()))?;
        let needs_discounts =
            game.objective() == Objective::Discounted && !self.has_common_discount;
        let lacks = |ids: &_| needs_discounts && !self.editable.edge_discounts.contains_key(ids);
        if let Some((from, to)) = game.edges().map(|edge| game.link(edge)).find(lacks) {
            return Err(BuildError(format!("the edge {from} → {to} has no discount")));
        }
        Ok(game)
    }

    fn check_discount(&mut self, discount: &Rational) {
        if self.editable.objective != Objective::Discounted {
            self.refuse(format!("a {} game has no discounts", self.editable.objective));
        } else if !is_discount(discount) {
            self.refuse(format!("{}, not {discount}", super::DISCOUNT_RANGE));
        }
    }

    /// Notes an error for [`Self::build`] to report, unless there is an earlier one.
    fn refuse(&mut self, cause: String) {
        self.first_error.get_or_insert(cause);
    }
}
