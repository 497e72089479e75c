//! One player's strategy with all that follows from it: counter strategy, valuation and Prof.
//!
//! Read `plain.rs` first. It gives the same results for a parity game, slowly and on one page.

mod fingerprint;
#[cfg(test)]
mod plain;
#[cfg(feature = "cli")]
mod summary;
#[cfg(test)]
mod tests;

use std::{
    borrow::Cow,
    cmp::{Ordering, Reverse},
    sync::Arc,
};

pub use fingerprint::Fingerprints;
#[cfg(feature = "cli")]
pub use summary::ValueSummary;

use super::{
    counter::{
        profitable::ProfitableCounts,
        response::{Response, ResponseMemory},
    },
    valuation::{
        Criterion, EvaluationError, FullValue, ParityParts, Payoff, Valuation, Value,
        discounted::Discounted, mean_payoff::MeanPayoff, parity::Parity, weights::Weights,
    },
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Objective, Player, Rational, Strategies, Vertex},
};

/// The values of all vertices, in the form that the game's objective needs.
#[derive(Clone, Debug)]
pub(super) enum Values {
    Parity(Parity),
    MeanPayoff(MeanPayoff<i64>),
    LargeMeanPayoff(MeanPayoff<Rational>),
    Discounted(Discounted),
}

/// Runs `$code` on the values. It is compiled once for each kind, so that its calls can be inlined.
macro_rules! with_values {
    ($values:expr, $name:ident => $code:expr) => {
        match $values {
            Values::Parity($name) => $code,
            Values::MeanPayoff($name) => $code,
            Values::LargeMeanPayoff($name) => $code,
            Values::Discounted($name) => $code,
        }
    };
}

/// One player's strategy with its counter strategy, valuation and profitable edges.
///
/// For Max: σ, τᶜ, val(σ) and Prof(σ). For Min: τ, σᶜ, val(τ) and Prof(τ).
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub(super) game: Arc<Game>,
    player: Player,
    /// The player's strategy and the counter strategy.
    moves: Strategies,
    pub(super) values: Values,
    profitable: ProfitableCounts,
    /// Whether there are no values, as before the first update and after one that has failed.
    is_blank: bool,
}

impl Evaluation {
    /// An evaluation that has no values until it is first updated.
    pub(super) fn blank(game: &Arc<Game>, player: Player) -> Self {
        Self {
            game: Arc::clone(game),
            player,
            moves: Strategies::first_successors(game),
            values: match game.objective() {
                Objective::Parity | Objective::MinParity => Values::Parity(Parity::new(game)),
                Objective::MeanPayoff => match Weights::small(game) {
                    Some(weights) => Values::MeanPayoff(MeanPayoff::new(weights)),
                    None => Values::LargeMeanPayoff(MeanPayoff::new(Weights::any(game))),
                },
                Objective::Discounted => Values::Discounted(Discounted::new(game)),
            },
            profitable: ProfitableCounts::default(),
            is_blank: true,
        }
    }

    /// A blank evaluation for the opponent, which shares what does not depend on strategies.
    pub(super) fn mirrored(&self) -> Self {
        Self { player: self.player.opponent(), is_blank: true, ..self.clone() }
    }

    /// Evaluates the player's half of `strategies`, to which `switches` have led.
    ///
    /// `memory` must be empty, or as a successful update for the same game and player has left it.
    pub(super) fn update(
        &mut self,
        memory: &mut ResponseMemory,
        strategies: &Strategies,
        switches: &[Edge],
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        let (game, responder, moves) = (&*self.game, self.player.opponent(), &mut self.moves);
        let was_blank = std::mem::replace(&mut self.is_blank, true);
        if was_blank {
            moves.clone_from(strategies);
            self.profitable = ProfitableCounts::none(game.vertex_count());
        }
        let is_own = |edge: &Edge| game.owner(edge.from) == self.player;
        let own: Vec<Edge> = switches.iter().copied().filter(is_own).collect();
        own.iter().for_each(|&edge| moves.switch(edge));
        with_values!(&mut self.values, values => {
            let response = Response::new(game, responder, values, moves, memory, cancellation);
            response.run((!was_blank).then_some(&own), &mut self.profitable)?;
        });
        self.is_blank = false;
        Ok(())
    }

    /// Whose strategy is evaluated.
    pub fn player(&self) -> Player {
        self.player
    }

    /// The strategy's move at the player's vertices, the counter strategy's at the others.
    pub fn successor(&self, vertex: Vertex) -> Vertex {
        self.moves[vertex]
    }

    /// What the play from `vertex` is worth. For parity this walks the play.
    pub fn value(&self, vertex: Vertex) -> Value {
        let Some(parity) = self.parity() else {
            return Value::Payoff(self.payoff(vertex).unwrap_or_default().into_owned());
        };
        let distance = parity.distance(vertex);
        let way = self.moves.play(vertex).take(distance);
        let mut passed: Vec<Vertex> = way.filter(|&v| parity.is_passed(v)).collect();
        passed.sort_unstable_by_key(|&v| Reverse(parity.ranking.rank(v)));
        Value::Parity { dominant: parity.dominant(vertex), passed, distance }
    }

    /// As [`Self::value`], with the parts of a payoff that break ties.
    pub(crate) fn full_value(&self, vertex: Vertex) -> FullValue {
        match self.value(vertex) {
            Value::Parity { dominant, passed, distance } => {
                FullValue::Parity(ParityParts { dominant, passed, is_cut: false, distance })
            }
            Value::Payoff(payoff) => self.full_payoff(payoff, self.potential(vertex), vertex),
        }
    }

    /// A payoff with its potential, if it has one, and with the route from the vertex `at`.
    fn full_payoff(&self, value: Rational, potential: Option<Rational>, at: Vertex) -> FullValue {
        match potential.zip(self.payoffs().and_then(|payoffs| payoffs.route(at))) {
            Some((potential, route)) => FullValue::MeanPayoff { mean: value, potential, route },
            None => FullValue::Discounted(value),
        }
    }

    /// Prof: the player's edges that beat the current move, by vertex and then as listed.
    pub fn profitable(&self) -> impl Iterator<Item = Edge> {
        self.improvable().flat_map(|vertex| self.profitable_from(vertex))
    }

    pub(crate) fn profitable_count(&self) -> usize {
        self.profitable.total
    }

    pub(crate) fn improvable(&self) -> impl Iterator<Item = Vertex> {
        self.profitable.improvable.iter()
    }

    pub(crate) fn can_improve(&self, vertex: Vertex) -> bool {
        self.profitable_count_at(vertex) > 0
    }

    pub(crate) fn profitable_count_at(&self, vertex: Vertex) -> usize {
        self.profitable.at(vertex)
    }

    pub(crate) fn profitable_from(&self, vertex: Vertex) -> impl Iterator<Item = Edge> {
        self.game.edges_from(vertex).filter(|&edge| self.is_profitable(edge))
    }

    pub(crate) fn is_profitable(&self, edge: Edge) -> bool {
        let current = self.moves[edge.from];
        self.game.owner(edge.from) == self.player
            && edge.to != current
            && self.preference(edge.from, edge.to, current).is_gt()
    }

    /// How the owner of `from` ranks the move to `a` against the move to `b`: greater is better.
    ///
    /// This is a whole new scheme, which lets only Max wait for agreement:
    ///
    /// ```
    /// use symstrat::{Edge, Plan, Player, ReadOptions, Solver, load_game, verify};
    ///
    /// let game = load_game("figure2", &ReadOptions::default())?.game.into();
    /// let mut solver = Solver::new(&game, Plan::new("parallel".parse()?))?;
    /// loop {
    ///     let step = solver.snapshot();
    ///     let sigma = step.evaluation(Player::Max).expect("both players improve");
    ///     let tau = step.evaluation(Player::Min).expect("both players improve");
    ///     let mut switches: Vec<Edge> =
    ///         sigma.profitable().filter(|edge| tau.successor(edge.from) == edge.to).collect();
    ///     let of_min: Vec<Edge> = tau.profitable().collect();
    ///     for edges in of_min.chunk_by(|a, b| a.from == b.from) {
    ///         switches.extend(edges.iter().max_by(|a, b| tau.preference(a.from, a.to, b.to)));
    ///     }
    ///     if !solver.advance_with(&switches)? {
    ///         break;
    ///     }
    /// }
    /// verify(&game, &solver.snapshot().solution().expect("one strategy is optimal"))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn preference(&self, from: Vertex, a: Vertex, b: Vertex) -> Ordering {
        self.preference_with_criterion(from, a, b).0
    }

    /// As [`Self::preference`], with the part of the values that decides.
    #[inline]
    pub(crate) fn preference_with_criterion(
        &self,
        from: Vertex,
        a: Vertex,
        b: Vertex,
    ) -> (Ordering, Criterion) {
        let (for_max, criterion) =
            with_values!(&self.values, values => values.compare(&self.game, from, a, b));
        (self.game.owner(from).view(for_max), criterion)
    }

    /// The best of some edges from one vertex. Of several equally good ones it is the last.
    pub(crate) fn best(&self, edges: impl Iterator<Item = Edge>) -> Option<Edge> {
        edges.max_by(|a, b| self.preference(a.from, a.to, b.to))
    }

    /// Ranks edges of the player from 0, from any vertices. A better move has a higher rank, and
    /// equal ones share theirs. These are the ranks that a rule's program gets.
    pub fn ranks(&self, edges: &[Edge]) -> Vec<usize> {
        let for_max = |a, b| with_values!(&self.values, own => own.compare_moves(&self.game, a, b));
        let order = |&a: &usize, &b: &usize| self.player.view(for_max(edges[a], edges[b]));
        let mut places: Vec<_> = (0..edges.len()).collect();
        places.sort_unstable_by(order);
        let mut ranks = vec![0; edges.len()];
        for (rank, equals) in places.chunk_by(|a, b| order(a, b).is_eq()).enumerate() {
            equals.iter().for_each(|&place| ranks[place] = rank);
        }
        ranks
    }

    pub(crate) fn game(&self) -> &Game {
        &self.game
    }

    /// The player's strategy together with the counter strategy.
    pub(crate) fn moves(&self) -> &Strategies {
        &self.moves
    }

    /// Who wins the play from `vertex`, in a parity game.
    #[inline]
    pub(crate) fn winner(&self, vertex: Vertex) -> Option<Player> {
        Some(self.parity()?.winner(vertex))
    }

    /// Whether the player's strategy wins `vertex` whatever the opponent does, in a parity game.
    #[inline]
    pub(crate) fn secures(&self, vertex: Vertex) -> bool {
        self.winner(vertex) == Some(self.player)
    }

    /// The value of `vertex`, in a payoff game.
    pub(crate) fn payoff(&self, vertex: Vertex) -> Option<Cow<'_, Rational>> {
        Some(self.payoffs()?.value(&self.game, vertex))
    }

    /// `None` unless the game is a mean-payoff game.
    pub(crate) fn potential(&self, vertex: Vertex) -> Option<Rational> {
        self.payoffs()?.potential(vertex)
    }

    #[inline]
    fn parity(&self) -> Option<&Parity> {
        if let Values::Parity(parity) = &self.values { Some(parity) } else { None }
    }

    fn payoffs(&self) -> Option<&dyn Payoff> {
        match &self.values {
            Values::Parity(_) => None,
            Values::MeanPayoff(values) => Some(values),
            Values::LargeMeanPayoff(values) => Some(values),
            Values::Discounted(values) => Some(values),
        }
    }
}
