//! The shown run's chain, which is found while Progress is on screen.

use std::sync::Arc;

use super::Session;
use crate::{
    history::{Run, Status},
    present::chain::FoldedChain,
    solver::valuation::EvaluationError,
    tui::{
        background::{ById, Derived, on_one_thread},
        setting::View,
    },
};

/// How far the search for the chain has got.
#[derive(Clone, Copy)]
pub enum ChainState<'a> {
    /// The run has not ended.
    Waiting,
    Finding,
    Stopped,
    /// A run without a switch has none.
    Found(Option<&'a Arc<FoldedChain>>),
}

/// A run, and its last step.
type ChainKey = (ById<Run>, usize);

#[derive(Default)]
pub(super) struct ChainSearch {
    found: Derived<ChainKey, Result<Option<Arc<FoldedChain>>, EvaluationError>>,
    /// The chain that the user has stopped the search for.
    pub stopped: Option<ChainKey>,
}

impl ChainSearch {
    pub fn stop(&mut self) {
        self.stopped = self.found.pending().cloned();
        self.found.cancel();
    }
}

impl Session {
    pub fn chain(&self) -> ChainState<'_> {
        let key = Some(self.chain_key());
        match self.chain.found.get(&self.chain_key()) {
            Some(Ok(chain)) => ChainState::Found(chain.as_ref()),
            None if self.chain.found.pending() == key.as_ref() => ChainState::Finding,
            None if self.chain.stopped != key => ChainState::Waiting,
            None | Some(Err(_)) => ChainState::Stopped,
        }
    }

    fn chain_key(&self) -> ChainKey {
        (ById::of(self.run()), self.run().last_step())
    }

    pub(super) fn find_chain(&mut self) {
        let run = Arc::clone(self.run());
        let is_wanted = self.view == View::Progress && run.status() != Status::Recording;
        let key = self.chain_key();
        let is_under_way = self.chain.found.pending() == Some(&key);
        if is_under_way || (is_wanted && self.chain.stopped.as_ref() != Some(&key)) {
            self.chain.found.ask(&self.workers, key, move |context| {
                let Some(last) = run.last_switch() else { return Ok(None) };
                let chain = on_one_thread(|| run.chain(last, &context.cancellation))?;
                Ok(Some(Arc::new(FoldedChain::new(chain))))
            });
        } else {
            self.chain.found.cancel();
        }
    }
}
