//! The glyphs and the colour of each kind of edge.

use ratatui::style::Style;

use super::{cell::Direction, router::RouteCell};
use crate::{
    present::{EdgeStyle, Stroke},
    tui::draw::theme,
};

/// A stroke's characters: horizontal, vertical, and the corners clockwise from the top left.
fn glyphs(stroke: Stroke) -> [&'static str; 6] {
    match stroke {
        Stroke::Switch => ["═", "║", "╔", "╗", "╝", "╚"],
        Stroke::Played => ["━", "┃", "┏", "┓", "┛", "┗"],
        Stroke::Counter => ["╌", "╎", "╭", "╮", "╯", "╰"],
        Stroke::Profitable => ["─", "│", "┌", "┐", "┘", "└"],
        Stroke::Plain => ["┈", "┊", "╭", "╮", "╯", "╰"],
    }
}

/// The character for a horizontal stretch of this stroke.
pub fn horizontal(stroke: Stroke) -> &'static str {
    glyphs(stroke)[0]
}

/// The line or corner character for one cell of a route.
pub fn glyph(stroke: Stroke, piece: RouteCell) -> &'static str {
    use Direction::{Down, Left, Right, Up};
    glyphs(stroke)[match (piece.entering, piece.leaving) {
        (Up, Right) | (Left, Down) => 2,
        (Right, Down) | (Up, Left) => 3,
        (Down, Left) | (Right, Up) => 4,
        (Left, Up) | (Down, Right) => 5,
        (direction, _) => usize::from(!direction.is_horizontal()),
    }]
}

/// The arrowhead that points in this direction.
pub fn head(direction: Direction) -> &'static str {
    ["▸", "▾", "◂", "▴"][direction as usize]
}

/// The terminal style of an edge, by its stroke and whether it is on the highlighted play.
pub fn style(edge_style: EdgeStyle, is_highlighted: bool) -> Style {
    match edge_style.stroke {
        Stroke::Switch => theme::SWITCH,
        _ if is_highlighted => theme::HIGHLIGHT,
        Stroke::Played | Stroke::Counter => theme::player(edge_style.owner),
        Stroke::Profitable => theme::PLAIN,
        Stroke::Plain => theme::MUTED,
    }
}
