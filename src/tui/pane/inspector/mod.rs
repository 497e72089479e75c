//! The selected vertex: what it does, why, and how its moves compare.

mod moves;
mod zoomed;

use itertools::Itertools;
use moves::Sets;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;
use zoomed::ZoomedInspector;

use super::{cells, contract::Pane};
use crate::{
    game::Edge,
    history::{Cause, Frame},
    present::{chain::cause_sentence, words},
    text::grouped,
    tui::{
        action::Action,
        draw::{
            Canvas, below, row_of,
            text::{commas, wrapped},
            theme,
        },
        session::{Change, Scene, Session},
    },
};

/// The rule, three lines of sentences and the table's heading.
const ROWS_WITHOUT_MOVES: u16 = 5;
const FEWEST_MOVES: usize = 3;
const MOST_MOVES: usize = 8;
/// So many vertices tell how many moves the pane needs room for.
const SAMPLE: usize = 300;
/// From this width on, the sets C are aligned.
const ALIGNED_WIDTH: u16 = 140;
const WAY_TO_CAUSE: &str = "b goes there ";

#[derive(Default)]
pub struct Inspector {
    zoomed: Option<ZoomedInspector>,
}

impl Inspector {
    /// The fewest rows that the pane can do with, and the most that it can use.
    pub fn rows(session: &Session) -> [u16; 2] {
        let game = &session.document().game;
        let sample = game.vertices().step_by(game.vertex_count().div_ceil(SAMPLE));
        let moves = sample.map(|vertex| game.successors(vertex).len()).max().unwrap_or_default();
        [FEWEST_MOVES, MOST_MOVES].map(|most| ROWS_WITHOUT_MOVES + moves.min(most) as u16)
    }
}

impl Pane for Inspector {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let frame = &*scene.frames[session.shown()];
        let count = session.document().game.successors(session.selected()).len();
        let is_cut = ROWS_WITHOUT_MOVES + count.min(MOST_MOVES) as u16 > area.height + 1;
        let note = if is_cut { format!("{} moves", grouped(count)) } else { String::new() };
        let area = canvas.pane(area, cells::vertex_title(session), &note);
        let mut sentences = words::brief_explanation(
            session.document(),
            frame,
            session.run(),
            session.phase(),
            session.selected(),
        );
        if canvas.is_zoomed {
            sentences.extend(cause(session).map(|(sentence, _)| sentence));
            let zoomed = self.zoomed.get_or_insert_default();
            return zoomed.draw(canvas, session, frame, sentences, area);
        }
        self.zoomed = None;
        let edges = frame.shown_edges(session.selected());
        let width = usize::from(area.width);
        let played = edges.iter().filter(|&&edge| frame.snapshot.role(edge).is_current);
        let too_long = played.filter(|&&edge| moves::signals(session, edge, width).is_empty());
        sentences.extend(too_long.filter_map(|&edge| words::in_signals(session.document(), edge)));
        let room = usize::from(area.height).saturating_sub(1 + edges.len().min(2));
        let mut lines = Vec::new();
        // A sentence that finds no room is left out whole. The zoom has it.
        for sentence in &sentences {
            let own = wrapped(sentence, width);
            if lines.is_empty() || lines.len() + own.len() <= room.min(4) {
                lines.extend(own);
            }
        }
        if let Some((sentence, leads_on)) = cause(session) {
            let own = wrapped(&sentence, width);
            if lines.len() + own.len() <= room {
                let has_room =
                    own.last().is_some_and(|last| last.width() + WAY_TO_CAUSE.width() < width);
                lines.extend(own);
                let way = vec![
                    Span::styled(&WAY_TO_CAUSE[..1], theme::KEY),
                    Span::styled(&WAY_TO_CAUSE[1..], theme::MUTED),
                ];
                if leads_on && has_room {
                    canvas.put_right(row_of(area, lines.len() - 1), way.into());
                }
            }
        }
        let gap = usize::from(lines.len() + edges.len() + 2 < area.height.into());
        let rest = below(area, lines.len() + gap);
        canvas.put_lines(area, lines);
        draw_moves(canvas, session, frame, &edges, rest);
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        let is_scrolled = self.zoomed.as_mut().is_some_and(|zoomed| zoomed.scroll.act(&action));
        (!is_scrolled).then_some(action)
    }
}

/// Draws the moves that matter most, and a last row for the others.
fn draw_moves(canvas: &mut Canvas, session: &Session, frame: &Frame, edges: &[Edge], area: Rect) {
    let count = session.document().game.successors(session.selected()).len();
    let rows = usize::from(area.height).saturating_sub(1);
    let room = if count <= rows || rows <= 2 { rows } else { rows - 1 };
    let urgency = |&place: &usize| {
        let role = frame.snapshot.role(edges[place]);
        (!role.is_switch, !role.is_current, place != 0, !role.is_counter, place)
    };
    let shown = (0..edges.len())
        .k_smallest_by_key(room, urgency)
        .sorted()
        .map(|place| edges[place])
        .collect_vec();
    if shown.is_empty() {
        return;
    }
    let sets = if area.width >= ALIGNED_WIDTH { Sets::Aligned } else { Sets::Cut };
    canvas.put_lines(area, moves::table(session, frame, &shown, sets, area.width.into()));
    for (row, edge) in below(area, 1).rows().zip(&shown) {
        canvas.click(row, Change::Select(edge.to));
    }
    if count > shown.len() && shown.len() < rows {
        canvas.put(row_of(area, 1 + shown.len()), other_moves(session, frame, edges, &shown));
    }
}

/// The line that names or counts the moves without a row, and says how many are profitable.
fn other_moves(session: &Session, frame: &Frame, edges: &[Edge], shown: &[Edge]) -> Line<'static> {
    const NAMES_WIDTH: usize = 30;
    let (document, from) = (session.document(), session.selected());
    let own = frame.evaluation_for(document.game.owner(from));
    let count = document.game.successors(from).len() - shown.len();
    let names =
        edges.iter().filter(|edge| !shown.contains(edge)).map(|edge| document.name(edge.to));
    let profitable = own
        .profitable_count_at(from)
        .saturating_sub(shown.iter().filter(|&&edge| own.is_profitable(edge)).count());
    let verdict = match profitable {
        _ if frame.snapshot.is_answer || session.phase() < words::Phase::Profitable => {
            String::new()
        }
        0 => ", not profitable".to_owned(),
        _ => format!(", {} profitable", grouped(profitable)),
    };
    cells::muted(format!(
        "  {} more{verdict}: {}",
        grouped(count),
        commas(names, count, NAMES_WIDTH)
    ))
}

/// The sentence on why the selected vertex switches only now, and whether an earlier switch is the cause.
fn cause(session: &Session) -> Option<(String, bool)> {
    let switch = session.selected_switch().filter(|switch| switch.step > 0)?;
    let cause = session.switch_cause().filter(|&cause| cause != Cause::Unasked)?;
    Some((
        cause_sentence(session.document(), session.run(), switch, cause),
        matches!(cause, Cause::Switch(..)),
    ))
}
