//! The cells that several tables share.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Objective, Player, Vertex},
    history::Frame,
    present::{Compared, words},
    solver::Attraction,
    text::decimal,
    tui::{
        draw::{text, theme},
        session::{Scene, Session, letter},
        setting::Phase,
    },
};

/// The width of the pointer and the shape before a name, each with a space.
const VERTEX_MARGIN: usize = 4;
const ARROW: &str = " → ";

/// The width that a column of vertices needs.
pub fn vertex_width(session: &Session) -> usize {
    VERTEX_MARGIN + session.document().name_width.max(4)
}

/// The width that a column of moves needs, with room for a switch.
pub fn move_width(session: &Session) -> usize {
    2 * session.document().name_width + ARROW.chars().count()
}

/// The least width of a column of values: enough for `(c,{…44…},9)▲`, or for a short decimal.
pub fn least_value_width(session: &Session) -> usize {
    match session.document().game.objective() {
        Objective::Parity | Objective::MinParity => {
            // The longest id, as in `no #123456▲`, must fit too.
            let by_id =
                session.document().id_width(Vertex::at(session.document().game.vertex_count() - 1));
            (2 * session.document().number_width + 11).max(by_id + 4)
        }
        Objective::MeanPayoff => "pot. ≈-1234.567▲".chars().count(),
        Objective::Discounted => "≈-1234.567▲".chars().count(),
    }
}

/// The width of a column of values with room for all of C, which is short in a small game.
pub fn value_width(session: &Session) -> usize {
    let game = &session.document().game;
    let members = if game.objective().is_parity() { game.vertex_count() } else { 0 };
    least_value_width(session)
        + session.document().member_width.saturating_sub(session.document().number_width)
        + members * (session.document().member_width + 2)
}

/// A run's letter and the name of its plan, such as `A symmetric`.
pub fn run_name(session: &Session, run: usize) -> String {
    format!("{} {}", letter(run), words::plan_name(&session.runs()[run].plan))
}

/// The title of a pane about the shown run: `topic`, the run's name, and any λ.
/// A discounted game's values mean nothing without λ.
pub fn pane_title(session: &Session, topic: &str) -> Line<'static> {
    let run = Span::styled(run_name(session, session.shown()), theme::STRONG);
    let discount = session.document().discount().map(|discount| format!(" · {discount}"));
    vec![format!("{topic} · ").into(), run, discount.unwrap_or_default().into()].into()
}

/// A vertex's name after its owner's shape, highlighted if it is selected.
pub fn shaped(session: &Session, vertex: Vertex, width: usize) -> Line<'static> {
    let owner = session.document().game.owner(vertex);
    let style = if vertex == session.selected() { theme::SELECTED } else { theme::PLAIN };
    Line::from(vec![
        Span::styled(words::shape(owner), theme::player(owner)),
        " ".into(),
        Span::styled(session.document().name_within(vertex, width.saturating_sub(2)), style),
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
    let document = session.document();
    let owner = session.document().game.owner(vertex);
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
    let has_moved = session.scene().is_some_and(|scene| scene.earlier[run].is_some())
        && session.runs()[run].history().has_moved(vertex, frame.step());
    let style = if has_moved { theme::CHANGED } else { theme::PLAIN };
    if !is_switching {
        return Line::styled(document.name_within(now, width), style);
    }
    let room = width.saturating_sub(ARROW.chars().count());
    let now =
        document.name_within(now, room.saturating_sub(document.name(next).width()).max(room / 2));
    let next = document.name_within(next, room - now.width());
    vec![Span::styled(now, style), Span::styled(format!("{ARROW}{next}"), theme::SWITCH)].into()
}

/// The vertex's value in the shown run against that of the step before, if it has changed.
pub fn change(
    session: &Session,
    scene: &Scene,
    player: Player,
    vertex: Vertex,
) -> Option<Compared> {
    let run = session.shown();
    let (frame, earlier) = (&scene.frames[run], scene.earlier[run].as_ref()?);
    let is_revalued = session.run().history().is_revalued(player, vertex, frame.step());
    is_revalued.then(|| Compared::with_earlier(frame, earlier, player, vertex))
}

/// The sign that a value has risen or fallen, which warns of a loss for the player.
pub fn change_sign(change: &Compared, player: Player) -> Span<'static> {
    let is_loss = change.is_better_for(player) == Some(false);
    let style = if is_loss { theme::PROBLEM } else { theme::CHANGED };
    Span::styled(words::change_sign(change, player), style)
}

/// A value that has changed, with what decides that, and the sign for its direction.
pub fn changed_value(
    session: &Session,
    change: &Compared,
    player: Player,
    width: usize,
) -> Line<'static> {
    let sign = change_sign(change, player);
    let mut line =
        text::value(session.document().compared(change, width.saturating_sub(sign.width())));
    line.push_span(sign);
    line
}

/// "Max wins" or "Min wins", in the winner's colour.
pub fn wins(session: &Session, winner: Player) -> Line<'static> {
    Line::styled(format!("{} wins", session.document().player(winner)), theme::player(winner))
}

/// Who wins the vertex, or its value, once it is decided.
pub fn decided(session: &Session, frame: &Frame, vertex: Vertex) -> Line<'static> {
    match frame.snapshot.deciding_evaluation(vertex) {
        Some(proof) => match proof.winner(vertex) {
            Some(winner) => Line::styled(session.document().player(winner), theme::player(winner)),
            None => proof.payoff(vertex).as_deref().map(decimal).unwrap_or_default().into(),
        },
        None => match attraction(session, frame, vertex) {
            Some(Attraction { player, layer }) => {
                let text = format!("{} in {layer}", session.document().player(player));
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
    session.document().player(Player::Min).len()
}
