//! The vertices at which the runs differ, with each run's move. The zoom has all vertices, and their values.

use std::rc::Rc;

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{
    cells,
    contract::Pane,
    list::{List, VertexRows},
    runs_at_vertex::{RunTable, compared_runs},
};
use crate::{
    game::{Player, Vertex},
    present::words,
    text::enumerated,
    tui::{
        action::Action,
        background::Memo,
        draw::{Canvas, below, text::wrapped},
        run_names::{LABEL_WIDTH, run_name},
        session::{ListsKey, Scene, Session},
        setting::Filter,
    },
};

/// Comparing the runs at more vertices than this would delay a step.
const MOST_COUNTED: usize = 500;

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
        let is_valued = |&player: &Player| {
            self.is_zoomed
                && scene.frames.iter().any(|frame| frame.snapshot.evaluation(player).is_some())
        };
        let players = Player::BOTH.into_iter().filter(is_valued).collect_vec();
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
        self.list.draw(canvas, below(area, 1), rows, 1 + players.len(), |canvas, area, vertex| {
            let moves = table.row(cells::vertex(session, vertex, LABEL_WIDTH - 1), |run| {
                table.move_at(run, vertex)
            });
            let values = players.iter().map(|&player| {
                let label = cells::muted(format!("    val({})", words::strategy(player)));
                table.row(label, |run| {
                    cells::value(session, &scene.frames[run], player, vertex, table.width)
                })
            });
            canvas.put_lines(area, [moves].into_iter().chain(values).collect_vec());
        });
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        self.list.act_by(action, |by| session.neighbour(&self.vertices(session).1, by))
    }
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
