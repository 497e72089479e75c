//! The comments of a game's file, so that saving the game keeps them.

use std::fmt;

use itertools::Itertools;

use crate::text::printable;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Comment {
    /// The id of the vertex that it stands above or beside, or `None` above the whole game.
    pub vertex: Option<u64>,
    pub is_beside: bool,
    /// With its `#` or `//`.
    text: String,
}

impl Comment {
    pub fn heading(sentence: &str) -> Self {
        Self { vertex: None, is_beside: false, text: format!("# {sentence}") }
    }

    /// Those that fill a line or follow its semicolon, by rising vertex. In DOT, where no line
    /// starts with an id of ours, they all belong to the heading.
    pub fn all_of(text: &str, has_ids: bool) -> Vec<Self> {
        let (mut all, mut placed, mut is_in_block) = (Vec::<Self>::new(), 0, false);
        for line in text.split(['\n', '\r']) {
            let (statement, comment) = split(line.trim());
            let id = statement.split_whitespace().next().and_then(|word| word.parse().ok());
            let vertex = id.filter(|_| has_ids && !is_in_block);
            if !statement.is_empty() {
                all[placed..].iter_mut().for_each(|above| above.vertex = vertex);
                placed = all.len() + usize::from(!comment.is_empty());
            }
            if !comment.is_empty() {
                all.push(Self { vertex, is_beside: vertex.is_some(), text: comment.to_owned() });
            }
            is_in_block = (is_in_block || statement.starts_with("/*")) && !line.contains("*/");
        }
        all[placed..].iter_mut().for_each(|last| last.vertex = has_ids.then_some(u64::MAX));
        all.into_iter().sorted_by_key(|comment| (comment.vertex, comment.is_beside)).collect()
    }

    /// In DOT a `#` is a preprocessor's line.
    pub fn for_dot(&self) -> String {
        let line = self.to_string();
        line.strip_prefix('#').map_or(line.clone(), |rest| format!("//{rest}"))
    }
}

/// A line's statement and its comment, either of which may be empty.
pub fn split(line: &str) -> (&str, &str) {
    let starts = std::iter::once(0).chain(line.match_indices(';').map(|(place, _)| place + 1));
    let mut splits = starts.map(|start| (&line[..start], line[start..].trim_start()));
    let is_comment = |&(before, rest): &(&str, &str)| {
        (rest.starts_with('#') || rest.starts_with("//")) && before.matches('"').count() % 2 == 0
    };
    splits.find(is_comment).unwrap_or((line, ""))
}

impl fmt::Display for Comment {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.split('\t').map(printable).format("\t").fmt(out)
    }
}
