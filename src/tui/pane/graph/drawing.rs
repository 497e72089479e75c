//! Where a small game's boxes and edges go. It depends on no step, so it stays still.

use itertools::Itertools;
use ratatui::layout::{Position, Rect, Size};

use super::router::{Router, Stride};
use crate::{
    game::{Edge, PerVertex},
    picture::layout,
    tui::subject::Subject,
};

/// Beyond these a drawing in characters is a tangle.
const MOST_VERTICES: usize = 16;
const MOST_EDGES: usize = 32;
const BOX_HEIGHT: u16 = 4;
const LONGEST_LABEL: usize = 11;
const GAP_ACROSS: (u16, u16) = (7, 14);
const GAP_DOWN: (u16, u16) = (4, 6);
const MARGIN: Size = Size::new(4, 2);

pub struct Way {
    pub edge: Edge,
    pub strides: Vec<Stride>,
    /// Straight cells that no other way crosses, from the middle outwards.
    pub tag_cells: Vec<Position>,
}

pub struct Drawing {
    pub boxes: PerVertex<Rect>,
    pub ways: Vec<Way>,
    cost: u32,
}

impl Drawing {
    /// The tidiest of a few grids, if any has room for every edge.
    pub fn new(subject: &Subject, size: Size) -> Option<Self> {
        let (vertices, edges) = (subject.game.vertex_count(), subject.game.edge_count());
        if vertices > MOST_VERTICES || edges > MOST_EDGES {
            return None;
        }
        // An odd width has a middle.
        let width =
            ((subject.name_width + 2).max(subject.number_width).min(LONGEST_LABEL) as u16 + 3) | 1;
        let columns = (size.width - 2 * MARGIN.width + GAP_ACROSS.0) / (width + GAP_ACROSS.0);
        let rows = (size.height.saturating_sub(2 * MARGIN.height) + GAP_DOWN.0)
            / (BOX_HEIGHT + GAP_DOWN.0);
        let grids = (1..=rows.min(4)).map(|rows| (columns.min(vertices as u16), rows));
        let fitting = grids.filter(|&(columns, rows)| usize::from(columns * rows) >= vertices);
        let drawings = fitting.filter_map(|(columns, rows)| {
            let slots = layout::place(&subject.game, columns.into(), rows.into());
            Self::route(subject, size, boxes(&slots, Size::new(width, BOX_HEIGHT), size))
        });
        drawings.min_by_key(|drawing| drawing.cost)
    }

    /// Short edges go first, as they have the fewest good ways; loops take what is left.
    fn route(subject: &Subject, size: Size, boxes: PerVertex<Rect>) -> Option<Self> {
        let mut router = Router::new(Rect::from((Position::ORIGIN, size)), &boxes);
        let order = |edge: &Edge| {
            let (from, to) = (boxes[edge.from], boxes[edge.to]);
            (from == to, from.x.abs_diff(to.x) + 2 * from.y.abs_diff(to.y))
        };
        let find = |edge: Edge| Some((edge, router.route(boxes[edge.from], boxes[edge.to])?));
        let found: Vec<_> =
            subject.game.edges().sorted_by_key(order).map(find).collect::<Option<_>>()?;
        let cost = found.iter().map(|(_, (_, cost))| cost).sum();
        let way = |(edge, (strides, _)): (Edge, (Vec<Stride>, u32))| {
            let last = strides.len() - 1;
            let is_plain = |&place: &usize| {
                strides[place].1 == strides[place + 1].1 && !router.is_crossing(&strides, place)
            };
            let places =
                (0..last).filter(is_plain).sorted_by_key(|place| place.abs_diff((last / 2).min(4)));
            Way { edge, tag_cells: places.map(|place| strides[place].0).collect(), strides }
        };
        let ways = found.into_iter().map(way).collect_vec();
        ways.iter().all(|way| way.tag_cells.len() >= 2).then_some(Self { boxes, ways, cost })
    }
}

/// Spreads the slots over the middle of the area.
fn boxes(slots: &PerVertex<layout::Slot>, each: Size, area: Size) -> PerVertex<Rect> {
    let axis = |last: usize, length: u16, room: u16, margin: u16, gap: (u16, u16)| {
        let last = last as u16;
        let pitch =
            ((room - 2 * margin - length) / last.max(1)).clamp(length + gap.0, length + gap.1);
        ((room - last * pitch - length) / 2, pitch)
    };
    let (columns, rows) = slots
        .iter()
        .fold((0, 0), |(columns, rows), slot| (slot.column.max(columns), slot.row.max(rows)));
    let (left, across) = axis(columns, each.width, area.width, MARGIN.width, GAP_ACROSS);
    let (top, down) = axis(rows, each.height, area.height, MARGIN.height, GAP_DOWN);
    let corner = |slot: &layout::Slot| {
        Position::new(left + slot.column as u16 * across, top + slot.row as u16 * down)
    };
    slots.iter().map(|slot| Rect::from((corner(slot), each))).collect()
}
