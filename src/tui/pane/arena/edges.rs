//! Draws edges: whole where the map has a route, and else as a stub that names the target.

use itertools::Itertools;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{
    cell::Direction,
    highlighting::Highlighting,
    map::{Map, MapVertex, stub_text},
    router::RouteCell,
    scale::{STUB_ARROW, STUB_REST},
    stroke::{glyph, head, horizontal, style},
    window::Window,
};
use crate::{
    game::{Edge, Vertex},
    present::EdgeStyle,
    tui::draw::{Canvas, text::listed, theme},
};

/// Draws those edges of `nodes` that have a route to their target.
pub fn draw_routes(
    canvas: &mut Canvas,
    window: Window,
    map: &Map,
    highlighting: &Highlighting,
    nodes: &[(Vertex, &MapVertex)],
) {
    let routes = nodes.iter().flat_map(|(_, node)| &node.routes);
    let routes = routes.filter_map(|route| Some((route, highlighting.edge_style(route.edge)?)));
    // Where two cross, the more important lies on top.
    for (route, edge_style) in routes.sorted_by_key(|(_, edge_style)| edge_style.stroke).rev() {
        let style = style(edge_style, highlighting.is_highlighted(route.edge));
        for (place, &piece) in route.pieces.iter().enumerate() {
            let is_head = place + 1 == route.pieces.len();
            window.put_glyph(
                canvas,
                piece.cell,
                if is_head { head(piece.leaving) } else { glyph(edge_style.stroke, piece) },
                style,
            );
        }
        let tag = Span::styled(map.scale.tag(highlighting.session.document(), route.edge), style);
        window.put(canvas, route.tag.corner, &tag.into(), None);
    }
}

/// Draws a vertex's edges that have no route, as short arrows with their targets' names.
/// Stubs of one kind share an arrow. Those that find no room are counted.
pub fn draw_stubs(
    canvas: &mut Canvas,
    window: Window,
    map: &Map,
    highlighting: &Highlighting,
    (from, node): (Vertex, &MapVertex),
) {
    let is_stub =
        |(edge, _): &(Edge, EdgeStyle)| node.routes.iter().all(|route| route.edge != *edge);
    let document = highlighting.session.document();
    let zone = node.stubs;
    let mut stubs =
        highlighting.edges(from).into_iter().filter(is_stub).collect_vec().into_iter().peekable();
    for row in 0..zone.height {
        let mut used = 0;
        let mut last_style = None;
        while let Some(&(edge, edge_style)) = stubs.peek() {
            let style = style(edge_style, highlighting.is_highlighted(edge));
            let is_last_row = row + 1 == zone.height;
            let cell = zone.corner.beyond(used, row);
            let arrow = match last_style {
                None if row == 0 => [
                    glyph(
                        edge_style.stroke,
                        RouteCell { cell, entering: Direction::Down, leaving: Direction::Right },
                    ),
                    "▸",
                ],
                Some(last) if last == (edge_style.stroke, style) => [""; 2],
                _ => [horizontal(edge_style.stroke), "▸"],
            };
            let room = zone.width.saturating_sub(
                used + arrow.concat().width()
                    + if is_last_row && stubs.len() > 1 { STUB_REST } else { 0 },
            );
            // What the edge pays gives way to a move's or a switch's name.
            let text =
                Some(stub_text(document, map.scale, edge)).filter(|text| text.width() <= room);
            let name = || {
                Some(map.scale.name(document, edge.to))
                    .filter(|name| name.width() <= room && used + STUB_ARROW <= zone.width)
            };
            let Some(text) = text.filter(|_| used + STUB_ARROW <= zone.width + 1).or_else(name)
            else {
                if is_last_row {
                    let rest = Some(format!("+{}", stubs.len()))
                        .filter(|rest| used + rest.len() <= zone.width);
                    window.put(
                        canvas,
                        cell,
                        &Span::styled(rest.unwrap_or("+".into()), theme::MUTED).into(),
                        Some(from),
                    );
                }
                break;
            };
            let stub = Line::from(Span::styled(arrow.concat() + &text, style));
            window.put(canvas, cell, &stub, Some(edge.to));
            used = used + stub.width() + 1;
            last_style = Some((edge_style.stroke, style));
            stubs.next();
        }
    }
}

/// A line that lists the selected vertex's edges, since some may lead out of view.
pub fn selected_edges_line(highlighting: &Highlighting, width: usize) -> Line<'static> {
    let document = highlighting.session.document();
    let from = highlighting.selected;
    let name = Span::styled(format!("{} ", document.name(from)), theme::STRONG);
    let edges = highlighting.edges(from).into_iter().map(|(edge, edge_style)| {
        let payoff = Some(document.edge_label(edge)).filter(|payoff| !payoff.is_empty());
        let payoff = payoff.map(|payoff| format!("({payoff})")).unwrap_or_default();
        Span::styled(
            format!("{}▸{}{payoff}", horizontal(edge_style.stroke), document.name(edge.to)),
            style(edge_style, highlighting.is_highlighted(edge)),
        )
    });
    let mut line =
        listed(edges, document.game.successors(from).len(), width.saturating_sub(name.width()));
    line.spans.insert(0, name);
    line
}
