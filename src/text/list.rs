//! Lists within a sentence.

use itertools::Itertools;

use super::grouped;

/// Joins items as in "a, b or c", and only counts those after the `most`.
pub fn listed(
    items: impl ExactSizeIterator<Item = String>,
    conjunction: &str,
    most: usize,
) -> String {
    let count = items.len();
    let mut shown = items.take(most).collect_vec();
    if count > most {
        shown.push(format!("{} more", grouped(count - most)));
    }
    match &shown[..] {
        [start @ .., last] if count > 1 => format!("{} {conjunction} {last}", start.join(", ")),
        _ => shown.concat(),
    }
}

/// Joins names as in "a, b and c", and only counts those after the first few.
pub fn enumerated(names: &[String]) -> String {
    const MOST_NAMED: usize = 4;
    let mut shown = names.iter().take(MOST_NAMED).cloned().collect_vec();
    if names.len() > MOST_NAMED {
        // This count has no commas between its thousands.
        shown.push(format!("{} more", names.len() - MOST_NAMED));
    }
    listed(shown.into_iter(), "and", MOST_NAMED + 1)
}
