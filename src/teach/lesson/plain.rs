//! Lays out and cleans the plain text of a lesson.

use itertools::Itertools;
use pulldown_cmark::Alignment;
use unicode_width::UnicodeWidthStr;

use crate::text::printable;

/// The line that stands for Markdown's `---`.
pub const RULE: &str = "────────";

/// A screen's text without empty lines, and without the rules that only part it from other screens.
pub fn tidied(text: &str) -> String {
    let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
    let mut lines = lines.skip_while(|&line| line == RULE).collect_vec();
    while lines.last() == Some(&RULE) {
        lines.pop();
    }
    lines.into_iter().map(safe).join("\n")
}

/// The heading without Pandoc's `{#id}`, `{.class}` or `{-}`. A set such as `{v1, v2}` stays.
pub fn without_attributes(heading: &str) -> &str {
    let is_attribute = |text: &str| {
        let name = text.strip_prefix(['#', '.']);
        text == "-" || name.is_some_and(|name| name.starts_with(char::is_alphabetic))
    };
    match heading.strip_suffix('}').and_then(|rest| rest.rsplit_once(" {")) {
        Some((words, inside)) if is_attribute(inside) => words,
        _ => heading,
    }
}

/// A line for each row that is not empty, with the columns aligned.
pub fn table(rows: &[Vec<String>], alignments: &[Alignment]) -> String {
    let width = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max()
    };
    let widths = (0..).map_while(width).collect_vec();
    let padded = |(column, cell): (usize, &String)| {
        let room = widths[column] - cell.width();
        let left = match alignments.get(column) {
            Some(Alignment::Right) => room,
            Some(Alignment::Center) => room / 2,
            Some(Alignment::Left | Alignment::None) | None => 0,
        };
        format!("{}{cell}{}", " ".repeat(left), " ".repeat(room - left))
    };
    let filled = rows.iter().filter(|row| row.iter().any(|cell| !cell.is_empty()));
    filled.map(|row| row.iter().enumerate().map(padded).join(" │ ") + "\n").collect()
}

/// Leaves out each comment that is closed.
pub fn without_comments(mut html: &str) -> String {
    let mut shown = String::new();
    // `<!-->` is a whole comment, so the search for the end includes the first dashes.
    while let Some(start) = html.find("<!--")
        && let Some((_, rest)) = html[start..].split_once("-->")
    {
        shown.push_str(&html[..start]);
        html = rest;
    }
    shown + html
}

pub fn one_line(text: &str) -> String {
    safe(&text.split_ascii_whitespace().join(" "))
}

/// The line with nothing that a terminal would obey.
fn safe(line: &str) -> String {
    printable(&line.replace('\t', " ")).into_owned()
}
