//! What a step says of each edge, vertex and part label, for the screen and all exports.

use super::Layers;
use crate::{
    game::{Edge, Game, PartLabel, Player},
    solver::{AnswerSummary, Role, ShownStep, Snapshot},
    text::{counted, decimal, grouped},
};

/// The kind of line that an edge is drawn with. The most important sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stroke {
    Switch,
    Played,
    Counter,
    Profitable,
    Plain,
}

/// How an edge is drawn at one step: its line, its owner's colour and its marks.
#[derive(Clone, Copy, Debug)]
pub struct EdgeStyle {
    pub stroke: Stroke,
    pub owner: Player,
    pub is_drawn: bool,
    /// Whether the edge is marked as being in σᶜ or τᶜ.
    pub is_counter: bool,
    /// Whether the edge is marked as profitable.
    pub is_profitable: bool,
}

impl EdgeStyle {
    /// The style of an edge that has no mark.
    pub fn unmarked(stroke: Stroke, owner: Player) -> Self {
        Self { stroke, owner, is_drawn: true, is_counter: false, is_profitable: false }
    }

    /// The style of `edge`, with as much of its `role` as the layers show.
    pub fn of(snapshot: &Snapshot, edge: Edge, role: Role, layers: Layers) -> Self {
        let owner = snapshot.game().owner(edge.from);
        let is_counter = role.is_counter && layers.has_counter(snapshot, owner);
        let is_profitable = role.is_profitable && layers.contains(Layers::PROFITABLE);
        let stroke = match role {
            _ if role.is_switch && layers.contains(Layers::SWITCHES) => Stroke::Switch,
            _ if role.is_current && layers.has_strategy(owner) => Stroke::Played,
            _ if is_counter => Stroke::Counter,
            _ if is_profitable => Stroke::Profitable,
            _ => Stroke::Plain,
        };
        let is_drawn = stroke != Stroke::Plain || layers.contains(Layers::EDGES);
        // A player without a strategy plays the counter, which then needs no letter.
        let has_two_moves = snapshot.evaluations().len() == 2;
        let has_choice = snapshot.game().successors(edge.from).len() > 1;
        let is_counter = is_counter && has_two_moves && has_choice;
        Self { stroke, owner, is_drawn, is_counter, is_profitable }
    }
}

/// The symbol for the player's strategy: σ or τ.
pub fn strategy(player: Player) -> &'static str {
    player.pick("σ", "τ")
}

/// The symbol for the player's counter strategy, the best answer to the opponent's: σᶜ or τᶜ.
pub fn counter(player: Player) -> &'static str {
    player.pick("σᶜ", "τᶜ")
}

/// A part label's title. A counter's bit has its value too, if σ is drawn, from which that is read.
pub fn part_label_text(snapshot: &ShownStep, part_label: &PartLabel, layers: Layers) -> String {
    let is_shown =
        part_label.is_bit(snapshot.game()) && layers.contains(Layers::SIGMA) && !snapshot.is_answer;
    let Some(sigma) = snapshot.evaluation(Player::Max).filter(|_| is_shown) else {
        return part_label.title.clone();
    };
    let moves = sigma.moves();
    let is_set = part_label.closing.iter().all(|edge| moves[edge.from] == edge.to);
    format!("{} = {}", part_label.title, u8::from(is_set))
}

/// "realizable" or "unrealizable", if the game is a specification. `winner` wins its start.
pub fn realizability(game: &Game, winner: Player) -> Option<&'static str> {
    game.is_specification().then(|| winner.pick("realizable", "unrealizable"))
}

/// Two phrases on a solved game: who wins, and why this pair of strategies is the solution.
pub fn verdict(answer: &Snapshot, result: &AnswerSummary) -> [String; 2] {
    let game = answer.game();
    if let Some(winner) = answer.winner(game.start()).filter(|_| game.specification().is_some()) {
        let kept = "A controller can keep the specification, whatever the inputs";
        let broken = "The environment can break the specification, whatever a controller does";
        return winner.pick(["realizable", kept], ["unrealizable", broken]).map(str::to_owned);
    }
    let result = match result {
        AnswerSummary::Won([max, min]) => {
            format!("Max wins {} and Min {}", counted(*max, "vertex", "vertices"), grouped(*min))
        }
        AnswerSummary::Values(least, most) if least == most => {
            format!("every vertex is worth {}", decimal(least))
        }
        AnswerSummary::Values(least, most) => {
            format!("values run from {} to {}", decimal(least), decimal(most))
        }
    };
    let player = answer.evaluations()[0].player();
    let (own, best) = (strategy(player), counter(player.opponent()));
    let reason = if answer.attractors().is_some() {
        format!("Decided vertices keep their moves, and {best} wins any others against {own}")
    } else {
        format!("{own} has no profitable edge and {best} answers it best, so neither can do better")
    };
    [result, reason]
}
