//! Where in the runs the explorer stands, and the frames that it has for that step.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use itertools::Itertools;

use super::{Session, runs::Runs};
use crate::{
    history::{Frame, Run},
    solver::valuation::ValueTooLarge,
    tui::{
        background::{ById, Derived},
        setting::{Destination, Phase},
    },
};

/// All runs at one step. A run that has not got there is at its answer, or else at its last step.
pub struct Scene {
    pub frames: Vec<Arc<Frame>>,
    /// For each run that has got to this step, the one before it.
    pub earlier: Vec<Option<Arc<Frame>>>,
    step: usize,
}

/// All that a scene depends on.
#[derive(Clone, PartialEq)]
pub(super) struct SceneKey {
    runs: Vec<ById<Run>>,
    step: usize,
    /// Where each run stands.
    positions: Vec<Destination>,
}

impl Scene {
    /// The scene's step. After the last of all runs comes one more, which shows the answers.
    pub fn step(&self) -> usize {
        self.step
    }

    fn evaluate(runs: &[Arc<Run>], key: &SceneKey) -> Result<Arc<Self>, ValueTooLarge> {
        let step = key.step;
        let mut scene = Self { frames: Vec::new(), earlier: Vec::new(), step };
        for (run, &position) in runs.iter().zip(&key.positions) {
            let (earlier, frame) = match position {
                Destination::Step(own) if own == step && step > 0 => {
                    (Some(run.frame(step - 1)?), run.frame(step)?)
                }
                Destination::Step(own) => (None, run.frame(own)?),
                Destination::Answer => (None, run.answer()?),
            };
            if let Some(earlier) = &earlier {
                frame.prepare_comparison(earlier);
            }
            scene.earlier.push(earlier);
            scene.frames.push(frame);
        }
        scene.frames.iter().tuple_combinations().for_each(|(a, b)| a.prepare_comparison(b));
        Ok(Arc::new(scene))
    }
}

/// The step and phase that the explorer is at, their scene, and the state of autoplay.
pub(super) struct Playhead {
    /// It may lie beyond what is recorded; the screen then follows the runs until they get there.
    pub destination: Destination,
    pub phase: Phase,
    pub is_by_phase: bool,
    pub next_step_at: Option<Instant>,
    pub interval: Duration,
    pub scenes: Derived<SceneKey, Result<Arc<Scene>, ValueTooLarge>>,
}

impl Playhead {
    pub fn new(destination: Destination, phase: Phase) -> Self {
        let (interval, scenes) = (Duration::from_millis(640), Derived::default());
        Self { destination, phase, is_by_phase: false, next_step_at: None, interval, scenes }
    }

    /// The latest scene of these runs. It lags behind the destination while that is evaluated.
    pub fn scene(&self, runs: &Runs) -> Option<&Arc<Scene>> {
        let (key, scene) = self.scenes.latest()?;
        scene.as_ref().ok().filter(|_| key.runs == runs.ids())
    }
}

impl Session {
    /// Asks for the scene that is as near to the destination as the runs have got.
    pub(super) fn find_scene(&mut self) {
        // The order matters: a run that is seen to be over has recorded all its steps.
        let are_over = self.runs.are_over();
        let lasts = self.runs.iter().map(|run| run.history().last_step());
        let Some(lasts) = lasts.collect::<Option<Vec<_>>>() else { return };
        let step =
            self.step().min(lasts.iter().max().map_or(0, |last| last + usize::from(are_over)));
        if are_over {
            self.playhead.destination = Destination::Step(step);
        }
        let position = |(run, last): (&Arc<Run>, usize)| {
            let is_at_answer = step > last && run.is_solved();
            if is_at_answer { Destination::Answer } else { Destination::Step(last.min(step)) }
        };
        let positions = self.runs.iter().zip(lasts).map(position).collect();
        let key = SceneKey { runs: self.runs.ids().to_vec(), step, positions };
        let scenes = &mut self.playhead.scenes;
        scenes.collect(Duration::ZERO);
        // A scene under way is finished first. Else a run that is being followed would never show.
        if scenes.pending().is_none_or(|pending| pending.runs != key.runs) {
            let (runs, own) = (self.runs.to_vec(), key.clone());
            scenes.ask(&self.workers, key.clone(), move |_| Scene::evaluate(&runs, &own));
        }
        if let Some(&Err(error)) = scenes.get(&key) {
            self.say(format!("This step cannot be shown: {error}."));
        }
        self.runs.find_partings(are_over);
    }
}
