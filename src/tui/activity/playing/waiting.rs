//! Stands in for a match until the strategy to play against is there.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::{Playing, Rival, against_shown};
use crate::{
    game::{Player, Vertex},
    history::Run,
    solver::evaluation::Evaluation,
    tui::{
        activity::{
            Activity, Reaction, draw_wait,
            optimal::{optimal_evaluation, solving_run},
        },
        background::{ById, Derived, Workers},
        draw::Canvas,
        overlay::Overlay,
        session::Session,
    },
};

const SOLVING: &str = "Solving the game…";

struct Waiting {
    start: Vertex,
    /// `None` if the match is against the step that the explorer is on its way to.
    answer: Option<Derived<ById<Run>, Optimal>>,
    overlay: Overlay,
}

/// An optimal strategy, or the notice on why there is none.
type Optimal = Result<Arc<Evaluation>, String>;

pub fn against_answer(start: Vertex) -> Box<dyn Activity> {
    Box::new(Waiting { start, answer: Some(Derived::default()), overlay: Overlay::at(start) })
}

pub fn against_step(start: Vertex) -> Box<dyn Activity> {
    Box::new(Waiting { start, answer: None, overlay: Overlay::at(start) })
}

impl Activity for Waiting {
    fn title(&self, _: &Session) -> String {
        SOLVING.to_owned()
    }

    fn overlay(&self) -> &Overlay {
        &self.overlay
    }

    fn ask(&mut self, workers: &Workers, session: &Session) -> Reaction {
        let (answer, run) = match (&mut self.answer, solving_run(session).cloned()) {
            (Some(answer), Some(run)) => (answer, run),
            (None, _) if session.has_arrived() => return Reaction::Replace(against_shown(session)),
            _ => return Reaction::Ignored,
        };
        let key = ById::of(&run);
        answer.ask(workers, key.clone(), move |own| {
            optimal_evaluation(&run, &own.cancellation).map(Arc::new)
        });
        match answer.get(&key).cloned() {
            None => Reaction::Ignored,
            Some(Err(cause)) => Reaction::Leave(cause),
            Some(Ok(optimal)) => {
                let loser = optimal.winner(self.start).map(Player::opponent);
                let user = loser.unwrap_or(session.document().game.owner(self.start));
                let rival = Rival { evaluations: vec![optimal], step: None };
                Reaction::Replace(Playing::open(rival, user, self.start))
            }
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, area: Rect) {
        draw_wait(canvas, SOLVING, area);
    }
}
