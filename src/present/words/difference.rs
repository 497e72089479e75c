//! What decides between two values, in a few words.

use super::parity;
use crate::{
    game::{Player, Vertex},
    present::{Compared, Notation, ValueText},
    solver::valuation::{Criterion, Difference, FullValue},
    text::decimal,
};

/// What sets a value apart from the one that it is compared with, such as "C has 8, even".
pub fn what_decides(notation: &Notation, compared: &Compared) -> ValueText {
    let game = &notation.game;
    let Some(difference) = &compared.difference else { return ValueText::plain("worth the same") };
    if let Some((member, is_own)) = compared.deciding_member(game) {
        let verb = if is_own { "C has" } else { "C lacks" };
        return of_colour(notation, verb, member, notation.shares_colour(member));
    }
    let FullValue::Parity(parts) = &compared.value else {
        return of_payoff(compared, difference, "is higher", "is lower");
    };
    let own = parts.dominant;
    let Some(other) = difference.other_dominant else {
        let is_shorter = game.favoured(own).view(difference.order).is_gt();
        return ValueText::plain(if is_shorter { "d is shorter" } else { "d is longer" });
    };
    let is_same_colour = game.colour(own) == game.colour(other);
    if is_same_colour || game.favoured(own) != game.favoured(other) {
        return of_colour(notation, "c is", own, is_same_colour);
    }
    let side = if game.colour(own) > game.colour(other) { "above" } else { "below" };
    let after = format!(", {side} {}", notation.number(other));
    ValueText { before: "c is ".to_owned(), deciding: notation.number(own), after }
}

/// What has changed a value since the step before, such as "C gains 22, even". Improving never makes
/// a value worse for its player, so that is pointed out.
pub fn what_changed(notation: &Notation, compared: &Compared, player: Player) -> ValueText {
    let game = &notation.game;
    let Some(difference) = &compared.difference else { return ValueText::default() };
    let change = match (&compared.value, difference.other_dominant) {
        _ if let Some((member, is_own)) = compared.deciding_member(game) => {
            let verb = if is_own { "C gains" } else { "C loses" };
            of_colour(notation, verb, member, notation.shares_colour(member))
        }
        (FullValue::Parity(new), Some(old)) if game.colour(new.dominant) != game.colour(old) => {
            ValueText::plain(change_of_dominant(notation, old, new.dominant))
        }
        (FullValue::Parity(_), _) => what_decides(notation, compared),
        _ => of_payoff(compared, difference, "rises", "falls"),
    };
    change.prefixed(if compared.is_better_for(player) == Some(false) { "worse: " } else { "" })
}

fn change_of_dominant(notation: &Notation, old: Vertex, new: Vertex) -> String {
    let game = &notation.game;
    if game.favoured(new) != game.favoured(old) {
        return format!("c turns {}", parity(game.favoured(new)));
    }
    let way = if game.colour(new) > game.colour(old) { "rises" } else { "falls" };
    // A higher odd colour is a lower value, which would else read as a mistake.
    let odd = game.favoured(new).pick("", ", odd");
    format!("c {way} from {}{odd}", notation.number(old))
}

/// A vertex's colour with its parity, as in "C has 8, even". If the colour alone is ambiguous, this
/// names the vertex instead, as in "C has the 8 at b".
fn of_colour(notation: &Notation, opening: &str, vertex: Vertex, is_ambiguous: bool) -> ValueText {
    let (before, after) = if is_ambiguous {
        (format!("{opening} the "), format!(" {}", notation.at(vertex)))
    } else {
        (format!("{opening} "), format!(", {}", parity(notation.game.favoured(vertex))))
    };
    ValueText { before, deciding: notation.number(vertex), after }
}

/// Which number of a payoff decides. If its short decimal is the other's too, this tells the gap.
fn of_payoff(compared: &Compared, difference: &Difference, more: &str, less: &str) -> ValueText {
    let verb = if difference.order.is_gt() { more } else { less };
    let (name, own) = match (&compared.value, difference.criterion) {
        (FullValue::MeanPayoff { mean, .. }, Criterion::Mean) => ("mean", mean),
        (FullValue::MeanPayoff { potential, .. }, Criterion::Potential) => ("potential", potential),
        (FullValue::Discounted(sum), _) => ("value", sum),
        (_, Criterion::Cycle) => return ValueText::plain("a tie; the cycle decides"),
        _ => return ValueText::plain("a tie; the route decides"),
    };
    let gap = difference.gap.as_ref().filter(|&gap| decimal(&(own - gap)) == decimal(own));
    let by = gap.map(|gap| format!(" by {:.0e}", gap.to_f64().value().abs()));
    ValueText::plain(format!("the {name} {verb}{}", by.unwrap_or_default()))
}
