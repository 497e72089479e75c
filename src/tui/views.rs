//! Which panes each view has, and where. That depends on the game and the size alone, so stepping
//! moves none.

use std::any::TypeId;

use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    draw::slice,
    pane::{self, Pane},
    session::Session,
    setting::View,
};

/// The rows of vertices that the arena gets in a game that is too large to be drawn whole.
const LEAST_SURROUNDINGS: usize = 7;
/// The most rows that the plays take before the inspector gets the rest.
const MOST_PLAYS: u16 = 36;
const LEAST_TIMELINE: u16 = 8;
/// How often `Tab` is pressed in Progress to reach the charts.
const CHARTS_FOCUS: usize = 2;
/// How often it is pressed to reach the timeline, in a game whose counter has a pane.
const TIMELINE_FOCUS: usize = 3;
/// A table's rule and its headings.
const TABLE_HEAD: u16 = 2;
const FEWEST_VERTICES: u16 = 4;
/// The diff as one line, and as a table.
const SHORT_DIFF: u16 = 2;
const TALL_DIFF: u16 = 6;
/// From this width on, the Overview has the arena beside the table.
const WIDE: u16 = 150;
const LEAST_TABLE_WIDTH: u16 = 80;

/// The area that a view's panes share, and what else decides their sizes.
#[derive(Clone, Copy)]
pub struct ViewSpace {
    pub body: Rect,
    pub focus: usize,
    /// A lesson's text takes the place of the inspector below a picture.
    pub is_in_lesson: bool,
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
pub fn stacked<const N: usize>(area: Rect, heights: [u16; N]) -> [Rect; N] {
    Layout::vertical(heights.map(Constraint::Length)).areas(area)
}

fn with_room<const N: usize>(slots: [PaneSlot; N]) -> Vec<PaneSlot> {
    slots.into_iter().filter(|slot| !slot.area.is_empty()).collect()
}

/// The present view's panes with their areas, in the order in which Tab visits them.
pub fn arrange(session: &Session, space: ViewSpace) -> Vec<PaneSlot> {
    let (document, total) = (session.document(), space.body.height);
    let at_most_all = |rows: usize| rows.min(total.into()) as u16;
    match session.view() {
        View::Overview => overview(session, space),
        View::Compare => compare(session, space.body),
        View::Vertex => vec![slot::<pane::VertexHistory>(space.body)],
        View::Arena => {
            let rows = document.layout.as_ref().map_or(LEAST_SURROUNDINGS, |layout| layout.rows);
            let lines = if document.game.objective().is_parity() { 4 } else { 5 };
            above_inspector::<pane::Arena>(session, space, at_most_all(lines * rows + 3))
        }
        View::Plays => {
            let rows = at_most_all(document.game.vertex_count() + 3).min(MOST_PLAYS);
            above_inspector::<pane::Plays>(session, space, rows)
        }
        View::Progress => progress(session, space),
    }
}

/// Arranges the Overview. It has the picture whenever that fits, before any pane gets spare room.
fn overview(session: &Session, ViewSpace { body, is_in_lesson, .. }: ViewSpace) -> Vec<PaneSlot> {
    let total = body.height;
    let whole_table = TABLE_HEAD + session.document().game.vertex_count().min(total.into()) as u16;
    let least_table = whole_table.min(TABLE_HEAD + FEWEST_VERTICES);
    let [least_inspector, whole_inspector] = pane::Inspector::rows(session);
    let short_diff = if is_in_lesson { 0 } else { SHORT_DIFF };
    let [table, inspector, diff, arena];
    if body.width >= WIDE {
        let width = LEAST_TABLE_WIDTH + (body.width - WIDE) / 3;
        let left = Rect { width, ..body };
        let right = slice(body, usize::from(width) + 1, usize::MAX);
        if whole_table + whole_inspector + TALL_DIFF + 2 <= total {
            [table, inspector, diff] =
                stacked(left, [whole_table + 1, whole_inspector + 1, TALL_DIFF]);
            arena = right;
        } else {
            // The inspector gets the whole width, for whole sets.
            let rest = total - whole_inspector.min(total * 2 / 5);
            let [top, bottom] = stacked(body, [rest, total - rest]);
            let diff_rows = if rest >= 4 * TALL_DIFF { TALL_DIFF } else { short_diff };
            [table, diff] = stacked(left, [rest - diff_rows, diff_rows]);
            (arena, inspector) = (right.intersection(top), bottom);
        }
    } else {
        // The inspector gives up its third sentence for the picture.
        let most = (total + 1).saturating_sub(least_table + least_inspector + short_diff);
        let ample = (total + 1).saturating_sub(whole_table + whole_inspector + short_diff);
        let picture = pane::Arena::bare_rows(session, body.width, ample, most);
        let rest = total - picture - short_diff;
        let inspector_rows = whole_inspector
            .min(rest.saturating_sub(least_table + u16::from(whole_table > least_table)))
            .max(least_inspector.min(rest.saturating_sub(least_table)))
            .min(rest - TABLE_HEAD - 1);
        let table_rows = whole_table.min(rest - inspector_rows);
        let spare = rest - table_rows - inspector_rows;
        let diff_rows = if short_diff + spare >= TALL_DIFF { TALL_DIFF } else { short_diff };
        let gap = u16::from(short_diff + spare >= diff_rows + 2);
        [arena, table, inspector, diff] =
            stacked(body, [picture, table_rows + gap, inspector_rows + gap, diff_rows]);
    }
    with_room([
        slot::<pane::Strategies>(table),
        slot::<pane::Inspector>(inspector),
        slot::<pane::Diff>(diff),
        slot::<pane::Arena>(arena),
    ])
}

/// Arranges Compare. The runs' arenas come between the selected vertex and the list, if they fit whole.
fn compare(session: &Session, body: Rect) -> Vec<PaneSlot> {
    let vertex = pane::RunsAtVertex::rows(session, body.width).min(body.height);
    let most = body.height.saturating_sub(vertex + TABLE_HEAD + FEWEST_VERTICES);
    let arenas = pane::Arenas::height(session, body.width, most);
    let [vertex, arenas, list] = stacked(body, [vertex, arenas, body.height - vertex - arenas]);
    with_room([
        slot::<pane::Differences>(list),
        slot::<pane::RunsAtVertex>(vertex),
        slot::<pane::Arenas>(arenas),
    ])
}

/// Arranges the pane `P` above the inspector.
///
/// The picture gets the rows that it `needs` first. If none are left, the inspector shows only while it has the focus.
fn above_inspector<P: Pane + Default>(
    session: &Session,
    space: ViewSpace,
    needs: u16,
) -> Vec<PaneSlot> {
    let [least, whole] = pane::Inspector::rows(session);
    let total = space.body.height;
    let inspector = match total.saturating_sub(needs) {
        _ if space.is_in_lesson => 0,
        rest if rest >= least => rest.min(whole),
        _ if space.focus == 1 => least,
        _ => 0,
    };
    let [picture, inspector] = stacked(space.body, [total - inspector, inspector]);
    vec![slot::<P>(picture), slot::<pane::Inspector>(inspector)]
}

/// Arranges Progress. A game that has a counter shows that in place of the timeline, unless both fit.
fn progress(session: &Session, space: ViewSpace) -> Vec<PaneSlot> {
    let total = space.body.height;
    let counter = pane::Counter::rows(session).map(|rows| (rows + 1).min(total / 2));
    let why = (total * 2 / 5).clamp(9, 14).min(total - counter.unwrap_or_default());
    let share = (total - why) * 2 / 5;
    let measures = pane::Charts::rows(session, share.into()) as u16;
    let charts = (share / measures).max(1) * measures + 2;
    // A low screen has room for only one of the panes below, so the focus chooses.
    let (charts, timeline) = match total - why - counter.unwrap_or_default() {
        rest if rest >= charts + LEAST_TIMELINE => (charts, rest - charts),
        _ if space.focus == CHARTS_FOCUS => (total - why, 0),
        rest if rest >= LEAST_TIMELINE || (counter.is_none() && !space.is_in_lesson) => (0, rest),
        _ if space.focus == TIMELINE_FOCUS => (0, total - why),
        _ => (0, 0),
    };
    let counter_rows = counter.unwrap_or_default().min(total - why - charts - timeline);
    let why = total - counter_rows - charts - timeline;
    let [why, counter_area, charts, timeline] =
        stacked(space.body, [why, counter_rows, charts, timeline]);
    let (why, charts) = (slot::<pane::Why>(why), slot::<pane::Charts>(charts));
    let timeline = slot::<pane::Timeline>(timeline);
    match counter {
        Some(_) => vec![slot::<pane::Counter>(counter_area), why, charts, timeline],
        None => vec![timeline, why, charts],
    }
}
