//! How many cells a vertex, its stubs and its slot get.

use itertools::{Itertools, iproduct};
use unicode_width::UnicodeWidthStr;

use super::cell::Size;
use crate::{
    game::{Edge, Vertex},
    present::{Layers, Layout, Notation},
};

/// Stubs start this far right of their vertex, which leaves room for edges downwards.
pub const STUB_INDENT: usize = 3;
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

/// What a scale is chosen from: the game's notation, the pane's size and the user's settings.
pub struct ScaleInputs<'a> {
    pub notation: &'a Notation,
    pub room: Size,
    pub size: Option<VertexSize>,
    pub layers: Layers,
}

impl Scale {
    /// The largest scale at which all of `layout` fits the pane, or else the default one.
    pub fn fitting(layout: &Layout, inputs: &ScaleInputs) -> Self {
        let usual = || Widths::of_layout(layout, inputs.notation).usual(inputs);
        let scale = Self::whole(layout, inputs).unwrap_or_else(usual);
        scale.spread(inputs.room, (layout.columns, layout.rows))
    }

    /// The largest scale at which all of `layout` fits the pane, if there is one.
    pub fn whole(layout: &Layout, inputs: &ScaleInputs) -> Option<Self> {
        let widths = Widths::of_layout(layout, inputs.notation);
        let sizes = inputs.size.map_or(vec![VertexSize::Box, VertexSize::Line], |size| vec![size]);
        let longest = widths.name.min(LONGEST_NAME);
        let names = (widths.shortest_name.min(longest)..=longest).rev();
        let choices = iproduct!(sizes, [true, false], names, [false, true]);
        let choices = choices.filter(|&(size, has_number, name, _)| {
            size != VertexSize::Box || (has_number && name == longest)
        });
        let scales = choices.map(|(size, has_number, name_width, is_stacked)| {
            widths.scale(inputs, size, name_width, has_number, is_stacked)
        });
        let tight =
            matches!(inputs.size, None | Some(VertexSize::Line)).then(|| widths.tight(inputs));
        scales.chain(tight).find(|scale| {
            let (columns, rows) = scale.slots_in(inputs.room);
            columns >= layout.columns && rows >= layout.rows
        })
    }

    /// The scale for part of a large game, and the columns and rows of slots that fill the pane.
    pub fn filling(inputs: &ScaleInputs) -> (Self, (usize, usize)) {
        let game = &inputs.notation.game;
        let sample = game.vertices().rev().step_by(game.vertex_count().div_ceil(500));
        let scale = Widths::of(inputs.notation, sample, MOST_STUBS / 2).usual(inputs);
        let (columns, rows) = scale.slots_in(inputs.room);
        let grid = (columns.clamp(2, 20), rows.clamp(2, 15));
        (scale.spread(inputs.room, grid), grid)
    }

    /// How many columns and rows of slots fit in `room`.
    fn slots_in(self, room: Size) -> (usize, usize) {
        // The last row needs no track below it.
        (
            room.width.saturating_sub(MARGIN.width) / self.pitch.width,
            (room.height + 1).saturating_sub(MARGIN.height) / self.pitch.height,
        )
    }

    /// The scale with its slots enlarged, up to a limit, so that the grid fills `room`.
    fn spread(self, room: Size, (columns, rows): (usize, usize)) -> Self {
        let width = (room.width.saturating_sub(MARGIN.width) / columns)
            .clamp(self.pitch.width, self.pitch.width + MOST_SLACK.width);
        let height =
            (room.height / rows).clamp(self.pitch.height, self.pitch.height + MOST_SLACK.height);
        Self { pitch: Size { width, height }, ..self }
    }

    /// The vertex's name as shortened for this scale. A dot has none.
    pub fn name(self, notation: &Notation, vertex: Vertex) -> String {
        if self.size == VertexSize::Dot {
            String::new()
        } else {
            notation.name_within(vertex, self.name_width)
        }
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

/// The widest name and number among some vertices, and the most stubs that one has.
struct Widths {
    name: usize,
    shortest_name: usize,
    number: usize,
    stubs: usize,
}

impl Widths {
    fn of_layout(layout: &Layout, notation: &Notation) -> Self {
        let game = &notation.game;
        let stubs = |&from: &Vertex| {
            game.edges_from(from).take(MOST_STUBS).filter(|&edge| layout.wants_stub(edge)).count()
        };
        let stubs = layout.slots.keys().map(stubs).max().unwrap_or_default();
        Self::of(notation, layout.slots.keys().copied(), stubs)
    }

    fn of(notation: &Notation, vertices: impl Iterator<Item = Vertex>, stubs: usize) -> Self {
        let vertices = vertices.collect_vec();
        let widest = |width: &dyn Fn(Vertex) -> usize| {
            vertices.iter().copied().map(width).max().unwrap_or(1)
        };
        Self {
            name: widest(&|vertex| notation.name(vertex).width()),
            shortest_name: widest(&|vertex| notation.id_width(vertex))
                .clamp(SHORTEST_NAME, USUAL_NAME),
            number: widest(&|vertex| notation.number(vertex).width()),
            stubs,
        }
    }

    /// The default scale, with stubs stacked or side by side, whichever shows more vertices.
    fn usual(&self, inputs: &ScaleInputs) -> Scale {
        let size = inputs.size.unwrap_or(VertexSize::Line);
        let name_width = self.name.min(USUAL_NAME);
        let [stacked, side_by_side] =
            [true, false].map(|is_stacked| self.scale(inputs, size, name_width, true, is_stacked));
        std::cmp::min_by_key(side_by_side, stacked, |scale| scale.pitch.width * scale.pitch.height)
    }

    /// The last resort for showing a game whole: one row for stubs, and none for edges alone.
    fn tight(&self, inputs: &ScaleInputs) -> Scale {
        let name_width = self.name.min(USUAL_NAME);
        let scale = self.scale(inputs, VertexSize::Line, name_width, true, true);
        let Size { width, height } = scale.extent(name_width + self.number + 1);
        let width =
            (width + SHORTEST_EDGE - 1).max(STUB_INDENT + STUB_ARROW + name_width + STUB_REST);
        Scale { stub_rows: 1, pitch: Size { width, height: height + 1 }, ..scale }
    }

    /// The smallest scale with these settings.
    /// A vertex has room to name its move and its switch, and at the higher details more.
    fn scale(
        &self,
        inputs: &ScaleInputs,
        size: VertexSize,
        name_width: usize,
        has_number: bool,
        is_stacked: bool,
    ) -> Scale {
        let has_text = size != VertexSize::Dot;
        let has_value = has_text && !inputs.notation.game.objective().is_parity();
        let mut scale = Scale {
            size,
            name_width,
            has_number: has_number && has_text,
            has_value,
            stub_rows: 1,
            pitch: Size { width: 6, height: 3 },
        };
        if has_text {
            let most = if inputs.layers.intersects(Layers::EDGES | Layers::PROFITABLE) {
                MOST_STUBS
            } else {
                2
            };
            let stubs = self.stubs.clamp(2, most);
            let in_a_row = if is_stacked { 1 } else { 2 };
            let stub_row = in_a_row * (STUB_ARROW + name_width + 1) - 1 + STUB_REST;
            let Size { width, height } =
                scale.extent(name_width + if has_number { self.number + 1 } else { 0 });
            scale.stub_rows = stubs.div_ceil(in_a_row);
            scale.pitch = Size {
                width: (width + SHORTEST_EDGE).max(STUB_INDENT + stub_row),
                height: height + scale.stub_rows + 1,
            };
        }
        scale
    }
}
