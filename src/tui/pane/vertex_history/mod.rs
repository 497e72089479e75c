//! The selected vertex over the whole run: how its values change, by what, and because of which switch.

mod changes;
mod table;

use std::cmp::Reverse;

use changes::{Changes, RowKey};
use itertools::Itertools;
use ratatui::layout::Rect;
use table::{HEADING_ROWS, ValueTable, WordWidths};

use super::{Moment, Pane, Room, cells, play::Play};
use crate::{
    game::Player,
    present::words,
    solver::{Scheme, valuation::FullValue},
    text::grouped,
    tui::{
        action::Action,
        background::Workers,
        draw::{Canvas, Table, below, muted, slice, text},
        run_names::run_name,
        session::{Change, Scene, Session},
        setting::Towards,
    },
};

/// From this width on, the pane has the vertex's moves and the other runs, as it has when zoomed.
const ROOMY: u16 = 100;
/// A table with fewer rows says too little, and is left out.
const LEAST_ROWS: usize = 2;
const SENTENCE_ROWS: usize = 2;
/// A lower pane, such as the one above a lesson's text, needs its rows for the tables.
const ROWS_WITH_PLAYS: u16 = 19;

/// The pane of the Vertex view.
#[derive(Default)]
pub struct VertexHistory {
    changes: Changes,
    /// The shown run's come first.
    tables: Vec<ValueTable>,
}

impl Pane for VertexHistory {
    fn ask(&mut self, workers: &Workers, session: &Session, scene: &Scene, room: Room) {
        self.tables = tables(session, scene, room);
        // Each run's rows are found from the present step back to the first, and then on to the last.
        let ends = last_rows(session).into_iter().flatten();
        let keys = self.tables.iter().flat_map(ValueTable::keys).chain(ends).unique();
        let order = |key: &RowKey| {
            let is_later = key.step > scene.frames[key.run].step();
            (key.run != session.shown(), key.run, is_later.then_some(key.step), Reverse(key.step))
        };
        self.changes.ask(workers, session, scene, keys.sorted_by_key(order).collect());
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let (top, summary) = (slice(area, 1, usize::MAX), self.summary(session));
        let mut lines = text::wrapped(&summary, top.width.into());
        let others = text::wrapped(&others(session), top.width.into());
        if lines.len() + others.len() <= SENTENCE_ROWS {
            lines.extend(others);
        }
        canvas.put_lines(top, lines.into_iter().take(SENTENCE_ROWS));
        let mut rest = below(area, SENTENCE_ROWS);
        let rows = self.tables.iter().map(|table| table.rows(session, &self.changes)).collect_vec();
        let widths = WordWidths::of(&rows);
        for (table, rows) in self.tables.iter().zip(rows) {
            let own = Rect { height: (table.height() as u16).min(rest.height), ..rest };
            table.draw(canvas, Moment::of(session, scene, table.run), rows, widths, own);
            rest = below(rest, table.height() + 1);
        }
        if area.height >= ROWS_WITH_PLAYS {
            draw_plays(canvas, Moment::shown(session, scene), rest);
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
    /// Sentences on how often the shown run switches the vertex, and on when its value is known.
    fn summary(&self, session: &Session) -> String {
        let (document, vertex, run) = (session.document(), session.selected(), session.run());
        let (owner, name) = (document.game.owner(vertex), document.name(vertex));
        let switches = switches(session, session.shown(), &name);
        let switches = switches.unwrap_or_else(|| format!("has no strategy to switch at {name}"));
        let switches = format!("{} {switches}.", document.player(owner));
        let decided = run.history().decided_since(vertex);
        let ends = last_rows(session).and_then(|rows| {
            let [lower, upper] = rows.map(|key| self.changes.get(session, key));
            Some((rows[0].step.max(rows[1].step), &lower?.value, &upper?.value))
        });
        let bounds = match ends {
            Some((_, lower, upper)) if lower.difference(upper, &document.game).is_some() => {
                // Under naive they may have met and parted again.
                let is_naive = run.plan.policy.scheme == Scheme::Naive;
                format!(" val(σ) and val(τ) {}.", if is_naive { "end apart" } else { "never meet" })
            }
            // Two sets that are cut may still differ below the cut.
            Some((_, FullValue::Parity(parts), _)) if parts.is_cut => String::new(),
            Some((step, ..)) => {
                let meeting = format!(" val(σ) and val(τ) meet at step {}", grouped(step));
                if decided == Some(step) {
                    return format!("{switches}{meeting}, which decides {name}.");
                }
                meeting + "."
            }
            None => String::new(),
        };
        match decided {
            Some(step) => format!("{switches} Step {} decides {name}.{bounds}", grouped(step)),
            None if bounds.is_empty() => switches,
            None => format!("{switches} No step decides {name}.{bounds}"),
        }
    }
}

/// How often a run switches the selected vertex, if it keeps a strategy for its owner.
fn switches(session: &Session, run: usize, object: &str) -> Option<String> {
    let (own, vertex) = (&session.runs()[run], session.selected());
    let count = own.history().switch_counts()[vertex.index()] as usize;
    own.plan.policy.scheme.improves(session.document().game.owner(vertex)).then(|| match count {
        0 => format!("never switches {object}"),
        1 => format!("switches {object} once"),
        2 => format!("switches {object} twice"),
        _ if object == "it" => format!("switches it {} times", grouped(count)),
        // A name may end in a digit.
        _ => format!("makes {} switches at {object}", grouped(count)),
    })
}

/// A sentence on how often the next run switches the vertex, if it keeps a strategy there.
fn others(session: &Session) -> String {
    let next = (session.shown() + 1) % session.runs().len();
    let sentence = |switches| format!("{} {switches}.", run_name(session, next));
    switches(session, next, "it").map(sentence).unwrap_or_default()
}

/// The last rows of val(σ) and val(τ), if the shown run has both and has ended.
fn last_rows(session: &Session) -> Option<[RowKey; 2]> {
    let run = session.run();
    if run.plan.policy.scheme.is_one_sided() || run.is_unfinished() {
        return None;
    }
    let end = run.last_step() + 1;
    let last = |player| ValueTable::around(session, session.shown(), player, end, 0).keys().last();
    Some([last(Player::Max)?, last(Player::Min)?])
}

/// The tables that fit between the sentences and the plays, each cut to its share of the rows.
fn tables(session: &Session, scene: &Scene, Room { area, is_zoomed }: Room) -> Vec<ValueTable> {
    let plays = 2 + scene.frames[session.shown()].snapshot.evaluations().len();
    let plays = if area.height >= ROWS_WITH_PLAYS { plays } else { 0 };
    let height = usize::from(area.height).saturating_sub(SENTENCE_ROWS + plays);
    let is_roomy = is_zoomed || area.width >= ROOMY;
    let others = (0..session.runs().len()).filter(|&run| is_roomy && run != session.shown());
    let mut tables = Vec::new();
    for run in [session.shown()].into_iter().chain(others) {
        for &player in session.runs()[run].plan.policy.scheme.improving() {
            tables.push(ValueTable::around(session, run, player, scene.frames[run].step(), height));
        }
    }
    let least = |table: &ValueTable| table.height().min(HEADING_ROWS + LEAST_ROWS) + 1;
    while tables.len() > 1 && height + 1 < tables.iter().map(least).sum() {
        tables.pop();
    }
    let heights = text::share(&tables.iter().map(ValueTable::height).collect_vec(), height);
    for (table, height) in tables.iter_mut().zip(heights) {
        table.cut_to(height);
        table.has_moves = is_roomy;
    }
    tables
}

/// Draws the selected vertex's plays at this step, with its id and colour.
fn draw_plays(canvas: &mut Canvas, moment: Moment, area: Rect) {
    let Moment { session, document, game, frame, snapshot, .. } = moment;
    let vertex = session.selected();
    let at_step = format!(", at step {}", grouped(frame.step()));
    let when = if snapshot.is_answer { ", in the answer".into() } else { at_step.into() };
    let title = vec![cells::title(format!("The plays from {}", document.name(vertex))), when];
    let (id, number) = (game.id(vertex), document.number(vertex));
    let area = canvas.pane(area, title, &format!("id {id}, {} {number}", document.number_title()));
    let winner = "good for ".len() + document.player(Player::Min).len();
    let winner = if game.objective().is_parity() { winner } else { 0 };
    let play = usize::from(area.width).saturating_sub(winner + 17).min(90);
    let table = Table::new(&[("", 14), ("", play), ("", winner)], area.width.into());
    let lines = snapshot.evaluations().iter().map(|evaluation| {
        let play = Play::new(moment, evaluation.player());
        let label = muted(format!("  {}", words::under_at(frame, evaluation.player())));
        table.row([label.into(), play.shortened(table.widths[1]).into(), play.winner()])
    });
    canvas.put_lines(area, lines);
}
