//! The helpers for text that only the explorer and the commands use.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

pub use super::list::listed;
use super::{VertexLookup, clipped, counted, printable};
use crate::game::{Game, Vertex};

/// As [`printable`], for a text whose line breaks are meant as such.
pub fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}

/// The text, with an ellipsis in its middle if it is wider than `width` columns.
///
/// Long names often differ only at one end.
pub fn elided(text: &str, width: usize) -> Cow<'_, str> {
    if text.width() <= width {
        return Cow::Borrowed(text);
    }
    let mut used = 0;
    let fitting = text.grapheme_indices(true).rev().take_while(|(_, grapheme)| {
        used += grapheme.width();
        2 * used < width
    });
    let end = &text[fitting.last().map_or(text.len(), |(start, _)| start)..];
    Cow::Owned(format!("{}{end}", clipped(text, width - end.width())))
}

/// A path as text that is safe to print.
pub fn shown_path(path: &std::path::Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

/// The vertices that `text` may mean: the one that it names, or all that share the name.
pub fn named(game: &Game, text: &str) -> impl Iterator<Item = Vertex> {
    let lookup = VertexLookup::new(game);
    let by_id = text.parse().ok().and_then(|id| game.vertex(id));
    lookup.find(text).into_iter().chain(lookup.named(text)).chain(by_id)
}

/// The text with its first letter in upper case.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A game's size in words, as in "6 vertices, 9 edges".
pub fn size_of_game(game: &Game) -> String {
    let vertices = counted(game.vertex_count(), "vertex", "vertices");
    format!("{vertices}, {}", counted(game.edge_count(), "edge", "edges"))
}

#[test]
fn wide_letters_are_elided_by_columns() {
    assert_eq!(elided("状態遷移 17", 8), "状態… 17");
}
