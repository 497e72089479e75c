//! Where each vertex, edge and stub lies. No step has a say in it, so stepping moves nothing.

use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{
    cell::{Cell, CellRect, Size},
    router::{RouteCell, Router},
    scale::{MARGIN, STUB_ARROW, Scale},
};
use crate::{
    game::{Edge, Vertex},
    present::{Layout, Notation, Slot},
};

/// The most edges of one vertex that get a route. It has no room for more, so the rest are stubs.
const MOST_ROUTES: usize = 12;

/// A vertex's rectangle on the map, with the routes and the room for stubs of its edges.
pub struct MapVertex {
    pub rect: CellRect,
    /// The room for its edges without a route, which end at their targets' names.
    pub stubs: CellRect,
    pub routes: Vec<Route>,
}

/// The cells through which an edge runs from its source to its target.
pub struct Route {
    pub edge: Edge,
    pub pieces: Vec<RouteCell>,
    /// Where the edge's own weight or λ stands.
    pub tag: CellRect,
}

/// The positions of all vertices and edges of a layout, in terminal cells.
pub struct Map {
    pub layout: Arc<Layout>,
    pub scale: Scale,
    pub nodes: IndexMap<Vertex, MapVertex>,
    /// The rectangle around everything that is ever drawn.
    pub bounds: CellRect,
}

impl Map {
    /// Places the layout's vertices at this scale, and routes their edges.
    pub fn new(notation: &Notation, layout: Arc<Layout>, scale: Scale) -> Self {
        let mut map = Self { layout, scale, nodes: IndexMap::new(), bounds: CellRect::default() };
        for (&vertex, &slot) in &map.layout.slots {
            let Size { width, height } = scale.extent(scale.label(notation, vertex).width());
            let rect = CellRect::new(map.corner(slot), width.min(scale.pitch.width - 1), height);
            let node = MapVertex { rect, stubs: CellRect::default(), routes: Vec::new() };
            map.nodes.insert(vertex, node);
        }
        for route in map.routes(notation) {
            map.nodes[&route.edge.from].routes.push(route);
        }
        let drawn = map.nodes.values().flat_map(|node| {
            let pieces = node.routes.iter().flat_map(|route| &route.pieces);
            let pieces = pieces.map(|piece| CellRect::new(piece.cell, 1, 1));
            pieces.chain(node.routes.iter().map(|route| route.tag)).chain([node.rect, node.stubs])
        });
        let drawn = drawn.chain(map.part_labels()).filter(|rect| !rect.is_empty());
        map.bounds = drawn.reduce(CellRect::union).unwrap_or_default();
        map
    }

    /// The top left cell of a grid slot.
    fn corner(&self, slot: Slot) -> Cell {
        let Size { width, height } = self.scale.pitch;
        let origin = Cell::default().beyond(MARGIN.width, MARGIN.height);
        origin.beyond(slot.column * width, slot.row * height)
    }

    /// The rectangle of each of the layout's part labels, which is empty if the label does not fit.
    pub fn part_labels(&self) -> impl Iterator<Item = CellRect> {
        let down = self.scale.extent(0).height.saturating_sub(1) / 2;
        self.layout.part_labels.iter().map(move |(slot, part_label)| {
            let value = if part_label.closing.is_empty() { "" } else { " = 1" };
            let width = part_label.title.width() + value.len();
            let width = if width < self.scale.pitch.width { width } else { 0 };
            CellRect { corner: self.corner(*slot).beyond(1, down), width, height: 1 }
        })
    }

    /// Routes as many of the short edges as possible.
    /// An edge without a way becomes a stub, which takes room from other edges, until all is settled.
    fn routes(&mut self, notation: &Notation) -> Vec<Route> {
        let (game, layout) = (&notation.game, &self.layout);
        let short = |&from: &Vertex| {
            game.edges_from(from).filter(|&edge| !layout.wants_stub(edge)).take(MOST_ROUTES)
        };
        let length = |edge: &Edge| {
            let (across, down) = layout.slots[&edge.from].offset(layout.slots[&edge.to]);
            (across + down == 0, across + down, game.successors(edge.from).len())
        };
        let unrouted = |edge| Route { edge, pieces: Vec::new(), tag: CellRect::default() };
        let edges = layout.slots.keys().flat_map(short).sorted_by_key(length);
        let mut routes = edges.map(unrouted).collect_vec();
        loop {
            let mut grid = self.reserve(notation, &routes);
            let count = routes.len();
            for route in &mut routes {
                if !grid.is_free(route.tag) || !grid.occupy(&route.pieces, route.tag) {
                    route.pieces.clear();
                }
            }
            routes.retain_mut(|route| {
                !route.pieces.is_empty() || self.find(notation, &mut grid, route)
            });
            if routes.len() == count {
                return routes;
            }
        }
    }

    /// Reserves room for stubs of the edges not among `routes`, and gives a grid that avoids it.
    fn reserve(&mut self, notation: &Notation, routes: &[Route]) -> Router {
        let scale = self.scale;
        let end = Slot { column: self.layout.columns, row: self.layout.rows };
        let end = self.corner(end).moved(0, -1);
        let is_tight = scale.pitch.height <= scale.extent(0).height + 1;
        let mut grid = Router::new(end.x.unsigned_abs(), end.y.unsigned_abs(), is_tight);
        self.part_labels().for_each(|label| grid.block(label));
        let whole = routes.iter().map(|route| route.edge).into_group_map_by(|edge| edge.from);
        for (&vertex, node) in &mut self.nodes {
            let is_stub = |edge: &Edge| whole.get(&vertex).is_none_or(|own| !own.contains(edge));
            let stubs = notation.game.edges_from(vertex).filter(is_stub).take(MOST_ROUTES);
            let widths = stubs.map(|edge| STUB_ARROW + scale.stub_text(notation, edge).width() + 1);
            let widths = widths.collect_vec();
            let needed: usize = widths.iter().sum();
            let room = scale.pitch.width - scale.stub_indent();
            node.stubs = CellRect {
                corner: node.rect.corner.beyond(scale.stub_indent(), node.rect.height),
                width: needed.saturating_sub(1).min(room),
                height: if needed <= room + 1 { 1 } else { scale.stub_rows.min(widths.len()) },
            };
            grid.block_vertex(node.rect);
            grid.block(node.stubs);
        }
        grid
    }

    /// Finds and occupies cells for the route's edge and its tag, and gives whether there is room.
    fn find(&self, notation: &Notation, grid: &mut Router, route: &mut Route) -> bool {
        let [from, to] = [route.edge.from, route.edge.to].map(|end| self.nodes[&end].rect);
        let Some(pieces) = grid.find(from, to) else { return false };
        let width = self.scale.tag(notation, route.edge).width();
        let back = -width.cast_signed();
        let above_or_below = [(back / 2, -1), (back / 2, 1)];
        let right_or_left = [(1, 0), (back, 0)];
        let beside = |piece: &RouteCell| {
            let offsets =
                if piece.leaving.is_horizontal() { above_or_below } else { right_or_left };
            offsets.map(|(right, down)| CellRect::new(piece.cell.moved(right, down), width, 1))
        };
        let is_clear =
            |&tag: &CellRect| grid.is_free(tag) && !pieces.iter().any(|own| tag.contains(own.cell));
        let (first, second) = pieces.split_at(pieces.len() / 2);
        let from_middle = second.iter().interleave(first.iter().rev());
        let Some(tag) = from_middle.flat_map(beside).find(is_clear) else { return false };
        (route.pieces, route.tag) = (pieces, tag);
        grid.occupy(&route.pieces, tag)
    }
}
