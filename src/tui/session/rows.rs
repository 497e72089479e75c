//! Which vertices the lists hold.

use std::{cell::RefCell, cmp::Reverse, rc::Rc, sync::Arc};

use itertools::Itertools;

use super::{Session, playhead::Scene};
use crate::{
    game::Vertex,
    history::{Frame, Run},
    tui::{
        background::{ById, Memo},
        setting::{Filter, Phase, View},
    },
};

/// All that the lists of vertices depend on.
#[derive(PartialEq)]
pub struct ListsKey {
    runs: Vec<ById<Run>>,
    scene: Option<ById<Scene>>,
    shown: usize,
    view: View,
    filter: Filter,
    phase: Phase,
}

type Vertices = Rc<[Vertex]>;

/// A list of vertices that is made when it is first read, and kept for as long as its key holds.
type List<K> = RefCell<Memo<K, Vertices>>;

#[derive(Default)]
pub(super) struct VertexLists {
    all: List<usize>,
    listed: List<ListsKey>,
    differing: List<ListsKey>,
    /// These two go by the number of switches too, which grows while the runs are recorded.
    timeline_order: List<(Vec<ById<Run>>, usize)>,
    by_switches: List<(ListsKey, usize)>,
}

fn cached<K: PartialEq>(list: &List<K>, key: K, make: impl FnOnce() -> Vertices) -> Vertices {
    Rc::clone(list.borrow_mut().get(key, make))
}

impl Session {
    pub fn lists_key(&self) -> ListsKey {
        ListsKey {
            runs: self.runs.ids().to_vec(),
            scene: self.playhead.scene(&self.runs).map(ById::of),
            shown: self.runs.shown,
            view: self.view,
            filter: self.filter,
            phase: self.playhead.phase,
        }
    }

    /// The pairs of runs that the present view compares, each with the shown run in it.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        if self.view != View::Compare {
            return vec![self.runs.pair()];
        }
        let pairs = (0..self.runs.len()).tuple_combinations();
        pairs.filter(|&(a, b)| a == self.runs.shown || b == self.runs.shown).collect()
    }

    /// The first step at which any of the compared runs differ, if that is known.
    pub fn parting(&self) -> Option<usize> {
        self.pairs().into_iter().filter_map(|pair| self.runs.parting(pair)).min()
    }

    /// Whether two frames differ at `vertex`. A switch counts only once the phase reveals it.
    pub fn differs(&self, a: &Frame, b: &Frame, vertex: Vertex) -> bool {
        let moves = |frame: &Frame| frame.move_and_next(vertex).map(|(now, _)| now);
        a.differs_from(b, vertex) && (self.phase() == Phase::Switch || moves(a) != moves(b))
    }

    /// The vertices on which the runs differ.
    pub fn differing(&self) -> Vertices {
        cached(&self.lists.differing, self.lists_key(), || {
            let Some(scene) = self.scene() else { return Rc::default() };
            let pairs = self.pairs().into_iter().map(|(a, b)| (&scene.frames[a], &scene.frames[b]));
            let pairs = pairs.collect_vec();
            let differs = |&vertex: &Vertex| pairs.iter().any(|(a, b)| self.differs(a, b, vertex));
            self.document.game.vertices().filter(differs).collect()
        })
    }

    /// The vertices that pass the filter.
    pub fn listed(&self) -> Vertices {
        let (game, lists) = (&self.document.game, &self.lists);
        if self.filter == Filter::All {
            return cached(&lists.all, game.vertex_count(), || game.vertices().collect());
        }
        cached(&lists.listed, self.lists_key(), || {
            let passes = self.passing();
            game.vertices().filter(|&vertex| passes(vertex)).collect()
        })
    }

    /// The vertices that have a choice and pass the filter, in the order of the timeline.
    pub fn by_switches(&self) -> Vertices {
        let total = self.runs.iter().map(|run| run.history().switch_total()).sum();
        cached(&self.lists.by_switches, (self.lists_key(), total), || {
            let key = (self.runs.ids().to_vec(), total);
            let order = cached(&self.lists.timeline_order, key, || timeline_order(self));
            let passes = self.passing();
            let mut listed = order.iter().copied().filter(|&own| passes(own)).collect_vec();
            if self.filter == Filter::Waiting {
                let history = self.run().history();
                listed.sort_by_key(|vertex| Reverse(history.wait_counts()[vertex.index()]));
            }
            listed.into()
        })
    }

    /// The test of whether a vertex passes the filter.
    pub(super) fn passing(&self) -> impl Fn(Vertex) -> bool {
        let frames = match self.scene() {
            None => &[][..],
            Some(scene) if matches!(self.view, View::Compare | View::Progress) => &scene.frames,
            Some(scene) => &scene.frames[self.runs.shown..=self.runs.shown],
        };
        let differing = (self.filter == Filter::Differing).then(|| self.differing());
        let differing = differing.unwrap_or_default();
        move |vertex| {
            let passes = |frame: &Arc<Frame>| match self.filter {
                Filter::All => true,
                Filter::Profitable => {
                    frame.snapshot.evaluations().iter().any(|own| own.can_improve(vertex))
                }
                Filter::Waiting => frame.scheme.is_waiting(&frame.snapshot, vertex),
                Filter::Switching => frame.is_switching(vertex),
                Filter::Differing => differing.binary_search(&vertex).is_ok(),
                Filter::Undecided => frame.snapshot.deciding_evaluation(vertex).is_none(),
            };
            frames.is_empty() || frames.iter().any(passes)
        }
    }

    /// The vertex `by` rows from the selected one, among `rows` of rising id.
    pub fn neighbour(&self, rows: &[Vertex], by: isize) -> Option<Vertex> {
        let place = match rows.binary_search(&self.selected()) {
            Ok(place) => place.saturating_add_signed(by),
            Err(next) => next.saturating_add_signed(by - isize::from(by > 0)),
        };
        rows.get(place).or(rows.last()).copied()
    }

    pub(super) fn move_selection(&mut self, by: isize) {
        if let Some(vertex) = self.neighbour(&self.listed(), by) {
            self.select(vertex);
        }
    }
}

/// The vertices that have a choice, in the timeline's order, which depends on how often they switch.
///
/// It goes by the longest run, since that is the one to be explained. Vertices that switch more than
/// once come first, two-way choices before wider ones, and frequent switches before rare ones, with
/// one vertex of each kind before all the others. A binary counter then shows as its bits from the
/// lowest up, within a few rows. Vertices that never switch come last.
fn timeline_order(session: &Session) -> Vertices {
    let game = &session.document.game;
    let longest = session.runs.iter().rev().max_by_key(|run| run.history().last_step());
    let counts = longest.map(|run| run.history().switch_counts().to_vec()).unwrap_or_default();
    let kind = |vertex: Vertex| {
        let count = counts[vertex.index()];
        let flaws = [count == 0, count == 1, game.successors(vertex).len() != 2];
        (flaws.into_iter().fold(0, |all, flaw| 2 * all + u8::from(flaw)), Reverse(count))
    };
    let with_choice = game.vertices().filter(|&vertex| game.successors(vertex).len() > 1);
    let sorted = with_choice.map(|vertex| (kind(vertex), vertex)).sorted_unstable().collect_vec();
    let kinds = || {
        sorted.chunk_by(|a, b| a.0 == b.0).map(|same| same.split_at(usize::from(same[0].0.0 < 2)))
    };
    let (firsts, others) =
        (kinds().flat_map(|(first, _)| first), kinds().flat_map(|(_, others)| others));
    firsts.chain(others).map(|&(_, vertex)| vertex).collect()
}
