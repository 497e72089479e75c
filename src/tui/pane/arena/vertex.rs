//! Draws a vertex: its owner's shape, its label and its winner.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{
    highlighting::Highlighting,
    map::MapVertex,
    scale::{Scale, VertexSize},
    window::Window,
};
use crate::{
    game::{Player, Vertex},
    present::{Layers, words},
    text::{clipped, decimal},
    tui::draw::{Canvas, theme},
};

/// Draws one vertex on the map, and makes a click on it select it.
pub fn draw(
    canvas: &mut Canvas,
    window: Window,
    scale: Scale,
    highlighting: &Highlighting,
    (vertex, node): (Vertex, &MapVertex),
) {
    let owner = highlighting.session.document().game.owner(vertex);
    let winner = highlighting.winner(vertex);
    let width = node.rect.width - if scale.size == VertexSize::Box { 2 } else { 0 };
    let mut lines = vec![label(scale, highlighting, vertex, width)];
    if scale.has_value {
        lines.push(format!("{:^width$}", bounds(highlighting, vertex, width - 1)).into());
    }
    if scale.size == VertexSize::Box {
        let border = |text: String| {
            Span::styled(
                text,
                if highlighting
                    .overlay
                    .is_some_and(|overlay| overlay.part.is_some() && !overlay.dims(vertex))
                {
                    theme::PLAIN
                } else {
                    winner.or(highlighting.attracting(vertex)).map_or(theme::MUTED, theme::player)
                },
            )
        };
        let [top_left, top_right, left, right, bottom_left, bottom_right] =
            owner.pick(['╭', '╮', '(', ')', '╰', '╯'], ['┌', '┐', '│', '│', '└', '┘']);
        for line in &mut lines {
            line.push_span(" ".repeat(width.saturating_sub(line.width())));
            line.spans.insert(0, border(left.into()));
            line.push_span(border(right.into()));
        }
        lines.insert(0, border(format!("{top_left}{}{top_right}", "─".repeat(width))).into());
        let won =
            winner.map(|winner| format!("{} wins", highlighting.session.document().player(winner)));
        let won = won.filter(|name| name.len() <= width).unwrap_or_default();
        lines.push(border(format!("{bottom_left}{won:─^width$}{bottom_right}")).into());
    }
    for (row, line) in lines.iter().enumerate() {
        window.put(canvas, node.rect.corner.beyond(0, row), line, Some(vertex));
    }
}

/// A vertex's line of text: its shape, name and winner's sign.
fn label(scale: Scale, highlighting: &Highlighting, vertex: Vertex, width: usize) -> Line<'static> {
    let document = highlighting.session.document();
    let owner = document.game.owner(vertex);
    let winner = highlighting.winner(vertex);
    let is_highlighted = highlighting.play.contains(&vertex);
    let colour = winner.or(highlighting.attracting(vertex)).map_or(theme::PLAIN, theme::player);
    let (shape, text) = match highlighting.overlay {
        _ if vertex == highlighting.selected => (theme::SELECTED, theme::SELECTED),
        Some(overlay) if overlay.dims(vertex) => (theme::MUTED, theme::MUTED),
        _ if is_highlighted => (theme::player(owner), colour.bold().underlined()),
        _ => (theme::player(owner), colour),
    };
    let shape = Span::styled(words::shape(owner), shape);
    let sign = match highlighting.attracting(vertex) {
        Some(player) => Span::styled(words::attracted_sign(player), theme::player(player).bold()),
        None => Span::styled(winner.map_or("", words::won_sign), colour),
    };
    if scale.size == VertexSize::Dot {
        return vec![shape, sign].into();
    }
    let text = Span::styled(clipped(&scale.label(document, vertex), width - 3).into_owned(), text);
    let centring = " ".repeat(if scale.has_value { (width - 3 - text.width()) / 2 } else { 0 });
    let mark = Span::styled(if highlighting.differs(vertex) { "≠" } else { " " }, theme::DIFFERENT);
    vec![centring.into(), mark, shape, text, sign].into()
}

/// What is known of a vertex's value: val(σ) is a lower bound, and val(τ) an upper one.
fn bounds(highlighting: &Highlighting, vertex: Vertex, width: usize) -> String {
    let snapshot = &highlighting.frame.snapshot;
    if !highlighting.layers.contains(Layers::WINNERS) {
        return String::new();
    }
    if let Some(value) = snapshot
        .deciding_evaluation(vertex)
        .and_then(|proof| proof.payoff(vertex))
        .as_deref()
        .map(decimal)
    {
        return clipped(&if value.starts_with('≈') { value } else { format!("= {value}") }, width)
            .into_owned();
    }
    let bound =
        |player: Player| snapshot.evaluation(player)?.payoff(vertex).as_deref().map(decimal);
    let both = bound(Player::Max)
        .zip(bound(Player::Min))
        .map(|(lower, upper)| format!("{lower} to {upper}"));
    let player = highlighting.evaluation.player();
    let one = || format!("{} {}", player.pick("≥", "≤"), bound(player).unwrap_or_default());
    clipped(&both.filter(|both| both.width() <= width).unwrap_or_else(one), width).into_owned()
}
