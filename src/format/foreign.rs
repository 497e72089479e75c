//! Tells a file that is in no format of ours from a game with a mistake in it.

use super::{
    ReadError,
    tokens::{after_gap, after_keyword, as_text},
    whole::parse_whole,
};

const FORMATS: &str =
    "symstrat reads PGSolver's format, DOT, extended HOA and the JSON of ParityGames.io";

/// How many lines are searched for one that looks like PGSolver's.
const SEARCHED_LINES: usize = 25;

/// The error for a file of a kind that is known, and is not a game that we read.
pub fn refuse_known_kind(text: &str) -> Result<(), ReadError> {
    let input = after_gap(text.as_bytes());
    let what = if after_keyword(input, "paritysol").is_some() {
        return Err(ReadError::new("this is a solution, not a game"));
    } else if input.starts_with(b"version https://git-lfs") {
        return Err(ReadError::new("this is a Git LFS pointer, not a game"));
    } else if matches!(input, [b'{', ..] | [b'[', b'{' | b'\n' | b'\r', ..]) {
        "JSON, perhaps a solution or a trace, not a game"
    } else if after_keyword(input, "INFO").is_some_and(|rest| after_gap(rest).starts_with(b"{")) {
        "a specification in TLSF, which ltlsynt can turn into a game"
    } else if is_prism_transitions(text) {
        "a list of transitions in PRISM's format, not a game"
    } else {
        match first_words(text)[..] {
            ["confs", _] => "a variability parity game",
            ["aag" | "aig", ref counts @ ..] if counts.len() >= 5 && are_counts(counts) => {
                "a circuit in AIGER, not a game"
            }
            ["p", name, vertices, edges]
                if !are_counts(&[name]) && are_counts(&[vertices, edges]) =>
            {
                "a graph in DIMACS format, not a game: its vertices have no owners"
            }
            _ => return Ok(()),
        }
    };
    Err(ReadError::new(format!("this is {what}; {FORMATS}")))
}

/// The error for a text whose first lines have nothing like a header or a vertex of PGSolver's.
/// It ends with `example`, in case the text is meant to be in that format.
pub fn refuse_unknown_kind(text: &str, example: &str) -> Result<(), ReadError> {
    let text = as_text(after_gap(text.as_bytes()));
    let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    if lines.take(SEARCHED_LINES).any(resembles_pgsolver) {
        return Ok(());
    }
    let cause = "this is in no known format of games";
    Err(ReadError::new(format!("{cause}; {FORMATS}\nin PGSolver's format, {example}")))
}

/// Whether the line is a header or a vertex, or ends like a vertex and may have a slip in it.
fn resembles_pgsolver(line: &str) -> bool {
    let is_number = |word: &&&str| {
        word.trim_start_matches(['"', '-']).starts_with(|first: char| first.is_ascii_digit())
    };
    let is_header = |keyword| after_keyword(line.trim_start().as_bytes(), keyword).is_some();
    let columns: Vec<_> = line.split_whitespace().take(4).collect();
    let has_numbers = columns.iter().take(3).filter(is_number).count() >= 2;
    is_header("parity")
        || is_header("energy")
        || match columns[..] {
            [_, "->" | "--", ..] => false,
            [_, _, _, ..] if line.contains(';') => has_numbers,
            [_, _, owner, _] => {
                has_numbers && matches!(parse_whole(owner.trim_matches('"')), Some(0 | 1))
            }
            _ => false,
        }
}

/// Whether the text is the `.tra` file of a decision process, whose lines may look like vertices.
/// Its first line counts the states, the choices, and the lines that follow.
fn is_prism_transitions(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let header = lines.next().unwrap_or_default().split_whitespace();
    let counts: Option<Vec<usize>> = header.take(4).map(|word| word.parse().ok()).collect();
    let Some(counts @ [(1..), _, transitions]) = counts.as_deref() else { return false };
    counts.is_sorted() && lines.count() == *transitions && !text.contains(';')
}

/// The first words of the first line, after any of DIMACS's comments, which start with `c`.
fn first_words(text: &str) -> Vec<&str> {
    let mut lines = text.lines().map(str::split_whitespace);
    let line = lines.find(|words| words.clone().next().is_some_and(|first| first != "c"));
    line.into_iter().flatten().take(6).collect()
}

fn are_counts(words: &[&str]) -> bool {
    words.iter().all(|word| word.parse::<u64>().is_ok())
}
