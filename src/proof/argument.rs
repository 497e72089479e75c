//! The evidence in words: who wins, by which moves, and why every cycle is good.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{
    Evidence, INDENT, MOST_ITEMS, WIDTH,
    cycles::Cycles,
    signals::{SignalMoves, is_between_states},
};
use crate::{
    game::Vertex,
    present::{Notation, words},
    text::{capitalised, grouped, listed},
};

/// Evidence with more vertices is summarised, since nobody would follow the whole argument.
const MOST_ARGUED: usize = 100;
/// A summary tells of this many of a specification's states, and this many moves in each.
const STATES_IN_A_SUMMARY: usize = 4;

/// The argument that `evidence` makes. A line is a paragraph, which the caller wraps, and one that
/// is indented belongs to the line above.
pub fn argument(evidence: &Evidence, notation: &Notation) -> Vec<String> {
    let (game, winner, edges) = (&notation.game, evidence.winner, &evidence.edges);
    let count = evidence.vertices().count();
    let is_summary = count > MOST_ARGUED;
    let name = game.player_name(winner);
    let mut lines = Vec::new();
    if game.is_specification() && evidence.vertex == game.start() {
        let verdict = winner.pick("realizable: a", "unrealizable: no");
        lines.push(format!("The specification is {verdict} controller exists."));
    }
    lines.push(format!("{} wins from {}.", capitalised(name), notation.name(evidence.vertex)));
    if is_summary {
        let size = format!("{} vertices and {} edges", grouped(count), grouped(edges.len()));
        lines.push(format!("This is only a summary. The evidence has {size}."));
        lines.push("The first moves are these.".to_owned());
    }
    lines.extend(match game.specification() {
        Some(specification) => {
            let most = if is_summary { STATES_IN_A_SUMMARY } else { count };
            let moves = SignalMoves { evidence, notation, specification, most_moves: most };
            let states = evidence.nearest_first().filter(|&own| !is_between_states(game, own));
            states.take(most).flat_map(|state| moves.lines(state)).collect()
        }
        None => moves(evidence, notation, if is_summary { MOST_ITEMS } else { count }),
    });
    let cycles = Cycles { evidence, notation };
    if is_summary {
        lines.push(cycles.summary(&evidence.vertices().collect_vec()));
        let (top, kind) = (words::deciding_colour_word(game), words::parity(winner));
        lines.push(format!("The verifier has checked that every cycle's {top} colour is {kind}."));
    } else {
        lines.extend(cycles.argument(&evidence.nearest_first().collect_vec()));
    }
    if game.is_specification() {
        let result = winner.pick("satisfies", "violates");
        lines.push(format!("So if {name} plays like this, every run {result} the specification."));
    }
    lines
}

/// The winner's moves and the loser's choices at the `most` nearest vertices.
fn moves(evidence: &Evidence, notation: &Notation, most: usize) -> Vec<String> {
    let (winner, loser) = (evidence.winner, evidence.winner.opponent());
    let (own, other): (Vec<Vertex>, Vec<Vertex>) =
        evidence.nearest_first().take(most).partition(|&from| notation.game.owner(from) == winner);
    let options = |&from: &Vertex| {
        let targets = evidence.edges_from(from).iter().map(|edge| notation.name(edge.to));
        format!("{} → {}", notation.name(from), listed(targets, "or", most))
    };
    let has_choice = other.iter().any(|&from| evidence.edges_from(from).len() > 1);
    let mut lines =
        sentence_or_list(&format!("{winner} moves"), &own.iter().map(options).collect_vec());
    let other = other.iter().map(options).collect_vec();
    if has_choice {
        lines.extend(sentence_or_list(&format!("{loser} can move"), &other));
        return lines;
    }
    let no_choice = format!("{loser} has no choice on the way");
    let forced = if other.is_empty() {
        vec![no_choice + "."]
    } else {
        sentence_or_list(&format!("{no_choice}, and moves"), &other)
    };
    match (&mut lines[..], &forced[..]) {
        ([first], [second]) if first.width() + second.width() < WIDTH => {
            *first = format!("{first} {second}");
        }
        _ => lines.extend(forced),
    }
    lines
}

/// `opening` and the items as one sentence if that is short and plain, and else with a line each.
fn sentence_or_list(opening: &str, items: &[String]) -> Vec<String> {
    let sentence = format!("{opening} {}.", listed(items.iter().cloned(), "and", items.len()));
    let is_plain = items.len() == 1 || !items.iter().any(|item| item.contains(" or "));
    if items.is_empty() {
        return Vec::new();
    } else if is_plain && sentence.width() <= WIDTH {
        return vec![sentence];
    }
    let items = items.iter().map(|item| format!("{INDENT}{item}"));
    [format!("{opening}:")].into_iter().chain(items).collect()
}
