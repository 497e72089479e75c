//! How an edge's role shows: in its line, its colour, and the letters on it.

use ratatui::{
    style::Style,
    symbols::line,
    text::{Line, Span},
};

use crate::{game::Player, solver::Role, tui::draw::theme};

pub struct Stroke {
    pub lines: line::Set<'static>,
    pub style: Style,
    pub tags: Vec<&'static str>,
    /// Where edges cross, the one with more to say lies on top.
    pub prominence: u8,
}

impl Stroke {
    pub fn of(role: Role, owner: Player) -> Self {
        let dashed = line::Set { horizontal: "╌", vertical: "╎", ..line::ROUNDED };
        let (lines, style, prominence) = match role {
            _ if role.is_switch => (line::DOUBLE, theme::SWITCH, 4),
            _ if role.is_current => (line::THICK, theme::player(owner), 3),
            _ if role.is_counter => (dashed, theme::player(owner), 2),
            _ if role.is_profitable => (line::ROUNDED, theme::PLAIN, 1),
            _ => (line::ROUNDED, theme::MUTED, 0),
        };
        let tags = [(role.is_counter, "c"), (role.is_profitable, "+")];
        let tags = tags.into_iter().filter(|&(holds, _)| holds).map(|(_, tag)| tag).collect();
        Self { lines, style, tags, prominence }
    }

    /// A straight arrow to the right.
    pub fn arrow(&self, width: usize) -> Span<'static> {
        let line = |count| self.lines.horizontal.repeat(count);
        let length = width.saturating_sub(self.tags.len() + 1);
        Span::styled(
            format!("{}{}{}▶", line(length / 2), self.tags.concat(), line(length.div_ceil(2))),
            self.style,
        )
    }
}

pub fn legend() -> Line<'static> {
    let none = Role::default();
    let sample = |role, owner| Stroke::of(role, owner).arrow(4);
    let (current, counter) = (Role { is_current: true, ..none }, Role { is_counter: true, ..none });
    Line::from(vec![
        Span::styled("●", theme::player(Player::Max)),
        " Max ".into(),
        Span::styled("■", theme::player(Player::Min)),
        " Min  ".into(),
        sample(current, Player::Max),
        " σ ".into(),
        sample(current, Player::Min),
        " τ  ".into(),
        sample(counter, Player::Max),
        " counter σᶜ, τᶜ  ".into(),
        sample(Role { is_profitable: true, ..none }, Player::Max),
        " profitable  ".into(),
        sample(Role { is_switch: true, ..none }, Player::Max),
        " switch".into(),
    ])
}
