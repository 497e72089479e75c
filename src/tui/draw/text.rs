//! Fitting styled text into columns and lines.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::theme;
use crate::{present::ValueText, text::clipped};

/// Cuts a line to `width` columns, with an ellipsis if anything is lost.
pub fn fit(mut line: Line, width: usize) -> Line {
    if line.width() <= width {
        return line;
    }
    let mut room = width;
    let whole = line
        .spans
        .iter()
        .take_while(|span| {
            span.width() < room && {
                room -= span.width();
                true
            }
        })
        .count();
    line.spans.truncate(whole + 1);
    if let Some(last) = line.spans.last_mut() {
        last.content = clipped(&format!("{} ", last.content), room).into_owned().into();
    }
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
        let style = cell.style;
        line.extend(
            cell.spans.into_iter().map(|span| Span::styled(span.content, style.patch(span.style))),
        );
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
    columns(titles.into_iter().map(|title| Span::styled(title.into(), theme::MUTED)), widths)
}

/// Column widths that fit in `width`: the wanted ones, with the widest narrowed if need be.
pub fn share(wanted: &[usize], width: usize) -> Vec<usize> {
    let room = (width + 1).saturating_sub(wanted.iter().filter(|&&want| want > 0).count());
    let capped = |cap: usize| wanted.iter().map(move |&want| want.min(cap));
    let cap = (0..=room).rev().find(|&cap| capped(cap).sum::<usize>() <= room).unwrap_or_default();
    capped(cap).collect()
}

/// A line of as many of `count` words as fit, and then `+N` for those left out.
pub fn listed<'a>(
    words: impl IntoIterator<Item = Span<'a>>,
    count: usize,
    width: usize,
) -> Line<'a> {
    let mut line = Line::default();
    for (place, word) in words.into_iter().enumerate() {
        let rest = |shown: usize| {
            if shown < count { format!(" +{}", count - shown) } else { String::new() }
        };
        let gap = if place == 0 { "" } else { " " };
        if line.width() + gap.len() + word.width() + rest(place + 1).width() > width {
            if place == 0 && (count == 1 || width >= rest(1).width() + 4) {
                line = fit(word.into(), width - rest(1).width());
            }
            let rest = rest(place.max(line.spans.len().min(1)));
            line.push_span(Span::styled(
                if line.spans.is_empty() { rest.trim_start().to_owned() } else { rest },
                theme::MUTED,
            ));
            break;
        }
        line.extend([gap.into(), word]);
    }
    line
}

/// Wraps styled words into indented lines, lazily, since a play can be very long.
pub fn flowed<'a>(
    words: impl Iterator<Item = Span<'a>>,
    width: usize,
) -> impl Iterator<Item = Line<'a>> {
    let mut words = words.peekable();
    std::iter::from_fn(move || {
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
    let layout =
        textwrap::Options::new(width.max(1)).wrap_algorithm(textwrap::WrapAlgorithm::FirstFit);
    let layout = layout
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .word_separator(textwrap::WordSeparator::AsciiSpace);
    textwrap::wrap(text, layout).into_iter().map(|line| line.into_owned().into()).collect()
}

/// A legend's entry: a sign, and beside it its meaning on as many lines as that takes.
pub fn legend_entry(sign: &'static str, meaning: &str, widths: [usize; 2]) -> Vec<Line<'static>> {
    let signs =
        [Line::styled(sign, theme::KEY)].into_iter().chain(std::iter::repeat(Line::default()));
    signs
        .zip(wrapped(meaning, widths[1]))
        .map(|(sign, line)| columns([sign, line], &widths))
        .collect()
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
    let mut text = String::new();
    for (place, word) in words.into_iter().enumerate() {
        let longer = if place == 0 { word } else { format!("{text}, {word}") };
        let rest = if place + 1 < count { ", …".width() } else { 0 };
        if place > 0 && longer.width() + rest > width {
            return text + ", …";
        }
        text = longer;
    }
    text
}

/// A value or a reason in which the number that decides stands out.
pub fn lit(text: ValueText) -> Line<'static> {
    vec![text.before.into(), Span::styled(text.deciding, theme::DECIDING), text.after.into()].into()
}
