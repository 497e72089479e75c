//! What the screen calls the runs: by their policies, and by letters only where that will not do.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::session::{Session, letter};
use crate::present::words::plan_name;

/// The columns that the labels of the rows take where runs stand side by side.
pub const LABEL_WIDTH: usize = 12;

/// A run's name, after its letter if another run has the same.
pub fn run_name(session: &Session, run: usize) -> String {
    let name = plan_name(&session.runs()[run].plan);
    if are_distinct(session) { name } else { format!("{} {name}", letter(run)) }
}

/// The width of each run's column, if `count` runs stand side by side in `width`.
pub fn column_width(count: usize, width: u16) -> usize {
    (usize::from(width).saturating_sub(LABEL_WIDTH + 1) / count).saturating_sub(1)
}

/// Whether the columns of all runs go by letters on a screen of this width.
pub fn needs_letters(session: &Session, width: u16) -> bool {
    let room = column_width(session.runs().len(), width);
    !are_distinct(session) || session.runs().iter().any(|run| plan_name(&run.plan).width() > room)
}

fn are_distinct(session: &Session) -> bool {
    session.runs().iter().map(|run| plan_name(&run.plan)).all_unique()
}
