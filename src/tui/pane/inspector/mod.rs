//! The selected vertex: what it does, why, and how its moves compare.

mod moves;
mod zoomed;

use itertools::Itertools;
use moves::Sets;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use zoomed::ZoomedInspector;

use super::{Moment, Pane, cells};
use crate::{
    game::Edge,
    history::Cause,
    present::{chain::cause_sentence, words},
    text::grouped,
    tui::{
        action::Action,
        draw::{Canvas, below, muted, row_of, text, theme},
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
        let moment = Moment::shown(session, scene);
        let (Moment { document, game, frame, .. }, vertex) = (moment, session.selected());
        let count = game.successors(vertex).len();
        let is_cut = ROWS_WITHOUT_MOVES + count.min(MOST_MOVES) as u16 > area.height + 1;
        let note = if is_cut { format!("{} moves", grouped(count)) } else { String::new() };
        let area = canvas.pane(area, cells::vertex_title(session), &note);
        let (run, phase) = (session.run(), session.phase());
        let mut sentences = words::brief_explanation(document, frame, run, phase, vertex);
        if canvas.is_zoomed {
            sentences.extend(cause(session).map(|(sentence, _)| sentence));
            return self.zoomed.get_or_insert_default().draw(canvas, moment, sentences, area);
        }
        self.zoomed = None;
        let edges = frame.shown_edges(vertex);
        let width = usize::from(area.width);
        let played = edges.iter().filter(|&&edge| frame.snapshot.role(edge).is_current);
        let too_long = played.filter(|&&edge| moves::signals(document, edge, width).is_empty());
        sentences.extend(too_long.filter_map(|&edge| words::in_signals(document, edge)));
        let room = usize::from(area.height).saturating_sub(1 + edges.len().min(2));
        let mut lines = Vec::new();
        // A sentence that finds no room is left out whole. The zoom has it.
        for sentence in &sentences {
            let own = text::wrapped(sentence, width);
            if lines.is_empty() || lines.len() + own.len() <= room.min(4) {
                lines.extend(own);
            }
        }
        if let Some((sentence, leads_on)) = cause(session) {
            let own = text::wrapped(&sentence, width);
            if lines.len() + own.len() <= room {
                let way = Line::from(vec![Span::styled("b", theme::KEY), muted(" goes there ")]);
                let has_room = own.last().is_some_and(|last| last.width() + way.width() < width);
                lines.extend(own);
                if leads_on && has_room {
                    canvas.put_right(row_of(area, lines.len() - 1), way);
                }
            }
        }
        let gap = usize::from(lines.len() + edges.len() + 2 < area.height.into());
        let rest = below(area, lines.len() + gap);
        canvas.put_lines(area, lines);
        draw_moves(canvas, moment, &edges, rest);
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        let is_scrolled = self.zoomed.as_mut().is_some_and(|zoomed| zoomed.scroll.act(&action));
        (!is_scrolled).then_some(action)
    }
}

/// Draws the moves that matter most, and a last row for the others.
fn draw_moves(canvas: &mut Canvas, moment: Moment, edges: &[Edge], area: Rect) {
    let count = moment.game.successors(moment.session.selected()).len();
    let rows = usize::from(area.height).saturating_sub(1);
    let room = if count <= rows || rows <= 2 { rows } else { rows - 1 };
    let urgency = |&place: &usize| {
        let role = moment.snapshot.role(edges[place]);
        (!role.is_switch, !role.is_current, place != 0, !role.is_counter, place)
    };
    let places = (0..edges.len()).k_smallest_by_key(room, urgency).sorted();
    let shown = places.map(|place| edges[place]).collect_vec();
    if shown.is_empty() {
        return;
    }
    let sets = if area.width >= ALIGNED_WIDTH { Sets::Aligned } else { Sets::Cut };
    canvas.put_lines(area, moves::table(moment, &shown, sets, area.width.into()));
    for (row, edge) in below(area, 1).rows().zip(&shown) {
        canvas.click(row, Change::Select(edge.to));
    }
    if count > shown.len() && shown.len() < rows {
        canvas.put(row_of(area, 1 + shown.len()), other_moves(moment, edges, &shown));
    }
}

/// The line that names or counts the moves without a row, and says how many are profitable.
fn other_moves(moment: Moment, edges: &[Edge], shown: &[Edge]) -> Span<'static> {
    const NAMES_WIDTH: usize = 30;
    let Moment { session, document, game, snapshot, .. } = moment;
    let from = session.selected();
    let own = moment.owners_evaluation(from);
    let count = game.successors(from).len() - shown.len();
    let others = edges.iter().filter(|edge| !shown.contains(edge));
    let names = text::commas(others.map(|edge| document.name(edge.to)), count, NAMES_WIDTH);
    let shown_profitable = shown.iter().filter(|&&edge| own.is_profitable(edge)).count();
    let verdict = match own.profitable_count_at(from).saturating_sub(shown_profitable) {
        _ if snapshot.is_answer || session.phase() < words::Phase::Profitable => String::new(),
        0 => ", not profitable".to_owned(),
        profitable => format!(", {} profitable", grouped(profitable)),
    };
    muted(format!("  {} more{verdict}: {names}", grouped(count)))
}

/// The sentence on why the selected vertex switches only now, and whether an earlier switch is the cause.
fn cause(session: &Session) -> Option<(String, bool)> {
    let switch = session.selected_switch().filter(|switch| switch.step > 0)?;
    let cause = session.switch_cause().filter(|&cause| cause != Cause::Unasked)?;
    let sentence = cause_sentence(session.document(), session.run(), switch, cause);
    Some((sentence, matches!(cause, Cause::Switch(..))))
}
