//! The selected vertex in several runs, a column each: what they play, why, and which is ahead.

use std::iter::once;

use indexmap::IndexMap;
use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{Moment, Pane, cells};
use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::{Compared, Notation, decision::Decision, words},
    text::enumerated,
    tui::{
        draw::{Canvas, Table, below, muted, text, theme},
        run_names::{LABEL_WIDTH, column_width, needs_letters, run_name},
        session::{Scene, Session, letter},
        setting::Phase,
    },
};

/// About the longest reason that a run gives.
const REASON_WIDTH: usize = 56;
const WIDEST_COLUMN: usize = 70;

/// One vertex's value in some runs, by the runs' places among all.
type RunValues = IndexMap<usize, Compared>;

#[derive(Default)]
pub struct RunsAtVertex;

/// Some runs side by side, after a column of labels.
pub struct RunTable<'a> {
    session: &'a Session,
    scene: &'a Scene,
    runs: Vec<usize>,
    /// The names of all runs, whether they are in the table or not.
    names: Vec<String>,
    table: Table,
    /// The width of a run's column.
    width: usize,
    /// Whether the number that decides stands out.
    is_lit: bool,
}

impl RunsAtVertex {
    pub fn rows(session: &Session, width: u16) -> u16 {
        let reasons = REASON_WIDTH.div_ceil(column_width(session.runs().len(), width));
        let values = if cells::potential_width(session.document()) > 0 { 4 } else { 2 };
        (reasons + values + 5) as u16
    }
}

impl Pane for RunsAtVertex {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let table = RunTable::new(session, scene, Runs::All, "", area.width);
        let area = canvas.pane(area, cells::vertex_title(session), "");
        let lines = [table.head(), table.reasons(), table.values()].concat();
        let verdicts = table.verdicts();
        let gap = usize::from(lines.len() + verdicts.len() < area.height.into());
        canvas.put_lines(below(area, lines.len() + gap), verdicts);
        canvas.put_lines(area, lines);
    }
}

/// The runs of a table.
#[derive(Clone, Copy, PartialEq)]
pub enum Runs {
    All,
    /// The diff's two. No number of theirs stands out, as the inspector has the screen's one.
    Pair([usize; 2]),
}

impl<'a> RunTable<'a> {
    pub fn new(session: &'a Session, scene: &'a Scene, of: Runs, label: &str, room: u16) -> Self {
        let all = 0..session.runs().len();
        let has_letters = of == Runs::All && needs_letters(session, room);
        let name = |run| if has_letters { letter(run).to_string() } else { run_name(session, run) };
        let names = all.clone().map(name).collect_vec();
        let runs = if let Runs::Pair(pair) = of { pair.to_vec() } else { all.collect() };
        let width = column_width(runs.len(), room).min(WIDEST_COLUMN);
        let columns = runs.iter().map(|&run| (names[run].as_str(), width));
        let columns = once((label, LABEL_WIDTH - 1)).chain(columns).collect_vec();
        let table = Table::new(&columns, usize::from(room) - 1);
        Self { session, scene, runs, names, table, width, is_lit: of == Runs::All }
    }

    pub fn heading(&self) -> Line<'static> {
        self.table.heading()
    }

    /// A row with a cell for each run.
    pub fn row(&self, label: Line<'a>, cell: impl Fn(Moment) -> Line<'a>) -> Line<'a> {
        let cells = self.runs.iter().map(|&run| cell(Moment::of(self.session, self.scene, run)));
        self.table.row(once(label).chain(cells))
    }

    fn labelled(&self, label: &str, cell: impl Fn(Moment) -> Line<'a>) -> Line<'a> {
        self.row(muted(format!("  {label}")).into(), cell)
    }

    /// A run's move at a vertex. Among several runs or all vertices, one that differs from the shown one is marked.
    pub fn move_at(&self, moment: Moment, vertex: Vertex, is_among_all: bool) -> Line<'a> {
        let (frame, shown) = (moment.frame, &self.scene.frames[self.session.shown()]);
        let mut cell = cells::plays(moment, vertex, self.width.saturating_sub(2));
        if (is_among_all || self.runs.len() > 2) && self.session.differs(frame, shown, vertex) {
            cell.push_span(Span::styled(" ≠", theme::DIFFERENT));
        }
        cell
    }

    /// The heading, and the row of the selected vertex's moves.
    pub fn head(&self) -> Vec<Line<'a>> {
        let plays = self.labelled("plays", |run| self.move_at(run, self.session.selected(), false));
        vec![self.heading(), plays]
    }

    /// The rows on why each run does what it does. The table must have all runs.
    fn reasons(&self) -> Vec<Line<'a>> {
        let Self { session, scene, .. } = self;
        let revealed = self.runs.iter().filter(|_| session.phase() == Phase::Switch);
        let reason = |&run: &usize| {
            let plan = &session.runs()[run].plan;
            let decision = Decision::of(&scene.frames[run], plan, session.selected());
            text::wrapped(&words::ground(session.document(), plan, &decision), self.width - 1)
        };
        let reasons = revealed.map(reason).collect_vec();
        let row = |row: usize| {
            let label = if row == 0 { "because" } else { "" };
            self.labelled(label, |moment| reasons[moment.run].get(row).cloned().unwrap_or_default())
        };
        (0..reasons.iter().map(Vec::len).max().unwrap_or_default()).map(row).collect()
    }

    /// The valuations, the owner's first, in which the runs differ at the selected vertex, each with its leaders.
    fn leads(&self) -> impl Iterator<Item = (Player, RunValues)> {
        let vertex = self.session.selected();
        let owner = self.session.document().game.owner(vertex);
        let lead = move |player| (player, leaders(self.scene, &self.runs, player, vertex));
        [owner, owner.opponent()].into_iter().map(lead).filter(|(_, runs)| !runs.is_empty())
    }

    /// A row for each valuation that some run has, and one for its potentials.
    pub fn values(&self) -> Vec<Line<'a>> {
        let (vertex, width) = (self.session.selected(), self.width - 1);
        let mut frames = self.runs.iter().map(|&run| &self.scene.frames[run]);
        if frames.all(|frame| frame.snapshot.is_answer && !frame.is_mixed_answer()) {
            return vec![
                self.labelled("value", |run| cells::value(run, Player::Max, vertex, width)),
            ];
        }
        let leader = self.leads().find_map(|(player, runs)| Some((player, *runs.first()?.0)));
        let mut lines = Vec::new();
        for player in Player::BOTH {
            let values = compared_runs(self.scene, &self.runs, player, vertex);
            if values.is_empty() {
                continue;
            }
            let strategy = words::strategy(player);
            let leads = |moment: Moment| leader == Some((player, moment.run));
            let value = |moment: Moment| match values.get(&moment.run) {
                Some(own) => {
                    text::lit(cells::compared(moment, own, leads(moment), width), self.is_lit)
                }
                None if moment.snapshot.is_answer => muted("has ended").into(),
                None => muted(format!("keeps no {strategy}")).into(),
            };
            lines.push(self.labelled(words::val(player), value));
            if cells::potential_width(self.session.document()) > 0 {
                lines.push(self.labelled("potential", |moment| {
                    let potential = values.get(&moment.run).map(Notation::potential);
                    text::lit(potential.unwrap_or_default(), self.is_lit && leads(moment))
                }));
            }
        }
        lines
    }

    /// A sentence on which run is ahead, for each valuation in which one is.
    pub fn verdicts(&self) -> Vec<Line<'a>> {
        let document = self.session.document();
        let sentence = |(place, (player, leaders)): (usize, (Player, RunValues))| {
            let names = leaders.keys().map(|&run| self.names[run].clone()).collect_vec();
            let (who, names) = (document.player(player), enumerated(&names));
            let mut reason = words::what_decides(document, &leaders[0]);
            let lead = format!("  {who} can guarantee more under {names}: there ");
            reason.before.insert_str(0, &lead);
            reason.after.push('.');
            text::lit(reason, self.is_lit && place == 0)
        };
        self.leads().enumerate().map(sentence).collect()
    }
}

/// Those of the runs that have a valuation for the player, each with its value against the others'.
/// So a val(σ) is only ever compared with a val(σ).
pub fn compared_runs(scene: &Scene, runs: &[usize], player: Player, vertex: Vertex) -> RunValues {
    let has_it =
        |frame: &Frame| frame.snapshot.evaluation(player).is_some() && !frame.is_mixed_answer();
    let runs = runs.iter().copied().filter(|&run| has_it(&scene.frames[run])).collect_vec();
    let frames = runs.iter().map(|&run| &*scene.frames[run]).collect_vec();
    runs.into_iter().zip(Compared::runs(&frames, player, vertex)).collect()
}

/// The runs in which the vertex's value is best for the player. There are none if all are equal.
pub fn leaders(scene: &Scene, runs: &[usize], player: Player, vertex: Vertex) -> RunValues {
    let mut values = compared_runs(scene, runs, player, vertex);
    values.retain(|_, value| value.is_better_for(player) == Some(true));
    values
}
