//! Finds the command of a lesson's screen, and splits it into words.

use std::{collections::BTreeMap, ops::RangeInclusive};

use pulldown_cmark::{Event, Tag, TagEnd};

use super::{
    LessonError,
    markdown::{Markdown, Piece},
};

pub struct Command {
    /// The words as a shell would split them, except that `sub\g.pg` keeps its backslash.
    pub words: Vec<String>,
    /// The words without such backslashes, if there are any. They are tried if `words` fail.
    pub shell_words: Option<Vec<String>>,
    pub lines: RangeInclusive<usize>,
}

/// A line that may hold a command.
struct Line<'a> {
    text: &'a str,
    /// False if it is indented like code, but Markdown takes it for more of the list or paragraph above.
    is_code: bool,
}

impl<'a> Line<'a> {
    fn is_plain_command(&self) -> bool {
        self.is_code && self.text.split_whitespace().next() == Some("symstrat")
    }

    /// The command without its prompt, if the line runs symstrat in any of the usual ways.
    fn command(&self) -> Option<&'a str> {
        let text = self.text.trim_start();
        let command = match text.split_once([' ', '\t']) {
            Some((prompt, rest)) if prompt.ends_with(['$', '%', '>']) => rest.trim_start(),
            _ => text,
        };
        let program = command.split_whitespace().next()?.rsplit(['/', '\\']).next()?;
        ["symstrat", "symstrat.exe"].contains(&program).then_some(command)
    }
}

/// Refuses a command that stands before the first screen.
pub fn refuse_any(markdown: &Markdown, preface: &[Piece]) -> Result<(), LessonError> {
    let cause = "this command is in no screen: begin one with ## above it";
    match candidates(markdown, preface).iter().find(|(_, text)| text.is_plain_command()) {
        Some((&line, _)) => Err(LessonError { line, cause }),
        None => Ok(()),
    }
}

/// The one command of a screen, whose pieces begin with its heading.
pub fn of_screen(markdown: &Markdown, pieces: &[Piece]) -> Result<Command, LessonError> {
    let lines = candidates(markdown, pieces);
    // Beside a plain command, a line such as `$ symstrat solve` is an example for the class.
    let has_plain = lines.values().any(Line::is_plain_command);
    let possible = lines.iter().filter(|(_, text)| !has_plain || text.is_plain_command());
    let mut commands = possible.filter_map(|(&line, text)| Some((line, text.command()?)));
    let Some((first, text)) = commands.next() else {
        let cause = if markdown.source[pieces[0].range.clone()].trim_end().contains('\n') {
            "the --- under this text makes it the heading of a screen, which has no command: add one, or an empty line above the ---"
        } else {
            "this screen has no command: it needs a line that starts with symstrat, fenced or indented by four spaces"
        };
        return Err(LessonError { line: pieces[0].line, cause });
    };
    let command = read(text, first, &lines)?;
    let cause = "a screen has one command: close any open fence, and begin the next screen with ##";
    match commands.find(|(line, _)| !command.lines.contains(line)) {
        Some((line, _)) => Err(LessonError { line, cause }),
        None => Ok(command),
    }
}

/// The lines of code and the indented lines of text, by their numbers.
fn candidates<'a>(markdown: &Markdown<'a>, pieces: &'a [Piece]) -> BTreeMap<usize, Line<'a>> {
    let mut lines = BTreeMap::new();
    let mut is_code = false;
    for piece in pieces {
        match &piece.event {
            Event::Start(Tag::CodeBlock(_)) => is_code = true,
            Event::End(TagEnd::CodeBlock) => is_code = false,
            Event::Text(code) if is_code => {
                lines.extend((piece.line..).zip(code.lines().map(|text| Line { text, is_code })));
            }
            Event::Text(_) => {
                let text = markdown.lines[piece.line - 1];
                if text.starts_with("    ") || text.starts_with('\t') {
                    lines.insert(piece.line, Line { text, is_code });
                }
            }
            _ => {}
        }
    }
    lines
}

/// Reads the command that begins with `text` in line `first`, and any lines that continue it.
fn read(text: &str, first: usize, lines: &BTreeMap<usize, Line>) -> Result<Command, LessonError> {
    let (mut text, mut last) = (text.to_owned(), first);
    // A backslash at the end of a comment continues nothing, and such a line can be split.
    while text.trim_end().ends_with('\\')
        && split(text.trim_end(), |_| false).is_none()
        && let Some(Line { text: next, .. }) = lines.get(&(last + 1))
    {
        text.truncate(text.trim_end().len() - 1);
        text.push_str(next.strip_prefix("> ").unwrap_or(next));
        last += 1;
    }
    let begins_name = |letter: char| letter.is_alphanumeric() || "._-".contains(letter);
    let cause = "the command has an open quote, or ends in \\";
    let words = split(&text, begins_name).ok_or(LessonError { line: first, cause })?;
    let shell_words = split(&text, |_| false).filter(|other| *other != words);
    Ok(Command { words, shell_words, lines: first..=last })
}

/// Splits as a shell does, except that the `#1` of `--vertex #1` is no comment, and that a
/// backslash stays before the letters that `keeps_backslash` accepts.
fn split(text: &str, keeps_backslash: fn(char) -> bool) -> Option<Vec<String>> {
    let mut escaped = String::new();
    let mut open_quote = None;
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let next = letters.peek().copied();
        match (letter, open_quote) {
            ('\\', None) if next.is_some_and(keeps_backslash) => escaped.push('\\'),
            ('\\', None | Some('"')) => {
                escaped.push(letter);
                escaped.extend(letters.next());
                continue;
            }
            ('#', None)
                if escaped.trim_end().ends_with("--vertex")
                    && next.is_some_and(|next| !next.is_whitespace()) =>
            {
                escaped.push('\\');
            }
            ('"' | '\'', None) => open_quote = Some(letter),
            (_, Some(quote)) if letter == quote => open_quote = None,
            _ => {}
        }
        escaped.push(letter);
    }
    shlex::split(&escaped)
}
