//! What makes a run slow, in a few sentences on what its neighbours take.

use std::cmp::Reverse;

use super::{Count, Difference, Neighbour};
use crate::{
    game::Player,
    history::{Run, Status},
    present::Notation,
    solver::{Outcome, Scheme, Start},
    text::{capitalised, counted, grouped},
};

const OF_POLICY: [Difference; 2] = [Difference::Scheme, Difference::Attractors];

/// Says how many iterations the run called `name` takes, which changes save at least a quarter of
/// them, which change costs most, and which were cut off.
pub fn verdict(notation: &Notation, name: &str, run: &Run, neighbours: &[Neighbour]) -> String {
    let status = run.status();
    let own = run.history().last_step().unwrap_or_default() + 1;
    let iterations = counted(own, "iteration", "iterations");
    let cycles = matches!(status, Status::Ended(Outcome::Cycles { .. }));
    let opening = match status {
        Status::Ended(Outcome::Solved) => format!("{name} takes {iterations}."),
        Status::Ended(Outcome::Cycles { .. }) => format!("{name} cycles for ever."),
        _ => format!("{name} is unsolved after {iterations}."),
    };
    // The neighbours end in order, on another thread.
    let ended = neighbours.iter().take_while(|neighbour| neighbour.count.get().is_some()).count();
    let scheme = run.plan.policy.scheme;
    let counts = Counts { notation, scheme, own, cycles, neighbours: &neighbours[..ended] };
    let mut sentences = vec![opening];
    sentences.extend(counts.policy_saving().into_iter().chain(counts.start_saving()));
    let has_no_saving = sentences.len() == 1;
    if ended < neighbours.len() {
        sentences.push("Other runs are still being tried.".to_owned());
    } else if matches!(status, Status::Ended(Outcome::Solved)) {
        sentences.extend(has_no_saving.then(|| counts.no_saving().to_owned()));
        sentences.extend(counts.cost());
    } else if has_no_saving {
        sentences.push("No other scheme or start is known to help.".to_owned());
    }
    sentences.extend(counts.cut_off());
    if run.plan.policy.rule.is_random() || run.plan.start == Start::Random {
        sentences.push("These counts are of one seed, and others may differ.".to_owned());
    }
    sentences.join(" ")
}

/// A run's iterations beside the counts of its neighbours.
struct Counts<'a> {
    notation: &'a Notation,
    scheme: Scheme,
    own: usize,
    /// Against a run that cycles, every count is a saving.
    cycles: bool,
    neighbours: &'a [Neighbour],
}

impl Counts<'_> {
    /// The neighbours that solve the game, with their iterations.
    fn solved(&self) -> impl Iterator<Item = (&Neighbour, usize)> {
        self.neighbours.iter().filter_map(|neighbour| match neighbour.count.get() {
            Some(&Count::Iterations(iterations)) => Some((neighbour, iterations)),
            _ => None,
        })
    }

    /// The words for the quickest neighbour of a kind, and its count, if it saves at least a quarter.
    fn best(&self, kind: Difference) -> Option<(String, String)> {
        let of_kind = self.solved().filter(|(neighbour, _)| neighbour.difference == kind);
        let (neighbour, iterations) = of_kind.min_by_key(|&(_, iterations)| iterations)?;
        (self.cycles || iterations <= self.own - self.own.div_ceil(4))
            .then(|| (self.condition(neighbour), grouped(iterations)))
    }

    /// A sentence on the scheme and the attractors that save most, if either saves enough.
    fn policy_saving(&self) -> Option<String> {
        let mut best = OF_POLICY.into_iter().filter_map(|kind| self.best(kind));
        let (condition, count) = best.next()?;
        let second = best.next().map(|(other, count)| format!(", and {other} {count}"));
        let second = second.unwrap_or_default();
        Some(format!("{} it would take {count}{second}.", capitalised(&condition)))
    }

    /// A sentence on the start that saves most. A random one may be luck, so the others come first.
    fn start_saving(&self) -> Option<String> {
        if let Some((condition, count)) = self.best(Difference::FixedStart) {
            return Some(format!("{} it takes {count}.", capitalised(&condition)));
        }
        let (condition, count) = self.best(Difference::RandomStart)?;
        Some(format!("{} it takes {count}, which may be luck.", capitalised(&condition)))
    }

    /// The sentence for a run on which no neighbour saves a quarter.
    fn no_saving(&self) -> &'static str {
        let is_open = |neighbour: &Neighbour| match neighbour.count.get() {
            Some(&Count::CutOff(limit)) => limit < self.own,
            count => matches!(count, Some(Count::Failed)),
        };
        if self.neighbours.iter().any(is_open) {
            "No other scheme or start is known to help, but some did not finish."
        } else if self.solved().any(|(_, iterations)| iterations < self.own) {
            "Nothing helps much: no other scheme or start saves a quarter of them."
        } else {
            "Nothing helps: no other scheme or start saves any."
        }
    }

    /// A sentence on the slowest other policy that solves the game, if that takes at least twice as long.
    fn cost(&self) -> Option<String> {
        let policies = self.solved().filter(|(other, _)| OF_POLICY.contains(&other.difference));
        let (slowest, count) = policies.min_by_key(|&(_, count)| Reverse(count))?;
        let condition = capitalised(&self.condition(slowest));
        (count >= 2 * self.own).then(|| format!("{condition} it would take {}.", grouped(count)))
    }

    /// A sentence that names every neighbour that was cut off. They all have the same limit.
    fn cut_off(&self) -> Option<String> {
        let cut_off = self.neighbours.iter().filter_map(|neighbour| match neighbour.count.get() {
            Some(&Count::CutOff(limit)) => Some((self.condition(neighbour), limit)),
            _ => None,
        });
        let (conditions, limits): (Vec<_>, Vec<_>) = cut_off.unzip();
        let limit = grouped(*limits.first()?);
        let conditions = capitalised(&conditions.join(" or "));
        Some(format!("{conditions} it is cut off, unsolved after {limit}."))
    }

    /// The neighbour's difference as the start of a sentence, such as "with attractors".
    fn condition(&self, Neighbour { difference, plan, .. }: &Neighbour) -> String {
        let words = match difference {
            Difference::Scheme => return self.under(plan.policy.scheme),
            Difference::Attractors if plan.policy.attracts => "with attractors",
            Difference::Attractors => "without attractors",
            Difference::RandomStart => "from one draw of random successors",
            Difference::FixedStart if plan.start == Start::Best => {
                "from the best-looking successors"
            }
            Difference::FixedStart if plan.start == Start::Last => "from the last successors",
            Difference::FixedStart => "from the first successors",
        };
        words.to_owned()
    }

    /// How the `other` scheme differs from the run's own.
    fn under(&self, other: Scheme) -> String {
        let alone = |player| format!("with {} alone", self.notation.player(player));
        match (other, self.scheme) {
            (Scheme::Classic, _) => alone(Player::Max),
            (Scheme::ClassicMin, _) => alone(Player::Min),
            (Scheme::Parallel, Scheme::Naive) => "taking all profitable edges".to_owned(),
            (Scheme::Parallel, Scheme::Classic | Scheme::ClassicMin) => {
                "with both players improving, under parallel,".to_owned()
            }
            (Scheme::Parallel, _) => "without waiting for agreement".to_owned(),
            (Scheme::Symmetric, Scheme::Parallel) => "waiting for agreement".to_owned(),
            _ => format!("under {}", other.name()),
        }
    }
}
