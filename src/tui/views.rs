//! Which panes each view has, and where. That depends on the game and the size alone, so stepping
//! moves none.

use std::any::TypeId;

use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    draw::Border,
    pane::{self, Pane},
    session::Session,
    setting::View,
};

/// Rows of slots, for a game that is not laid out whole.
const LEAST_SURROUNDINGS: usize = 7;
/// More rows than these are not worth the inspector.
const MOST_PLAYS: u16 = 36;
const LEAST_TIMELINE: u16 = 8;
/// The place of the charts among the panes of Progress.
const CHARTS_FOCUS: usize = 2;
/// The place of the timeline among them, if a counter comes first.
const TIMELINE_FOCUS: usize = 3;
/// The rows below which the Overview has no room for the diff.
const LEAST_OVERVIEW: u16 = 20;
const LEAST_ARENA: u16 = 9;
const LEGEND_WIDTH: u16 = 62;
const LEGEND_HEIGHT: u16 = 10;
/// What the inspector and the diff can use.
const TEXT_WIDTH: u16 = 110;

/// The area that a view's panes share, and what else decides their sizes.
#[derive(Clone, Copy)]
pub struct ViewSpace {
    pub body: Rect,
    pub border: Border,
    pub focus: usize,
    /// A lesson's text takes the place of the inspector below a picture.
    pub is_in_lesson: bool,
}

impl ViewSpace {
    /// The least and the most rows of the inspector.
    fn inspector(self) -> (u16, u16) {
        (7 + self.border.rows(), (self.body.height / 3).clamp(9, 14) + self.border.rows() - 1)
    }
}

/// A kind of pane with its area, which is empty if there is no room for it.
pub struct PaneSlot {
    pub kind: TypeId,
    pub make: fn() -> Box<dyn Pane>,
    pub area: Rect,
}

pub fn slot<P: Pane + Default>(area: Rect) -> PaneSlot {
    PaneSlot { kind: TypeId::of::<P>(), make: || Box::<P>::default(), area }
}

/// Splits `area` from top to bottom into parts of these heights.
fn stacked<const N: usize>(area: Rect, heights: [u16; N]) -> [Rect; N] {
    Layout::vertical(heights.map(Constraint::Length)).areas(area)
}

/// Splits `area` into a left part of this width and the rest.
fn beside(area: Rect, left: u16) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(left), Constraint::Fill(1)]).areas(area)
}

/// The present view's panes with their areas, in the order in which Tab visits them.
pub fn arrange(session: &Session, room: ViewSpace) -> Vec<PaneSlot> {
    let body = room.body;
    let total = room.body.height;
    let border = room.border.rows();
    let at_most_all = |rows: usize| rows.min(total.into()) as u16;
    match session.view() {
        View::Overview => overview(session, room),
        View::Compare => compare(session, room),
        View::Vertex => vec![slot::<pane::VertexHistory>(body)],
        View::Arena => {
            let rows =
                session.document().layout.as_ref().map_or(LEAST_SURROUNDINGS, |layout| layout.rows);
            let lines = if session.document().game.objective().is_parity() { 4 } else { 5 };
            above_inspector::<pane::Arena>(room, at_most_all(lines * rows + 2) + border)
        }
        View::Plays => above_inspector::<pane::Plays>(
            room,
            at_most_all(session.document().game.vertex_count() + 2).min(MOST_PLAYS) + border,
        ),
        View::Progress => progress(session, room),
    }
}

/// Arranges Progress. A game that has a counter shows that in place of the timeline, unless both fit.
fn progress(session: &Session, room: ViewSpace) -> Vec<PaneSlot> {
    let (total, border) = (room.body.height, room.border.rows());
    let counter = pane::Counter::rows(session).map(|rows| (rows + border).min(total / 2));
    let why = (total * 2 / 5).clamp(10, 16).min(total - counter.unwrap_or_default());
    let share = (total - why) * 2 / 5;
    let measures = pane::Charts::rows(session, share.into()) as u16;
    let charts = (share / measures).max(1) * measures + 1 + border;
    // A low screen has room for only one of the panes below, so the focus chooses.
    let (charts, timeline) = match total - why - counter.unwrap_or_default() {
        rest if rest >= charts + LEAST_TIMELINE => (charts, rest - charts),
        _ if room.focus == CHARTS_FOCUS => (total - why, 0),
        rest if rest >= LEAST_TIMELINE || (counter.is_none() && !room.is_in_lesson) => (0, rest),
        _ if room.focus == TIMELINE_FOCUS => (0, total - why),
        _ => (0, 0),
    };
    let counter_rows = counter.unwrap_or_default().min(total - why - charts - timeline);
    let why = total - counter_rows - charts - timeline;
    let [why, counter_area, charts, timeline] =
        stacked(room.body, [why, counter_rows, charts, timeline]);
    let (why, charts) = (slot::<pane::Why>(why), slot::<pane::Charts>(charts));
    let timeline = slot::<pane::Timeline>(timeline);
    match counter {
        Some(_) => vec![slot::<pane::Counter>(counter_area), why, charts, timeline],
        None => vec![timeline, why, charts],
    }
}

/// Arranges Compare. The runs' arenas come between the reasons and the table, if they fit whole.
fn compare(session: &Session, room: ViewSpace) -> Vec<PaneSlot> {
    let body = room.body;
    let border = room.border.rows();
    let reasons = (pane::Reasons::rows(session, body.width) + border).min(body.height);
    let least_table = 3 * session.runs().len() as u16 + 1 + border;
    let most = body.height.saturating_sub(reasons + least_table);
    let arenas = pane::Arenas::height(session, body.width, most);
    let [reasons, arenas, table] = stacked(body, [reasons, arenas, body.height - reasons - arenas]);
    let slots = [
        slot::<pane::SideBySide>(table),
        slot::<pane::Reasons>(reasons),
        slot::<pane::Arenas>(arenas),
    ];
    slots.into_iter().filter(|slot| !slot.area.is_empty()).collect()
}

/// Arranges the pane `P` above the inspector.
///
/// The picture gets the rows that it `needs` first. An inspector without room comes with the focus.
fn above_inspector<P: Pane + Default>(room: ViewSpace, needs: u16) -> Vec<PaneSlot> {
    let (least, most) = room.inspector();
    let total = room.body.height;
    let inspector = match total.saturating_sub(needs) {
        _ if room.is_in_lesson => 0,
        spare if spare >= least => spare.min(most - 2).max(least),
        _ if room.focus == 1 => least.max(most - 2),
        _ => 0,
    };
    let [picture, inspector] = stacked(room.body, [total - inspector, inspector]);
    vec![slot::<P>(picture), slot::<pane::Inspector>(inspector)]
}

/// Arranges the Overview. Spare room goes to the arena, and then to the legend.
fn overview(session: &Session, room: ViewSpace) -> Vec<PaneSlot> {
    let body = room.body;
    let total = room.body.height;
    let border = room.border.rows();
    let vertices = session.document().game.vertex_count().min(total.into()) as u16;
    let (least, most) = room.inspector();
    if total < LEAST_OVERVIEW {
        let table = (vertices + 1 + border).min(total - least).max(2 + border);
        let [table, inspector] = stacked(body, [table, total - table]);
        return vec![slot::<pane::Strategies>(table), slot::<pane::Inspector>(inspector)];
    }
    let inspector = (least + vertices / 2).min(most);
    let diff = ((total / 5).min(10) - 1).min(2 + vertices / 2).max(3) + border;
    let inspector = if vertices <= 4 && total < 40 { least } else { inspector };
    let table = (vertices + 1 + border).min(total - inspector - diff);
    let spare = total - table - inspector - diff;

    let band = if spare > border { spare } else { 0 };
    let [table, mut inspector, mut diff, band] =
        stacked(body, [table, inspector + spare - band, diff, band]);
    let mut arena = Rect::ZERO;
    let mut legend = band;
    if band.height >= LEAST_ARENA && body.width >= 2 * LEGEND_WIDTH - 4 {
        [arena, legend] = beside(band, body.width - LEGEND_WIDTH.max(body.width * 2 / 5));
    } else if body.width >= TEXT_WIDTH + LEGEND_WIDTH {
        let [left, right] = beside(inspector.union(diff), TEXT_WIDTH);
        inspector = inspector.intersection(left);
        diff = diff.intersection(left);
        arena = right;
    } else if band.height >= LEAST_ARENA + LEGEND_HEIGHT / 2 {
        let rows = (band.height - LEAST_ARENA).min(LEGEND_HEIGHT);
        [arena, legend] = stacked(band, [band.height - rows, rows]);
    }
    let slots = [
        slot::<pane::Strategies>(table),
        slot::<pane::Inspector>(inspector),
        slot::<pane::Diff>(diff),
        slot::<pane::Arena>(arena),
        slot::<pane::Legend>(legend),
    ];
    slots.into_iter().filter(|slot| !slot.area.is_empty()).collect()
}
