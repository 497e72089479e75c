//! The cells that several tables share.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Objective, Player, Vertex},
    history::Frame,
    present::{Compared, words},
    solver::Attraction,
    text::{counted, decimal},
    tui::{draw::theme, session::Session, setting::Phase},
};

/// The width of the pointer and the shape before a name, each with a space.
pub const VERTEX_MARGIN: usize = 4;
const ARROW: &str = " → ";
const PAYOFF_WIDTH: usize = 10;

/// The width of a move with its switch, if a name has this width.
pub fn move_width(name_width: usize) -> usize {
    2 * name_width + ARROW.width()
}

/// The width of a value with this many members of C, or with all of them in a smaller game.
pub fn value_width(session: &Session, members: usize) -> usize {
    let document = session.document();
    let (count, number) = (document.game.vertex_count(), document.number_width);
    if !document.game.objective().is_parity() {
        return PAYOFF_WIDTH;
    }
    let around = "(, {}, 99)".len() + number - usize::from(count < 10);
    around + (members * (number + 2) + "…".width()).min((count - 1) * (number + 2))
}

/// The width of the column of potentials, which only a mean-payoff game has.
pub fn potential_width(session: &Session) -> usize {
    if session.document().game.objective() == Objective::MeanPayoff { PAYOFF_WIDTH } else { 0 }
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
    let (title, number) = (document.number_title(), document.number(vertex));
    let about = format!("{}, {owner}'s, {title} {number}{inputs}", named.unwrap_or_default());
    vec![Span::styled(name, theme::STRONG), about.into()].into()
}

pub fn title(text: impl Into<String>) -> Span<'static> {
    Span::styled(text.into(), theme::STRONG)
}

pub fn muted(text: impl Into<String>) -> Line<'static> {
    Line::styled(text.into(), theme::MUTED)
}

/// The cell that names a vertex after its owner's shape, with a pointer if it is selected.
pub fn vertex(session: &Session, vertex: Vertex, width: usize) -> Line<'static> {
    let owner = session.document().game.owner(vertex);
    let (pointer, style) =
        if vertex == session.selected() { ("▶ ", theme::SELECTED) } else { ("  ", theme::PLAIN) };
    Line::from(vec![
        Span::styled(pointer, theme::KEY),
        Span::styled(words::shape(owner), theme::player(owner)),
        " ".into(),
        Span::styled(
            session.document().name_within(vertex, width.saturating_sub(VERTEX_MARGIN)),
            style,
        ),
    ])
}

/// A move, with the switch away from it if there is one.
pub fn moves(session: &Session, now: Vertex, next: Vertex, width: usize) -> Line<'static> {
    let document = session.document();
    if now == next {
        return document.name_within(now, width).into();
    }
    let room = width.saturating_sub(ARROW.width());
    let now =
        document.name_within(now, room.saturating_sub(document.name(next).width()).max(room / 2));
    let next = document.name_within(next, room.saturating_sub(now.width()));
    vec![now.into(), Span::styled(format!("{ARROW}{next}"), theme::SWITCH)].into()
}

/// The vertex's move with its switch. Where the run keeps no strategy for it, its best answer is muted.
pub fn plays(session: &Session, frame: &Frame, vertex: Vertex, width: usize) -> Line<'static> {
    let now = frame.evaluation_for(session.document().game.owner(vertex)).successor(vertex);
    match frame.move_and_next(vertex) {
        Some((_, next)) if session.phase() == Phase::Switch => moves(session, now, next, width),
        None if !frame.snapshot.is_answer => muted(session.document().name_within(now, width)),
        _ => moves(session, now, now, width),
    }
}

/// The vertex's value under the player's strategy, if the frame has one.
pub fn value(
    session: &Session,
    frame: &Frame,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> Line<'static> {
    let written = |_| {
        session
            .document()
            .compared(&Compared::alone(frame.value(player, vertex)), width)
            .to_string()
    };
    frame.snapshot.evaluation(player).map(written).unwrap_or_default().into()
}

/// Who wins the vertex or what it is worth, once that is decided, or else whose attractor has it.
pub fn decided(session: &Session, frame: &Frame, vertex: Vertex) -> Line<'static> {
    let who = |player| session.document().player(player);
    match (frame.snapshot.deciding_evaluation(vertex), attraction(session, frame, vertex)) {
        (Some(proof), _) => match proof.winner(vertex) {
            Some(winner) => Line::styled(format!("{} wins", who(winner)), theme::player(winner)),
            None => format!(
                "worth {}",
                proof.payoff(vertex).as_deref().map(decimal).unwrap_or_default()
            )
            .into(),
        },
        (None, Some(Attraction { player, layer })) => {
            let moves = counted(layer as usize, "move", "moves");
            Line::styled(format!("{} in {moves}", who(player)), theme::player(player))
        }
        (None, None) => Line::default(),
    }
}

/// The width of the cells of [`decided`].
pub fn decided_width(session: &Session, frame: &Frame) -> usize {
    let name = session.document().player(Player::Min).len();
    match frame.snapshot.attractors() {
        _ if !session.document().game.objective().is_parity() => "worth ".len() + PAYOFF_WIDTH,
        Some(_) => name + " in 99 moves".len(),
        None => name + " wins".len(),
    }
}

/// The attractor that has the vertex, once the phase has revealed that.
pub fn attraction(session: &Session, frame: &Frame, vertex: Vertex) -> Option<Attraction> {
    frame.snapshot.attraction(vertex).filter(|_| session.phase() >= Phase::Agree)
}

/// A value with as little left out as `width` allows: it has the potential, and names shared colours' vertices.
pub fn whole_value(
    session: &Session,
    frame: &Frame,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> String {
    let (document, evaluation) = (session.document(), frame.evaluation_for(player));
    match (evaluation.payoff(vertex), evaluation.potential(vertex)) {
        (Some(_), potential) => {
            let potential = potential.map(|own| format!(", potential {}", decimal(&own)));
            let potential = potential.unwrap_or_default();
            let room = width.saturating_sub(potential.width());
            words::exact_value(document, frame, player, vertex, room) + &potential
        }
        (None, _) => document.value(&frame.value(player, vertex), width),
    }
}
