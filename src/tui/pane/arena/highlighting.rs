//! What the step, its phase and the selection make of each edge.

use std::collections::HashSet;

use itertools::Itertools;

use crate::{
    game::{Edge, Player, Vertex},
    history::Frame,
    present::{Detail, EdgeStyle, Stroke, words},
    solver::evaluation::Evaluation,
    tui::{
        action::View,
        pane::cells,
        session::{Overlay, Session},
    },
};

/// So many vertices of the selected vertex's play are highlighted.
const LONGEST_PLAY: usize = 2000;
/// The most edges of a vertex that are looked at, besides its moves and its switch.
const MOST_EDGES: usize = 100;

/// Decides which edges the arena shows at this step, in what style, and which play is highlighted.
pub struct Highlighting<'a> {
    pub session: &'a Session,
    pub frame: &'a Frame,
    /// The evaluation whose moves make the highlighted play.
    pub evaluation: &'a Evaluation,
    pub play: HashSet<Vertex>,
    /// During an activity, this decides in place of the step.
    pub overlay: Option<&'a Overlay>,
    detail: Detail,
}

impl<'a> Highlighting<'a> {
    pub fn new(session: &'a Session, frame: &'a Frame, detail: Detail) -> Self {
        let evaluation = frame.evaluation_for(session.side);
        // The answer is about all vertices, until the user asks about one.
        let is_about_all = frame.snapshot.is_answer && !session.selection.is_chosen;
        let overlay = session.overlay.as_ref();
        let length = if is_about_all || overlay.is_some() || session.view == View::Compare {
            0
        } else {
            LONGEST_PLAY
        };
        let play = evaluation.moves().play(session.selected()).take(length).collect();
        Self { session, frame, evaluation, play, overlay, detail }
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
        self.session.view == View::Compare
            && self.overlay.is_none()
            && self.session.differing().binary_search(&vertex).is_ok()
    }

    /// Who has won the vertex, if that is to be shown.
    pub fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.frame.snapshot.winner(vertex).filter(|_| self.overlay.is_none())
    }

    /// Whose attractor has the vertex, if that is to be shown.
    pub fn attracting(&self, vertex: Vertex) -> Option<Player> {
        let attraction = cells::attraction(self.session, self.frame, vertex);
        attraction.filter(|_| self.overlay.is_none()).map(|own| own.player)
    }

    /// How the edge is drawn, or `None` if it is left out.
    pub fn edge_style(&self, edge: Edge) -> Option<EdgeStyle> {
        let edge_style = match self.overlay {
            Some(overlay) => {
                let other = if overlay.part.is_some() { Stroke::Plain } else { Stroke::Profitable };
                let own = overlay
                    .stroke(&self.frame.snapshot, edge)
                    .map(|stroke| (stroke, Detail::Played));
                let (stroke, detail) = own.unwrap_or((other, Detail::All));
                let owner = self.frame.snapshot.game().owner(edge.from);
                EdgeStyle { stroke, owner, detail, is_counter: false, is_profitable: false }
            }
            None => EdgeStyle::of(
                &self.frame.snapshot,
                edge,
                words::revealed(self.frame, edge, self.session.phase()),
            ),
        };
        (edge_style.detail <= self.detail
            || edge.from == self.session.selected()
            || self.is_highlighted(edge))
        .then_some(edge_style)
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
