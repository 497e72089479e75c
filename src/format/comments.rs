//! The comments of a game's file, so that saving the game keeps them where they belong.

use std::{
    collections::BTreeMap,
    fmt::Display,
    io::{self, Write},
};

use itertools::Itertools;

use super::game_format::GameFormat;
use crate::{game::EdgeIds, text::printable};

/// The statement that a comment stands above or beside, named by vertex ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    Heading,
    Start,
    Vertex(u64),
    Edge(EdgeIds),
    End,
}

#[derive(Clone, Debug)]
pub struct Comment {
    pub(super) anchor: Anchor,
    pub(super) is_beside: bool,
    /// The comment's text, with its `#`, `%` or `//`.
    pub(super) text: String,
}

pub struct CommentWriter<'a> {
    out: &'a mut dyn Write,
    is_dot: bool,
    /// The comments not yet written: whether each stands beside its statement, and its text.
    pending: BTreeMap<Anchor, Vec<(bool, String)>>,
}

impl<'a> CommentWriter<'a> {
    /// Makes a writer that puts `comments` back at their statements.
    /// In DOT a `#` starts a preprocessor's line and a `%` is an error, so both become `//`.
    /// Only DOT has statements for edges, and only PGSolver's format has one for the start.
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
        Self { out, is_dot, pending }
    }

    /// Writes one statement, with the comments above and beside it.
    pub fn statement(&mut self, anchor: Anchor, text: impl Display) -> io::Result<()> {
        let indent = if self.is_dot && anchor != Anchor::Heading { "  " } else { "" };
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
