//! A lesson: Markdown in which each `##` begins a screen, with one command and some text.

mod command;
mod markdown;
mod plain;
mod text;

pub use command::Command;
use markdown::Markdown;
use pulldown_cmark::{Event, HeadingLevel, Tag};

/// A lesson from lessons/ that is compiled into the binary.
pub struct BuiltInLesson {
    pub name: &'static str,
    pub text: &'static str,
}

pub static BUILT_IN_LESSONS: [BuiltInLesson; 3] = [
    BuiltInLesson { name: "introduction", text: include_str!("../../../lessons/introduction.md") },
    BuiltInLesson { name: "correctness", text: include_str!("../../../lessons/correctness.md") },
    BuiltInLesson { name: "trap", text: include_str!("../../../lessons/trap.md") },
];

impl BuiltInLesson {
    pub fn is_titled(&self, title: &str) -> bool {
        self.text.lines().next().and_then(|line| line.strip_prefix("# ")) == Some(title)
    }
}

/// A title and at least one screen. All its text is safe to print.
#[derive(Default)]
pub struct Lesson {
    pub title: String,
    pub screens: Vec<LessonScreen>,
    /// What a terminal cannot show as its author meant it.
    pub warnings: Vec<LessonError>,
}

pub struct LessonScreen {
    pub title: String,
    /// A line for each paragraph, item of a list or row of a table.
    pub text: String,
    pub command: Command,
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct LessonError {
    line: usize,
    cause: &'static str,
}

impl Lesson {
    /// Reads a lesson. Any text before its first screen goes on that screen.
    pub fn parse(source: &str) -> Result<Self, LessonError> {
        let source = source.replace("\r\n", "\n").replace('\r', "\n");
        let markdown = Markdown::parse(&source);
        let mut sections =
            markdown.pieces.chunk_by(|_, next| !begins_screen(&next.event)).peekable();
        if let Some(preface) = sections.next_if(|pieces| !begins_screen(&pieces[0].event)) {
            command::refuse_any(&markdown, preface)?;
        }
        let mut screens = Vec::new();
        for pieces in sections {
            let command = command::of_screen(&markdown, pieces)?;
            screens.push(LessonScreen { title: String::new(), text: String::new(), command });
        }
        if screens.is_empty() {
            let cause = "the lesson has no screen: each begins with ##";
            return Err(LessonError { line: 1, cause });
        }
        Ok(text::filled_in(Self { screens, ..Self::default() }, &markdown))
    }
}

fn begins_screen(event: &Event) -> bool {
    matches!(event, Event::Start(Tag::Heading { level: HeadingLevel::H2, .. }))
}
