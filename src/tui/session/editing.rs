//! Takes edits into the session, and back again.

use std::{collections::VecDeque, sync::Arc};

use super::Session;
use crate::{
    format::{Comment, ReadOptions},
    present::{Layout, Notation},
    solver::Plan,
    text::capitalised,
    tui::{
        document::{Document, Origin},
        edit::Edited,
    },
};

/// The most vertices and edges in all the games kept for undoing. The latest is kept at any size.
const MOST_KEPT: usize = 20_000_000;

/// The game, the plans and the selection before or after an edit, kept for undo and redo.
struct Version {
    notation: Arc<Notation>,
    layout: Option<Arc<Layout>>,
    /// The runs, with the switches by hand that the edit may have cost them.
    plans: Vec<Plan>,
    selected: u64,
    description: String,
    /// Only on either side of a renumbering, since comments go by ids.
    comments: Option<Arc<[Comment]>>,
}

/// The versions that `u` and `Shift-U` go to, the nearest last.
#[derive(Default)]
pub(super) struct UndoHistory {
    undos: VecDeque<Version>,
    redos: VecDeque<Version>,
    /// The plans as the latest edit, undo or redo has left them.
    plans: Vec<Plan>,
}

#[derive(Clone)]
pub struct Saved {
    pub origin: Origin,
    pub renumbered: Option<Renumbered>,
    pub notice: String,
}

/// The same game with the ids 0, 1, 2 and so on, in the same order.
#[derive(Clone)]
pub struct Renumbered {
    pub document: Document,
    /// The comments by the old ids, for undoing.
    pub old_comments: Arc<[Comment]>,
}

impl Session {
    pub(super) fn take_edit(&mut self, edited: Edited) {
        self.record(self.version(&edited.description));
        self.say(format!("{}. {}", capitalised(&edited.description), edited.advice));
        self.change_version(edited.document, None, edited.focus);
    }

    pub(super) fn take_save(&mut self, Saved { origin, renumbered, notice }: Saved) {
        if let Some(Renumbered { document, old_comments }) = renumbered {
            let version = self.version("renumbered the vertices");
            self.record(Version { comments: Some(old_comments), ..version });
            self.change_ids(document);
        }
        let seed = self.document.options.seed;
        self.document.options = ReadOptions::for_rereading(&origin.game, seed);
        self.document.origin = origin;
        self.document.warnings.clear();
        self.say(notice);
    }

    /// Changes to the same game with other ids. The vertices keep their order, so the plans and
    /// the selection hold as they are.
    fn change_ids(&mut self, document: Document) {
        let focus = document.game.id(self.selected());
        self.change_version(document, Some(self.runs.plans()), Some(focus));
    }

    /// Adds a version to undo to, and drops the redos and any old versions beyond the limit.
    fn record(&mut self, version: Version) {
        let UndoHistory { undos, redos, .. } = &mut self.undo_history;
        redos.clear();
        undos.push_back(version);
        let size = |version: &Version| version.notation.game.size();
        while undos.len() > 1 && undos.iter().map(size).sum::<usize>() > MOST_KEPT {
            undos.pop_front();
        }
    }

    pub(super) fn undo(&mut self) {
        let Some(earlier) = self.undo_history.undos.pop_back() else {
            return self.say("There is nothing to undo.");
        };
        self.say(format!("Undone: {}. Shift-U redoes it.", earlier.description));
        let replaced = self.restore(earlier);
        self.undo_history.redos.push_back(replaced);
    }

    pub(super) fn redo(&mut self) {
        let Some(later) = self.undo_history.redos.pop_back() else {
            return self.say("There is nothing to redo.");
        };
        self.say(format!("Redone: {}.", later.description));
        let replaced = self.restore(later);
        self.undo_history.undos.push_back(replaced);
    }

    /// Goes to a version from the undo history, and gives the one that it replaces.
    fn restore(&mut self, version: Version) -> Version {
        let Version { notation, layout, plans, selected, description, comments } = version;
        let mut replaced = self.version(&description);
        let mut document = Document { notation, layout, ..self.document.clone() };
        if comments.is_some() {
            replaced.comments = std::mem::replace(&mut document.origin.comments, comments);
            self.change_ids(document);
            return replaced;
        }
        // Runs that the user has chosen since then stay.
        let plans = (self.undo_history.plans == self.runs.plans()).then_some(plans);
        let is_gone = document.game.vertex(replaced.selected).is_none();
        let is_back = self.document.game.vertex(selected).is_none();
        self.change_version(document, plans, (is_gone || is_back).then_some(selected));
        replaced
    }

    fn version(&self, description: &str) -> Version {
        Version {
            notation: Arc::clone(&self.document.notation),
            layout: self.document.layout.clone(),
            plans: self.runs.plans(),
            selected: self.document.game.id(self.selected()),
            description: description.to_owned(),
            comments: None,
        }
    }

    /// Changes to another version of the game, at the same step, and restarts the runs.
    fn change_version(&mut self, document: Document, plans: Option<Vec<Plan>>, focus: Option<u64>) {
        let plans = plans.unwrap_or_else(|| self.translated(&self.runs.plans(), &document.game));
        let focus = focus.unwrap_or(self.document.game.id(self.selected()));
        self.keep_place(Some(document.game.vertex(focus).unwrap_or_default()));
        self.set_document(document);
        self.purpose = None;
        self.undo_history.plans.clone_from(&plans);
        self.start_runs(plans);
        self.mention_fallback_rule();
    }
}
