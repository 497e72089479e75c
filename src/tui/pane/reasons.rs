//! Why each run does what it does at the selected vertex, and which is ahead there.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{cells, contract::Pane, side_by_side::compared_runs};
use crate::{
    game::Player,
    present::words,
    text::{enumerated, grouped},
    tui::{
        background::Memo,
        draw::{Canvas, below, row_of, slice, text::wrapped, theme},
        session::{Change, ListsKey, Scene, Session, letter},
    },
};

/// Comparing the runs at more vertices than this would delay a step.
const MOST_COUNTED: usize = 500;

/// The pane with a sentence for each run.
#[derive(Default)]
pub struct Reasons {
    /// The sentence on the whole game, which takes a pass over it.
    leaders: Memo<ListsKey, String>,
}

impl Reasons {
    /// The rows that the pane needs inside its border.
    pub fn rows(session: &Session, width: u16) -> u16 {
        let lines_a_run = if is_narrow(session, width) { 2 } else { 1 };
        lines_a_run * session.runs().len() as u16 + 3
    }
}

/// Whether a run's name leaves its reason too little of the line.
fn is_narrow(session: &Session, width: u16) -> bool {
    const REASON_WIDTH: usize = 64;
    session.runs().len() == 2 && name_width(session) + REASON_WIDTH > width.into()
}

fn name_width(session: &Session) -> usize {
    (0..session.runs().len()).map(|run| cells::run_name(session, run).len() + 3).max().unwrap_or(0)
}

impl Pane for Reasons {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let document = session.document();
        let vertex = session.selected();
        let is_narrow = is_narrow(session, area.width);
        let title = vec!["Each run at ".into(), Span::styled(document.name(vertex), theme::STRONG)];
        let mut area = canvas.pane(area, title, &first_parting(session, scene.step()));
        for (run, frame) in scene.frames.iter().enumerate() {
            let pointer = if run == session.shown() { "▶" } else { " " };
            let name =
                Span::styled(format!("{pointer} {}", cells::run_name(session, run)), theme::STRONG);
            let standing =
                Span::styled(format!(" · {}", words::standing(&session.runs()[run])), theme::MUTED);
            let plan = &session.runs()[run].plan;
            let reason = words::run_reason(document, frame, plan, session.phase(), vertex);
            let mut lines = vec![Line::from(name)];
            if is_narrow {
                lines[0].push_span(standing);
                lines.push(format!("    {reason}").into());
            } else {
                lines[0].push_span(format!(" {reason}"));
                if lines[0].width() + standing.width() <= area.width.into() {
                    lines[0].push_span(standing);
                }
            }
            canvas.click(row_of(area, 0), Change::ShowRun(run));
            let count = lines.len();
            canvas.put_lines(area, lines);
            area = below(area, count);
        }
        let ahead = Player::BOTH.into_iter().filter_map(|player| {
            let runs = compared_runs(scene, player, vertex).into_iter();
            let named = runs.map(|(run, value)| (letter(run), value)).collect_vec();
            words::who_is_ahead(document, player, &named)
        });
        let leaders = self.leaders.get(session.lists_key(), || leaders(session, scene));
        let text = format!("{} {leaders}", ahead.into_iter().join(" "));
        let area = slice(area, 2, area.width.into());
        canvas.put_lines(area, wrapped(&text, area.width.into()));
    }
}

/// A sentence on which runs are ahead at most vertices, unless the game is large.
fn leaders(session: &Session, scene: &Scene) -> String {
    let game = &session.document().game;
    if game.vertex_count() > MOST_COUNTED {
        return String::new();
    }
    let clause = |player| {
        let values = game.vertices().flat_map(|vertex| compared_runs(scene, player, vertex));
        let ahead = values.filter(|(_, value)| value.is_better_for(player) == Some(true));
        let counts = ahead.map(|(run, _)| run).counts();
        let most = counts.values().max()?;
        let runs = counts.keys().filter(|run| counts[run] == *most).sorted();
        let names = runs.map(|&run| letter(run).to_string()).collect_vec();
        let verb = if names.len() == 1 { "leads" } else { "lead" };
        Some(format!(
            "{} {verb} val({}) (best at {most})",
            enumerated(&names),
            words::strategy(player)
        ))
    };
    match Player::BOTH.into_iter().filter_map(clause).join("; ") {
        clauses if clauses.is_empty() => clauses,
        clauses => format!("Over all {} vertices, {clauses}.", game.vertex_count()),
    }
}

/// A note on the step at which the first two runs part.
fn first_parting(session: &Session, now: usize) -> String {
    match session.runs().partings.iter().min_by_key(|&&(pair, step)| (step, pair)) {
        None => String::new(),
        Some(&((a, b), step)) if step == now => {
            format!("{} and {} part at this step", letter(a), letter(b))
        }
        Some(&((a, b), step)) => {
            format!("{} and {} part at step {} (Shift-D)", letter(a), letter(b), grouped(step))
        }
    }
}
