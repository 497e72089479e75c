//! What all panes share: the game, its runs, the step and the selected vertex.
//!
//! Anyone may read a [`Session`], but only [`Session::update`] changes it.

mod cause;
mod chain;
mod command;
mod editing;
mod layers;
mod navigation;
mod playhead;
mod replacing;
mod rows;
mod runs;
mod start;
mod update;

use std::{sync::Arc, time::Instant};

pub use chain::ChainState;
pub use editing::{Renumbered, Saved};
pub use playhead::Scene;
pub use replacing::Opened;
pub use rows::ListsKey;
pub use runs::{MOST_RUNS, letter};
pub use start::{FirstActivity, NamedFiles, ScreenOptions, StartOptions};
pub use update::Change;

use self::{
    cause::CauseSearch, chain::ChainSearch, editing::UndoHistory, playhead::Playhead,
    rows::VertexLists, runs::Runs,
};
use super::{
    background::{ById, Workers},
    document::Document,
    setting::{Destination, Filter, Phase, View},
};
use crate::{
    format::ReadOptions,
    game::{Player, Vertex},
    history::{Frame, Run},
    present::Layers,
};

/// The selected vertex, and the way back from it.
#[derive(Default)]
struct Selection {
    vertex: Vertex,
    /// Until the user picks a vertex, the explorer picks one that has something to show.
    is_chosen: bool,
    /// The explorer has picked its vertex, which from now on stays as the step changes.
    has_opened: bool,
    /// The places left by following moves and causes.
    trail: Vec<Visit>,
}

/// A vertex to go back to, with its step if that was left too.
struct Visit {
    vertex: Vertex,
    step: Option<usize>,
}

pub struct Session {
    document: Document,
    /// A new one comes with each game that is opened, and stays through its edits.
    opening: Arc<()>,
    undo_history: UndoHistory,
    flags: ReadOptions,
    files: NamedFiles,
    runs: Runs,
    playhead: Playhead,
    selection: Selection,
    view: View,
    filter: Filter,
    side: Player,
    chosen_layers: Option<Layers>,
    notice: Option<String>,
    purpose: Option<&'static str>,
    lists: VertexLists,
    cause: CauseSearch,
    chain: ChainSearch,
    workers: Workers,
}

impl Session {
    pub fn new(start: StartOptions, workers: &Workers) -> Self {
        let StartOptions { document, plans, screen, files, history_bytes, .. } = start;
        let mut session = Self {
            flags: document.options.clone(),
            document,
            opening: Arc::default(),
            undo_history: UndoHistory::default(),
            files,
            runs: Runs::new(history_bytes),
            playhead: Playhead::new(screen.step, screen.phase),
            selection: Selection::default(),
            view: screen.view,
            filter: screen.filter,
            side: screen.side,
            chosen_layers: screen.layers,
            notice: None,
            purpose: None,
            lists: VertexLists::default(),
            cause: CauseSearch::default(),
            chain: ChainSearch::default(),
            workers: workers.clone(),
        };
        if let Some(vertex) = screen.vertex {
            session.select(vertex);
        }
        session.start_runs(plans);
        session.runs.shown = screen.run;
        session.greet();
        session
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Tells this opening of a game from any other. An edit is no new opening.
    pub fn opening(&self) -> ById<()> {
        ById::of(&self.opening)
    }

    /// The command line's options. They hold for every game opened later, but for built-in ones.
    pub fn flags(&self) -> &ReadOptions {
        &self.flags
    }

    pub fn files(&self) -> &NamedFiles {
        &self.files
    }

    pub fn runs(&self) -> &Runs {
        &self.runs
    }

    /// The place among [`Self::runs`] of the run in the table, the inspector and the pictures.
    pub fn shown(&self) -> usize {
        self.runs.shown
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn filter(&self) -> Filter {
        self.filter
    }

    /// Whose strategy the lit play and the trees follow.
    pub fn side(&self) -> Player {
        self.side
    }

    /// What the arena is to draw, if the user has said so.
    pub fn chosen_layers(&self) -> Option<Layers> {
        self.chosen_layers
    }

    /// What the footer says until the next action.
    pub fn notice(&self) -> Option<&str> {
        self.notice.as_deref()
    }

    /// A built-in game says what it is there to show, until the first key.
    pub fn purpose(&self) -> Option<&'static str> {
        self.purpose
    }

    pub fn selected(&self) -> Vertex {
        self.selection.vertex
    }

    /// When autoplay takes its next step, while it is on.
    pub fn next_step_at(&self) -> Option<Instant> {
        self.playhead.next_step_at
    }

    /// Whether another step than the one on screen is being evaluated.
    pub fn is_evaluating(&self) -> bool {
        self.playhead.scenes.pending().is_some()
            && self.scene().is_some_and(|scene| scene.step() != self.step())
    }

    /// The vertex with something to show at this step: the first to switch here, or else at step 0.
    fn usual_vertex(&self) -> Vertex {
        let game = &self.document.game;
        // A specification is about its start.
        let Some(frame) = self.frame().filter(|_| game.specification().is_none()) else {
            return Vertex::default();
        };
        let here = frame.snapshot.switches().first().copied();
        let switch = here.or_else(|| self.run().history().switches_at(0).next());
        switch.map(|edge| edge.from).unwrap_or_default()
    }

    /// The phase on screen. An answer has no phases, and counts as the last.
    pub fn phase(&self) -> Phase {
        let has_phases = !self.is_at_answer() || self.view == View::Compare;
        if has_phases { self.playhead.phase } else { Phase::Switch }
    }

    /// Whether the shown run's answer is on screen.
    pub fn is_at_answer(&self) -> bool {
        self.frame().is_some_and(|frame| frame.snapshot.is_answer)
    }

    /// Whether the user has come to this moment by a phase, and not by a whole step.
    pub fn is_stepping_by_phase(&self) -> bool {
        self.playhead.is_by_phase || self.phase() != Phase::Switch
    }

    /// The step that is on screen, or soon will be.
    pub fn step(&self) -> usize {
        match self.playhead.destination {
            Destination::Step(step) => step.min(self.runs.end()),
            Destination::Answer => self.runs.end(),
        }
    }

    /// Whether the screen has got to the step that was asked for, or as near as it ever will.
    pub fn has_arrived(&self) -> bool {
        let Some((scene, frame)) = self.scene().zip(self.frame()) else { return false };
        let run = self.run();
        let is_there = Destination::Step(scene.step()) == self.playhead.destination
            || (self.runs.are_over() && scene.step() == self.step());
        // The shown run may have been behind the others when the scene was asked for.
        let has_ended = !run.is_unfinished() && run.history().last_step() == Some(frame.step());
        is_there && (frame.step() == scene.step() || has_ended)
    }

    /// All runs at the step on screen, once that is evaluated.
    pub fn scene(&self) -> Option<&Scene> {
        self.playhead.scene(&self.runs).map(Arc::as_ref)
    }

    /// The shown run.
    pub fn run(&self) -> &Arc<Run> {
        &self.runs[self.runs.shown]
    }

    /// The shown run at the step on screen, once that is evaluated.
    pub fn frame(&self) -> Option<&Arc<Frame>> {
        self.scene().map(|scene| &scene.frames[self.runs.shown])
    }
}
