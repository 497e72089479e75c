//! The explorer's parts, and how they are brought up to date and drawn.

use std::path::PathBuf;

use ratatui::{buffer::Buffer, layout::Position};

use crate::game::Vertex;
use crate::tui::{
    activity::{self, Activity},
    dialog::{Closing, Dialog},
    edit::Recovery,
    jobs::Job,
    lesson::Lessons,
    screen::{Foreground, Screen},
    session::{FirstActivity, Session},
};

/// The whole explorer: its session, its screen, and any open dialog or running job.
#[expect(clippy::struct_excessive_bools, reason = "each is a request that waits by itself")]
pub struct App {
    pub session: Session,
    pub screen: Screen,
    pub job: Option<Job>,
    pub activity: Option<Box<dyn Activity>>,
    pub(super) vertex_before_activity: Option<Vertex>,
    /// Text that waits to be handed to the terminal's clipboard.
    pub for_clipboard: Option<String>,
    /// The commands that `c` has shown. They are printed at the end, as no clipboard is certain.
    pub shown_commands: Vec<String>,
    /// The command for the screen is to be shown once the game is saved.
    pub(super) is_saving_for_command: bool,
    pub lessons: Lessons,
    pub should_quit: bool,
    /// The user has asked to go back to the shell for a while.
    pub should_suspend: bool,
    pub(super) dialog: Option<Box<dyn Dialog>>,
    /// Where the mouse was last, with its button down.
    pub(super) last_mouse_position: Position,
    pub(super) recovery: Recovery,
    /// What the user has set out to do, while a question or a save comes first.
    pub(super) closing: Option<Closing>,
    /// The user has quit, and wants no copy of the unsaved changes.
    pub(super) is_given_up: bool,
}

impl App {
    /// Makes the explorer, which keeps copies of unsaved changes in `recovery_folder`.
    pub fn new(
        session: Session,
        lessons: Lessons,
        has_colour: bool,
        recovery_folder: Option<PathBuf>,
    ) -> Self {
        let mut app = Self {
            recovery: Recovery::new(recovery_folder, &session.wake),
            session,
            screen: Screen::new(has_colour),
            job: None,
            for_clipboard: None,
            shown_commands: Vec::new(),
            is_saving_for_command: false,
            lessons,
            activity: None,
            vertex_before_activity: None,
            should_quit: false,
            should_suspend: false,
            dialog: None,
            last_mouse_position: Position::ORIGIN,
            closing: None,
            is_given_up: false,
        };
        app.offer_recovery();
        app
    }

    #[cfg(test)]
    pub fn has_dialog(&self) -> bool {
        self.dialog.is_some()
    }

    /// Catches up with all that goes on in the background, and draws.
    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.collect_job();
        if let Err(error) = self.recovery.update_copy(&self.session.document) {
            self.session.say(format!("Save soon, as no copy of the changes can be kept: {error}."));
        }
        self.session.refresh();
        // A lesson's quiz or match starts once its text has been read.
        if self.lessons.shown().is_none() {
            self.start_first_activity();
        }
        self.offer_to_activity(|activity, session| activity.prepare(session));
        self.screen.prepare(&mut self.session, self.lessons.shown().as_deref(), buffer.area);
        let doing = self.job.as_ref().map(Job::status);
        let foreground = match (self.activity.as_deref_mut(), self.lessons.shown()) {
            (Some(activity), _) => Foreground::Activity(activity),
            (None, Some(lesson)) => Foreground::Lesson(lesson),
            (None, None) => Foreground::Explorer,
        };
        self.screen.draw(&self.session, doing, foreground, self.dialog.as_mut(), buffer);
    }

    /// Starts the activity that the command line has asked for, once its step is there.
    fn start_first_activity(&mut self) {
        let has_arrived = self.session.has_arrived();
        // The quiz hides the arena's marks at once, so that its step is never seen beforehand.
        let is_ready =
            |first: &mut FirstActivity| has_arrived || *first != FirstActivity::MatchAgainstStep;
        match self.session.first_activity.take_if(is_ready) {
            Some(FirstActivity::MatchAgainstAnswer) => {
                self.start_activity(activity::against_answer);
            }
            Some(FirstActivity::MatchAgainstStep) => self.start_activity(activity::against_shown),
            Some(FirstActivity::Quiz) => self.start_activity(activity::quiz),
            Some(FirstActivity::Stretch { stretch, start }) => {
                self.start_activity(|session| activity::stretch(session, stretch, start));
            }
            None => {}
        }
    }
}
