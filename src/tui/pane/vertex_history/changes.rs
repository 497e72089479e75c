//! Finds the rows of a vertex's history on another thread, so that they never delay a key.

use std::{collections::HashMap, sync::Arc};

use crate::{
    game::{Player, Vertex},
    history::{Cursor, Run, ValueChange},
    tui::{
        background::{ById, Derived, Workers},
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

#[derive(Clone, PartialEq)]
struct Request {
    runs: Vec<ById<Run>>,
    vertex: Vertex,
    rows: Vec<RowKey>,
}

type Rows = HashMap<RowKey, Arc<ValueChange>>;

/// The rows found so far for the selected vertex.
#[derive(Default)]
pub struct Changes(Derived<Request, Rows>);

impl Changes {
    /// Has the rows of `keys` found in this order, each run's from its frame on screen.
    pub fn ask(&mut self, workers: &Workers, session: &Session, scene: &Scene, keys: Vec<RowKey>) {
        let (runs, frames) = (session.runs().to_vec(), scene.frames.clone());
        let vertex = session.selected();
        let known = |&key| Some((key, Arc::clone(self.get(session, key)?)));
        let mut rows: Rows = keys.iter().filter_map(known).collect();
        let request = Request { runs: session.runs().ids().to_vec(), vertex, rows: keys.clone() };
        let missing: Vec<_> = keys.into_iter().filter(|key| !rows.contains_key(key)).collect();
        self.0.ask(workers, request, move |context| {
            for keys in missing.chunk_by(|a, b| a.run == b.run) {
                let (run, shown) = (&runs[keys[0].run], &frames[keys[0].run].snapshot);
                let near = (!shown.is_answer).then(|| shown.to_snapshot());
                let mut cursor = Cursor::new(run, near, &context.cancellation);
                for &key in keys {
                    let Ok(mut change) = cursor.value_change(key.player, vertex, key.step) else {
                        return rows;
                    };
                    change.value.cut();
                    rows.insert(key, Arc::new(change));
                    context.report(rows.clone());
                }
            }
            rows
        });
    }

    /// A row of the selected vertex. It holds whichever other rows were asked for with it.
    pub fn get(&self, session: &Session, key: RowKey) -> Option<&Arc<ValueChange>> {
        let (request, rows) = self.0.latest()?;
        let is_own = request.runs == session.runs().ids() && request.vertex == session.selected();
        rows.get(&key).filter(|_| is_own)
    }
}
