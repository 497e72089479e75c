//! Looks for the game of a given size on which a policy does worst.
//!
//! Several walkers each change a game of their own, and keep a change by the Metropolis rule. After
//! each round the worst walker takes over the best one's game. Nothing depends on the budget or on
//! the threads, so a longer hunt begins as a shorter one does.

use std::{cmp::Reverse, sync::Arc};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::{
    Score, Scorer, SearchError,
    mutation::{grow, mutate},
};
use crate::{
    cancellation::Cancellation,
    game::{ColourPacking, EditableGame, Game},
};

/// The largest game to hunt for. Beyond this size, single changes get nowhere.
pub const MOST_VERTICES: usize = 1000;
const WALKERS: usize = 16;
/// A walker's tries in one round, times the number of vertices.
const WORK_PER_ROUND: usize = 2000;
/// Each such share of the policy's iterations that a change loses halves its chance to be kept.
const HALVING_LOSS: f64 = 0.018;
/// The first walker's random stream. Those below it belong to generators, rules and starts.
const FIRST_STREAM: u64 = 16;

pub struct Hunt {
    pub scorer: Scorer,
    pub vertices: usize,
    /// The game to start from, which may have fewer vertices, or none.
    pub from: EditableGame,
    /// How many games to try. Without a number, the hunt goes on until it is cancelled.
    pub tries: Option<usize>,
}

#[derive(Clone)]
pub struct ScoredGame {
    pub game: Arc<Game>,
    pub score: Score,
}

pub struct Find {
    pub best: ScoredGame,
    /// The tries with which the same hunt finds it again.
    pub tries: usize,
    /// The message of a user's rule whose failure has ended the hunt.
    pub failure: Option<String>,
}

/// One of a hunt's parallel random walks, with its current game and its best so far.
struct Walker {
    editable: EditableGame,
    score: Score,
    best: ScoredGame,
    random: ChaCha8Rng,
}

impl Hunt {
    /// Searches until the tries are used up, the hunt is cancelled, or a run cycles.
    /// Before each round, `on_round` is given the best game and the number of tries so far.
    pub fn run(
        &self,
        cancellation: &Cancellation,
        on_round: impl Fn(&ScoredGame, usize),
    ) -> Result<Find, SearchError> {
        let (given, most) = (self.from.rows.len(), self.vertices);
        if given > most {
            return Err(SearchError::Unfit(format!(
                "the game to start from has {given} vertices, which is more than {most}: shrink it first"
            )));
        }
        let mut from = self.from.clone();
        from.pack_ids();
        from.pack_colours(ColourPacking::Distinct);
        // How many of the `wanted` tries are allowed once `done` have been made.
        let allowed =
            |wanted: usize, done: usize| self.tries.map_or(wanted, |most| wanted.min(most - done));
        let walkers = (0..allowed(WALKERS, 0)).into_par_iter();
        let walkers = walkers.map(|number| self.walker(from.clone(), number, cancellation));
        let mut walkers = walkers.collect::<Result<Vec<_>, _>>()?;
        let count = walkers.len();
        let mut tries = walkers.len();
        loop {
            let best = walkers.iter().map(|walker| &walker.best).max_by_key(|find| find.sort_key());
            let best = best.cloned().ok_or(SearchError::Cancelled)?;
            on_round(&best, tries);
            let round = allowed(count * WORK_PER_ROUND.div_ceil(self.vertices), tries);
            let walk = |(place, walker): (usize, &mut Walker)| {
                let mut turns = (place..round).step_by(count);
                turns.try_for_each(|_| walker.step(&self.scorer, cancellation))
            };
            let found = |failure| Find { best: best.clone().with_packed_colours(), tries, failure };
            if round == 0 || best.score.cycles() {
                return Ok(found(None));
            }
            // A round that is cut short counts for nothing, as no number of tries would repeat it.
            match walkers.par_iter_mut().with_max_len(1).enumerate().try_for_each(walk) {
                Ok(()) => {}
                Err(SearchError::Program(message)) => return Ok(found(Some(message))),
                Err(_) => return Ok(found(None)),
            }
            tries += round;
            walkers.sort_by_key(|walker| walker.score.lead());
            if let [worst, .., leader] = &mut walkers[..] {
                worst.editable = leader.editable.clone();
                worst.score = leader.score;
            }
        }
    }

    /// Starts the walker of this number, on `editable` grown to the hunt's size.
    fn walker(
        &self,
        mut editable: EditableGame,
        number: usize,
        cancellation: &Cancellation,
    ) -> Result<Walker, SearchError> {
        let mut random = ChaCha8Rng::seed_from_u64(self.scorer.plan.seed);
        random.set_stream(FIRST_STREAM + number as u64);
        grow(&mut editable, self.vertices, &mut random);
        let game = Arc::new(editable.build().expect("every vertex has a successor"));
        self.scorer.check(&game)?;
        let score = self.scorer.score_up_to(usize::MAX, &game, cancellation)?;
        Ok(Walker { editable, score, best: ScoredGame { game, score }, random })
    }
}

impl Walker {
    /// Tries one random change to the game, and keeps or undoes it.
    fn step(&mut self, scorer: &Scorer, cancellation: &Cancellation) -> Result<(), SearchError> {
        let replaced = mutate(&mut self.editable, &mut self.random);
        let game = Arc::new(self.editable.build().expect("a mutation leaves no dead end"));
        match scorer.score_up_to(usize::MAX, &game, cancellation) {
            Ok(score) if self.accepts(score) => {
                self.score = score;
                let find = ScoredGame { game, score };
                if find.sort_key() > self.best.sort_key() {
                    self.best = find;
                }
            }
            Err(failure @ SearchError::Program(_)) => return Err(failure),
            _ => replaced.into_iter().flatten().for_each(|row| self.editable.put(row)),
        }
        cancellation.check().map_err(|_| SearchError::Cancelled)
    }

    /// Whether to keep a change that gives `score`, by the Metropolis rule.
    ///
    /// Counts leading zeros, as a logarithm could differ from platform to platform.
    fn accepts(&mut self, score: Score) -> bool {
        let loss = (self.score.lead() - score.lead()) as f64 / self.score.own.iterations as f64;
        let luck =
            f64::from(self.random.random::<u32>().leading_zeros()) + self.random.random::<f64>();
        score.cycles() || loss <= HALVING_LOSS * luck
    }
}

impl ScoredGame {
    /// A key that is greater for a harder game, and then for fewer edges, which are easier to read.
    fn sort_key(&self) -> (bool, isize, Reverse<usize>) {
        (self.score.cycles(), self.score.lead(), Reverse(self.game.edge_count()))
    }

    /// The same game with smaller colours in the same order, which changes no run.
    fn with_packed_colours(self) -> Self {
        let mut editable = EditableGame::of(&self.game);
        editable.pack_colours(ColourPacking::Distinct);
        Self { game: editable.build().map_or(self.game, Arc::new), ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        game::{Objective, Rational},
        solver::{Plan, Policy},
    };

    #[test]
    fn a_hunt_that_is_stopped_is_repeated_by_its_number_of_tries() {
        let hunt = |tries| Hunt {
            scorer: Scorer { plan: Plan::new(Policy::SYMMETRIC), rival: None, seeds: None },
            vertices: 7,
            from: EditableGame::empty(Objective::Parity, Rational::ZERO),
            tries,
        };
        let cancellation = Cancellation::default();
        let Find { best: stopped, tries, .. } =
            hunt(None).run(&cancellation, |_, tries| cancellation.set(tries > 5000)).unwrap();
        let repeated = hunt(Some(tries)).run(&Cancellation::default(), |_, _| {}).unwrap().best;
        assert!(tries > 5000);
        assert_eq!(EditableGame::of(&stopped.game), EditableGame::of(&repeated.game));
    }
}
