//! What makes a run slow, in a few sentences on what its neighbours take.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Count, Difference, Neighbour};
use crate::{
    game::Player,
    history::{Run, Status},
    present::Notation,
    solver::{Outcome, Scheme, Start},
    text::{capitalised, counted, grouped},
};

/// Says how many iterations the run called `name` takes, which changes save at least a quarter of
/// them, which change costs most, and which were cut off.
pub fn verdict(notation: &Notation, name: &str, run: &Run, neighbours: &[Neighbour]) -> String {
    let status = run.status();
    let so_far = run.history().last_step().unwrap_or_default() + 1;
    let iterations = counted(so_far, "iteration", "iterations");
    let cycles = matches!(status, Status::Ended(Outcome::Cycles { .. }));
    let opening = match status {
        Status::Ended(Outcome::Solved) => format!("{name} takes {iterations}."),
        Status::Ended(Outcome::Cycles { .. }) => format!("{name} cycles for ever."),
        _ => format!("{name} is unsolved after {iterations}."),
    };
    let counts = neighbours
        .iter()
        .filter_map(|neighbour| Some((neighbour.difference, *neighbour.count.get()?)))
        .collect_vec();
    let counts = Counts {
        notation,
        scheme: run.plan.policy.scheme,
        own: so_far,
        cycles,
        neighbours: counts,
    };
    let savings = counts.savings();
    let sentences = match status {
        _ if counts.neighbours.len() < neighbours.len() => {
            [savings, Some("Other runs are still being tried.".to_owned())]
        }
        Status::Ended(Outcome::Solved) => [savings.or(Some(counts.no_saving())), counts.cost()],
        _ => [savings.or(Some("No other scheme or start is known to help.".to_owned())), None],
    };
    let is_drawn = run.plan.policy.rule.is_random() || run.plan.start == Start::Random;
    let caution =
        is_drawn.then(|| "These counts are of one seed, and others may differ.".to_owned());
    let closing = [counts.cut_off(), caution];
    [opening].into_iter().chain(sentences.into_iter().chain(closing).flatten()).join(" ")
}

/// A run's iterations beside the counts of its neighbours.
struct Counts<'a> {
    notation: &'a Notation,
    scheme: Scheme,
    own: usize,
    /// Against a run that cycles, every count is a saving.
    cycles: bool,
    neighbours: Vec<(Difference, Count)>,
}

impl Counts<'_> {
    /// The neighbours that solve the game, with their iterations.
    fn solved(&self) -> impl Iterator<Item = (Difference, usize)> {
        self.neighbours.iter().filter_map(|&(difference, count)| match count {
            Count::Iterations(iterations) => Some((difference, iterations)),
            _ => None,
        })
    }

    /// The words for the quickest neighbour of a kind, and its count, if it saves at least a quarter.
    fn best(&self, is_of_kind: fn(&Difference) -> bool) -> Option<(String, String)> {
        let of_kind = self.solved().filter(|(difference, _)| is_of_kind(difference));
        let (difference, iterations) = of_kind.min_by_key(|&(_, iterations)| iterations)?;
        (self.cycles || iterations <= self.own - self.own.div_ceil(4))
            .then(|| (self.condition(difference), grouped(iterations)))
    }

    /// Sentences on the scheme, the attractors and the start that save most, if any saves enough.
    fn savings(&self) -> Option<String> {
        let scheme = self.best(|difference| matches!(difference, Difference::Scheme(_)));
        let attractors = self.best(|difference| matches!(difference, Difference::Attractors(_)));
        let mut policies = scheme.into_iter().chain(attractors);
        let policy = policies.next().map(|(condition, count)| {
            let second = policies.next().map(|(other, count)| format!(", and {other} {count}"));
            let second = second.unwrap_or_default();
            format!("{} it would take {count}{second}.", capitalised(&condition))
        });
        Some(policy.into_iter().chain(self.start_saving()).join(" "))
            .filter(|text| !text.is_empty())
    }

    /// A sentence on the start that saves most. A random one may be luck, so the others come first.
    fn start_saving(&self) -> Option<String> {
        let is_fixed = |own: &Difference| matches!(own, Difference::Start { start, .. } if **start != Start::Random);
        let is_drawn =
            |own: &Difference| matches!(own, Difference::Start { start: Start::Random, .. });
        if let Some((condition, count)) = self.best(is_fixed) {
            return Some(format!("{} it takes {count}.", capitalised(&condition)));
        }
        let (condition, count) = self.best(is_drawn)?;
        Some(format!("{} it takes {count}, which may be luck.", capitalised(&condition)))
    }

    /// The sentence for a run on which no neighbour saves a quarter.
    fn no_saving(&self) -> String {
        let is_open = |&(_, count): &(_, Count)| match count {
            Count::CutOff(limit) => limit < self.own,
            Count::Failed => true,
            Count::Iterations(_) | Count::Cycles => false,
        };
        if self.neighbours.iter().any(is_open) {
            "No other scheme or start is known to help, but some did not finish."
        } else if self.solved().any(|(_, iterations)| iterations < self.own) {
            "Nothing helps much: no other scheme or start saves a quarter of them."
        } else {
            "Nothing helps: no other scheme or start saves any."
        }
        .to_owned()
    }

    /// A sentence on the slowest other policy that solves the game, if that takes at least twice as long.
    fn cost(&self) -> Option<String> {
        let policies = self.solved().filter(|(own, _)| !matches!(own, Difference::Start { .. }));
        let (difference, count) = policies.min_by_key(|&(_, count)| Reverse(count))?;
        let condition = capitalised(&self.condition(difference));
        (count >= 2 * self.own).then(|| format!("{condition} it would take {}.", grouped(count)))
    }

    /// A sentence that names every neighbour that was cut off. They all have the same limit.
    fn cut_off(&self) -> Option<String> {
        let cut_off = self.neighbours.iter().filter_map(|&(difference, count)| match count {
            Count::CutOff(limit) => Some((self.condition(difference), limit)),
            _ => None,
        });
        let (conditions, limits): (Vec<_>, Vec<_>) = cut_off.unzip();
        let limit = grouped(*limits.first()?);
        let conditions = capitalised(&conditions.join(" or "));
        Some(format!("{conditions} it is cut off, unsolved after {limit}."))
    }

    /// The difference as the start of a sentence, such as "with attractors".
    fn condition(&self, difference: Difference) -> String {
        let alone = |player| format!("with {} alone", self.notation.player(player));
        let words = match difference {
            Difference::Scheme(Scheme::Classic) => return alone(Player::Max),
            Difference::Scheme(Scheme::ClassicMin) => return alone(Player::Min),
            Difference::Scheme(Scheme::Parallel) => match self.scheme {
                Scheme::Naive => "taking all profitable edges",
                Scheme::Classic | Scheme::ClassicMin => {
                    "with both players improving, under parallel,"
                }
                Scheme::Symmetric
                | Scheme::SymmetricBoth
                | Scheme::Generalized
                | Scheme::Parallel => "without waiting for agreement",
            },
            Difference::Scheme(Scheme::Symmetric) if self.scheme == Scheme::Parallel => {
                "waiting for agreement"
            }
            Difference::Scheme(scheme) => return format!("under {}", scheme.name()),
            Difference::Attractors(true) => "with attractors",
            Difference::Attractors(false) => "without attractors",
            Difference::Start { start: Start::Random, .. } => "from one draw of random successors",
            Difference::Start { start: Start::Best, .. } => "from the best-looking successors",
            Difference::Start { name, start: Start::First | Start::Last | Start::Moves(_) } => {
                return format!("from the {name} successors");
            }
        };
        words.to_owned()
    }
}
