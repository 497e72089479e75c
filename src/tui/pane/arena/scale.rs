//! How many cells a vertex, its stubs and its slot get.

use itertools::{Itertools, iproduct};
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Edge, Vertex},
    picture::{Detail, Layout, Notation},
};

/// Stubs start this far right of their vertex, which leaves room for edges downwards.
pub const STUB_INDENT: usize = 3;
/// A stroke and a head.
pub const STUB_ARROW: usize = 2;
/// For ` +9`, the stubs that are left out.
pub const STUB_REST: usize = 3;
pub const MARGIN: (usize, usize) = (2, 1);
const VALUE_WIDTH: usize = 13;
const MOST_STUBS: usize = 8;
const LONGEST_NAME: usize = 20;
/// Where the game does not fit anyway.
const USUAL_NAME: usize = 10;
const SHORTEST_NAME: usize = 4;
const SHORTEST_EDGE: usize = 3;
/// Beyond this, more room between the vertices only makes the edges long.
const MOST_SLACK: (usize, usize) = (12, 3);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Box,
    Line,
    Dot,
}

impl Size {
    pub const ALL: [Self; 3] = [Self::Box, Self::Line, Self::Dot];
}

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub size: Size,
    name_width: usize,
    has_number: bool,
    pub has_value: bool,
    pub stub_rows: usize,
    /// The width and height of a slot.
    pub pitch: (usize, usize),
}

/// What the scale depends on.
pub struct Needs<'a> {
    pub notation: &'a Notation,
    pub room: (usize, usize),
    pub size: Option<Size>,
    pub detail: Detail,
}

impl Scale {
    /// The largest in which all of `layout` fits, or else one of names on a line.
    pub fn fitting(layout: &Layout, needs: &Needs) -> Self {
        let game = &needs.notation.game;
        let stubs = |&from: &Vertex| {
            game.edges_from(from).take(MOST_STUBS).filter(|&edge| layout.wants_stub(edge)).count()
        };
        let stubs = layout.slots.keys().map(stubs).max().unwrap_or_default();
        let widths = Widths::of(needs.notation, layout.slots.keys().copied(), stubs);
        let sizes = needs.size.map_or(vec![Size::Box, Size::Line], |size| vec![size]);
        let longest = widths.name.min(LONGEST_NAME);
        let names = (widths.shortest_name.min(longest)..=longest).rev();
        let choices = iproduct!(sizes, [true, false], names, [false, true]);
        let mut choices = choices.filter(|&(size, has_number, name, _)| {
            size != Size::Box || (has_number && name == longest)
        });
        let fitting = choices.find_map(|(size, has_number, name_width, is_stacked)| {
            let scale = widths.scale(needs, size, name_width, has_number, is_stacked);
            let (columns, rows) = scale.slots_in(needs.room);
            (columns >= layout.columns && rows >= layout.rows).then_some(scale)
        });
        fitting
            .unwrap_or_else(|| widths.usual(needs))
            .spread(needs.room, (layout.columns, layout.rows))
    }

    /// For the surroundings in a large game, with the columns and rows that fill the room.
    pub fn filling(needs: &Needs) -> (Self, (usize, usize)) {
        let game = &needs.notation.game;
        let sample = game.vertices().rev().step_by(game.vertex_count().div_ceil(500));
        let scale = Widths::of(needs.notation, sample, MOST_STUBS / 2).usual(needs);
        let (columns, rows) = scale.slots_in(needs.room);
        let grid = (columns.clamp(2, 20), rows.clamp(2, 15));
        (scale.spread(needs.room, grid), grid)
    }

    fn slots_in(self, room: (usize, usize)) -> (usize, usize) {
        // The last row needs no track below it.
        (
            room.0.saturating_sub(MARGIN.0) / self.pitch.0,
            (room.1 + 1).saturating_sub(MARGIN.1) / self.pitch.1,
        )
    }

    fn spread(self, room: (usize, usize), (columns, rows): (usize, usize)) -> Self {
        let width = (room.0.saturating_sub(MARGIN.0) / columns)
            .clamp(self.pitch.0, self.pitch.0 + MOST_SLACK.0);
        let height = (room.1 / rows).clamp(self.pitch.1, self.pitch.1 + MOST_SLACK.1);
        Self { pitch: (width, height), ..self }
    }

    pub fn name(self, notation: &Notation, vertex: Vertex) -> String {
        if self.size == Size::Dot {
            String::new()
        } else {
            notation.name_within(vertex, self.name_width)
        }
    }

    pub fn label(self, notation: &Notation, vertex: Vertex) -> String {
        if self.has_number {
            notation.numbered(vertex, self.name_width)
        } else {
            self.name(notation, vertex)
        }
    }

    /// What is written on an edge.
    pub fn tag(self, notation: &Notation, edge: Edge) -> String {
        if self.size == Size::Dot { String::new() } else { notation.edge_payoff(edge) }
    }

    /// The width and height of a vertex with a label this wide. It has room for the owner's shape,
    /// the winner's sign and brackets.
    pub fn extent(self, label: usize) -> (usize, usize) {
        let line = (label + 4).max(if self.has_value { VALUE_WIDTH } else { 0 });
        match self.size {
            Size::Box => (line + 2, 3 + usize::from(self.has_value)),
            Size::Line => (line, 1 + usize::from(self.has_value)),
            Size::Dot => (2, 1),
        }
    }

    pub fn stub_indent(self) -> usize {
        if self.size == Size::Dot { 1 } else { STUB_INDENT }
    }
}

struct Widths {
    name: usize,
    shortest_name: usize,
    number: usize,
    stubs: usize,
}

impl Widths {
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

    /// Of the two ways to set stubs, the one that shows more vertices.
    fn usual(&self, needs: &Needs) -> Scale {
        let (size, name_width) = (needs.size.unwrap_or(Size::Line), self.name.min(USUAL_NAME));
        let [stacked, level] =
            [true, false].map(|is_stacked| self.scale(needs, size, name_width, true, is_stacked));
        std::cmp::min_by_key(level, stacked, |scale| scale.pitch.0 * scale.pitch.1)
    }

    /// A vertex has room to name its move and its switch, and at the higher details more.
    fn scale(
        &self,
        needs: &Needs,
        size: Size,
        name_width: usize,
        has_number: bool,
        is_stacked: bool,
    ) -> Scale {
        let has_text = size != Size::Dot;
        let has_value = has_text && !needs.notation.game.objective().is_parity();
        let mut scale = Scale {
            size,
            name_width,
            has_number: has_number && has_text,
            has_value,
            stub_rows: 1,
            pitch: (6, 3),
        };
        if has_text {
            let most = if needs.detail >= Detail::Profitable { MOST_STUBS } else { 2 };
            let (stubs, in_a_row) = (self.stubs.clamp(2, most), if is_stacked { 1 } else { 2 });
            let stub_row = in_a_row * (STUB_ARROW + name_width + 1) - 1 + STUB_REST;
            let (width, height) =
                scale.extent(name_width + if has_number { self.number + 1 } else { 0 });
            scale.stub_rows = stubs.div_ceil(in_a_row);
            scale.pitch =
                ((width + SHORTEST_EDGE).max(STUB_INDENT + stub_row), height + scale.stub_rows + 1);
        }
        scale
    }
}
