//! Why the shown run takes as long as it does: its chain, folded, and the verdict of its neighbours.

use std::sync::Arc;

use ratatui::{layout::Rect, text::Span};
use unicode_width::UnicodeWidthStr;

use super::{Pane, Room, cells};
use crate::{
    experiment::neighbours::{self, Neighbour},
    history::Run,
    present::chain::{ChainEnd, ChainLine, ChainWord, Part, chain_sentences},
    solver::Scheme,
    text::counted,
    tui::{
        action::Action,
        background::{ById, Derived, Workers, on_one_thread},
        draw::{Canvas, Scroll, below, muted, slice, text::wrapped, theme},
        run_names::run_name,
        session::{ChainState, Change, Scene, Session},
    },
};

/// The width of `all = `.
const NAME_WIDTH: usize = 6;

/// The pane with the chain and the verdict.
#[derive(Default)]
pub struct Why {
    /// The runs that differ from the shown one in one thing, whose counts come one by one.
    neighbours: Derived<ById<Run>, Arc<[Neighbour]>>,
    /// Whether the user has asked what would make the run quicker.
    has_verdict: bool,
    /// The parts in the last drawing, each with the place in the chain at which it starts.
    parts: Vec<(Part, usize)>,
    /// The place in `parts` of the one that Enter chooses.
    cursor: usize,
    scroll: Scroll,
}

/// One row on screen of a chain's line.
#[derive(Default)]
struct Row<'a> {
    /// The line's name, on its first row.
    name: Option<&'a str>,
    /// Each word with its place among the parts that can be chosen.
    words: Vec<(&'a ChainWord, usize)>,
    /// The line's switches, on its last row.
    length: Option<usize>,
}

impl Pane for Why {
    fn ask(&mut self, workers: &Workers, session: &Session, _: &Scene, _: Room) {
        if !self.has_verdict {
            return self.neighbours.cancel();
        }
        let (game, plan) = (Arc::clone(&session.run().game), session.run().plan.clone());
        self.neighbours.ask(workers, ById::of(session.run()), move |context| {
            let all: Arc<[_]> = neighbours::of(&game, &plan).collect();
            context.report(Arc::clone(&all));
            let on_count = || context.wake();
            on_one_thread(|| neighbours::count_all(&game, &all, &context.cancellation, &on_count));
            all
        });
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let note = match (canvas.has_focus, self.has_verdict) {
            (true, _) => "↑↓ next part · Enter shows it · z all",
            (false, true) => "x hides the other runs",
            (false, false) => "x: what would be quicker?",
        };
        let area = canvas.pane(area, cells::title("Why so many steps"), note);
        let (document, run) = (session.document(), session.run());
        let mut chain = None;
        let sentences = match session.chain() {
            ChainState::Found(found) => {
                chain = found;
                &chain_sentences(document, run, found.map(Arc::as_ref), ChainEnd::LastSwitch)
            }
            ChainState::Waiting => "The chain follows once the run ends, or Esc stops it.",
            ChainState::Finding => "Following the causes back… Esc stops.",
            ChainState::Stopped => "The search for the chain was stopped. End goes on.",
        };
        let area = canvas.put_wrapped(area, sentences);
        let chain = chain.filter(|_| run.plan.policy.scheme != Scheme::Naive);
        let marked = chain.and_then(|own| own.place_of(scene.step()));
        let lines = chain.map(|own| own.lines(document, marked)).unwrap_or_default();
        let rows = rows(&lines, area.width.into());
        let name = run_name(session, session.shown());
        let neighbours = self.neighbours.get(&ById::of(run)).filter(|_| self.has_verdict);
        let verdict = neighbours.map(|all| neighbours::verdict(document, &name, run, all));
        let verdict = wrapped(&verdict.unwrap_or_default(), area.width.into());
        let room = usize::from(area.height).saturating_sub(verdict.len()).max(2).min(rows.len());
        self.draw_rows(canvas, &rows, Rect { height: (room as u16).min(area.height), ..area });
        canvas.put_lines(below(area, room), verdict);
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        if let Action::Fold = action {
            self.has_verdict = !self.has_verdict;
            return None;
        }
        let Some(last) = self.parts.len().checked_sub(1) else { return Some(action) };
        match action {
            Action::Enter => self.cursor = self.cursor.min(last),
            Action::ChoosePart(place) => self.cursor = place.min(last),
            _ if let Some(by) = self.scroll.rows_of(&action) => {
                self.cursor = self.cursor.saturating_add_signed(by).min(last);
                return None;
            }
            _ => return Some(action),
        }
        let ChainState::Found(Some(chain)) = session.chain() else { return None };
        Some(match self.parts[self.cursor] {
            (Part::Switch(_), start) => Change::VisitSwitch(chain.chain[start].0).into(),
            (Part::Stretch(number), start) => Action::ShowStretch(Arc::clone(chain), number, start),
        })
    }
}

impl Why {
    /// Draws the rows around the cursor, or without the focus those around the present step.
    fn draw_rows(&mut self, canvas: &mut Canvas, rows: &[Row], area: Rect) {
        let words = || rows.iter().flat_map(|row| &row.words);
        self.parts = words().filter_map(|(word, _)| word.part).collect();
        let present = words().find(|(word, _)| word.is_marked).map(|&(_, place)| place);
        if !canvas.has_focus {
            self.cursor = present.unwrap_or(self.parts.len());
        }
        self.cursor = self.cursor.min(self.parts.len().saturating_sub(1));
        let is_at_cursor =
            |&(word, place): &(&ChainWord, usize)| word.part.is_some() && place == self.cursor;
        let cursor_row = rows.iter().position(|row| row.words.iter().any(is_at_cursor));
        let window = self.scroll.window(canvas, rows.len(), cursor_row, area.height.into());
        let hidden = rows.len() - window.len();
        let last = window.end.saturating_sub(1);
        for (area, number) in area.rows().zip(window) {
            let row = &rows[number];
            let name = row.name.map(|name| format!("{name:3} = ")).unwrap_or_default();
            canvas.put(area, cells::title(name));
            let remark = match row.length {
                _ if number == last && hidden > 0 => counted(hidden, "more row", "more rows"),
                Some(length) => counted(length, "switch", "switches"),
                None => String::new(),
            };
            canvas.put_right(area, muted(remark));
            let has_focus = canvas.has_focus;
            let buttons = row.words.iter().flat_map(|own @ &(word, place)| {
                let style = match word.part {
                    None => theme::MUTED,
                    Some(_) if has_focus && is_at_cursor(own) => theme::SELECTED,
                    Some(_) if word.is_marked => theme::SWITCH.underlined(),
                    Some((Part::Stretch(_), _)) => theme::STRONG,
                    Some((Part::Switch(_), _)) => theme::PLAIN,
                };
                let action = word.part.map(|_| Action::ChoosePart(place));
                [(Span::styled(&word.text, style), action), (" ".into(), None)]
            });
            canvas.put_buttons(slice(area, NAME_WIDTH, area.width.into()), buttons);
        }
    }
}

/// Wraps the lines into rows, and leaves room for their lengths at the right.
fn rows(lines: &[ChainLine], width: usize) -> Vec<Row<'_>> {
    let longest = lines.last().map_or(0, |all| counted(all.length, "switch", "switches").len());
    let room = width.saturating_sub(NAME_WIDTH + longest);
    let mut rows = Vec::new();
    let mut place = 0;
    for line in lines {
        let mut row = Row { name: Some(&line.name), ..Row::default() };
        let mut used = 0;
        for word in &line.words {
            if used > 0 && used + word.text.width() >= room {
                rows.push(std::mem::take(&mut row));
                used = 0;
            }
            used += word.text.width() + 1;
            row.words.push((word, place));
            place += usize::from(word.part.is_some());
        }
        rows.push(Row { length: Some(line.length), ..row });
    }
    rows
}
