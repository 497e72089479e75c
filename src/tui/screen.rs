//! The header, the present view's panes, the footer and any dialog.

use std::{
    any::{Any, TypeId},
    collections::HashMap,
};

use ratatui::{
    buffer::Buffer,
    layout::{Constraint, Position, Rect},
    widgets::{Paragraph, Widget, Wrap},
};

use super::{
    action::Action,
    activity::Activity,
    background::{ById, Workers},
    dialog::Dialog,
    draw::{Canvas, ClickTargets, Palette, inside},
    footer, header,
    mode::{Foreground, Mode},
    overlay::Overlay,
    pane::{Arena, Moment, Pane, Room},
    session::Session,
    views::{self, PaneSlot, ViewSpace, stacked},
};
use crate::{history::Status, present::Notation};

const LEAST_WIDTH: u16 = 80;
const LEAST_HEIGHT: u16 = 24;

/// The state of the display: the panes, the focus, the zoom and the click targets.
#[derive(Default)]
pub struct Screen {
    /// Each is made when a view first shows it, and keeps its state from view to view.
    panes: HashMap<TypeId, Box<dyn Pane>>,
    /// The opening of a game and the version of it that the panes are for.
    game: Option<(ById<()>, ById<Notation>)>,
    focus: usize,
    is_zoomed: bool,
    area: Rect,
    /// The rows of a lesson's text with its border, while one is shown.
    lesson_rows: Option<u16>,
    /// The rows of a dialog that stands at the bottom, below the arena.
    docked_rows: Option<u16>,
    targets: ClickTargets,
    key_count: u64,
    pub palette: Palette,
}

impl Screen {
    pub fn area(&self) -> Rect {
        self.area
    }

    /// Notes that a key or a click has come.
    pub fn count_key(&mut self) {
        self.key_count += 1;
    }

    /// Ends the zoom, and gives whether there was one.
    pub fn unzoom(&mut self) -> bool {
        std::mem::take(&mut self.is_zoomed)
    }

    /// The actions of a click at `position`, in the order in which they were drawn.
    pub fn actions_at(&self, position: Position) -> Vec<Action> {
        let hit = self.targets.iter().filter(|(area, _)| area.contains(position));
        hit.map(|(_, action)| action.clone()).collect()
    }

    pub fn toggle_zoom(&mut self) {
        self.is_zoomed = !self.is_zoomed;
    }

    /// Gives the focus to the first pane, as when a view opens.
    pub fn reset_focus(&mut self) {
        self.focus = 0;
        self.is_zoomed = false;
    }

    pub fn set_focus(&mut self, place: usize, session: &Session) {
        self.focus = place.min(self.slots(session).len() - 1);
    }

    pub fn move_focus(&mut self, by: isize, session: &Session) {
        let count = self.slots(session).len();
        self.focus = (self.focus.min(count - 1) + count).saturating_add_signed(by) % count;
    }

    /// Passes the action through the panes that may have a use for it, and gives what is left of it.
    pub fn offer(&mut self, action: Action, session: &Session) -> Option<Action> {
        let slots = self.slots(session);
        if let Action::Rows(_) | Action::Pages(_) | Action::Enter = action {
            return self.pane(&slots[self.focus.min(slots.len() - 1)]).act(action, session);
        }
        let mut visible = slots.iter().filter(|slot| !slot.area.is_empty());
        visible.try_fold(action, |action, slot| self.pane(slot).act(action, session))
    }

    /// The arena, which activities draw on too.
    pub fn arena(&mut self) -> &mut Arena {
        let pane: &mut dyn Any = self.pane(&views::slot::<Arena>(Rect::ZERO));
        pane.downcast_mut().expect("a pane is kept under its own type")
    }

    /// Makes room for the dialog, if it stands below the arena.
    pub fn dock(&mut self, dialog: Option<&dyn Dialog>) {
        self.docked_rows = dialog.and_then(Dialog::docked_rows);
    }

    /// Lays out a screen of this size, and lets the visible panes ask for what they need.
    pub fn ask(&mut self, workers: &Workers, session: &Session, front: &Foreground, area: Rect) {
        self.follow_game(session);
        self.area = area;
        let whole = self.whole();
        self.lesson_rows = front.lesson().map(|lesson| {
            let rows = lesson.rows(inside(whole).width.into()) + 1;
            rows.min(usize::from(whole.height / 2 - 1)) as u16
        });
        self.set_focus(self.focus, session);
        let Some(scene) = session.scene().filter(|_| self.is_large_enough()) else { return };
        let moment = Moment::shown(session, scene);
        if let Some([_, area, _]) = self.docked_bands() {
            return self.arena().ask_for(workers, moment, None, area);
        }
        if let Foreground::Activity(activity) = front {
            let [_, area, _] = self.activity_bands(&**activity);
            return self.arena().ask_for(workers, moment, Some(activity.overlay()), area);
        }
        for slot in self.slots(session).iter().filter(|slot| !slot.area.is_empty()) {
            let room = Room { area: slot.area, is_zoomed: self.is_zoomed };
            self.pane(slot).ask(workers, session, scene, room);
        }
    }

    /// Drops the panes of another game. The arena stays through an edit, so that its window does.
    fn follow_game(&mut self, session: &Session) {
        let (opening, version) = (session.opening(), ById::of(&session.document().notation));
        match self.game.replace((opening.clone(), version.clone())) {
            Some(old) if old.0 == opening && old.1 == version => {}
            Some(old) if old.0 == opening => {
                self.panes.retain(|&kind, _| kind == TypeId::of::<Arena>());
            }
            _ => self.panes.clear(),
        }
    }

    /// Draws the whole screen. `doing` is the status of the job that is under way.
    pub fn draw(
        &mut self,
        session: &Session,
        mode: &mut Mode,
        doing: Option<&str>,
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
        let [top, body, text, bottom] = self.bands(session);
        let Self { is_zoomed, key_count, .. } = *self;
        let mut canvas =
            Canvas { buffer, targets: &mut targets, has_focus: false, is_zoomed, key_count };
        let hints = match mode.foreground() {
            _ if let Some([title, picture, _]) = self.docked_bands() => {
                header::draw_activity_title(&mut canvas, session, "", title);
                self.draw_arena(&mut canvas, session, None, picture);
                None
            }
            None | Some(Foreground::Views) => {
                header::draw(&mut canvas, session, top);
                self.draw_view(&mut canvas, session, body);
                None
            }
            Some(Foreground::Activity(activity)) => {
                let [title, picture, own] = self.activity_bands(&**activity);
                header::draw_activity_title(&mut canvas, session, &activity.title(session), title);
                self.draw_arena(&mut canvas, session, Some(activity.overlay()), picture);
                activity.draw(&mut canvas, session, own);
                Some([activity.hints(), vec![("Esc", "leave"), ("q", "quit")]].concat())
            }
            Some(Foreground::Lesson(lesson)) => {
                header::draw_lesson_title(&mut canvas, session, lesson.title(), top);
                self.draw_view(&mut canvas, session, body);
                lesson.draw(&mut canvas, text);
                Some(lesson.hints())
            }
        };
        footer::draw(&mut canvas, session, doing, hints, bottom);
        if let Some(dialog) = mode.dialog() {
            dialog.draw(&mut canvas, session, self.area);
        }
        self.targets = targets;
        self.palette.apply(buffer);
    }

    fn draw_view(&mut self, canvas: &mut Canvas, session: &Session, body: Rect) {
        let Some(scene) = session.scene() else { return draw_wait(canvas, session, body) };
        let slots = self.slots(session).into_iter().enumerate();
        for (place, slot) in slots.filter(|(_, slot)| !slot.area.is_empty()) {
            canvas.has_focus = place == self.focus && self.focus > 0;
            canvas.click(slot.area, Action::Focus(place));
            self.pane(&slot).draw(canvas, session, scene, slot.area);
        }
        canvas.has_focus = false;
    }

    fn draw_arena(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        overlay: Option<&Overlay>,
        area: Rect,
    ) {
        let Some(scene) = session.scene() else { return draw_wait(canvas, session, area) };
        self.arena().draw_run(canvas, Moment::shown(session, scene), overlay, area);
    }

    pub fn is_large_enough(&self) -> bool {
        self.area.width >= LEAST_WIDTH && self.area.height >= LEAST_HEIGHT
    }

    /// The screen's area, made as large as the least size.
    fn whole(&self) -> Rect {
        self.area.union(Rect::new(0, 0, LEAST_WIDTH, LEAST_HEIGHT))
    }

    /// The areas of the header, the body, any lesson's text and the footer.
    fn bands(&self, session: &Session) -> [Rect; 4] {
        let header = if self.lesson_rows.is_some() { 1 } else { header::height(session) };
        let (whole, text) = (self.whole(), self.lesson_rows.unwrap_or_default());
        stacked(whole, [header, whole.height - header - text - 1, text, 1])
    }

    /// The areas of the title, the arena and a dialog that stands below it, while there is one.
    fn docked_bands(&self) -> Option<[Rect; 3]> {
        let (rows, whole) = (self.docked_rows?, self.whole());
        Some(stacked(whole, [1, whole.height - 1 - rows, rows]))
    }

    /// The areas of an activity's title, of its arena and of its own pane.
    fn activity_bands(&self, activity: &dyn Activity) -> [Rect; 3] {
        let area = Rect { height: self.whole().height - 1, ..self.whole() };
        let wanted = activity.rows(inside(area).width.into()) + 1;
        let rows = wanted.min(usize::from(area.height / 2).max(12)) as u16;
        stacked(area, [1, area.height - 1 - rows, rows])
    }

    /// The present view's panes with their areas. A zoomed pane takes the whole body.
    fn slots(&self, session: &Session) -> Vec<PaneSlot> {
        let (body, focus) = (self.bands(session)[1], self.focus);
        let space = ViewSpace { body, focus, is_in_lesson: self.lesson_rows.is_some() };
        let mut slots = views::arrange(session, space);
        if self.is_zoomed {
            slots.iter_mut().for_each(|slot| slot.area = Rect::ZERO);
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
    let failure = session.runs().iter().find_map(|run| match run.status() {
        Status::Failed(error) => Some(format!("{} cannot start: {error}.", run.plan.policy)),
        Status::Paused => Some("Stopped before the first step was evaluated. End goes on.".into()),
        _ => None,
    });
    let text = failure.unwrap_or_else(|| format!("Evaluating step {}…", session.step()));
    let middle = area.centered_vertically(Constraint::Length(3));
    Paragraph::new(text).centered().wrap(Wrap { trim: true }).render(middle, canvas.buffer);
}
