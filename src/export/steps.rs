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
        let refusal = |_| format!("{} is none of N, A..B, A.., all, answer and game", quoted(text));
        let number = |part: &str| part.parse().map_err(refusal);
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

    /// The first step, if it is given by its number.
    pub(super) fn first(self) -> Option<usize> {
        match self {
            Self::One(first) | Self::Between(first, _) | Self::From(first) => Some(first),
            Self::Answer | Self::Game => None,
        }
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
        // Runs up to the step with this number, or else to the answer.
        let mut reach = move |wanted: Option<usize>| -> io::Result<Option<ShownStep>> {
            while wanted != Some(solver.snapshot().step())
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
            match (wanted, self) {
                (None, _) => now.answer().map(Some).ok_or_else(|| missing("answer")),
                (Some(step), _) if step == end => Ok(Some(now.clone().into())),
                (Some(step), Self::From(first)) if step > first => Ok(now.answer()),
                (Some(step), _) => Err(missing(&format!("step {}", self.last().unwrap_or(step)))),
            }
        };
        let (mut wanted, mut is_over) = (self.first(), self == Self::Game);
        Ok(std::iter::from_fn(move || {
            let reached = if is_over { None } else { reach(wanted).transpose() }?;
            is_over = wanted == self.last() || !reached.as_ref().is_ok_and(|step| !step.is_answer);
            wanted = wanted.map(|step| step.saturating_add(1));
            Some(reached)
        }))
    }
}
