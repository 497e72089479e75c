//! The table of strategies and valuations.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    answer, cells,
    contract::Pane,
    list::{List, VertexRows},
};
use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::words,
    tui::{
        action::Action,
        draw::{Canvas, Column, Table, below, text::listed, theme},
        session::{Scene, Session},
        setting::Phase,
    },
};

const PROFITABLE: &str = "profitable";

/// The pane with the table of each vertex's move, counter move, profitable edges and values.
#[derive(Default)]
pub struct Strategies {
    list: List,
}

impl Pane for Strategies {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let frame = &scene.frames[session.shown()];
        let listed = session.listed();
        let title =
            if frame.snapshot.is_answer { "The answer" } else { "Strategies and valuations" };
        let area = canvas.pane(
            area,
            cells::pane_title(session, title),
            &VertexRows::of(session, &listed).position(),
        );
        if frame.snapshot.is_answer {
            return answer::draw(canvas, session, frame, &mut self.list, area);
        }
        let columns_shown = layout(session, frame, area.width.into());
        let table = &columns_shown.table;
        let [
            vertex_width,
            _,
            plays_width,
            counter_width,
            profitable_width,
            sigma_width,
            tau_width,
            _,
        ] = table.widths;
        canvas.put(area, table.heading());
        let rows = VertexRows::of(session, &listed);
        self.list.draw(canvas, below(area, 1), rows, 1, |canvas, area, vertex| {
            let answer =
                frame.snapshot.evaluation(session.document().game.owner(vertex).opponent());
            let counter = answer.map(|answer| {
                session.document().name_within(answer.successor(vertex), counter_width)
            });
            let mut name = cells::vertex(session, vertex, vertex_width);
            if columns_shown.has_number_in_name {
                name.push_span(format!(":{}", session.document().number(vertex)));
            }
            let cells = [
                name,
                session.document().number(vertex).into(),
                cells::plays(session, session.shown(), frame, vertex, plays_width),
                counter.unwrap_or_default().into(),
                profitable(session, frame, vertex, profitable_width),
                value(session, scene, Player::Max, vertex, sigma_width),
                value(session, scene, Player::Min, vertex, tau_width),
                cells::decided(session, frame, vertex),
            ];
            canvas.put(area, table.row(cells));
        });
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        Some(self.list.act(action))
    }
}

/// The widths of the table's columns. One that is left out has none.
struct Widths {
    table: Table<8>,
    /// A vertex is written `name:colour`, to save the colour's column.
    has_number_in_name: bool,
}

/// To leave the values room, the colour moves into the name. Then it is left to the inspector, and
/// at last the counter moves and the profitable edges are too.
fn layout(session: &Session, frame: &Frame, width: usize) -> Widths {
    let document = session.document();
    let layer_width = frame.snapshot.attractors().map_or(0, |_| " in 99".len());
    let value =
        |player| if frame.scheme.improves(player) { cells::value_width(session) } else { 0 };
    let plays = cells::move_width(session).max(7);
    let attempt = |name_extra: usize, number: usize, counter: usize, profitable: usize| {
        let name = cells::vertex_width(session) + name_extra;
        let columns = [
            Column::new("  vertex", name),
            Column::new(document.number_title(), number),
            Column::new("plays", plays),
            Column::new("counter", counter),
            Column::new(PROFITABLE, profitable),
            Column::new("val(σ)", value(Player::Max)),
            Column::new("val(τ)", value(Player::Min)),
            Column::new("decided", cells::player_width(session) + layer_width),
        ];
        let table = Table::new(columns, width);
        Widths { has_number_in_name: name_extra > 0 && table.widths[0] >= name, table }
    };
    let number = document.number_width.max(document.number_title().len());
    let in_name = (document.name_width + document.number_width + 1).saturating_sub(4).max(1);
    let counter = if frame.scheme.is_one_sided() { 0 } else { document.name_width.max(7) };
    let mut attempts = vec![
        attempt(0, number, counter, (3 * document.name_width + 5).max(PROFITABLE.len())),
        attempt(0, number, counter, PROFITABLE.len()),
        attempt(in_name, 0, counter, PROFITABLE.len()),
        attempt(0, 0, counter, PROFITABLE.len()),
        attempt(0, 0, 0, PROFITABLE.len()),
        attempt(0, 0, 0, 0),
    ];
    let leaves_room = |Widths { table: Table { widths, .. }, .. }: &Widths| {
        widths[5].max(widths[6]) >= cells::least_value_width(session)
            && widths[2] >= plays.min(width / 5)
    };
    let place = attempts.iter().position(leaves_room).unwrap_or(attempts.len() - 1);
    attempts.swap_remove(place)
}

/// The cell for a value. It shows what has changed, or else what sets it apart from the row above.
fn value(
    session: &Session,
    scene: &Scene,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> Line<'static> {
    let frame = &scene.frames[session.shown()];
    if !frame.scheme.improves(player) {
        return Line::default();
    } else if let Some(change) = cells::change(session, scene, player, vertex) {
        return cells::changed_value(session, &change, player, width);
    }
    let above = session.listed().partition_point(|&other| other < vertex).checked_sub(1);
    let above = above.map(|place| frame.value(player, session.listed()[place]));
    session.document().value_below(&frame.value(player, vertex), above.as_ref(), width).into()
}

/// The cell that lists a vertex's profitable edges, with the candidates first and ticked.
fn profitable(session: &Session, frame: &Frame, vertex: Vertex, width: usize) -> Line<'static> {
    let own = frame.evaluation_for(session.document().game.owner(vertex));
    let count = own.profitable_count_at(vertex);
    if session.phase() < Phase::Profitable || count == 0 || width < PROFITABLE.len() {
        return Line::default();
    }
    let is_agreed =
        |edge| !frame.scheme.is_one_sided() && words::is_agreed(frame, edge, session.phase());
    let edges = frame.shown_edges(vertex).into_iter().filter(|&edge| own.is_profitable(edge));
    let edges = edges
        .map(|edge| (is_agreed(edge), edge.to))
        .sorted_by_key(|&(is_agreed, _)| !is_agreed)
        .collect_vec();
    let ticked = |is_agreed, text: String| {
        if is_agreed { Span::styled(format!("✓{text}"), theme::SWITCH) } else { text.into() }
    };
    let room = width - if count > 1 { 4 } else { 1 };
    listed(
        edges
            .iter()
            .map(|&(is_agreed, to)| ticked(is_agreed, session.document().name_within(to, room))),
        count,
        width,
    )
}
