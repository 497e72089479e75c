//! One evaluated step: (σ, τ, σᶜ, τᶜ, Prof), and the switches that lead on.

use std::{fmt, sync::Arc};

use super::{Scheme, both};
use crate::{
    game::{Edge, Game, Player, Strategies, Vertex},
    objective::{Evaluation, ValueTooLarge},
};

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// One player has no profitable edge left, which solves the game.
    Solved,
    /// The last step has the same (σ, τ) as an earlier one.
    Cycles {
        /// That earlier step.
        first: usize,
    },
    /// The run reached the plan's limit.
    MaxSteps,
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Solved => "solved",
            Self::Cycles { .. } => "cycles",
            Self::MaxSteps => "max-steps",
        })
    }
}

/// One step of a run.
#[derive(Clone, Debug)]
pub struct Snapshot {
    game: Arc<Game>,
    pub(crate) step: usize,
    strategies: Strategies,
    /// One for each player who improves, Max first.
    evaluations: Vec<Evaluation>,
    pub(crate) switches: Vec<Edge>,
    pub(crate) outcome: Option<Outcome>,
    /// This is no step, but what [`Self::answer`] gives.
    pub(crate) is_answer: bool,
}

impl Snapshot {
    pub(crate) fn new(
        game: &Arc<Game>,
        scheme: Scheme,
        strategies: Strategies,
    ) -> Result<Self, ValueTooLarge> {
        let first = if scheme.improves(Player::Max) { Player::Max } else { Player::Min };
        let mut evaluations = vec![Evaluation::blank(game, first)];
        if !scheme.is_one_sided() {
            evaluations.push(evaluations[0].mirrored());
        }
        update(game, &mut evaluations, &strategies)?;
        let game = Arc::clone(game);
        let (switches, outcome) = Default::default();
        Ok(Self { game, step: 0, strategies, evaluations, switches, outcome, is_answer: false })
    }

    /// Moves on to other strategies, or on an error stays with the present ones.
    pub(crate) fn evaluate(&mut self, strategies: Strategies) -> Result<(), ValueTooLarge> {
        if let Err(error) = update(&self.game, &mut self.evaluations, &strategies) {
            update(&self.game, &mut self.evaluations, &self.strategies)?;
            return Err(error);
        }
        self.strategies = strategies;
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

    /// The solution as a snapshot: the optimal strategy, with its counter in the other one's place.
    pub(crate) fn answer(&self) -> Option<Self> {
        let optimal = self.solving()?;
        Some(Self {
            game: Arc::clone(&self.game),
            strategies: optimal.moves().clone(),
            evaluations: vec![optimal.clone()],
            switches: Vec::new(),
            is_answer: true,
            ..*self
        })
    }

    pub(crate) fn game(&self) -> &Game {
        &self.game
    }

    pub(crate) fn strategies(&self) -> &Strategies {
        &self.strategies
    }

    pub(crate) fn evaluations(&self) -> &[Evaluation] {
        &self.evaluations
    }

    /// The first strategy whose Prof is empty.
    pub(crate) fn optimal(&self) -> Option<&Evaluation> {
        self.evaluations.iter().find(|evaluation| evaluation.profitable_count() == 0)
    }

    /// Where `vertex` moves after this step's switch, if it has one.
    pub(crate) fn switch_at(&self, vertex: Vertex) -> Option<Vertex> {
        let place = self.switches.binary_search_by_key(&vertex, |edge| edge.from).ok()?;
        Some(self.switches[place].to)
    }
}

fn update(
    game: &Game,
    evaluations: &mut [Evaluation],
    strategies: &Strategies,
) -> Result<(), ValueTooLarge> {
    let update =
        |side: &mut [Evaluation]| side.iter_mut().try_for_each(|own| own.update(strategies));
    let (first, second) = evaluations.split_at_mut(1);
    let (first, second) = both(game, !second.is_empty(), || update(first), || update(second));
    first.and(second)
}
