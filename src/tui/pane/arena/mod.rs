//! The game as a drawing: a window on a map of all of it, or of the selected vertex's surroundings.

mod cell;
mod edges;
mod legend;
mod map;
mod picture;
mod router;
mod scale;
mod side_by_side;
mod vertex;
mod window;

use std::sync::Arc;

use cell::Size;
use itertools::Itertools;
use map::Map;
use picture::Picture;
use ratatui::{layout::Rect, text::Line};
use scale::{Scale, ScaleInputs, VertexSize};
pub use side_by_side::Arenas;
use unicode_width::UnicodeWidthStr;
use window::Window;

use super::{Moment, Pane, Room, cells};
use crate::{
    game::Vertex,
    present::{Layers, Layout, Notation, part_label_text, words},
    text::grouped,
    tui::{
        action::Action,
        background::{ById, Derived, Workers},
        draw::{Canvas, below, inside, muted, slice, theme},
        overlay::Overlay,
        run_names::run_name,
        session::{Scene, Session},
        setting::{View, cycled},
    },
};

/// Up to this many edges, the picture is clear without a list of the selected vertex's edges.
const EDGES_WITHOUT_LIST: usize = 20;
/// A lower picture in the Overview has no legend.
const ROWS_WITH_LEGEND: u16 = 7;

/// All that a map depends on. The step is no part of it, so that stepping moves nothing.
#[derive(Clone, PartialEq)]
struct MapKey {
    notation: ById<Notation>,
    inputs: ScaleInputs,
    /// The vertex to lay out around, in a game too large to lay out whole.
    centre: Vertex,
}

/// The pane that draws the game as a graph, which the user can pan.
#[derive(Default)]
pub struct Arena {
    maps: Derived<MapKey, Arc<Map>>,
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
        self.ask_for(workers, Moment::shown(session, scene), None, room.area);
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        self.draw_run(canvas, Moment::shown(session, scene), None, area);
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let scale = self.map(session).map(|map| map.scale);
        let Size { width, height } = scale.map(|own| own.pitch).unwrap_or_default();
        let (right, down) = match action {
            Action::Pan(right, down) => {
                (right * 2 * width.cast_signed(), down * 2 * height.cast_signed())
            }
            Action::Drag(right, down) => (-right, -down),
            Action::ResizeVertices => {
                let size = scale.map(|own| self.size.unwrap_or(own.size));
                self.size = size.map(|size| cycled(&VertexSize::ALL, size, 1));
                return None;
            }
            _ => return Some(action),
        };
        self.window.corner = self.window.corner.moved(right, down);
        None
    }
}

impl Arena {
    /// The rows for the Overview's picture: no more than `ample` if it is whole in those, and else the
    /// fewest in which it is. It gets none if that takes more than `most`.
    pub fn bare_rows(session: &Session, width: u16, ample: u16, most: u16) -> u16 {
        let Some(layout) = session.document().layout.as_ref() else { return 0 };
        let rows = layout.rows as u16;
        let map = |height| map_area(Rect::new(0, 0, width, height), true);
        let is_whole = |&height: &u16| fits_whole(session, layout, map(height));
        (ample.min(6 * rows + 2).max(2 * rows + 1)..=most).find(is_whole).unwrap_or_default()
    }

    /// Asks for a map that has the selected vertex, and moves the window to it.
    pub fn ask_for(
        &mut self,
        workers: &Workers,
        moment: Moment,
        overlay: Option<&Overlay>,
        area: Rect,
    ) {
        let Moment { session, document, .. } = moment;
        let (notation, whole) = (Arc::clone(&document.notation), document.layout.clone());
        let selected = picture::selected(session, overlay);
        let subject = Some((ById::of(&notation), selected));
        if whole.is_none() && self.centred_for != subject && !self.holds_moves(moment, selected) {
            self.centre = selected;
        }
        self.centred_for = subject;
        let inner = map_area(area, is_bare(session, overlay, area));
        let room = Size { width: inner.width.into(), height: inner.height.into() };
        let layers = picture::layers(session, overlay);
        let inputs = ScaleInputs { room, size: self.size, layers };
        let (frame, centre) = (Arc::clone(moment.frame), self.centre);
        let key = MapKey { notation: ById::of(&notation), inputs, centre };
        self.maps.ask(workers, key, move |_| {
            let (scale, layout) = if let Some(layout) = whole {
                (Scale::fitting(&notation, &layout, inputs), layout)
            } else {
                let (scale, grid) = Scale::filling(&notation, inputs);
                (scale, Layout::around(&frame.snapshot, centre, grid).into())
            };
            Map::new(&notation, layout, scale).into()
        });
        let Some(map) = self.map(session).cloned() else { return };
        let low_bar = u16::from(map.bounds.width > room.width);
        self.window.area = Rect { height: inner.height.saturating_sub(low_bar), ..inner };
        let followed = Some((ById::of(&map), selected));
        if let Some(node) = map.nodes.get(&selected).filter(|_| self.followed != followed) {
            self.window.follow(node.rect.grown(map.scale.pitch.width / 2, 2));
        }
        self.followed = followed;
        self.window.confine(map.bounds);
    }

    /// The latest map of the open game. It stays on screen while the next is made.
    fn map(&self, session: &Session) -> Option<&Arc<Map>> {
        let (key, map) = self.maps.latest()?;
        (key.notation == ById::of(&session.document().notation)).then_some(map)
    }

    pub fn draw_run(
        &self,
        canvas: &mut Canvas,
        moment: Moment,
        overlay: Option<&Overlay>,
        area: Rect,
    ) {
        let is_bare = is_bare(moment.session, overlay, area);
        let Some(map) = self.map(moment.session) else {
            let area = if is_bare { area } else { canvas.pane(area, cells::title("Arena"), "") };
            return canvas.put(area, muted("Laying out…"));
        };
        let picture = Picture::new(moment, overlay, map, self.window);
        let note = self.view_note(&picture);
        if !is_bare {
            let room_for_title = usize::from(area.width).saturating_sub(note.chars().count() + 7);
            canvas.pane(area, title(&picture, room_for_title), &note);
        }
        draw_map(canvas, &picture);
        let foot = below(area, usize::from(map_area(area, is_bare).bottom() - area.y));
        let foot = slice(foot, 1, usize::MAX);
        let width = usize::from(foot.width);
        // The list is for edges that the picture may not show.
        let shows_all = moment.game.edge_count() <= EDGES_WITHOUT_LIST && note.is_empty();
        let has_list = !shows_all && (moment.session.view() == View::Arena || overlay.is_some());
        let list = if has_list {
            edges::selected_edges_line(&picture, width / 2)
        } else {
            Line::default()
        };
        canvas.put_right(foot, legend::line(&picture, width.saturating_sub(list.width() + 4)));
        canvas.put(slice(foot, 0, list.width()), list);
    }

    /// Whether the present map has the vertex and its moves' targets, so that it can stay.
    fn holds_moves(&self, moment: Moment, vertex: Vertex) -> bool {
        let moves = moment.snapshot.evaluations().iter().map(|own| own.successor(vertex));
        let map = self.map(moment.session).filter(|map| map.layout.centre == Some(self.centre));
        map.is_some_and(|map| moves.chain([vertex]).all(|vertex| map.nodes.contains_key(&vertex)))
    }

    /// The note on the pane's border that says how many vertices are in view.
    fn view_note(&self, Picture { moment, map, overlay, .. }: &Picture) -> String {
        let seen = map.nodes.values().filter(|node| self.window.shows(node.rect)).count();
        let all = grouped(moment.game.vertex_count());
        match map.layout.centre {
            _ if self.maps.pending().is_some() => "laying out…".to_owned(),
            Some(_) if overlay.is_some() => format!("{seen} of {all} vertices"),
            Some(_) => format!("{seen} of {all} vertices · Enter moves on"),
            None if seen == map.nodes.len() => String::new(),
            None => format!("{seen} of {all} in view · < > ^ v pan"),
        }
    }
}

fn draw_map(canvas: &mut Canvas, picture: &Picture) {
    let Picture { moment, map, window, layers, .. } = *picture;
    // No edge is drawn whole across more slots.
    let reach = window.rect().grown(5 * map.scale.pitch.width, 5 * map.scale.pitch.height);
    let nodes = map.nodes.iter().filter(|(_, node)| reach.contains(node.rect.corner)).collect_vec();
    edges::draw_routes(canvas, picture, &nodes);
    for (&vertex, node) in nodes {
        edges::draw_stubs(canvas, picture, vertex, node);
        vertex::draw(canvas, picture, vertex, node.rect);
    }
    let labels = map.part_labels().zip(&map.layout.part_labels);
    for (rect, (_, label)) in labels.filter(|(rect, _)| !rect.is_empty()) {
        let text = part_label_text(moment.snapshot, label, layers);
        window.put(canvas, rect.corner, &[text.into()], None);
    }
    window.draw_bars(canvas, map.bounds);
}

/// Whether all of the layout can be drawn in the area of a map.
fn fits_whole(session: &Session, layout: &Layout, area: Rect) -> bool {
    let room = Size { width: area.width.into(), height: area.height.into() };
    let inputs = ScaleInputs { room, size: None, layers: session.layers() };
    Scale::whole(session.document(), layout, inputs).is_some()
}

/// Whether this is the picture on top of the Overview, which has no rule.
fn is_bare(session: &Session, overlay: Option<&Overlay>, area: Rect) -> bool {
    session.view() == View::Overview && overlay.is_none() && area.x == 0
}

/// The map's part of the pane. The last column is for a scroll bar, and the last row for the legend.
fn map_area(area: Rect, is_bare: bool) -> Rect {
    let inner = if is_bare { area } else { inside(area) };
    let legend = u16::from(!is_bare || area.height >= ROWS_WITH_LEGEND);
    let (width, height) = (inner.width.saturating_sub(1), inner.height.saturating_sub(legend));
    Rect { width, height, ..inner }
}

/// The pane's title. It ends by naming the highlighted play, for which the legend seldom has room.
fn title(picture: &Picture, width: usize) -> Line<'static> {
    let Moment { session, document, run, frame, .. } = picture.moment;
    let part = picture.map.layout.centre.map(|centre| format!(" around {}", document.name(centre)));
    let is_subgame = picture.layers == Layers::SUBGAME;
    let whole = if is_subgame { "The subgame of σ, τ, σᶜ and τᶜ" } else { "Arena" };
    let topic = format!("{whole}{}", part.unwrap_or_default());
    if picture.overlay.is_some() {
        return cells::title([topic].into_iter().chain(document.discount()).join(" · ")).into();
    }
    if session.view() == View::Compare {
        return Line::styled(run_name(session, run), theme::STRONG);
    }
    let mut title = Line::from(cells::title(topic));
    if !picture.play.is_empty() {
        let from = format!("the play from {}", document.name(session.selected()));
        let under = format!("{from} {}", words::under_at(frame, picture.evaluation.player()));
        let play = [under, from].into_iter().find(|form| title.width() + form.width() + 6 <= width);
        title.push_span(format!(", with {}", play.as_deref().unwrap_or("a play")));
    }
    title
}
