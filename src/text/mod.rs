//! Text for people: the user's own made safe and short, and numbers and lists made readable.

mod lookup;

use std::{borrow::Cow, path::Path};

use dashu_base::{Abs, Signed};
use itertools::Itertools;
pub use lookup::{VertexLookup, named};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::game::{Game, Rational, Vertex};

/// Whether this is a control character, or one that reorders or breaks a line.
pub fn is_unsafe(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        || matches!(letter, '\u{FFFE}' | '\u{FFFF}')
}

/// The text with every character that a terminal would obey spelt out, as in `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::new();
    for letter in text.chars() {
        if is_unsafe(letter) {
            safe.extend(letter.escape_default());
        } else {
            safe.push(letter);
        }
    }
    Cow::Owned(safe)
}

/// As [`printable`], for a text whose line breaks are meant as such.
pub fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).join("\n")
}

/// A path as text that is safe to print.
pub fn shown_path(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

/// The text, cut with an ellipsis if it is wider than `width` columns.
pub fn clipped(text: &str, width: usize) -> Cow<'_, str> {
    if text.width() <= width {
        return Cow::Borrowed(text);
    }
    let mut used = 0;
    let fitting = text.graphemes(true).take_while(|grapheme| {
        used += grapheme.width();
        used < width
    });
    Cow::Owned(fitting.chain((width > 0).then_some("…")).collect())
}

/// The text, with an ellipsis in its middle if it is wider than `width` columns.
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

/// A piece of the user's input in quotes, made safe and short for a message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(200).collect();
    format!("“{}”", clipped(&printable(&start), 40))
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Joins items as in "a, b or c", and only counts those after the `most`.
pub fn listed(
    items: impl ExactSizeIterator<Item = String>,
    conjunction: &str,
    most: usize,
) -> String {
    let count = items.len();
    let mut shown = items.take(most).collect_vec();
    if count > most {
        shown.push(format!("{} more", grouped(count - most)));
    }
    match &shown[..] {
        [start @ .., last] if count > 1 => format!("{} {conjunction} {last}", start.join(", ")),
        _ => shown.concat(),
    }
}

/// Joins names as in "a, b and c", and only counts those after the first few.
pub fn enumerated(names: &[String]) -> String {
    const MOST_NAMED: usize = 4;
    let mut shown = names.iter().take(MOST_NAMED).cloned().collect_vec();
    if names.len() > MOST_NAMED {
        // This count has no commas between its thousands.
        shown.push(format!("{} more", names.len() - MOST_NAMED));
    }
    listed(shown.into_iter(), "and", MOST_NAMED + 1)
}

/// A vertex's name, or else its id.
pub fn label(game: &Game, vertex: Vertex) -> Cow<'_, str> {
    let name = game.name(vertex).filter(|name| !name.trim().is_empty());
    name.map_or_else(|| Cow::Owned(game.id(vertex).to_string()), printable)
}

/// A vertex's colour, or its weight as a short decimal.
pub fn number(game: &Game, vertex: Vertex) -> String {
    let weight = || decimal(&game.payoffs().vertex_weights[vertex]);
    game.colour(vertex).map_or_else(weight, |colour| colour.to_string())
}

/// A number with its noun, as in "1 edge" and "47,717 edges".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}

/// A game's size in words, as in "6 vertices, 9 edges".
pub fn size_of_game(game: &Game) -> String {
    let vertices = counted(game.vertex_count(), "vertex", "vertices");
    format!("{vertices}, {}", counted(game.edge_count(), "edge", "edges"))
}

/// The number with commas between thousands, if it has five digits or more.
pub fn grouped(number: usize) -> String {
    let mut digits = number.to_string();
    if number >= 10_000 {
        for place in (1..=digits.len() - 3).rev().step_by(3) {
            digits.insert(place, ',');
        }
    }
    digits
}

/// A short decimal, with `≈` in front unless it is exact.
pub fn decimal(value: &Rational) -> String {
    const PLACES: usize = 3;
    let size = value.clone().abs();
    let scaled = &size * Rational::from(10_u32.pow(PLACES as u32));
    let digits = format!("{:0>width$}", scaled.round().to_string(), width = PLACES + 1);
    let (whole, fraction) = digits.split_at(digits.len() - PLACES);
    let sign = if value.is_negative() { "-" } else { "" };
    if whole.len() > 9 {
        return format!("≈{sign}{}.{}e{}", &whole[..1], &whole[1..=PLACES], whole.len() - 1);
    }
    if !scaled.is_int() {
        return format!("≈{sign}{whole}.{fraction}");
    }
    let exact = format!("{sign}{whole}.{fraction}");
    exact.trim_end_matches('0').trim_end_matches('.').to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_codes_are_spelt_out() {
        assert_eq!(printable("a\x1b[2J\u{202e}\u{9b}"), r"a\u{1b}[2J\u{202e}\u{9b}");
    }

    #[test]
    fn wide_letters_are_clipped_by_columns() {
        assert_eq!(clipped("状態遷移", 6), "状態…");
        assert_eq!(clipped("状態遷移", 8), "状態遷移");
        assert_eq!(clipped("ab", 0), "");
    }

    #[test]
    fn wide_letters_are_elided_by_columns() {
        assert_eq!(elided("状態遷移 17", 8), "状態… 17");
    }
}
