//! Turns a lesson's Markdown into the plain text of its screens.

use std::collections::HashMap;

use itertools::Itertools;
use pulldown_cmark::{Event, HeadingLevel, LinkType, Tag};
use unicode_width::UnicodeWidthStr;

use super::{
    Lesson, LessonError, begins_screen,
    markdown::{Markdown, Piece},
    plain::{RULE, one_line, table, tidied, without_attributes, without_comments},
};

const OPEN_COMMENT: &str =
    "this comment is shown, because its --> is missing or in a later paragraph";
const PICTURE: &str = "a picture cannot be shown, only its description and address";
const LONG_ROW: &str = "this row has more cells than the table's head: write \\| for a | in a cell";

/// Adds the titles, texts and warnings to a lesson that has only its commands so far.
pub fn filled_in(lesson: Lesson, markdown: &Markdown) -> Lesson {
    let mut writer = Writer { lesson, source: markdown.source, ..Writer::default() };
    markdown.pieces.iter().for_each(|piece| writer.take(piece));
    let mut lesson = writer.lesson;
    if lesson.title.is_empty() {
        lesson.title = one_line(markdown.title().unwrap_or("A lesson"));
    }
    for screen in &mut lesson.screens {
        screen.text = tidied(&screen.text);
    }
    lesson.warnings.dedup();
    lesson
}

#[derive(Default)]
struct Writer<'a> {
    lesson: Lesson,
    source: &'a str,
    /// How many screens have begun.
    headings: usize,
    /// The screen to which the open footnote goes.
    footnote_screen: Option<usize>,
    /// The screen that first refers to each footnote.
    first_references: HashMap<String, usize>,
    /// The tags that have started and not ended.
    open: Vec<&'a Tag<'a>>,
    /// What each open item, quotation or definition puts at the start of a line.
    margins: Vec<String>,
    /// The next number of each open list, if it is numbered.
    numbers: Vec<Option<u64>>,
    /// The text of the open heading, cell or block of HTML, which is placed once it is whole.
    held: Option<String>,
    /// The cells of the open table, and the byte of the source at which the last one ends.
    rows: Vec<Vec<String>>,
    cell_end: usize,
}

impl<'a> Writer<'a> {
    fn take(&mut self, piece: &'a Piece<'a>) {
        match &piece.event {
            Event::Start(tag) => {
                self.start(tag, piece);
                self.open.push(tag);
            }
            Event::End(_) => {
                let tag = self.open.pop().expect("the parser ends only what it has started");
                self.end(tag, piece);
            }
            Event::Text(code) if matches!(self.open.last(), Some(Tag::CodeBlock(_))) => {
                for (code, line) in code.split_inclusive('\n').zip(piece.line..) {
                    if !self.is_command(line) {
                        self.write(code);
                    }
                }
            }
            _ if self.is_command(piece.line) => {}
            Event::Text(words) => {
                let mut offsets = piece.range.clone();
                if offsets.any(|offset| self.source.as_bytes()[offset..].starts_with(b"<!--")) {
                    self.warn(piece.line, OPEN_COMMENT);
                }
                self.write(words);
            }
            // A value such as `(3, ∅, 0)` stays on one line.
            Event::Code(words) => self.write(&words.replace(' ', "\u{a0}")),
            Event::InlineMath(formula) => self.write(&format!("${}$", formula.replace('\n', " "))),
            Event::DisplayMath(formula) => self.write(&format!("\n$${}$$\n", one_line(formula))),
            Event::Html(html) => self.write(html),
            Event::InlineHtml(html) => self.write_html(html, piece.line),
            Event::FootnoteReference(label) => {
                let screen = self.screen();
                self.first_references.entry(label.to_lowercase()).or_insert(screen);
                self.write(&format!("[{label}]"));
            }
            Event::SoftBreak => self.write(" "),
            Event::HardBreak => self.write("\n"),
            Event::Rule => self.write(&format!("\n{RULE}\n")),
            Event::TaskListMarker(_) => self.write(&self.source[piece.range.clone()]),
        }
    }

    fn start(&mut self, tag: &Tag, piece: &Piece) {
        match tag {
            Tag::Heading { .. } | Tag::TableCell | Tag::HtmlBlock => {
                self.headings += usize::from(begins_screen(&piece.event));
                self.held = Some(String::new());
            }
            Tag::BlockQuote(kind) => {
                self.margins.push("│ ".to_owned());
                self.write("\n");
                if let Some(kind) = kind {
                    self.write(&format!("{kind:?}: "));
                }
            }
            Tag::List(first) => self.numbers.push(*first),
            Tag::Item if let Some(Some(next)) = self.numbers.last_mut() => {
                let number = std::mem::replace(next, *next + 1);
                self.begin_item(&format!("{number}. "));
            }
            Tag::Item => self.begin_item("• "),
            Tag::FootnoteDefinition(label) => {
                self.footnote_screen = self.first_references.get(&label.to_lowercase()).copied();
                self.begin_item(&format!("[{label}] "));
            }
            Tag::DefinitionListDefinition => self.begin_item(": "),
            Tag::CodeBlock(_) | Tag::Table(_) | Tag::DefinitionList => self.write("\n"),
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            Tag::Emphasis | Tag::Strong => self.write_product_sign(tag, piece),
            Tag::Image { .. } => {
                self.warn(piece.line, PICTURE);
                self.write("[picture: ");
            }
            Tag::Paragraph | Tag::DefinitionListTitle | Tag::Link { .. } => {}
            Tag::Strikethrough | Tag::Superscript | Tag::Subscript | Tag::MetadataBlock(_) => {
                unreachable!("the parser's extension for {tag:?} is off")
            }
        }
    }

    fn end(&mut self, tag: &Tag, piece: &Piece) {
        match tag {
            Tag::Heading { level, .. } => self.end_heading(*level),
            Tag::HtmlBlock => {
                let html = self.held.take().unwrap_or_default();
                self.write("\n");
                self.write_html(&html, piece.line);
                self.write("\n");
            }
            Tag::TableCell => {
                let cell = one_line(&self.held.take().unwrap_or_default());
                self.add_cell(cell);
                self.cell_end = piece.range.end;
            }
            Tag::TableHead | Tag::TableRow => {
                // The parser drops the cells for which the head has no column.
                let rest = self.source.get(self.cell_end..piece.range.end).unwrap_or_default();
                let rest = without_comments(rest);
                let rest = one_line(rest.trim().trim_matches('|'));
                if !rest.is_empty() {
                    self.warn(piece.line, LONG_ROW);
                    self.add_cell(rest);
                }
            }
            Tag::Table(alignments) => {
                let rows = std::mem::take(&mut self.rows);
                self.write(&table(&rows, alignments));
            }
            Tag::BlockQuote(_) | Tag::Item | Tag::DefinitionListDefinition => self.end_item(),
            Tag::FootnoteDefinition(_) => {
                self.end_item();
                self.footnote_screen = None;
            }
            Tag::List(_) => drop(self.numbers.pop()),
            Tag::Emphasis | Tag::Strong => self.write_product_sign(tag, piece),
            Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. } => {}
            Tag::Link { dest_url, title, .. } => self.write_address(dest_url, title),
            Tag::Image { dest_url, title, .. } => {
                self.write_address(dest_url, title);
                self.write("]");
            }
            _ => self.write("\n"),
        }
    }

    fn end_heading(&mut self, level: HeadingLevel) {
        let heading = one_line(&self.held.take().unwrap_or_default());
        let heading = without_attributes(&heading).to_owned();
        if level == HeadingLevel::H2 {
            self.lesson.screens[self.headings - 1].title = heading;
        } else if level == HeadingLevel::H1 && self.headings == 0 && self.lesson.title.is_empty() {
            self.lesson.title = heading;
        } else {
            self.write(&format!("\n{heading}\n"));
        }
    }

    fn begin_item(&mut self, marker: &str) {
        self.write(&format!("\n{marker}"));
        self.margins.push(" ".repeat(marker.width()));
    }

    fn end_item(&mut self) {
        self.write("\n");
        self.margins.pop();
    }

    fn add_cell(&mut self, cell: String) {
        self.rows.last_mut().expect("a cell is in a row").push(cell);
    }

    /// Keeps the stars of `a*b*c` and `2**n`, which Markdown takes for emphasis.
    fn write_product_sign(&mut self, tag: &Tag, piece: &Piece) {
        let (before, marked) = self.source.split_at(piece.range.start);
        let is_operand = |letter: char| letter.is_ascii_alphanumeric() || letter == ')';
        if before.ends_with(is_operand) && marked.starts_with('*') && !self.is_command(piece.line) {
            self.write(if *tag == Tag::Strong { "**" } else { "*" });
        }
    }

    fn write_address(&mut self, address: &str, title: &str) {
        let parts = [address, title].into_iter().filter(|part| !part.is_empty()).join(", ");
        if !parts.is_empty() {
            self.write(&format!(" ({parts})"));
        }
    }

    fn write_html(&mut self, html: &str, line: usize) {
        let shown = ["<br>", "<br/>", "<br />"]
            .iter()
            .fold(without_comments(html), |html, line_break| html.replace(line_break, "\n"));
        if shown.contains("<!--") {
            self.warn(line, OPEN_COMMENT);
        } else if shown.contains('<') {
            self.warn(line, "HTML is shown as it is typed, with all that is between its tags");
        }
        self.write(shown.trim_start_matches(' '));
    }

    /// Adds to the held text, or else to the screen's, with the margins before each line.
    fn write(&mut self, words: &str) {
        if let Some(held) = &mut self.held {
            return held.push_str(words);
        }
        let screen = self.screen();
        let text = &mut self.lesson.screens[screen].text;
        for mut part in words.split_inclusive('\n') {
            if text.is_empty() || text.ends_with('\n') {
                // A hidden comment or a formula leaves behind the space that followed it.
                if matches!(self.open.last(), Some(Tag::Paragraph | Tag::Item)) {
                    part = part.trim_start_matches(' ');
                }
                if !part.is_empty() && part != "\n" {
                    text.extend(self.margins.iter().map(String::as_str));
                }
            }
            text.push_str(part);
        }
    }

    fn screen(&self) -> usize {
        self.footnote_screen.unwrap_or(self.headings.saturating_sub(1))
    }

    fn is_command(&self, line: usize) -> bool {
        self.lesson.screens[self.headings.saturating_sub(1)].command.lines.contains(&line)
    }

    fn warn(&mut self, line: usize, cause: &'static str) {
        self.lesson.warnings.push(LessonError { line, cause });
    }
}
