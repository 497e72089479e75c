//! What each action does to the state.

use std::time::{Duration, Instant};

use crossterm::event::KeyEvent;
use itertools::Itertools;

use super::{App, Dialog, Filter, Pane, Phase};
use crate::{
    game::Vertex,
    history::Status,
    tui::{
        action::{Action, Extent, turned},
        dialog::{Answer, Reply},
        keymap,
    },
};

const SHORTEST_BEAT: Duration = Duration::from_millis(20);
const LONGEST_BEAT: Duration = Duration::from_millis(2560);

impl App {
    pub fn press(&mut self, key: KeyEvent, extent: Extent) {
        if keymap::is_interrupt(key) {
            self.should_quit = true;
        } else if let Some(mut dialog) = self.dialog.take() {
            match dialog.press(key, &self.subject, extent) {
                Reply::Stay => self.dialog = Some(dialog),
                Reply::Close => {}
                Reply::Answer(answer) => self.accept(answer),
            }
        } else if let Some(action) = keymap::action(key) {
            self.act(action, extent);
        }
    }

    pub fn act(&mut self, action: Action, extent: Extent) {
        if let Some(dialog) = &mut self.dialog {
            if let Action::Rows(by) = action {
                dialog.scroll(by, extent);
            }
            return;
        }
        self.notice = None;
        self.list_rows();
        match action {
            Action::Steps(by) => self.go_to(self.step().saturating_add_signed(by)),
            Action::GoTo(step) => self.go_to(step),
            Action::NextPhase => self.move_phase(1),
            Action::PreviousPhase => self.move_phase(-1),
            Action::SetPhase(phase) => self.phase = phase,
            Action::PlayOrPause => self.play_or_pause(),
            Action::Faster => self.set_beat(self.beat / 2),
            Action::Slower => self.set_beat(self.beat * 2),
            Action::Rows(by) => self.scroll(by, extent),
            Action::Pages(by) => self.scroll(by * extent.page_rows.max(1).cast_signed(), extent),
            Action::Select(vertex) => self.select(vertex),
            Action::FollowMove => self.follow_move(),
            Action::GoBack => match self.trail.pop() {
                Some(vertex) => self.select(vertex),
                None => self.say("Nothing to go back to: Enter follows a move."),
            },
            Action::NextChange => self.go_to_change(true),
            Action::PreviousChange => self.go_to_change(false),
            Action::NextDifference => self.go_to_difference(self.step() + 1),
            Action::FirstDifference => self.go_to_difference(0),
            Action::NextFilter => self.next_filter(),
            Action::SetView(view) => {
                (self.view, self.focus, self.is_zoomed) = (view, view.panes()[0], false);
            }
            Action::Focus(pane) => self.focus = pane,
            Action::MoveFocus(by) => self.focus = turned(self.view.panes(), self.focus, by),
            Action::Zoom => (self.is_zoomed, self.inspector_scroll) = (!self.is_zoomed, 0),
            Action::NextRun => self.shown = (self.shown + 1) % self.runs.len(),
            Action::ShowRun(run) => self.shown = run.min(self.runs.len() - 1),
            Action::AskStep => self.dialog = Some(Dialog::step(self.last_step(), &self.subject)),
            Action::Find => self.dialog = Some(Dialog::find(&self.subject)),
            Action::ChoosePolicies => self.dialog = Some(Dialog::policies(self.plans())),
            Action::WhatIf => match Dialog::what_if(self) {
                Ok(dialog) => self.dialog = Some(dialog),
                Err(reason) => self.say(reason),
            },
            Action::Open => self.dialog = Some(Dialog::open(&self.subject)),
            Action::Reload => self.reload(),
            Action::Export => self.dialog = Dialog::export(self),
            Action::Help => self.dialog = Some(Dialog::Help { scroll: 0 }),
            Action::Cancel => self.cancel(),
            Action::Quit => self.should_quit = true,
        }
    }

    fn accept(&mut self, answer: Answer) {
        match answer {
            Answer::Step(step) => self.go_to(step),
            Answer::Vertex(vertex) => self.visit(vertex),
            Answer::Plans(plans) => self.replan(plans),
            Answer::WhatIf(step, edge) => self.what_if(step, edge),
            Answer::Open(source) => self.open(source),
            Answer::Export(export) if export.path.exists() => {
                self.dialog = Some(Dialog::Overwrite(export));
            }
            Answer::Export(export) | Answer::Overwrite(export) => self.export(export),
        }
    }

    pub(super) fn say(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
    }

    fn go_to(&mut self, step: usize) {
        // A run that was stopped goes on when a step is asked for that it lacks.
        for run in self.runs.iter().filter(|run| run.history().last_step() < Some(step)) {
            run.set_paused(false);
        }
        if self.is_beyond_end(step) && step != usize::MAX {
            self.say(format!("Step {} is the last.", self.last_step()));
        }
        (self.wanted_step, self.phase) = (step, Phase::Switch);
    }

    fn is_beyond_end(&self, step: usize) -> bool {
        !self.runs.iter().any(|run| run.is_unfinished()) && step > self.last_step()
    }

    fn move_phase(&mut self, by: isize) {
        let phase = turned(&Phase::ALL, self.phase, by);
        if phase.cmp(&self.phase) != by.cmp(&0) {
            let Some(step) = self.step().checked_add_signed(by) else {
                return;
            };
            self.go_to(step);
            if self.is_beyond_end(step) {
                return;
            }
        }
        self.phase = phase;
    }

    fn play_or_pause(&mut self) {
        if self.next_beat.take().is_none() {
            self.go_to(if self.is_beyond_end(self.step() + 1) { 0 } else { self.step() + 1 });
            self.next_beat = Some(Instant::now() + self.beat);
        }
    }

    pub(super) fn play_on(&mut self) {
        let next = self.step() + 1;
        self.next_beat = (!self.is_beyond_end(next)).then(|| Instant::now() + self.beat);
        if self.next_beat.is_some() && !self.is_evaluating() {
            self.go_to(next);
        }
    }

    fn set_beat(&mut self, beat: Duration) {
        self.beat = beat.clamp(SHORTEST_BEAT, LONGEST_BEAT);
        self.say(format!("Space plays {:.1} steps a second.", self.beat.as_secs_f64().recip()));
    }

    fn scroll(&mut self, by: isize, extent: Extent) {
        if self.focus == Pane::Inspector && self.is_zoomed {
            self.inspector_scroll =
                self.inspector_scroll.saturating_add_signed(by).min(extent.inspector_scroll);
        } else {
            self.move_selection(by);
        }
    }

    fn follow_move(&mut self) {
        let Some(frame) = self.frame() else {
            return;
        };
        let next =
            frame.evaluation_for(self.subject.game.owner(self.selected)).successor(self.selected);
        if next == self.selected {
            self.say(format!("{} moves to itself.", self.subject.name(next)));
        } else {
            self.visit(next);
        }
    }

    fn visit(&mut self, vertex: Vertex) {
        self.trail.push(self.selected);
        self.select(vertex);
        if self.place_in(&self.rows.listed).is_err() {
            self.filter = Filter::All;
        }
    }

    fn go_to_change(&mut self, is_forward: bool) {
        let (vertex, now) = (self.selected, self.step());
        let change = {
            let history = self.run().history();
            let mut changes = history.moved_at(vertex).merge(history.revalued_at(vertex));
            if is_forward {
                changes.find(|&step| step > now)
            } else {
                changes.take_while(|&step| step < now).last()
            }
        };
        let direction = if is_forward { "later" } else { "earlier" };
        match change {
            Some(step) => self.go_to(step),
            None => self.say(format!(
                "{} has no {direction} change in this run.",
                self.subject.name(vertex)
            )),
        }
    }

    fn go_to_difference(&mut self, start: usize) {
        if let Some(step) = self.first_difference(start) {
            self.go_to(step);
        } else if let Some(step) = self.first_difference(0) {
            self.go_to(step);
            self.say(format!("No later difference; the runs part here, at step {step}."));
        } else {
            self.say("The runs do not differ in the steps recorded.");
        }
    }

    fn next_filter(&mut self) {
        self.filter = turned(&Filter::ALL, self.filter, 1);
        self.list_rows();
        if self.focus != Pane::Diff && self.place_in(&self.rows.listed).is_err() {
            self.move_selection(0);
        }
        let names = Filter::ALL.map(|filter| {
            if filter == self.filter {
                format!("[{}]", filter.name())
            } else {
                filter.name().to_owned()
            }
        });
        self.say(format!("Vertices shown: {}", names.join(" › ")));
    }

    /// Stops the most recent kind of thing that is going on.
    fn cancel(&mut self) {
        if let Some(job) = self.job.take() {
            job.cancel();
            self.say(format!("Stopped {}.", job.doing));
        } else if self.next_beat.take().is_some() {
            self.say("Paused. Space plays on.");
        } else if self.runs.iter().any(|run| run.status() == Status::Recording) {
            self.runs.iter().for_each(|run| run.set_paused(true));
            self.wanted_step = self.step();
            self.say("Stopped solving. The steps so far stay; End goes on.");
        } else if !std::mem::take(&mut self.is_zoomed) {
            self.filter = Filter::All;
        }
    }
}
