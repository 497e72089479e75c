//! Fitting styled text into columns and lines.

use std::{borrow::Cow, iter};

use ratatui::text::{Line, Span};
use textwrap::{WordSeparator, WordSplitter, WrapAlgorithm};
use unicode_width::UnicodeWidthStr;

use super::theme;
use crate::{present::ValueText, text::clipped};

pub fn muted<'a>(text: impl Into<Cow<'a, str>>) -> Span<'a> {
    Span::styled(text, theme::MUTED)
}

/// Cuts a line to `width` columns, with an ellipsis if anything is lost.
pub fn fit(mut line: Line, width: usize) -> Line {
    if line.width() <= width {
        return line;
    }
    let (mut room, mut last) = (width, 0);
    while line.spans[last].width() < room {
        room -= line.spans[last].width();
        last += 1;
    }
    line.spans.truncate(last + 1);
    let cut = &mut line.spans[last].content;
    *cut = clipped(&format!("{cut} "), room).into_owned().into();
    line
}

/// Sets cells side by side, each cut or filled to its width, with a space between.
pub fn columns<'a>(
    cells: impl IntoIterator<Item = impl Into<Line<'a>>>,
    widths: &[usize],
) -> Line<'a> {
    let mut line = Line::default();
    for (cell, &width) in cells.into_iter().zip(widths).filter(|&(_, &width)| width > 0) {
        let cell = fit(cell.into(), width);
        let gap = " ".repeat(width + 1 - cell.width().min(width));
        let restyled = |span: Span<'a>| Span::styled(span.content, cell.style.patch(span.style));
        line.extend(cell.spans.into_iter().map(restyled));
        line.push_span(gap);
    }
    if let Some(gap) = line.spans.last_mut() {
        gap.content = "".into();
    }
    line
}

/// A table's heading row, in muted columns of these widths.
pub fn titles(
    titles: impl IntoIterator<Item = impl Into<String>>,
    widths: &[usize],
) -> Line<'static> {
    columns(titles.into_iter().map(|title| muted(title.into())), widths)
}

/// Column widths that fit in `width`: the wanted ones, with the widest narrowed if need be.
pub fn share(wanted: &[usize], width: usize) -> Vec<usize> {
    let room = (width + 1).saturating_sub(wanted.iter().filter(|&&want| want > 0).count());
    let capped = |cap: usize| wanted.iter().map(move |&want| want.min(cap));
    let cap = (0..=room).rev().find(|&cap| capped(cap).sum::<usize>() <= room).unwrap_or_default();
    capped(cap).collect()
}

/// A line of as many of `count` words as fit, and then `+N` for those left out.
pub fn listed<'a>(words: impl Iterator<Item = Span<'a>>, count: usize, width: usize) -> Line<'a> {
    let rest = |shown| if shown < count { format!(" +{}", count - shown) } else { String::new() };
    let mut line = Line::default();
    for (place, word) in words.enumerate() {
        let (gap, after) = (if place == 0 { "" } else { " " }, rest(place + 1));
        if line.width() + gap.len() + word.width() + after.len() <= width {
            line.extend([gap.into(), word]);
        } else if place > 0 {
            return line + muted(rest(place));
        } else if count == 1 || width >= after.len() + 4 {
            return fit(word.into(), width - after.len()) + muted(after);
        } else {
            return muted(format!("+{count}")).into();
        }
    }
    line
}

/// Wraps styled words into indented lines, lazily, since a play can be very long.
pub fn flowed<'a>(
    words: impl Iterator<Item = Span<'a>>,
    width: usize,
) -> impl Iterator<Item = Line<'a>> {
    let mut words = words.peekable();
    iter::from_fn(move || {
        let mut line = Line::from(vec!["  ".into(), words.next()?]);
        let mut used = line.width();
        while let Some(word) = words.next_if(|word| used + 1 + word.width() <= width) {
            used += 1 + word.width();
            line.extend([" ".into(), word]);
        }
        Some(line)
    })
}

/// Wraps plain text at spaces into lines of at most `width` columns.
pub fn wrapped(text: &str, width: usize) -> Vec<Line<'static>> {
    let layout = textwrap::Options::new(width.max(1))
        .wrap_algorithm(WrapAlgorithm::FirstFit)
        .word_splitter(WordSplitter::NoHyphenation)
        .word_separator(WordSeparator::AsciiSpace);
    textwrap::wrap(text, layout).into_iter().map(|line| line.into_owned().into()).collect()
}

/// A legend's entry: a sign, and beside it its meaning on as many lines as that takes.
pub fn legend_entry(sign: &'static str, meaning: &str, widths: [usize; 2]) -> Vec<Line<'static>> {
    let signs = iter::once(Line::styled(sign, theme::KEY)).chain(iter::repeat(Line::default()));
    let lines = signs.zip(wrapped(meaning, widths[1]));
    lines.map(|(sign, line)| columns([sign, line], &widths)).collect()
}

/// A line of key hints: each key, and a word on what it does.
pub fn hints(hints: &[(&'static str, &'static str)]) -> Line<'static> {
    let spans = hints.iter().flat_map(|&(keys, word)| {
        [Span::styled(format!(" {keys}"), theme::KEY), format!(" {word} ").into()]
    });
    spans.collect()
}

/// As many of `count` words as fit, with commas between them, and `…` for the others.
pub fn commas(words: impl IntoIterator<Item = String>, count: usize, width: usize) -> String {
    joined(words, count, width, ", ", |_| ", …".to_owned())
}

/// As many of `count` words as fit, and at least one. `rest` writes the end, from the number left out.
pub fn joined(
    words: impl IntoIterator<Item = String>,
    count: usize,
    width: usize,
    gap: &str,
    rest: fn(usize) -> String,
) -> String {
    let rest = |shown| if shown < count { rest(count - shown) } else { String::new() };
    let mut text = String::new();
    for (place, word) in words.into_iter().enumerate() {
        let longer = if place == 0 { word } else { format!("{text}{gap}{word}") };
        if place > 0 && longer.width() + rest(place + 1).width() > width {
            return text + &rest(place);
        }
        text = longer;
    }
    text
}

/// A value or a reason, in which the number that decides stands out if it `is_lit`.
pub fn lit(text: ValueText, is_lit: bool) -> Line<'static> {
    let style = if is_lit { theme::DECIDING } else { theme::PLAIN };
    vec![text.before.into(), Span::styled(text.deciding, style), text.after.into()].into()
}
