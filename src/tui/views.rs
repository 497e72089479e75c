//! Which panes each view has, and where. That depends on the game and the size alone, so stepping
//! moves none.

use std::any::TypeId;

use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    action::View,
    pane::{self, Pane},
    session::Session,
};

#[derive(Clone, Copy)]
pub struct Room {
    pub body: Rect,
    pub is_roomy: bool,
    pub focus: usize,
}

/// A pane in its place, which is empty if there is no room for it.
pub struct Slot {
    pub kind: TypeId,
    pub make: fn() -> Box<dyn Pane>,
    pub area: Rect,
}

fn slot<P: Pane + Default + 'static>(area: Rect) -> Slot {
    Slot { kind: TypeId::of::<P>(), make: || Box::<P>::default(), area }
}

fn stacked<const N: usize>(area: Rect, heights: [u16; N]) -> [Rect; N] {
    Layout::vertical(heights.map(Constraint::Length)).areas(area)
}

/// In the order of the focus.
pub fn arrange(session: &Session, Room { body, is_roomy, focus }: Room) -> Vec<Slot> {
    let (total, border) = (body.height, 1 + u16::from(is_roomy));
    let runs = session.runs.len() as u16;
    let inspector = (total / 3).clamp(8, 14) + border - 1;
    match session.view {
        View::Overview => {
            let diff = (total / 5).min(10) + border - 1;
            let whole_table =
                session.subject.game.vertex_count().min(total.into()) as u16 + 1 + border;
            let table = whole_table.min(total - inspector - diff);
            let spare = total - table - inspector - diff;
            let [table, inspector, diff] =
                stacked(body, [table, inspector + spare.div_ceil(2), diff + spare / 2]);
            vec![
                slot::<pane::Strategies>(table),
                slot::<pane::Inspector>(inspector),
                slot::<pane::Diff>(diff),
            ]
        }
        View::Compare => {
            let totals = runs + 2 + border;
            let [totals, table] = stacked(body, [totals, total - totals]);
            vec![slot::<pane::SideBySide>(table), slot::<pane::Totals>(totals)]
        }
        View::Graph => {
            let inspector = if is_roomy || focus == 1 { inspector - 2 } else { 0 };
            let [graph, inspector] = stacked(body, [total - inspector, inspector]);
            vec![slot::<pane::Graph>(graph), slot::<pane::Inspector>(inspector)]
        }
        View::Progress => {
            let charts = (total / 4 / runs).max(2) * runs + 1 + border;
            let [charts, timeline] = stacked(body, [charts, total - charts]);
            vec![slot::<pane::Timeline>(timeline), slot::<pane::Charts>(charts)]
        }
    }
}
