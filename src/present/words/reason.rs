//! Why one successor beats another, in the terms of the objective.

use itertools::Itertools;

use super::{deciding_colour_word, rank_words};
use crate::{
    game::{Edge, Objective, Player, Rational, Vertex},
    history::Frame,
    present::{Notation, decision::Comparison},
    solver::valuation::Criterion,
    text::{counted, decimal},
};

/// A sentence on two moves from a vertex, the better one first.
pub fn comparison(notation: &Notation, frame: &Frame, comparison: Comparison) -> String {
    let moves = MoveComparison::new(notation, frame, comparison);
    moves.sentence(comparison.criterion.map(|criterion| moves.by(criterion).unwrap_or_default()))
}

/// A sentence that sets the counter strategy's move against another, from [`Comparison::with_counter`].
///
/// A value counts on making the other move once, but a strategy makes it every time.
/// So if that closes a worse cycle, the cycle is the reason.
pub fn counter_comparison(notation: &Notation, frame: &Frame, comparison: Comparison) -> String {
    let moves = MoveComparison::new(notation, frame, comparison);
    let reason = |by| moves.by_closed_cycle().or_else(|| moves.by(by)).unwrap_or_default();
    moves.sentence(comparison.criterion.map(reason))
}

/// A sentence on which way d or the potential counts, if one of them decides. Neither is plain to see.
pub fn tie_break(notation: &Notation, frame: &Frame, comparison: Comparison) -> Option<String> {
    let moves = MoveComparison::new(notation, frame, comparison);
    let who = notation.player(moves.owner);
    Some(match comparison.criterion? {
        Criterion::Distance => {
            if notation.game.favoured(moves.value_summaries()?[0].dominant) == moves.owner {
                format!("{who} wants d short, to hurry to a good cycle.")
            } else {
                format!("{who} wants d long, to delay a bad cycle.")
            }
        }
        Criterion::Potential => {
            "The potential breaks the tie: it is what is earned above the mean on the way."
                .to_owned()
        }
        _ => return None,
    })
}

/// Two moves from one vertex, with methods that word why the better one is better.
struct MoveComparison<'a> {
    notation: &'a Notation,
    frame: &'a Frame,
    /// The player whose strategy's valuation ranks the moves.
    evaluated: Player,
    from: Vertex,
    owner: Player,
    better: Vertex,
    worse: Vertex,
}

/// The parity that the player wants: "even" or "odd".
pub fn parity(player: Player) -> &'static str {
    player.pick("even", "odd")
}

impl<'a> MoveComparison<'a> {
    fn new(notation: &'a Notation, frame: &'a Frame, comparison: Comparison) -> Self {
        let Comparison { evaluated, from, better, worse, .. } = comparison;
        Self { notation, frame, evaluated, from, owner: notation.game.owner(from), better, worse }
    }

    /// The whole sentence. Moves that are worth the same have no `reason`.
    fn sentence(&self, reason: Option<String>) -> String {
        let valuation = super::valuation(self.frame, self.evaluated);
        let [better, worse] = [self.better, self.worse].map(|to| self.notation.name(to));
        match reason {
            Some(reason) => format!("In {valuation}, {better} beats {worse}: {reason}."),
            None => format!("In {valuation}, {better} and {worse} are worth the same."),
        }
    }

    fn by(&self, criterion: Criterion) -> Option<String> {
        match criterion {
            Criterion::Dominant => self.by_dominant(),
            Criterion::Passed => self.by_passed(),
            Criterion::Distance => self.by_distance(),
            payoff => self.by_payoff(payoff),
        }
    }

    /// The values of the better and the worse successor, in a parity game.
    fn value_summaries(&self) -> Option<[&crate::solver::evaluation::ValueSummary; 2]> {
        Some([
            self.frame.value_summary(self.evaluated, self.better)?,
            self.frame.value_summary(self.evaluated, self.worse)?,
        ])
    }

    /// The reason when the two values differ in c, the colour that decides the cycle.
    fn by_dominant(&self) -> Option<String> {
        let [ours, theirs] = self.value_summaries()?.map(|value_summary| value_summary.dominant);
        Some(format!(
            "its cycle's {} colour is {} against {}, and {}",
            deciding_colour_word(&self.notation.game),
            self.notation.colour_at(ours),
            self.notation.colour_at(theirs),
            self.colour_wish(ours, theirs)
        ))
    }

    /// Why the owner prefers a cycle that `ours` decides to one that `theirs` does.
    fn colour_wish(&self, ours: Vertex, theirs: Vertex) -> String {
        let game = &self.notation.game;
        let owner = self.owner;
        let (own, other) = (parity(owner), parity(owner.opponent()));
        let who = self.notation.player(owner);
        let (stronger, weaker) = rank_words(game);
        match (game.favoured(ours) == owner, game.favoured(theirs) == owner) {
            (true, false) => format!("{who} wants {own}"),
            (true, true) if game.colour(ours) == game.colour(theirs) => {
                format!("of equal {own} colours {who} wants the higher id")
            }
            _ if game.colour(ours) == game.colour(theirs) => {
                format!("of equal {other} colours {who} wants the lower id")
            }
            (true, true) => format!("{who} wants the {stronger} {own} colour"),
            (false, _) => format!("the {weaker} {other} colour is less bad for {who}"),
        }
    }

    /// The reason when the worse move, if it is kept, closes a cycle that is worse than the one
    /// which the better move leads to. The better move must be the evaluation's own.
    fn by_closed_cycle(&self) -> Option<String> {
        let game = &self.notation.game;
        let evaluation = self.frame.evaluation_for(self.evaluated);
        let play = || evaluation.moves().play(self.worse).take(game.vertex_count());
        let cycle = play().take(play().position(|vertex| vertex == self.from)? + 1).collect_vec();
        let fault = match game.objective() {
            Objective::Parity | Objective::MinParity => {
                let ours = self.value_summaries()?[0].dominant;
                let theirs = *cycle.iter().max_by_key(|&&on| (game.significance(on), on))?;
                if ours == theirs {
                    return None;
                }
                format!(
                    "{} colour is {} rather than {}, and {}",
                    deciding_colour_word(game),
                    self.notation.colour_at(theirs),
                    self.notation.colour_at(ours),
                    self.colour_wish(ours, theirs)
                )
            }
            Objective::MeanPayoff => {
                let edges = cycle.iter().copied().circular_tuple_windows();
                let weights = edges.map(|(from, to)| game.payoffs().weight(Edge { from, to }));
                let total = weights.fold(Rational::ZERO, |sum, weight| sum + weight);
                let mean = total / Rational::from(cycle.len());
                let best = evaluation.payoff(self.from)?;
                if mean == *best {
                    return None;
                }
                format!("mean is {}, and {}", against(&mean, &best), self.payoff_wish())
            }
            Objective::Discounted => return None,
        };
        Some(format!("always moving {} closes a cycle whose {fault}", self.notation.to(self.worse)))
    }

    fn payoff_wish(&self) -> String {
        format!("{} wants {}", self.owner, self.owner.pick("more", "less"))
    }

    /// The reason when the two values differ first in the set C.
    fn by_passed(&self) -> Option<String> {
        let highest = self
            .frame
            .evaluation_for(self.evaluated)
            .highest_difference(self.better, self.worse)?;
        let favoured = self.notation.game.favoured(highest);
        let holder = if favoured == self.owner {
            "its".to_owned()
        } else {
            format!("{}'s", self.notation.name(self.worse))
        };
        let (colour, kind) = (self.notation.number(highest), parity(favoured));
        // The other C may have the same colour, at another vertex.
        Some(if self.notation.shares_colour(highest) {
            let name = self.notation.name(highest);
            format!("only {holder} C has the vertex {name}, whose colour {colour} is {kind}")
        } else {
            format!("only {holder} C has {colour}, which is {kind}")
        })
    }

    /// The reason when the two values differ only in the distance d.
    fn by_distance(&self) -> Option<String> {
        let [ours, theirs] = self.value_summaries()?;
        let wish = if self.notation.game.favoured(ours.dominant) == self.owner {
            "hurries to a good cycle"
        } else {
            "delays a bad cycle"
        };
        Some(format!(
            "it reaches the cycle's {} colour in {} rather than {}, and {} {wish}",
            deciding_colour_word(&self.notation.game),
            counted(ours.distance as usize, "move", "moves"),
            theirs.distance,
            self.notation.player(self.owner)
        ))
    }

    /// The reason in a payoff game, where `criterion` sets the two moves apart.
    fn by_payoff(&self, criterion: Criterion) -> Option<String> {
        let by =
            |to| self.frame.evaluation_for(self.evaluated).payoff_by(Edge { from: self.from, to });
        let (ours, theirs) = (by(self.better)?, by(self.worse)?);
        let wish = self.payoff_wish();
        Some(match criterion {
            Criterion::Sum => {
                format!("weight + λ · value is {}, and {wish}", against(&ours.0, &theirs.0))
            }
            Criterion::Mean => {
                format!("its cycle's mean is {}, and {wish}", against(&ours.0, &theirs.0))
            }
            Criterion::Potential => {
                let potentials = against(&ours.1?, &theirs.1?);
                format!(
                    "same cycle, the potential (earned above the mean on the way) is {potentials}, and {wish}"
                )
            }
            Criterion::Cycle => {
                "the cycles have the same mean, so their highest ids break the tie".to_owned()
            }
            Criterion::Route | Criterion::Dominant | Criterion::Passed | Criterion::Distance => {
                "same cycle and potential, so the route breaks the tie".to_owned()
            }
        })
    }
}

/// Two numbers as "a against b", or with their difference if their short decimals are alike.
fn against(ours: &Rational, theirs: &Rational) -> String {
    let (shown, other) = (decimal(ours), decimal(theirs));
    if shown != other {
        return format!("{shown} against {other}");
    }
    format!("{shown} for both, but differs by {:.1e}", (ours - theirs).to_f64().value())
}
