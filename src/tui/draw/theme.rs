//! Styles by role. Each colour means one thing, and comes with a word or a sign that says the same.
//!
//! These colours are for a dark background. A new one needs a row in palette.rs.

use ratatui::style::{Color, Style};

use crate::game::Player;

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const MUTED: Style = Style::new().fg(Color::Indexed(246));
/// Lines that are no text: rules, and edges that nobody plays.
pub const FAINT: Style = Style::new().fg(Color::Indexed(242));
/// Only the cursor and the open view are in inverse.
pub const SELECTED: Style = Style::new().reversed().bold();
pub const SWITCH: Style = Style::new().fg(Color::Indexed(41)).bold();
/// The one number that decides the comparison at hand.
pub const DECIDING: Style = Style::new().fg(Color::Indexed(221)).bold().underlined();
pub const DIFFERENT: Style = Style::new().fg(Color::Indexed(213)).bold();
pub const KEY: Style = Style::new().fg(Color::Indexed(44));
/// A play that the user has asked to see.
pub const LIT: Style = Style::new().bold();
pub(super) const MAX: Style = Style::new().fg(Color::Indexed(39));
pub(super) const MIN: Style = Style::new().fg(Color::Indexed(210));

/// The player's colour: blue or red, as the paper draws σ and τ.
pub fn player(player: Player) -> Style {
    player.pick(MAX, MIN)
}
