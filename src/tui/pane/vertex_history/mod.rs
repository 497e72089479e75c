//! The selected vertex over all runs: how its values change, by what, and because of which switch.

mod changes;
mod table;

use std::cmp::Reverse;

use changes::{Changes, RowKey};
use itertools::Itertools;
use ratatui::{
    layout::{Constraint, Layout, Rect},
    text::{Line, Span},
};
use table::{HEADING_ROWS, Table};

use super::{
    cells,
    contract::{Pane, Room},
};
use crate::{
    game::Player,
    present::words,
    solver::{Scheme, valuation::FullValue},
    text::grouped,
    tui::{
        action::Action,
        background::Workers,
        draw::{Canvas, below, row_of, text::share, theme},
        session::{Change, Scene, Session},
        setting::Towards,
    },
};

/// A narrower run has too little room for the columns of C.
const LEAST_RUN_WIDTH: u16 = 76;
/// A table with fewer rows says too little, and is left out.
const LEAST_ROWS: usize = 2;

/// The pane of the Vertex view.
#[derive(Default)]
pub struct VertexHistory {
    changes: Changes,
    parts: Vec<Part>,
}

/// One run's place on screen, and the tables that fit there.
struct Part {
    run: usize,
    area: Rect,
    tables: Vec<Table>,
}

impl Pane for VertexHistory {
    fn ask(&mut self, workers: &Workers, session: &Session, scene: &Scene, room: Room) {
        self.parts = arrange(session, scene, room);
        let wanted =
            self.parts.iter().flat_map(|part| part.rows_outwards(session, scene)).collect();
        self.changes.ask(workers, session, scene, wanted);
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, _: &Scene, _: Rect) {
        let has_focus = canvas.has_focus;
        for part in &self.parts {
            let is_shown = part.run == session.shown();
            canvas.has_focus = has_focus && is_shown;
            let note = if is_shown {
                words::standing(session.run())
            } else {
                "a shows all of it".to_owned()
            };
            let mut inside = canvas.pane(part.area, title(session, part.run), &note);
            for table in &part.tables {
                let height = table.height();
                table.draw(
                    canvas,
                    session,
                    &self.changes,
                    Rect { height: height as u16, ..inside },
                );
                inside = below(inside, height);
            }
            if let Some(meeting) = self.meeting(session, part.run)
                && part.tables.len() == 2
            {
                canvas.put(row_of(inside, 0), Span::styled(meeting, theme::STRONG));
            }
        }
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        Some(match action {
            Action::Rows(..0) => Change::GoToRow(Towards::Earlier).into(),
            Action::Rows(_) => Change::GoToRow(Towards::Later).into(),
            Action::Pages(by) => Change::MoveSelection(by).into(),
            action => action,
        })
    }
}

impl VertexHistory {
    /// The sentence on whether the two bounds meet, once that is known.
    fn meeting(&self, session: &Session, run: usize) -> Option<String> {
        let [lower, upper] = last_rows(session, run)?;
        let value = |key| Some(&self.changes.get(session, key)?.value);
        let are_equal = value(lower)? == value(upper)?;
        // Two sets that are cut may still differ below the cut.
        if are_equal && matches!(value(lower)?, FullValue::Parity(parts) if parts.is_cut) {
            return None;
        }
        let ending = if are_equal {
            format!("They meet at step {}.", grouped(lower.step.max(upper.step)))
        } else if session.runs()[run].plan.policy.scheme != Scheme::Naive {
            "The run ends before they meet.".to_owned()
        } else {
            // They may have met and parted again.
            "They are apart at the end.".to_owned()
        };
        Some(format!("The game's value lies between val(σ) and val(τ). {ending}"))
    }
}

/// The last rows of val(σ) and val(τ), if the run has both and has ended.
fn last_rows(session: &Session, run: usize) -> Option<[RowKey; 2]> {
    let own = &session.runs()[run];
    if own.plan.policy.scheme.is_one_sided() || own.is_unfinished() {
        return None;
    }
    let end = own.last_step() + 1;
    let last = |player| Table::around(session, run, player, end, 0).keys().last();
    Some([last(Player::Max)?, last(Player::Min)?])
}

impl Part {
    /// The rows to find: from the present step back to the first, and then on to the last.
    fn rows_outwards(&self, session: &Session, scene: &Scene) -> Vec<RowKey> {
        let now = scene.frames[self.run].step();
        let ends = last_rows(session, self.run).into_iter().flatten();
        let keys = self.tables.iter().flat_map(Table::keys).chain(ends).unique();
        let (mut earlier, mut later): (Vec<_>, Vec<_>) = keys.partition(|key| key.step <= now);
        earlier.sort_by_key(|key| Reverse(key.step));
        later.sort_by_key(|key| key.step);
        [earlier, later].concat()
    }
}

/// Sets the runs beside each other as far as the width allows, and else below each other.
/// The shown run comes first in `parts`, and gets its rows first.
fn arrange(session: &Session, scene: &Scene, Room { area, border }: Room) -> Vec<Part> {
    let count = usize::from(area.width / LEAST_RUN_WIDTH).clamp(1, session.runs().len());
    let areas = Layout::horizontal(vec![Constraint::Fill(1); count]).split(area);
    let border = usize::from(border.rows());
    let mut parts = Vec::new();
    for (column, &area) in areas.iter().enumerate() {
        let runs = (column..session.runs().len()).step_by(count).collect_vec();
        let mut spare = usize::from(area.height).saturating_sub(border * runs.len());
        let mut stack = Vec::new();
        for &run in runs.iter().sorted_by_key(|&&run| run != session.shown()) {
            let (tables, rows) = tables(session, scene, run, spare);
            spare -= rows;
            stack.push((run, tables, rows + border));
        }
        stack.sort_by_key(|&(run, ..)| run);
        let mut rest = area;
        for (run, tables, rows) in stack {
            let height = if Some(&run) == runs.last() { rest.height } else { rows as u16 };
            parts.push(Part { run, area: Rect { height, ..rest }, tables });
            rest = below(rest, rows);
        }
    }
    parts.sort_by_key(|part| part.run != session.shown());
    parts
}

/// The tables of a run that fit in `height`, and the rows that they take with the closing sentence.
fn tables(session: &Session, scene: &Scene, run: usize, height: usize) -> (Vec<Table>, usize) {
    let players = session.runs()[run].plan.policy.scheme.improving();
    let now = scene.frames[run].step();
    let table = |&player| Table::around(session, run, player, now, height);
    let mut tables = players.iter().map(table).collect_vec();
    let least = |table: &Table| table.height().min(HEADING_ROWS + LEAST_ROWS);
    while !tables.is_empty() && height < tables.iter().map(least).sum::<usize>() + tables.len() - 1
    {
        tables.pop();
    }
    let closing = tables.len().saturating_sub(1);
    // Sharing leaves a row between two tables, which the closing sentence takes.
    let heights = share(&tables.iter().map(Table::height).collect_vec(), height);
    for (table, height) in tables.iter_mut().zip(heights) {
        table.cut_to(height);
    }
    let rows = tables.iter().map(Table::height).sum::<usize>() + closing;
    (tables, rows)
}

/// The vertex, the run, and how often the run switches it.
fn title(session: &Session, run: usize) -> Line<'static> {
    let document = session.document();
    let vertex = session.selected();
    let owner = document.game.owner(vertex);
    let own = &session.runs()[run];
    let count = own.history().switch_counts()[vertex.index()] as usize;
    let switches = match count {
        _ if !own.plan.policy.scheme.improves(owner) => {
            format!("has no strategy for {}", document.player(owner))
        }
        0 => "never switches it".to_owned(),
        1 => "switches it once".to_owned(),
        2 => "switches it twice".to_owned(),
        _ => format!("switches it {} times", grouped(count)),
    };
    Line::from(vec![
        Span::styled(words::shape(owner), theme::player(owner)),
        Span::styled(format!(" {}", document.numbered(vertex, 14)), theme::STRONG),
        " · ".into(),
        Span::styled(cells::run_name(session, run), theme::STRONG),
        format!(" {switches}").into(),
    ])
}
