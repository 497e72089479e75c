//! Where in the runs the explorer stands, and the frames that it has for that step.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use crate::{
    history::{Frame, Run},
    objective::ValueTooLarge,
    tui::{
        action::Phase,
        background::{Waker, Worker},
    },
};

/// All runs at one step; a run that has not got there is at its last.
pub struct Scene {
    pub frames: Vec<Arc<Frame>>,
}

impl Scene {
    pub fn step(&self) -> usize {
        self.frames.iter().map(|frame| frame.step()).max().unwrap_or_default()
    }
}

pub struct Playhead {
    /// It may lie beyond what is recorded; the screen then follows the runs until they get there.
    pub(super) wanted_step: usize,
    pub phase: Phase,
    /// What is on screen. It lags behind the wanted step while that is evaluated.
    pub scene: Option<Scene>,
    /// When autoplay takes its next step.
    pub next_beat: Option<Instant>,
    pub(super) beat: Duration,
    /// Each run's step in the scene that was asked for last.
    asked: Vec<usize>,
    viewer: Worker<Result<Scene, ValueTooLarge>>,
}

impl Playhead {
    pub(super) fn new(step: usize, wake: &Waker) -> Self {
        Self {
            wanted_step: step,
            phase: Phase::Switch,
            scene: None,
            next_beat: None,
            beat: Duration::from_millis(640),
            asked: Vec::new(),
            viewer: Worker::start(wake),
        }
    }

    /// Asks for the runs at these steps, and gives a scene if a new one is ready.
    pub(super) fn fetch(
        &mut self,
        runs: &[Arc<Run>],
        steps: Vec<usize>,
    ) -> Option<Result<Scene, ValueTooLarge>> {
        if steps != self.asked {
            self.asked.clone_from(&steps);
            let runs = runs.to_vec();
            self.viewer.ask(move || {
                let frames = runs.iter().zip(steps).map(|(run, step)| run.frame(step));
                Ok(Scene { frames: frames.collect::<Result<_, _>>()? })
            });
        }
        self.viewer.take()
    }

    /// For when the runs are replaced.
    pub(super) fn forget(&mut self) {
        self.scene = None;
        self.asked.clear();
        self.viewer.forget();
    }

    pub fn is_evaluating(&self) -> bool {
        self.viewer.is_busy()
    }
}
