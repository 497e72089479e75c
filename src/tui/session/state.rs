//! The session's parts, and how it keeps up with the runs.

use std::{
    cell::OnceCell,
    path::PathBuf,
    sync::{Arc, Weak},
    time::{Duration, Instant},
};

use super::{
    chain::ChainSearch,
    overlay::Overlay,
    playhead::{Playhead, RunPosition, Scene},
    runs::Runs,
    undo_history::UndoHistory,
};
use crate::{
    format::ReadOptions,
    game::{Player, Vertex},
    history::{Cause, Frame, Run},
    present::Layers,
    solver::{Plan, Rule},
    tui::{
        action::{Destination, Filter, Phase, View},
        background::{Job, Waker},
        document::Document,
    },
};

/// What the explorer opens with: a game, its runs, a step and a vertex.
#[derive(Clone)]
pub struct StartOptions {
    pub document: Document,
    /// Two to [`super::MOST_RUNS`].
    pub plans: Vec<Plan>,
    pub screen: ScreenOptions,
    pub activity: Option<FirstActivity>,
    pub files: NamedFiles,
}

/// The files that the command line has named besides the game.
#[derive(Clone, Default)]
pub struct NamedFiles {
    pub start: Option<PathBuf>,
    pub replay: Option<PathBuf>,
    /// The rules whose programs it has named.
    pub rules: Vec<Rule>,
}

/// What the first screen shows of the runs.
#[derive(Clone)]
pub struct ScreenOptions {
    pub step: Destination,
    pub vertex: Option<Vertex>,
    pub view: View,
    pub phase: Phase,
    pub filter: Filter,
    /// The shown run.
    pub run: usize,
    /// Whose strategy the lit play and the trees follow.
    pub side: Player,
    pub layers: Option<Layers>,
}

impl ScreenOptions {
    /// The Overview of the first run at this step.
    #[cfg(test)]
    pub fn at(step: Destination) -> Self {
        Self {
            step,
            vertex: None,
            view: View::Overview,
            phase: Phase::Switch,
            filter: Filter::All,
            run: 0,
            side: Player::Max,
            layers: None,
        }
    }
}

/// An activity that is to start with the next drawing, or once the explorer has its step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FirstActivity {
    MatchAgainstAnswer,
    MatchAgainstStep,
    Quiz,
    /// A stretch of the chain by its number, and the place in the chain at which it starts.
    Stretch {
        stretch: usize,
        start: usize,
    },
}

/// The selected vertex, and the way back from it.
#[derive(Default)]
pub struct Selection {
    pub vertex: Vertex,
    /// Until the user picks a vertex, the explorer picks one that has something to show.
    pub is_chosen: bool,
    /// The explorer has picked its vertex, which from now on stays as the step changes.
    has_opened: bool,
    /// The places left by following moves and causes.
    pub(super) trail: Vec<Visit>,
}

/// A vertex to go back to, with its step if that was left too.
pub(super) struct Visit {
    pub vertex: Vertex,
    pub step: Option<usize>,
}

/// The search for the cause of one vertex's switch. Under a slow rule it can go far back.
#[derive(Default)]
pub struct CauseSearch {
    pub(super) frame: Weak<Frame>,
    pub(super) vertex: Vertex,
    pub(super) job: Option<Job<Option<Cause>>>,
    pub(super) cause: Option<Cause>,
    /// The user has asked to go there, before it was known.
    pub(super) is_awaited: bool,
}

impl CauseSearch {
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }
}

/// Cached lists of vertices by rising id, each made when a pane first asks for it.
#[derive(Default)]
pub(super) struct VertexLists {
    pub listed: OnceCell<Vec<Vertex>>,
    pub differing: OnceCell<Vec<Vertex>>,
}

/// The state that all panes share: the game, its runs, the step and the selection.
pub struct Session {
    pub document: Document,
    /// The command line's options. They hold for every game opened later, but for built-in ones.
    pub flags: ReadOptions,
    pub files: NamedFiles,
    pub runs: Runs,
    pub playhead: Playhead,
    pub selection: Selection,
    pub cause: CauseSearch,
    pub chain: ChainSearch,
    pub view: View,
    pub filter: Filter,
    /// Whose strategy the lit play and the trees follow.
    pub side: Player,
    pub chosen_layers: Option<Layers>,
    pub notice: Option<String>,
    /// What the arena shows during an activity.
    pub overlay: Option<Overlay>,
    pub first_activity: Option<FirstActivity>,
    /// A built-in game says what it is there to show, until the first key.
    pub purpose: Option<&'static str>,
    /// Rises whenever the scene, the view, the shown run or the filter changes.
    pub version: u64,
    pub wake: Waker,
    pub(super) rows: VertexLists,
    pub(super) undo_history: UndoHistory,
}

impl Session {
    pub fn new(opening: StartOptions, wake: Waker, history_bytes: usize) -> Self {
        let mut session = Self {
            flags: opening.document.options.clone(),
            document: opening.document,
            runs: Runs::new(history_bytes),
            playhead: Playhead::new(opening.screen.step, &wake),
            selection: Selection::default(),
            cause: CauseSearch::default(),
            chain: ChainSearch::default(),
            view: opening.screen.view,
            filter: opening.screen.filter,
            side: opening.screen.side,
            chosen_layers: opening.screen.layers,
            files: opening.files,
            notice: None,
            overlay: None,
            first_activity: opening.activity,
            purpose: None,
            version: 0,
            wake,
            rows: VertexLists::default(),
            undo_history: UndoHistory::default(),
        };
        if let Some(vertex) = opening.screen.vertex {
            session.select(vertex);
        }
        session.start_runs(opening.plans);
        session.runs.shown = opening.screen.run;
        session.playhead.phase = opening.screen.phase;
        session.greet();
        session
    }

    pub(super) fn start_runs(&mut self, plans: Vec<Plan>) {
        self.runs.start(&self.document.game, plans, &self.wake);
        self.playhead.forget();
        self.chain = ChainSearch::default();
        self.selection.has_opened = false;
        self.invalidate();
    }

    /// Drops the cached lists and raises the version, so that panes compute theirs again.
    pub(super) fn invalidate(&mut self) {
        self.rows = VertexLists::default();
        self.version += 1;
    }

    /// Catches up with the runs and the clock. Comes before each drawing.
    pub fn refresh(&mut self) {
        if self.playhead.next_step_at.is_some_and(|due| due <= Instant::now()) {
            self.play_on();
        }
        self.chain.collect();
        self.collect_cause(Duration::ZERO);
        // The order matters: a run that is seen to be over has recorded all its steps.
        let are_over = self.runs.are_over();
        let lasts: Option<Vec<usize>> =
            self.runs.iter().map(|run| run.history().last_step()).collect();
        let Some(lasts) = lasts else {
            return;
        };
        let step =
            self.step().min(lasts.iter().max().map_or(0, |last| last + usize::from(are_over)));
        if are_over {
            self.playhead.destination = Destination::Step(step);
        }
        let position = |(run, last): (&Arc<Run>, usize)| {
            if step > last && run.is_solved() {
                RunPosition::Answer
            } else {
                RunPosition::Step(last.min(step))
            }
        };
        let positions = self.runs.iter().zip(lasts).map(position).collect();
        match self.playhead.fetch(&self.runs, step, positions) {
            Some(Ok(scene)) => self.show(scene),
            Some(Err(error)) => self.say(format!("This step cannot be shown: {error}.")),
            None => {}
        }
        self.select_on_opening();
        self.runs.find_partings(are_over);
    }

    /// Puts a newly evaluated scene on screen.
    fn show(&mut self, scene: Scene) {
        self.playhead.scene = Some(scene);
        self.invalidate();
    }

    /// Until the screen has got to the step that it opens on, selects that step's usual vertex.
    fn select_on_opening(&mut self) {
        if !self.selection.is_chosen && !self.selection.has_opened {
            self.selection.vertex = self.usual_vertex();
            self.selection.has_opened = self.has_arrived();
        }
    }

    /// The vertex with something to show at this step: the first to switch here, or else at step 0.
    pub(super) fn usual_vertex(&self) -> Vertex {
        let game = &self.document.game;
        // A specification is about its start.
        let Some(frame) = self.frame().filter(|_| game.specification().is_none()) else {
            return Vertex::default();
        };
        let here = frame.snapshot.switches().first().copied();
        let switch = here.or_else(|| self.run().history().switches_at(0).next());
        switch.map(|edge| edge.from).unwrap_or_default()
    }

    /// Shows a notice in the footer, until the next action.
    pub fn say(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
    }

    pub fn select(&mut self, vertex: Vertex) {
        self.selection.vertex = vertex;
        self.selection.is_chosen = true;
    }

    pub fn selected(&self) -> Vertex {
        self.selection.vertex
    }

    /// The phase on screen. An answer has no phases, and counts as the last.
    pub fn phase(&self) -> Phase {
        let is_answer = self.frame().is_some_and(|frame| frame.snapshot.is_answer);
        if is_answer && !self.view.shows_all_runs() { Phase::Switch } else { self.playhead.phase }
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
        self.playhead.scene.as_ref()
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
