//! The vertices at which the runs differ, with each run's move. The zoom has all vertices, and their values.

use std::rc::Rc;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::{
    cells,
    contract::Pane,
    list::{List, VertexRows},
    runs_at_vertex::{RunTable, compared_runs},
};
use crate::{
    game::{Player, Vertex},
    present::{Compared, words},
    text::enumerated,
    tui::{
        action::Action,
        background::Memo,
        draw::{Canvas, below, text::wrapped, theme},
        run_names::{LABEL_WIDTH, run_name},
        session::{ListsKey, Scene, Session},
        setting::Filter,
    },
};

/// Comparing the runs at more vertices than this would delay a step.
const MOST_COUNTED: usize = 500;
const AHEAD: &str = "  ahead";

#[derive(Default)]
pub struct Differences {
    list: List,
    is_zoomed: bool,
    leaders: Memo<ListsKey, String>,
}

impl Differences {
    /// The vertices that differ, unless none does or the user asks for others.
    fn vertices(&self, session: &Session) -> (&'static str, Rc<[Vertex]>) {
        match session.differing() {
            _ if self.is_zoomed => ("Moves and values", session.listed()),
            differing if differing.is_empty() || session.filter() != Filter::All => {
                ("Moves", session.listed())
            }
            differing => ("Where the runs differ", differing),
        }
    }
}

impl Pane for Differences {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        self.is_zoomed = canvas.is_zoomed;
        let (title, vertices) = self.vertices(session);
        let rows = VertexRows::of(session, &vertices);
        let table = RunTable::of_all(session, scene, "  vertex", area.width);
        let mut area = canvas.pane(area, cells::title(title), &rows.note(area));
        let runs = (0..session.runs().len()).collect_vec();
        let valuations = scene.frames.iter().map(|frame| frame.snapshot.evaluations().len()).sum();
        let valuations: usize = if self.is_zoomed { valuations } else { 0 };
        if self.is_zoomed {
            let leaders = wrapped(
                self.leaders.get(session.lists_key(), || leaders(session, scene)),
                area.width.into(),
            );
            let count = leaders.len();
            canvas.put_lines(area, leaders);
            area = below(area, count);
        }
        canvas.put(area, table.heading());
        self.list.draw(canvas, below(area, 1), rows, 1 + valuations, |canvas, area, vertex| {
            let name = cells::vertex(session, vertex, LABEL_WIDTH - 1);
            let is_zoomed = canvas.is_zoomed;
            canvas.put(area, table.row(name, |run| table.move_at(run, vertex, is_zoomed)));
            if is_zoomed {
                let values = |player| values(session, scene, &runs, player, vertex, area.width);
                canvas.put_lines(below(area, 1), Player::BOTH.into_iter().flat_map(values));
            }
        });
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        self.list.act_by(action, |by| session.neighbour(&self.vertices(session).1, by))
    }
}

/// A line for each run that has this valuation, with the vertex's whole value.
fn values(
    session: &Session,
    scene: &Scene,
    runs: &[usize],
    player: Player,
    vertex: Vertex,
    width: u16,
) -> Vec<Line<'static>> {
    let label = |run| format!("    val({}) {}", words::strategy(player), run_name(session, run));
    let label_width = runs.iter().map(|&run| label(run).width()).max().unwrap_or_default() + 2;
    let room = usize::from(width).saturating_sub(label_width + AHEAD.len());
    let line = |(run, compared): (usize, Compared)| {
        let ahead = if compared.is_better_for(player) == Some(true) { AHEAD } else { "" };
        Line::from(vec![
            Span::styled(format!("{:label_width$}", label(run)), theme::MUTED),
            cells::whole_value(session, &scene.frames[run], player, vertex, room).into(),
            Span::styled(ahead, theme::MUTED),
        ])
    };
    compared_runs(scene, runs, player, vertex).into_iter().map(line).collect()
}

/// How long each run is, and unless the game is large, which is ahead at most vertices.
fn leaders(session: &Session, scene: &Scene) -> String {
    let (game, runs) = (&session.document().game, (0..scene.frames.len()).collect_vec());
    let standing = |&run: &usize| {
        format!("{}: {}.", run_name(session, run), words::standing(&session.runs()[run]))
    };
    let sentence = |player| {
        let vertices = game.vertices().filter(|_| game.vertex_count() <= MOST_COUNTED);
        let values = vertices.flat_map(|vertex| compared_runs(scene, &runs, player, vertex));
        let counts = values
            .filter(|(_, value)| value.is_better_for(player) == Some(true))
            .counts_by(|(run, _)| run);
        let most = counts.values().max()?;
        let leaders = counts.keys().filter(|run| counts[run] == *most).sorted();
        let names = enumerated(&leaders.map(|&run| run_name(session, run)).collect_vec());
        Some(format!(
            "val({}) is best under {names} at {most} of {} vertices.",
            words::strategy(player),
            game.vertex_count()
        ))
    };
    runs.iter().map(standing).chain(Player::BOTH.into_iter().filter_map(sentence)).join(" ")
}
