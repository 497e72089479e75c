//! Evaluates the wanted step of every run, off the interface's thread.

use std::{
    sync::{
        Arc,
        mpsc::{self, Sender},
    },
    thread,
};

use super::Event;
use crate::history::{Frame, Run};

/// All runs at one step; a run that has not got there is at its last.
pub struct Scene {
    pub frames: Vec<Arc<Frame>>,
    /// Rises with each request.
    pub number: u64,
}

impl Scene {
    pub fn step(&self) -> usize {
        self.frames.iter().map(|frame| frame.step()).max().unwrap_or_default()
    }
}

struct Request {
    runs: Vec<Arc<Run>>,
    steps: Vec<usize>,
    number: u64,
}

pub struct Viewer {
    requests: Sender<Request>,
    steps: Vec<usize>,
    asked: u64,
    answered: u64,
}

impl Viewer {
    pub fn start(events: Sender<Event>) -> Self {
        let (requests, inbox) = mpsc::channel();
        thread::spawn(move || {
            while let Ok(request) = inbox.recv() {
                let Request { runs, steps, number } = inbox.try_iter().last().unwrap_or(request);
                let frames: Result<_, _> =
                    runs.iter().zip(steps).map(|(run, step)| run.frame(step)).collect();
                drop(events.send(Event::Scene(frames.map(|frames| Scene { frames, number }))));
            }
        });
        Self { requests, steps: Vec::new(), asked: 0, answered: 0 }
    }

    pub fn ask(&mut self, runs: &[Arc<Run>], steps: Vec<usize>) {
        if steps != self.steps {
            self.steps.clone_from(&steps);
            self.asked += 1;
            drop(self.requests.send(Request { runs: runs.to_vec(), steps, number: self.asked }));
        }
    }

    /// Disowns all that was asked so far, as when the runs are replaced.
    pub fn forget(&mut self) {
        self.steps.clear();
        self.give_up();
    }

    pub fn give_up(&mut self) {
        self.answered = self.asked;
    }

    pub fn accepts(&mut self, scene: &Scene) -> bool {
        let is_new = scene.number > self.answered;
        self.answered = self.answered.max(scene.number);
        is_new
    }

    pub fn is_busy(&self) -> bool {
        self.answered < self.asked
    }
}
