//! What the screen says of a match: what has just happened, and what the user can do.

use itertools::Itertools;

use super::Playing;
use crate::{
    game::{Objective, Vertex},
    present::{
        Notation,
        words::{deciding_colour_word, parity},
    },
    proof::matches::{Match, MatchResult, Mistake},
    text::{capitalised, decimal},
};

/// No more of the user's poor moves are listed.
const MOST_MISTAKES: usize = 3;

impl Playing {
    pub(super) fn commentary(&self, notation: &Notation) -> String {
        let (current, game) = (&self.current, &notation.game);
        let [user, tool] =
            [current.user(), current.user().opponent()].map(|own| game.player_name(own));
        let mut sentences = Vec::new();
        for (place, mistake) in current.mistakes().tail(MOST_MISTAKES) {
            let edge = notation.edge(current.edge(place));
            sentences.push(match mistake {
                Mistake::LostTheWin => {
                    format!("With {edge} you threw the win away: from there {tool} wins.")
                }
                Mistake::Cost(cost) => format!("The move {edge} has cost you {}.", decimal(&cost)),
            });
        }
        if self.has_swapped && current.last_choice().is_none() {
            let tool = capitalised(tool);
            sentences.push(format!("{tool} would have no choice to make, so you play {user}."));
        }
        if let Some(result) = current.result() {
            sentences.extend([ending(current, notation, result), self.way_on(notation)]);
        } else {
            sentences.push(position(current, notation));
            sentences.extend(self.signals.is_some().then(|| self.next_by_signals(notation)));
        }
        sentences.join(" ")
    }

    fn next_by_signals(&self, notation: &Notation) -> String {
        let Some(to) = self.target() else { return "No transition allows these signals.".into() };
        let tried = if self.current.has_tried(to) { ", which you have tried" } else { "" };
        format!("Next, with these signals: {}{tried}.", notation.name(to))
    }

    /// What is left to try after a cycle.
    fn way_on(&self, notation: &Notation) -> String {
        let current = &self.current;
        let tool = notation.game.player_name(current.user().opponent());
        let swap = if self.can_swap() { &format!(" Tab lets you play {tool}.") } else { "" };
        match current.open_choice().map(|place| notation.name(current.play()[place])) {
            Some(name) => {
                format!("Enter goes back to {name}, where you have not tried everything.")
            }
            None if current.last_choice().is_some() => {
                format!("You have now tried everything.{swap}")
            }
            None => format!(
                "You had no choice on the way.{swap} To start elsewhere, press Esc, select a vertex and press Shift-P."
            ),
        }
    }
}

/// Who can win from the token, or what it is worth.
fn position(current: &Match, notation: &Notation) -> String {
    let (game, user, name) = (&notation.game, current.user(), notation.name(current.token()));
    let Some(winner) = current.evaluation().winner(current.token()) else {
        let kind =
            if game.objective() == Objective::Discounted { "discounted sum" } else { "mean" };
        let so_far =
            current.running_payoff().map(|sum| format!("The {kind} so far is {}. ", decimal(&sum)));
        let (so_far, best) = (so_far.unwrap_or_default(), value(current, current.token()));
        let wish = user.pick("more", "less");
        return format!("{so_far}At best, the play from {name} is worth {best}. You want {wish}.");
    };
    let top = deciding_colour_word(game);
    let aim = format!("You want a cycle whose {top} colour is {}.", parity(user));
    if winner == user {
        return format!("You can win from {name}. {aim}");
    }
    let winner = capitalised(game.player_name(winner));
    format!("{winner} can win from {name}, whatever you do: try to beat that. {aim}")
}

fn value(current: &Match, vertex: Vertex) -> String {
    decimal(&current.evaluation().payoff(vertex).unwrap_or_default())
}

fn ending(current: &Match, notation: &Notation, result: MatchResult) -> String {
    let (game, user, start) = (&notation.game, current.user(), current.play()[0]);
    match result {
        MatchResult::Payoff(payoff) => format!(
            "If it goes round the cycle for ever, the whole play from {} is worth {}. The best that you can get from there is {}.",
            notation.name(start),
            decimal(&payoff),
            value(current, start)
        ),
        MatchResult::Won(vertex, winner) => {
            let (top, kind) = (deciding_colour_word(game), parity(winner));
            let (colour, name) = (notation.number(vertex), notation.name(vertex));
            let who = format!("{} wins", game.player_name(winner));
            let who = if winner == user { "you win" } else { &who };
            let mut text = format!(
                "The cycle's {top} colour is {colour}, at {name}. It is {kind}, so {who} by going round for ever"
            );
            if game.specification().is_some() {
                text += ", and the specification ";
                text += winner.pick("holds", "is broken");
            }
            if winner != user && current.evaluation().winner(current.token()) == Some(user) {
                text += ". That throws the win away: other moves would have won";
            }
            text + "."
        }
    }
}
