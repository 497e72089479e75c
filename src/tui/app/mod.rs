//! Turns each key and each result from another thread into an action, and carries that out.

mod activities;
mod dispatch;
mod input;
mod job_outputs;
mod leaving;
mod lessons;

use std::{path::PathBuf, time::Duration};

use ratatui::{buffer::Buffer, layout::Position};

use super::{
    background::Workers,
    draw::Palette,
    edit::Recovery,
    jobs::Job,
    lesson::{OpenBuiltIn, OpenLesson},
    mode::{Foreground, Mode},
    screen::Screen,
    session::{Change, Session, StartOptions},
};

/// What the explorer opens on.
pub struct Opening {
    pub start: StartOptions,
    /// The lesson whose first screen that is.
    pub lesson: Option<OpenLesson>,
    pub open_built_in: OpenBuiltIn,
}

/// What only the terminal can do.
pub enum TerminalRequest {
    Copy(String),
    Suspend,
}

/// The whole explorer.
pub struct App {
    session: Session,
    screen: Screen,
    mode: Mode,
    job: Option<Job>,
    workers: Workers,
    recovery: Recovery,
    /// The lesson that the user has left, at the screen to go back to.
    lesson_aside: Option<OpenLesson>,
    open_built_in: OpenBuiltIn,
    /// Where the mouse was last, with its button down.
    last_mouse_position: Position,
    /// Whether the screen has been drawn since the latest input.
    is_drawn: bool,
    pub requests: Vec<TerminalRequest>,
    shown_commands: Vec<String>,
}

impl App {
    /// Makes the explorer, which keeps copies of unsaved changes in `recovery_folder`.
    pub fn new(opening: Opening, workers: Workers, recovery_folder: Option<PathBuf>) -> Self {
        let Opening { start, lesson, open_built_in } = opening;
        let activity = start.activity.filter(|_| lesson.is_none());
        let mut app = Self {
            session: Session::new(start, &workers),
            screen: Screen::default(),
            mode: Mode::Plain(lesson.map_or(Foreground::Views, Foreground::Lesson)),
            job: None,
            workers,
            recovery: Recovery::new(recovery_folder),
            lesson_aside: None,
            open_built_in,
            last_mouse_position: Position::ORIGIN,
            is_drawn: true,
            requests: Vec::new(),
            shown_commands: Vec::new(),
        };
        app.start_first_activity(activity);
        app.offer_recovery();
        app
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn update(&mut self, change: Change) {
        self.session.update(change);
    }

    pub fn set_palette(&mut self, palette: Palette) {
        self.screen.palette = palette;
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.mode, Mode::Ended(_))
    }

    /// The commands that `c` has shown. They are printed at the end, as no clipboard is certain.
    pub fn shown_commands(&self) -> &[String] {
        &self.shown_commands
    }

    /// Takes up the results of other threads, asks for what the screen needs, and draws it.
    pub fn show(&mut self, buffer: &mut Buffer) {
        self.collect_job(Duration::ZERO);
        if let Err(error) = self.recovery.update_copy(&self.workers, self.session.document()) {
            self.say(format!("Save soon, as no copy of the changes can be kept: {error}."));
        }
        self.session.update(Change::CatchUp);
        self.let_activity_ask();
        self.screen.dock(self.mode.dialog().as_deref());
        if let Some(front) = self.mode.foreground() {
            self.screen.ask(&self.workers, &self.session, front, buffer.area);
        }
        let doing = self.job.as_ref().map(Job::status);
        self.screen.draw(&self.session, &mut self.mode, doing.as_deref(), buffer);
        self.is_drawn = true;
    }

    /// Shows a notice in the footer, until the next action.
    pub fn say(&mut self, notice: impl Into<String>) {
        self.session.update(Change::Say(notice.into()));
    }
}

#[cfg(test)]
impl App {
    pub fn mode(&mut self) -> &mut Mode {
        &mut self.mode
    }

    /// Forgets the focus and how far each pane is scrolled.
    pub fn reset_screen(&mut self) {
        self.screen = Screen::default();
    }
}
