//! One evaluated step: (σ, τ, σᶜ, τᶜ, Prof), and the switches that lead on.

use std::sync::Arc;

use itertools::Itertools;

use super::{
    Policy,
    attractor::{Attractors, Escapes, is_decided},
    counter::response::ResponseMemory,
    evaluation::Evaluation,
    threads,
    valuation::EvaluationError,
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Player, Strategies, Vertex},
};

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// One player has no profitable edge left, which solves the game. Under `+attract` only the
    /// undecided vertices count.
    Solved,
    /// The last step has the same (σ, τ) as an earlier one.
    Cycles {
        /// That earlier step.
        first: usize,
    },
    /// The run reached the plan's limit.
    MaxSteps,
    /// Another solver's switches are used up, and have not solved the game.
    #[doc(hidden)]
    ReplayEnds,
    /// A rule of the user's own has failed, as this message says.
    ///
    /// The message is never freed, so that an outcome stays `Copy`. A run fails at most once, so little is lost.
    #[doc(hidden)]
    #[strum(serialize = "error")]
    RuleFailed(&'static str),
}

/// What the searches keep from one step to the next, so that a step costs only as much as it changes.
///
/// Once used, it fits only the snapshot that it was used with. An empty one fits any snapshot.
#[derive(Debug, Default)]
pub struct WorkingMemory {
    /// One for each of the snapshot's evaluations, in their order.
    pub(super) responses: [ResponseMemory; 2],
    escapes: Escapes,
}

/// One step of a run.
#[derive(Clone, Debug)]
pub struct Snapshot {
    pub(super) game: Arc<Game>,
    pub(crate) step: usize,
    pub(super) strategies: Strategies,
    /// One for each player who improves, Max first.
    pub(super) evaluations: Vec<Evaluation>,
    /// `None` unless the policy has `+attract`.
    pub(super) attractors: Option<Attractors>,
    pub(crate) switches: Vec<Edge>,
    pub(crate) outcome: Option<Outcome>,
    /// Under the rule `snare`, the moves of the snare that each player is enforcing.
    pub(crate) enforced: [Option<Arc<[Edge]>>; 2],
    /// The candidates that a rule's program refuses, sorted. `None` unless it lists what it admits.
    pub(crate) refused: Option<Vec<Edge>>,
}

impl Snapshot {
    /// Evaluates the strategies of the players who improve, as step 0 with no switches chosen yet.
    pub(crate) fn new(
        game: &Arc<Game>,
        policy: Policy,
        strategies: Strategies,
        memory: &mut WorkingMemory,
        cancellation: &Cancellation,
    ) -> Result<Self, EvaluationError> {
        // One thread ranks the colours, while the other builds the game's lists of predecessors.
        let blank = || Evaluation::blank(game, policy.scheme.improving()[0]);
        let (first, _) =
            threads::join(game.vertex_count(), blank, || game.predecessors(game.start()));
        let second = (!policy.scheme.is_one_sided()).then(|| first.mirrored());
        let attracts = policy.attracts && game.objective().is_parity();
        let mut snapshot = Self {
            game: Arc::clone(game),
            step: 0,
            strategies,
            evaluations: [first].into_iter().chain(second).collect(),
            attractors: attracts.then(Attractors::default),
            switches: Vec::new(),
            outcome: None,
            enforced: [None, None],
            refused: None,
        };
        snapshot.update(&[], memory, cancellation)?;
        Ok(snapshot)
    }

    /// Makes `switches` and evaluates the new strategies. An error restores the old strategies and
    /// values, but after a cancellation the values are wrong until this method is called again.
    pub(crate) fn evaluate(
        &mut self,
        switches: &[Edge],
        memory: &mut WorkingMemory,
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        let undoing = switches.iter().map(|edge| self.strategies.edge(edge.from)).collect_vec();
        let Err(error) = self.update(switches, memory, cancellation) else { return Ok(()) };
        undoing.iter().for_each(|&edge| self.strategies.switch(edge));
        if error != EvaluationError::Cancelled {
            self.update(&undoing, memory, cancellation)?;
        }
        Err(error)
    }

    /// Makes `switches`, and brings the evaluations and the attractors up to date.
    fn update(
        &mut self,
        switches: &[Edge],
        memory: &mut WorkingMemory,
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        switches.iter().for_each(|&edge| self.strategies.switch(edge));
        let update = |own: &mut Evaluation, memory: &mut ResponseMemory| {
            own.update(memory, &self.strategies, switches, cancellation)
        };
        let [first, second] = &mut memory.responses;
        if let [sigma, tau] = &mut self.evaluations[..] {
            // If only one player switches, a second thread would have nothing to do.
            let owners = switches.iter().map(|edge| self.game.owner(edge.from));
            let is_one_player = owners.dedup().exactly_one().is_ok();
            let work = if is_one_player { 0 } else { self.game.vertex_count() };
            let (of_max, of_min) =
                threads::join(work, || update(sigma, first), || update(tau, second));
            of_max.and(of_min)?;
        } else {
            update(&mut self.evaluations[0], first)?;
        }
        if let Some(attractors) = &mut self.attractors {
            attractors.update(&self.evaluations, &mut memory.escapes);
        }
        Ok(())
    }

    /// The number of this step, from 0. A run that ends here took one iteration more.
    pub fn step(&self) -> usize {
        self.step
    }

    /// The player's strategy, evaluated; `None` if the scheme improves only the opponent.
    pub fn evaluation(&self, player: Player) -> Option<&Evaluation> {
        self.evaluations.iter().find(|evaluation| evaluation.player() == player)
    }

    /// The switches that lead to the next step, sorted. The last step has none.
    pub fn switches(&self) -> &[Edge] {
        &self.switches
    }

    /// Why the run ends at this step, if it does.
    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    #[inline]
    pub(crate) fn attractors(&self) -> Option<&Attractors> {
        self.attractors.as_ref()
    }

    /// Whether the rule may switch `vertex`. Under `+attract` it may not if that is decided or attracted.
    #[inline]
    pub(crate) fn is_open(&self, vertex: Vertex) -> bool {
        self.attractors().is_none_or(|attractors| {
            !is_decided(self.evaluations(), vertex) && attractors.of(vertex).is_none()
        })
    }

    /// Whether `edge` is a candidate of the scheme that the rule's program does not admit.
    #[inline]
    pub(crate) fn is_refused(&self, edge: Edge) -> bool {
        self.refused.as_ref().is_some_and(|refused| refused.binary_search(&edge).is_ok())
    }

    /// The switches that the attractors ask for, sorted.
    pub(super) fn attractor_switches(&self) -> &[Edge] {
        self.attractors().map_or(&[], |attractors| &attractors.switches)
    }

    pub(crate) fn is_attracted(&self, edge: Edge) -> bool {
        self.attractor_switches().binary_search(&edge).is_ok()
    }

    /// The first of the step's switches that is neither profitable nor asked for by an attractor.
    pub(crate) fn unprofitable_switch(&self) -> Option<Edge> {
        let is_profitable = |edge| self.evaluations.iter().any(|own| own.is_profitable(edge));
        self.switches.iter().copied().find(|&edge| !is_profitable(edge) && !self.is_attracted(edge))
    }

    pub(crate) fn game(&self) -> &Game {
        &self.game
    }

    pub(crate) fn strategies(&self) -> &Strategies {
        &self.strategies
    }

    /// One evaluation for each player who improves, Max first.
    pub(crate) fn evaluations(&self) -> &[Evaluation] {
        &self.evaluations
    }

    /// The evaluation of the player's strategy if the scheme improves it, and else the only one.
    pub(crate) fn evaluation_for(&self, player: Player) -> &Evaluation {
        self.evaluation(player).unwrap_or(&self.evaluations[0])
    }

    /// The evaluation of the first strategy whose Prof is empty. Under `+attract` only the
    /// undecided vertices count.
    pub(crate) fn optimal(&self) -> Option<&Evaluation> {
        match &self.attractors {
            Some(attractors) => self.evaluation(attractors.stuck?),
            None => self.evaluations.iter().find(|own| own.profitable_count() == 0),
        }
    }

    /// Where `vertex` moves after this step's switch, if it has one.
    pub(crate) fn switch_at(&self, vertex: Vertex) -> Option<Vertex> {
        let place = self.switches.binary_search_by_key(&vertex, |edge| edge.from).ok()?;
        Some(self.switches[place].to)
    }
}
