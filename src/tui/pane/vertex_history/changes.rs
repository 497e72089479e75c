//! Finds the rows of a vertex's history on another thread, so that they never delay a key.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, Weak},
};

use crate::{
    game::{Player, Vertex},
    history::{Cursor, Frame, Run, ValueChange, lock},
    tui::{
        background::{Job, JobContext},
        session::{Scene, Session},
    },
};

/// One row: a step of one run, in one player's valuation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RowKey {
    pub run: usize,
    pub player: Player,
    pub step: usize,
}

type Found = Arc<Mutex<HashMap<RowKey, ValueChange>>>;

/// The rows found so far for the selected vertex.
#[derive(Default)]
pub struct Changes {
    /// The runs and the vertex that the rows are of.
    subject: (Vec<Weak<Run>>, Vertex),
    found: Found,
    /// The rows that were asked for last.
    wanted: Vec<RowKey>,
    job: Option<Job<()>>,
}

impl Changes {
    /// Forgets the rows of another vertex or other runs.
    pub fn follow(&mut self, session: &Session) {
        let (runs, vertex) = &self.subject;
        let is_same = *vertex == session.selected()
            && runs.iter().map(Weak::as_ptr).eq(session.runs.iter().map(Arc::as_ptr));
        if !is_same {
            let subject = (session.runs.iter().map(Arc::downgrade).collect(), session.selected());
            *self = Self { subject, ..Self::default() };
        }
    }

    /// Has the `wanted` rows found in this order, and drops all others.
    pub fn ask(&mut self, session: &Session, scene: &Scene, wanted: Vec<RowKey>) {
        if wanted == self.wanted {
            return;
        }
        lock(&self.found).retain(|key, _| wanted.contains(key));
        self.wanted.clone_from(&wanted);
        let (runs, frames) = (session.runs.to_vec(), scene.frames.clone());
        let (vertex, found) = (session.selected(), Arc::clone(&self.found));
        let job = Job::start("finding the changes".to_owned(), &session.wake, move |context| {
            for keys in wanted.chunk_by(|a, b| a.run == b.run) {
                let run = keys[0].run;
                find(&runs[run], &frames[run], vertex, keys, &found, context);
            }
        });
        job.wait_briefly();
        self.job = Some(job);
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.wanted.iter().any(|&key| self.get(key).is_none())
    }

    pub fn get(&self, key: RowKey) -> Option<ValueChange> {
        lock(&self.found).get(&key).cloned()
    }
}

/// Finds those of one run's rows that are missing, starting from the frame on screen.
fn find(
    run: &Run,
    frame: &Frame,
    vertex: Vertex,
    keys: &[RowKey],
    found: &Found,
    context: &JobContext,
) {
    let missing: Vec<_> = keys.iter().filter(|key| !lock(found).contains_key(key)).collect();
    if missing.is_empty() || context.cancellation.check().is_err() {
        return;
    }
    let near = (!frame.snapshot.is_answer).then(|| frame.snapshot.clone());
    let mut cursor = Cursor::new(run, near, &context.cancellation);
    for &key in missing {
        let Ok(change) = cursor.value_change(key.player, vertex, key.step) else { return };
        lock(found).insert(key, change);
        context.report(String::new());
    }
}
