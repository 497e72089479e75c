//! What would make the shown run quicker, found by running its neighbours.

use std::sync::{Arc, Weak};

use crate::{
    experiment::neighbours::{self, Neighbour},
    history::Run,
    tui::{
        background::{Job, Waker, on_one_thread},
        session::{Session, letter},
    },
};

/// The neighbours of the runs that have been shown, for as long as those are open.
#[derive(Default)]
pub struct Verdict(Vec<Neighbourhood>);

/// A run's neighbours, and the job that counts their iterations until this is dropped.
struct Neighbourhood {
    run: Weak<Run>,
    neighbours: Arc<[Neighbour]>,
    _job: Job<()>,
}

impl Neighbourhood {
    fn start(run: &Arc<Run>, wake: &Waker) -> Self {
        let neighbours: Arc<[_]> = neighbours::of(&run.game, &run.plan).collect();
        let (game, shared, on_count) =
            (Arc::clone(&run.game), Arc::clone(&neighbours), Arc::clone(wake));
        let job = Job::start("trying other runs".to_owned(), wake, move |context| {
            on_one_thread(|| {
                neighbours::count_all(&game, &shared, &context.cancellation, &*on_count);
            });
        });
        Self { run: Arc::downgrade(run), neighbours, _job: job }
    }

    /// Whether some neighbour has no count yet.
    fn is_running(&self) -> bool {
        self.neighbours.iter().any(|neighbour| neighbour.count.get().is_none())
    }
}

impl Verdict {
    /// The verdict on the shown run, as far as its neighbours have been counted.
    pub fn text(&mut self, session: &Session) -> String {
        let shown = Arc::as_ptr(session.run());
        // Only the shown run's neighbours may keep a processor busy.
        self.0.retain(|own| {
            own.run.as_ptr() == shown || (own.run.strong_count() > 0 && !own.is_running())
        });
        let place = self.0.iter().position(|own| own.run.as_ptr() == shown).unwrap_or(self.0.len());
        if place == self.0.len() {
            self.0.push(Neighbourhood::start(session.run(), &session.wake));
        }
        let name = letter(session.runs.shown);
        neighbours::verdict(&session.document, name, session.run(), &self.0[place].neighbours)
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.0.iter().any(Neighbourhood::is_running)
    }
}
