//! Which steps of a run an export has.

use std::{io, str::FromStr, sync::Arc};

use crate::{
    cancellation::Cancellation,
    game::Game,
    solver::{Plan, ShownStep, Solver},
    text::quoted,
};

/// The steps of a run that are chosen for export, as given to `--step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Steps {
    One(usize),
    /// From the first step to the second, both included.
    Between(usize, usize),
    /// From this step to the run's end, and then its answer if it has one.
    From(usize),
    Answer,
    /// No step at all, which leaves the bare game.
    Game,
}

impl FromStr for Steps {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str| {
            part.parse().map_err(|_| {
                format!("{} is none of N, A..B, A.., all, answer and game", quoted(text))
            })
        };
        match (text, text.split_once("..")) {
            ("all", _) => Ok(Self::From(0)),
            ("answer", _) => Ok(Self::Answer),
            ("game", _) => Ok(Self::Game),
            (_, None) => number(text).map(Self::One),
            (_, Some((first, "" | "answer"))) => number(first).map(Self::From),
            (_, Some((first, last))) => {
                match (number(first)?, number(last.trim_start_matches('='))?) {
                    (first, last) if first <= last => Ok(Self::Between(first, last)),
                    (first, last) => Err(format!("step {first} comes after step {last}")),
                }
            }
        }
    }
}

impl Steps {
    /// Whether this chooses one picture, and not a range.
    pub fn is_single(self) -> bool {
        matches!(self, Self::One(_) | Self::Answer | Self::Game)
    }

    /// The last step, if it is given by its number.
    pub(super) fn last(self) -> Option<usize> {
        match self {
            Self::One(last) | Self::Between(_, last) => Some(last),
            Self::From(_) | Self::Answer | Self::Game => None,
        }
    }

    /// The snapshots of the chosen steps, from running `plan` as far as is needed.
    pub(super) fn of<'a>(
        self,
        game: &Arc<Game>,
        plan: &Plan,
        cancellation: &'a Cancellation,
        on_step: &'a dyn Fn(),
    ) -> io::Result<impl Iterator<Item = io::Result<ShownStep>> + use<'a>> {
        let mut solver = Solver::new(game, plan.clone()).map_err(io::Error::other)?;
        let policy = plan.policy;
        let mut reach = move |target: Target| -> io::Result<Option<ShownStep>> {
            while target != Target::Step(solver.snapshot().step())
                && solver.advance().map_err(io::Error::other)?
            {
                cancellation.check()?;
                on_step();
            }
            let now = solver.snapshot();
            if let Some(message) = now.rule_failure() {
                return Err(io::Error::other(message));
            }
            let end = now.step();
            let missing = |what: &str| {
                io::Error::other(format!("there is no {what}: {policy} ends at step {end}"))
            };
            match (target, self) {
                (Target::Answer, _) => now.answer().map(Some).ok_or_else(|| missing("answer")),
                (Target::Step(step), _) if step == end => Ok(Some(now.clone().into())),
                (Target::Step(step), Self::From(first)) if step > first => Ok(now.answer()),
                (Target::Step(step), _) => {
                    Err(missing(&format!("step {}", self.last().unwrap_or(step))))
                }
            }
        };
        let mut next = match self {
            Self::One(first) | Self::Between(first, _) | Self::From(first) => {
                Some(Target::Step(first))
            }
            Self::Answer => Some(Target::Answer),
            Self::Game => None,
        };
        Ok(std::iter::from_fn(move || {
            let reached = reach(next.take()?).transpose()?;
            if let Ok(snapshot) = &reached
                && !snapshot.is_answer
                && Some(snapshot.step()) != self.last()
            {
                next = Some(Target::Step(snapshot.step() + 1));
            }
            Some(reached)
        }))
    }
}

/// The place in a run that is to be written next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Step(usize),
    Answer,
}
