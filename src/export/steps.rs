//! Which steps of a run an export has.

use std::{io, str::FromStr, sync::Arc};

use crate::{
    game::Game,
    solver::{Plan, Snapshot, Solver},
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

    /// The snapshots of the chosen steps, from running `plan` as far as is needed.
    /// The run is interrupted once `goes_on` gives `false`.
    pub fn of<'a>(
        self,
        game: &Arc<Game>,
        plan: &Plan,
        goes_on: &'a dyn Fn() -> bool,
    ) -> io::Result<impl Iterator<Item = io::Result<Snapshot>> + use<'a>> {
        let mut solver = Solver::new(game, plan.clone()).map_err(io::Error::other)?;
        let policy = plan.policy;
        let (mut next, last) = match self {
            Self::One(step) => (step, Some(step)),
            Self::Between(first, last) => (first, Some(last)),
            Self::From(first) => (first, None),
            Self::Answer | Self::Game => (usize::MAX, None),
        };
        let first = next;
        let mut is_done = self == Self::Game;
        let mut advance = move || {
            while solver.snapshot().step() < next && solver.advance().map_err(io::Error::other)? {
                if !goes_on() {
                    return Err(io::ErrorKind::Interrupted.into());
                }
            }
            let now = solver.snapshot();
            if let Some(message) = now.rule_failure() {
                return Err(io::Error::other(message));
            }
            let end = solver.snapshot().step();
            let missing = |what: &str| {
                io::Error::other(format!("there is no {what}: {policy} ends at step {end}"))
            };
            match self {
                _ if end == next => {
                    next += 1;
                    Ok((Some(now.clone()), Some(end) == last))
                }
                Self::Answer => Ok((Some(now.answer().ok_or_else(|| missing("answer"))?), true)),
                Self::From(_) if next > first => Ok((now.answer(), true)),
                _ => Err(missing(&format!("step {}", last.unwrap_or(first)))),
            }
        };
        Ok(std::iter::from_fn(move || {
            let result = (!is_done).then(&mut advance)?;
            is_done = result.as_ref().map_or(true, |&(_, is_last)| is_last);
            result.map(|(snapshot, _)| snapshot).transpose()
        }))
    }
}
