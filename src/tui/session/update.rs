//! The one way in which a session changes. The match is exhaustive, so no change can be forgotten.

use super::{Session, editing::Saved, replacing::Opened};
use crate::{
    format::ReadOptions,
    game::Vertex,
    history::Switch,
    solver::{Plan, WhatIf},
    tui::{
        edit::Edited,
        setting::{Filter, Phase, Towards, View},
    },
};

/// All that can change a session: what a key asks for, and what another thread has made.
#[derive(Clone)]
pub enum Change {
    Steps(isize),
    Phases(isize),
    GoTo(usize),
    GoToAnswer,
    SetPhase(Phase),
    /// To the nearest step at which the selected vertex has a new move or value.
    GoToRow(Towards),
    NextDifference,
    FirstDifference,
    GoToFault,

    PlayOrPause,
    /// It is time for autoplay's next step.
    PlayOn,
    Faster,
    Slower,
    /// Stops playing, or else solving, or else the search for the chain.
    Stop,

    Select(Vertex),
    MoveSelection(isize),
    /// Selects the vertex. This change and the next three remember the old place for `GoBack`.
    Visit(Vertex),
    VisitSwitch(Switch),
    FollowMove,
    GoToCause,
    GoBack,

    SetView(View),
    ShowRun(usize),
    NextRun,
    SetFilter(Filter),
    NextFilter,
    NextLayers,
    /// What `NextLayers` does in an activity, which has marks of its own.
    ToggleOtherEdges,
    OtherPlays,
    NamesOrIds,

    Replan(Box<ReadOptions>, Vec<Plan>),
    RunAgain,
    Branch(WhatIf),
    Open(Box<Opened>),
    TakeEdit(Box<Edited>),
    TakeSave(Box<Saved>),
    Undo,
    Redo,

    Say(String),
    ClearNotice,
    /// Takes up what the runs and other threads have found, and asks for what the view needs.
    CatchUp,
}

impl Session {
    pub fn update(&mut self, change: Change) {
        match change {
            Change::Steps(by) => self.step_by(by),
            Change::Phases(by) => self.move_phase(by),
            Change::GoTo(step) => self.go_to(step),
            Change::GoToAnswer => self.go_to_answer(),
            Change::SetPhase(phase) => self.set_phase(phase),
            Change::GoToRow(towards) => self.go_to_change(towards),
            Change::NextDifference => self.go_to_difference(self.step() + 1),
            Change::FirstDifference => self.go_to_difference(0),
            Change::GoToFault => self.go_to_fault(),

            Change::PlayOrPause => self.play_or_pause(),
            Change::PlayOn => self.play_on(),
            Change::Faster => self.set_interval(self.playhead.interval / 2),
            Change::Slower => self.set_interval(self.playhead.interval * 2),
            Change::Stop => self.stop(),

            Change::Select(vertex) => self.select(vertex),
            Change::MoveSelection(by) => self.move_selection(by),
            Change::Visit(vertex) => self.visit(vertex, None),
            Change::VisitSwitch(switch) => self.visit_switch(switch),
            Change::FollowMove => self.follow_move(),
            Change::GoToCause => self.go_to_cause(),
            Change::GoBack => self.go_back(),

            Change::SetView(view) => self.view = view,
            Change::ShowRun(run) => self.runs.shown = run.min(self.runs.len() - 1),
            Change::NextRun => self.runs.shown = (self.runs.shown + 1) % self.runs.len(),
            Change::SetFilter(filter) => self.filter = filter,
            Change::NextFilter => self.next_filter(),
            Change::NextLayers => self.next_layers(),
            Change::ToggleOtherEdges => self.toggle_other_edges(),
            Change::OtherPlays => self.show_other_plays(),
            Change::NamesOrIds => self.show_names_or_ids(),

            Change::Replan(options, plans) => self.replan(*options, plans),
            Change::RunAgain => self.run_again(),
            Change::Branch(what_if) => self.branch(what_if),
            Change::Open(opened) => self.open_game(*opened),
            Change::TakeEdit(edited) => self.take_edit(*edited),
            Change::TakeSave(saved) => self.take_save(*saved),
            Change::Undo => self.undo(),
            Change::Redo => self.redo(),

            Change::Say(notice) => self.say(notice),
            Change::ClearNotice => (self.notice, self.purpose) = (None, None),
            Change::CatchUp => self.catch_up(),
        }
    }

    fn catch_up(&mut self) {
        self.find_scene();
        self.pick_vertex();
        self.find_chain();
        // The cause may lead to another step.
        if self.find_cause() {
            self.catch_up();
        }
    }

    /// Until the user has picked a vertex, selects one that has something to show.
    fn pick_vertex(&mut self) {
        if self.selection.is_chosen || self.scene().is_none() {
            return;
        }
        if !self.selection.has_opened {
            self.selection.vertex = self.usual_vertex();
            self.selection.has_opened = self.has_arrived();
        }
        if self.view == View::Progress
            && let Some(&first) = self.by_switches().first()
        {
            self.selection.vertex = first;
        }
    }

    pub(super) fn start_runs(&mut self, plans: Vec<Plan>) {
        self.runs.start(&self.document.game, plans, &self.workers);
        self.selection.has_opened = false;
    }

    pub(super) fn say(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
    }

    pub(super) fn select(&mut self, vertex: Vertex) {
        self.selection.vertex = vertex;
        self.selection.is_chosen = true;
    }
}
