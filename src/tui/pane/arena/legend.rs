//! What the arena's strokes and signs mean, as far as a line has room to say.

use ratatui::{
    style::Style,
    text::{Line, Span},
};

use super::picture::Picture;
use crate::{
    game::Player,
    present::{Layers, Stroke, counter, words},
    solver::evaluation::Evaluation,
    tui::{
        draw::{muted, theme},
        pane::{Moment, cells},
        signs,
    },
};

/// One or two signs, each with its meaning. An entry is shown whole or not at all.
type Entry = Vec<Span<'static>>;

/// The arena's one-line legend, with as many entries as fit in `width`.
pub fn line(picture: &Picture, width: usize) -> Line<'static> {
    let own = |(kind, style, meaning): &(Stroke, Style, String)| stroke(*kind, *style, meaning);
    let mut entries = match picture.overlay {
        Some(overlay) => overlay.legend.iter().map(own).collect(),
        None => step_entries(picture),
    };
    // One entry, as one player's sign alone would leave the other's a riddle.
    let whose = |player| format!("{}'s", picture.moment.document.player(player));
    entries.push(Player::BOTH.map(|player| entry(cells::shape(player), &whose(player))).concat());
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
fn step_entries(picture: &Picture) -> Vec<Entry> {
    let (Moment { document, game, snapshot, .. }, layers) = (picture.moment, picture.layers);
    let is_parity = game.objective().is_parity();
    let mut entries = Vec::new();
    if snapshot.is_answer {
        let meaning = if is_parity { "winning move" } else { "optimal move" };
        entries.push(stroke(Stroke::Played, theme::STRONG, meaning));
        entries.extend(is_parity.then(|| stroke(Stroke::Counter, theme::STRONG, "a losing move")));
    } else {
        let players = || snapshot.evaluations().iter().map(Evaluation::player);
        for player in players().filter(|&player| layers.has_strategy(player)) {
            entries.push(stroke(Stroke::Played, theme::player(player), words::strategy(player)));
        }
        if layers.contains(Layers::SWITCHES) {
            entries.push(stroke(Stroke::Switch, theme::SWITCH, "switch"));
        }
        if layers.contains(Layers::MOVES) {
            entries.push(stroke(Stroke::Counter, theme::STRONG, "counter"));
        } else {
            let answering = players().map(Player::opponent);
            for player in answering.filter(|&player| layers.has_counter(snapshot, player)) {
                entries.push(stroke(Stroke::Counter, theme::player(player), counter(player)));
            }
        }
    }
    if is_parity && layers.contains(Layers::WINNERS) {
        let won = Player::BOTH.map(|player| {
            let sign = Span::styled(words::won_sign(player), theme::player(player));
            entry(sign, &format!("{} wins", document.player(player)))
        });
        // One entry, as one player's sign alone would read as the result. It leads in the answer.
        entries.insert(if snapshot.is_answer { 0 } else { entries.len() }, won.concat());
    }
    if let Some(attractors) = snapshot.attractors().filter(|_| layers.contains(Layers::WINNERS)) {
        for player in Player::BOTH.into_iter().filter(|&player| attractors.size(player) > 0) {
            let sign = Span::styled(words::attracted_sign(player), theme::player(player).bold());
            entries.insert(0, entry(sign, &format!("{} attracts", document.player(player))));
        }
    }
    // The selected vertex has all its edges, unless the picture is kept simpler than usual.
    let has = |layer| layers.contains(layer) || layers.contains(Layers::MOVES);
    if has(Layers::PROFITABLE) && !snapshot.is_answer {
        entries.push(stroke(Stroke::Profitable, theme::PLAIN, "profitable"));
    }
    if has(Layers::EDGES) {
        let meaning = if entries.is_empty() { "edge" } else { "other" };
        entries.push(stroke(Stroke::Plain, theme::MUTED, meaning));
    }
    entries
}

fn stroke(stroke: Stroke, style: Style, meaning: &str) -> Entry {
    entry(Span::styled(signs::edge(stroke).mark, style), meaning)
}

fn entry(sign: Span<'static>, meaning: &str) -> Entry {
    vec![sign, muted(format!(" {meaning}  "))]
}
