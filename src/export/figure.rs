//! Where everything stands on a page. It depends on no step, so that slides hold still.

use std::f64::consts::TAU;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::geometry::{Curve, Vector};
use crate::{
    game::{Edge, Game, Player, Vertex},
    present::{Layout, Notation, Slot},
};

const GAP: Vector = Vector { x: 66.0, y: 48.0 };
/// The gap holds a label of this many letters, and grows by `LABEL_ROOM` for each further one.
const SHORT_LABEL: usize = 11;
const LABEL_ROOM: Vector = Vector { x: 7.0, y: 4.0 };
const MARGIN: f64 = 62.0;
const STUB_LENGTH: f64 = 21.0;
const LOOP_REACH: f64 = 42.0;
/// A vertex with more stubs gathers the rest on its last.
const MOST_STUBS: usize = 6;
const DIRECTIONS: u32 = 24;
pub const LETTER_WIDTH: f64 = 6.2;

/// The middle of a text of so many letters that stands beside a whole edge.
pub fn beside(curve: Curve, letters: usize) -> Vector {
    let side = (curve.at(0.5) - curve.at(0.4)).unit().normal();
    curve.at(0.3) + Vector::new(side.x * (4.0 + 2.6 * letters as f64), side.y * 8.0)
}

/// Points along a text of so many letters, from end to end.
fn along_text(middle: Vector, letters: usize) -> impl Iterator<Item = Vector> {
    let half = Vector::new(LETTER_WIDTH * letters as f64 / 2.0, 0.0);
    let parts = (letters / 4).max(1);
    (0..=2 * parts).map(move |part| middle + half * (part as f64 / parts as f64 - 1.0))
}

/// The most letters on an edge at any step, if it has signals or a payoff of its own.
fn label_width(notation: &Notation, edge: Edge) -> Option<usize> {
    let label = notation.edge_label(edge);
    (!label.is_empty()).then(|| label.width() + "σᶜ + ()".width())
}

/// An edge drawn as a short arrow that ends at its target's name, centred on `name_at`.
#[derive(Clone, Copy)]
pub struct Stub {
    pub curve: Curve,
    pub name_at: Vector,
}

/// A vertex's position on the page, and the shapes of its outgoing edges.
#[derive(Default)]
pub struct FigureVertex {
    pub vertex: Vertex,
    pub centre: Vector,
    /// The edges that are drawn all the way to their targets.
    pub whole: Vec<(Edge, Curve)>,
    /// The edges that are drawn as stubs.
    pub stubbed: Vec<Edge>,
    /// One for each of `stubbed`, up to a limit.
    pub stubs: Vec<Stub>,
}

/// The positions of all vertices and edges on an exported page, in points.
pub struct Figure {
    pub layout: Layout,
    pub nodes: Vec<FigureVertex>,
    /// Half the width and height of every vertex.
    pub radius: Vector,
    pub size: Vector,
    pitch: Vector,
    margin: Vector,
}

impl Figure {
    /// Scales `layout` to a page and shapes its edges. Stubs leave room for `name_width` letters.
    pub fn new(notation: &Notation, layout: Layout, radius: Vector, name_width: usize) -> Self {
        let game = &*notation.game;
        let edges = layout.slots.keys().flat_map(|&vertex| game.edges_from(vertex));
        let widest = edges.filter_map(|edge| label_width(notation, edge)).max().unwrap_or_default();
        let label_room = LABEL_ROOM * widest.saturating_sub(SHORT_LABEL) as f64;
        let name_room = Vector::new(LETTER_WIDTH * name_width.saturating_sub(2) as f64, 0.0);
        let pitch = radius * 2.0 + GAP + name_room + label_room;
        let margin = radius + Vector::new(MARGIN, MARGIN) + name_room;
        let (columns, rows) = (layout.columns as f64, layout.rows as f64);
        let size = margin + Vector::new((columns - 1.0) * pitch.x, (rows - 1.0) * pitch.y) + margin;
        let figure = Self { layout, nodes: Vec::new(), radius, size, pitch, margin };

        let Layout { slots, part_labels, .. } = &figure.layout;
        let taken = slots.values().chain(part_labels.iter().map(|(slot, _)| slot));
        let centres = taken.map(|&slot| figure.centre(slot)).collect_vec();
        let mut nodes = slots.keys().map(|&own| figure.node(game, own, &centres)).collect_vec();
        let mut ink = Vec::new();
        for &(edge, curve) in nodes.iter().flat_map(|node| &node.whole) {
            ink.extend(curve.samples());
            if let Some(letters) = label_width(notation, edge) {
                ink.extend(along_text(beside(curve, letters), letters));
            }
        }
        let stub_width = |&edge: &Edge| {
            let label = label_width(notation, edge)?;
            Some(notation.name_within(edge.to, name_width).width() + 1 + label)
        };
        for node in &mut nodes {
            let letters = node.stubbed.iter().filter_map(stub_width).fold(name_width, usize::max);
            figure.add_stubs(game, node, &centres, &mut ink, letters);
        }
        Self { nodes, ..figure }
    }

    pub fn centre(&self, slot: Slot) -> Vector {
        self.margin + Vector::new(slot.column as f64 * self.pitch.x, slot.row as f64 * self.pitch.y)
    }

    /// The vector from a vertex's centre to its border: Max's is round, and Min's square.
    fn to_border(&self, owner: Player, towards: Vector) -> Vector {
        let scaled = Vector::new(towards.x / self.radius.x, towards.y / self.radius.y);
        towards * owner.pick(scaled.length(), scaled.x.abs().max(scaled.y.abs())).recip()
    }

    /// How far a point is from the vertex that stands at `centre`.
    fn clearance(&self, centre: Vector, point: Vector) -> f64 {
        let offset = point - centre;
        (offset.x.abs() - self.radius.x).max(offset.y.abs() - self.radius.y)
    }

    /// The `points` that are less than so many columns from `centre`.
    fn near(&self, points: &[Vector], centre: Vector, columns: f64) -> Vec<Vector> {
        let is_near = |&point: &Vector| (point - centre).length() < columns * self.pitch.x;
        points.iter().copied().filter(is_near).collect()
    }

    /// Places a vertex and shapes its edges, except for its loop.
    /// An edge is straight, or else bends round what is in its way, or else is a stub.
    fn node(&self, game: &Game, vertex: Vertex, centres: &[Vector]) -> FigureVertex {
        let centre = self.centre(self.layout.slots[&vertex]);
        let near = self.near(centres, centre, 5.0);
        let curve = |edge: Edge| {
            let target = self.centre(self.layout.slots[&edge.to]);
            let is_two_way = game.has_edge(Edge { from: edge.to, to: edge.from });
            let bends: &[f64] =
                if is_two_way { &[20.0, 85.0] } else { &[0.0, 45.0, -45.0, 85.0, -85.0] };
            let bent = |&by: &f64| {
                let bend = (centre + target) * 0.5 + (target - centre).unit().normal() * by;
                let start = centre + self.to_border(game.owner(vertex), bend - centre);
                let end = target + self.to_border(game.owner(edge.to), bend - target);
                Curve::bent(start, bend, end)
            };
            let others = near.iter().filter(|&&other| other != centre && other != target);
            let avoids =
                |curve: Curve, other| curve.samples().all(|at| self.clearance(other, at) > 5.0);
            bends.iter().map(bent).find(|&curve| others.clone().all(|&other| avoids(curve, other)))
        };
        let mut node = FigureVertex { vertex, centre, ..FigureVertex::default() };
        for edge in game.edges_from(vertex).filter(|edge| edge.to != vertex) {
            match (!self.layout.wants_stub(edge)).then(|| curve(edge)).flatten() {
                Some(curve) => node.whole.push((edge, curve)),
                None => node.stubbed.push(edge),
            }
        }
        node
    }

    /// Adds a vertex's loop and stubs, each in the direction furthest from the `ink` drawn so far.
    fn add_stubs(
        &self,
        game: &Game,
        node: &mut FigureVertex,
        centres: &[Vector],
        ink: &mut Vec<Vector>,
        letters: usize,
    ) {
        let centre = node.centre;
        let owner = game.owner(node.vertex);
        let mut others = self.near(centres, centre, 1.5);
        others.retain(|&other| other != centre);
        let mut near = self.near(ink, centre, 1.5);
        let border = |angle: f64| centre + self.to_border(owner, Vector::at_angle(angle));
        let mut freest = |marks: &dyn Fn(f64) -> Vec<Vector>| {
            let room_at = |mark: Vector| {
                let to_vertices = others.iter().map(|&other| self.clearance(other, mark));
                let to_ink = near.iter().map(|&point| (point - mark).length());
                to_ink.chain(to_vertices).fold(24.0, f64::min)
            };
            let room = |angle: f64| marks(angle).into_iter().map(room_at).fold(f64::MAX, f64::min);
            // Of equally free directions the last is taken, and that one points upwards.
            let angles =
                (1..=DIRECTIONS).map(|turn| TAU * (0.75 + f64::from(turn) / f64::from(DIRECTIONS)));
            let best = angles.max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or_default();
            near.extend(marks(best));
            ink.extend(marks(best));
            best
        };
        let own = Edge { from: node.vertex, to: node.vertex };
        if game.has_edge(own) {
            let round = |angle: f64| {
                let out = |side: f64| {
                    border(angle + 0.3 * side) + Vector::at_angle(angle + 0.45 * side) * LOOP_REACH
                };
                Curve([border(angle - 0.3), out(-1.0), out(1.0), border(angle + 0.3)])
            };
            node.whole.push((own, round(freest(&|angle| round(angle).samples().collect()))));
        }
        for place in 0..node.stubbed.len().min(MOST_STUBS) {
            let is_gathering = place == 0 && node.stubbed.len() > MOST_STUBS;
            let letters = if is_gathering { 2 * letters + 2 } else { letters };
            let half = LETTER_WIDTH * letters as f64 / 2.0;
            let stub = |angle: f64| {
                let start = border(angle);
                let out = Vector::at_angle(angle);
                let end = start + out * STUB_LENGTH;
                let name_at = end + Vector::new(out.x * (half + 4.0), out.y * 9.0);
                Stub { curve: Curve::bent(start, (start + end) * 0.5, end), name_at }
            };
            let marks = |angle: f64| {
                let Stub { curve, name_at } = stub(angle);
                along_text(name_at, letters).chain([curve.at(0.5), curve.0[3]]).collect()
            };
            node.stubs.insert(0, stub(freest(&marks)));
        }
    }
}
