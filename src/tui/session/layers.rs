//! What the arena draws: the user's choice, or else as much as the game's size allows.

use super::state::Session;
use crate::present::Layers;

/// Up to this many edges, all are drawn unless the user says otherwise.
const FEW_EDGES: usize = 20;
/// An activity marks only a few edges, which leaves room for more of the others.
const FEW_EDGES_UNDER_OVERLAY: usize = 60;

impl Session {
    pub fn layers(&self) -> Layers {
        let few = if self.overlay.is_some() { FEW_EDGES_UNDER_OVERLAY } else { FEW_EDGES };
        let is_small = self.document.game.edge_count() <= few;
        self.chosen_layers.unwrap_or(if is_small { Layers::all() } else { Layers::MOVES })
    }

    /// Goes on to the next of the named choices. An activity has its own marks, with or without the other edges.
    pub fn next_layers(&mut self) {
        let now = self.layers();
        let has_edges = |layers: Layers| layers.contains(Layers::EDGES);
        let later = Layers::NAMED.into_iter().skip_while(|&(layers, _)| layers != now).skip(1);
        let next = match self.overlay {
            None => later.chain(Layers::NAMED).next(),
            Some(_) => Layers::NAMED.into_iter().find(|own| has_edges(own.0) != has_edges(now)),
        };
        if let Some((layers, name)) = next {
            self.chosen_layers = Some(layers);
            self.say(format!("The arena shows {name}."));
        }
    }
}
