//! Where in the runs the explorer stands, and the frames that it has for that step.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use crate::{
    history::{Frame, Run},
    solver::valuation::ValueTooLarge,
    tui::{
        action::{Destination, Phase},
        background::{Waker, Worker},
    },
};

/// All runs at one step. A run that has not got there is at its answer, or else at its last step.
pub struct Scene {
    pub frames: Vec<Arc<Frame>>,
    /// For each run that has got to this step, the one before it.
    pub earlier: Vec<Option<Arc<Frame>>>,
    step: usize,
}

/// Where a run stands in a scene.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RunPosition {
    Step(usize),
    Answer,
}

impl Scene {
    /// The scene's step. After the last of all runs comes one more, which shows the answers.
    pub fn step(&self) -> usize {
        self.step
    }
}

/// The step and phase that the explorer is at, their scene, and the state of autoplay.
pub struct Playhead {
    /// It may lie beyond what is recorded; the screen then follows the runs until they get there.
    pub(super) destination: Destination,
    pub phase: Phase,
    /// What is on screen. It lags behind the destination while that is evaluated.
    pub scene: Option<Scene>,
    /// When autoplay takes its next step.
    pub next_step_at: Option<Instant>,
    pub(super) interval: Duration,
    /// The scene that was asked for last.
    asked: (usize, Vec<RunPosition>),
    viewer: Worker<Result<Scene, ValueTooLarge>>,
}

impl Playhead {
    pub(super) fn new(destination: Destination, wake: &Waker) -> Self {
        Self {
            destination,
            phase: Phase::Switch,
            scene: None,
            next_step_at: None,
            interval: Duration::from_millis(640),
            asked: (0, Vec::new()),
            viewer: Worker::start(wake),
        }
    }

    /// Asks for the runs' frames at these positions, and gives a scene if a new one is ready.
    pub(super) fn fetch(
        &mut self,
        runs: &[Arc<Run>],
        step: usize,
        positions: Vec<RunPosition>,
    ) -> Option<Result<Scene, ValueTooLarge>> {
        if (step, &positions) != (self.asked.0, &self.asked.1) {
            self.asked = (step, positions.clone());
            let runs = runs.to_vec();
            self.viewer.ask(move || {
                let mut scene = Scene { frames: Vec::new(), earlier: Vec::new(), step };
                for (run, position) in runs.iter().zip(positions) {
                    let (earlier, frame) = match position {
                        RunPosition::Step(own) if own == step && step > 0 => {
                            (Some(run.frame(step - 1)?), run.frame(step)?)
                        }
                        RunPosition::Step(own) => (None, run.frame(own)?),
                        RunPosition::Answer => (None, run.answer()?),
                    };
                    scene.earlier.push(earlier);
                    scene.frames.push(frame);
                }
                Ok(scene)
            });
        }
        self.viewer.take()
    }

    /// Drops the scene and any request for one, when the runs are replaced.
    pub(super) fn forget(&mut self) {
        self.scene = None;
        self.asked.1.clear();
        self.viewer.forget();
    }

    pub fn is_evaluating(&self) -> bool {
        self.viewer.is_busy()
    }
}
