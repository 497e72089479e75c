//! Where each vertex, edge and stub lies. No step has a say in it, so stepping moves nothing.

use std::{collections::HashMap, sync::Arc};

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
#[derive(Clone)]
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
            let rect = CellRect {
                corner: map.corner(slot),
                width: width.min(scale.pitch.width - 1),
                height,
            };
            map.nodes
                .insert(vertex, MapVertex { rect, stubs: CellRect::default(), routes: Vec::new() });
        }
        for route in map.routes(notation) {
            map.nodes[&route.edge.from].routes.push(route);
        }
        let drawn = map.nodes.values().flat_map(|node| {
            let pieces = node.routes.iter().flat_map(|route| &route.pieces);
            let pieces = pieces.map(|piece| CellRect { corner: piece.cell, width: 1, height: 1 });
            pieces.chain(node.routes.iter().map(|route| route.tag)).chain([node.rect, node.stubs])
        });
        let drawn = drawn.chain(map.part_labels()).filter(|rect| !rect.is_empty());
        map.bounds = drawn.reduce(CellRect::union).unwrap_or_default();
        map
    }

    /// The top left cell of a grid slot.
    fn corner(&self, slot: Slot) -> Cell {
        let Size { width, height } = self.scale.pitch;
        Cell::default()
            .beyond(MARGIN.width + slot.column * width, MARGIN.height + slot.row * height)
    }

    /// The rectangle of each of the layout's part labels, which is empty if the label does not fit.
    pub fn part_labels(&self) -> impl Iterator<Item = CellRect> {
        let down = self.scale.extent(0).height.saturating_sub(1) / 2;
        self.layout.part_labels.iter().map(move |(slot, part_label)| {
            let width = part_label.title.width()
                + if part_label.closing.is_empty() { 0 } else { " = 1".len() };
            let width = if width < self.scale.pitch.width { width } else { 0 };
            CellRect { corner: self.corner(*slot).beyond(1, down), width, height: 1 }
        })
    }

    /// Routes as many of the short edges as possible.
    /// An edge without a way becomes a stub, which takes room from other edges, until all is settled.
    fn routes(&mut self, notation: &Notation) -> Vec<Route> {
        let game = &notation.game;
        let layout = Arc::clone(&self.layout);
        let short = |&from: &Vertex| {
            game.edges_from(from).filter(|&edge| !layout.wants_stub(edge)).take(MOST_ROUTES)
        };
        let length = |edge: &Edge| {
            let (across, down) = layout.slots[&edge.from].offset(layout.slots[&edge.to]);
            (across + down == 0, across + down, game.successors(edge.from).len())
        };
        let edges = layout.slots.keys().flat_map(short).sorted_by_key(length);
        let mut routes = edges
            .map(|edge| Route { edge, pieces: Vec::new(), tag: CellRect::default() })
            .collect_vec();
        loop {
            let mut grid = self.reserve(notation, &routes);
            let count = routes.len();
            for route in &mut routes {
                if grid.is_free(route.tag) && grid.occupy(&route.pieces) {
                    grid.block(route.tag);
                } else {
                    route.pieces.clear();
                }
            }
            for mut route in std::mem::take(&mut routes) {
                let is_kept = !route.pieces.is_empty();
                if is_kept || self.route_edge(notation, &mut grid, &mut route).is_some() {
                    routes.push(route);
                }
            }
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
        let mut grid = Router::new(CellRect {
            corner: Cell::default(),
            width: end.x.unsigned_abs(),
            height: end.y.unsigned_abs(),
        });
        grid.is_tight = scale.pitch.height <= scale.extent(0).height + 1;
        for label in self.part_labels() {
            grid.block(label);
        }
        let whole: HashMap<_, _> =
            routes.iter().map(|route| (route.edge.from, route.edge)).into_group_map();
        for (&vertex, node) in &mut self.nodes {
            let is_stub =
                |edge: &Edge| whole.get(&vertex).is_none_or(|edges| !edges.contains(edge));
            let stubs =
                notation.game.edges_from(vertex).filter(is_stub).take(MOST_ROUTES).collect_vec();
            let needed: usize = stubs
                .iter()
                .map(|&edge| STUB_ARROW + stub_text(notation, scale, edge).width() + 1)
                .sum();
            let room = scale.pitch.width - scale.stub_indent();
            node.stubs = CellRect {
                corner: node.rect.corner.beyond(scale.stub_indent(), node.rect.height),
                width: needed.saturating_sub(1).min(room),
                height: if needed <= room + 1 { 1 } else { scale.stub_rows.min(stubs.len()) },
            };
            grid.block_vertex(node.rect);
            grid.block(node.stubs);
        }
        grid
    }

    /// Finds and occupies cells for an edge and its tag, or gives `None` if there is no room.
    fn route_edge(
        &self,
        notation: &Notation,
        router: &mut Router,
        route: &mut Route,
    ) -> Option<()> {
        route.pieces =
            router.find(self.nodes[&route.edge.from].rect, self.nodes[&route.edge.to].rect)?;
        let width = self.scale.tag(notation, route.edge).width();
        let beside = |piece: &RouteCell| {
            let cell = piece.cell;
            let back = -width.cast_signed();
            let corners = if piece.leaving.is_horizontal() {
                [(back / 2, -1), (back / 2, 1)]
            } else {
                [(1, 0), (back, 0)]
            };
            corners.map(|(right, down)| CellRect {
                corner: cell.moved(right, down),
                width,
                height: 1,
            })
        };
        let is_clear = |tag: &CellRect| {
            router.is_free(*tag) && route.pieces.iter().all(|piece| !tag.contains(piece.cell))
        };
        let (first, second) = route.pieces.split_at(route.pieces.len() / 2);
        route.tag = second.iter().interleave(first.iter().rev()).flat_map(beside).find(is_clear)?;
        if !router.occupy(&route.pieces) {
            return None;
        }
        router.block(route.tag);
        Some(())
    }
}

/// The text at a stub's end: the target's name, and what the edge pays.
pub fn stub_text(notation: &Notation, scale: Scale, edge: Edge) -> String {
    let name = scale.name(notation, edge.to);
    let tag = scale.tag(notation, edge);
    if tag.is_empty() { name } else { format!("{name}({tag})") }
}
