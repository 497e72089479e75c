//! Which vertices the lists hold, and in what order.

use itertools::Itertools;

use super::{App, Filter, Pane, Scene, View};
use crate::game::Vertex;

#[derive(Default)]
pub struct Rows {
    /// Those that pass the filter.
    pub listed: Vec<Vertex>,
    /// Those on which the runs differ, by rising id.
    pub differing: Vec<Vertex>,
    /// All vertices in the timeline's order, and the number of switches that it was made from.
    by_switches: (Vec<Vertex>, usize),
    made_for: Option<(u64, View, Filter, usize)>,
}

impl App {
    pub(super) fn list_rows(&mut self) {
        let Some(scene) = &self.scene else {
            return;
        };
        let purpose = Some((scene.number, self.view, self.filter, self.shown));
        let total = self.runs.iter().map(|run| run.history().switch_total()).sum();
        let (order, counted) = &self.rows.by_switches;
        if self.view == View::Progress && (order.is_empty() || total != *counted) {
            self.rows.by_switches = (self.by_switches(), total);
        } else if self.rows.made_for == purpose {
            return;
        }
        self.rows.differing = self.differing(scene);
        self.rows.listed = self.filtered(scene);
        self.rows.made_for = purpose;
        if self.view == View::Progress && !self.has_selected {
            self.selected = self.rows.listed.first().copied().unwrap_or(self.selected);
        }
    }

    fn differing(&self, scene: &Scene) -> Vec<Vertex> {
        let pairs = self
            .pairs()
            .into_iter()
            .map(|(a, b)| (&scene.frames[a], &scene.frames[b]))
            .collect_vec();
        let differs = |&vertex: &Vertex| pairs.iter().any(|(a, b)| a.differs_from(b, vertex));
        self.subject.game.vertices().filter(differs).collect()
    }

    fn filtered(&self, scene: &Scene) -> Vec<Vertex> {
        let frames = match self.view {
            View::Overview | View::Graph => &scene.frames[self.shown..=self.shown],
            View::Compare | View::Progress => &scene.frames,
        };
        let mut listed = match self.view {
            View::Progress => self.rows.by_switches.0.clone(),
            _ => self.subject.game.vertices().collect(),
        };
        listed.retain(|&vertex| {
            frames.iter().any(|frame| match self.filter {
                Filter::All => true,
                Filter::Profitable => {
                    frame.snapshot.evaluations().iter().any(|own| own.can_improve(vertex))
                }
                Filter::Switching => frame.is_switching(vertex),
                Filter::Differing => self.rows.differing.binary_search(&vertex).is_ok(),
                Filter::Undecided => frame.snapshot.decider(vertex).is_none(),
            })
        });
        listed
    }

    /// Two-way choices before wider ones and rare switches before frequent ones, with one vertex
    /// of each kind before all the others. A binary counter then shows as its bits from the highest
    /// down, within a few rows. Vertices that never switch come last.
    fn by_switches(&self) -> Vec<Vertex> {
        let game = &self.subject.game;
        let mut counts = vec![0_u32; game.vertex_count()];
        for run in &self.runs {
            counts
                .iter_mut()
                .zip(run.history().switch_counts())
                .for_each(|(sum, count)| *sum += count);
        }
        let kind = |vertex: Vertex| {
            let count = counts[vertex.index()];
            (count == 0, game.successors(vertex).len() != 2, count)
        };
        let sorted = game
            .vertices()
            .map(|vertex| (kind(vertex), vertex))
            .sorted_by_key(|&(kind, _)| kind)
            .collect_vec();
        let kinds = || {
            sorted.chunk_by(|a, b| a.0 == b.0).map(|same| same.split_at(usize::from(!same[0].0.0)))
        };
        let (firsts, others) =
            (kinds().flat_map(|(first, _)| first), kinds().flat_map(|(_, others)| others));
        firsts.chain(others).map(|&(_, vertex)| vertex).collect()
    }

    /// Where the selected vertex is in `rows`, or else where it would be.
    pub fn place_in(&self, rows: &[Vertex]) -> Result<usize, usize> {
        match self.view {
            View::Progress => rows.iter().position(|&vertex| vertex == self.selected).ok_or(0),
            _ => rows.binary_search(&self.selected),
        }
    }

    pub(super) fn move_selection(&mut self, by: isize) {
        let rows = if self.focus == Pane::Diff { &self.rows.differing } else { &self.rows.listed };
        let place = match self.place_in(rows) {
            Ok(place) => place.saturating_add_signed(by),
            Err(next) => next.saturating_add_signed(by - isize::from(by > 0)),
        };
        if let Some(&vertex) = rows.get(place).or(rows.last()) {
            self.select(vertex);
        }
    }

    pub(super) fn select(&mut self, vertex: Vertex) {
        (self.selected, self.has_selected, self.inspector_scroll) = (vertex, true, 0);
    }
}
