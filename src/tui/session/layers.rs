//! What the arena draws: the user's choice, or else as much as the game's size allows.

use super::Session;
use crate::present::Layers;

/// Up to this many edges, all are drawn unless the user says otherwise.
const FEW_EDGES: usize = 20;
/// An activity marks only a few edges, which leaves room for more of the others.
const FEW_EDGES_UNDER_OVERLAY: usize = 60;

impl Session {
    /// What the arena draws of a step.
    pub fn layers(&self) -> Layers {
        self.layers_with_all_edges_up_to(FEW_EDGES)
    }

    /// What the arena draws in an activity, besides that activity's marks.
    pub fn layers_under_overlay(&self) -> Layers {
        self.layers_with_all_edges_up_to(FEW_EDGES_UNDER_OVERLAY)
    }

    fn layers_with_all_edges_up_to(&self, few: usize) -> Layers {
        let is_small = self.document.game.edge_count() <= few;
        self.chosen_layers.unwrap_or(if is_small { Layers::ALL_EDGES } else { Layers::MOVES })
    }

    /// Puts out a lit play, or else goes on to the next of the named choices.
    pub(super) fn next_layers(&mut self) {
        let now = self.layers();
        let named = Layers::NAMED.into_iter();
        let unlit = named.clone().filter(|&(layers, _)| layers | Layers::PLAY == now);
        let later = named.clone().skip_while(|&(layers, _)| layers != now).skip(1);
        self.choose_first_of(unlit.chain(later).chain(named));
    }

    pub(super) fn toggle_other_edges(&mut self) {
        let had_edges = self.layers_under_overlay().contains(Layers::EDGES);
        let named = Layers::NAMED.into_iter();
        self.choose_first_of(named.filter(|(own, _)| own.contains(Layers::EDGES) != had_edges));
    }

    fn choose_first_of(&mut self, mut choices: impl Iterator<Item = (Layers, &'static str)>) {
        if let Some((layers, name)) = choices.next() {
            self.chosen_layers = Some(layers);
            self.say(format!("The arena shows {name}."));
        }
    }
}
