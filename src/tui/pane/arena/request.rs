//! All that a map of the arena depends on.

use std::sync::Arc;

use super::{
    cell::Size,
    map::Map,
    scale::{Scale, ScaleInputs, VertexSize},
};
use crate::{
    game::Vertex,
    history::Frame,
    present::{Layers, Layout, Notation},
    tui::background::ById,
};

/// The key of a map. The step is no part of it, so that stepping moves nothing.
#[derive(Clone, PartialEq)]
pub struct MapRequest {
    pub notation: ById<Notation>,
    pub room: Size,
    pub size: Option<VertexSize>,
    pub layers: Layers,
    /// The vertex to lay out around, in a game too large to lay out whole.
    pub centre: Vertex,
}

impl MapRequest {
    /// Makes the map of the `whole` layout, or else of the surroundings that the frame's moves lead to.
    pub fn map(&self, notation: &Notation, whole: Option<Arc<Layout>>, frame: &Frame) -> Map {
        let inputs =
            ScaleInputs { notation, room: self.room, size: self.size, layers: self.layers };
        let (scale, layout) = if let Some(layout) = whole {
            (Scale::fitting(&layout, &inputs), layout)
        } else {
            let (scale, grid) = Scale::filling(&inputs);
            (scale, Layout::around(&frame.snapshot, self.centre, grid).into())
        };
        Map::new(notation, layout, scale)
    }
}
