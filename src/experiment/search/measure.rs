//! How badly a policy does on a game.

use std::{fmt, sync::Arc};

use super::{SearchError, Seeds, runs::Runs};
use crate::{
    cancellation::Cancellation,
    game::{EditableGame, Game, Rational},
    solver::{Outcome, Plan, Policy, Scheme, Start},
    text::{counted, decimal},
};

/// The most steps times edges of a quick run: about a second's work.
const MOST_WORK: usize = 20_000_000;

/// Scores a game by the iterations of a policy, and perhaps of a rival with the same start, seed and limit.
#[derive(Clone, Debug)]
pub struct Scorer {
    pub plan: Plan,
    pub rival: Option<Policy>,
    /// With these, the score is the mean over them. Without, it is that of the plan's seed.
    pub seeds: Option<Seeds>,
}

/// How many iterations one policy took on a game, and how its run ended.
#[derive(Clone, Copy, Debug)]
pub struct IterationCount {
    pub policy: Policy,
    /// The sum over the `seeds`, if there are any.
    pub iterations: usize,
    pub outcome: Outcome,
    pub seeds: Option<Seeds>,
}

/// How hard a game is: the iterations of the policy, and of its rival if there is one.
#[derive(Clone, Copy, Debug)]
pub struct Score {
    pub own: IterationCount,
    pub rival: Option<IterationCount>,
}

/// What must stay true of a policy's run while a game shrinks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    /// The policy takes at least this many times the rival's iterations.
    Ratio(Rational),
    Iterations(usize),
    /// The mean of the iterations over the seeds is at least this.
    Mean(Rational),
    Cycles,
}

impl Scorer {
    /// Whether the aim is a run that cycles, as it is under the naive scheme.
    pub fn seeks_cycle(&self) -> bool {
        self.plan.policy.scheme == Scheme::Naive
    }

    pub fn policies(&self) -> impl Iterator<Item = Policy> {
        std::iter::once(self.plan.policy).chain(self.rival)
    }

    /// Whether a built-in rule or the start makes the score depend on the seed.
    pub fn is_random(&self) -> bool {
        self.plan.start == Start::Random || self.policies().any(|policy| policy.rule.is_random())
    }

    /// Refuses a game that the policy or its rival is not for.
    pub fn check(&self, game: &Game) -> Result<(), SearchError> {
        self.policies().try_for_each(|policy| policy.check(game)).map_err(SearchError::Unfit)
    }

    /// Makes given start moves the game's first successors, as they would not fit a changed game.
    pub fn absorb_start(&mut self, game: &Arc<Game>) -> Arc<Game> {
        if !matches!(self.plan.start, Start::Moves(_)) {
            return Arc::clone(game);
        }
        let start = self.plan.start_strategies(game);
        let mut editable = EditableGame::of(game);
        for (row, vertex) in editable.rows.iter_mut().zip(game.vertices()) {
            row.successors.sort_by_key(|&id| id != game.id(start[vertex]));
        }
        self.plan.start = Start::First;
        Arc::new(editable.build().expect("it has the same edges"))
    }

    /// Runs the policy and its rival on `game`, and counts their iterations until they exceed `limit`.
    pub(super) fn score_up_to(
        &self,
        limit: usize,
        game: &Arc<Game>,
        cancellation: &Cancellation,
    ) -> Result<Score, SearchError> {
        let count = |plan: Plan| {
            let policy = plan.policy;
            let mut runs = Runs::start(game, plan, self.seeds, cancellation)?;
            while runs.iterations() <= limit && runs.advance()? {}
            let (iterations, outcome) = (runs.iterations(), runs.outcome);
            Ok::<_, SearchError>(IterationCount { policy, iterations, outcome, seeds: self.seeds })
        };
        let rival = self.rival.map(|rival| count(self.plan.with_policy(rival))).transpose()?;
        Ok(Score { own: count(self.plan.clone())?, rival })
    }

    /// The score, or `None` if a policy's runs take more than about a second's work.
    ///
    /// A condition may hold long before an exponential run has ended.
    pub fn score_if_quick(&self, game: &Arc<Game>, cancellation: &Cancellation) -> Option<Score> {
        let limit = MOST_WORK / game.edge_count();
        let score = self.score_up_to(limit, game, cancellation).ok()?;
        let longest = score.own.iterations.max(score.rival.map_or(0, |rival| rival.iterations));
        (longest <= limit).then_some(score)
    }

    /// What is to stay true while `game` shrinks: the `wished` condition, or else its score.
    pub fn condition(
        &self,
        wished: Option<Condition>,
        game: &Arc<Game>,
        cancellation: &Cancellation,
    ) -> Result<Condition, SearchError> {
        let Some(wished) = wished.or(self.seeks_cycle().then_some(Condition::Cycles)) else {
            return Ok(self.score_up_to(usize::MAX, game, cancellation)?.as_condition());
        };
        if self.meets(&wished, game, cancellation)? {
            return Ok(wished);
        }
        let score = self.score_if_quick(game, cancellation);
        let fact = score.map(|score| format!("; {score}")).unwrap_or_default();
        Err(SearchError::Unmet(format!("it is not so that {}{fact}", self.describe(&wished))))
    }

    /// Runs no further than it must to tell whether `condition` holds, as either policy may be exponential.
    pub fn meets(
        &self,
        condition: &Condition,
        game: &Arc<Game>,
        cancellation: &Cancellation,
    ) -> Result<bool, SearchError> {
        let start = |plan| Runs::start(game, plan, self.seeds, cancellation);
        let seed_count = Rational::from(self.seeds.map_or(1, Seeds::count));
        let mut own = start(self.plan.clone())?;
        let mut lasts = |least: Rational| {
            while Rational::from(own.iterations()) < least {
                if !own.advance()? {
                    return Ok(false);
                }
            }
            Ok::<_, SearchError>(true)
        };
        match condition {
            Condition::Iterations(least) => lasts(Rational::from(*least) * seed_count),
            Condition::Mean(least) => lasts(least * seed_count),
            Condition::Ratio(ratio) => {
                let mut rival =
                    start(self.plan.with_policy(self.rival.unwrap_or(self.plan.policy)))?;
                while lasts(ratio * Rational::from(rival.iterations()))? {
                    if !rival.advance()? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Condition::Cycles => {
                while own.advance()? {}
                Ok(matches!(own.outcome, Outcome::Cycles { .. }))
            }
        }
    }

    /// The condition as a clause, such as "symmetric takes at least 31 iterations".
    pub fn describe(&self, condition: &Condition) -> String {
        let policy = self.plan.policy;
        let rival = self.rival.unwrap_or(policy);
        let clause = match condition {
            Condition::Ratio(ratio) => {
                format!("takes at least {} times the iterations of {rival}", decimal(ratio))
            }
            Condition::Iterations(least) => {
                format!("takes at least {}", counted(*least, "iteration", "iterations"))
            }
            Condition::Mean(least) => {
                format!("takes at least {} iterations", decimal(least))
            }
            Condition::Cycles => "cycles".to_owned(),
        };
        let seeds = self.seeds.map(|seeds| format!(" on average over the seeds {seeds}"));
        format!("{policy} {clause}{}", seeds.unwrap_or_default())
    }
}

impl Score {
    pub fn cycles(self) -> bool {
        matches!(self.own.outcome, Outcome::Cycles { .. })
    }

    /// The policy's iterations beyond the rival's, if there is one.
    pub fn lead(self) -> isize {
        self.own.iterations.cast_signed()
            - self.rival.map_or(0, |rival| rival.iterations.cast_signed())
    }

    /// The strongest condition that this score meets.
    fn as_condition(self) -> Condition {
        let own = Rational::from(self.own.iterations);
        match (self.rival, self.own.seeds) {
            (Some(rival), _) => Condition::Ratio(own / Rational::from(rival.iterations)),
            (None, Some(seeds)) => Condition::Mean(own / Rational::from(seeds.count())),
            (None, None) => Condition::Iterations(self.own.iterations),
        }
    }
}

impl fmt::Display for IterationCount {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(seeds) = self.seeds {
            let mean = self.iterations as f64 / seeds.count() as f64;
            let is_solved = self.outcome == Outcome::Solved;
            let unsolved = if is_solved { "" } else { " (with runs that cycle or are cut off)" };
            return write!(out, "{} takes a mean of {mean:.2} iterations{unsolved}", self.policy);
        }
        let verb = match self.outcome {
            Outcome::Solved => "takes",
            Outcome::Cycles { .. } => "cycles after",
            Outcome::MaxSteps | Outcome::ReplayEnds | Outcome::RuleFailed(_) => "is cut off after",
        };
        // Not `counted`, whose commas would be in the way of a script that reads the comment.
        let noun = if self.iterations == 1 { "iteration" } else { "iterations" };
        write!(out, "{} {verb} {} {noun}", self.policy, self.iterations)
    }
}

impl fmt::Display for Score {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.own.fmt(out)?;
        self.rival.map_or(Ok(()), |rival| write!(out, ", and {rival}"))?;
        self.own.seeds.map_or(Ok(()), |seeds| write!(out, " over the seeds {seeds}"))
    }
}
