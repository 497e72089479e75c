//! Text for people: the user's own made safe and short, and numbers made readable.

#[cfg(feature = "cli")]
mod app;
mod list;
mod lookup;

use std::borrow::Cow;

#[cfg(feature = "cli")]
pub use app::*;
use dashu_base::{Abs, Signed};
pub use list::enumerated;
pub use lookup::VertexLookup;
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

/// A piece of the user's input in quotes, made safe and short for a message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(200).collect();
    format!("“{}”", clipped(&printable(&start), 40))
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

/// The number with commas between thousands, if it has five digits or more.
pub fn grouped(number: usize) -> String {
    match number {
        ..10_000 => number.to_string(),
        10_000..1_000_000 => format!("{},{:03}", number / 1000, number % 1000),
        1_000_000..1_000_000_000 => {
            format!("{},{:03},{:03}", number / 1_000_000, number / 1000 % 1000, number % 1000)
        }
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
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
}
