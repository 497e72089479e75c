//! The vertices at which the runs differ, with each run's move. The zoom has all vertices, and their values.

use std::rc::Rc;

use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};
use unicode_width::UnicodeWidthStr;

use super::{
    Moment, Pane, cells,
    list::List,
    runs_at_vertex::{RunTable, Runs, compared_runs, leaders},
};
use crate::{
    game::{Player, Vertex},
    present::words,
    text::enumerated,
    tui::{
        action::Action,
        background::Memo,
        draw::{Canvas, Scroll, below, muted},
        run_names::{LABEL_WIDTH, run_name},
        session::{Change, ListsKey, Scene, Session},
        setting::Filter,
    },
};

/// Comparing the runs at more vertices than this would delay a step.
const MOST_COUNTED: usize = 500;
const AHEAD: &str = "  ahead";

#[derive(Default)]
pub struct Differences {
    scroll: Scroll,
    is_zoomed: bool,
    summary: Memo<ListsKey, String>,
}

impl Differences {
    /// The pane's title, and the vertices that differ, unless none does or the user asks for others.
    fn vertices(&self, session: &Session) -> (&'static str, Rc<[Vertex]>) {
        let differing = session.differing();
        if self.is_zoomed {
            ("Moves and values", session.listed())
        } else if differing.is_empty() || session.filter() != Filter::All {
            ("Moves", session.listed())
        } else {
            ("Where the runs differ", differing)
        }
    }
}

impl Pane for Differences {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        self.is_zoomed = canvas.is_zoomed;
        let (title, vertices) = self.vertices(session);
        let list = List::of(session, &vertices);
        let table = RunTable::new(session, scene, Runs::All, "  vertex", area.width);
        let mut area = canvas.pane(area, cells::title(title), &list.note(area));
        let mut lines = 1;
        if self.is_zoomed {
            let summary = self.summary.get(session.lists_key(), || summary(session, scene));
            area = canvas.put_wrapped(area, summary);
            lines += scene.frames.iter().flat_map(|frame| frame.snapshot.evaluations()).count();
        }
        canvas.put(area, table.heading());
        for (vertex, area) in list.rows(canvas, &mut self.scroll, below(area, 1), lines) {
            let name = cells::vertex(Moment::shown(session, scene), vertex, LABEL_WIDTH - 1);
            canvas.put(area, table.row(name, |run| table.move_at(run, vertex, self.is_zoomed)));
            if self.is_zoomed {
                canvas.put_lines(below(area, 1), values(session, scene, vertex, area.width));
            }
        }
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let Some(by) = self.scroll.rows_of(&action) else { return Some(action) };
        Some(Change::Select(session.neighbour(&self.vertices(session).1, by)?).into())
    }
}

/// A line for each valuation of each run, with the vertex's whole value.
fn values(session: &Session, scene: &Scene, vertex: Vertex, width: u16) -> Vec<Line<'static>> {
    let runs = (0..scene.frames.len()).collect_vec();
    let mut lines = Vec::new();
    for player in Player::BOTH {
        let label = |run| format!("    {} {}", words::val(player), run_name(session, run));
        let label_width = runs.iter().map(|&run| label(run).width()).max().unwrap_or_default() + 2;
        let room = usize::from(width).saturating_sub(label_width + AHEAD.len());
        for (run, compared) in compared_runs(scene, &runs, player, vertex) {
            let label = muted(format!("{:label_width$}", label(run)));
            let value = cells::whole_value(Moment::of(session, scene, run), player, vertex, room);
            let ahead = if compared.is_better_for(player) == Some(true) { AHEAD } else { "" };
            lines.push(vec![label, value.into(), muted(ahead)].into());
        }
    }
    lines
}

/// How long each run is, and unless the game is large, which is ahead at most vertices.
fn summary(session: &Session, scene: &Scene) -> String {
    let (game, runs) = (&session.document().game, (0..scene.frames.len()).collect_vec());
    let standing = |&run: &usize| {
        format!("{}: {}.", run_name(session, run), words::standing(&session.runs()[run]))
    };
    let sentence = |player| {
        let (val, all) = (words::val(player), game.vertex_count());
        let vertices = game.vertices().filter(|_| all <= MOST_COUNTED);
        let leads = vertices.flat_map(|vertex| leaders(scene, &runs, player, vertex).into_keys());
        let counts = leads.counts();
        let most = counts.values().max()?;
        let best = runs.iter().filter(|run| counts.get(run) == Some(most));
        let names = enumerated(&best.map(|&run| run_name(session, run)).collect_vec());
        Some(format!("{val} is best under {names} at {most} of {all} vertices."))
    };
    runs.iter().map(standing).chain(Player::BOTH.into_iter().filter_map(sentence)).join(" ")
}
