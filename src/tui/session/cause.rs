//! The cause of what the selected vertex does at this step, and the way there and back.

use std::{sync::Arc, time::Duration};

use super::Session;
use crate::{
    game::{Edge, Player, Vertex},
    history::{Cause, Cursor, Frame, Switch},
    present::{
        Compared,
        chain::cause_sentence,
        words::{Phase, val},
    },
    tui::{
        background::{ById, Derived},
        setting::View,
    },
};

/// The cause is only a line of the screen, so a key waits for it less than for a step.
const PATIENCE: Duration = Duration::from_millis(2);

/// A step of a run, and a vertex that switches there.
type CauseKey = (ById<Frame>, Vertex);

/// The search for the cause of the selected vertex's switch. Under a slow rule it can go far back.
pub(super) struct CauseSearch {
    found: Derived<CauseKey, Option<Cause>>,
    /// The switch to whose cause the user has asked to go, before that was known.
    awaited: Option<CauseKey>,
}

impl Default for CauseSearch {
    fn default() -> Self {
        Self { found: Derived::with_patience(PATIENCE), awaited: None }
    }
}

impl Session {
    /// The selected vertex's switch at this step, once the phase has revealed it.
    pub fn selected_switch(&self) -> Option<Switch> {
        let frame = self.frame().filter(|_| self.phase() == Phase::Switch)?;
        let (from, step) = (self.selected(), frame.step());
        let to = frame.snapshot.switch_at(from)?;
        Some(Switch { step, edge: Edge { from, to } })
    }

    /// The cause of [`Self::selected_switch`], once that is known.
    pub fn switch_cause(&self) -> Option<Cause> {
        *self.cause.found.get(&self.cause_key()?)?
    }

    fn cause_key(&self) -> Option<CauseKey> {
        Some((ById::of(self.frame()?), self.selected()))
    }

    /// Asks for the cause where a view tells it or the user awaits it. Gives whether it has gone there.
    pub(super) fn find_cause(&mut self) -> bool {
        let key = self.cause_key();
        self.cause.awaited.take_if(|awaited| Some(&*awaited) != key.as_ref());
        let is_wanted = matches!(self.view, View::Overview | View::Arena | View::Plays)
            || self.cause.awaited.is_some();
        let switch = self.selected_switch().filter(|_| is_wanted);
        let (Some(key), Some(switch), Some(frame)) = (key, switch, self.frame().cloned()) else {
            self.cause.found.cancel();
            return false;
        };
        let run = Arc::clone(self.run());
        self.cause.found.ask(&self.workers, key, move |context| {
            let near = Some(frame.snapshot.to_snapshot());
            Cursor::new(&run, near, &context.cancellation).cause(switch).ok()
        });
        let goes_there = self.switch_cause().is_some() && self.cause.awaited.take().is_some();
        if goes_there {
            self.go_to_cause();
        }
        goes_there
    }

    /// The switch that has just changed the selected vertex's value, and the player in whose
    /// valuation it has done so. The owner's valuation is tried first.
    fn value_cause(&self) -> Option<(Player, Switch)> {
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
            let plays = if is_gain { earlier } else { frame };
            let edge = plays.first_switch_on_play(player, vertex, earlier.snapshot.switches())?;
            Some((player, Switch { step, edge }))
        })
    }

    /// Goes to the cause of the selected vertex's switch, or else of its new value.
    /// The Vertex view is about values, so there those come first.
    pub(super) fn go_to_cause(&mut self) {
        let is_about_value = self.selected_switch().is_none() || self.view == View::Vertex;
        let name = self.document.name(self.selected());
        if is_about_value && let Some((player, switch)) = self.value_cause() {
            let (edge, val) = (self.document.edge(switch.edge), val(player));
            self.visit_switch(switch);
            return self.say(format!(
                "This switch, {edge}, changes {val} of {name}. Backspace goes back."
            ));
        }
        let Some(switch) = self.selected_switch() else {
            return self.say(format!(
                "{name} neither switches nor has a new value here. [ goes to its last change."
            ));
        };
        match self.switch_cause() {
            Some(Cause::Switch(earlier, _)) => self.visit_switch(earlier),
            Some(cause) => self.say(cause_sentence(&self.document, self.run(), switch, cause)),
            None => self.cause.awaited = self.cause_key(),
        }
    }

    /// Goes to a switch's step and vertex, so that Backspace leads back.
    pub(super) fn visit_switch(&mut self, switch: Switch) {
        self.visit(switch.edge.from, Some(self.step()));
        self.go_to(switch.step);
        let edge = self.document.edge(switch.edge);
        self.say(format!(
            "This is the switch {edge}. 1 says why, b goes to its cause, Backspace back."
        ));
    }
}
