//! What the step, its phase and the selection make of each edge and vertex on the map.

use std::collections::HashSet;

use itertools::Itertools;
use ratatui::style::Style;

use super::{map::Map, window::Window};
use crate::{
    game::{Edge, Vertex},
    present::{EdgeStyle, Layers, Stroke, words},
    solver::evaluation::Evaluation,
    tui::{draw::theme, overlay::Overlay, pane::Moment, session::Session, setting::View},
};

/// So many vertices of the selected vertex's play are highlighted.
const LONGEST_PLAY: usize = 2000;
/// The most edges of a vertex that are looked at, besides its moves and its switch.
const MOST_EDGES: usize = 100;

/// One drawing of the arena. It decides which edges are shown and in what style.
pub struct Picture<'a> {
    pub moment: Moment<'a>,
    pub map: &'a Map,
    pub window: Window,
    pub selected: Vertex,
    /// The evaluation whose moves make the highlighted play.
    pub evaluation: &'a Evaluation,
    pub play: HashSet<Vertex>,
    /// During an activity, this decides in place of the step.
    pub overlay: Option<&'a Overlay>,
    /// What is drawn of the step.
    pub layers: Layers,
}

pub fn selected(session: &Session, overlay: Option<&Overlay>) -> Vertex {
    overlay.and_then(|overlay| overlay.vertex).unwrap_or(session.selected())
}

pub fn layers(session: &Session, overlay: Option<&Overlay>) -> Layers {
    overlay.map_or(session.layers(), |_| session.layers_under_overlay())
}

impl<'a> Picture<'a> {
    pub fn new(
        moment: Moment<'a>,
        overlay: Option<&'a Overlay>,
        map: &'a Map,
        window: Window,
    ) -> Self {
        let session = moment.session;
        let evaluation = moment.frame.evaluation_for(session.side());
        let (selected, mut layers) = (selected(session, overlay), layers(session, overlay));
        if overlay.is_some() {
            layers &= Layers::EDGES;
        }
        let has_play = layers.contains(Layers::PLAY) && session.view() != View::Compare;
        let length = if has_play { LONGEST_PLAY } else { 0 };
        let play = evaluation.moves().play(selected).take(length).collect();
        Self { moment, map, window, selected, evaluation, play, overlay, layers }
    }

    fn is_highlighted(&self, edge: Edge) -> bool {
        match self.overlay {
            Some(overlay) => overlay.highlighted.contains(&edge),
            None => self.play.contains(&edge.from) && self.evaluation.moves()[edge.from] == edge.to,
        }
    }

    /// The kind of line that the edge is drawn with, or `None` if it is left out.
    pub fn stroke(&self, edge: Edge) -> Option<Stroke> {
        let Moment { session, frame, snapshot, .. } = self.moment;
        let is_selected = edge.from == self.selected;
        if let Some(overlay) = self.overlay {
            let other = if overlay.part.is_some() { Stroke::Plain } else { Stroke::Profitable };
            let other = (is_selected || self.layers.contains(Layers::EDGES)).then_some(other);
            return overlay.stroke(snapshot, edge).or(other);
        }
        let layers = match (self.layers.contains(Layers::MOVES), self.is_highlighted(edge)) {
            (true, _) if is_selected => Layers::ALL_EDGES,
            (true, true) => self.layers | Layers::SUBGAME,
            (false, true) => return Some(Stroke::Played),
            (_, false) => self.layers,
        };
        let style =
            EdgeStyle::of(snapshot, edge, words::revealed(frame, edge, session.phase()), layers);
        style.is_drawn.then_some(style.stroke)
    }

    /// The colour of an edge that is drawn with this stroke.
    pub fn style(&self, edge: Edge, stroke: Stroke) -> Style {
        match stroke {
            Stroke::Switch => theme::SWITCH,
            _ if self.is_highlighted(edge) => theme::LIT,
            Stroke::Played | Stroke::Counter => theme::player(self.moment.game.owner(edge.from)),
            Stroke::Profitable => theme::PLAIN,
            Stroke::Plain => theme::FAINT,
        }
    }

    /// The vertex's edges that are shown, the most important first.
    pub fn edges(&self, from: Vertex) -> Vec<(Edge, Stroke)> {
        let Moment { game, snapshot, .. } = self.moment;
        let mut targets = if let Some(overlay) = self.overlay {
            overlay.targets(snapshot, from).take(MOST_EDGES).collect_vec()
        } else {
            let moves = snapshot.evaluations().iter().map(|own| own.successor(from));
            moves.chain(snapshot.switch_at(from)).collect()
        };
        targets.extend(game.successors(from).iter().take(MOST_EDGES));
        let edges = targets.into_iter().unique().map(|to| Edge { from, to });
        let shown = edges.filter_map(|edge| Some((edge, self.stroke(edge)?)));
        shown.sorted_by_key(|&(_, stroke)| stroke).collect()
    }
}
