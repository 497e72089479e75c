//! What decides between two values, in a few words.

use crate::{
    game::{Player, Vertex},
    present::{Compared, Notation, ValueText},
    solver::valuation::{Criterion, Difference, FullValue},
    text::decimal,
};

use super::reason::parity;

/// What sets a value apart from the one that it is compared with, such as "C has 8, even".
pub fn what_decides(notation: &Notation, compared: &Compared) -> ValueText {
    let Some(difference) = &compared.difference else { return plain("worth the same") };
    if let Some((member, is_own)) = compared.deciding_member(&notation.game) {
        return of_member(notation, if is_own { "C has" } else { "C lacks" }, member);
    }
    let way = if difference.order.is_gt() { "higher" } else { "lower" };
    match (&compared.value, difference.other_dominant) {
        (FullValue::Parity(parts), Some(other)) => {
            let (game, own) = (&notation.game, parts.dominant);
            let side = if game.colour(own) > game.colour(other) { "above" } else { "below" };
            if game.favoured(own) != game.favoured(other) || game.colour(own) == game.colour(other)
            {
                return of_dominant(notation, own, other);
            }
            ValueText::around(
                "c is ",
                notation.number(own),
                &format!(", {side} {}", notation.number(other)),
            )
        }
        (FullValue::Parity(parts), None) => {
            let is_shorter = notation.game.favoured(parts.dominant).view(difference.order).is_gt();
            plain(if is_shorter { "d is shorter" } else { "d is longer" })
        }
        _ => of_payoff(compared, difference, &format!("is {way}")),
    }
}

/// What has changed a value since the step before, such as "C gains 22, even". Improving never makes
/// a value worse for its player, so that is pointed out.
pub fn what_changed(notation: &Notation, compared: &Compared, player: Player) -> ValueText {
    let mut text = change(notation, compared);
    if compared.is_better_for(player) == Some(false) {
        text.before.insert_str(0, "worse: ");
    }
    text
}

fn change(notation: &Notation, compared: &Compared) -> ValueText {
    let Some(difference) = &compared.difference else { return ValueText::default() };
    if let Some((member, is_own)) = compared.deciding_member(&notation.game) {
        return of_member(notation, if is_own { "C gains" } else { "C loses" }, member);
    }
    let game = &notation.game;
    match (&compared.value, difference.other_dominant) {
        (FullValue::Parity(parts), Some(old)) => match parts.dominant {
            own if game.favoured(own) != game.favoured(old) => {
                plain(&format!("c turns {}", kind(notation, own)))
            }
            own if game.colour(own) == game.colour(old) => of_dominant(notation, own, old),
            own => {
                let way = if game.colour(own) > game.colour(old) { "rises" } else { "falls" };
                // A higher odd colour is a lower value, which would else read as a mistake.
                let odd = if game.favoured(own) == Player::Min { ", odd" } else { "" };
                plain(&format!("c {way} from {}{odd}", notation.number(old)))
            }
        },
        (FullValue::Parity(_), None) => what_decides(notation, compared),
        _ => of_payoff(
            compared,
            difference,
            if difference.order.is_gt() { "rises" } else { "falls" },
        ),
    }
}

/// A member of C with its parity. Where colours are shared, its vertex says which one is meant.
fn of_member(notation: &Notation, verb: &str, member: Vertex) -> ValueText {
    let (number, kind) = (notation.number(member), kind(notation, member));
    if notation.shares_colour(member) {
        return ValueText::around(
            &format!("{verb} the "),
            number,
            &format!(" at {}", notation.name_within(member, 8)),
        );
    }
    ValueText::around(&format!("{verb} "), number, &format!(", {kind}"))
}

/// A c that differs from the `other` in its parity, or only in its vertex.
fn of_dominant(notation: &Notation, own: Vertex, other: Vertex) -> ValueText {
    if notation.game.colour(own) == notation.game.colour(other) {
        return ValueText::around(
            "c is the ",
            notation.number(own),
            &format!(" at {}", notation.name_within(own, 8)),
        );
    }
    ValueText::around("c is ", notation.number(own), &format!(", {}", kind(notation, own)))
}

/// Which number of a payoff decides. If its short decimal is the other's too, this tells the gap.
fn of_payoff(compared: &Compared, difference: &Difference, verb: &str) -> ValueText {
    let (name, own) = match (&compared.value, difference.criterion) {
        (FullValue::MeanPayoff { mean, .. }, Criterion::Mean) => ("the mean", mean),
        (FullValue::MeanPayoff { potential, .. }, Criterion::Potential) => {
            ("the potential", potential)
        }
        (FullValue::Discounted(sum), _) => ("the value", sum),
        (_, Criterion::Cycle) => return plain("a tie; the cycle decides"),
        _ => return plain("a tie; the route decides"),
    };
    match &difference.gap {
        Some(gap) if decimal(&(own - gap)) == decimal(own) => {
            plain(&format!("{name} {verb} by {:.0e}", gap.to_f64().value().abs()))
        }
        _ => plain(&format!("{name} {verb}")),
    }
}

fn kind(notation: &Notation, vertex: Vertex) -> &'static str {
    parity(notation.game.favoured(vertex))
}

fn plain(text: &str) -> ValueText {
    ValueText::plain(text.to_owned())
}
