//! Splits a game's file into statements and comments, to find what saving must keep or would drop.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use crate::format::{
    GameFormat,
    comments::{Anchor, Comment},
    whole::parse_whole,
};
use crate::{game::Game, text::label};

impl Comment {
    /// A `//` comment that stands above the file's header.
    pub fn heading(sentence: &str) -> Self {
        Self { anchor: Anchor::Heading, is_beside: false, text: format!("// {sentence}") }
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

/// The lines of `old`, numbered from 1, whose statement `new` does not have, spacing apart.
pub fn lines_lost(old: &str, new: &str) -> Vec<(usize, String)> {
    let bare = |statement: &str| statement.trim_end_matches(';').split_whitespace().join("");
    let kept: HashSet<_> = split(new).map(|(statement, _)| bare(&statement)).collect();
    let is_kept = |statement: &str| {
        let line = bare(statement);
        let is_header = line.strip_prefix("parity").is_some_and(|rest| rest.parse::<u64>().is_ok());
        is_header || line.is_empty() || kept.contains(&line)
    };
    let statements = split(old).map(|(statement, _)| statement);
    (1..).zip(statements).filter(|(_, statement)| !is_kept(statement)).collect()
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
fn split(text: &str) -> impl Iterator<Item = (String, String)> {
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
