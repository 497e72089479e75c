//! What a page says about its own signs, in the words of its game.

use itertools::Itertools;

use crate::{
    game::{Player, Specification},
    present::{Notation, words},
};

/// The signs that a reader needs first, which stay in sight.
pub fn key(notation: &Notation) -> String {
    let [max, min] = Player::BOTH.map(|player| notation.player(player));
    format!(
        "σ (blue): {max}'s strategy · τ (red): {min}'s · σᶜ, τᶜ: best answers to τ, σ · \
         +: profitable · green: switch"
    )
}

/// A specification's start, inputs and outputs on one line.
pub fn signals(notation: &Notation) -> Option<String> {
    let specification = notation.game.specification()?;
    let start = notation.name(notation.game.start());
    let [outputs, inputs] = Player::BOTH.map(|player| signals_of(specification, player));
    Some(format!("Start: {start} · inputs: {inputs} · outputs: {outputs}"))
}

fn signals_of(specification: &Specification, player: Player) -> String {
    let own = specification.signals().iter().filter(|signal| signal.owner() == player);
    let names = own.map(|signal| &signal.shown_name).join(", ");
    if names.is_empty() { "none".to_owned() } else { names }
}

/// Every sign and its meaning.
pub fn entries(notation: &Notation) -> Vec<(&'static str, String)> {
    let game = &notation.game;
    let [max, min] = Player::BOTH.map(|player| notation.player(player));
    let number = notation.number_title();
    let mut entries = specification_entries(notation).unwrap_or_default();
    entries.extend([
        ("Vertex", format!("{max} moves at round ones, and {min} at square ones. Each reads name:{number}.")),
        ("σ, τ", format!("The strategies of {max} (bold blue) and {min} (bold red): one move at each own vertex.")),
        ("σᶜ, τᶜ", format!("{max}'s best answer to τ, and {min}'s to σ. They are dashed where σ and τ play otherwise.")),
        ("val(σ), val(τ)", "What the play from a vertex is worth under σ and τᶜ, and under σᶜ and τ.".to_owned()),
    ]);
    if game.objective().is_parity() {
        let (deciding, (stronger, _)) =
            (words::deciding_colour_word(game), words::rank_words(game));
        entries.extend([
            ("(c, C, d)", format!("A play's worth: the {deciding} colour on its cycle, the {stronger} colours on the way there, and the moves to it. An even c is good for {max}, and an odd one for {min}.")),
            ("Fill", format!("Blue where {max} is known to win. Red, with a double line, where {min} is.")),
            ("The answer", "Bold edges are winning moves, and dashed ones the loser's best tries.".to_owned()),
        ]);
    } else {
        let worth = words::payoff_meaning(game.objective());
        entries.extend([
            ("Value", format!("A play is worth {worth}. {max} wants more, and {min} less. An edge's own weight stands on it in brackets.")),
            ("The answer", "Bold edges are optimal moves.".to_owned()),
        ]);
    }
    entries.extend([
        ("+", "A profitable edge: it is better for its owner than the current move.".to_owned()),
        ("Double green", "A switch: this edge is the move from the next step on.".to_owned()),
        ("#25", "The vertex with id 25. The picture shows such an id under the name.".to_owned()),
        ("Short arrow", "An edge to the vertex that it names.".to_owned()),
        ("≠", "The runs that are not over move or switch differently at this vertex. The button goes to the next such vertex.".to_owned()),
    ]);
    entries
}

/// What a specification's signals and the names of its vertices mean.
fn specification_entries(notation: &Notation) -> Option<Vec<(&'static str, String)>> {
    let specification = notation.game.specification()?;
    let start = notation.name(notation.game.start());
    let mut entries = vec![
        ("Start", format!("{start}. The specification is realizable if Controller wins there.")),
        ("Inputs", format!("Environment sets {}.", signals_of(specification, Player::Min))),
        ("Outputs", format!("Controller sets {}.", signals_of(specification, Player::Max))),
        ("! & |", "Not, and, or. Outputs that make a move stand on its edge in brackets, if they are short.".to_owned()),
    ];
    let mut add = |name, meaning: &str| entries.push((name, meaning.to_owned()));
    if specification.has_owners() {
        add("q0", "State 0, whose owner sets its own signals.");
    } else {
        add("q0", "State 0, where Environment sets the inputs.");
        let meaning =
            "State 0 after such inputs, here with req false. Controller now sets the outputs.";
        add("q0?!req", meaning);
    }
    add("to q4 {4}", "A transition to state 4 that has colour 4. Nobody chooses here.");
    add("lost", "No transition fits the signals, so Controller has lost.");
    Some(entries)
}
