//! Styles by role. The colours are mid-tones, which read on dark and on light backgrounds, and
//! each comes with a sign that says the same.

use ratatui::style::{Color, Style};

use crate::game::Player;

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const MUTED: Style = Style::new().fg(Color::Indexed(244));
pub const SELECTED: Style = Style::new().reversed().bold();
pub const SWITCH: Style = Style::new().fg(Color::Indexed(34)).bold();
pub const CHANGED: Style = Style::new().fg(Color::Indexed(166));
/// The part of a value that decides a comparison.
pub const DECIDING: Style = CHANGED.bold().reversed();
pub const DIFFERENT: Style = Style::new().fg(Color::Indexed(165)).bold();
pub const KEY: Style = Style::new().fg(Color::Indexed(31)).bold();
/// The highlight of the selected vertex's play.
pub const HIGHLIGHT: Style = Style::new().fg(Color::Indexed(172)).bold();
pub const PROBLEM: Style = Style::new().fg(Color::Indexed(196)).bold();

/// The player's colour: blue or red, as the paper draws σ and τ.
pub fn player(player: Player) -> Style {
    Style::new().fg(Color::Indexed(player.pick(33, 167)))
}

/// The filled style of a vertex that the player has won.
pub fn won(player: Player) -> Style {
    Style::new().fg(Color::Indexed(231)).bg(Color::Indexed(player.pick(26, 124)))
}

/// Whether colours may be used, which a non-empty `NO_COLOR` forbids.
pub fn wants_colour() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
