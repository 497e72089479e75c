//! The plays as trees that hang from cycles. The root is c, the depth is d, and C is on the way.

mod rows;
mod selection;
mod side;

use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};
use rows::RowContent;
use side::PlayTrees;

use super::{Moment, Pane, cells};
use crate::{
    game::Player,
    present::words,
    solver::evaluation::Evaluation,
    text::counted,
    tui::{
        action::Action,
        draw::{Canvas, muted, row_of},
        session::{Change, Scene, Session},
    },
};

const WIDTH_FOR_BOTH: u16 = 150;

/// The pane that draws all plays as trees, with one side for val(σ) and one for val(τ).
#[derive(Default)]
pub struct Plays([PlayTrees; 2]);

impl Pane for Plays {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let moment = Moment::shown(session, scene);
        let (frame, all) = (moment.frame, moment.snapshot.evaluations());
        let active = frame.evaluation_for(session.side()).player();
        let is_shown = |&player: &Player| player == active || area.width >= WIDTH_FOR_BOTH;
        let players = all.iter().map(Evaluation::player).filter(is_shown).collect_vec();
        let legend = if moment.game.objective().is_parity() {
            "c is the root's colour, C has the higher ones on the way up, d is the depth"
        } else {
            "Each vertex moves to the one that it hangs from, and has its value beside it"
        };
        let areas = Layout::horizontal(players.iter().map(|_| Constraint::Fill(1))).split(area);
        let has_focus = canvas.has_focus;
        for (&player, &area) in players.iter().zip(areas.iter()) {
            canvas.has_focus = has_focus && player == active;
            let count = frame.forest(player).trees.len();
            let cycles = counted(count, "cycle", "cycles, Max's best first");
            let note = if all.len() > players.len() {
                format!("{cycles} · t: {}", words::under(player.opponent()))
            } else if player == active {
                cycles
            } else {
                format!("{cycles} · t selects here")
            };
            let title = cells::title(format!("Plays {}", words::under_at(frame, player)));
            let inner = canvas.pane(area, title, &note);
            let side = &mut self.0[player.number()];
            side.draw(canvas, moment, player, inner);
            if side.rows.len() < inner.height.into() {
                canvas.put(row_of(inner, usize::from(inner.height) - 1), muted(legend));
            }
        }
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let Some(frame) = session.frame() else { return Some(action) };
        let player = frame.evaluation_for(session.side()).player();
        let side = &mut self.0[player.number()];
        let (forest, selected) = (frame.forest(player), session.selected());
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
        if by < 0 && place > 0 && matches!(side.rows[place].content, RowContent::Cycle(_)) {
            place -= 1;
        }
        let next = match side.rows[place].content {
            RowContent::Vertex(vertex, _) | RowContent::Cycle(vertex) => vertex,
            RowContent::Trees { first, last } => {
                forest.trees.get(if by > 0 { first } else { last })?.root
            }
            RowContent::Gap { .. } => {
                let below = side.rows[place + 1].vertex()?;
                if by > 0 { below } else { frame.evaluation_for(player).successor(below) }
            }
        };
        Some(Change::Select(next).into())
    }
}
