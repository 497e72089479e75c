//! All runs' moves and valuations at one step.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    cells,
    contract::Pane,
    list::{List, VertexRows},
};
use crate::{
    game::Player,
    present::words,
    tui::{
        action::Action,
        draw::{
            Canvas, below, row_of, slice,
            text::{columns, share, titles},
            theme,
        },
        session::{Scene, Session},
    },
};

/// The pane with all runs' moves and values in adjacent columns.
#[derive(Default)]
pub struct SideBySide {
    list: List,
}

impl Pane for SideBySide {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let title = Line::from(vec![
            "Side by side · ".into(),
            Span::styled("≠", theme::DIFFERENT),
            " plays or switches unlike ".into(),
            Span::styled(cells::run_name(session, session.runs.shown), theme::STRONG),
            " (a chooses)".into(),
        ]);
        let area = canvas.pane(area, title, &VertexRows::of(session, session.listed()).position());
        let left = cells::vertex_width(session).min(usize::from(area.width) / 5) + 1;
        let pitch = (usize::from(area.width) - left) / session.runs.len();
        let plays = cells::move_width(session).max(session.document.name_width + 3).max(5);
        // Where a move and a valuation do not fit beside each other, a vertex takes two lines.
        let is_stacked = pitch < plays + cells::least_value_width(session) + 6;
        let widths = if is_stacked {
            vec![1, pitch - 3]
        } else {
            share(&[1, plays, pitch - plays - 4], pitch - 1)
        };
        let column = |area, run: usize| slice(area, left + run * pitch, pitch - 1);
        let valued = |run: usize| scene.frames[run].evaluation_for(Player::Max).player();

        let names = (0..session.runs.len())
            .map(|run| cells::wrapped_run_name(session, run, pitch - 1))
            .collect_vec();
        let name_rows = names.iter().map(Vec::len).max().unwrap_or_default();
        canvas.put(row_of(area, name_rows), titles(["  vertex"], &[left]));
        for (run, name) in names.into_iter().enumerate() {
            canvas.click(
                Rect { height: name_rows as u16, ..column(area, run) },
                Action::ShowRun(run),
            );
            canvas.put_lines(column(area, run), name);
            let is_answer = scene.frames[run].snapshot.is_answer;
            let value = if is_answer {
                "the answer".to_owned()
            } else {
                format!("val({})", words::strategy(valued(run)))
            };
            let names = if is_stacked {
                vec![String::new(), format!("plays, {value}")]
            } else {
                vec![String::new(), "plays".to_owned(), value]
            };
            canvas.put(column(row_of(area, name_rows), run), titles(names, &widths));
        }
        let lines = 1 + usize::from(is_stacked);
        self.list.draw(
            canvas,
            below(area, name_rows + 1),
            VertexRows::of(session, session.listed()),
            lines,
            |canvas, area, vertex| {
                canvas.put(slice(area, 0, left - 1), cells::vertex(session, vertex, left - 1));
                for (run, frame) in scene.frames.iter().enumerate() {
                    let differs = session.differs(frame, &scene.frames[session.runs.shown], vertex);
                    let mut row = vec![
                        cells::difference(differs),
                        cells::plays(session, run, frame, vertex, widths[1]),
                    ];
                    let value = || {
                        words::value(
                            &session.document,
                            frame,
                            valued(run),
                            vertex,
                            widths[widths.len() - 1],
                        )
                        .into()
                    };
                    let winner = frame.snapshot.winner(vertex).filter(|_| frame.snapshot.is_answer);
                    row.push(winner.map_or_else(value, |winner| cells::wins(session, winner)));
                    let second = is_stacked.then(|| vec![Line::default(), row.remove(2)]);
                    let rows = [row]
                        .into_iter()
                        .chain(second)
                        .map(|row| columns(row, &widths))
                        .collect_vec();
                    canvas.put_lines(column(area, run), rows);
                }
            },
        );
    }

    fn act(&mut self, action: Action, session: &mut Session) -> bool {
        self.list.act(action, session)
    }
}
