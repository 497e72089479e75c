//! What the user chooses among: the view, the filter, the phase and the place in the runs.

use strum::IntoStaticStr;

pub use crate::present::words::Phase;

/// A place in the runs to go to. The answer comes after every step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Destination {
    Step(usize),
    Answer,
}

/// A way to look along the steps of a run.
#[derive(Clone, Copy)]
pub enum Towards {
    Earlier,
    Later,
}

/// One of the explorer's tabs, each an arrangement of panes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
pub enum View {
    Overview,
    Compare,
    Arena,
    Progress,
    Plays,
    Vertex,
}

impl View {
    pub const ALL: [Self; 6] =
        [Self::Overview, Self::Compare, Self::Arena, Self::Progress, Self::Plays, Self::Vertex];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// Which vertices the lists show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Filter {
    All,
    Profitable,
    Waiting,
    Switching,
    Differing,
    Undecided,
}

impl Filter {
    pub const ALL: [Self; 6] = [
        Self::All,
        Self::Profitable,
        Self::Waiting,
        Self::Switching,
        Self::Differing,
        Self::Undecided,
    ];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// The item `by` places after `current`, going round.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: isize) -> T {
    let place = all.iter().position(|&item| item == current).unwrap_or_default();
    all[(place + all.len()).saturating_add_signed(by) % all.len()]
}
