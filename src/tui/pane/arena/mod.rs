//! The game as a drawing: a window on a map of all of it, or of the selected vertex's surroundings.

mod cell;
mod edges;
mod highlighting;
mod legend;
mod map;
mod request;
mod router;
mod scale;
mod side_by_side;
mod stroke;
mod vertex;
mod window;

use std::sync::Arc;

use cell::Size;
use highlighting::Highlighting;
use itertools::Itertools;
use map::Map;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use request::MapRequest;
use scale::{Scale, ScaleInputs, VertexSize};
pub use side_by_side::Arenas;
use unicode_width::UnicodeWidthStr;
use window::Window;

use super::{
    cells,
    contract::{Pane, Room},
};
use crate::{
    game::Vertex,
    history::Frame,
    present::{Layers, Notation, part_label_text, words},
    text::grouped,
    tui::{
        action::Action,
        background::{ById, Derived, Workers},
        draw::{Canvas, below, inside, slice, theme},
        overlay::Overlay,
        run_names::run_name,
        session::{Scene, Session},
        setting::{View, cycled},
    },
};

/// Up to this many edges, the picture is list enough of them.
const EDGES_WITHOUT_LIST: usize = 20;
/// A lower picture in the Overview has no legend.
const ROWS_WITH_LEGEND: u16 = 7;

/// The pane that draws the game as a graph, which the user can pan.
#[derive(Default)]
pub struct Arena {
    maps: Derived<MapRequest, Arc<Map>>,
    window: Window,
    /// The size, if the user has chosen one.
    size: Option<VertexSize>,
    centre: Vertex,
    /// The selected vertex for which the centre was chosen, and the one that the window went to.
    centred_for: Option<(ById<Notation>, Vertex)>,
    followed: Option<(ById<Map>, Vertex)>,
}

impl Pane for Arena {
    fn ask(&mut self, workers: &Workers, session: &Session, scene: &Scene, room: Room) {
        self.ask_for(workers, session, &scene.frames[session.shown()], None, room);
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        self.draw_run(canvas, session, scene, session.shown(), None, area);
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let scale = self.map(session).map(|map| map.scale);
        let Size { width, height } = scale.map(|own| own.pitch).unwrap_or_default();
        match action {
            Action::Pan(right, down) => {
                self.pan(right * 2 * width.cast_signed(), down * 2 * height.cast_signed());
            }
            Action::Drag(right, down) => self.pan(-right, -down),
            Action::ResizeVertices => {
                self.size =
                    scale.map(|own| cycled(&VertexSize::ALL, self.size.unwrap_or(own.size), 1));
            }
            _ => return Some(action),
        }
        None
    }
}

impl Arena {
    /// The rows for the Overview's picture: no more than `ample` if it is whole in those, and else the
    /// fewest in which it is. It gets none if that takes more than `most`.
    pub fn bare_rows(session: &Session, width: u16, ample: u16, most: u16) -> u16 {
        let Some(layout) = session.document().layout.as_ref() else { return 0 };
        let rows = layout.rows as u16;
        let is_whole = |&height: &u16| {
            let map = map_area(Rect::new(0, 0, width, height), true);
            let room = Size { width: map.width.into(), height: map.height.into() };
            let inputs = ScaleInputs {
                notation: session.document(),
                room,
                size: None,
                layers: session.layers(),
            };
            Scale::whole(layout, &inputs).is_some()
        };
        (ample.min(6 * rows + 2).max(2 * rows + 1)..=most).find(is_whole).unwrap_or_default()
    }

    /// Asks for a map that has the selected vertex, and moves the window to it.
    pub fn ask_for(
        &mut self,
        workers: &Workers,
        session: &Session,
        frame: &Arc<Frame>,
        overlay: Option<&Overlay>,
        Room { area, .. }: Room,
    ) {
        let (notation, whole) =
            (Arc::clone(&session.document().notation), session.document().layout.clone());
        let selected = highlighting::selected(session, overlay);
        let subject = Some((ById::of(&notation), selected));
        if whole.is_none()
            && self.centred_for != subject
            && !self.holds_moves(session, frame, selected)
        {
            self.centre = selected;
        }
        self.centred_for = subject;
        let inner = map_area(area, is_bare(session, overlay, area));
        let Rect { width, height, .. } = inner;
        let request = MapRequest {
            notation: ById::of(&notation),
            room: Size { width: width.into(), height: height.into() },
            size: self.size,
            layers: highlighting::layers(session, overlay),
            centre: self.centre,
        };
        let frame = Arc::clone(frame);
        self.maps
            .ask(workers, request.clone(), move |_| request.map(&notation, whole, &frame).into());
        let Some(map) = self.map(session).cloned() else { return };
        let has_low_bar = map.bounds.width > width.into();
        self.window.area =
            Rect { width, height: height.saturating_sub(has_low_bar.into()), ..inner };
        let followed = Some((ById::of(&map), selected));
        if let Some(node) = map.nodes.get(&selected).filter(|_| self.followed != followed) {
            self.window.follow(node.rect.grown(map.scale.pitch.width / 2, 2));
        }
        self.followed = followed;
        self.window.confine(map.bounds);
    }

    /// The latest map of the open game. It stays on screen while the next is made.
    fn map(&self, session: &Session) -> Option<&Arc<Map>> {
        let (request, map) = self.maps.latest()?;
        (request.notation == ById::of(&session.document().notation)).then_some(map)
    }

    pub fn draw_run(
        &self,
        canvas: &mut Canvas,
        session: &Session,
        scene: &Scene,
        run: usize,
        overlay: Option<&Overlay>,
        area: Rect,
    ) {
        let Some(map) = self.map(session) else {
            let area = if is_bare(session, overlay, area) {
                area
            } else {
                canvas.pane(area, cells::title("Arena"), "")
            };
            return canvas.put(area, Span::styled("Laying out…", theme::MUTED));
        };
        let is_bare = is_bare(session, overlay, area);
        let highlighting = Highlighting::new(session, &scene.frames[run], overlay);
        let note = self.view_note(&highlighting, map);
        if !is_bare {
            let room_for_title = usize::from(area.width).saturating_sub(note.chars().count() + 7);
            canvas.pane(area, title(&highlighting, run, map, room_for_title), &note);
        }
        self.draw_map(canvas, map, &highlighting);
        let foot = slice(
            below(area, usize::from(map_area(area, is_bare).bottom() - area.y)),
            1,
            usize::MAX,
        );
        // The list is for edges that the picture may not show.
        let edges = if session.view() != View::Arena && overlay.is_none()
            || (session.document().game.edge_count() <= EDGES_WITHOUT_LIST && note.is_empty())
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
    fn holds_moves(&self, session: &Session, frame: &Frame, vertex: Vertex) -> bool {
        let moves = frame.snapshot.evaluations().iter().map(|own| own.successor(vertex));
        let map = self.map(session).filter(|map| map.layout.centre == Some(self.centre));
        map.is_some_and(|map| moves.chain([vertex]).all(|vertex| map.nodes.contains_key(&vertex)))
    }

    /// The note on the pane's border that says how many vertices are in view.
    fn view_note(&self, highlighting: &Highlighting, map: &Map) -> String {
        let seen = map.nodes.values().filter(|node| self.window.shows(node.rect)).count();
        let all = grouped(highlighting.session.document().game.vertex_count());
        match map.layout.centre {
            _ if self.maps.pending().is_some() => "laying out…".to_owned(),
            Some(_) if highlighting.overlay.is_some() => format!("{seen} of {all} vertices"),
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
                theme::PLAIN,
            );
            window.put(canvas, rect.corner, &text.into(), None);
        }
        window.draw_bars(canvas, map.bounds);
    }
}

/// Whether this is the picture on top of the Overview, which has no rule.
fn is_bare(session: &Session, overlay: Option<&Overlay>, area: Rect) -> bool {
    session.view() == View::Overview && overlay.is_none() && area.x == 0
}

/// The map's part of the pane. The last column is for a scroll bar, and the last row for the legend.
fn map_area(area: Rect, is_bare: bool) -> Rect {
    let inner = if is_bare { area } else { inside(area) };
    let legend = u16::from(!is_bare || area.height >= ROWS_WITH_LEGEND);
    Rect {
        width: inner.width.saturating_sub(1),
        height: inner.height.saturating_sub(legend),
        ..inner
    }
}

/// The pane's title. It ends by naming the highlighted play, for which the legend seldom has room.
fn title(highlighting: &Highlighting, run: usize, map: &Map, width: usize) -> Line<'static> {
    let session = highlighting.session;
    let part =
        map.layout.centre.map(|centre| format!(" around {}", session.document().name(centre)));
    let is_subgame = highlighting.layers == Layers::SUBGAME;
    let whole = if is_subgame { "The subgame of σ, τ, σᶜ and τᶜ" } else { "Arena" };
    let topic = format!("{whole}{}", part.unwrap_or_default());
    if highlighting.overlay.is_some() {
        return cells::title([topic].into_iter().chain(session.document().discount()).join(" · "))
            .into();
    }
    if session.view() == View::Compare {
        return Line::styled(run_name(session, run), theme::STRONG);
    }
    let mut title = Line::from(cells::title(topic));
    if !highlighting.play.is_empty() {
        let from = format!("the play from {}", session.document().name(session.selected()));
        let forms = [
            format!(
                "{from} {}",
                words::under_at(highlighting.frame, highlighting.evaluation.player())
            ),
            from,
        ];
        let fitting = forms.into_iter().find(|form| title.width() + form.width() + 6 <= width);
        let play = fitting.unwrap_or_else(|| "a play".to_owned());
        title.push_span(format!(", with {play}"));
    }
    title
}
