//! How many cells a vertex, its stubs and its slot get.

use itertools::{Itertools, iproduct};
use unicode_width::UnicodeWidthStr;

use super::cell::Size;
use crate::{
    game::{Edge, Vertex},
    present::{Layers, Layout, Notation},
};

/// Stubs start this far right of their vertex, which leaves room for edges downwards.
const STUB_INDENT: usize = 3;
/// The width of a stub's arrow: a stroke and a head.
pub const STUB_ARROW: usize = 2;
/// The width of ` +9`, which counts the stubs that are left out.
pub const STUB_REST: usize = 3;
pub const MARGIN: Size = Size { width: 2, height: 1 };
const VALUE_WIDTH: usize = 13;
const MOST_STUBS: usize = 8;
const LONGEST_NAME: usize = 20;
/// The width of names in a game that does not fit the pane anyway.
const USUAL_NAME: usize = 10;
const SHORTEST_NAME: usize = 4;
const SHORTEST_EDGE: usize = 3;
/// Beyond this, more room between the vertices only makes the edges long.
const MOST_SLACK: Size = Size { width: 12, height: 3 };

/// How large a vertex is drawn: as a box, as a line of text, or as its shape alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VertexSize {
    Box,
    Line,
    Dot,
}

impl VertexSize {
    pub const ALL: [Self; 3] = [Self::Box, Self::Line, Self::Dot];
}

/// How many terminal cells a vertex and its grid slot get, and what text a vertex shows.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub size: VertexSize,
    name_width: usize,
    has_number: bool,
    pub has_value: bool,
    pub stub_rows: usize,
    /// The width and height of a slot.
    pub pitch: Size,
}

/// What a scale is chosen by, besides the game: the pane's size and the user's settings.
#[derive(Clone, Copy, PartialEq)]
pub struct ScaleInputs {
    pub room: Size,
    pub size: Option<VertexSize>,
    pub layers: Layers,
}

impl Scale {
    /// The largest scale at which all of `layout` fits the pane, or else the default one.
    pub fn fitting(notation: &Notation, layout: &Layout, inputs: ScaleInputs) -> Self {
        let usual = || Needs::of_layout(notation, layout, inputs).usual();
        let scale = Self::whole(notation, layout, inputs).unwrap_or_else(usual);
        scale.spread(inputs.room, (layout.columns, layout.rows))
    }

    /// The largest scale at which all of `layout` fits the pane, if there is one.
    pub fn whole(notation: &Notation, layout: &Layout, inputs: ScaleInputs) -> Option<Self> {
        let needs = Needs::of_layout(notation, layout, inputs);
        let sizes = inputs.size.map_or(vec![VertexSize::Box, VertexSize::Line], |size| vec![size]);
        let longest = needs.name.min(LONGEST_NAME);
        let names = (needs.shortest_name.min(longest)..=longest).rev();
        let choices = iproduct!(sizes, [true, false], names, [false, true]);
        let choices = choices.filter(|&(size, has_number, name, _)| {
            size != VertexSize::Box || (has_number && name == longest)
        });
        let scales =
            choices.map(|(size, number, name, stacked)| needs.scale(size, name, number, stacked));
        let tight = matches!(inputs.size, None | Some(VertexSize::Line)).then(|| needs.tight());
        scales.chain(tight).find(|scale| {
            let (columns, rows) = scale.slots_in(inputs.room);
            columns >= layout.columns && rows >= layout.rows
        })
    }

    /// The scale for part of a large game, and the columns and rows of slots that fill the pane.
    pub fn filling(notation: &Notation, inputs: ScaleInputs) -> (Self, (usize, usize)) {
        let game = &notation.game;
        let sample = game.vertices().rev().step_by(game.vertex_count().div_ceil(500));
        let scale = Needs::of(notation, &sample.collect_vec(), MOST_STUBS / 2, inputs).usual();
        let (columns, rows) = scale.slots_in(inputs.room);
        let grid = (columns.clamp(2, 20), rows.clamp(2, 15));
        (scale.spread(inputs.room, grid), grid)
    }

    /// How many columns and rows of slots fit in `room`.
    fn slots_in(self, room: Size) -> (usize, usize) {
        let columns = room.width.saturating_sub(MARGIN.width) / self.pitch.width;
        // The last row needs no track below it.
        (columns, (room.height + 1).saturating_sub(MARGIN.height) / self.pitch.height)
    }

    /// The scale with its slots enlarged, up to a limit, so that the grid fills `room`.
    fn spread(self, room: Size, (columns, rows): (usize, usize)) -> Self {
        let Size { width, height } = self.pitch;
        let across = room.width.saturating_sub(MARGIN.width) / columns;
        let width = across.clamp(width, width + MOST_SLACK.width);
        let height = (room.height / rows).clamp(height, height + MOST_SLACK.height);
        Self { pitch: Size { width, height }, ..self }
    }

    /// The vertex's name as shortened for this scale. A dot has none.
    pub fn name(self, notation: &Notation, vertex: Vertex) -> String {
        let is_dot = self.size == VertexSize::Dot;
        if is_dot { String::new() } else { notation.name_within(vertex, self.name_width) }
    }

    /// The text in a vertex: its name, and its colour or weight if the scale shows that.
    pub fn label(self, notation: &Notation, vertex: Vertex) -> String {
        if self.has_number {
            notation.numbered(vertex, self.name_width)
        } else {
            self.name(notation, vertex)
        }
    }

    /// The text on an edge: its own weight and λ, if any.
    pub fn tag(self, notation: &Notation, edge: Edge) -> String {
        if self.size == VertexSize::Dot { String::new() } else { notation.edge_label(edge) }
    }

    /// The text at a stub's end: the target's name, and what the edge pays.
    pub fn stub_text(self, notation: &Notation, edge: Edge) -> String {
        let (name, tag) = (self.name(notation, edge.to), self.tag(notation, edge));
        if tag.is_empty() { name } else { format!("{name}({tag})") }
    }

    /// The width and height of a vertex with a label this wide. It has room for `≠`, the owner's shape and the winner's sign.
    pub fn extent(self, label: usize) -> Size {
        let line = (label + 3).max(if self.has_value { VALUE_WIDTH } else { 0 });
        match self.size {
            VertexSize::Box => Size { width: line + 2, height: 3 + usize::from(self.has_value) },
            VertexSize::Line => Size { width: line, height: 1 + usize::from(self.has_value) },
            VertexSize::Dot => Size { width: 2, height: 1 },
        }
    }

    /// How far right of its vertex's left side a stub starts.
    pub fn stub_indent(self) -> usize {
        if self.size == VertexSize::Dot { 1 } else { STUB_INDENT }
    }
}

/// What some vertices need room for: the widest name and number, and the most stubs that one has.
struct Needs {
    name: usize,
    shortest_name: usize,
    number: usize,
    stubs: usize,
    has_value: bool,
    /// The size that the user has chosen, or else the usual one.
    size: VertexSize,
}

impl Needs {
    fn of_layout(notation: &Notation, layout: &Layout, inputs: ScaleInputs) -> Self {
        let edges = |from| notation.game.edges_from(from).take(MOST_STUBS);
        let stubs = |&from: &Vertex| edges(from).filter(|&edge| layout.wants_stub(edge)).count();
        let stubs = layout.slots.keys().map(stubs).max().unwrap_or_default();
        Self::of(notation, &layout.slots.keys().copied().collect_vec(), stubs, inputs)
    }

    /// A vertex has room to name its move and its switch, and more only if other edges are drawn.
    fn of(notation: &Notation, vertices: &[Vertex], stubs: usize, inputs: ScaleInputs) -> Self {
        let widest =
            |width: &dyn Fn(&Vertex) -> usize| vertices.iter().map(width).max().unwrap_or(1);
        let id = widest(&|&vertex| notation.id_width(vertex));
        let has_other_edges = inputs.layers.intersects(Layers::EDGES | Layers::PROFITABLE);
        Self {
            name: widest(&|&vertex| notation.name(vertex).width()),
            shortest_name: id.clamp(SHORTEST_NAME, USUAL_NAME),
            number: widest(&|&vertex| notation.number(vertex).width()),
            stubs: if has_other_edges { stubs.clamp(2, MOST_STUBS) } else { 2 },
            has_value: !notation.game.objective().is_parity(),
            size: inputs.size.unwrap_or(VertexSize::Line),
        }
    }

    /// The default scale, with stubs stacked or side by side, whichever shows more vertices.
    fn usual(&self) -> Scale {
        let scale = |is_stacked| self.scale(self.size, self.name.min(USUAL_NAME), true, is_stacked);
        std::cmp::min_by_key(scale(false), scale(true), |own| own.pitch.width * own.pitch.height)
    }

    /// The last resort for showing a game whole: one row for stubs, and none for edges alone.
    fn tight(&self) -> Scale {
        let name = self.name.min(USUAL_NAME);
        let scale = self.scale(VertexSize::Line, name, true, true);
        let Size { width, height } = scale.extent(name + self.number + 1);
        let width = (width + SHORTEST_EDGE - 1).max(STUB_INDENT + STUB_ARROW + name + STUB_REST);
        Scale { stub_rows: 1, pitch: Size { width, height: height + 1 }, ..scale }
    }

    /// The smallest scale with these settings, for names that are `name` columns wide.
    fn scale(&self, size: VertexSize, name: usize, has_number: bool, is_stacked: bool) -> Scale {
        let has_text = size != VertexSize::Dot;
        let mut scale = Scale {
            size,
            name_width: name,
            has_number: has_number && has_text,
            has_value: self.has_value && has_text,
            stub_rows: 1,
            pitch: Size { width: 6, height: 3 },
        };
        if has_text {
            let in_a_row = if is_stacked { 1 } else { 2 };
            let stub_row = in_a_row * (STUB_ARROW + name + 1) - 1 + STUB_REST;
            let extent = scale.extent(name + if has_number { self.number + 1 } else { 0 });
            scale.stub_rows = self.stubs.div_ceil(in_a_row);
            scale.pitch.width = (extent.width + SHORTEST_EDGE).max(STUB_INDENT + stub_row);
            scale.pitch.height = extent.height + scale.stub_rows + 1;
        }
        scale
    }
}
