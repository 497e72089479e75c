//! The game, the views and the step; the phases and their numbers; and what just happened.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    action::Action,
    draw::{Canvas, row_of, slice, theme},
    session::{Change, Scene, Session, letter},
    setting::{Phase, View},
};
use crate::{
    history::{Frame, Status},
    present::{verdict, words},
    text::{clipped, counted, grouped, size_of_game},
};

pub const HEIGHT: u16 = 3;
/// The columns that the game and the tabs need, with spaces in the tabs and with whole names at all.
const ROOM_FOR_GAPS: usize = 78;
const ROOM_FOR_NAMES: usize = 60;

/// Draws the header's three lines: the title, the phases and a sentence on the step.
pub fn draw(canvas: &mut Canvas, session: &Session, area: Rect) {
    draw_title(canvas, session, row_of(area, 0));
    let Some((scene, frame)) = session.scene().zip(session.frame()) else {
        return;
    };
    let is_at_end = !session.view().shows_all_runs() || scene.step() > session.runs().last_step();
    let buttons = if let Some(answer_summary) = frame.answer_summary.as_ref().filter(|_| is_at_end)
    {
        let [result, _] = verdict(&frame.snapshot, answer_summary);
        vec![(Span::styled(format!(" The answer: {result}."), theme::KEY), None)]
    } else {
        phases(session).collect()
    };
    let taken = buttons.iter().map(|(span, _)| span.width()).sum::<usize>() + 2;
    canvas.put_buttons(row_of(area, 1), buttons);
    let room = slice(row_of(area, 1), taken, usize::from(area.width).saturating_sub(taken + 1));
    canvas.put_right(room, numbers(session, frame, room.width.into()));
    let sentence =
        words::sentence(session.document(), session.run(), frame, scene.step(), session.phase());
    let run = Span::styled(format!(" {}: ", letter(session.shown())), theme::STRONG);
    canvas.put(row_of(area, 2), vec![run, sentence.into()]);
}

/// The four phases as buttons, with the present one marked.
fn phases(session: &Session) -> impl Iterator<Item = (Span<'static>, Option<Action>)> {
    Phase::ALL.into_iter().flat_map(|phase| {
        let name = if phase == session.phase() {
            Span::styled(format!("[{}]", phase.name()), theme::KEY)
        } else {
            Span::styled(phase.name(), theme::MUTED)
        };
        let gap = Span::styled(if phase == Phase::Evaluate { " " } else { " › " }, theme::MUTED);
        [(gap, None), (name, Some(Change::SetPhase(phase).into()))]
    })
}

/// The step counter, such as "step 3 of 0–7": of the shown run, or of the longest in a view of all.
fn position(session: &Session) -> String {
    let (last, is_unfinished) = if session.view().shows_all_runs() {
        (session.runs().last_step(), !session.runs().are_over())
    } else {
        (session.run().last_step(), session.run().is_unfinished())
    };
    let step = session.scene().map_or(session.step(), Scene::step);
    let is_answer = session.frame().is_some_and(|frame| frame.snapshot.is_answer);
    if step > last && (is_answer || session.view().shows_all_runs()) {
        return "the answer ".to_owned();
    }
    let more = if is_unfinished { "+" } else { "" };
    format!("step {} of 0–{}{more} ", grouped(step.min(last)), grouped(last))
}

/// Draws the first line: the game's name and size, the views' tabs and the step counter.
fn draw_title(canvas: &mut Canvas, session: &Session, area: Rect) {
    let game = &session.document().game;
    // The tabs keep their place while the step's number grows.
    let step_width = format!("step {0} of 0-{0} ", grouped(session.runs().last_step())).len();
    let spare = usize::from(area.width).saturating_sub(step_width);
    let gap = if spare < ROOM_FOR_GAPS { "" } else { " " };
    let tabs = View::ALL.into_iter().zip(1..).flat_map(|(view, key)| {
        let (key_style, style) = if view == session.view() {
            (theme::SELECTED, theme::SELECTED)
        } else {
            (theme::KEY, theme::PLAIN)
        };
        let is_short = spare < ROOM_FOR_NAMES && view != session.view();
        let name = if is_short { &view.name()[..4] } else { view.name() };
        let spans = [
            " ".into(),
            Span::styled(format!("{key}{gap}"), key_style),
            Span::styled(name, style),
            gap.into(),
        ];
        spans.map(|span| (span, Some(Action::SetView(view))))
    });
    let tabs = tabs.collect_vec();
    let tabs_width: usize = tabs.iter().map(|(tab, _)| tab.width()).sum();
    let room = usize::from(area.width).saturating_sub(tabs_width + step_width + 1);
    let mark = if room < 22 { "*" } else { " (unsaved)" };
    let mark = if session.document().is_unsaved() { mark } else { "" };
    let name = session.document().source().short_name();
    let name = format!(" {}{mark}", clipped(&name, room.saturating_sub(1 + mark.len())));
    let objective = session.document().objective();
    let vertices = counted(game.vertex_count(), "vertex", "vertices");
    let about = [
        format!(" · {objective} · {}", size_of_game(game)),
        format!(" · {objective} · {vertices}"),
        format!(" · {objective}"),
    ];
    let name = Span::styled(name, theme::STRONG);
    let about = about
        .into_iter()
        .find(|about| name.width() + about.chars().count() < room)
        .unwrap_or_default();
    canvas.put(slice(area, 0, room), vec![name, Span::styled(about, theme::MUTED)]);
    canvas.put_buttons(slice(area, room, tabs_width), tabs);
    canvas.click(slice(area, room + tabs_width, usize::MAX), Action::AskStep);
    canvas.put_right(area, Line::styled(position(session), theme::STRONG));
}

/// The text beside the phases: work in progress, or else the sizes of Prof and the decided part.
fn numbers(session: &Session, frame: &Frame, width: usize) -> Line<'static> {
    let solving = session.runs().iter().position(|run| run.status() == Status::Recording);
    if let Some(run) = solving {
        let step = grouped(session.runs()[run].history().last_step().unwrap_or_default());
        return Line::styled(
            format!("solving {}: step {step} · Esc stops", letter(run)),
            theme::CHANGED,
        );
    } else if session.is_evaluating() {
        return Line::styled(
            format!("evaluating step {}…", grouped(session.step())),
            theme::CHANGED,
        );
    } else if session.next_step_at().is_some() {
        return Line::styled("playing · Space pauses · + - speed", theme::CHANGED);
    }
    if frame.snapshot.is_answer {
        let way = if session.step() > session.runs().last_step() {
            "← its last step".to_owned()
        } else {
            format!("{} ended at step {}", letter(session.shown()), grouped(frame.step()))
        };
        return Some(Line::styled(way, theme::MUTED))
            .filter(|way| way.width() <= width)
            .unwrap_or_default();
    }
    let revealed =
        frame.snapshot.evaluations().iter().filter(|_| session.phase() >= Phase::Profitable);
    let profitable = revealed
        .map(|own| {
            format!("Prof({}) {}", words::strategy(own.player()), grouped(own.profitable_count()))
        })
        .join(", ");
    let decided = grouped(session.run().history().counts_by_step()[frame.step()].decided as usize);
    let all = grouped(session.document().game.vertex_count());
    let gap = if profitable.is_empty() { "" } else { " · " };
    let forms = [
        format!("{profitable}{gap}decided {decided} of {all}"),
        format!("{profitable}{gap}decided {decided}"),
        profitable,
    ];
    forms.into_iter().map(Line::from).find(|line| line.width() <= width).unwrap_or_default()
}

/// The top line during an activity: the game's name, and what is going on.
pub fn draw_activity_title(canvas: &mut Canvas, session: &Session, title: &str, area: Rect) {
    let name = clipped(&session.document().source().short_name(), usize::from(area.width) / 3)
        .into_owned();
    canvas.put(
        area,
        vec![format!(" {name} · ").into(), Span::styled(title.to_owned(), theme::STRONG)],
    );
}

/// The top line during a lesson: the game's name, the lesson's title and the step.
pub fn draw_lesson_title(canvas: &mut Canvas, session: &Session, title: &str, area: Rect) {
    let position = Line::styled(position(session), theme::STRONG);
    let room = usize::from(area.width) - position.width() - 1;
    draw_activity_title(canvas, session, title, slice(area, 0, room));
    canvas.put_right(area, position);
}
