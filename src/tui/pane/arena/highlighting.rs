//! What the step, its phase and the selection make of each edge.

use std::collections::HashSet;

use itertools::Itertools;

use crate::{
    game::{Edge, Player, Vertex},
    history::Frame,
    present::{EdgeStyle, Layers, Stroke, words},
    solver::evaluation::Evaluation,
    tui::{overlay::Overlay, pane::cells, session::Session, setting::View},
};

/// So many vertices of the selected vertex's play are highlighted.
const LONGEST_PLAY: usize = 2000;
/// The most edges of a vertex that are looked at, besides its moves and its switch.
const MOST_EDGES: usize = 100;

/// Decides which edges the arena shows at this step, in what style, and which play is highlighted.
pub struct Highlighting<'a> {
    pub session: &'a Session,
    pub frame: &'a Frame,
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

impl<'a> Highlighting<'a> {
    pub fn new(session: &'a Session, frame: &'a Frame, overlay: Option<&'a Overlay>) -> Self {
        let evaluation = frame.evaluation_for(session.side());
        let selected = selected(session, overlay);
        let mut layers = layers(session, overlay);
        if overlay.is_some() {
            layers &= Layers::EDGES;
        }
        let length = if !layers.contains(Layers::PLAY) || session.view() == View::Compare {
            0
        } else {
            LONGEST_PLAY
        };
        let play = evaluation.moves().play(selected).take(length).collect();
        Self { session, frame, selected, evaluation, play, overlay, layers }
    }

    /// Whether the edge is on the highlighted play.
    pub fn is_highlighted(&self, edge: Edge) -> bool {
        match self.overlay {
            Some(overlay) => overlay.highlighted.contains(&edge),
            None => {
                self.play.contains(&edge.from) && self.evaluation.successor(edge.from) == edge.to
            }
        }
    }

    /// Whether the runs are side by side, and differ at the vertex.
    pub fn differs(&self, vertex: Vertex) -> bool {
        self.session.view() == View::Compare
            && self.overlay.is_none()
            && self.session.differing().binary_search(&vertex).is_ok()
    }

    /// Who has won the vertex, if that is to be shown.
    pub fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.frame.snapshot.winner(vertex).filter(|_| self.layers.contains(Layers::WINNERS))
    }

    /// Whose attractor has the vertex, if that is to be shown.
    pub fn attracting(&self, vertex: Vertex) -> Option<Player> {
        let attraction = cells::attraction(self.session, self.frame, vertex);
        attraction.filter(|_| self.layers.contains(Layers::WINNERS)).map(|own| own.player)
    }

    /// How the edge is drawn, or `None` if it is left out.
    pub fn edge_style(&self, edge: Edge) -> Option<EdgeStyle> {
        let snapshot = &self.frame.snapshot;
        let is_selected = edge.from == self.selected;
        if let Some(overlay) = self.overlay {
            let other = if overlay.part.is_some() { Stroke::Plain } else { Stroke::Profitable };
            let other = (is_selected || self.layers.contains(Layers::EDGES)).then_some(other);
            let stroke = overlay.stroke(snapshot, edge).or(other)?;
            return Some(EdgeStyle::unmarked(stroke, snapshot.game().owner(edge.from)));
        }
        let layers = match self.layers {
            layers if is_selected && layers.contains(Layers::MOVES) => Layers::ALL_EDGES,
            layers if layers.contains(Layers::MOVES) && self.is_highlighted(edge) => {
                layers | Layers::SUBGAME
            }
            _ if self.is_highlighted(edge) => {
                return Some(EdgeStyle::unmarked(Stroke::Played, snapshot.game().owner(edge.from)));
            }
            layers => layers,
        };
        let role = words::revealed(self.frame, edge, self.session.phase());
        Some(EdgeStyle::of(snapshot, edge, role, layers)).filter(|style| style.is_drawn)
    }

    /// The vertex's edges that are shown, the most important first.
    pub fn edges(&self, from: Vertex) -> Vec<(Edge, EdgeStyle)> {
        let snapshot = &self.frame.snapshot;
        let marked = if let Some(overlay) = self.overlay {
            overlay.targets(snapshot, from).take(MOST_EDGES).collect_vec()
        } else {
            let moves = snapshot.evaluations().iter().map(|own| own.successor(from));
            moves.chain(snapshot.switch_at(from)).collect()
        };
        let listed = snapshot.game().successors(from).iter().copied().take(MOST_EDGES);
        let targets = marked.into_iter().chain(listed).unique();
        let edges = targets
            .map(|to| Edge { from, to })
            .filter_map(|edge| Some((edge, self.edge_style(edge)?)));
        edges.sorted_by_key(|(_, edge_style)| edge_style.stroke).collect()
    }
}
