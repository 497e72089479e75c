//! Draws edges: whole where the map has a route, and else as a stub that names the target.

use itertools::Itertools;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{
    cell::Direction::{self, Down, Left, Right, Up},
    map::MapVertex,
    picture::Picture,
    scale::{STUB_ARROW, STUB_REST},
};
use crate::{
    game::Vertex,
    present::Stroke,
    tui::draw::{Canvas, muted, text::listed, theme},
};

/// The line or corner character for a cell that an edge enters and leaves in these directions.
fn glyph(stroke: Stroke, entering: Direction, leaving: Direction) -> &'static str {
    let [horizontal, vertical, top_left, top_right, bottom_right, bottom_left] = match stroke {
        Stroke::Switch => ["═", "║", "╔", "╗", "╝", "╚"],
        Stroke::Played => ["━", "┃", "┏", "┓", "┛", "┗"],
        Stroke::Counter => ["╌", "╎", "╭", "╮", "╯", "╰"],
        Stroke::Profitable => ["─", "│", "┌", "┐", "┘", "└"],
        Stroke::Plain => ["┈", "┊", "╭", "╮", "╯", "╰"],
    };
    match (entering, leaving) {
        (Up, Right) | (Left, Down) => top_left,
        (Right, Down) | (Up, Left) => top_right,
        (Down, Left) | (Right, Up) => bottom_right,
        (Left, Up) | (Down, Right) => bottom_left,
        (Right | Left, _) => horizontal,
        (Up | Down, _) => vertical,
    }
}

fn arrowhead(direction: Direction) -> &'static str {
    match direction {
        Right => "▸",
        Down => "▾",
        Left => "◂",
        Up => "▴",
    }
}

/// Draws those edges of `nodes` that have a route to their target.
pub fn draw_routes(canvas: &mut Canvas, picture: &Picture, nodes: &[(&Vertex, &MapVertex)]) {
    let Picture { moment, map, window, .. } = picture;
    let routes = nodes.iter().flat_map(|(_, node)| &node.routes);
    let routes = routes.filter_map(|route| Some((route, picture.stroke(route.edge)?)));
    // Where two cross, the more important lies on top.
    for (route, stroke) in routes.sorted_by_key(|&(_, stroke)| stroke).rev() {
        let style = picture.style(route.edge, stroke);
        let Some((head, line)) = route.pieces.split_last() else { continue };
        for piece in line {
            window.put_glyph(
                canvas,
                piece.cell,
                glyph(stroke, piece.entering, piece.leaving),
                style,
            );
        }
        window.put_glyph(canvas, head.cell, arrowhead(head.leaving), style);
        let tag = Span::styled(map.scale.tag(moment.document, route.edge), style);
        window.put(canvas, route.tag.corner, &[tag], None);
    }
}

/// Draws a vertex's edges that have no route, as short arrows with their targets' names.
/// Stubs of one kind share an arrow. Those that find no room are counted.
pub fn draw_stubs(canvas: &mut Canvas, picture: &Picture, from: Vertex, node: &MapVertex) {
    let (document, scale, zone) = (picture.moment.document, picture.map.scale, node.stubs);
    let mut stubs = picture.edges(from);
    stubs.retain(|&(edge, _)| node.routes.iter().all(|route| route.edge != edge));
    let mut stubs = stubs.into_iter().peekable();
    for row in 0..zone.height {
        let is_last_row = row + 1 == zone.height;
        let (mut used, mut last_look) = (0, None);
        while let Some(&(edge, stroke)) = stubs.peek() {
            let (cell, style) = (zone.corner.beyond(used, row), picture.style(edge, stroke));
            let arrow = match last_look {
                None if row == 0 => format!("{}▸", glyph(stroke, Down, Right)),
                Some(look) if look == (stroke, style) => String::new(),
                _ => format!("{}▸", glyph(stroke, Right, Right)),
            };
            let kept = if is_last_row && stubs.len() > 1 { STUB_REST } else { 0 };
            let room = zone.width.saturating_sub(used + arrow.width() + kept);
            // What the edge pays gives way to a move's or a switch's name.
            let (whole, name) = (scale.stub_text(document, edge), scale.name(document, edge.to));
            let text = if whole.width() <= room && used + STUB_ARROW <= zone.width + 1 {
                whole
            } else if name.width() <= room && used + STUB_ARROW <= zone.width {
                name
            } else {
                if is_last_row {
                    let rest = format!("+{}", stubs.len());
                    let rest = if used + rest.len() <= zone.width { &rest } else { "+" };
                    picture.window.put(canvas, cell, &[muted(rest)], Some(from));
                }
                break;
            };
            let stub = Span::styled(arrow + &text, style);
            used += stub.width() + 1;
            picture.window.put(canvas, cell, &[stub], Some(edge.to));
            last_look = Some((stroke, style));
            stubs.next();
        }
    }
}

/// A line that lists the selected vertex's edges, since some may lead out of view.
pub fn selected_edges_line(picture: &Picture, width: usize) -> Line<'static> {
    let (document, from) = (picture.moment.document, picture.selected);
    let name = Span::styled(format!("{} ", document.name(from)), theme::STRONG);
    let edges = picture.edges(from).into_iter().map(|(edge, stroke)| {
        let label = document.edge_label(edge);
        let label = if label.is_empty() { label } else { format!("({label})") };
        let text = format!("{}▸{}{label}", glyph(stroke, Right, Right), document.name(edge.to));
        Span::styled(text, picture.style(edge, stroke))
    });
    let (count, room) = (document.game.successors(from).len(), width.saturating_sub(name.width()));
    [name].into_iter().chain(listed(edges, count, room)).collect()
}
