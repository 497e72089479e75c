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
        action::{Action, Phase},
        draw::{
            Canvas, below,
            text::{columns, listed, spaced, titles},
            theme,
        },
        session::{Scene, Session},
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
        let frame = &scene.frames[session.runs.shown];
        let title =
            if frame.snapshot.is_answer { "The answer" } else { "Strategies and valuations" };
        let area = canvas.pane(
            area,
            cells::pane_title(session, title),
            &VertexRows::of(session, session.listed()).position(),
        );
        if frame.snapshot.is_answer {
            return answer::draw(canvas, session, frame, &mut self.list, area);
        }
        let (names, widths) = layout(session, frame, area.width.into());
        let [
            vertex_width,
            _,
            plays_width,
            counter_width,
            profitable_width,
            sigma_width,
            tau_width,
            _,
        ] = widths[..]
        else {
            return;
        };
        canvas.put(area, titles(names, &widths));
        self.list.draw(
            canvas,
            below(area, 1),
            VertexRows::of(session, session.listed()),
            1,
            |canvas, area, vertex| {
                let answer =
                    frame.snapshot.evaluation(session.document.game.owner(vertex).opponent());
                let counter = answer.map(|answer| {
                    session.document.name_within(answer.successor(vertex), counter_width)
                });
                let cells = [
                    cells::vertex(session, vertex, vertex_width),
                    session.document.number(vertex).into(),
                    cells::plays(session, session.runs.shown, frame, vertex, plays_width),
                    counter.unwrap_or_default().into(),
                    profitable(session, frame, vertex, profitable_width),
                    cells::value(
                        session,
                        session.runs.shown,
                        frame,
                        Player::Max,
                        vertex,
                        sigma_width,
                    ),
                    cells::value(
                        session,
                        session.runs.shown,
                        frame,
                        Player::Min,
                        vertex,
                        tau_width,
                    ),
                    cells::decided(session, frame, vertex),
                ];
                canvas.put(area, columns(cells, &widths));
            },
        );
    }

    fn act(&mut self, action: Action, session: &mut Session) -> bool {
        self.list.act(action, session)
    }
}

/// The table's column titles and widths.
/// To leave the valuations whole, the names of the profitable edges and at last the colour are
/// left to the inspector.
fn layout(session: &Session, frame: &Frame, width: usize) -> ([&'static str; 8], Vec<usize>) {
    let document = &session.document;
    let layer_width = frame.snapshot.attractors().map_or(0, |_| " in 99".len());
    let attempt = |number: &'static str, profitable: &'static str, profitable_width| {
        let value =
            |player| if frame.scheme.improves(player) { cells::value_width(session) } else { 0 };
        let wanted = [
            cells::vertex_width(session),
            if number.is_empty() { 0 } else { document.number_width.max(number.len()) },
            cells::move_width(session).max(7),
            if frame.scheme.is_one_sided() { 0 } else { document.name_width.max(7) },
            profitable_width,
            value(Player::Max),
            value(Player::Min),
            "decided".len().max(cells::player_width(session) + layer_width),
        ];
        let widths = spaced(&wanted, width);
        let is_whole = widths[5].max(widths[6]) >= cells::least_value_width(session)
            && widths[2] >= wanted[2].min(width / 5);
        (
            is_whole,
            (
                ["  vertex", number, "plays", "counter", profitable, "val(σ)", "val(τ)", "decided"],
                widths,
            ),
        )
    };
    let number = document.number_title();
    let roomy = (3 * document.name_width + 5).max(PROFITABLE.len());
    let ampler = [
        attempt(number, PROFITABLE, roomy),
        attempt(number, PROFITABLE, PROFITABLE.len()),
        attempt(number, "Prof", 4),
    ];
    ampler.into_iter().find(|&(is_whole, _)| is_whole).unwrap_or_else(|| attempt("", "Prof", 4)).1
}

/// The cell that lists a vertex's profitable edges, with the candidates first and ticked.
/// A narrow column only says that there are some.
fn profitable(session: &Session, frame: &Frame, vertex: Vertex, width: usize) -> Line<'static> {
    let own = frame.evaluation_for(session.document.game.owner(vertex));
    let count = own.profitable_count_at(vertex);
    if session.phase() < Phase::Profitable || count == 0 {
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
    if width < PROFITABLE.len() {
        let is_agreed = edges.first().is_some_and(|&(is_agreed, _)| is_agreed);
        return if is_agreed { Line::styled("yes✓", theme::SWITCH) } else { "yes".into() };
    }
    let room = width - if count > 1 { 4 } else { 1 };
    listed(
        edges
            .iter()
            .map(|&(is_agreed, to)| ticked(is_agreed, session.document.name_within(to, room))),
        count,
        width,
    )
}
