//! What the signs of the first screen mean, and what the next key will do.

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::contract::Pane;
use crate::{
    game::Objective,
    history::Frame,
    present::words::{deciding_colour_word, rank_words},
    solver::{Outcome, Scheme},
    text::{counted, grouped},
    tui::{
        draw::{
            Canvas,
            text::{legend_entry, wrapped},
            theme,
        },
        session::{Scene, Session},
    },
};

const SIGN_WIDTH: usize = 9;

/// The pane that explains the signs on screen, and what the next key will do.
#[derive(Default)]
pub struct Legend;

impl Pane for Legend {
    /// Draws as many entries as fit, or else a brief text.
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let frame = &scene.frames[session.shown()];
        // Two lines are too few to give one to a border.
        let area = if area.height > 2 { canvas.pane(area, "Legend", "? says more") } else { area };
        let width = usize::from(area.width);
        let game = &session.document().game;
        let table = |entries: &[(&'static str, String)]| -> Vec<Line> {
            let widths = [SIGN_WIDTH, width.saturating_sub(SIGN_WIDTH + 1)];
            entries.iter().flat_map(|(sign, meaning)| legend_entry(sign, meaning, widths)).collect()
        };
        let mut entries = entries(session, frame);
        while entries.len() > 4 && table(&entries).len() > area.height.into() {
            entries.pop();
        }
        let lines = table(&entries);
        if lines.len() <= area.height.into() {
            return canvas.put_lines(area, lines);
        }
        let parity_value = format!(
            "(c, C, d): the cycle's {} colour, {} ones on the way, the moves to c.",
            deciding_colour_word(game),
            rank_words(game).0
        );
        let brief = [
            if game.specification().is_some() {
                "● Controller (Max, σ) sets the outputs, and ■ Environment (Min, τ) the inputs."
            } else {
                "σ, τ: the moves of Max, Min. τᶜ, σᶜ: the best answers. val(σ): σ against τᶜ."
            },
            if game.objective().is_parity() {
                &parity_value
            } else {
                "The value lies between val(σ) and val(τ), and is known once they meet."
            },
            "An edge is profitable if it beats the move. ✓ marks one that may be taken.",
        ];
        let lines = brief.into_iter().flat_map(|text| wrapped(text, width));
        canvas.put_lines(area, lines.map(|line| Span::styled(line.to_string(), theme::MUTED)));
    }
}

/// The legend's signs and their meanings, the most needed first.
fn entries(session: &Session, frame: &Frame) -> Vec<(&'static str, String)> {
    let game = &session.document().game;
    let parity_value = format!(
        "the cycle's {} colour, the {} ones on the way to it, and the moves to it. An even c is good for Max",
        deciding_colour_word(game),
        rank_words(game).0
    );
    let (value, decided) = match game.objective() {
        Objective::MeanPayoff => (
            ("value", "the mean weight of the cycle that the play ends in"),
            "the bounds meet, or a strategy is optimal; the column has the value",
        ),
        Objective::Discounted => (
            ("value", "weight + λ · the value of the next vertex"),
            "the bounds meet, or a strategy is optimal; the column has the value",
        ),
        Objective::Parity | Objective::MinParity => (("(c, C, d)", parity_value.as_str()), WON),
    };
    let scheme = match frame.scheme {
        Scheme::Symmetric | Scheme::SymmetricBoth => {
            "a profitable edge, one that beats the owner's move, is taken only if the owner's counter plays it too"
        }
        scheme => scheme.summary(),
    };
    let entries = [
        ("val(σ)", "Max plays σ, Min its best answer τᶜ: a lower bound for Max"),
        ("val(τ)", "Min plays τ, Max its best answer σᶜ: an upper bound"),
        value,
        ("→ key", &next_key_effect(frame)),
        ("✓ switch", scheme),
        ("decided", decided),
        (
            "● ■",
            "Max's and Min's vertices. σ is Max's moves and τ is Min's, under \"plays\"; σᶜ and τᶜ are under \"counter\"",
        ),
        ("▲ ▼", "has just risen or fallen for Max. The marked part of a value decides that"),
    ];
    let mut entries: Vec<_> =
        entries.into_iter().map(|(sign, meaning)| (sign, meaning.to_owned())).collect();
    if frame.snapshot.attractors().is_some() {
        let meaning = "attracted: in 2 moves Max can force the play to where σ wins, and does";
        entries.insert(0, ("Max in 2", meaning.to_owned()));
    }
    if session.document().game.specification().is_some() {
        entries.insert(0, ("players", "● Controller is Max and sets the outputs; ■ Environment is Min and sets the inputs".to_owned()));
    }
    entries.extend(session.document().purpose().map(|purpose| ("this game", purpose.to_owned())));
    entries
}

const WON: &str =
    "σ's play is good for Max, or τ's for Min, who then wins. Until then the two plays can differ";

/// Says what the → key will do at this step.
fn next_key_effect(frame: &Frame) -> String {
    let snapshot = &frame.snapshot;
    match snapshot.outcome() {
        _ if snapshot.is_answer => "this is the answer; ← goes back to the steps".to_owned(),
        Some(Outcome::Solved) => "shows the answer".to_owned(),
        Some(_) => "this run has no further step".to_owned(),
        None => {
            let switches = counted(snapshot.switches().len(), "switch", "switches");
            format!("makes the {switches} in green, and values step {}", grouped(frame.step() + 1))
        }
    }
}
