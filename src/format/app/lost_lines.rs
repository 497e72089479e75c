//! Tells which statements of a file saving would drop.

use std::collections::HashSet;

use itertools::Itertools;

use crate::format::comment_reader::split;

/// The lines of `old`, numbered from 1, whose statement `new` does not have, spacing apart.
pub fn lines_lost(old: &str, new: &str) -> Vec<(usize, String)> {
    let bare = |statement: &str| statement.trim_end_matches(';').split_whitespace().join("");
    let kept: HashSet<_> = split(new).map(|(statement, _)| bare(&statement)).collect();
    let is_kept = |statement: &str| {
        let line = bare(statement);
        let is_header = line.strip_prefix("parity").is_some_and(|rest| rest.parse::<u64>().is_ok());
        is_header || line.is_empty() || kept.contains(&line)
    };
    let statements = split(old).map(|(statement, _)| statement);
    (1..).zip(statements).filter(|(_, statement)| !is_kept(statement)).collect()
}
