//! The comments of a game's file, so that saving the game keeps them where they belong.

use std::{
    collections::{BTreeMap, HashMap},
    fmt::Display,
    io::{self, Write},
};

use itertools::Itertools;

use super::{game_format::GameFormat, whole::parse_whole};
use crate::{
    game::{EdgeIds, Game},
    text::{label, printable},
};

/// The statement that a comment stands above or beside, named by vertex ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    Heading,
    Start,
    Vertex(u64),
    Edge(EdgeIds),
    End,
}

/// A comment from a game's file, with the statement that it belongs to.
#[derive(Clone, Debug)]
pub struct Comment {
    anchor: Anchor,
    is_beside: bool,
    /// The comment's text, with its `#`, `%` or `//`.
    text: String,
}

impl Comment {
    /// A `//` comment that stands above the file's header.
    pub fn heading(sentence: &str) -> Self {
        Self { anchor: Anchor::Heading, is_beside: false, text: format!("// {sentence}") }
    }

    /// The sentence from which [`Self::heading`] would make this comment.
    pub(super) fn heading_sentence(&self) -> Option<&str> {
        self.text.strip_prefix("// ").filter(|_| self.anchor == Anchor::Heading)
    }

    /// Collects the comments of the `text` that `game` was read from.
    pub fn all_of(text: &str, game: &Game, format: GameFormat) -> Vec<Self> {
        let has_ids = format == GameFormat::PgSolver;
        let vertices = game.vertices().filter(|_| !has_ids);
        let names: HashMap<_, _> = vertices.map(|own| (label(game, own), game.id(own))).collect();
        let id = |text: &str| {
            let word = first_word(text);
            names.get(word).copied().or(parse_whole(word))
        };
        let mut all = Vec::<Self>::new();
        let mut placed = 0;
        let mut has_begun = false;
        for (statement, comment) in split(text) {
            let arrow = statement.split_once("->").filter(|_| !has_ids);
            let anchor = match (id(&statement), arrow.and_then(|(_, to)| id(to))) {
                (Some(from), Some(to)) => Some(Anchor::Edge((from, to))),
                (None, _) if has_ids && has_begun && first_word(&statement) == "start" => {
                    Some(Anchor::Start)
                }
                (vertex, _) => vertex.map(Anchor::Vertex),
            };
            if !comment.is_empty() {
                all.push(Self { anchor: Anchor::End, is_beside: anchor.is_some(), text: comment });
            }
            // Any other statement is passed over, but for the header.
            let is_header = !statement.is_empty() && !has_begun;
            has_begun |= is_header;
            if let Some(anchor) = anchor.or(is_header.then_some(Anchor::Heading)) {
                all[placed..].iter_mut().for_each(|comment| comment.anchor = anchor);
                placed = all.len();
            }
        }
        all
    }
}

fn first_word(statement: &str) -> &str {
    let statement = statement.trim_start();
    let word = match statement.strip_prefix('"') {
        Some(rest) => rest.split('"').next(),
        None => statement.split([' ', '\t', '[', '-', ';', ':']).next(),
    };
    word.unwrap_or_default()
}

/// Each line's statement and its comment, either of which may be empty. A block becomes `//` lines.
pub fn split(text: &str) -> impl Iterator<Item = (String, String)> {
    let mut is_in_block = false;
    text.lines().flat_map(|line| line.split('\r')).map(move |mut rest| {
        let mut statement = String::new();
        let mut comments = Vec::new();
        while !rest.is_empty() {
            if is_in_block {
                let (inside, after) = rest.split_once("*/").unzip();
                let words = inside.unwrap_or(rest).trim().trim_start_matches('*').trim_start();
                if !words.is_empty() {
                    comments.push(format!("// {words}"));
                }
                rest = after.unwrap_or_default();
                is_in_block = after.is_none();
                continue;
            }
            let (before, comment) = rest.split_at(start_of_comment(rest));
            statement += before;
            is_in_block = comment.starts_with("/*");
            if !is_in_block && !comment.is_empty() {
                comments.push(comment.trim_end().to_owned());
            }
            rest = comment.strip_prefix("/*").unwrap_or_default();
        }
        (statement.trim().to_owned(), comments.join(" "))
    })
}

/// The byte offset at which a line's comment starts, or the line's length if it has none.
fn start_of_comment(line: &str) -> usize {
    let bytes = line.as_bytes();
    let mut is_quoted = false;
    for place in 0..bytes.len() {
        let before = place.checked_sub(1).map_or(b' ', |before| bytes[before]);
        is_quoted ^= bytes[place] == b'"' && before != b'\\';
        let is_start = match bytes[place..] {
            [b'/', b'/' | b'*', ..] => !is_quoted,
            [b'#' | b'%', ..] => !is_quoted && (before.is_ascii_whitespace() || before == b';'),
            _ => false,
        };
        if is_start {
            return place;
        }
    }
    bytes.len()
}

/// Writes statements, each with its comments.
pub struct CommentWriter<'a> {
    out: &'a mut dyn Write,
    /// The comments not yet written: whether each stands beside its statement, and its text.
    pending: BTreeMap<Anchor, Vec<(bool, String)>>,
}

impl<'a> CommentWriter<'a> {
    /// Makes a writer that puts `comments` back at their statements.
    /// In DOT a `#` is a preprocessor's line and a `%` an error. Only there do edges have lines of
    /// their own, and the start has none there.
    pub fn new(out: &'a mut dyn Write, comments: &[Comment], format: GameFormat) -> Self {
        let is_dot = format == GameFormat::Dot;
        let mut pending = BTreeMap::<_, Vec<_>>::new();
        for Comment { anchor, is_beside, text } in comments {
            let mut text = text.split('\t').map(printable).join("\t");
            if is_dot && text.starts_with(['#', '%']) {
                text.replace_range(..1, "//");
            }
            let anchor = match *anchor {
                Anchor::Edge((from, _)) if !is_dot => Anchor::Vertex(from),
                Anchor::Start if is_dot => Anchor::Heading,
                anchor => anchor,
            };
            pending.entry(anchor).or_default().push((*is_beside, text));
        }
        Self { out, pending }
    }

    /// Writes one statement, with the comments above and beside it.
    pub fn statement(
        &mut self,
        anchor: Anchor,
        indent: &str,
        text: impl Display,
    ) -> io::Result<()> {
        let comments = self.pending.remove(&anchor).unwrap_or_default();
        let (beside, above): (Vec<_>, Vec<_>) =
            comments.iter().partition(|(is_beside, _)| *is_beside);
        above.iter().try_for_each(|(_, line)| writeln!(self.out, "{indent}{line}"))?;
        write!(self.out, "{indent}{text}")?;
        beside.iter().try_for_each(|(_, line)| write!(self.out, " {line}"))?;
        writeln!(self.out)
    }

    /// Writes a line that no comment belongs to.
    pub fn plain(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.out, "{text}")
    }

    /// Writes the remaining comments, such as those of vertices and edges that are gone.
    /// They come last, where they mislead least.
    pub fn finish(self) -> io::Result<()> {
        self.pending.values().flatten().try_for_each(|(_, line)| writeln!(self.out, "{line}"))
    }
}
