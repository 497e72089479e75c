//! The selected vertex in several runs, a column each: what they play, why, and which is ahead.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{cells, contract::Pane};
use crate::{
    game::{Player, Vertex},
    present::{Compared, Notation, decision::Decision, words},
    text::enumerated,
    tui::{
        draw::{
            Canvas, Column, Table, below,
            text::{lit, wrapped},
            theme,
        },
        run_names::{LABEL_WIDTH, column_width, needs_letters, run_name},
        session::{MOST_RUNS, Scene, Session, letter},
        setting::Phase,
    },
};

/// About the longest reason that a run gives.
const REASON_WIDTH: usize = 56;
const WIDEST_COLUMN: usize = 70;

#[derive(Default)]
pub struct RunsAtVertex;

/// Some runs side by side, after a column of labels.
pub struct RunTable<'a> {
    session: &'a Session,
    scene: &'a Scene,
    runs: Vec<usize>,
    names: Vec<String>,
    table: Table<{ 1 + MOST_RUNS }>,
    width: usize,
}

impl RunsAtVertex {
    pub fn rows(session: &Session, width: u16) -> u16 {
        let reasons = REASON_WIDTH.div_ceil(column_width(session.runs().len(), width));
        let values = if cells::potential_width(session) > 0 { 4 } else { 2 };
        (reasons + values + 5) as u16
    }
}

impl Pane for RunsAtVertex {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let table = RunTable::of_all(session, scene, "", area.width);
        let area = canvas.pane(area, cells::vertex_title(session), "");
        let lines =
            [vec![table.heading(), table.plays()], table.reasons(), table.values()].concat();
        let verdicts = table.verdicts();
        let gap = usize::from(lines.len() + verdicts.len() < area.height.into());
        canvas.put_lines(below(area, lines.len() + gap), verdicts);
        canvas.put_lines(area, lines);
    }
}

impl<'a> RunTable<'a> {
    pub fn of_all(session: &'a Session, scene: &'a Scene, label: &str, width: u16) -> Self {
        let runs = (0..session.runs().len()).collect_vec();
        let has_letters = needs_letters(session, width);
        let name = |&run: &usize| {
            if has_letters { letter(run).to_string() } else { run_name(session, run) }
        };
        let names = runs.iter().map(name).collect();
        Self::new(session, scene, runs, names, label, width)
    }

    pub fn new(
        session: &'a Session,
        scene: &'a Scene,
        runs: Vec<usize>,
        names: Vec<String>,
        label: &str,
        whole: u16,
    ) -> Self {
        let width = column_width(runs.len(), whole).min(WIDEST_COLUMN);
        let column = |place: usize| match place.checked_sub(1) {
            None => Column::new(label, LABEL_WIDTH - 1),
            Some(run) => names.get(run).map_or(Column::new("", 0), |name| Column::new(name, width)),
        };
        let table = Table::new(std::array::from_fn(column), usize::from(whole) - 1);
        Self { session, scene, runs, names, table, width }
    }

    pub fn heading(&self) -> Line<'static> {
        self.table.heading()
    }

    /// A row with a cell for each run, which `cell` makes from the run's place among all.
    pub fn row(
        &self,
        label: Line<'static>,
        cell: impl Fn(usize) -> Line<'static>,
    ) -> Line<'static> {
        let mut cells = [label].into_iter().chain(self.runs.iter().map(|&run| cell(run)));
        self.table.row(std::array::from_fn(|_| cells.next().unwrap_or_default()))
    }

    fn labelled(&self, label: &str, cell: impl Fn(usize) -> Line<'static>) -> Line<'static> {
        self.row(cells::muted(format!("  {label}")), cell)
    }

    /// A run's move at a vertex. Among several runs or all vertices, one that differs from the shown one is marked.
    pub fn move_at(&self, run: usize, vertex: Vertex, is_among_all: bool) -> Line<'static> {
        let (frame, shown) = (&self.scene.frames[run], &self.scene.frames[self.session.shown()]);
        let mut cell = cells::plays(self.session, frame, vertex, self.width.saturating_sub(2));
        if (is_among_all || self.runs.len() > 2) && self.session.differs(frame, shown, vertex) {
            cell.push_span(Span::styled(" ≠", theme::DIFFERENT));
        }
        cell
    }

    pub fn plays(&self) -> Line<'static> {
        self.labelled("plays", |run| self.move_at(run, self.session.selected(), false))
    }

    fn reasons(&self) -> Vec<Line<'static>> {
        let session = self.session;
        let reason = |run: usize| {
            let plan = &session.runs()[run].plan;
            let decision = Decision::of(&self.scene.frames[run], plan, session.selected());
            (run, wrapped(&words::ground(session.document(), plan, &decision), self.width - 1))
        };
        let revealed = self.runs.iter().filter(|_| session.phase() == Phase::Switch);
        let reasons: std::collections::HashMap<_, _> = revealed.copied().map(reason).collect();
        let rows = 0..reasons.values().map(Vec::len).max().unwrap_or_default();
        let label = |row| if row == 0 { "because" } else { "" };
        rows.map(|row| {
            self.labelled(label(row), |run| reasons[&run].get(row).cloned().unwrap_or_default())
        })
        .collect()
    }

    /// The valuations, the owner's first, in which the runs differ at the selected vertex, each with its leaders.
    fn leads(&self) -> Vec<(Player, Vec<(usize, Compared)>)> {
        let owner = self.session.document().game.owner(self.session.selected());
        let leaders = |player| {
            let values = compared_runs(self.scene, &self.runs, player, self.session.selected());
            (
                player,
                values
                    .into_iter()
                    .filter(|(_, own)| own.is_better_for(player) == Some(true))
                    .collect_vec(),
            )
        };
        [owner, owner.opponent()]
            .into_iter()
            .map(leaders)
            .filter(|(_, runs)| !runs.is_empty())
            .collect()
    }

    /// A row for each valuation that some run has, and one for its potentials.
    pub fn values(&self) -> Vec<Line<'static>> {
        let (document, leads) = (self.session.document(), self.leads());
        let frames = || self.runs.iter().map(|&run| &self.scene.frames[run]);
        if frames().all(|frame| frame.snapshot.is_answer && !frame.is_mixed_answer()) {
            return vec![self.labelled("value", |run| self.value_in_answer(run))];
        }
        let mut lines = Vec::new();
        for player in Player::BOTH {
            let values = compared_runs(self.scene, &self.runs, player, self.session.selected());
            let is_lit =
                |run| leads.first().is_some_and(|(own, runs)| *own == player && runs[0].0 == run);
            let cell = |run, write: &dyn Fn(&Compared) -> _, lack: String| match values
                .iter()
                .find(|own| own.0 == run)
            {
                Some((_, value)) if is_lit(run) => lit(write(value)),
                Some((_, value)) => write(&Compared::alone(value.value.clone())).to_string().into(),
                None => cells::muted(lack),
            };
            let strategy = words::strategy(player);
            let lack = |run: usize| {
                if self.scene.frames[run].snapshot.is_answer {
                    "has ended".to_owned()
                } else {
                    format!("keeps no {strategy}")
                }
            };
            let written = |value: &Compared| document.compared(value, self.width - 1);
            if !values.is_empty() {
                lines.push(
                    self.labelled(&format!("val({strategy})"), |run| {
                        cell(run, &written, lack(run))
                    }),
                );
                let potentials = || {
                    self.labelled("potential", |run| cell(run, &Notation::potential, String::new()))
                };
                lines.extend((cells::potential_width(self.session) > 0).then(potentials));
            }
        }
        lines
    }

    fn value_in_answer(&self, run: usize) -> Line<'static> {
        let (frame, vertex) = (&self.scene.frames[run], self.session.selected());
        let player = frame.evaluation_for(Player::Max).player();
        cells::value(self.session, frame, player, vertex, self.width - 1)
    }

    /// A sentence on which run is ahead, for each valuation in which one is.
    pub fn verdicts(&self) -> Vec<Line<'static>> {
        let document = self.session.document();
        let sentence = |(place, (player, runs)): (usize, (Player, Vec<(usize, Compared)>))| {
            let is_leader = |own: &(&usize, &String)| runs.iter().any(|(run, _)| run == own.0);
            let names = self
                .runs
                .iter()
                .zip(&self.names)
                .filter(is_leader)
                .map(|(_, name)| name.clone())
                .collect_vec();
            let mut reason = words::what_decides(document, &runs[0].1);
            let lead = format!(
                "  {} can guarantee more under {}: there ",
                document.player(player),
                enumerated(&names)
            );
            reason.before.insert_str(0, &lead);
            reason.after.push('.');
            if place == 0 { lit(reason) } else { reason.to_string().into() }
        };
        self.leads().into_iter().enumerate().map(sentence).collect()
    }
}

/// Those of the runs that have a valuation for the player, each with its value against the others'.
/// So a val(σ) is only ever compared with a val(σ).
pub fn compared_runs(
    scene: &Scene,
    runs: &[usize],
    player: Player,
    vertex: Vertex,
) -> Vec<(usize, Compared)> {
    let has_it = |&run: &usize| {
        scene.frames[run].snapshot.evaluation(player).is_some()
            && !scene.frames[run].is_mixed_answer()
    };
    let runs = runs.iter().copied().filter(has_it).collect_vec();
    let frames = runs.iter().map(|&run| &*scene.frames[run]).collect_vec();
    runs.into_iter().zip(Compared::runs(&frames, player, vertex)).collect()
}
