//! The earlier and later versions of an edited game, for undoing and redoing.

use std::{collections::VecDeque, sync::Arc};

use crate::{
    format::Comment,
    present::{Layout, Notation},
    solver::Plan,
};

/// The game, the plans and the selection before or after an edit, kept for undo and redo.
pub struct Version {
    pub notation: Arc<Notation>,
    pub layout: Option<Arc<Layout>>,
    /// The runs, with the switches by hand that the edit may have cost them.
    pub plans: Vec<Plan>,
    pub selected: u64,
    pub description: String,
    /// Only on either side of a renumbering, since comments go by ids.
    pub comments: Option<Arc<[Comment]>>,
}

/// The versions that `u` and `Shift-U` go to, the nearest last.
#[derive(Default)]
pub struct UndoHistory {
    pub undos: VecDeque<Version>,
    pub redos: VecDeque<Version>,
    /// The plans as the latest edit, undo or redo has left them.
    pub plans: Vec<Plan>,
}
