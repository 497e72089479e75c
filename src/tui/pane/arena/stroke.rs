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
    let [horizontal, vertical, top_left, top_right, bottom_right, bottom_left] = glyphs(stroke);
    match (piece.entering, piece.leaving) {
        (Up, Right) | (Left, Down) => top_left,
        (Right, Down) | (Up, Left) => top_right,
        (Down, Left) | (Right, Up) => bottom_right,
        (Left, Up) | (Down, Right) => bottom_left,
        (direction, _) if direction.is_horizontal() => horizontal,
        _ => vertical,
    }
}

/// The arrowhead that points in this direction.
pub fn head(direction: Direction) -> &'static str {
    match direction {
        Direction::Right => "▸",
        Direction::Down => "▾",
        Direction::Left => "◂",
        Direction::Up => "▴",
    }
}

/// The terminal style of an edge, by its stroke and whether it is on the highlighted play.
pub fn style(edge_style: EdgeStyle, is_highlighted: bool) -> Style {
    match edge_style.stroke {
        Stroke::Switch => theme::SWITCH,
        _ if is_highlighted => theme::LIT,
        Stroke::Played | Stroke::Counter => theme::player(edge_style.owner),
        Stroke::Profitable => theme::PLAIN,
        Stroke::Plain => theme::FAINT,
    }
}
