//! The plays as trees that hang from cycles. The root is c, the depth is d, and C is on the way.

mod rows;
mod selection;
mod side;

use itertools::Itertools;
use ratatui::{
    layout::{Constraint, Layout, Rect},
    text::Span,
};
use rows::RowContent;
use side::PlayTrees;

use super::{cells, contract::Pane};
use crate::{
    present::words,
    solver::evaluation::Evaluation,
    text::counted,
    tui::{
        action::Action,
        draw::{Canvas, row_of, theme},
        session::{Change, Scene, Session},
    },
};

const WIDTH_FOR_BOTH: u16 = 150;

const PARITY_LEGEND: &str =
    "c is the root's colour, C has the higher ones on the way up, d is the depth";
const PAYOFF_LEGEND: &str =
    "Each vertex moves to the one that it hangs from, and has its value beside it";

/// The pane that draws all plays as trees, with one side for val(σ) and one for val(τ).
#[derive(Default)]
pub struct Plays([PlayTrees; 2]);

impl Pane for Plays {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let frame = &scene.frames[session.shown()];
        let active = frame.evaluation_for(session.side()).player();
        let all = frame.snapshot.evaluations();
        let players = all
            .iter()
            .map(Evaluation::player)
            .filter(|&player| player == active || area.width >= WIDTH_FOR_BOTH)
            .collect_vec();
        let areas = Layout::horizontal(players.iter().map(|_| Constraint::Fill(1))).split(area);
        let has_focus = canvas.has_focus;
        for (&player, &area) in players.iter().zip(areas.iter()) {
            canvas.has_focus = has_focus && player == active;
            let cycles =
                counted(frame.forest(player).trees.len(), "cycle", "cycles, Max's best first");
            let note = match all.len() {
                2 if players.len() == 1 => {
                    format!("{cycles} · t: {}", words::under(player.opponent()))
                }
                2 if player != active => format!("{cycles} · t selects here"),
                _ => cycles,
            };
            let inner = canvas.pane(
                area,
                cells::title(format!("Plays {}", words::under_at(frame, player))),
                &note,
            );
            let side = &mut self.0[player.number()];
            side.draw(canvas, session, frame, player, inner);
            if side.rows.len() < inner.height.into() {
                let key = if session.document().game.objective().is_parity() {
                    PARITY_LEGEND
                } else {
                    PAYOFF_LEGEND
                };
                canvas.put(
                    row_of(inner, usize::from(inner.height) - 1),
                    Span::styled(key, theme::MUTED),
                );
            }
        }
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let Some(frame) = session.frame() else { return Some(action) };
        let player = frame.evaluation_for(session.side()).player();
        let side = &mut self.0[player.number()];
        let forest = frame.forest(player);
        let selected = session.selected();
        let Some(place) = side.rows.iter().position(|row| row.vertex() == Some(selected)) else {
            return Some(action);
        };
        if let Action::Fold = action {
            let below = side.rows[place + 1..].iter().find_map(rows::TreeRow::vertex);
            side.folds.insert(selected, !below.is_some_and(|below| forest.holds(selected, below)));
            return None;
        }
        let Some(by) = side.scroll.rows_of(&action) else { return Some(action) };
        let mut place = place.saturating_add_signed(by).min(side.rows.len() - 1);
        place -= usize::from(
            by < 0 && place > 0 && matches!(side.rows[place].content, RowContent::Cycle(_)),
        );
        let next = match side.rows[place].content {
            RowContent::Vertex(vertex, _) | RowContent::Cycle(vertex) => Some(vertex),
            RowContent::Trees { first, last } => {
                forest.trees.get(if by > 0 { first } else { last }).map(|tree| tree.root)
            }
            RowContent::Gap { .. } => {
                let below = side.rows[place + 1].vertex();
                below.map(|below| {
                    if by > 0 { below } else { frame.evaluation_for(player).successor(below) }
                })
            }
        };
        Some(Change::Select(next?).into())
    }
}
