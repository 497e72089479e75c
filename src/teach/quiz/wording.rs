//! The words of a question: what it asks, its options, and its hint.

use itertools::Itertools;

use super::{Question, Reply, Topic};
use crate::{
    game::{Edge, Player},
    history::Frame,
    present::{
        Compared, Notation, counter, strategy,
        words::{self, Phase},
    },
    solver::Scheme,
    text::{decimal, enumerated},
};

/// The room for a value beside an option, in 80 columns. A shortened one may hide what decides.
const VALUE_WIDTH: usize = 46;
/// In a larger game nobody finds a best answer by eye, so the successors come with their values.
const MOST_VERTICES_BY_EYE: usize = 12;

impl Question {
    pub fn phase(&self) -> Phase {
        match self.topic {
            Topic::Profitable => Phase::Profitable,
            Topic::Attractor | Topic::Candidates => Phase::Agree,
            Topic::Switch | Topic::Winner => Phase::Switch,
            _ => Phase::Evaluate,
        }
    }

    pub fn text(&self, notation: &Notation, frame: &Frame) -> String {
        let (name, owner) = (notation.name(self.vertex), notation.game.owner(self.vertex));
        let (who, own) = (notation.player(owner), strategy(self.evaluated));
        let under = format!("under {}", words::pair(self.evaluated));
        let top = words::deciding_colour_word(&notation.game);
        let to_current = notation.to(frame.evaluation_for(self.evaluated).successor(self.vertex));
        match self.topic {
            Topic::CounterMove => format!(
                "{} keeps to the bold moves {own}, and {who} answers as well as possible, with {}. Where does {who} then move at {name}?",
                notation.player(self.evaluated),
                counter(owner)
            ),
            Topic::Dominant => format!(
                "Follow the play from {name} {under}. Its c is the {top} colour on its cycle. Which vertex has that?"
            ),
            Topic::Passed => format!(
                "The play from {name} {under} again. Its C has the colours that are met before c and outrank it. Which vertices have those? There may be none."
            ),
            Topic::Distance => format!(
                "The play from {name} {under} once more. What is its d, the number of moves until it first reaches c?"
            ),
            Topic::Payoff if frame.snapshot.is_answer => format!(
                "The run has ended, and these moves are the best for both. What is {name} worth in the game?"
            ),
            Topic::Payoff => format!("Follow the play from {name} {under}. What is it worth?"),
            Topic::Profitable => format!(
                "{who} now moves from {name} {to_current}. Which edges are profitable: better for {who} in {}, the values {under}? There may be none.",
                words::val(self.evaluated)
            ),
            Topic::Attractor => format!(
                "From {name}, {who} can force the play to a vertex that {own} wins already. Which move does that soonest?"
            ),
            Topic::Candidates => format!(
                "To which successors may the {} scheme{} switch {name}? There may be none.",
                frame.scheme.name(),
                if frame.snapshot.attractors().is_some() { ", with attractors," } else { "" }
            ),
            Topic::Switch => format!(
                "The rule switch-all takes the best candidate. To which successor does it switch {name}?"
            ),
            Topic::Winner => format!(
                "The run has ended, and these moves are the best for both. Who wins from {name}?"
            ),
        }
    }

    /// Each option's name, and beside it what the earlier phases have found of it.
    pub fn option_texts(&self, notation: &Notation, frame: &Frame) -> Vec<[String; 2]> {
        self.options.iter().map(|option| self.option_text(option, notation, frame)).collect()
    }

    fn option_text(&self, option: &Reply, notation: &Notation, frame: &Frame) -> [String; 2] {
        let to = match *option {
            Reply::Vertex(to) => to,
            Reply::Moves(count) => return [count.to_string(), String::new()],
            Reply::Payoff(ref payoff) => return [decimal(payoff), String::new()],
            Reply::Player(player) => return [notation.player(player).to_owned(), String::new()],
        };
        let is_large = notation.game.vertex_count() > MOST_VERTICES_BY_EYE;
        let edge = Edge { from: self.vertex, to };
        let known = match self.topic {
            Topic::Profitable | Topic::Switch => {
                let compared = Compared::moves(frame, notation.game.owner(edge.from), &[edge]);
                let value = notation.compared(&compared[0], VALUE_WIDTH);
                let now = if frame.snapshot.role(edge).is_current { "  played now" } else { "" };
                format!("{value}{now}")
            }
            Topic::CounterMove if is_large => {
                words::value(notation, frame, self.evaluated, to, VALUE_WIDTH)
            }
            Topic::Attractor if is_large || words::layer(frame, self.evaluated, to) == Some(0) => {
                words::layer_text(frame, self.evaluated, to)
            }
            // The counter move is left to be read off the arena, as naming it would name the answer.
            Topic::Candidates => match frame.snapshot.role(edge) {
                role if role.is_current => "played now".to_owned(),
                role if role.is_profitable => "profitable".to_owned(),
                _ => String::new(),
            },
            _ => format!("{} {}", notation.number_title(), notation.number(to)),
        };
        [notation.name_within(to, 16), known]
    }

    pub fn solution_text(&self, notation: &Notation, frame: &Frame) -> String {
        let options = self.option_texts(notation, frame);
        let names = self.solution.iter().map(|&place| options[place][0].clone()).collect_vec();
        if names.is_empty() { "none".to_owned() } else { enumerated(&names) }
    }

    /// Help that leaves the last step to the user.
    pub fn hint(&self, notation: &Notation, frame: &Frame) -> String {
        let (game, owner) = (&notation.game, notation.game.owner(self.vertex));
        let order = words::preference(notation, owner);
        let rule = words::scheme_rule(frame.scheme, owner);
        let play =
            words::play_sentence(notation, frame.evaluation_for(self.evaluated), self.vertex);
        let values = |player, link: &str| {
            let with_value = |reply: &Reply| {
                let Reply::Vertex(to) = *reply else { return None };
                let value = words::value(notation, frame, player, to, VALUE_WIDTH);
                Some(format!("{}{link}{value}", notation.name(to)))
            };
            self.options.iter().filter_map(with_value).join(", ")
        };
        match self.topic {
            // In a larger game the values stand beside the options.
            Topic::CounterMove if game.vertex_count() <= MOST_VERTICES_BY_EYE => {
                format!("With the best answer, {}. {order}", values(self.evaluated, " is worth "))
            }
            Topic::CounterMove | Topic::Profitable | Topic::Switch => order,
            Topic::Attractor => format!(
                "Layer 0 has the vertices that {} wins. From a higher layer, the play can be forced into a lower one. This vertex is {}.",
                strategy(self.evaluated),
                words::layer_text(frame, self.evaluated, self.vertex)
            ),
            Topic::Candidates if !frame.snapshot.is_open(self.vertex) => {
                "With attractors, a vertex that is decided or attracted has no candidate.".into()
            }
            Topic::Candidates if frame.scheme == Scheme::Generalized => {
                format!("{rule} It has {}.", values(owner.opponent(), " "))
            }
            Topic::Candidates => {
                let answer = frame.evaluation_for(owner.opponent()).successor(self.vertex);
                format!("{rule} Here {} plays {}.", counter(owner), notation.name(answer))
            }
            Topic::Payoff => {
                format!("{play} A play is worth {}.", words::payoff_meaning(game.objective()))
            }
            Topic::Winner => {
                let (top, max) = (words::deciding_colour_word(game), notation.player(Player::Max));
                format!("{play} If the {top} colour on its cycle is even, {max} wins.")
            }
            Topic::Dominant | Topic::Passed | Topic::Distance => play,
        }
    }
}
