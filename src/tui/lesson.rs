//! The lesson that is open: the place in it, and its text below the view.

use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::{
    draw::{Canvas, slice, text::wrapped},
    keymap::Hint,
    session::StartOptions,
};
use crate::teach::lesson::{BUILT_IN_LESSONS, BuiltInLesson, Lesson};

/// Longer lines are hard to read.
const WIDEST_TEXT: usize = 100;

/// The open lesson, if there is one, and the way to those that are built in.
pub struct Lessons {
    pub open: Option<OpenLesson>,
    /// Only the command line knows how to read a screen's command.
    pub load: fn(&BuiltInLesson) -> OpenLesson,
}

impl Lessons {
    /// The open lesson, unless the user has left it to explore.
    pub(super) fn shown(&mut self) -> Option<&mut OpenLesson> {
        self.open.as_mut().filter(|lesson| lesson.is_shown)
    }

    pub(super) fn open_built_in(&mut self, lesson: &BuiltInLesson) {
        self.open = Some((self.load)(lesson));
    }
}

/// A lesson with what each of its screens opens.
pub struct OpenLesson {
    pub(super) lesson: Lesson,
    starts: Vec<StartOptions>,
    place: usize,
    pub(super) is_shown: bool,
    /// The lines of text that are scrolled away, and the most that can be.
    scrolled: usize,
    overflow: usize,
}

impl OpenLesson {
    /// `starts` has one entry for each screen.
    pub fn new(lesson: Lesson, starts: Vec<StartOptions>) -> Self {
        Self { lesson, starts, place: 0, is_shown: true, scrolled: 0, overflow: 0 }
    }

    /// What the present screen opens.
    pub fn start(&self) -> &StartOptions {
        &self.starts[self.place]
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.place + 1 == self.starts.len()
    }

    /// Goes to another screen, and gives whether there is one.
    pub(super) fn turn(&mut self, by: isize) -> bool {
        let place = self.place.checked_add_signed(by).filter(|&place| place < self.starts.len());
        self.place = place.unwrap_or(self.place);
        self.scrolled = 0;
        place.is_some()
    }

    pub(super) fn overflows(&self) -> bool {
        self.overflow > 0
    }

    pub(super) fn scroll_by(&mut self, lines: isize) {
        self.scrolled = self.scrolled.saturating_add_signed(lines).min(self.overflow);
    }

    fn lines(&self, place: usize, width: usize) -> Vec<Line<'static>> {
        wrapped(&self.lesson.screens[place].text, width.min(WIDEST_TEXT) - 2)
    }

    /// The rows that the text would like. Screens of one game and view agree, so their picture stays put.
    pub(super) fn rows(&self, width: usize) -> usize {
        let picture = |start: &StartOptions| (start.document.source().clone(), start.screen.view);
        let alike = self.starts.iter().positions(|start| picture(start) == picture(self.start()));
        alike.map(|place| self.lines(place, width).len()).max().unwrap_or_default()
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.inside(area);
        let lines = self.lines(self.place, inside.width.into());
        self.overflow = lines.len().saturating_sub(inside.height.into());
        self.scroll_by(0);
        let more = if self.scrolled < self.overflow { "↓ more · " } else { "" };
        let note = format!("{more}{} of {}", self.place + 1, self.starts.len());
        canvas.pane(area, self.lesson.screens[self.place].title.clone(), &note);
        canvas.put_lines(slice(inside, 1, usize::MAX), lines.into_iter().skip(self.scrolled));
    }

    pub(super) fn hints(&self) -> Vec<Hint> {
        let mut hints = Vec::new();
        hints.extend((!self.is_at_end()).then_some(("→", "go on")));
        hints.extend((self.place > 0).then_some(("←", "back")));
        hints.extend(self.overflows().then_some(("↑↓", "scroll")));
        if self.is_at_end() {
            let others = ["1", "2", "3"].into_iter().zip(&BUILT_IN_LESSONS);
            let others = others.filter(|(_, other)| !other.is_titled(&self.lesson.title));
            hints.extend(others.map(|(key, other)| (key, other.name)));
            hints.push(("Shift-Q", "quiz"));
        }
        let leaving = if self.start().activity.is_some() { "try it" } else { "explore" };
        hints.extend([("Esc", leaving), ("q", "quit")]);
        hints
    }
}
