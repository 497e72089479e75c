//! The cells that several tables share.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::Moment;
use crate::{
    game::{Objective, Player, Vertex},
    present::{Compared, Notation, ValueText, words},
    solver::Attraction,
    text::decimal,
    tui::{
        draw::{muted, theme},
        session::Session,
        setting::Phase,
    },
};

/// The width of the pointer and the shape before a name, each with a space.
pub const VERTEX_MARGIN: usize = 4;
const ARROW: &str = " → ";
pub const PAYOFF_WIDTH: usize = 10;

/// The width of a move with its switch, if a name has this width.
pub fn move_width(name_width: usize) -> usize {
    2 * name_width + ARROW.width()
}

/// The width of a value with this many members of C, or with all of them in a smaller game.
pub fn value_width(notation: &Notation, members: usize) -> usize {
    let (count, number) = (notation.game.vertex_count(), notation.number_width);
    if !notation.game.objective().is_parity() {
        return PAYOFF_WIDTH;
    }
    let around = "(, {}, 99)".len() + number - usize::from(count < 10);
    around + (members * (number + 2) + "…".width()).min((count - 1) * (number + 2))
}

/// The width of the column of potentials, which only a mean-payoff game has.
pub fn potential_width(notation: &Notation) -> usize {
    if notation.game.objective() == Objective::MeanPayoff { PAYOFF_WIDTH } else { 0 }
}

/// The title of a pane about the selected vertex, such as "d2, Max's, colour 7".
pub fn vertex_title(session: &Session) -> Line<'static> {
    let (document, vertex) = (session.document(), session.selected());
    let owner = document.player(document.game.owner(vertex));
    let inputs = document.inputs(vertex).map(|inputs| format!(", on the inputs {inputs}"));
    let inputs = inputs.filter(|own| own.width() <= 40).unwrap_or_default();
    let name = document.name(vertex);
    let digits = document.game.name(vertex).filter(|own| own.parse::<u64>().is_ok());
    let named = digits.filter(|own| format!("#{own}") != name).map(|own| format!(", named {own}"));
    let (kind, number) = (document.number_title(), document.number(vertex));
    let about = format!("{}, {owner}'s, {kind} {number}{inputs}", named.unwrap_or_default());
    vec![title(name), about.into()].into()
}

pub fn title(text: impl Into<String>) -> Span<'static> {
    Span::styled(text.into(), theme::STRONG)
}

/// The cell that names a vertex after its owner's shape, with a pointer if it is selected.
pub fn vertex(moment: Moment, vertex: Vertex, width: usize) -> Line<'static> {
    let is_selected = vertex == moment.session.selected();
    let (pointer, style) =
        if is_selected { ("▶ ", theme::SELECTED) } else { ("  ", theme::PLAIN) };
    let shape = shape(moment.game.owner(vertex));
    let name = moment.document.name_within(vertex, width.saturating_sub(VERTEX_MARGIN));
    vec![Span::styled(pointer, theme::KEY), shape, " ".into(), Span::styled(name, style)].into()
}

/// The sign of the player's vertices, in the player's colour.
pub fn shape(player: Player) -> Span<'static> {
    Span::styled(words::shape(player), theme::player(player))
}

/// A move, with the switch away from it if there is one.
pub fn moves(notation: &Notation, now: Vertex, next: Vertex, width: usize) -> Line<'static> {
    if now == next {
        return notation.name_within(now, width).into();
    }
    let room = width.saturating_sub(ARROW.width());
    let room_for_now = room.saturating_sub(notation.name(next).width()).max(room / 2);
    let now = notation.name_within(now, room_for_now);
    let next = notation.name_within(next, room.saturating_sub(now.width()));
    vec![now.into(), Span::styled(format!("{ARROW}{next}"), theme::SWITCH)].into()
}

/// The vertex's move with its switch. Where the run keeps no strategy for it, its best answer is muted.
pub fn plays(moment: Moment, vertex: Vertex, width: usize) -> Line<'static> {
    let Moment { session, document, frame, .. } = moment;
    let now = moment.owners_evaluation(vertex).successor(vertex);
    match frame.move_and_next(vertex) {
        Some((_, next)) if session.phase() == Phase::Switch => moves(document, now, next, width),
        None if !frame.snapshot.is_answer => muted(document.name_within(now, width)).into(),
        _ => document.name_within(now, width).into(),
    }
}

/// The vertex's value under the player's strategy.
pub fn value(moment: Moment, player: Player, vertex: Vertex, width: usize) -> Line<'static> {
    let value = Compared::alone(moment.frame.value(player, vertex));
    moment.document.compared(&value, width).to_string().into()
}

/// A value in `width` columns. Only if it `is_explained` does the member of C that decides stay in sight.
pub fn compared(moment: Moment, value: &Compared, is_explained: bool, width: usize) -> ValueText {
    let alone = Compared::alone(value.value.clone());
    moment.document.compared(if is_explained { value } else { &alone }, width)
}

/// A value with as little left out as `width` allows: it has the potential, and names shared colours' vertices.
pub fn whole_value(moment: Moment, player: Player, vertex: Vertex, width: usize) -> String {
    let potential = moment.frame.evaluation_for(player).potential(vertex);
    let potential = potential.map_or(String::new(), |own| format!(", potential {}", decimal(&own)));
    let room = width.saturating_sub(potential.width());
    words::exact_value(moment.document, moment.frame, player, vertex, room) + &potential
}

/// The attractor that has the vertex, once the phase has revealed that.
pub fn attraction(moment: Moment, vertex: Vertex) -> Option<Attraction> {
    moment.snapshot.attraction(vertex).filter(|_| moment.session.phase() >= Phase::Agree)
}
