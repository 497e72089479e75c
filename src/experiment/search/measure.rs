//! How badly a policy does on a game.

use std::{fmt, sync::Arc};

use super::SearchError;
use crate::{
    cancellation::Cancellation,
    game::{EditableGame, Game, Rational},
    solver::{Outcome, Plan, Policy, Scheme, Solver, Start},
    text::{counted, decimal},
};

/// The most steps times edges of a quick run: about a second's work.
const MOST_WORK: usize = 20_000_000;

/// Scores a game by the iterations of a policy, and perhaps of a rival with the same start, seed and limit.
#[derive(Clone, Debug)]
pub struct Scorer {
    pub plan: Plan,
    pub rival: Option<Policy>,
}

/// How many iterations one policy took on a game, and how its run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IterationCount {
    pub policy: Policy,
    pub iterations: usize,
    pub outcome: Outcome,
}

/// How hard a game is: the iterations of the policy, and of its rival if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    Cycles,
}

impl Scorer {
    /// Whether the aim is a run that cycles, as it is under the naive scheme.
    pub fn seeks_cycle(&self) -> bool {
        self.plan.policy.scheme == Scheme::Naive
    }

    /// Refuses a game that the policy or its rival is not for.
    pub fn check(&self, game: &Game) -> Result<(), SearchError> {
        let mut policies = std::iter::once(self.plan.policy).chain(self.rival);
        policies.try_for_each(|policy| policy.check(game)).map_err(SearchError::Unfit)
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

    /// Runs the policy and its rival on `game`, and counts their iterations.
    pub fn score(
        &self,
        game: &Arc<Game>,
        cancellation: &Cancellation,
    ) -> Result<Score, SearchError> {
        let count = |plan: Plan| {
            let policy = plan.policy;
            let mut solver = start(game, plan, cancellation)?;
            loop {
                if let Some(outcome) = solver.snapshot().outcome() {
                    let iterations = iterations(&solver);
                    return Ok::<_, SearchError>(IterationCount { policy, iterations, outcome });
                }
                advance(&mut solver)?;
            }
        };
        let rival = self.rival.map(|rival| count(self.plan.with_policy(rival))).transpose()?;
        Ok(Score { own: count(self.plan.clone())?, rival })
    }

    /// The score, or `None` if a run takes more than about a second's work.
    ///
    /// A condition may hold long before an exponential run has ended.
    pub fn score_if_quick(&self, game: &Arc<Game>, cancellation: &Cancellation) -> Option<Score> {
        let limit = MOST_WORK / game.edge_count();
        let plan =
            self.plan.clone().max_steps(Some(self.plan.max_steps.unwrap_or(limit).min(limit)));
        let score = Self { plan, ..*self }.score(game, cancellation).ok()?;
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
            return Ok(self.score(game, cancellation)?.as_condition());
        };
        if self.meets(&wished, game, cancellation)? {
            return Ok(wished);
        }
        let fact = self
            .score_if_quick(game, cancellation)
            .map(|score| format!("; {score}"))
            .unwrap_or_default();
        Err(SearchError::Unmet(format!("it is not so that {}{fact}", self.describe(&wished))))
    }

    /// Whether `condition` holds on `game`.
    ///
    /// Runs no further than it must to tell, since either policy may be exponential.
    pub fn meets(
        &self,
        condition: &Condition,
        game: &Arc<Game>,
        cancellation: &Cancellation,
    ) -> Result<bool, SearchError> {
        let start = |plan| start(game, plan, cancellation);
        let mut own = start(self.plan.clone())?;
        let mut lasts = |least: Rational| {
            while Rational::from(iterations(&own)) < least {
                if !advance(&mut own)? {
                    return Ok(false);
                }
            }
            Ok::<_, SearchError>(true)
        };
        match condition {
            Condition::Iterations(least) => lasts(Rational::from(*least)),
            Condition::Ratio(ratio) => {
                let mut rival =
                    start(self.plan.with_policy(self.rival.unwrap_or(self.plan.policy)))?;
                while lasts(ratio * Rational::from(iterations(&rival)))? {
                    if !advance(&mut rival)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Condition::Cycles => {
                while advance(&mut own)? {}
                Ok(matches!(own.snapshot().outcome(), Some(Outcome::Cycles { .. })))
            }
        }
    }

    /// The condition as a clause, such as "symmetric takes at least 31 iterations".
    pub fn describe(&self, condition: &Condition) -> String {
        let policy = self.plan.policy;
        let rival = self.rival.unwrap_or(self.plan.policy);
        match condition {
            Condition::Ratio(ratio) => {
                format!(
                    "{policy} takes at least {} times the iterations of {rival}",
                    decimal(ratio)
                )
            }
            Condition::Iterations(least) => {
                format!("{policy} takes at least {}", counted(*least, "iteration", "iterations"))
            }
            Condition::Cycles => format!("{policy} cycles"),
        }
    }
}

/// Starts a run. To a search, a failing rule is an error.
fn start(game: &Arc<Game>, plan: Plan, cancellation: &Cancellation) -> Result<Solver, SearchError> {
    cancellation.check()?;
    let solver = Solver::with_cancellation(game, plan, cancellation.clone())?;
    check_rule(&solver).map(|()| solver)
}

/// Goes to the next step, or gives `false` if the run has ended.
fn advance(solver: &mut Solver) -> Result<bool, SearchError> {
    let goes_on = solver.try_advance()?;
    check_rule(solver).map(|()| goes_on)
}

fn check_rule(solver: &Solver) -> Result<(), SearchError> {
    let failure = solver.snapshot().rule_failure();
    failure.map_or(Ok(()), |message| Err(SearchError::Program(message.to_owned())))
}

/// The iterations that the solver has taken so far.
fn iterations(solver: &Solver) -> usize {
    solver.snapshot().step() + 1
}

impl Score {
    /// Whether the policy's run ended by repeating a pair (σ, τ).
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
        match self.rival {
            Some(rival) => Condition::Ratio(
                Rational::from(self.own.iterations) / Rational::from(rival.iterations),
            ),
            None => Condition::Iterations(self.own.iterations),
        }
    }
}

impl fmt::Display for IterationCount {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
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
        self.rival.map_or(Ok(()), |rival| write!(out, ", and {rival}"))
    }
}
