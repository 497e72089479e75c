//! Has maps made on another thread, so that layout never holds up a key.

use std::sync::Arc;

use super::{
    cell::Size,
    map::Map,
    scale::{Scale, ScaleInputs, VertexSize},
};
use crate::{
    game::Vertex,
    history::Frame,
    present::{Layers, Layout},
    tui::{background::Worker, session::Session},
};

/// The settings that a map is made for. A change in any of them calls for a new map.
#[derive(Clone, Copy, PartialEq)]
pub struct MapRequest {
    pub room: Size,
    pub size: Option<VertexSize>,
    pub layers: Layers,
    /// The vertex to lay out around, in a game too large to lay out whole.
    pub centre: Option<Vertex>,
}

/// Builds the arena's map on another thread, and keeps the latest one.
#[derive(Default)]
pub struct MapLoader {
    /// The latest map that is ready.
    pub map: Option<Map>,
    request: Option<MapRequest>,
    worker: Option<Worker<Map>>,
}

impl MapLoader {
    /// Starts on a new map if `request` has changed, and returns whether a new map has arrived.
    pub fn update(&mut self, session: &Session, frame: &Arc<Frame>, request: MapRequest) -> bool {
        let worker = self.worker.get_or_insert_with(|| Worker::start(&session.wake));
        if self.request.replace(request) != Some(request) {
            let notation = Arc::clone(&session.document.notation);
            let whole = session.document.layout.clone();
            let frame = Arc::clone(frame);
            worker.ask(move || {
                let inputs = ScaleInputs {
                    notation: &notation,
                    room: request.room,
                    size: request.size,
                    layers: request.layers,
                };
                let (scale, layout) = if let Some(layout) = whole {
                    (Scale::fitting(&layout, &inputs), layout)
                } else {
                    let (scale, grid) = Scale::filling(&inputs);
                    (
                        scale,
                        Layout::around(&frame.snapshot, request.centre.unwrap_or_default(), grid)
                            .into(),
                    )
                };
                Map::new(&notation, layout, scale)
            });
        }
        let Some(map) = worker.take() else { return false };
        self.map = Some(map);
        true
    }

    pub fn is_busy(&self) -> bool {
        self.worker.as_ref().is_some_and(Worker::is_busy)
    }
}
