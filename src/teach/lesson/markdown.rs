//! Parses a lesson's Markdown into events that know their lines, and sets its front matter aside.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag};

/// The other extensions stay off, so that what they would take away is shown as typed: the marks
/// of `~~wrong~~`, `2^n^`, `[x]` and `[[φ]]`, the dashes of `--view`, and a heading's `{v1, v2}`.
/// Front matter is off too, because the parser would take screens between two rules for it.
const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_DEFINITION_LIST);

pub struct Markdown<'a> {
    pub source: &'a str,
    pub lines: Vec<&'a str>,
    pub pieces: Vec<Piece<'a>>,
    front_matter: &'a str,
}

/// An event of the parser, with its bytes in the source and its first line, counted from 1.
pub struct Piece<'a> {
    pub event: Event<'a>,
    pub range: Range<usize>,
    pub line: usize,
}

impl<'a> Markdown<'a> {
    pub fn parse(source: &'a str) -> Self {
        let line_ends: Vec<usize> = source.match_indices('\n').map(|(offset, _)| offset).collect();
        let (front_matter, body) = source.split_at(front_matter_end(source).unwrap_or(0));
        let pieces = Parser::new_ext(body, EXTENSIONS).into_offset_iter().map(|(event, range)| {
            let range = range.start + front_matter.len()..range.end + front_matter.len();
            let line = line_ends.partition_point(|&end| end < range.start) + 1;
            Piece { event, range, line }
        });
        Self { source, lines: source.split('\n').collect(), pieces: pieces.collect(), front_matter }
    }

    /// The `title` of the front matter.
    pub fn title(&self) -> Option<&'a str> {
        let mut fields = self.front_matter.lines().filter_map(field);
        let (_, title) = fields.find(|(key, _)| *key == "title")?;
        Some(title.trim_matches(['"', '\''])).filter(|title| title.contains(char::is_alphanumeric))
    }
}

/// Where the YAML or TOML at the top ends. A screen or a sentence between two rules is neither.
fn front_matter_end(source: &str) -> Option<usize> {
    let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
    let (event, range) = Parser::new_ext(source, options).into_offset_iter().next()?;
    let lines = || source[range.clone()].lines().skip(1);
    let is_front_matter = matches!(event, Event::Start(Tag::MetadataBlock(_)))
        && lines().find(|line| !line.starts_with('#')).and_then(field).is_some()
        && !lines().skip_while(|line| !line.contains("##")).any(|line| line.contains("symstrat"));
    is_front_matter.then_some(range.end)
}

/// The key and the value of `key: value` or `key = value`.
fn field(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once([':', '='])?;
    let key = key.trim_end();
    (!key.contains(' ')).then_some((key, value.trim()))
}
