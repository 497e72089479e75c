//! The top of the screen says where we are and what happens: the game, the views, the step and a sentence.

use std::cmp::Ordering::{Equal, Greater, Less};

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::{
    action::Action,
    draw::{Canvas, muted, row_of, slice, theme},
    run_names::{needs_letters, run_name},
    session::{Change, Scene, Session, letter},
    setting::{Phase, View},
};
use crate::{
    history::Frame,
    present::words,
    text::{clipped, counted, grouped, size_of_game},
};

/// A sentence that names more switches than this only counts them.
const MOST_NAMED: usize = 8;

/// The Vertex view has sentences of its own, and Compare a track for each run.
pub fn height(session: &Session) -> u16 {
    match session.view() {
        View::Vertex => 2,
        View::Compare => 2 + session.runs().len() as u16,
        _ => 3,
    }
}

pub fn draw(canvas: &mut Canvas, session: &Session, area: Rect) {
    draw_title(canvas, session, row_of(area, 0));
    let is_compare = session.view() == View::Compare;
    let runs = if is_compare { (0..session.runs().len()).collect() } else { vec![session.shown()] };
    draw_tracks(canvas, session, &runs, area);
    let Some((scene, frame)) = session.scene().zip(session.frame()) else { return };
    let sentence = if is_compare {
        format!("The runs {}.", relation(session, scene)).into()
    } else {
        let (document, run) = (session.document(), session.run());
        let headline = words::headline(document, run, frame, scene.step(), session.phase());
        with_switches(session, frame, &headline)
    };
    canvas.put(slice(row_of(area, 1 + runs.len()), 1, usize::MAX), sentence);
}

/// Draws the game's name, as much about it as fits, and the views' tabs.
fn draw_title(canvas: &mut Canvas, session: &Session, area: Rect) {
    let tabs = View::ALL.map(|view| {
        let style = if view == session.view() { theme::SELECTED } else { theme::MUTED };
        (Span::styled(format!(" {} ", view.name()), style), Some(Action::SetView(view)))
    });
    let room = usize::from(area.width) - tabs.iter().map(|(tab, _)| tab.width()).sum::<usize>();
    let document = session.document();
    let mark = if document.is_unsaved() { " (unsaved)" } else { "" };
    let name = document.source().short_name();
    let name = format!(" {}{mark}", clipped(&name, room - 2 - mark.len()));
    let (objective, size) = (document.objective(), size_of_game(&document.game));
    // Parity is what a reader expects, so only another objective is worth a narrow screen's room.
    let unusual = Some(objective.clone()).filter(|own| own != "parity");
    let full = format!("{objective}, {size}");
    let purpose = document.purpose().map(|purpose| format!("{purpose} · {full}"));
    let forms = [purpose, Some(full), unusual, document.discount()];
    let about = forms.into_iter().flatten().find(|about| name.width() + about.width() + 3 < room);
    let about = muted(format!("  {}", about.unwrap_or_default()));
    canvas.put(slice(area, 0, room), vec![Span::styled(name, theme::STRONG), about]);
    canvas.put_buttons(slice(area, room, usize::MAX), tabs);
}

/// Draws a line for each run: its name, a track as long as the run, and the step.
fn draw_tracks(canvas: &mut Canvas, session: &Session, runs: &[usize], area: Rect) {
    let has_letters = runs.len() > 1 && needs_letters(session, area.width);
    let name = |run: usize| {
        if has_letters {
            format!("{} {}", letter(run), words::plan_name(&session.runs()[run].plan))
        } else {
            run_name(session, run)
        }
    };
    let left = runs.iter().map(|&run| name(run).width()).max().unwrap_or(0) + 3;
    let longest = runs.iter().map(|&run| session.runs()[run].last_step()).max().unwrap_or(0);
    let right = format!("  step {0} of {0} so far ", grouped(longest)).len()
        - if session.runs().are_over() { 5 } else { 0 };
    let room = usize::from(area.width).saturating_sub(left + right).max(1);
    for (row, &run) in (1..).zip(runs) {
        let line = row_of(area, row);
        let style =
            if runs.len() > 1 && run == session.shown() { theme::STRONG } else { theme::PLAIN };
        canvas.put(slice(line, 1, left), Span::styled(name(run), style));
        canvas.click(line, Change::ShowRun(run));
        canvas.click(slice(line, left + room, right), Action::AskStep);
        canvas.put_right(line, position(session, run));
        if session.is_stepping_by_phase() && run == session.shown() {
            canvas.put_buttons(slice(line, left, room), phases(session));
            continue;
        }
        let last = session.runs()[run].last_step();
        let length = if longest == 0 { 0 } else { ((room - 1) * last).div_ceil(longest) };
        let step = session.scene().map_or(0, |scene| scene.frames[run].step());
        let done = (length * step).div_ceil(last.max(1));
        let past = Span::styled("━".repeat(done) + "●", theme::KEY);
        let future = Span::styled("─".repeat(length - done), theme::FAINT);
        canvas.put(slice(line, left, room), vec![past, future]);
        for column in 0..=length {
            let step = column * last / length.max(1);
            canvas.click(slice(line, left + column, 1), Change::GoTo(step));
        }
    }
}

/// The four phases as buttons, with the present one marked.
fn phases(session: &Session) -> impl Iterator<Item = (Span<'static>, Option<Action>)> {
    Phase::ALL.into_iter().flat_map(|phase| {
        let name = if phase == session.phase() {
            Span::styled(format!("[{}]", phase.name()), theme::STRONG)
        } else {
            muted(phase.name())
        };
        let gap = muted(if phase == Phase::Evaluate { "" } else { " › " });
        [(gap, None), (name, Some(Change::SetPhase(phase).into()))]
    })
}

/// Where a run stands, such as "step 3 of 7".
fn position(session: &Session, run: usize) -> Line<'static> {
    let (own, frame) = (&session.runs()[run], session.scene().map(|scene| &scene.frames[run]));
    if frame.is_some_and(|frame| frame.snapshot.is_answer) {
        return Line::styled("the answer ", theme::STRONG);
    }
    let step = Span::styled(grouped(frame.map_or(0, |frame| frame.step())), theme::STRONG);
    let more = if own.is_unfinished() { " so far" } else { "" };
    vec!["step ".into(), step, format!(" of {}{more} ", grouped(own.last_step())).into()].into()
}

/// The sentence, with the switches that it names in their colour.
fn with_switches(session: &Session, frame: &Frame, mut sentence: &str) -> Line<'static> {
    let switches = frame.snapshot.switches().iter().take(MOST_NAMED);
    let named = switches.map(|&edge| session.document().edge(edge));
    let mut line = Line::default();
    for edge in named.sorted_by_key(|edge| sentence.find(edge)).collect_vec() {
        if let Some((before, after)) = sentence.split_once(&edge) {
            line.extend([before.to_owned().into(), Span::styled(edge, theme::SWITCH)]);
            sentence = after;
        }
    }
    line.push_span(sentence.to_owned());
    line
}

/// The words after "The runs": where the others part from the shown one, and how far apart they are now.
fn relation(session: &Session, scene: &Scene) -> String {
    let (runs, step) = (session.runs(), scene.step());
    let differing = session.differing().len();
    let vertices = counted(differing, "vertex", "vertices");
    let is_comparable = |&(a, b): &(usize, usize)| !runs[a].common_players(&runs[b]).is_empty();
    if !session.pairs().iter().any(is_comparable) {
        return "improve different players, so no move compares".to_owned();
    }
    let are_answers = scene.frames.iter().all(|frame| frame.snapshot.is_answer);
    match session.parting().map(|parting| (parting.cmp(&step), grouped(parting))) {
        _ if are_answers && differing == 0 => "reach the same answer".to_owned(),
        _ if are_answers => format!("reach the same result, by different moves at {vertices}"),
        None => "make the same moves at every step that they share".to_owned(),
        Some((Less, parting)) => format!("parted at step {parting}, and now differ at {vertices}"),
        _ if differing == 0 && session.phase() != Phase::Switch => "play alike so far".to_owned(),
        Some((Equal, _)) => format!("part here: they differ at {vertices}"),
        Some((Greater, parting)) => format!("move alike here, and part at step {parting}"),
    }
}

/// The top line during an activity: the game's name, and what is going on.
pub fn draw_activity_title(canvas: &mut Canvas, session: &Session, title: &str, area: Rect) {
    let name = session.document().source().short_name();
    let name = clipped(&name, usize::from(area.width).saturating_sub(title.width() + 4).max(8));
    canvas.put(area, vec![Span::styled(format!(" {name}  "), theme::STRONG), title.into()]);
}

/// The top line during a lesson: the game's name, the lesson's title and the step.
pub fn draw_lesson_title(canvas: &mut Canvas, session: &Session, title: &str, area: Rect) {
    let mut position = position(session, session.shown());
    let run = format!("{}, ", run_name(session, session.shown()));
    let name = session.document().source().short_name();
    if name.width() + title.width() + run.width() + position.width() + 5 <= area.width.into() {
        position.spans.insert(0, run.into());
    }
    let room = usize::from(area.width) - position.width() - 1;
    draw_activity_title(canvas, session, title, slice(area, 0, room));
    canvas.put_right(area, position);
}
