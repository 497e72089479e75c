//! A lesson: Markdown in which each `##` begins a screen, with one command and some text.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

use crate::text::printable;

/// A lesson from lessons/ that is compiled into the binary.
pub struct BuiltInLesson {
    pub name: &'static str,
    pub text: &'static str,
}

pub static BUILT_IN_LESSONS: [BuiltInLesson; 3] = [
    BuiltInLesson { name: "introduction", text: include_str!("../../lessons/introduction.md") },
    BuiltInLesson { name: "correctness", text: include_str!("../../lessons/correctness.md") },
    BuiltInLesson { name: "trap", text: include_str!("../../lessons/trap.md") },
];

impl BuiltInLesson {
    pub fn is_titled(&self, title: &str) -> bool {
        self.text.lines().next().and_then(|line| line.strip_prefix("# ")) == Some(title)
    }
}

/// A title and at least one screen. All its text is safe to print.
pub struct Lesson {
    pub title: String,
    pub screens: Vec<LessonScreen>,
}

pub struct LessonScreen {
    pub title: String,
    /// A line for each paragraph or item of a list.
    pub text: String,
    pub command: Command,
}

/// A screen's command, split as a shell would split it.
pub struct Command {
    pub words: Vec<String>,
    pub line: usize,
}

/// What is wrong with a lesson, and where.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct LessonError {
    line: usize,
    cause: &'static str,
}

/// What stands from one heading to the next.
#[derive(Default)]
struct Section {
    line: usize,
    title: String,
    text: String,
    command: Option<Command>,
}

impl Section {
    /// Takes a line of a block of code, which is the command or else more text.
    fn take_code(&mut self, code: &str, line: usize) -> Result<(), LessonError> {
        let fault = |cause| LessonError { line, cause };
        if code.split_whitespace().next() != Some("symstrat") {
            self.text.extend([code, "\n"]);
            return Ok(());
        } else if self.command.is_some() {
            return Err(fault(
                "a screen has one command: close any open fence, and begin the next screen with ##",
            ));
        }
        let words =
            shlex::split(code).ok_or(fault("the command has an open quote, or ends in \\"))?;
        self.command = Some(Command { words, line });
        Ok(())
    }

    fn into_screen(self) -> Result<LessonScreen, LessonError> {
        let cause = "this screen has no command: it needs a line that starts with symstrat, fenced or indented by four spaces after an empty line";
        let command = self.command.ok_or(LessonError { line: self.line, cause })?;
        Ok(LessonScreen { title: safe(&self.title), text: safe(&self.text), command })
    }
}

impl Lesson {
    /// Reads a lesson. Any text before its first screen goes on that screen.
    pub fn parse(markdown: &str) -> Result<Self, LessonError> {
        let (preface, mut sections) =
            sections(&markdown.replace("\r\n", "\n").replace('\r', "\n"))?;
        if let Some(command) = preface.command {
            return Err(LessonError {
                line: command.line,
                cause: "this command is in no screen: begin one with ## above it",
            });
        }
        let no_screen =
            LessonError { line: 1, cause: "the lesson has no screen: each begins with ##" };
        sections.first_mut().ok_or(no_screen)?.text.insert_str(0, &preface.text);
        let screens = sections.into_iter().map(Section::into_screen).collect::<Result<_, _>>()?;
        let title = if preface.title.is_empty() { "A lesson" } else { &preface.title };
        Ok(Self { title: safe(title), screens })
    }
}

/// What stands before the first `##`, and the sections from there on.
fn sections(markdown: &str) -> Result<(Section, Vec<Section>), LessonError> {
    let line_ends: Vec<usize> = markdown.match_indices('\n').map(|(offset, _)| offset).collect();
    let (mut preface, mut sections) = (Section::default(), Vec::new());
    let (mut is_title, mut is_code) = (false, false);
    // The next number of each open list, if it is numbered.
    let mut lists: Vec<Option<u64>> = Vec::new();
    for (event, range) in Parser::new(markdown).into_offset_iter() {
        let line = line_ends.partition_point(|&end| end < range.start) + 1;
        if let Event::Start(Tag::Heading { level, .. }) = event {
            let is_first = sections.is_empty() && preface.title.is_empty();
            is_title = level == HeadingLevel::H2 || (level == HeadingLevel::H1 && is_first);
            sections.extend(
                (level == HeadingLevel::H2).then(|| Section { line, ..Section::default() }),
            );
        }
        let section = sections.last_mut().unwrap_or(&mut preface);
        let text = if is_title { &mut section.title } else { &mut section.text };
        match event {
            Event::Start(Tag::CodeBlock(_)) => is_code = true,
            Event::End(TagEnd::CodeBlock) => is_code = false,
            Event::Text(code) if is_code => {
                for (code, line) in code.lines().zip(line..) {
                    section.take_code(code, line)?;
                }
            }
            // A value such as `(3, ∅, 0)` stays on one line.
            Event::Code(words) => text.push_str(&words.replace(' ', "\u{a0}")),
            Event::Text(words) | Event::Html(words) | Event::InlineHtml(words) => {
                text.push_str(&words);
            }
            Event::Start(Tag::List(first)) => lists.push(first),
            Event::End(TagEnd::List(_)) => drop(lists.pop()),
            Event::Start(Tag::Item) => match lists.last_mut() {
                Some(Some(number)) => {
                    text.extend([format!("\n{number}. ")]);
                    *number += 1;
                }
                _ => text.push_str("\n• "),
            },
            Event::SoftBreak => text.push(' '),
            Event::End(TagEnd::Heading(_)) if is_title => is_title = false,
            Event::HardBreak
            | Event::End(TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item) => text.push('\n'),
            _ => {}
        }
    }
    Ok((preface, sections))
}

/// The text without its empty lines, and with nothing that a terminal would obey.
fn safe(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    lines
        .map(|line| printable(&line.replace('\t', " ")).into_owned())
        .collect::<Vec<_>>()
        .join("\n")
}
