//! The cause of what the selected vertex does at this step, and the way there and back.

use std::{sync::Arc, time::Duration};

use super::state::{CauseSearch, Session};
use crate::{
    game::{Edge, Player},
    history::{Cause, Cursor, Switch, first_switch_on_play},
    present::{
        Compared,
        chain::cause_sentence,
        words::{Phase, strategy},
    },
    tui::{action::View, background::Job},
};

impl Session {
    /// Starts on the shown run's chain, unless that is known, under way or stopped.
    pub fn find_chain(&mut self) {
        self.chain.find(Arc::clone(self.run()), &self.wake);
    }

    /// The selected vertex's switch at this step, once the phase has revealed it.
    pub fn selected_switch(&self) -> Option<Switch> {
        let frame = self.frame().filter(|_| self.phase() == Phase::Switch)?;
        let (from, step) = (self.selected(), frame.step());
        let to = frame.snapshot.switch_at(from)?;
        Some(Switch { step, edge: Edge { from, to } })
    }

    /// The cause of [`Self::selected_switch`], once that is known.
    pub fn switch_cause(&self) -> Option<Cause> {
        self.cause.cause.filter(|_| self.is_searching_for_selected())
    }

    fn is_searching_for_selected(&self) -> bool {
        self.cause.vertex == self.selected()
            && self.frame().is_some_and(|frame| Arc::as_ptr(frame) == self.cause.frame.as_ptr())
    }

    /// Starts on the cause of the selected vertex's switch, unless that is known or under way.
    pub fn find_cause(&mut self) {
        let Some((switch, frame)) = self.selected_switch().zip(self.frame().cloned()) else {
            return;
        };
        if self.is_searching_for_selected() {
            return;
        }
        let run = Arc::clone(self.run());
        self.cause = CauseSearch {
            frame: Arc::downgrade(&frame),
            vertex: self.selected(),
            ..CauseSearch::default()
        };
        self.cause.job =
            Some(Job::start("finding the cause".to_owned(), &self.wake, move |context| {
                let near = Some(frame.snapshot.clone());
                Cursor::new(&run, near, &context.cancellation).cause(switch).ok()
            }));
        // A quick answer is drawn together with the key that asked for it.
        self.collect_cause(Duration::from_millis(2));
    }

    /// Takes the result of a search that ends within `timeout`.
    pub(super) fn collect_cause(&mut self, timeout: Duration) {
        if !self.is_searching_for_selected() {
            self.cause = CauseSearch::default();
        } else if let Some(cause) = self.cause.job.as_ref().and_then(|job| job.result(timeout)) {
            self.cause.job = None;
            self.cause.cause = cause;
            if std::mem::take(&mut self.cause.is_awaited) {
                self.go_to_cause();
            }
        }
    }

    /// The switch that has just changed the selected vertex's value, with whose valuation that is.
    /// Its owner's comes first.
    pub fn value_cause(&self) -> Option<(Player, Switch)> {
        let scene = self.scene()?;
        let (frame, earlier) = (self.frame()?, scene.earlier[self.runs.shown].as_ref()?);
        let (vertex, step) = (self.selected(), earlier.step());
        let owner = self.document.game.owner(vertex);
        [owner, owner.opponent()].into_iter().find_map(|player| {
            if !self.run().history().is_revalued(player, vertex, frame.step()) {
                return None;
            }
            let is_gain =
                Compared::with_earlier(frame, earlier, player, vertex).is_better_for(player)?;
            let plays = if is_gain { earlier } else { frame }.evaluation_for(player);
            let edge = first_switch_on_play(plays, vertex, earlier.snapshot.switches())?;
            Some((player, Switch { step, edge }))
        })
    }

    /// Goes to the cause of the selected vertex's switch, or else of its new value.
    /// The Vertex view is about values, so there those come first.
    pub fn go_to_cause(&mut self) {
        let is_about_value = self.selected_switch().is_none() || self.view == View::Vertex;
        if is_about_value && let Some((player, switch)) = self.value_cause() {
            let (name, edge) =
                (self.document.name(self.selected()), self.document.edge(switch.edge));
            self.visit_switch(switch);
            return self.say(format!(
                "This switch, {edge}, changes val({}) of {name}. Backspace goes back.",
                strategy(player)
            ));
        }
        let Some(switch) = self.selected_switch() else {
            let name = self.document.name(self.selected());
            return self.say(format!(
                "{name} neither switches nor has a new value here. [ goes to its last change."
            ));
        };
        self.find_cause();
        match self.switch_cause() {
            Some(Cause::Switch(earlier, _)) => self.visit_switch(earlier),
            Some(cause) => {
                let sentence = cause_sentence(&self.document, self.run(), switch, cause);
                self.say(sentence);
            }
            None => self.cause.is_awaited = true,
        }
    }

    /// Goes to a switch's step and vertex, so that Backspace leads back.
    pub fn visit_switch(&mut self, switch: Switch) {
        self.visit_from(Some(self.step()), switch.edge.from);
        self.go_to(switch.step);
        let edge = self.document.edge(switch.edge);
        self.say(format!(
            "This is the switch {edge}. 1 says why, b goes to its cause, Backspace back."
        ));
    }
}
