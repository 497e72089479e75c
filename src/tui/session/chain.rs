//! The shown run's chain, which is found in the background.

use std::{
    sync::{Arc, Weak},
    time::Duration,
};

use crate::{
    history::{Run, Status},
    present::chain::FoldedChain,
    solver::valuation::EvaluationError,
    tui::background::{Job, Waker, on_one_thread},
};

/// How far the search for the chain has got.
#[derive(Clone, Copy)]
pub enum ChainState<'a> {
    /// The run has not ended.
    Waiting,
    Finding,
    Stopped,
    /// A run without a switch has none.
    Found(Option<&'a FoldedChain>),
}

#[derive(Default)]
enum Progress {
    #[default]
    Waiting,
    Finding(Job<Result<Option<FoldedChain>, EvaluationError>>),
    Stopped,
    Found(Option<FoldedChain>),
}

/// The search for one run's chain.
#[derive(Default)]
pub struct ChainSearch {
    run: Weak<Run>,
    last_step: usize,
    progress: Progress,
}

impl ChainSearch {
    pub fn state(&self) -> ChainState<'_> {
        match &self.progress {
            Progress::Waiting => ChainState::Waiting,
            Progress::Finding(_) => ChainState::Finding,
            Progress::Stopped => ChainState::Stopped,
            Progress::Found(chain) => ChainState::Found(chain.as_ref()),
        }
    }

    /// Stops the search, and gives whether there was one.
    pub(super) fn stop(&mut self) -> bool {
        let is_finding = matches!(self.progress, Progress::Finding(_));
        if is_finding {
            self.progress = Progress::Stopped;
        }
        is_finding
    }

    pub(super) fn resume(&mut self) {
        if matches!(self.progress, Progress::Stopped) {
            self.progress = Progress::Waiting;
        }
    }

    /// Takes the result of a search that has ended.
    pub(super) fn collect(&mut self) {
        if let Progress::Finding(job) = &self.progress
            && let Some(result) = job.result(Duration::ZERO)
        {
            self.progress = result.map_or(Progress::Stopped, Progress::Found);
        }
    }

    /// Starts on the run's chain, unless that is known, under way or stopped.
    pub(super) fn find(&mut self, run: Arc<Run>, wake: &Waker) {
        let is_recording = run.status() == Status::Recording;
        let last_step = run.last_step();
        if self.run.as_ptr() != Arc::as_ptr(&run) || self.last_step != last_step {
            *self = Self { run: Arc::downgrade(&run), last_step, progress: Progress::Waiting };
        }
        if matches!(self.progress, Progress::Waiting) && !is_recording {
            let job = Job::start("finding the chain".to_owned(), wake, move |context| {
                let Some(last) = run.last_switch() else { return Ok(None) };
                let chain = on_one_thread(|| run.chain(last, &context.cancellation))?;
                Ok(Some(FoldedChain::new(chain)))
            });
            self.progress = Progress::Finding(job);
        }
    }
}
