//! The vertices on which two runs differ.

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    cells,
    contract::Pane,
    list::{List, VertexRows},
};
use crate::{
    game::Player,
    present::{Compared, words},
    text::{counted, grouped},
    tui::{
        action::Action,
        draw::{Canvas, Column, Table, below, row_of, text, theme},
        session::{Scene, Session, letter},
        setting::Phase,
    },
};

const AHEAD: &str = " ahead";

/// The pane that lists the vertices on which two runs differ at this step.
#[derive(Default)]
pub struct Diff {
    list: List,
}

impl Pane for Diff {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let (a, b) = session.runs().pair();
        let about = |run| {
            [
                " · ".into(),
                Span::styled(cells::run_name(session, run), theme::STRONG),
                format!(", {}", words::standing(&session.runs()[run])).into(),
            ]
        };
        let mut title: Line =
            std::iter::once("Diff".into()).chain(about(a)).chain(about(b)).collect();
        if title.width() + 4 > area.width.into() {
            title.spans.retain(|span| !span.content.ends_with("iterations"));
        }
        let mut area = canvas.pane(area, title, "");
        let is_revealed = session.phase() == Phase::Switch
            || session.runs().parting((a, b)) != Some(scene.step());
        // The selected vertex always has a row, whether or not the runs differ there.
        let mut rows = session.differing().to_vec();
        if let Err(place) = rows.binary_search(&session.selected()) {
            rows.insert(place, session.selected());
        }
        area.height = area.height.min(rows.len().min(u16::MAX as usize - 2) as u16 + 2);
        let last_row = usize::from(area.height).saturating_sub(1);
        let summary = if is_revealed {
            summary(session, scene, (a, b))
        } else {
            "The runs play alike so far.".to_owned()
        };
        canvas.put(row_of(area, last_row), format!("  {summary}"));
        area.height = area.height.saturating_sub(1);
        let player = session.runs()[a].common_players(&session.runs()[b]).first().copied();
        let frames = [&*scene.frames[a], &*scene.frames[b]];
        let players =
            frames.map(|frame| frame.evaluation_for(player.unwrap_or(Player::Max)).player());
        let plays =
            |run| Column::new(format!("{} plays", letter(run)), cells::move_width(session).max(8));
        let value = |run, side: usize| {
            let title =
                format!("{} {}", letter(run), words::valuation(frames[side], players[side]));
            Column::new(title, cells::value_width(session) + AHEAD.len())
        };
        let vertex = Column::new("  vertex", cells::vertex_width(session));
        let columns = [Column::new("", 1), vertex, plays(a), plays(b), value(a, 0), value(b, 1)];
        let table = Table::new(columns, area.width.into());
        let widths = table.widths;
        canvas.put(area, table.heading());
        self.list.draw(
            canvas,
            below(area, 1),
            VertexRows::of(session, &rows),
            1,
            |canvas, area, vertex| {
                let moves =
                    |run: usize| cells::plays(session, run, &scene.frames[run], vertex, widths[2]);
                let values = match player {
                    Some(player) => Compared::runs(&frames, player, vertex),
                    None => {
                        frames.map(|frame| Compared::alone(frame.value(Player::Max, vertex))).into()
                    }
                };
                let value = |side: usize| {
                    let is_ahead = values[side].is_better_for(players[side]) == Some(true);
                    let remark = if is_ahead
                        && widths[4] >= cells::least_value_width(session) + AHEAD.len()
                    {
                        AHEAD
                    } else {
                        ""
                    };
                    let mut line = text::value(
                        session.document().compared(&values[side], widths[4] - remark.len()),
                    );
                    line.push_span(Span::styled(remark, theme::SWITCH));
                    line
                };
                let cells = [
                    cells::difference(session.differs(frames[0], frames[1], vertex)),
                    cells::vertex(session, vertex, widths[1]),
                    moves(a),
                    moves(b),
                    value(0),
                    value(1),
                ];
                canvas.put(area, table.row(cells));
            },
        );
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        self.list.act_by(action, |by| session.neighbour(&session.differing(), by))
    }
}

/// A sentence on how runs `a` and `b` compare at this step, and where they first differ.
fn summary(session: &Session, scene: &Scene, (a, b): (usize, usize)) -> String {
    let step = scene.step();
    let vertices = counted(session.differing().len(), "vertex", "vertices");
    let behind = [a, b].into_iter().find(|&run| scene.frames[run].step() < step).map(|run| {
        let verb = if session.runs()[run].is_unfinished() { "is at" } else { "ended at" };
        format!(" {} {verb} {}.", letter(run), grouped(scene.frames[run].step()))
    });
    let behind = behind.filter(|_| step <= session.runs().last_step());
    let relation = match session.runs().parting((a, b)) {
        _ if session.runs()[a].common_players(&session.runs()[b]).is_empty() => {
            "The runs improve different players, so no move compares.".to_owned()
        }
        _ if [a, b].iter().all(|&run| scene.frames[run].snapshot.is_answer) => {
            match *session.differing() {
                [] => "Both runs reach this answer.".to_owned(),
                _ => format!("Both runs reach this result, by different moves at {vertices}."),
            }
        }
        Some(parting) if parting == step => {
            format!("The runs part here: they switch {vertices} differently.")
        }
        Some(parting) if parting > step => {
            format!("The runs move alike here; they part at step {} (d).", grouped(parting))
        }
        Some(parting) => {
            format!("Parted at step {} (Shift-D); now apart on {vertices}.", grouped(parting))
        }
        None => "The runs make the same moves at every step that both have.".to_owned(),
    };
    relation + &behind.unwrap_or_default()
}
