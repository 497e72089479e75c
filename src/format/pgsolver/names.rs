//! Checks that the words which stand for ids are meant as names.
//! One name renumbers every vertex, so a stray mark or a slip must not pass for one.

use std::collections::HashSet;

use indexmap::IndexSet;

use crate::{
    format::{ReadError, Reading, tokens::Word, whole::parse_whole},
    text::quoted,
};

/// Whether the word is a name, rather than an id or a bad attempt at one.
pub fn is_name(word: &Word) -> bool {
    !word.text.starts_with(|first: char| first.is_ascii_digit() || first == '-')
}

/// Checks the `keys` of a file that has names, and gives the names in the order of their ids.
/// `mentioned` has the file's successors and its start.
pub fn checked<'a>(
    keys: &[&'a Word],
    mentioned: &HashSet<&str>,
    reading: &mut Reading,
) -> Result<IndexSet<&'a str>, ReadError> {
    let has_mark =
        |key: &str| !key.starts_with(|first: char| first.is_alphanumeric() || first == '_');
    if let Some(key) =
        keys.iter().find(|key| has_mark(&key.text) && !mentioned.contains(&*key.text))
    {
        return Err(key.error(format!(
            "{} is no id, and no edge leads to such a name; a comment starts with #, % or //",
            quoted(&key.text)
        )));
    }
    let names: IndexSet<&str> = keys.iter().map(|key| &*key.text).collect();
    let Some(name) = keys.iter().find(|key| is_name(key)) else { return Ok(names) };
    let numbered = || (0..).zip(&names).filter_map(|(id, key)| Some((id, parse_whole(key)?)));
    let mixed = format!("{} is a name among ids", quoted(&name.text));
    if let Some((id, number)) = numbered().find(|(id, number)| id != number) {
        return Err(name.error(format!(
            "{mixed}, and would make vertex {number} vertex {id}: give every vertex an id, or every vertex a name"
        )));
    } else if numbered().next().is_some() {
        reading.warn(name.place, mixed + ", and is read as a vertex");
    }
    Ok(names)
}
