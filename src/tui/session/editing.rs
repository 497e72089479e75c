//! Takes edits into the session, and back again.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use super::{
    state::Session,
    undo_history::{UndoHistory, Version},
};
use crate::{
    solver::Plan,
    text::capitalised,
    tui::{document::Document, edit::Edited, jobs::Renumbered},
};

/// The most vertices and edges in all the games kept for undoing. The latest is kept at any size.
const MOST_KEPT: usize = 20_000_000;
/// Runs that end this soon after an edit are drawn with it, so that the screen does not blink.
const RUNS_WAIT: Duration = Duration::from_millis(10);

impl Session {
    /// Replaces the game with an edited one, and keeps the old one for undoing.
    pub fn take_edit(&mut self, edited: Edited) {
        self.record(self.version(&edited.description));
        self.say(format!("{}. {}", capitalised(&edited.description), edited.advice));
        self.change_version(edited.document, None, edited.focus);
    }

    /// Replaces the game with a renumbered one, and keeps the old one for undoing.
    ///
    /// The vertices keep their order, so the plans and the selection hold as they are.
    pub fn take_renumbering(&mut self, renumbered: Renumbered) {
        let Renumbered { document, old_comments } = renumbered;
        self.record(Version {
            comments: Some(old_comments),
            ..self.version("renumbered the vertices")
        });
        let focus = document.game.id(self.selected());
        self.change_version(document, Some(self.runs.plans()), Some(focus));
    }

    /// Adds a version to undo to, and drops the redos and any old versions beyond the limit.
    fn record(&mut self, version: Version) {
        let UndoHistory { undos, redos, .. } = &mut self.undo_history;
        redos.clear();
        undos.push_back(version);
        while undos.len() > 1
            && undos.iter().map(|old| old.notation.game.size()).sum::<usize>() > MOST_KEPT
        {
            undos.pop_front();
        }
    }

    /// Undoes one edit, and gives whether there was one.
    pub fn undo(&mut self) -> bool {
        let Some(earlier) = self.undo_history.undos.pop_back() else {
            self.say("There is nothing to undo.");
            return false;
        };
        self.undo_history.redos.push_back(self.way_back_from(&earlier));
        self.say(format!("Undone: {}. Shift-U redoes it.", earlier.description));
        self.restore(earlier);
        true
    }

    /// Redoes one edit, and gives whether there was one.
    pub fn redo(&mut self) -> bool {
        let Some(later) = self.undo_history.redos.pop_back() else {
            self.say("There is nothing to redo.");
            return false;
        };
        self.undo_history.undos.push_back(self.way_back_from(&later));
        self.say(format!("Redone: {}.", later.description));
        self.restore(later);
        true
    }

    /// The present state, with all that restoring `other` would replace.
    fn way_back_from(&self, other: &Version) -> Version {
        let mut version = self.version(&other.description);
        if other.comments.is_some() {
            version.comments.clone_from(&self.document.origin.comments);
        }
        version
    }

    /// Goes to a version from the undo history.
    fn restore(&mut self, version: Version) {
        let Version { notation, layout, plans, selected, comments, .. } = version;
        let mut document = Document { notation, layout, ..self.document.clone() };
        if comments.is_some() {
            document.origin.comments = comments;
            let focus = document.game.id(self.selected());
            self.change_version(document, Some(self.runs.plans()), Some(focus));
            return;
        }
        // Runs that the user has chosen since then stay.
        let plans = (self.undo_history.plans == self.runs.plans()).then_some(plans);
        let is_gone = document.game.vertex(self.document.game.id(self.selected())).is_none();
        let is_back = self.document.game.vertex(selected).is_none();
        self.change_version(document, plans, (is_gone || is_back).then_some(selected));
    }

    /// The present state, as the undo history keeps it.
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
        let selected =
            document.game.vertex(focus.unwrap_or(self.document.game.id(self.selected())));
        self.keep_place(Some(selected.unwrap_or_default()));
        self.set_document(document);
        self.purpose = None;
        self.undo_history.plans.clone_from(&plans);
        self.start_runs(plans);
        self.mention_fallback_rule();
        let due = Instant::now() + RUNS_WAIT;
        while !self.runs.are_over() && Instant::now() < due {
            std::thread::sleep(RUNS_WAIT / 50);
        }
    }
}
