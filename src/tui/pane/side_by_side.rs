//! All runs' moves and values at one step, under each other so that they compare.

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
    game::{Player, Vertex},
    present::{Compared, words},
    tui::{
        action::Action,
        draw::{Canvas, Column, Table, below, text, theme},
        session::{Scene, Session, letter},
    },
};

const AHEAD: &str = " ahead";

/// The pane in which each vertex has a row for each run.
#[derive(Default)]
pub struct SideBySide {
    list: List,
}

impl Pane for SideBySide {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let title = Line::from(vec![
            "Moves and values · ".into(),
            Span::styled("≠", theme::DIFFERENT),
            format!(" plays or switches unlike {}", letter(session.shown())).into(),
        ]);
        let listed = session.listed();
        let rows = VertexRows::of(session, &listed);
        let area = canvas.pane(area, title, &rows.position());
        let value = |player| {
            let is_parity = session.document().game.objective().is_parity();
            let title = format!(
                "val({}){}",
                words::strategy(player),
                if is_parity { ": c, C, d" } else { "" }
            );
            let is_valued =
                session.runs().iter().any(|run| run.plan.policy.scheme.improves(player));
            Column::new(
                title,
                if is_valued { cells::value_width(session).max(28) + AHEAD.len() } else { 0 },
            )
        };
        let width = usize::from(area.width);
        let columns = [
            Column::new("  vertex", cells::vertex_width(session).min(width / 6)),
            Column::new("run", 3),
            Column::new("plays", cells::move_width(session).clamp(8, width / 5)),
            value(Player::Max),
            value(Player::Min),
        ];
        let table = Table::new(columns, width);
        let widths = table.widths;
        canvas.put(area, table.heading());
        self.list.draw(
            canvas,
            below(area, 1),
            rows,
            session.runs().len(),
            |canvas, area, vertex| {
                let of_sigma = values(session, scene, Player::Max, vertex, widths[3]);
                let of_tau = values(session, scene, Player::Min, vertex, widths[4]);
                let lines =
                    of_sigma.into_iter().zip(of_tau).enumerate().map(|(run, (sigma, tau))| {
                        let frame = &scene.frames[run];
                        let name = (run == 0).then(|| cells::vertex(session, vertex, widths[0]));
                        let mut mark = Line::from(format!("{} ", letter(run)));
                        if session.differs(frame, &scene.frames[session.shown()], vertex) {
                            mark.push_span(Span::styled("≠", theme::DIFFERENT));
                        }
                        let plays = cells::plays(session, run, frame, vertex, widths[2]);
                        table.row([name.unwrap_or_default(), mark, plays, sigma, tau])
                    });
                canvas.put_lines(area, lines.collect_vec());
            },
        );
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        Some(self.list.act(action))
    }
}

/// The runs that have a valuation for the player, each with its value of `vertex` against the others'.
///
/// An answer stands in for both valuations, since it is what both close in on.
pub(super) fn compared_runs(
    scene: &Scene,
    player: Player,
    vertex: Vertex,
) -> Vec<(usize, Compared)> {
    let runs = scene.frames.iter().positions(|frame| frame.scheme.improves(player)).collect_vec();
    let frames = runs.iter().map(|&run| &*scene.frames[run]).collect_vec();
    runs.into_iter().zip(Compared::runs(&frames, player, vertex)).collect()
}

/// A cell for each run, with its value of `vertex` in the player's valuation.
fn values(
    session: &Session,
    scene: &Scene,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> Vec<Line<'static>> {
    let (runs, values): (Vec<_>, Vec<_>) = compared_runs(scene, player, vertex).into_iter().unzip();
    let remark = if width >= cells::least_value_width(session) + AHEAD.len() { AHEAD } else { "" };
    let room = width - remark.len();
    let listed = session.document().listed(&values, room);
    // Columns help only where values differ. Without a title, a payoff's would not say which is which.
    let is_aligned = session.document().game.objective().is_parity()
        && values.iter().any(|value| value.difference.is_some());
    let mut cells = vec![Line::default(); scene.frames.len()];
    for ((run, value), row) in runs.into_iter().zip(&values).zip(listed.rows) {
        cells[run] =
            text::value(if is_aligned { row } else { session.document().compared(value, room) });
        if value.is_better_for(player) == Some(true) {
            cells[run].push_span(Span::styled(remark, theme::SWITCH));
        }
    }
    cells
}
