//! The DOT language.

use std::borrow::Cow;

use nom::{
    Parser,
    combinator::opt,
    multi::{many0, separated_list1},
    sequence::preceded,
};

use crate::format::tokens::{
    Parsed, Word, after_gap, after_keyword, as_text, expected, fail, mismatch, required_symbol,
    symbol,
};

/// How deep subgraphs may nest. They are read by recursion.
const MAX_NESTING: usize = 50;

/// A DOT attribute, as its key and value.
pub type Attribute<'a> = (Word<'a>, Word<'a>);
pub type Attributes<'a> = Vec<Attribute<'a>>;

pub struct Statement<'a> {
    pub subject: Subject<'a>,
    pub attributes: Attributes<'a>,
}

/// What a statement's attributes are for.
pub enum Subject<'a> {
    VertexDefaults,
    EdgeDefaults,
    Graph,
    /// One endpoint alone, or edges such as `a -> b -> {c d}`.
    Chain(Vec<Endpoint<'a>>),
}

/// One side of a DOT edge: a list of vertices, or a subgraph.
pub enum Endpoint<'a> {
    Vertices(Vec<Word<'a>>),
    /// A subgraph's name, if it has one, and its statements.
    Subgraph(Option<Word<'a>>, Vec<Statement<'a>>),
}

/// Skips `[strict] digraph` or `[strict] graph`, and tells whether the graph is directed.
pub fn after_graph_keyword(input: &[u8]) -> Option<(&[u8], bool)> {
    let input = after_gap(input);
    let input = after_keyword(input, "strict").map_or(input, after_gap);
    let directed = after_keyword(input, "digraph").map(|rest| (rest, true));
    directed.or_else(|| after_keyword(input, "graph").map(|rest| (rest, false)))
}

/// Parses `digraph NAME {`, and tells whether the graph is strict.
pub fn opening(input: &[u8]) -> Parsed<'_, bool> {
    let Some((rest, true)) = after_graph_keyword(input) else {
        return fail(after_gap(input), "an undirected graph is not a game: write digraph and ->");
    };
    let (rest, _) = opt(word).parse(rest)?;
    let (rest, ()) = required_symbol(rest, '{')?;
    Ok((rest, after_keyword(after_gap(input), "strict").is_some()))
}

/// Parses the next statement, or gives `None` at the closing brace.
pub fn statement(input: &[u8], depth: usize) -> Parsed<'_, Option<Statement<'_>>> {
    let input = after_gap(many0(symbol(';')).parse(input)?.0);
    if let [b'}', rest @ ..] = input {
        let cause = "there is more after the graph's closing brace: a file holds one game";
        return match after_gap(rest) {
            _ if depth > 0 => Ok((rest, None)),
            [] => Ok((&[], None)),
            [b';', more @ ..] if after_gap(more).is_empty() => Ok((&[], None)),
            more => fail(more, cause),
        };
    }
    let (rest, subject) = if let Some(rest) = after_keyword(input, "node") {
        (rest, Subject::VertexDefaults)
    } else if let Some(rest) = after_keyword(input, "edge") {
        (rest, Subject::EdgeDefaults)
    } else if let Some(rest) = after_keyword(input, "graph") {
        (rest, Subject::Graph)
    } else if let Ok((rest, (key, ()))) = (word, symbol('=')).parse(input) {
        let (rest, value) = required_word(rest, "a value")?;
        let attributes = vec![(key, value)];
        return Ok((rest, Some(Statement { subject: Subject::Graph, attributes })));
    } else {
        separated_list1(arrow, |input| endpoint(input, depth)).map(Subject::Chain).parse(input)?
    };
    let (rest, attributes) = attributes(rest)?;
    Ok((rest, Some(Statement { subject, attributes })))
}

/// Parses `->`, and refuses the undirected `--`.
fn arrow(input: &[u8]) -> Parsed<'_, ()> {
    match after_gap(input) {
        edge @ [b'-', b'-', ..] => fail(edge, "an undirected edge (--) is not a move: write ->"),
        [b'-', b'>', rest @ ..] => Ok((rest, ())),
        other => mismatch(other),
    }
}

/// Parses an edge's endpoint: `a`, `a:port, b`, `{ … }` or `subgraph NAME { … }`.
/// A port only says where an edge is drawn.
fn endpoint(input: &[u8], depth: usize) -> Parsed<'_, Endpoint<'_>> {
    let input = after_gap(input);
    let named = after_keyword(input, "subgraph");
    if named.is_none() && !input.starts_with(b"{") {
        let vertex = (word, many0(preceded(symbol(':'), word))).map(|(vertex, _ports)| vertex);
        return match opt(separated_list1(symbol(','), vertex)).parse(input)? {
            (rest, Some(words)) => Ok((rest, Endpoint::Vertices(words))),
            (_, None) => expected(input, "a vertex or }"),
        };
    } else if depth == MAX_NESTING {
        let cause =
            format!("subgraphs are nested more than {MAX_NESTING} deep, which is the limit");
        return fail(input, cause);
    }
    let (rest, name) = opt(word).parse(named.unwrap_or(input))?;
    let (mut rest, ()) = required_symbol(rest, '{')?;
    let mut statements = Vec::new();
    loop {
        let (after, next) = statement(rest, depth + 1)?;
        let Some(next) = next else {
            return Ok((after, Endpoint::Subgraph(name, statements)));
        };
        statements.push(next);
        rest = after;
    }
}

/// Parses any number of `[key=value, …]` lists into one.
fn attributes(mut input: &[u8]) -> Parsed<'_, Attributes<'_>> {
    let mut all = Vec::new();
    while let [b'[', inside @ ..] = after_gap(input) {
        input = inside;
        loop {
            input = match after_gap(input) {
                [b']', rest @ ..] => break input = rest,
                [b',' | b';', rest @ ..] => rest,
                rest => {
                    let (rest, key) = required_word(rest, "an attribute or ]")?;
                    let (rest, ()) = required_symbol(rest, '=')?;
                    let (rest, value) = required_word(rest, "a value")?;
                    all.push((key, value));
                    rest
                }
            };
        }
    }
    Ok((input, all))
}

/// Parses an identifier, or fails saying that `what` was expected.
fn required_word<'a>(input: &'a [u8], what: &str) -> Parsed<'a, Word<'a>> {
    match opt(word).parse(input)? {
        (rest, Some(word)) => Ok((rest, word)),
        (_, None) => expected(after_gap(input), what),
    }
}

/// Parses a DOT identifier: bare, quoted or HTML.
fn word(input: &[u8]) -> Parsed<'_, Word<'_>> {
    let place = after_gap(input);
    let (rest, text) = match place {
        [b'"', ..] => string(place)?,
        [b'<', ..] => html(place)?,
        [0xe2, 0x80, 0x9c..=0x9e, ..] => return fail(place, "DOT needs straight quotes (\")"),
        _ => bare(place)?,
    };
    Ok((rest, Word { text, place }))
}

/// Parses an unquoted name or number.
/// Fractions and exponents, which Graphviz wants quoted, are let through.
fn bare(input: &[u8]) -> Parsed<'_, Cow<'_, str>> {
    let is_number = input.first().is_some_and(|byte| b"+-.0123456789".contains(byte));
    let belongs = |&at: &usize| match input[at..] {
        [b'-' | b'+' | b'/', b'0'..=b'9' | b'.', ..] => is_number,
        [byte, ..] if byte.is_ascii() => byte.is_ascii_alphanumeric() || b"_.".contains(&byte),
        _ => after_gap(&input[at..]).len() == input.len() - at,
    };
    match (0..input.len()).take_while(belongs).count() {
        0 => mismatch(input),
        length if input[length..].starts_with(b"%") => {
            fail(&input[length..], "a per cent sign is not read: write 0.5 for 50%")
        }
        length => Ok((&input[length..], as_text(&input[..length]))),
    }
}

/// Parses `"text"`, or several such strings joined by `+`.
fn string(opening: &[u8]) -> Parsed<'_, Cow<'_, str>> {
    let mut rest = &opening[1..];
    let mut text = Vec::new();
    loop {
        rest = match rest {
            [] => return fail(opening, "the quote is not closed"),
            [b'\\', b'\r', b'\n', more @ ..] | [b'\\', b'\n', more @ ..] => more,
            [b'"', more @ ..] => match (symbol('+'), symbol('"')).parse(more) {
                Ok((next_part, _)) => next_part,
                Err(_) => return Ok((more, Cow::Owned(as_text(&text).into_owned()))),
            },
            // Graphviz keeps both, so that "a\\b" and "a\b" are two vertices.
            [b'\\', b'\\', more @ ..] => {
                text.extend(br"\\");
                more
            }
            [b'\\', byte @ b'"', more @ ..] | [byte, more @ ..] => {
                text.push(*byte);
                more
            }
        };
    }
}

/// Parses an HTML string, `<…>`, in which angle brackets nest.
fn html(opening: &[u8]) -> Parsed<'_, Cow<'_, str>> {
    let mut depth = 0_i64;
    let end = opening.iter().position(|&byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        depth == 0
    });
    let Some(end) = end else { return fail(opening, "the HTML string's < is not closed") };
    Ok((&opening[end + 1..], as_text(&opening[1..end])))
}
