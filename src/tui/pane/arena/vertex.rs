//! Draws a vertex: its owner's shape, its label and its winner.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{cell::CellRect, picture::Picture, scale::VertexSize};
use crate::{
    game::{Player, Vertex},
    present::{Layers, words},
    text::{clipped, decimal},
    tui::{
        draw::{Canvas, theme},
        pane::{Moment, cells},
        setting::View,
    },
};

/// Draws one vertex on the map, and makes a click on it select it.
pub fn draw(canvas: &mut Canvas, picture: &Picture, vertex: Vertex, rect: CellRect) {
    let (Moment { document, game, .. }, scale) = (picture.moment, picture.map.scale);
    let width = rect.width - if scale.size == VertexSize::Box { 2 } else { 0 };
    let mut lines = vec![label(picture, vertex, width)];
    if scale.has_value {
        let bounds = bounds(picture, vertex, width - 1);
        lines.push(format!("{:^width$}", clipped(&bounds, width - 1)).into());
    }
    if scale.size == VertexSize::Box {
        let (winner, attracting) = claims(picture, vertex);
        let style = match picture.overlay {
            Some(overlay) if overlay.part.is_some() && !overlay.dims(vertex) => theme::PLAIN,
            _ => winner.or(attracting).map_or(theme::MUTED, theme::player),
        };
        let border = |text: String| Span::styled(text, style);
        let [top_left, top_right, left, right, bottom_left, bottom_right] =
            game.owner(vertex).pick(['╭', '╮', '(', ')', '╰', '╯'], ['┌', '┐', '│', '│', '└', '┘']);
        for line in &mut lines {
            line.push_span(" ".repeat(width.saturating_sub(line.width())));
            line.spans.insert(0, border(left.into()));
            line.push_span(border(right.into()));
        }
        lines.insert(0, border(format!("{top_left}{}{top_right}", "─".repeat(width))).into());
        let won = winner.map(|winner| format!("{} wins", document.player(winner)));
        let won = won.filter(|name| name.len() <= width).unwrap_or_default();
        lines.push(border(format!("{bottom_left}{won:─^width$}{bottom_right}")).into());
    }
    for (row, line) in lines.iter().enumerate() {
        picture.window.put(canvas, rect.corner.beyond(0, row), &line.spans, Some(vertex));
    }
}

/// Who has won the vertex and whose attractor has it, if the picture shows winners.
fn claims(picture: &Picture, vertex: Vertex) -> (Option<Player>, Option<Player>) {
    if !picture.layers.contains(Layers::WINNERS) {
        return (None, None);
    }
    let attracting = cells::attraction(picture.moment, vertex).map(|own| own.player);
    (picture.moment.snapshot.winner(vertex), attracting)
}

/// A vertex's line of text: its shape, name and winner's sign. Side by side, runs mark where they differ.
fn label(picture: &Picture, vertex: Vertex, width: usize) -> Line<'static> {
    let (Moment { session, document, game, .. }, scale) = (picture.moment, picture.map.scale);
    let (owner, (winner, attracting)) = (game.owner(vertex), claims(picture, vertex));
    let colour = winner.or(attracting).map_or(theme::PLAIN, theme::player);
    let (shape, text) = match picture.overlay {
        _ if vertex == picture.selected => (theme::SELECTED, theme::SELECTED),
        Some(overlay) if overlay.dims(vertex) => (theme::MUTED, theme::MUTED),
        _ if picture.play.contains(&vertex) => (theme::player(owner), colour.bold().underlined()),
        _ => (theme::player(owner), colour),
    };
    let shape = Span::styled(words::shape(owner), shape);
    let sign = match attracting {
        Some(player) => Span::styled(words::attracted_sign(player), theme::player(player).bold()),
        None => Span::styled(winner.map_or("", words::won_sign), colour),
    };
    if scale.size == VertexSize::Dot {
        return vec![shape, sign].into();
    }
    let text = Span::styled(clipped(&scale.label(document, vertex), width - 3).into_owned(), text);
    let centring = " ".repeat(if scale.has_value { (width - 3 - text.width()) / 2 } else { 0 });
    let is_compared = session.view() == View::Compare && picture.overlay.is_none();
    let differs = is_compared && session.differing().binary_search(&vertex).is_ok();
    let mark = Span::styled(if differs { "≠" } else { " " }, theme::DIFFERENT);
    vec![centring.into(), mark, shape, text, sign].into()
}

/// What is known of a vertex's value: val(σ) is a lower bound, and val(τ) an upper one.
fn bounds(picture: &Picture, vertex: Vertex, width: usize) -> String {
    let snapshot = picture.moment.snapshot;
    if !picture.layers.contains(Layers::WINNERS) {
        return String::new();
    }
    if let Some(value) = snapshot.deciding_evaluation(vertex).and_then(|own| own.payoff(vertex)) {
        let value = decimal(&value);
        return if value.starts_with('≈') { value } else { format!("= {value}") };
    }
    let bound = |player| snapshot.evaluation(player)?.payoff(vertex).as_deref().map(decimal);
    let both = bound(Player::Max).zip(bound(Player::Min));
    let both = both.map(|(lower, upper)| format!("{lower} to {upper}"));
    let player = picture.evaluation.player();
    let one = || format!("{} {}", player.pick("≥", "≤"), bound(player).unwrap_or_default());
    both.filter(|both| both.width() <= width).unwrap_or_else(one)
}
