//! The header, the present view's panes, the footer and any dialog.

use std::{any::TypeId, collections::HashMap};

use ratatui::{
    buffer::Buffer,
    layout::{Constraint, Layout, Position, Rect},
    style::Color,
    widgets::{Paragraph, Widget, Wrap},
};

use super::{
    action::{Action, View},
    activity::Activity,
    dialog::Dialog,
    draw::{Canvas, ClickTargets},
    footer, header,
    lesson::OpenLesson,
    pane::{Arena, Pane},
    session::Session,
    views::{self, PaneSlot, ViewSpace},
};
use crate::history::Status;

const LEAST_WIDTH: u16 = 80;
const LEAST_HEIGHT: u16 = 24;
/// From this height on, panes have whole borders rather than a line on top.
const ROOMY_HEIGHT: u16 = 32;

/// What has the keys and the top line.
pub enum Foreground<'a> {
    Explorer,
    Activity(&'a mut dyn Activity),
    Lesson(&'a mut OpenLesson),
}

/// The state of the display: the panes, the focus, the zoom and the click targets.
pub struct Screen {
    /// Each is made when a view first shows it, and keeps its state from view to view.
    panes: HashMap<TypeId, Box<dyn Pane>>,
    focus: usize,
    is_zoomed: bool,
    area: Rect,
    /// The rows of a lesson's text with its border, while one is shown.
    lesson_rows: Option<u16>,
    targets: ClickTargets,
    has_colour: bool,
}

impl Screen {
    pub fn new(has_colour: bool) -> Self {
        let (panes, area, targets) = Default::default();
        Self { panes, focus: 0, is_zoomed: false, area, lesson_rows: None, targets, has_colour }
    }

    /// Drops the state of all panes, as when another game opens.
    pub fn forget_panes(&mut self) {
        self.panes.clear();
    }

    /// Tells the panes of an edit, and drops those whose state does not survive it.
    pub fn keep_after_edit(&mut self) {
        self.panes.retain(|_, pane| pane.keep_after_edit());
    }

    /// Whether a pane waits for work on another thread.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.panes.values().any(|pane| pane.is_busy())
    }

    /// Ends the zoom, and gives whether there was one.
    pub fn unzoom(&mut self) -> bool {
        std::mem::take(&mut self.is_zoomed)
    }

    /// The actions of a click at `position`, in the order in which they were drawn.
    pub fn actions_at(&self, position: Position) -> Vec<Action> {
        let hit = self.targets.iter().filter(|(area, _)| area.contains(position));
        hit.map(|&(_, action)| action).collect()
    }

    pub fn toggle_zoom(&mut self) {
        self.is_zoomed = !self.is_zoomed;
    }

    pub fn set_view(&mut self, view: View, session: &mut Session) {
        self.focus = 0;
        self.is_zoomed = false;
        session.set_view(view);
    }

    pub fn set_focus(&mut self, place: usize, session: &Session) {
        self.focus = place.min(self.slots(session).len() - 1);
    }

    pub fn move_focus(&mut self, by: isize, session: &Session) {
        let count = self.slots(session).len();
        self.focus = (self.focus.min(count - 1) + count).saturating_add_signed(by) % count;
    }

    /// Offers the action to the focused pane, and gives whether that has taken it.
    pub fn offer_to_focus(&mut self, action: Action, session: &mut Session) -> bool {
        self.set_focus(self.focus, session);
        let slot = self.slots(session).swap_remove(self.focus);
        self.pane(&slot).act(action, session)
    }

    /// Offers the action to the panes on screen, and gives whether one has taken it.
    pub fn offer_to_panes(&mut self, action: Action, session: &mut Session) -> bool {
        if session.overlay.is_some() {
            return self.pane(&views::slot::<Arena>(self.area)).act(action, session);
        }
        let slots = self.slots(session);
        let mut visible = slots.iter().filter(|slot| !slot.area.is_empty());
        visible.any(|slot| self.pane(slot).act(action, session))
    }

    /// Notes the terminal's size, and lets the visible panes update before they are drawn.
    pub fn prepare(&mut self, session: &mut Session, lesson: Option<&OpenLesson>, area: Rect) {
        self.area = area;
        let Rect { width, height, .. } = self.whole();
        let (border_width, border_height) = if height >= ROOMY_HEIGHT { (4, 2) } else { (0, 1) };
        self.lesson_rows = lesson.map(|lesson| {
            let rows = lesson.rows((width - border_width).into()) + border_height;
            rows.min(usize::from(height / 2 - 1)) as u16
        });
        self.set_focus(self.focus, session);
        if session.scene().is_some() && session.overlay.is_none() && self.is_large_enough() {
            for slot in self.slots(session).iter().filter(|slot| !slot.area.is_empty()) {
                self.pane(slot).prepare(session);
            }
        }
    }

    /// Draws the whole screen. `doing` is the status of the job that is under way.
    pub fn draw(
        &mut self,
        session: &Session,
        doing: Option<String>,
        foreground: Foreground,
        dialog: Option<&mut Box<dyn Dialog>>,
        buffer: &mut Buffer,
    ) {
        self.targets.clear();
        if !self.is_large_enough() {
            let Rect { width: columns, height: rows, .. } = self.area;
            let message = format!(
                "The terminal is too small: symstrat needs {LEAST_WIDTH}×{LEAST_HEIGHT}, and has {columns}×{rows}. q quits."
            );
            return Paragraph::new(message).wrap(Wrap { trim: true }).render(self.area, buffer);
        }
        let mut targets = ClickTargets::new();
        let [top, body, text, bottom] = self.bands();
        let has_full_borders = self.area.height >= ROOMY_HEIGHT;
        let is_zoomed = self.is_zoomed;
        let mut canvas =
            Canvas { buffer, targets: &mut targets, has_full_borders, has_focus: false, is_zoomed };
        let hints = match foreground {
            Foreground::Explorer => {
                header::draw(&mut canvas, session, top);
                self.draw_view(&mut canvas, session, body);
                None
            }
            Foreground::Activity(activity) => {
                self.draw_activity(&mut canvas, session, activity, top.union(body));
                Some([activity.hints(), vec![("Esc", "leave"), ("q", "quit")]].concat())
            }
            Foreground::Lesson(lesson) => {
                header::draw_lesson_title(&mut canvas, session, &lesson.lesson.title, top);
                self.draw_view(&mut canvas, session, body);
                canvas.has_focus = true;
                lesson.draw(&mut canvas, text);
                Some(lesson.hints())
            }
        };
        footer::draw(&mut canvas, session, doing, hints, bottom);
        if let Some(dialog) = dialog {
            dialog.draw(&mut canvas, session, self.area);
        }
        self.targets = targets;
        if !self.has_colour {
            for cell in &mut buffer.content {
                cell.fg = Color::Reset;
                cell.bg = Color::Reset;
            }
        }
    }

    fn draw_view(&mut self, canvas: &mut Canvas, session: &Session, body: Rect) {
        let Some(scene) = session.scene() else {
            return draw_wait(canvas, session, body);
        };
        let slots = self.slots(session).into_iter().enumerate();
        for (place, slot) in slots.filter(|(_, slot)| !slot.area.is_empty()) {
            canvas.has_focus = place == self.focus && self.lesson_rows.is_none();
            canvas.click(slot.area, Action::Focus(place));
            self.pane(&slot).draw(canvas, session, scene, slot.area);
        }
    }

    /// Draws an activity, such as a match or a proof: its title, the arena, and its own pane below.
    fn draw_activity(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        activity: &mut dyn Activity,
        area: Rect,
    ) {
        let inside = canvas.inside(area);
        let wanted = activity.rows(inside.width.into()) + usize::from(area.height - inside.height);
        let rows = wanted.min(usize::from(area.height / 2).max(12)) as u16;
        let [title, picture, own] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(rows),
        ])
        .areas(area);
        header::draw_activity_title(canvas, session, &activity.title(session), title);
        match session.scene() {
            Some(scene) => {
                self.pane(&views::slot::<Arena>(picture)).draw(canvas, session, scene, picture);
            }
            None => draw_wait(canvas, session, picture),
        }
        canvas.has_focus = true;
        activity.draw(canvas, session, own);
    }

    pub fn is_large_enough(&self) -> bool {
        self.area.width >= LEAST_WIDTH && self.area.height >= LEAST_HEIGHT
    }

    /// The screen's area, made as large as the least size.
    fn whole(&self) -> Rect {
        self.area.union(Rect::new(0, 0, LEAST_WIDTH, LEAST_HEIGHT))
    }

    /// The areas of the header, the body, any lesson's text and the footer.
    fn bands(&self) -> [Rect; 4] {
        let (header, text) = self.lesson_rows.map_or((header::HEIGHT, 0), |rows| (1, rows));
        let body = self.whole().height - header - text - 1;
        Layout::vertical([header, body, text, 1].map(Constraint::Length)).areas(self.whole())
    }

    /// The present view's panes with their areas. A zoomed pane takes the whole body.
    fn slots(&self, session: &Session) -> Vec<PaneSlot> {
        let body = self.bands()[1];
        let focus = self.focus;
        let room = ViewSpace {
            body,
            has_full_borders: self.area.height >= ROOMY_HEIGHT,
            focus,
            is_in_lesson: self.lesson_rows.is_some(),
        };
        let mut slots = views::arrange(session, room);
        if self.is_zoomed {
            for slot in &mut slots {
                slot.area = Rect::ZERO;
            }
            let focus = focus.min(slots.len() - 1);
            slots[focus].area = body;
        }
        slots
    }

    /// The pane for a slot, which is made on first use.
    fn pane(&mut self, slot: &PaneSlot) -> &mut dyn Pane {
        &mut **self.panes.entry(slot.kind).or_insert_with(slot.make)
    }
}

/// Draws why there is no step to show yet.
fn draw_wait(canvas: &mut Canvas, session: &Session, area: Rect) {
    let failure = session.runs.iter().find_map(|run| match run.status() {
        Status::Failed(error) => Some(format!("{} cannot start: {error}.", run.plan.policy)),
        Status::Paused => {
            Some("Stopped before the first step was evaluated. End goes on.".to_owned())
        }
        _ => None,
    });
    let text = failure.unwrap_or_else(|| format!("Evaluating step {}…", session.step()));
    let middle = area.centered_vertically(Constraint::Length(3));
    Paragraph::new(text).centered().wrap(Wrap { trim: true }).render(middle, canvas.buffer);
}
