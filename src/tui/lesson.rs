//! The lesson that is open: the place in it, and its text below the view.

use std::{path::PathBuf, sync::Arc};

use anyhow::Context;
use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::{
    document::Document,
    draw::{Canvas, Scroll, inside, text::wrapped},
    keymap::Hint,
    session::{FirstActivity, StartOptions},
    setting::View,
};
use crate::{
    format::{Source, read_file},
    teach::lesson::{BUILT_IN_LESSONS, BuiltInLesson, Command, Lesson},
    text::shown_path,
};

/// Longer lines are hard to read.
const WIDEST_TEXT: usize = 100;

/// Opens a built-in lesson on its first screen. Only the command line knows how to read its commands.
pub type OpenBuiltIn = fn(&BuiltInLesson) -> (OpenLesson, StartOptions);

/// Gives what a command opens. It may take over the document, if that has the command's game.
type OpenCommand =
    dyn Fn(&Command, Option<&Document>) -> anyhow::Result<StartOptions> + Send + Sync;

/// A lesson at one of its screens. It holds no game, so a screen shows its file as that is now.
#[derive(Clone)]
pub struct OpenLesson {
    lesson: Arc<Lesson>,
    /// A built-in lesson has none.
    file: Option<PathBuf>,
    open: Arc<OpenCommand>,
    outlines: Arc<[Outline]>,
    place: usize,
    pub(super) scroll: Scroll,
}

/// What is remembered of a screen's command.
struct Outline {
    picture: (Source, View),
    activity: Option<FirstActivity>,
}

impl OpenLesson {
    /// The lesson with what its first screen opens. Every screen is tried, so that a fault shows now.
    pub fn new(
        lesson: Lesson,
        file: Option<PathBuf>,
        open: impl Fn(&Command, Option<&Document>) -> anyhow::Result<StartOptions>
        + Send
        + Sync
        + 'static,
    ) -> anyhow::Result<(Self, StartOptions)> {
        Self::open_at(0, lesson, file, Arc::new(open))
    }

    fn open_at(
        place: usize,
        lesson: Lesson,
        file: Option<PathBuf>,
        open: Arc<OpenCommand>,
    ) -> anyhow::Result<(Self, StartOptions)> {
        let (mut outlines, mut latest, mut wanted) = (Vec::new(), None, None);
        for (number, screen) in lesson.screens.iter().enumerate() {
            let start = open(&screen.command, latest.as_ref())?;
            let picture = (start.document.source().clone(), start.screen.view);
            outlines.push(Outline { picture, activity: start.activity });
            latest = Some(start.document.clone());
            wanted = wanted.or((number == place).then_some(start));
        }
        let (lesson, outlines, scroll) = (lesson.into(), outlines.into(), Scroll::default());
        let start = wanted.expect("the lesson has a screen at this place");
        Ok((Self { lesson, file, open, outlines, place, scroll }, start))
    }

    /// The lesson as its file has it now, at the screen with the same title, or else the same number.
    pub(super) fn read_again(&self) -> anyhow::Result<(Self, StartOptions)> {
        let Some(file) = &self.file else { return Ok((self.clone(), self.start(None)?)) };
        let lesson = Lesson::parse(&read_file(file)?.text).with_context(|| shown_path(file))?;
        let title = &self.lesson.screens[self.place].title;
        let alike = lesson.screens.iter().positions(|screen| screen.title == *title);
        let place = alike.min_by_key(|place| place.abs_diff(self.place));
        let place = place.unwrap_or(self.place.min(lesson.screens.len() - 1));
        let fresh = Self::open_at(place, lesson, self.file.clone(), Arc::clone(&self.open));
        fresh.with_context(|| shown_path(file))
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        self.lesson.warnings.iter().map(|warning| format!("warning: {warning}")).collect()
    }

    /// What the present screen opens. Its game is read anew, unless `loaded` has it.
    pub(super) fn start(&self, loaded: Option<&Document>) -> anyhow::Result<StartOptions> {
        (self.open)(&self.lesson.screens[self.place].command, loaded)
    }

    pub(super) fn title(&self) -> &str {
        &self.lesson.title
    }

    /// The quiz or match that starts once the screen's text has been read.
    pub(super) fn activity(&self) -> Option<FirstActivity> {
        self.outlines[self.place].activity
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.place + 1 == self.outlines.len()
    }

    /// The lesson at another screen, if it has that one.
    pub(super) fn turned(&self, by: isize) -> Option<Self> {
        let place =
            self.place.checked_add_signed(by).filter(|&place| place < self.outlines.len())?;
        Some(Self { place, scroll: Scroll::default(), ..self.clone() })
    }

    fn lines(&self, place: usize, width: usize) -> Vec<Line<'static>> {
        wrapped(&self.lesson.screens[place].text, width.min(WIDEST_TEXT) - 1)
    }

    /// The rows that the text would like. Screens of one game and view agree, so their picture stays put.
    pub(super) fn rows(&self, width: usize) -> usize {
        let picture = &self.outlines[self.place].picture;
        let alike = self.outlines.iter().positions(|other| other.picture == *picture);
        alike.map(|place| self.lines(place, width).len()).max().unwrap_or_default()
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let inside = inside(area);
        let mut lines = self.lines(self.place, inside.width.into());
        let window = self.scroll.window(canvas, lines.len(), None, inside.height.into());
        let more = if window.end < lines.len() { "↓ more · " } else { "" };
        let note = format!("{more}{} of {}", self.place + 1, self.outlines.len());
        canvas.pane(area, self.lesson.screens[self.place].title.clone(), &note);
        canvas.put_lines(inside, lines.drain(window));
    }

    pub(super) fn hints(&self) -> Vec<Hint> {
        let mut hints = Vec::new();
        hints.extend((!self.is_at_end()).then_some(("→", "go on")));
        hints.extend((self.place > 0).then_some(("←", "back")));
        hints.extend(self.scroll.overflows().then_some(("↑↓", "scroll")));
        if self.is_at_end() {
            let others = ["1", "2", "3"].into_iter().zip(&BUILT_IN_LESSONS);
            let others = others.filter(|(_, other)| !other.is_titled(&self.lesson.title));
            hints.extend(others.map(|(key, other)| (key, other.name)));
            hints.push(("Shift-Q", "quiz"));
        }
        let leaving = if self.activity().is_some() { "try it" } else { "explore" };
        hints.extend([("Esc", leaving), ("q", "quit")]);
        hints
    }
}
