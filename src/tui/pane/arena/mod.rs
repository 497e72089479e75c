//! The game as a drawing: a window on a map of all of it, or of the selected vertex's surroundings.

mod cell;
mod edges;
mod highlighting;
mod legend;
mod map;
mod map_loader;
mod router;
mod scale;
mod side_by_side;
mod stroke;
mod vertex;
mod window;

use cell::Size;
use highlighting::Highlighting;
use itertools::Itertools;
use map::Map;
use map_loader::{MapLoader, MapRequest};
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use scale::VertexSize;
pub use side_by_side::Arenas;
use unicode_width::UnicodeWidthStr;
use window::Window;

use super::{cells, contract::Pane};
use crate::{
    game::Vertex,
    history::Frame,
    present::{Layers, part_label_text, words},
    text::grouped,
    tui::{
        action::{Action, View, cycled},
        draw::{Canvas, row_of, slice, theme},
        session::{Scene, Session},
    },
};

/// Up to this many edges, the picture is list enough of them.
const EDGES_WITHOUT_LIST: usize = 20;

/// The pane that draws the game as a graph, which the user can pan.
#[derive(Default)]
pub struct Arena {
    map_loader: MapLoader,
    window: Window,
    /// The size, if the user has chosen one.
    size: Option<VertexSize>,
    centre: Option<Vertex>,
    /// The vertex that the window went to last.
    followed: Option<Vertex>,
}

impl Pane for Arena {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        self.draw_run(canvas, session, scene, session.runs.shown, area);
    }

    fn act(&mut self, action: Action, _: &mut Session) -> bool {
        let Size { width, height } =
            self.map_loader.map.as_ref().map_or(Size::default(), |map| map.scale.pitch);
        match action {
            Action::Pan(right, down) => {
                self.pan(right * 2 * width.cast_signed(), down * 2 * height.cast_signed());
            }
            Action::Drag(right, down) => self.pan(-right, -down),
            Action::ResizeVertices => {
                self.size =
                    self.map_loader.map.as_ref().map(|map| {
                        cycled(&VertexSize::ALL, self.size.unwrap_or(map.scale.size), 1)
                    });
            }
            _ => return false,
        }
        true
    }

    fn keep_after_edit(&mut self) -> bool {
        self.map_loader = MapLoader::default();
        self.centre = None;
        self.followed = None;
        true
    }

    #[cfg(test)]
    fn is_busy(&self) -> bool {
        self.map_loader.is_busy()
    }
}

impl Arena {
    fn draw_run(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        scene: &Scene,
        run: usize,
        area: Rect,
    ) {
        let frame = &scene.frames[run];
        let inner = canvas.inside(area);
        // The last column and row are for scroll bars, and below them stands the legend.
        let room = Rect {
            width: inner.width.saturating_sub(1),
            height: inner.height.saturating_sub(1),
            ..inner
        };
        let is_new_selection =
            self.followed.replace(session.selected()) != Some(session.selected());
        if is_new_selection
            && session.document.layout.is_none()
            && !self.holds_moves(frame, session.selected())
        {
            self.centre = Some(session.selected());
        }
        let request = MapRequest {
            room: Size { width: room.width.into(), height: room.height.into() },
            size: self.size,
            layers: session.layers(),
            centre: self.centre,
        };
        let is_new_map = self.map_loader.update(session, frame, request);
        let Some(map) = &self.map_loader.map else {
            let area = canvas.pane(area, "Arena", "");
            return canvas.put(area, Span::styled("Laying out…", theme::MUTED));
        };
        let has_low_bar = map.bounds.width > room.width.into();
        self.window.area = Rect { height: room.height.saturating_sub(has_low_bar.into()), ..room };
        if let Some(node) =
            map.nodes.get(&session.selected()).filter(|_| is_new_selection || is_new_map)
        {
            self.window.follow(node.rect.grown(map.scale.pitch.width / 2, 2));
        }
        self.window.confine(map.bounds);

        let highlighting = Highlighting::new(session, frame);
        let note = self.view_note(session, map);
        let room_for_title = usize::from(area.width).saturating_sub(note.chars().count() + 7);
        canvas.pane(area, title(&highlighting, run, map, room_for_title), &note);
        self.draw_map(canvas, map, &highlighting);
        let foot = row_of(inner, room.height.into());
        // Where the whole game is in view, a picture with few marks has no need of a second list of edges.
        let edges = if (highlighting.overlay.is_some() || !session.layers().contains(Layers::MOVES))
            && session.document.game.edge_count() <= EDGES_WITHOUT_LIST
            && note.is_empty()
        {
            Line::default()
        } else {
            edges::selected_edges_line(&highlighting, usize::from(foot.width) / 2)
        };
        canvas.put_right(
            foot,
            legend::line(&highlighting, usize::from(foot.width).saturating_sub(edges.width() + 4)),
        );
        canvas.put(slice(foot, 0, edges.width()), edges);
    }

    fn pan(&mut self, right: isize, down: isize) {
        self.window.corner = self.window.corner.moved(right, down);
    }

    /// Whether the present map has the vertex and its moves' targets, so that it can stay.
    fn holds_moves(&self, frame: &Frame, vertex: Vertex) -> bool {
        let moves = frame.snapshot.evaluations().iter().map(|own| own.successor(vertex));
        let map = self.map_loader.map.as_ref().filter(|map| map.layout.centre == self.centre);
        map.is_some_and(|map| moves.chain([vertex]).all(|vertex| map.nodes.contains_key(&vertex)))
    }

    /// The note on the pane's border that says how many vertices are in view.
    fn view_note(&self, session: &Session, map: &Map) -> String {
        let seen = map.nodes.values().filter(|node| self.window.shows(node.rect)).count();
        let all = grouped(session.document.game.vertex_count());
        match map.layout.centre {
            _ if self.map_loader.is_busy() => "laying out…".to_owned(),
            Some(_) if session.overlay.is_some() => format!("{seen} of {all} vertices"),
            Some(_) => format!("{seen} of {all} vertices · Enter moves on"),
            None if seen == map.nodes.len() => String::new(),
            None => format!("{seen} of {all} in view · < > ^ v pan"),
        }
    }

    fn draw_map(&self, canvas: &mut Canvas, map: &Map, highlighting: &Highlighting) {
        // No edge is drawn whole across more slots.
        let window = self.window;
        let reach = self.window.rect().grown(5 * map.scale.pitch.width, 5 * map.scale.pitch.height);
        let nodes = map.nodes.iter().map(|(&vertex, node)| (vertex, node));
        let nodes = nodes.filter(|(_, node)| reach.contains(node.rect.corner)).collect_vec();
        edges::draw_routes(canvas, window, map, highlighting, &nodes);
        for &node in &nodes {
            edges::draw_stubs(canvas, window, map, highlighting, node);
            vertex::draw(canvas, window, map.scale, highlighting, node);
        }
        for (rect, (_, part_label)) in
            map.part_labels().zip(&map.layout.part_labels).filter(|(rect, _)| !rect.is_empty())
        {
            let text = Span::styled(
                part_label_text(&highlighting.frame.snapshot, part_label, highlighting.layers),
                theme::STRONG.italic(),
            );
            window.put(canvas, rect.corner, &text.into(), None);
        }
        window.draw_bars(canvas, map.bounds);
    }
}

/// The pane's title. It ends by naming the highlighted play, for which the legend seldom has room.
fn title(highlighting: &Highlighting, run: usize, map: &Map, width: usize) -> Line<'static> {
    let session = highlighting.session;
    let part = map.layout.centre.map(|centre| format!(" around {}", session.document.name(centre)));
    let is_subgame = highlighting.layers == Layers::SUBGAME;
    let whole = if is_subgame { "The subgame of σ, τ, σᶜ and τᶜ" } else { "Arena" };
    let topic = format!("{whole}{}", part.unwrap_or_default());
    if highlighting.overlay.is_some() {
        return [topic].into_iter().chain(session.document.discount()).join(" · ").into();
    }
    if session.view == View::Compare {
        return Line::styled(cells::run_name(session, run), theme::STRONG);
    }
    let mut title = cells::pane_title(session, &topic);
    if !highlighting.play.is_empty() {
        let from = format!("the play from {}", session.document.name(session.selected()));
        let forms = [
            format!(
                "{from} {}",
                words::under_at(highlighting.frame, highlighting.evaluation.player())
            ),
            from,
        ];
        let fitting = forms.into_iter().find(|form| title.width() + form.width() + 6 <= width);
        let play = fitting.unwrap_or_else(|| "play".to_owned());
        title.extend([" · ".into(), Span::styled(format!("━▸ {play}"), theme::HIGHLIGHT)]);
    }
    title
}
