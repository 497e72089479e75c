//! Tells the comments of a search's report from those that a user wrote.

use super::comments::{Anchor, Comment};

pub const SCORE: &str = "On this game ";
pub const COMMAND: &str = "Found by: symstrat ";
pub const MINIMAL: &str = "No single vertex or edge can go.";
pub const STOPPED: &str = "The search was stopped, so the game may shrink further.";
pub const LUCK: &str = "That count is for ";
pub const READING: &str = "Read it with ";

/// The comments that a user wrote: all but those of a search's report.
pub fn without_search_report(comments: &[Comment]) -> Vec<Comment> {
    let starts = |comment: &Comment, start: &str| {
        let sentence = comment.text.strip_prefix("// ").unwrap_or_default();
        comment.anchor == Anchor::Heading && sentence.starts_with(start)
    };
    let mut kept = comments.to_vec();
    let is_opening = |pair: &[Comment]| starts(&pair[0], SCORE) && starts(&pair[1], COMMAND);
    if let Some(first) = comments.windows(2).position(is_opening) {
        let is_ours =
            |own: &&Comment| [MINIMAL, STOPPED, LUCK, READING].iter().any(|s| starts(own, s));
        let more = comments[first + 2..].iter().take_while(is_ours).count();
        kept.drain(first..first + 2 + more);
    }
    kept
}
