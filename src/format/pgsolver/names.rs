//! Checks that the words which stand for ids are meant as names.
//! One name renumbers every vertex, so a stray mark or a slip must not pass for one.

use std::{borrow::Cow, collections::HashSet};

use indexmap::IndexSet;

use crate::{
    format::{ReadError, whole::parse_whole},
    text::quoted,
};

/// A word, with the tail of the text that starts at it.
pub type Word<'a> = (Cow<'a, str>, &'a [u8]);

/// Whether the word is a name, rather than an id or a bad attempt at one.
pub fn is_name((word, _): &Word) -> bool {
    !word.starts_with(|first: char| first.is_ascii_digit() || first == '-')
}

/// Checks the `keys` of a file that has names. `mentioned` has its successors and its start.
pub fn check(
    text: &str,
    keys: &[&Word],
    mentioned: &HashSet<&str>,
    warnings: &mut Vec<ReadError>,
) -> Result<(), ReadError> {
    let has_mark =
        |key: &str| !key.starts_with(|first: char| first.is_alphanumeric() || first == '_');
    if let Some((key, place)) =
        keys.iter().find(|(key, _)| has_mark(key) && !mentioned.contains(&**key))
    {
        let cause = format!(
            "{} is no id, and no edge leads to such a name; a comment starts with #, % or //",
            quoted(key)
        );
        return Err(ReadError::at(text, place, cause));
    }
    let Some((name, place)) = keys.iter().find(|key| is_name(key)) else { return Ok(()) };
    let distinct: IndexSet<&str> = keys.iter().map(|(key, _)| &**key).collect();
    let numbered = || (0..).zip(&distinct).filter_map(|(id, key)| Some((id, parse_whole(key)?)));
    let mixed = format!("{} is a name among ids", quoted(name));
    if let Some((id, number)) = numbered().find(|(id, number)| id != number) {
        let cause = format!(
            "{mixed}, and would make vertex {number} vertex {id}: give every vertex an id, or every vertex a name"
        );
        return Err(ReadError::at(text, place, cause));
    } else if numbered().next().is_some() {
        warnings.push(ReadError::at(text, place, mixed + ", and is read as a vertex"));
    }
    Ok(())
}
