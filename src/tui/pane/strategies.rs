//! The table of strategies and valuations, or of the answer.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    cells::{self, VERTEX_MARGIN},
    contract::Pane,
    list::{List, VertexRows},
};
use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::{Compared, verdict, words},
    text::{counted, grouped},
    tui::{
        action::Action,
        draw::{
            Canvas, Column, Table, below, row_of, slice,
            text::{commas, wrapped},
            theme,
        },
        session::{Scene, Session},
        setting::Phase,
    },
};

const PROFITABLE: &str = "profitable";
const COUNTER: &str = "counter";
const NO_WIN: &str = "every move loses";
/// Names are not cut to less than this, to make room for the values.
const SHORTEST_NAME: usize = 4;
/// The colours come back into a table that is this wide.
const ROOMY: usize = 100;
/// A value gets room for no more members of C than this.
const MOST_MEMBERS: usize = 30;

#[derive(Default)]
pub struct Strategies {
    list: List,
}

impl Pane for Strategies {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let (frame, listed) = (&scene.frames[session.shown()], session.listed());
        let rows = VertexRows::of(session, &listed);
        let title =
            if frame.snapshot.is_answer { "The answer" } else { "Strategies and valuations" };
        let area = canvas.pane(area, cells::title(title), &rows.note(area));
        let width = usize::from(area.width);
        if canvas.is_zoomed {
            return self.draw_whole(canvas, session, scene, rows, area);
        }
        let table = if frame.snapshot.is_answer {
            answer_table(session, width)
        } else {
            step_table(session, frame, width)
        };
        canvas.put(area, table.heading());
        self.list.draw(canvas, below(area, 1), rows, 1, |canvas, area, vertex| {
            canvas.put(area, table.row(row(session, frame, vertex, table.widths)));
        });
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        Some(self.list.act(action))
    }
}

impl Strategies {
    /// Draws the counts, and gives each value a line of its own with what has just changed it.
    fn draw_whole(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        scene: &Scene,
        rows: VertexRows,
        area: Rect,
    ) {
        let (document, frame) = (session.document(), &scene.frames[session.shown()]);
        let width = usize::from(area.width);
        let counts = wrapped(&counts(session, frame), width);
        let rest = below(area, counts.len());
        canvas.put_lines(area, counts);
        let name = document.name_width.min(width / 8);
        let table = Table::new(
            [
                Column::new("  vertex", VERTEX_MARGIN + name),
                Column::new(
                    "id",
                    document.id_width(Vertex::at(document.game.vertex_count() - 1)) - 1,
                ),
                Column::new(document.number_title(), document.number_width),
                Column::new("plays", cells::move_width(name)),
                Column::new(COUNTER, name),
                Column::new(PROFITABLE, width / 4),
                Column::new("decided", cells::decided_width(session, frame)),
            ],
            width,
        );
        canvas.put(rest, table.heading());
        let evaluations = frame.snapshot.evaluations();
        self.list.draw(
            canvas,
            below(rest, 1),
            rows,
            1 + evaluations.len(),
            |canvas, area, vertex| {
                let [name, _, _, plays, counter, profitable, _] = table.widths;
                let cells = [
                    cells::vertex(session, vertex, name),
                    document.game.id(vertex).to_string().into(),
                    document.number(vertex).into(),
                    cells::plays(session, frame, vertex, plays),
                    counter_move(session, frame, vertex, counter),
                    profitable_moves(session, frame, vertex, profitable),
                    cells::decided(session, frame, vertex),
                ];
                canvas.put(area, table.row(cells));
                for (row, evaluation) in (1..).zip(evaluations) {
                    let line = slice(row_of(area, row), VERTEX_MARGIN, usize::MAX);
                    canvas.put(
                        line,
                        whole_value(session, scene, evaluation.player(), vertex, line.width.into()),
                    );
                }
            },
        );
    }
}

/// The columns of a step. The paper's come first, then room for C, and then the decided vertices and the colours.
fn step_table(session: &Session, frame: &Frame, width: usize) -> Table<8> {
    let document = session.document();
    let count = frame.snapshot.evaluations().len();
    let needs = |name: usize, members| {
        let moves = (VERTEX_MARGIN + name).max(8)
            + cells::move_width(name)
            + name.max(COUNTER.len())
            + PROFITABLE.len();
        moves + 3 + count * (cells::value_width(session, members) + 1)
    };
    let names = (SHORTEST_NAME.min(document.name_width)..=document.name_width).rev();
    let name =
        names.into_iter().find_or_last(|&name| needs(name, 1) <= width).unwrap_or(SHORTEST_NAME);
    let members = if frame.snapshot.attractors().is_some() || document.game.vertex_count() < 10 {
        1
    } else {
        3
    };
    let mut spare = width.saturating_sub(needs(name, members));
    let mut if_room = |wanted: usize| match spare.checked_sub(wanted + 1) {
        Some(left) if wanted > 0 => {
            spare = left;
            wanted
        }
        _ => 0,
    };
    let decided = if_room(cells::decided_width(session, frame));
    let number = if_room(if width < ROOMY {
        0
    } else {
        document.number_width.max(document.number_title().len())
    });
    let extras =
        [decided, number].into_iter().filter(|&own| own > 0).map(|own| own + 1).sum::<usize>();
    let room =
        cells::value_width(session, 0) + width.saturating_sub(needs(name, 0) + extras) / count;
    let value = |player| {
        let width = if frame.scheme.improves(player) {
            room.min(cells::value_width(session, MOST_MEMBERS))
        } else {
            0
        };
        Column::new(words::valuation(frame, player), width)
    };
    let columns = [
        Column::new("  vertex", VERTEX_MARGIN + name),
        Column::new(document.number_title(), number),
        Column::new("plays", cells::move_width(name)),
        Column::new(COUNTER, name),
        Column::new(PROFITABLE, PROFITABLE.len().max(if width < ROOMY { 0 } else { 2 * name + 5 })),
        value(Player::Max),
        value(Player::Min),
        Column::new(if document.game.objective().is_parity() { "" } else { "decided" }, decided),
    ];
    Table::new(columns, width)
}

/// The columns of the answer, in the places of a step's: its move, its winner and its one value.
fn answer_table(session: &Session, width: usize) -> Table<8> {
    let document = session.document();
    let is_parity = document.game.objective().is_parity();
    let name = document.name_width.min(width / 5);
    let signals = if document.game.specification().is_some() { width / 5 } else { 0 };
    let columns = [
        Column::new("  vertex", VERTEX_MARGIN + name),
        Column::new(document.number_title(), document.number_width),
        Column::new(
            if is_parity { "winning move" } else { "optimal move" },
            (name + 2 + signals).max(NO_WIN.len()),
        ),
        Column::new("winner", if is_parity { document.player(Player::Min).len() } else { 0 }),
        Column::new("", 0),
        Column::new("value", cells::value_width(session, MOST_MEMBERS).max(width / 3)),
        Column::new("", 0),
        Column::new("", 0),
    ];
    Table::new(columns, width)
}

fn row(session: &Session, frame: &Frame, vertex: Vertex, widths: [usize; 8]) -> [Line<'static>; 8] {
    let [name, _, plays, counter, profitable, of_sigma, of_tau, _] = widths;
    let document = session.document();
    let (name, number) = (cells::vertex(session, vertex, name), document.number(vertex).into());
    if frame.snapshot.is_answer {
        let winner = frame
            .snapshot
            .winner(vertex)
            .map(|own| Line::styled(document.player(own), theme::player(own)));
        let player = frame.snapshot.evaluations()[0].player();
        let value = match winner {
            Some(_) => cells::value(session, frame, player, vertex, of_sigma),
            None => words::exact_value(document, frame, player, vertex, of_sigma).into(),
        };
        let blank = Line::default;
        return [
            name,
            number,
            best_move(session, frame, vertex, plays),
            winner.unwrap_or_default(),
            blank(),
            value,
            blank(),
            blank(),
        ];
    }
    let has_strategy = frame.scheme.improves(document.game.owner(vertex));
    [
        name,
        number,
        if has_strategy { cells::plays(session, frame, vertex, plays) } else { Line::default() },
        counter_move(session, frame, vertex, counter),
        profitable_moves(session, frame, vertex, profitable),
        cells::value(session, frame, Player::Max, vertex, of_sigma),
        cells::value(session, frame, Player::Min, vertex, of_tau),
        cells::decided(session, frame, vertex),
    ]
}

fn counter_move(session: &Session, frame: &Frame, vertex: Vertex, width: usize) -> Line<'static> {
    let other = frame.snapshot.evaluation(session.document().game.owner(vertex).opponent());
    let other = other.filter(|_| !frame.snapshot.is_answer);
    other
        .map(|own| session.document().name_within(own.successor(vertex), width))
        .unwrap_or_default()
        .into()
}

/// A vertex's profitable moves, with the candidates first.
fn profitable_moves(
    session: &Session,
    frame: &Frame,
    vertex: Vertex,
    width: usize,
) -> Line<'static> {
    let own = frame.evaluation_for(session.document().game.owner(vertex));
    let count = own.profitable_count_at(vertex);
    if session.phase() < Phase::Profitable || count == 0 {
        return Line::default();
    }
    let edges = frame.shown_edges(vertex).into_iter().filter(|&edge| own.is_profitable(edge));
    let edges = edges.sorted_by_key(|&edge| !words::is_agreed(frame, edge, session.phase()));
    let room = width.saturating_sub(if count > 1 { 3 } else { 0 });
    commas(edges.map(|edge| session.document().name_within(edge.to, room)), count, width).into()
}

/// A vertex's winning or optimal move, with the signals that make it.
fn best_move(session: &Session, frame: &Frame, vertex: Vertex, width: usize) -> Line<'static> {
    let (document, edge) = (session.document(), frame.snapshot.strategies().edge(vertex));
    if !frame.snapshot.role(edge).is_current {
        return cells::muted(NO_WIN);
    }
    let name = format!("→ {}", document.name_within(edge.to, width.saturating_sub(2)));
    let signals = document.signals(edge, width.saturating_sub(name.chars().count() + " by ".len()));
    let signals = if signals.is_empty() { signals } else { format!(" by {signals}") };
    Line::styled(name + &signals, theme::player(document.game.owner(vertex)).bold())
}

/// Sentences on the sizes of Prof and of the decided part, or on why this is the answer.
fn counts(session: &Session, frame: &Frame) -> String {
    if let Some(summary) = &frame.answer_summary {
        return format!("{}.", verdict(&frame.snapshot, summary)[1]);
    }
    let revealed =
        frame.snapshot.evaluations().iter().filter(|_| session.phase() >= Phase::Profitable);
    let mut profitable = revealed.map(|own| {
        format!(
            "Prof({}) has {}. ",
            words::strategy(own.player()),
            counted(own.profitable_count(), "edge", "edges")
        )
    });
    let decided = session.run().history().counts_by_step()[frame.step()].decided as usize;
    let all = counted(session.document().game.vertex_count(), "vertex", "vertices");
    format!("{}Decided: {} of {all}.", profitable.join(""), grouped(decided))
}

/// A value with its valuation's name, and with what has changed it since the step before.
fn whole_value(
    session: &Session,
    scene: &Scene,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> Line<'static> {
    let (document, frame) = (session.document(), &scene.frames[session.shown()]);
    let earlier = scene.earlier[session.shown()].as_ref();
    let earlier =
        earlier.filter(|_| session.run().history().is_revalued(player, vertex, frame.step()));
    let change = earlier.map(|earlier| Compared::with_earlier(frame, earlier, player, vertex));
    let change = change
        .map(|own| format!("  {}", words::what_changed(document, &own, player)))
        .unwrap_or_default();
    let name = Span::styled(format!("{}  ", words::valuation(frame, player)), theme::MUTED);
    let room = width.saturating_sub(name.width() + change.chars().count());
    let value = cells::whole_value(session, frame, player, vertex, room);
    vec![name, value.into(), Span::styled(change, theme::MUTED)].into()
}
