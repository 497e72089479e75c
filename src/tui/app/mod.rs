//! The explorer's state.

mod act;
mod jobs;
mod rows;
mod runs;
mod viewer;

use std::{
    sync::{Arc, mpsc::Sender},
    time::{Duration, Instant},
};

use itertools::Itertools;
pub use jobs::{Export, Job, Product};
pub use runs::{MOST_RUNS, letter, with_rivals};
pub use viewer::Scene;
use viewer::Viewer;

use super::{
    Subject,
    action::{Filter, Pane, Phase, View},
    dialog::Dialog,
};
use crate::{
    game::Vertex,
    history::{Frame, Run},
    objective::ValueTooLarge,
    solver::Plan,
};

pub enum Event {
    Input(crossterm::event::Event),
    /// A run has recorded more, or ended.
    News,
    Scene(Result<Scene, ValueTooLarge>),
    Done(Job, Result<Product, String>),
    Quit,
}

pub struct Opening {
    pub subject: Subject,
    /// Two to [`MOST_RUNS`].
    pub plans: Vec<Plan>,
    pub step: usize,
    pub vertex: Option<Vertex>,
}

pub struct App {
    pub subject: Subject,
    pub runs: Vec<Arc<Run>>,
    /// The run in the table, the inspector and the graph.
    pub shown: usize,
    /// What is on screen. It lags behind the wanted step while that is evaluated.
    pub scene: Option<Scene>,
    /// It may lie beyond what is recorded; the screen then follows the runs until they get there.
    wanted_step: usize,
    pub phase: Phase,
    /// When autoplay takes its next step.
    pub next_beat: Option<Instant>,
    beat: Duration,

    pub view: View,
    pub focus: Pane,
    pub is_zoomed: bool,
    pub filter: Filter,
    pub rows: rows::Rows,
    pub selected: Vertex,
    /// Until the user picks a vertex, the explorer picks one that has something to show.
    has_selected: bool,
    /// The vertices left by following moves.
    trail: Vec<Vertex>,
    pub inspector_scroll: usize,

    pub dialog: Option<Dialog>,
    pub notice: Option<String>,
    pub job: Option<Job>,
    pub should_quit: bool,
    pub partings: runs::Partings,
    history_bytes: usize,
    viewer: Viewer,
    events: Sender<Event>,
}

impl App {
    pub fn new(opening: Opening, events: Sender<Event>) -> Self {
        Self::with_limit(opening, events, Run::HISTORY_BYTES)
    }

    pub fn with_limit(opening: Opening, events: Sender<Event>, history_bytes: usize) -> Self {
        let mut app = Self {
            subject: opening.subject,
            runs: Vec::new(),
            shown: 0,
            scene: None,
            wanted_step: opening.step,
            phase: Phase::Switch,
            next_beat: None,
            beat: Duration::from_millis(640),
            view: View::Overview,
            focus: Pane::Strategies,
            is_zoomed: false,
            filter: Filter::All,
            rows: rows::Rows::default(),
            selected: opening.vertex.unwrap_or_default(),
            has_selected: opening.vertex.is_some(),
            trail: Vec::new(),
            inspector_scroll: 0,
            dialog: None,
            notice: None,
            job: None,
            should_quit: false,
            partings: runs::Partings::default(),
            history_bytes,
            viewer: Viewer::start(events.clone()),
            events,
        };
        app.start_runs(opening.plans);
        app.greet();
        app
    }

    /// Catches up with the runs and the clock. Comes before each drawing.
    pub fn refresh(&mut self) {
        if self.next_beat.is_some_and(|beat| beat <= Instant::now()) {
            self.play_on();
        }
        // The order matters: a run that is seen to be over has recorded all its steps.
        let is_over = !self.runs.iter().any(|run| run.is_unfinished());
        let lasts: Option<Vec<usize>> =
            self.runs.iter().map(|run| run.history().last_step()).collect();
        let Some(lasts) = lasts else {
            return;
        };
        let step = self.step();
        if is_over {
            self.wanted_step = step;
        }
        self.viewer.ask(&self.runs, lasts.into_iter().map(|last| last.min(step)).collect_vec());
        self.find_partings(is_over);
        self.list_rows();
    }

    pub fn show(&mut self, scene: Result<Scene, ValueTooLarge>) {
        match scene {
            Ok(scene) if !self.viewer.accepts(&scene) => {}
            Ok(scene) => {
                if self.scene.is_none() && !self.has_selected {
                    let first_switch = scene.frames[self.shown].snapshot.switches().first();
                    self.selected = first_switch.map(|edge| edge.from).unwrap_or_default();
                }
                self.scene = Some(scene);
            }
            Err(error) => {
                self.viewer.give_up();
                self.notice = Some(format!("This step cannot be shown: {error}."));
            }
        }
    }

    pub fn is_evaluating(&self) -> bool {
        self.viewer.is_busy()
    }

    /// The step that is on screen, or soon will be.
    pub fn step(&self) -> usize {
        self.wanted_step.min(self.last_step())
    }

    /// The latest step that any run has recorded.
    pub fn last_step(&self) -> usize {
        self.runs.iter().filter_map(|run| run.history().last_step()).max().unwrap_or_default()
    }

    pub fn run(&self) -> &Arc<Run> {
        &self.runs[self.shown]
    }

    pub fn frame(&self) -> Option<&Arc<Frame>> {
        self.scene.as_ref().map(|scene| &scene.frames[self.shown])
    }
}
