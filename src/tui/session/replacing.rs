//! Changing the game or its runs, and what stays when they change.

use std::sync::Arc;

use super::{Selection, Session, editing::UndoHistory};
use crate::{
    format::{ReadOptions, Source},
    game::{Edge, Game, Vertex},
    solver::{Plan, Policy, Start, WhatIf},
    tui::{
        document::Document,
        setting::{Destination, Filter, Phase},
    },
};

/// A game that a job has loaded or found, ready to replace the open one.
#[derive(Clone)]
pub enum Opened {
    New(Document),
    /// A search's result, with the plans that it was scored under and what it scores.
    Found(Document, Vec<Plan>, String),
    /// With the plans to run on it, which still speak of the old game's vertices.
    Again(Document, Vec<Plan>),
}

impl Session {
    pub(super) fn open_game(&mut self, opened: Opened) {
        match opened {
            Opened::New(document) => self.begin(document),
            Opened::Found(document, plans, summary) => {
                self.start_over(document, plans);
                self.say(summary);
            }
            Opened::Again(document, plans) => self.open_reloaded(document, &plans),
        }
    }

    /// Replaces the runs on the same game, and stays at the same step.
    pub(super) fn replan(&mut self, options: ReadOptions, plans: Vec<Plan>) {
        self.flags.seed = options.seed;
        self.playhead.destination = Destination::Step(self.step());
        self.document.options = options;
        self.start_runs(plans);
    }

    /// Records all runs anew, as a rule's program may have changed.
    pub(super) fn run_again(&mut self) {
        let plans = self.runs.plans();
        self.keep_place(Some(self.selected()));
        self.runs.forget();
        self.start_runs(plans);
        self.say("The runs have started again, with the rules' programs as they are now.");
    }

    /// Adds a run that branches from the shown one with the user's switch, and shows it.
    pub(super) fn branch(&mut self, what_if: WhatIf) {
        let step = what_if.step;
        let (plans, place) = self.runs.plans_with(self.run().plan.what_if(what_if));
        self.runs.shown = place;
        self.say("This is a new run, with your switch. → plays it out, and a shows the next run.");
        self.start_runs(plans);
        self.playhead.destination = Destination::Step(step);
        self.playhead.phase = Phase::Switch;
        self.selection.is_chosen = true;
    }

    /// Opens another game, with those of the present policies and start that suit it.
    fn begin(&mut self, document: Document) {
        let plans = self.runs.iter().map(|run| &run.plan);
        let chosen = plans.filter(|plan| plan.original().is_none() && !plan.is_replay());
        let mut policies: Vec<_> = chosen.map(|plan| plan.policy).collect();
        let is_trap = document.trapped_policy().is_some();
        // Policies that came with the old game go with it, and a lesson or a trap brings its own.
        if is_trap || document.own_policy().is_some() || policies == self.document.policies(&[]) {
            policies.clear();
        }
        policies.retain(|policy| policy.check(&document.game).is_ok());
        let base = self.runs[0].plan.clone();
        let drops_start = is_trap
            || matches!(document.source(), Source::BuiltIn(_))
            || matches!(base.start, Start::Moves(_))
            || self.document.own_start().as_ref() == Some(&base.start);
        let start = if drops_start { Start::First } else { base.start.clone() };
        let plans = document.plans(&policies, &base.start(document.own_start().unwrap_or(start)));
        self.start_over(document, plans);
    }

    fn start_over(&mut self, document: Document, plans: Vec<Plan>) {
        self.runs.shown = 0;
        self.playhead.destination = document.first_step();
        self.playhead.phase = Phase::Switch;
        self.filter = Filter::All;
        self.selection = Selection::default();
        self.playhead.next_step_at = None;
        self.replace_document(document, plans);
    }

    /// Opens a reloaded game, and keeps the step and the selected vertex, by name or else id.
    fn open_reloaded(&mut self, document: Document, plans: &[Plan]) {
        let (old, new) = (&self.document.game, &document.game);
        let by_id = |vertex| new.vertex(old.id(vertex));
        let name = old.name(self.selected());
        let by_name = || new.vertices().find(|&vertex| name.is_some() && new.name(vertex) == name);
        let unmoved = by_id(self.selected()).filter(|&vertex| new.name(vertex) == name);
        let selected = unmoved.or_else(by_name).or(by_id(self.selected()));
        let plans = self.translated(plans, new);
        let gone = selected.is_none().then(|| self.document.name(self.selected()));
        let gone = gone.map(|name| format!("; {name} is gone")).unwrap_or_default();
        self.say(format!("Reloaded {}{gone}.", document.source().short_name()));
        self.keep_place(selected);
        self.replace_document(document, plans);
    }

    /// Plans for the open game as plans for a `new` one, without the moves that it does not have.
    pub(super) fn translated(&self, plans: &[Plan], new: &Game) -> Vec<Plan> {
        let old = &self.document.game;
        let edge = |edge: Edge| {
            new.counterpart(old, edge).filter(|own| new.owner(own.from) == old.owner(edge.from))
        };
        plans.iter().map(|plan| plan.translated(edge)).collect()
    }

    /// Keeps the step, or the answer, on screen and selects `selected`, before the game changes.
    pub(super) fn keep_place(&mut self, selected: Option<Vertex>) {
        if self.scene().is_some() && self.runs.are_over() {
            let is_answer = self.step() > self.runs.last_step();
            self.playhead.destination =
                if is_answer { Destination::Answer } else { Destination::Step(self.step()) };
        }
        self.selection = Selection::default();
        if let Some(vertex) = selected {
            self.select(vertex);
        }
    }

    /// Replaces the game. Whether vertices go by their ids is the user's choice, and stays.
    pub(super) fn set_document(&mut self, mut document: Document) {
        document.show_ids(self.document.shows_ids);
        self.document = document;
    }

    fn replace_document(&mut self, document: Document, plans: Vec<Plan>) {
        self.flags.seed = document.options.seed;
        self.set_document(document);
        self.opening = Arc::default();
        self.undo_history = UndoHistory::default();
        self.start_runs(plans);
        self.greet();
    }

    /// Shows the purpose, hint or warning with which a game opens.
    pub(super) fn greet(&mut self) {
        self.purpose = self.document.purpose();
        if self.document.is_untouched() {
            let objective = self.document.game.objective();
            self.say(format!(
                "A new {objective} game. Press i to fill in its vertex, o for another kind."
            ));
        }
        let is_missing = |&own: &Policy| self.runs.iter().all(|run| run.plan.policy != own);
        if let Some(own) = self.document.own_policy().filter(is_missing) {
            self.say(format!("This game is about the policy {own}: p adds it."));
        }
        self.mention_fallback_rule();
        if let Some(first) = self.document.warnings.first() {
            let cause = first.split_once(": ").map_or(first.as_str(), |(_, cause)| cause);
            self.say(format!("warning (? lists all): {cause}"));
        }
    }

    /// Tells the user if a rule for one family of games gives way to another on this game.
    pub(super) fn mention_fallback_rule(&mut self) {
        let game = &self.document.game;
        if let Some(refusal) = self.runs.iter().find_map(|run| run.plan.policy.check(game).err()) {
            self.say(format!("{refusal}, which runs in its place."));
        }
    }
}
