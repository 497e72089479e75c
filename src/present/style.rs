//! What a step says of each edge, vertex and part label, for the screen and all exports.

use crate::{
    game::{Edge, Game, PartLabel, Player},
    solver::{AnswerSummary, Role, Snapshot},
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

/// Which edges are drawn. Each level has those of the levels before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    Played,
    Counter,
    Profitable,
    All,
}

/// How an edge is drawn at one step: its line, its owner's colour and its marks.
#[derive(Clone, Copy, Debug)]
pub struct EdgeStyle {
    pub stroke: Stroke,
    pub owner: Player,
    /// The lowest level of detail at which the edge is drawn.
    pub detail: Detail,
    /// Whether the edge is marked as being in σᶜ or τᶜ.
    pub is_counter: bool,
    /// Whether the edge is marked as profitable.
    pub is_profitable: bool,
}

impl EdgeStyle {
    /// The style of `edge`, given its `role` or as much of that as is to be shown.
    pub fn of(snapshot: &Snapshot, edge: Edge, role: Role) -> Self {
        let owner = snapshot.game().owner(edge.from);
        // A player without a strategy plays the counter, which then needs no letter.
        let has_two_moves = snapshot.evaluations().len() == 2;
        let (stroke, detail) = match role {
            _ if role.is_switch => (Stroke::Switch, Detail::Played),
            _ if role.is_current => (Stroke::Played, Detail::Played),
            _ if role.is_counter && has_two_moves => (Stroke::Counter, Detail::Counter),
            _ if role.is_counter => (Stroke::Counter, Detail::Played),
            _ if role.is_profitable => (Stroke::Profitable, Detail::Profitable),
            _ => (Stroke::Plain, Detail::All),
        };
        let has_choice = snapshot.game().successors(edge.from).len() > 1;
        let is_counter = role.is_counter && has_two_moves && has_choice;
        Self { stroke, owner, detail, is_counter, is_profitable: role.is_profitable }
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

/// A part label's title, with the bit's value at this step if the part is a counter's bit.
pub fn part_label_text(snapshot: &Snapshot, part_label: &PartLabel) -> String {
    if part_label.closing.is_empty() {
        return part_label.title.clone();
    }
    let moves = snapshot.evaluation_for(Player::Max).moves();
    let is_set = part_label.closing.iter().all(|edge| moves[edge.from] == edge.to);
    format!("{} = {}", part_label.title, u8::from(is_set))
}

/// "realizable" or "unrealizable", if the game is a specification. `winner` wins its start.
pub fn realizability(game: &Game, winner: Player) -> Option<&'static str> {
    game.is_specification().then(|| winner.pick("realizable", "unrealizable"))
}

/// Two phrases on a solved game: who wins, and why this pair of strategies is the solution.
pub fn verdict(answer: &Snapshot, result: &AnswerSummary) -> [String; 2] {
    let player = answer.evaluations()[0].player();
    let own = strategy(player);
    let best = counter(player.opponent());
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
    let game = answer.game();
    if let Some(winner) = answer.winner(game.start()).filter(|_| game.specification().is_some()) {
        return winner
            .pick(
                ["realizable", "A controller can keep the specification, whatever the inputs"],
                [
                    "unrealizable",
                    "The environment can break the specification, whatever a controller does",
                ],
            )
            .map(str::to_owned);
    }
    if answer.attractors().is_some() {
        let reason =
            format!("Decided vertices keep their moves, and {best} wins any others against {own}");
        return [result, reason];
    }
    let reason = format!(
        "{own} has no profitable edge and {best} answers it best, so neither can do better"
    );
    [result, reason]
}
