//! Why one successor beats another, in the terms of the objective.

use itertools::Itertools;

use super::{deciding_colour_word, parity, rank_words, valuation};
use crate::{
    game::{Edge, Objective, Rational, Vertex},
    history::Frame,
    present::{Notation, decision::Comparison},
    solver::valuation::Criterion,
    text::{counted, decimal},
};

/// A sentence on two moves from a vertex, the better one first.
pub fn comparison(notation: &Notation, frame: &Frame, moves: Comparison) -> String {
    sentence(notation, frame, moves, by_criterion(notation, frame, moves))
}

/// A sentence that sets the counter strategy's move against another, from [`Comparison::with_counter`].
///
/// A value counts on making the other move once, but a strategy makes it every time.
/// So if that closes a worse cycle, the cycle is the reason.
pub fn counter_comparison(notation: &Notation, frame: &Frame, moves: Comparison) -> String {
    let by_cycle = moves.criterion.and_then(|_| by_closed_cycle(notation, frame, moves));
    sentence(notation, frame, moves, by_cycle.or_else(|| by_criterion(notation, frame, moves)))
}

/// A sentence on which way d or the potential counts, if one of them decides. Neither is plain to see.
pub fn tie_break(notation: &Notation, frame: &Frame, moves: Comparison) -> Option<String> {
    let who = notation.player(moves.owner);
    Some(match moves.criterion? {
        Criterion::Distance if is_cycle_good(frame, moves) => {
            format!("{who} wants d short, to hurry to a good cycle.")
        }
        Criterion::Distance => format!("{who} wants d long, to delay a bad cycle."),
        Criterion::Potential => {
            "The potential breaks the tie: it is what is earned above the mean on the way.".into()
        }
        _ => return None,
    })
}

fn sentence(notation: &Notation, frame: &Frame, moves: Comparison, why: Option<String>) -> String {
    let valuation = valuation(frame, moves.evaluated);
    let [better, worse] = [moves.better, moves.worse].map(|to| notation.name(to));
    match moves.criterion {
        Some(_) => format!("In {valuation}, {better} beats {worse}: {}.", why.unwrap_or_default()),
        None => format!("In {valuation}, {better} and {worse} are worth the same."),
    }
}

/// Whether the owner wins the cycle that the better move leads to.
fn is_cycle_good(frame: &Frame, moves: Comparison) -> bool {
    frame.evaluation_for(moves.evaluated).winner(moves.better) == Some(moves.owner)
}

/// The reason that lies in the first part in which the two values differ.
fn by_criterion(notation: &Notation, frame: &Frame, moves: Comparison) -> Option<String> {
    let highest = deciding_colour_word(&notation.game);
    let [ours, theirs] =
        [moves.better, moves.worse].map(|to| frame.value_summary(moves.evaluated, to));
    match moves.criterion? {
        Criterion::Dominant => {
            let tops = [ours?.dominant, theirs?.dominant];
            let [ours, theirs] = tops.map(|top| notation.colour_at(top));
            let wish = colour_wish(notation, moves, tops);
            Some(format!("its cycle's {highest} colour is {ours} against {theirs}, and {wish}"))
        }
        Criterion::Passed => by_passed(notation, frame, moves),
        Criterion::Distance => {
            let is_good = is_cycle_good(frame, moves);
            let wish = if is_good { "hurries to a good cycle" } else { "delays a bad cycle" };
            let (ours, theirs) =
                (counted(ours?.distance as usize, "move", "moves"), theirs?.distance);
            let who = notation.player(moves.owner);
            Some(format!(
                "it reaches the cycle's {highest} colour in {ours} rather than {theirs}, and {who} {wish}"
            ))
        }
        _ => by_payoff(frame, moves),
    }
}

/// Why the owner prefers a cycle that `ours` decides to one that `theirs` does.
fn colour_wish(notation: &Notation, moves: Comparison, [ours, theirs]: [Vertex; 2]) -> String {
    let (game, owner) = (&notation.game, moves.owner);
    let (who, own, other) = (notation.player(owner), parity(owner), parity(owner.opponent()));
    let (stronger, weaker) = rank_words(game);
    let is_equal = game.colour(ours) == game.colour(theirs);
    match (game.favoured(ours) == owner, game.favoured(theirs) == owner) {
        (true, false) => format!("{who} wants {own}"),
        (true, true) if is_equal => format!("of equal {own} colours {who} wants the higher id"),
        (true, true) => format!("{who} wants the {stronger} {own} colour"),
        (false, _) if is_equal => format!("of equal {other} colours {who} wants the lower id"),
        (false, _) => format!("the {weaker} {other} colour is less bad for {who}"),
    }
}

fn payoff_wish(moves: Comparison) -> String {
    format!("{} wants {}", moves.owner, moves.owner.pick("more", "less"))
}

/// The reason when the worse move, if it is kept, closes a cycle that is worse than the one
/// which the better move leads to. The better move must be the evaluation's own.
fn by_closed_cycle(notation: &Notation, frame: &Frame, moves: Comparison) -> Option<String> {
    let (game, evaluation) = (&notation.game, frame.evaluation_for(moves.evaluated));
    let play = || evaluation.moves().play(moves.worse).take(game.vertex_count());
    let cycle = play().take(play().position(|vertex| vertex == moves.from)? + 1).collect_vec();
    let fault = match game.objective() {
        Objective::Parity | Objective::MinParity => {
            let ours = frame.value_summary(moves.evaluated, moves.better)?.dominant;
            let theirs = *cycle.iter().max_by_key(|&&on| (game.significance(on), on))?;
            let wish = colour_wish(notation, moves, [ours, theirs]);
            let [best, closed] = [ours, theirs].map(|top| notation.colour_at(top));
            let highest = deciding_colour_word(game);
            (ours != theirs)
                .then(|| format!("{highest} colour is {closed} rather than {best}, and {wish}"))?
        }
        Objective::MeanPayoff => {
            let edges = cycle.iter().copied().circular_tuple_windows();
            let weights = edges.map(|(from, to)| game.payoffs().weight(Edge { from, to }));
            let total = weights.fold(Rational::ZERO, |sum, weight| sum + weight);
            let mean = total / Rational::from(cycle.len());
            let best = evaluation.payoff(moves.from).filter(|best| **best != mean)?;
            format!("mean is {}, and {}", against(&mean, &best), payoff_wish(moves))
        }
        Objective::Discounted => return None,
    };
    Some(format!("always moving {} closes a cycle whose {fault}", notation.to(moves.worse)))
}

fn by_passed(notation: &Notation, frame: &Frame, moves: Comparison) -> Option<String> {
    let Comparison { evaluated, owner, better, worse, .. } = moves;
    let highest = frame.evaluation_for(evaluated).highest_difference(better, worse)?;
    let favoured = notation.game.favoured(highest);
    let holder = if favoured == owner { "its" } else { &format!("{}'s", notation.name(worse)) };
    let (name, colour, kind) = (notation.name(highest), notation.number(highest), parity(favoured));
    // The other C may have the same colour, at another vertex.
    Some(if notation.shares_colour(highest) {
        format!("only {holder} C has the vertex {name}, whose colour {colour} is {kind}")
    } else {
        format!("only {holder} C has {colour}, which is {kind}")
    })
}

fn by_payoff(frame: &Frame, moves: Comparison) -> Option<String> {
    let by = |to| frame.evaluation_for(moves.evaluated).payoff_by(Edge { from: moves.from, to });
    let ((ours, our_potential), (theirs, their_potential)) = (by(moves.better)?, by(moves.worse)?);
    let wish = payoff_wish(moves);
    Some(match moves.criterion? {
        Criterion::Sum => format!("weight + λ · value is {}, and {wish}", against(&ours, &theirs)),
        Criterion::Mean => format!("its cycle's mean is {}, and {wish}", against(&ours, &theirs)),
        Criterion::Potential => format!(
            "same cycle, the potential (earned above the mean on the way) is {}, and {wish}",
            against(&our_potential?, &their_potential?)
        ),
        Criterion::Cycle => {
            "the cycles have the same mean, so their highest ids break the tie".into()
        }
        _ => "same cycle and potential, so the route breaks the tie".into(),
    })
}

/// Two numbers as "a against b", or with their difference if their short decimals are alike.
fn against(ours: &Rational, theirs: &Rational) -> String {
    let (shown, other) = (decimal(ours), decimal(theirs));
    if shown != other {
        return format!("{shown} against {other}");
    }
    format!("{shown} for both, but differs by {:.1e}", (ours - theirs).to_f64().value())
}
