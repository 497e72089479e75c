//! The table of strategies and valuations.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    canvas::{Canvas, below},
    cells,
    text::{columns, listed, spaced, titles},
};
use crate::{
    game::{Player, Vertex},
    history::Frame,
    tui::{
        action::{Pane, Phase},
        app::{App, Scene},
        theme, words,
    },
};

const PROFITABLE: usize = 4;
const VALUES: usize = 5;

pub fn draw(canvas: &mut Canvas, scene: &Scene, area: Rect) {
    let (app, frame) = (canvas.app, &scene.frames[canvas.app.shown]);
    let title = Line::from(vec![
        "Strategies and valuations · ".into(),
        Span::styled(cells::run_name(app, app.shown), theme::STRONG),
    ]);
    let area = canvas.pane(Pane::Strategies, area, title, &canvas.position_note());
    let (subject, is_wide) = (&app.subject, area.width >= 100);
    let number = if is_wide { subject.number_title() } else { &subject.number_title()[..1] };
    let won = if subject.game.objective().is_parity() && !is_wide {
        "won"
    } else if is_wide {
        "decided"
    } else {
        "dec"
    };
    let number = if number == "c" { "col" } else { number };
    let if_improved = |player, width| if frame.scheme.improves(player) { width } else { 0 };
    let wanted = [
        cells::vertex_width(app),
        subject.number_width.max(number.len()),
        cells::move_width(app).max(7),
        if frame.scheme.is_one_sided() { 0 } else { subject.name_width.max(7) },
        if is_wide { (3 * subject.name_width + 5).max(10) } else { 10 },
        if_improved(Player::Max, cells::value_width(app)),
        if_improved(Player::Min, cells::value_width(app)),
        won.len(),
    ];
    let widths = spaced(&wanted, area.width.into());
    canvas.put(
        area,
        titles(
            ["  vertex", number, "plays", "counter", "profitable", "val(σ)", "val(τ)", won],
            &widths,
        ),
    );
    canvas.put_vertices(
        Pane::Strategies,
        below(area, 1),
        &app.rows.listed,
        1,
        |canvas, area, vertex| {
            let owner = subject.game.owner(vertex);
            let counter = frame
                .snapshot
                .evaluation(owner.opponent())
                .map(|other| subject.name(other.successor(vertex)));
            let value = |player: Player| {
                cells::value(
                    app,
                    app.shown,
                    frame,
                    player,
                    vertex,
                    widths[VALUES + player.number()],
                )
            };
            let cells = [
                cells::vertex(app, vertex),
                subject.number(vertex).into(),
                cells::plays(app, app.shown, frame, vertex, widths[2]),
                counter.unwrap_or_default().into(),
                profitable(app, frame, vertex, widths[PROFITABLE]),
                value(Player::Max),
                value(Player::Min),
                cells::decided(frame, vertex),
            ];
            canvas.put(area, columns(cells, &widths));
        },
    );
}

/// The candidates among them come first, with a tick.
fn profitable(app: &App, frame: &Frame, vertex: Vertex, width: usize) -> Line<'static> {
    let own = frame.evaluation_for(app.subject.game.owner(vertex));
    if app.phase < Phase::Profitable || !own.can_improve(vertex) {
        return Line::default();
    }
    let is_agreed = |edge| !frame.scheme.is_one_sided() && words::is_agreed(frame, edge, app.phase);
    let edges = own
        .profitable_from(vertex)
        .map(|edge| (is_agreed(edge), edge.to))
        .sorted_by_key(|&(is_agreed, _)| !is_agreed);
    let count = edges.len();
    let word = |(is_agreed, to)| match app.subject.name(to) {
        name if is_agreed => Span::styled(format!("✓{name}"), theme::SWITCH),
        name => name.into(),
    };
    listed(edges.map(word), count, width)
}
