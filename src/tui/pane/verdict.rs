//! Why the shown run takes as long as it does, found by running its neighbours.

use std::sync::{Arc, Weak};

use ratatui::{layout::Rect, text::Span};

use super::{cells, contract::Pane, pace::Pace};
use crate::{
    experiment::neighbours::{self, Difference, Neighbour},
    history::Run,
    tui::{
        action::Action,
        background::{Job, Waker},
        draw::{Canvas, below, row_of, slice, text::wrapped, theme},
        session::{Scene, Session, letter},
    },
};

const SEPARATOR: &str = " · ";

/// The pane with the verdict, the neighbours to open, and in any room left the pace of the runs.
#[derive(Default)]
pub struct Verdict {
    /// The neighbours of the runs that have been shown, for as long as those are open.
    neighbourhoods: Vec<Neighbourhood>,
    /// The place of the neighbour that Enter opens.
    cursor: usize,
    pace: Pace,
}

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
            neighbours::count_all(&game, &shared, &context.cancellation, &*on_count);
        });
        Self { run: Arc::downgrade(run), neighbours, _job: job }
    }

    /// Whether some neighbour has no count yet.
    fn is_running(&self) -> bool {
        self.neighbours.iter().any(|neighbour| neighbour.count.get().is_none())
    }
}

impl Pane for Verdict {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, _: &Scene, area: Rect) {
        let note = if canvas.has_focus {
            "↑↓ and Enter open a run · z shows more"
        } else {
            "Tab comes here to open a run"
        };
        let area = canvas.pane(area, cells::pane_title(session, "Verdict"), note);
        let Some(neighbours) = self.neighbours(session) else { return };
        let name = letter(session.runs.shown);
        let verdict = neighbours::verdict(&session.document, name, session.run(), &neighbours);
        let lines = wrapped(&verdict, area.width.into());
        let rest = below(area, lines.len());
        canvas.put_lines(area, lines.into_iter().map(|line| line.style(theme::STRONG)));
        let rows = self.draw_neighbours(canvas, &neighbours, rest);
        self.pace.draw(canvas, session, below(rest, rows));
    }

    fn act(&mut self, action: Action, session: &mut Session) -> bool {
        let Some(neighbours) = self.neighbours(session) else { return false };
        let last = neighbours.len() - 1;
        match action {
            Action::Rows(by) => self.cursor = self.cursor.saturating_add_signed(by).min(last),
            Action::FollowMove => open(session, &neighbours[self.cursor.min(last)]),
            Action::OpenNeighbour(place) => {
                self.cursor = place.min(last);
                open(session, &neighbours[self.cursor]);
            }
            _ => return false,
        }
        true
    }

    #[cfg(test)]
    fn is_busy(&self) -> bool {
        self.neighbourhoods.iter().any(Neighbourhood::is_running)
    }

    fn prepare(&mut self, session: &mut Session) {
        let shown = Arc::as_ptr(session.run());
        // Only the shown run's neighbours may keep a processor busy.
        self.neighbourhoods.retain(|own| {
            own.run.as_ptr() == shown || (own.run.strong_count() > 0 && !own.is_running())
        });
        if self.neighbours(session).is_none() {
            self.neighbourhoods.push(Neighbourhood::start(session.run(), &session.wake));
        }
    }
}

impl Verdict {
    /// The shown run's neighbours, once their job has been started.
    fn neighbours(&self, session: &Session) -> Option<Arc<[Neighbour]>> {
        let shown = Arc::as_ptr(session.run());
        let found = self.neighbourhoods.iter().find(|own| own.run.as_ptr() == shown)?;
        Some(Arc::clone(&found.neighbours))
    }

    /// Draws a button for each neighbour, and gives the rows that they take.
    fn draw_neighbours(&self, canvas: &mut Canvas, neighbours: &[Neighbour], area: Rect) -> usize {
        let mut row = 0;
        let mut column = 0;
        for (place, neighbour) in neighbours.iter().enumerate() {
            let is_chosen = canvas.has_focus && place == self.cursor.min(neighbours.len() - 1);
            let style = if is_chosen { theme::SELECTED } else { theme::KEY.not_bold() };
            let label = Span::styled(neighbours::neighbour_label(neighbour), style);
            let mut gap = Span::styled(if column == 0 { "" } else { SEPARATOR }, theme::MUTED);
            if column + gap.width() + label.width() > area.width.into() {
                row += 1;
                column = 0;
                gap = Span::default();
            }
            let width = gap.width() + label.width();
            let button = [(gap, None), (label, Some(Action::OpenNeighbour(place)))];
            canvas.put_buttons(slice(row_of(area, row), column, width), button);
            column += width;
        }
        row + 1
    }
}

/// Adds the neighbour as a run. Another start is given to all runs, since they share theirs.
fn open(session: &mut Session, neighbour: &Neighbour) {
    match neighbour.difference {
        Difference::Start { name, start } => session.restart_from(name, start),
        Difference::Scheme(_) | Difference::Attractors(_) => {
            session.add_run(neighbour.plan.clone());
        }
    }
}
