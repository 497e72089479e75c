//! One evaluated step: (σ, τ, σᶜ, τᶜ, Prof), and the switches that lead on.

use std::{fmt, sync::Arc};

use itertools::Itertools;

use super::{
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// The message is never freed, so that an outcome stays `Copy`. Each costs a process, so they are few.
    #[doc(hidden)]
    RuleFailed(&'static str),
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Solved => "solved",
            Self::Cycles { .. } => "cycles",
            Self::MaxSteps => "max-steps",
            Self::ReplayEnds => "replay-ends",
            Self::RuleFailed(_) => "error",
        })
    }
}

/// What the searches keep from one step to the next, so that a step costs only its changes.
///
/// It belongs to whoever moves a snapshot along, and serves only that snapshot. An empty one suits any.
#[derive(Debug, Default)]
pub struct WorkingMemory {
    /// For the snapshot's evaluations, in their order.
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
    /// For each player, the moves of the snare that its switch is for.
    pub(crate) enforced: [Option<Arc<[Edge]>>; 2],
    /// The candidates that a rule's program does not admit, sorted, if it says what it admits.
    pub(crate) refused: Option<Vec<Edge>>,
}

impl Snapshot {
    /// Evaluates the `improving` players' `strategies` as step 0, with no switches chosen yet.
    pub(super) fn new(
        game: &Arc<Game>,
        improving: &[Player],
        mut attractors: Option<Attractors>,
        strategies: Strategies,
        memory: &mut WorkingMemory,
        cancellation: &Cancellation,
    ) -> Result<Self, EvaluationError> {
        // Ranking the colours and turning the edges round need not wait for each other.
        let blank = || Evaluation::blank(game, improving[0]);
        let (blank, _) = threads::join(game, blank, || game.predecessors(game.start()));
        let mut evaluations = vec![blank];
        if improving.len() > 1 {
            evaluations.push(evaluations[0].mirrored());
        }
        update(game, &mut evaluations, &strategies, &[], memory, cancellation)?;
        if let Some(attractors) = &mut attractors {
            attractors.update(&evaluations, &mut memory.escapes);
        }
        Ok(Self {
            game: Arc::clone(game),
            attractors,
            step: 0,
            strategies,
            evaluations,
            switches: Vec::new(),
            outcome: None,
            enforced: [None, None],
            refused: None,
        })
    }

    /// Makes `switches` and evaluates the new strategies.
    ///
    /// After an error the strategies are the old ones. So are the values, except after a
    /// cancellation: then they are of no use until this is called again.
    pub(crate) fn evaluate(
        &mut self,
        switches: &[Edge],
        memory: &mut WorkingMemory,
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        let undoing = switches.iter().map(|edge| self.strategies.edge(edge.from)).collect_vec();
        switches.iter().for_each(|&edge| self.strategies.switch(edge));
        let Err(error) = update(
            &self.game,
            &mut self.evaluations,
            &self.strategies,
            switches,
            memory,
            cancellation,
        ) else {
            if let Some(attractors) = &mut self.attractors {
                attractors.update(&self.evaluations, &mut memory.escapes);
            }
            return Ok(());
        };
        undoing.iter().for_each(|&edge| self.strategies.switch(edge));
        if error != EvaluationError::Cancelled {
            update(
                &self.game,
                &mut self.evaluations,
                &self.strategies,
                &undoing,
                memory,
                cancellation,
            )?;
        }
        Err(error)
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

    /// The attractors to the decided vertices, if the policy has `+attract`.
    #[inline]
    pub(crate) fn attractors(&self) -> Option<&Attractors> {
        self.attractors.as_ref()
    }

    /// Whether the scheme and the rule may switch `vertex`. Under `+attract` they leave alone what
    /// is decided or attracted.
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

    /// Whether `edge` is a switch that an attractor asks for.
    pub(crate) fn is_attracted(&self, edge: Edge) -> bool {
        self.attractors()
            .is_some_and(|attractors| attractors.switches().binary_search(&edge).is_ok())
    }

    pub(crate) fn game(&self) -> &Game {
        &self.game
    }

    /// The σ and τ of this step.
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

/// Brings each evaluation up to date after `switches`, on two threads where that pays.
fn update(
    game: &Game,
    evaluations: &mut [Evaluation],
    strategies: &Strategies,
    switches: &[Edge],
    memory: &mut WorkingMemory,
    cancellation: &Cancellation,
) -> Result<(), EvaluationError> {
    let update = |own: &mut Evaluation, memory: &mut ResponseMemory| {
        own.update(memory, strategies, switches, cancellation)
    };
    let [first, second] = &mut memory.responses;
    let is_for_both =
        switches.is_empty() || !switches.iter().map(|edge| game.owner(edge.from)).all_equal();
    let (of_max, of_min) = match evaluations {
        [sigma, tau] if is_for_both => {
            threads::join(game, || update(sigma, first), || update(tau, second))
        }
        [sigma, tau] => (update(sigma, first), update(tau, second)),
        _ => return update(&mut evaluations[0], first),
    };
    of_max.and(of_min)
}
