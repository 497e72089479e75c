//! Moving through the steps, phases, runs and vertices.

use std::time::{Duration, Instant};

use super::{Session, Visit, chain::ChainState, runs::Fault};
use crate::{
    game::Vertex,
    history::Status,
    present::{Layers, words},
    tui::setting::{Destination, Filter, Phase, Towards, View, cycled},
};

const SHORTEST_INTERVAL: Duration = Duration::from_millis(20);
const LONGEST_INTERVAL: Duration = Duration::from_millis(2560);

impl Session {
    /// Steps forwards or back. A view of one run leaves out the steps that only the others have.
    pub(super) fn step_by(&mut self, by: isize) {
        let Some(end) = self.end_of_shown_run().filter(|&end| end < self.runs.end()) else {
            return self.go_to(self.step().saturating_add_signed(by));
        };
        let step = self.step().min(end).saturating_add_signed(by);
        if step > end && self.step() >= end {
            self.say("This run has ended. a shows the next run, and End all answers.");
        } else {
            self.go_to(step.min(end));
        }
    }

    pub(super) fn go_back(&mut self) {
        let Some(Visit { vertex, step }) = self.selection.trail.pop() else {
            return self.say("Nothing to go back to: Enter follows a move, and b a cause.");
        };
        self.select(vertex);
        if let Some(step) = step {
            self.go_to(step);
        }
    }

    /// The last screen of the shown run, if that has ended and the view is about it alone.
    fn end_of_shown_run(&self) -> Option<usize> {
        let run = self.run();
        if self.view == View::Compare || run.is_unfinished() {
            return None;
        }
        Some(run.history().last_step()? + usize::from(run.is_solved()))
    }

    /// Lights the selected vertex's play in the arena, and then changes between those under σ and τ.
    pub(super) fn show_other_plays(&mut self) {
        if self.view != View::Plays && !self.layers().contains(Layers::PLAY) {
            self.chosen_layers = Some(self.layers() | Layers::PLAY);
            return self
                .say("The arena lights the play. t goes to the other one, and m puts it out.");
        }
        match self.frame().map(|frame| frame.snapshot.evaluations()) {
            Some([only]) => {
                self.say(format!("Here there are only the plays {}.", words::under(only.player())));
            }
            _ => self.side = self.side.opponent(),
        }
    }

    pub(super) fn show_names_or_ids(&mut self) {
        let shows_ids = !self.document.shows_ids;
        self.document.show_ids(shows_ids);
        self.say(if shows_ids {
            "Vertices go by their ids. # brings back the names."
        } else {
            "Vertices go by their names."
        });
    }

    /// Goes to a step, or as near to it as the runs have got.
    pub(super) fn go_to(&mut self, step: usize) {
        self.head_for(Destination::Step(step));
        if self.is_beyond_end(step) {
            let last = self.runs.last_step();
            let answer = if self.runs.end() > last { ", and this is the answer" } else { "" };
            self.say(format!("Step {last} is the last{answer}."));
        }
    }

    /// Goes to the answer, and follows the runs until they have it.
    pub(super) fn go_to_answer(&mut self) {
        self.chain.stopped = None;
        self.head_for(Destination::Answer);
    }

    fn head_for(&mut self, destination: Destination) {
        self.runs.go_on_to(destination, &self.workers);
        self.playhead.destination = destination;
        self.playhead.phase = Phase::Switch;
        self.playhead.is_by_phase = false;
    }

    fn is_beyond_end(&self, step: usize) -> bool {
        self.runs.are_over() && step > self.runs.end()
    }

    /// Goes to the next or previous phase, which may be in a neighbouring step.
    pub(super) fn move_phase(&mut self, by: isize) {
        if self.view != View::Compare && self.is_at_answer() {
            return self.step_by(by);
        }
        let phase = cycled(&Phase::ALL, self.playhead.phase, by);
        if phase.cmp(&self.playhead.phase) != by.cmp(&0) {
            let Some(step) = self.step().checked_add_signed(by) else { return };
            self.go_to(step);
            if self.is_beyond_end(step) {
                return;
            }
        }
        self.set_phase(phase);
    }

    pub(super) fn set_phase(&mut self, phase: Phase) {
        self.playhead.phase = phase;
        self.playhead.is_by_phase = true;
    }

    pub(super) fn play_or_pause(&mut self) {
        if self.playhead.next_step_at.take().is_none() {
            self.go_to(if self.is_beyond_end(self.step() + 1) { 0 } else { self.step() + 1 });
            self.playhead.next_step_at = Some(Instant::now() + self.playhead.interval);
        }
    }

    /// Takes autoplay's next step, and schedules the one after unless the runs end.
    pub(super) fn play_on(&mut self) {
        let next = self.step() + 1;
        self.playhead.next_step_at =
            (!self.is_beyond_end(next)).then(|| Instant::now() + self.playhead.interval);
        if self.playhead.next_step_at.is_some() && self.playhead.scenes.pending().is_none() {
            self.go_to(next);
        }
    }

    pub(super) fn set_interval(&mut self, interval: Duration) {
        self.playhead.interval = interval.clamp(SHORTEST_INTERVAL, LONGEST_INTERVAL);
        let speed = self.playhead.interval.as_secs_f64().recip();
        self.say(format!("Space plays {speed:.1} steps a second."));
    }

    /// Selects the successor that the selected vertex plays.
    pub(super) fn follow_move(&mut self) {
        let Some(frame) = self.frame() else { return };
        let vertex = self.selected();
        let next = frame.evaluation_for(self.document.game.owner(vertex)).successor(vertex);
        if next == vertex {
            self.say(format!("{} moves to itself.", self.document.name(next)));
        } else {
            self.visit(next, None);
        }
    }

    /// Selects `vertex`, and lifts a filter that hides it. Backspace then leads back, to `step` too.
    pub(super) fn visit(&mut self, vertex: Vertex, step: Option<usize>) {
        self.selection.trail.push(Visit { vertex: self.selected(), step });
        self.select(vertex);
        if !self.passing()(vertex) {
            self.filter = Filter::All;
        }
    }

    /// Goes to the next or previous step at which the selected vertex's move or value changes.
    pub(super) fn go_to_change(&mut self, towards: Towards) {
        let vertex = self.selected();
        let now = self.step();
        let owner = self.document.game.owner(vertex);
        let near = |&player| self.run().history().changes_near(player, vertex, owner, now, 2);
        let changes = self.run().plan.policy.scheme.improving().iter().flat_map(near);
        let (change, direction) = match towards {
            Towards::Earlier => (changes.filter(|&step| step < now).max(), "earlier"),
            Towards::Later => (changes.filter(|&step| step > now).min(), "later"),
        };
        let name = self.document.name(vertex);
        match change {
            Some(step) => self.go_to(step),
            None => self.say(format!("{name} has no {direction} change in this run.")),
        }
    }

    /// Goes to the first step from `start` on at which the runs differ, or else the first of all.
    pub(super) fn go_to_difference(&mut self, start: usize) {
        let first_from = |start| {
            let pairs = self.pairs().into_iter();
            pairs.filter_map(|(a, b)| self.runs[a].first_difference(&self.runs[b], start)).min()
        };
        if let Some(step) = first_from(start) {
            self.go_to(step);
        } else if let Some(step) = first_from(0) {
            self.go_to(step);
            self.say(format!("No later difference; the runs part here, at step {step}."));
        } else {
            self.say("The runs do not differ in the steps recorded.");
        }
    }

    /// Goes to where a rule fails, or to a switch of a replay or of `naive` that is not profitable.
    pub(super) fn go_to_fault(&mut self) {
        if let Some((run, _)) = self.runs.rule_failure() {
            self.runs.shown = run;
            return self.go_to(self.run().last_step());
        }
        let Some(Fault { run, step, edge }) = self.runs.fault() else {
            let has_replay = self.runs.iter().any(|run| run.plan.is_replay());
            return self.say(if has_replay {
                "Every switch of the trace is profitable."
            } else {
                "No run has a fault to show. That key is for naive, --replay and --rule."
            });
        };
        self.runs.shown = run;
        self.go_to(step);
        self.visit(edge.from, None);
    }

    pub(super) fn next_filter(&mut self) {
        self.filter = cycled(&Filter::ALL, self.filter, 1);
        if !self.passing()(self.selected()) {
            self.move_selection(0);
        }
        let mut names = Filter::ALL.map(|filter| filter.name().to_owned());
        names[self.filter as usize] = format!("[{}]", self.filter.name());
        self.say(format!("Vertices shown: {}", names.join(" › ")));
    }

    pub(super) fn stop(&mut self) {
        if self.playhead.next_step_at.take().is_some() {
            self.say("Paused. Space plays on.");
        } else if self.runs.iter().any(|run| run.status() == Status::Recording) {
            for run in self.runs.iter() {
                run.set_paused(true);
            }
            self.playhead.destination = Destination::Step(self.step());
            self.say("Stopped solving. The steps so far stay; End goes on.");
        } else {
            self.chain.stop();
        }
    }

    /// Whether anything goes on that [`super::Change::Stop`] would stop.
    pub fn can_stop(&self) -> bool {
        self.playhead.next_step_at.is_some()
            || self.runs.iter().any(|run| run.status() == Status::Recording)
            || matches!(self.chain(), ChainState::Finding)
    }
}
