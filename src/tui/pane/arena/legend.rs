//! What the arena's strokes and signs mean, as far as a line has room to say.

use ratatui::{
    style::Style,
    text::{Line, Span},
};

use super::highlighting::Highlighting;
use crate::{
    game::Player,
    present::{Layers, Stroke, counter, words},
    solver::evaluation::Evaluation,
    tui::{draw::theme, signs},
};

/// The arena's one-line legend, with as many entries as fit in `width`.
pub fn line(highlighting: &Highlighting, width: usize) -> Line<'static> {
    let mut entries = match highlighting.overlay {
        Some(overlay) => overlay
            .legend
            .iter()
            .map(|(kind, style, meaning)| stroke(*kind, *style, meaning))
            .collect(),
        None => step_entries(highlighting),
    };
    // One entry, as one player's sign alone would leave the other's a riddle.
    let owners = Player::BOTH.map(|player| {
        let whose = format!("{}'s", highlighting.session.document().player(player));
        entry(Span::styled(words::shape(player), theme::player(player)), &whose)
    });
    entries.push(owners.concat());
    let mut line = Line::default();
    for spans in entries {
        if line.width() + spans.iter().map(Span::width).sum::<usize>() > width + 2 {
            break;
        }
        line.extend(spans);
    }
    line
}

/// The entries for what the step shows, the most needed first.
fn step_entries(highlighting: &Highlighting) -> Vec<Vec<Span<'static>>> {
    let snapshot = &highlighting.frame.snapshot;
    let document = highlighting.session.document();
    let is_parity = document.game.objective().is_parity();
    let layers = highlighting.layers;
    let mut entries = Vec::new();
    if snapshot.is_answer {
        entries.push(stroke(
            Stroke::Played,
            theme::STRONG,
            if is_parity { "winning move" } else { "optimal move" },
        ));
        entries.extend(is_parity.then(|| stroke(Stroke::Counter, theme::STRONG, "a losing move")));
    } else {
        let players = || snapshot.evaluations().iter().map(Evaluation::player);
        for player in players().filter(|&player| layers.has_strategy(player)) {
            entries.push(stroke(Stroke::Played, theme::player(player), words::strategy(player)));
        }
        if layers.contains(Layers::SWITCHES) {
            entries.push(usual(Stroke::Switch, theme::SWITCH));
        }
        if layers.contains(Layers::MOVES) {
            entries.push(usual(Stroke::Counter, theme::STRONG));
        } else {
            let answering = players().map(Player::opponent);
            for player in answering.filter(|&player| layers.has_counter(snapshot, player)) {
                entries.push(stroke(Stroke::Counter, theme::player(player), counter(player)));
            }
        }
    }
    let won = Player::BOTH.map(|player| {
        entry(
            Span::styled(words::won_sign(player), theme::player(player)),
            &format!("{} wins", document.player(player)),
        )
    });
    if is_parity && layers.contains(Layers::WINNERS) {
        // One entry, as one player's sign alone would read as the result. It leads in the answer.
        entries.insert(if snapshot.is_answer { 0 } else { entries.len() }, won.concat());
    }
    for player in Player::BOTH.into_iter().filter(|_| layers.contains(Layers::WINNERS)) {
        if snapshot.attractors().is_some_and(|attractors| attractors.size(player) > 0) {
            let sign = Span::styled(words::attracted_sign(player), theme::player(player).bold());
            entries.insert(0, entry(sign, &format!("{} attracts", document.player(player))));
        }
    }
    // The selected vertex has all its edges, unless the picture is kept simpler than usual.
    let has = |layer| layers.contains(layer) || layers.contains(Layers::MOVES);
    if has(Layers::PROFITABLE) && !snapshot.is_answer {
        entries.push(usual(Stroke::Profitable, theme::PLAIN));
    }
    if has(Layers::EDGES) {
        let meaning = if entries.is_empty() { "edge" } else { "other" };
        entries.push(stroke(Stroke::Plain, theme::MUTED, meaning));
    }
    entries
}

fn usual(kind: Stroke, style: Style) -> Vec<Span<'static>> {
    stroke(kind, style, signs::edge(kind).word)
}

fn stroke(stroke: Stroke, style: Style, meaning: &str) -> Vec<Span<'static>> {
    entry(Span::styled(signs::edge(stroke).mark, style), meaning)
}

/// One entry of the legend: a sign and its meaning.
fn entry(sign: Span<'static>, meaning: &str) -> Vec<Span<'static>> {
    vec![sign, Span::styled(format!(" {meaning}  "), theme::MUTED)]
}
