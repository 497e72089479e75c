//! Stands in for a match until the strategy to play against is there.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::{Playing, against_shown};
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
    rival: Rival,
    overlay: Overlay,
}

/// What the match will be against.
enum Rival {
    Answer(Derived<ById<Run>, Result<Arc<Evaluation>, String>>),
    /// The step that the explorer is on its way to.
    Step,
}

pub fn against_answer(start: Vertex) -> Box<dyn Activity> {
    Box::new(Waiting {
        start,
        rival: Rival::Answer(Derived::default()),
        overlay: Overlay::at(start),
    })
}

pub fn against_step(start: Vertex) -> Box<dyn Activity> {
    Box::new(Waiting { start, rival: Rival::Step, overlay: Overlay::at(start) })
}

impl Activity for Waiting {
    fn title(&self, _: &Session) -> String {
        SOLVING.to_owned()
    }

    fn overlay(&self) -> &Overlay {
        &self.overlay
    }

    fn ask(&mut self, workers: &Workers, session: &Session) -> Reaction {
        let answers = match &mut self.rival {
            Rival::Answer(answers) => answers,
            Rival::Step if session.has_arrived() => {
                return Reaction::Replace(against_shown(session));
            }
            Rival::Step => return Reaction::Ignored,
        };
        let Some(run) = solving_run(session).cloned() else { return Reaction::Ignored };
        let key = ById::of(&run);
        answers.ask(workers, key.clone(), move |own| optimal_evaluation(&run, &own.cancellation));
        match answers.get(&key).cloned() {
            None => Reaction::Ignored,
            Some(Err(cause)) => Reaction::Leave(cause),
            Some(Ok(optimal)) => {
                let loser = optimal.winner(self.start).map(Player::opponent);
                let user = loser.unwrap_or(session.document().game.owner(self.start));
                Reaction::Replace(Playing::open(vec![optimal], None, user, self.start, session))
            }
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, area: Rect) {
        draw_wait(canvas, SOLVING, area);
    }
}
