//! The cells that several tables share.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::words,
    solver::Attraction,
    tui::{
        action::Phase,
        draw::theme,
        session::{Session, letter},
    },
};

/// The width of the pointer and the shape before a name, each with a space.
const VERTEX_MARGIN: usize = 4;
const CHANGED: &str = "*";
const ARROW: &str = " → ";

/// The width that a column of vertices needs.
pub fn vertex_width(session: &Session) -> usize {
    VERTEX_MARGIN + session.document.name_width.max(4)
}

/// The width that a column of moves needs, with room for a switch.
pub fn move_width(session: &Session) -> usize {
    2 * session.document.name_width + ARROW.chars().count() + CHANGED.len()
}

/// The least width of a column of values: enough for `(c,{…},99)*`, or for a short decimal.
pub fn least_value_width(session: &Session) -> usize {
    if session.document.game.objective().is_parity() {
        session.document.number_width + 10
    } else {
        11
    }
}

/// The width of a column of values with room for all of C, which is short in a small game.
pub fn value_width(session: &Session) -> usize {
    let game = &session.document.game;
    let members = if game.objective().is_parity() { game.vertex_count() } else { 0 };
    least_value_width(session)
        + session.document.member_width.saturating_sub(session.document.number_width)
        + members * (session.document.member_width + 2)
}

/// A run's letter and the name of its plan, such as `A symmetric`.
pub fn run_name(session: &Session, run: usize) -> String {
    format!("{} {}", letter(run), words::plan_name(&session.runs[run].plan))
}

/// The title of a pane about the shown run: `topic`, the run's name, and any λ.
/// A discounted game's values mean nothing without λ.
pub fn pane_title(session: &Session, topic: &str) -> Line<'static> {
    let run = Span::styled(run_name(session, session.runs.shown), theme::STRONG);
    let discount = session.document.discount().map(|discount| format!(" · {discount}"));
    vec![format!("{topic} · ").into(), run, discount.unwrap_or_default().into()].into()
}

/// A run's name, on two lines if it is wider than `width`.
pub fn wrapped_run_name(session: &Session, run: usize, width: usize) -> Vec<Line<'static>> {
    let name = run_name(session, run);
    let lines = match name.find([':', '(']).filter(|_| name.len() > width) {
        Some(cut) => vec![name[..cut].to_owned(), format!("  {}", &name[cut..])],
        None => vec![name],
    };
    lines.into_iter().map(|line| Line::styled(line, theme::STRONG)).collect()
}

/// A vertex's name after its owner's shape, highlighted if it is selected.
pub fn shaped(session: &Session, vertex: Vertex, width: usize) -> Line<'static> {
    let owner = session.document.game.owner(vertex);
    let style = if vertex == session.selected() { theme::SELECTED } else { theme::PLAIN };
    Line::from(vec![
        Span::styled(words::shape(owner), theme::player(owner)),
        " ".into(),
        Span::styled(session.document.name_within(vertex, width.saturating_sub(2)), style),
    ])
}

/// The cell that names a vertex, with a pointer if it is selected.
pub fn vertex(session: &Session, vertex: Vertex, width: usize) -> Line<'static> {
    let mut line = shaped(session, vertex, width.saturating_sub(2));
    line.spans.insert(
        0,
        Span::styled(if vertex == session.selected() { "▶ " } else { "  " }, theme::KEY),
    );
    line
}

/// The cell with `≠` if two runs differ at a vertex, and else an empty one.
pub fn difference(differs: bool) -> Line<'static> {
    Line::styled(if differs { "≠" } else { "" }, theme::DIFFERENT)
}

/// The vertex's move with its switch, or the counter's move if the run does not improve its owner.
pub fn plays(
    session: &Session,
    run: usize,
    frame: &Frame,
    vertex: Vertex,
    width: usize,
) -> Line<'static> {
    let document = &session.document;
    let owner = session.document.game.owner(vertex);
    if frame.snapshot.is_answer {
        let edge = frame.snapshot.strategies().edge(vertex);
        let style = if frame.snapshot.role(edge).is_current {
            theme::player(owner).bold()
        } else {
            theme::MUTED
        };
        return Line::styled(document.name_within(edge.to, width), style);
    }
    let Some((now, next)) = frame.move_and_next(vertex) else {
        let answer = document
            .name_within(frame.evaluation_for(owner).successor(vertex), width.saturating_sub(3));
        return Line::styled(format!("{} {answer}", words::counter(owner)), theme::MUTED);
    };
    let is_switching = now != next && session.phase() == Phase::Switch;
    // Side by side, the only mark is that of a difference.
    let has_moved = is_fresh(session, frame)
        && !session.view.shows_all_runs()
        && session.runs[run].history().has_moved(vertex, frame.step());
    let room = width.saturating_sub(has_moved.into());
    if !is_switching {
        return marked(document.name_within(now, room), has_moved);
    }
    let room = room.saturating_sub(ARROW.chars().count());
    let now =
        document.name_within(now, room.saturating_sub(document.name(next).width()).max(room / 2));
    let next = document.name_within(next, room - now.width());
    let mut line = marked(now, has_moved);
    line.push_span(Span::styled(format!("{ARROW}{next}"), theme::SWITCH));
    line
}

/// The cell for a vertex's value under the player's strategy, with `*` if it has just changed.
pub fn value(
    session: &Session,
    run: usize,
    frame: &Frame,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> Line<'static> {
    let is_revalued = is_fresh(session, frame)
        && session.runs[run].history().is_revalued(player, vertex, frame.step());
    marked(
        words::value(
            &session.document,
            frame,
            player,
            vertex,
            width.saturating_sub(is_revalued.into()),
        ),
        is_revalued,
    )
}

/// Whether the frame's changes are those of the step on screen, and not of a run that ended earlier.
fn is_fresh(session: &Session, frame: &Frame) -> bool {
    session.scene().is_some_and(|scene| scene.step() == frame.step())
}

/// The text, followed by `*` if it has changed.
fn marked(text: String, has_changed: bool) -> Line<'static> {
    vec![text.into(), Span::styled(if has_changed { CHANGED } else { "" }, theme::CHANGED.bold())]
        .into()
}

/// "Max wins" or "Min wins", in the winner's colour.
pub fn wins(session: &Session, winner: Player) -> Line<'static> {
    Line::styled(format!("{} wins", session.document.player(winner)), theme::player(winner))
}

/// Who wins the vertex, or which valuation has its value, once it is decided.
pub fn decided(session: &Session, frame: &Frame, vertex: Vertex) -> Line<'static> {
    match frame
        .snapshot
        .deciding_evaluation(vertex)
        .map(|proof| (proof.winner(vertex), proof.player()))
    {
        Some((Some(winner), _)) => {
            Line::styled(session.document.player(winner), theme::player(winner))
        }
        Some((None, player)) => format!("val({})", words::strategy(player)).into(),
        None => match attraction(session, frame, vertex) {
            Some(Attraction { player, layer }) => {
                let text = format!("{} in {layer}", session.document.player(player));
                Line::styled(text, theme::player(player).italic())
            }
            None => Line::default(),
        },
    }
}

/// The attractor that has the vertex, once the phase has revealed that.
pub fn attraction(session: &Session, frame: &Frame, vertex: Vertex) -> Option<Attraction> {
    frame.snapshot.attraction(vertex).filter(|_| session.phase() >= Phase::Agree)
}

/// The width of the longer of the players' names.
pub fn player_width(session: &Session) -> usize {
    session.document.player(Player::Min).len()
}
