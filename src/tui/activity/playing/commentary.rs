//! What the screen says of a match: what has just happened, and what the user can do.

use itertools::Itertools;

use super::Playing;
use crate::{
    game::{Objective, Player, Rational, Vertex},
    present::{
        Notation,
        words::{deciding_colour_word, parity},
    },
    proof::matches::{Match, MatchResult, Mistake},
    text::{capitalised, decimal},
    tui::session::Session,
};

/// No more of the user's poor moves are listed.
const MOST_MISTAKES: usize = 3;

pub fn commentary(playing: &Playing, session: &Session) -> String {
    let (current, notation) = (&playing.current, &*session.document().notation);
    let mut sentences = mistakes(current, notation);
    if playing.has_swapped && current.last_choice().is_none() {
        let [user, other] = [current.user(), current.user().opponent()]
            .map(|player| notation.game.player_name(player));
        sentences.push(format!(
            "{} would have no choice to make, so you play {user}.",
            capitalised(other)
        ));
    }
    if let Some(result) = current.result() {
        sentences.extend([ending(current, notation, &result), way_on(playing, notation)]);
    } else {
        sentences.push(position(current, notation));
        if playing.signals.is_some() {
            sentences.push(match playing.target(session) {
                Some(to) if current.has_tried(to) => {
                    format!(
                        "Next, with these signals: {}, which you have tried.",
                        notation.name(to)
                    )
                }
                Some(to) => format!("Next, with these signals: {}.", notation.name(to)),
                None => "No transition allows these signals.".to_owned(),
            });
        }
    }
    sentences.join(" ")
}

fn mistakes(current: &Match, notation: &Notation) -> Vec<String> {
    let tool = notation.game.player_name(current.user().opponent());
    let sentence = |(place, mistake)| {
        let edge = current.edge(place);
        let [from, to] = [edge.from, edge.to].map(|end| notation.name(end));
        match mistake {
            Mistake::LostTheWin => {
                format!("With {from} → {to} you threw the win away: from there {tool} wins.")
            }
            Mistake::Cost(cost) => {
                format!("The move {from} → {to} has cost you {}.", decimal(&cost))
            }
        }
    };
    current.mistakes().tail(MOST_MISTAKES).map(sentence).collect()
}

/// Who can win from the token, or what it is worth.
fn position(current: &Match, notation: &Notation) -> String {
    let game = &notation.game;
    let name = notation.name(current.token());
    let Some(winner) = current.evaluation().winner(current.token()) else {
        let kind =
            if game.objective() == Objective::Discounted { "discounted sum" } else { "mean" };
        let so_far = current.running_payoff().filter(|_| current.play().len() > 1);
        let so_far = so_far.map(|payoff| format!("The {kind} so far is {}. ", decimal(&payoff)));
        return format!(
            "{}At best, the play from {name} is worth {}. You want {}.",
            so_far.unwrap_or_default(),
            decimal(&value(current, current.token())),
            current.user().pick("more", "less")
        );
    };
    let aim = format!(
        "You want a cycle whose {} colour is {}.",
        deciding_colour_word(game),
        parity(current.user())
    );
    if winner == current.user() {
        format!("You can win from {name}. {aim}")
    } else {
        format!(
            "{} can win from {name}, whatever you do: try to beat that. {aim}",
            capitalised(game.player_name(winner))
        )
    }
}

fn value(current: &Match, vertex: Vertex) -> Rational {
    current.evaluation().payoff(vertex).unwrap_or_default().into_owned()
}

fn ending(current: &Match, notation: &Notation, result: &MatchResult) -> String {
    let game = &notation.game;
    let (vertex, winner) = match *result {
        MatchResult::Won(vertex, winner) => (vertex, winner),
        MatchResult::Payoff(ref payoff) => {
            let start = current.play()[0];
            return format!(
                "If it goes round the cycle for ever, the whole play from {} is worth {}. The best that you can get from there is {}.",
                notation.name(start),
                decimal(payoff),
                decimal(&value(current, start))
            );
        }
    };
    let who = if winner == current.user() {
        "you win".to_owned()
    } else {
        format!("{} wins", game.player_name(winner))
    };
    let meaning = game
        .specification()
        .map(|_| winner.pick(", and the specification holds", ", and the specification is broken"));
    let is_needless = winner != current.user()
        && current.evaluation().winner(current.token()) == Some(current.user());
    format!(
        "The cycle's {} colour is {}, at {}. It is {}, so {who} by going round for ever{}.{}",
        deciding_colour_word(game),
        notation.number(vertex),
        notation.name(vertex),
        parity(winner),
        meaning.unwrap_or_default(),
        if is_needless { " That throws the win away: other moves would have won." } else { "" }
    )
}

/// What is left to try after a cycle.
fn way_on(playing: &Playing, notation: &Notation) -> String {
    let current = &playing.current;
    let other: Player = current.user().opponent();
    let swap = playing
        .can_swap()
        .then(|| format!(" Tab lets you play {}.", notation.game.player_name(other)));
    match (current.open_choice(), current.last_choice()) {
        (Some(place), _) => {
            format!(
                "Enter goes back to {}, where you have not tried everything.",
                notation.name(current.play()[place])
            )
        }
        (None, Some(_)) => format!("You have now tried everything.{}", swap.unwrap_or_default()),
        (None, None) => format!(
            "You had no choice on the way.{} To start elsewhere, press Esc, select a vertex and press Shift-P.",
            swap.unwrap_or_default()
        ),
    }
}
