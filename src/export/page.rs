//! A step, an excerpt or the bare game on a figure: all that a writer has to put down.

use std::sync::Arc;

use itertools::Itertools;
use pathfinding::prelude::bfs_reach;
use unicode_width::UnicodeWidthStr;

use super::{
    figure::{Figure, FigureVertex, LETTER_WIDTH, Stub, beside},
    geometry::{Curve, Vector},
};
use crate::{
    game::{Edge, Game, PerVertex, Player, Vertex},
    present::{
        EdgeStyle, Excerpt, Layers, Layout, MOST_DRAWN, Notation, Stroke, counter, part_label_text,
        strategy, verdict,
    },
    solver::{
        Outcome, ShownStep,
        evaluation::{Evaluation, ValueSummary},
    },
    text::{clipped, counted, decimal, grouped, size_of_game},
};

const LONGEST_NAME: usize = 24;
/// The columns and rows of the grid for a game that is too large to draw whole.
const SURROUNDINGS: (usize, usize) = (8, 6);
pub const LINE_HEIGHT: f64 = 13.0;
const CAPTION_LETTERS: usize = 105;

/// Which vertices of a large game a format writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    AllVertices,
    DrawnVertices,
}

/// What all pages of an export share: the notation, the title and the figure.
pub struct Slides {
    pub notation: Arc<Notation>,
    /// Names the game and the run.
    pub title: String,
    pub figure: Figure,
    pub layers: Layers,
    has_valuations: bool,
    value_width: usize,
}

/// An edge as it is drawn on one page: its curve, its style and its text.
pub struct Arrow {
    pub edge: Edge,
    pub edge_style: EdgeStyle,
    pub curve: Curve,
    /// The text on the edge or at a stub's end, and the position of its middle.
    pub words: Option<(String, Vector)>,
    pub is_stub: bool,
    /// Whether the edge shares an earlier arrow's stub, and so is not drawn itself.
    pub shares_stub: bool,
}

/// A step, an excerpt or the bare game on the export's figure, ready to be written as SVG, DOT or TikZ.
pub struct Page<'a> {
    pub slides: &'a Slides,
    content: Content<'a>,
}

/// What a page shows.
enum Content<'a> {
    /// A step of a run, with the short forms of its valuations if they are written.
    Step(&'a ShownStep, Vec<PerVertex<ValueSummary>>),
    Excerpt(&'a Excerpt),
    /// The game with no strategy or winner.
    Game,
}

impl Slides {
    /// Lays out the game, with vertices large enough for their text.
    /// A large game is drawn around `centre`, or else a specification's start or the first switch of `first`.
    pub fn new(
        notation: Arc<Notation>,
        title: String,
        first: &ShownStep,
        centre: Option<Vertex>,
        has_valuations: bool,
    ) -> Self {
        let game = &notation.game;
        let centre = centre.or(game.is_specification().then(|| game.start()));
        let centre = centre.or(first.switches().first().map(|edge| edge.from)).unwrap_or_default();
        let layout =
            Layout::whole(game).unwrap_or_else(|| Layout::around(first, centre, SURROUNDINGS));
        Self::on(layout, notation, title, has_valuations)
    }

    /// Lays out an excerpt, which has its title in its own caption.
    pub fn of_excerpt(excerpt: &Excerpt) -> Self {
        Self::on(excerpt.layout(), Arc::clone(&excerpt.notation), String::new(), false)
    }

    /// Lays out the bare game. Of a large one that is what `centre`, or else its start, reaches first.
    pub fn of_game(notation: Arc<Notation>, centre: Option<Vertex>) -> Self {
        let game = &notation.game;
        let layout = Layout::whole(game).unwrap_or_else(|| {
            let successors = |&vertex: &Vertex| game.successors(vertex).iter().copied();
            let reached = bfs_reach(centre.unwrap_or(game.start()), successors);
            Layout::part(game, &reached.take(MOST_DRAWN).collect_vec())
        });
        Self::on(layout, notation, String::new(), false)
    }

    /// Scales `layout` so that the vertices are large enough for their text.
    fn on(layout: Layout, notation: Arc<Notation>, title: String, has_valuations: bool) -> Self {
        let game = &notation.game;
        let widest = |text: &dyn Fn(Vertex) -> String| {
            layout.slots.keys().map(|&vertex| text(vertex).width()).max().unwrap_or_default()
        };
        let members = (game.vertex_count() / 3).clamp(1, 3) * (notation.member_width + 1);
        let value_width = if game.objective().is_parity() {
            (notation.member_width + 9 + members).min(34)
        } else {
            10
        };
        // A payoff game's answer is its values, so there is always room for one.
        let lines = if has_valuations { 2 } else { u8::from(!game.objective().is_parity()) };
        let letters = widest(&|vertex| notation.numbered(vertex, LONGEST_NAME)) as f64;
        let letters =
            if lines > 0 { letters.max(0.85 * value_width as f64 + 2.0) } else { letters };
        let half_width = (LETTER_WIDTH * letters / 2.0 + 7.0).max(21.0);
        let radius = Vector::new(half_width, half_width.min(23.0) + 4.0 * f64::from(lines));
        let name_width = widest(&|vertex| notation.name_within(vertex, LONGEST_NAME));
        let figure = Figure::new(&notation, layout, radius, name_width);
        Self { notation, title, figure, layers: Layers::all(), has_valuations, value_width }
    }

    /// The page that shows `snapshot`.
    pub fn page<'a>(&'a self, snapshot: &'a ShownStep) -> Page<'a> {
        let evaluations = snapshot.evaluations().iter().filter(|_| self.has_valuations);
        let value_summaries = evaluations.map(Evaluation::value_summaries).collect();
        Page { slides: self, content: Content::Step(snapshot, value_summaries) }
    }

    /// The page that shows `excerpt`.
    pub fn excerpt_page<'a>(&'a self, excerpt: &'a Excerpt) -> Page<'a> {
        Page { slides: self, content: Content::Excerpt(excerpt) }
    }

    /// The page that shows the bare game.
    pub fn game_page(&self) -> Page<'_> {
        Page { slides: self, content: Content::Game }
    }

    /// The size of a page: the figure, and three lines of caption below it.
    pub fn size(&self) -> Vector {
        let caption = 0.85 * LETTER_WIDTH * CAPTION_LETTERS as f64;
        Vector::new(self.figure.size.x.max(caption), self.figure.size.y + 3.5 * LINE_HEIGHT)
    }
}

impl Page<'_> {
    pub fn game(&self) -> &Game {
        &self.slides.notation.game
    }

    /// All vertices, in the order in which a game file lists them: an excerpt's start comes first.
    pub fn vertices(&self) -> Vec<Vertex> {
        match self.content {
            Content::Step(..) | Content::Game => self.game().vertices().collect(),
            Content::Excerpt(excerpt) => excerpt.vertices.clone(),
        }
    }

    /// Who wins `vertex`, if the page shows it.
    pub fn winner(&self, vertex: Vertex) -> Option<Player> {
        match self.content {
            Content::Step(snapshot, _) => {
                snapshot.winner(vertex).filter(|_| self.slides.layers.contains(Layers::WINNERS))
            }
            Content::Excerpt(excerpt) => excerpt.winner,
            Content::Game => None,
        }
    }

    /// The lines of text inside a vertex: name and colour, and any valuations.
    pub fn lines(&self, vertex: Vertex) -> Vec<String> {
        let notation = &self.slides.notation;
        let mut lines = vec![notation.numbered(vertex, LONGEST_NAME)];
        let (snapshot, value_summaries) = match &self.content {
            Content::Step(snapshot, value_summaries) => (snapshot, value_summaries),
            Content::Excerpt(excerpt) => {
                let value = excerpt.values.get(vertex.index());
                lines.extend(value.map(|value| format!("value {}", decimal(value))));
                lines.extend((vertex == excerpt.vertices[0]).then(|| "start".to_owned()));
                return lines;
            }
            Content::Game => return lines,
        };
        let is_wanted = self.slides.has_valuations
            || (snapshot.is_answer && !notation.game.objective().is_parity());
        for (place, evaluation) in snapshot.evaluations().iter().enumerate().filter(|_| is_wanted) {
            let value_summary = value_summaries.get(place).and_then(|all| all.get(vertex.index()));
            let value = notation
                .value(&evaluation.quick_value(vertex, value_summary), self.slides.value_width);
            let whose = if snapshot.is_answer { "value" } else { strategy(evaluation.player()) };
            lines.push(format!("{whose} {value}"));
        }
        lines
    }

    pub fn edge_style(&self, edge: Edge) -> EdgeStyle {
        match self.content {
            Content::Step(snapshot, _) => {
                EdgeStyle::of(snapshot, edge, snapshot.role(edge), self.slides.layers)
            }
            Content::Excerpt(excerpt) => excerpt.edge_style(edge),
            Content::Game => EdgeStyle::unmarked(Stroke::Plain, self.game().owner(edge.from)),
        }
    }

    /// The marks written on an edge: σᶜ or τᶜ, `+` if it is profitable, and its payoff or signals.
    pub fn tags(&self, edge: Edge) -> String {
        let edge_style = self.edge_style(edge);
        let payoff = self.slides.notation.edge_label(edge);
        let payoff = (!payoff.is_empty()).then(|| format!("({payoff})"));
        let condition = match self.content {
            Content::Step(..) | Content::Game => None,
            Content::Excerpt(excerpt) => excerpt.conditions.get(&edge).map(String::as_str),
        };
        let tags = [
            condition,
            edge_style.is_counter.then_some(counter(edge_style.owner)),
            edge_style.is_profitable.then_some("+"),
            payoff.as_deref(),
        ];
        tags.into_iter().flatten().join(" ")
    }

    /// An arrow for each outgoing edge of the vertex that is drawn.
    pub fn arrows(&self, node: &FigureVertex) -> Vec<Arrow> {
        let arrow = |edge, curve, words, is_stub| Arrow {
            edge,
            edge_style: self.edge_style(edge),
            curve,
            words,
            is_stub,
            shares_stub: false,
        };
        let whole = node.whole.iter().map(|&(edge, curve)| {
            let tags = self.tags(edge);
            let middle = beside(curve, tags.width());
            arrow(edge, curve, (!tags.is_empty()).then_some((tags, middle)), false)
        });
        let mut arrows = whole.filter(|arrow| arrow.edge_style.is_drawn).collect_vec();

        let mut stubbed = node.stubbed.clone();
        if stubbed.len() > node.stubs.len() {
            stubbed.sort_by_cached_key(|&edge| self.edge_style(edge).stroke);
        }
        for (place, &Stub { curve, name_at }) in node.stubs.iter().enumerate() {
            let edges = if place + 1 == node.stubs.len() {
                &stubbed[place..]
            } else {
                &stubbed[place..=place]
            };
            let drawn = edges.iter().copied().filter(|&edge| self.edge_style(edge).is_drawn);
            let edges = &drawn.collect_vec()[..];
            let name = |edge: &Edge| self.slides.notation.name_within(edge.to, LONGEST_NAME);
            let words = match edges {
                [] => continue,
                [edge] => format!("{} {}", name(edge), self.tags(*edge)).trim_end().to_owned(),
                [a, b] => format!("{}, {}", name(a), name(b)),
                _ => format!("{}, {} more", name(&edges[0]), grouped(edges.len() - 1)),
            };
            arrows.push(arrow(edges[0], curve, Some((words, name_at)), true));
            let rest = edges[1..].iter().map(|&edge| arrow(edge, curve, None, true));
            arrows.extend(rest.map(|arrow| Arrow { shares_stub: true, ..arrow }));
        }
        arrows
    }

    /// The text and position of each part label.
    pub fn part_labels(&self) -> impl Iterator<Item = (String, Vector)> {
        let figure = &self.slides.figure;
        let part_labels = figure.layout.part_labels.iter();
        part_labels.filter_map(|(slot, part_label)| match self.content {
            Content::Step(snapshot, _) => Some((
                part_label_text(snapshot, part_label, self.slides.layers),
                figure.centre(*slot),
            )),
            Content::Excerpt(_) => None,
            Content::Game => Some((part_label.title.clone(), figure.centre(*slot))),
        })
    }

    /// The caption's three lines: what this is, what happens in it, and a legend.
    pub fn caption(&self, shown: Shown) -> [String; 3] {
        match self.content {
            Content::Step(snapshot, _) => self.step_caption(snapshot, shown),
            Content::Excerpt(excerpt) if shown == Shown::AllVertices => excerpt.caption.clone(),
            Content::Excerpt(excerpt) => excerpt.caption(self.slides.figure.nodes.len()),
            Content::Game => self.game_caption(shown),
        }
    }

    /// Words such as ", around v3", if the page shows only a part of the game.
    fn shown_part(&self, shown: Shown) -> String {
        let centre = self.slides.figure.layout.centre.filter(|_| shown == Shown::DrawnVertices);
        let words = |centre| format!(", around {}", self.slides.notation.name(centre));
        centre.map(words).unwrap_or_default()
    }

    fn game_caption(&self, shown: Shown) -> [String; 3] {
        let notation = &self.slides.notation;
        let size = size_of_game(self.game());
        let [max, min] = Player::BOTH.map(|player| notation.player(player));
        let has_stubs = self.slides.figure.nodes.iter().any(|node| !node.stubs.is_empty());
        [
            format!("{} · {size}{}", notation.objective(), self.shown_part(shown)),
            format!(
                "round: {max}'s, square: {min}'s · in a vertex: name:{}",
                notation.number_title()
            ),
            if has_stubs { "a short arrow leads to the vertex that it names" } else { "" }
                .to_owned(),
        ]
    }

    fn step_caption(&self, snapshot: &ShownStep, shown: Shown) -> [String; 3] {
        let notation = &self.slides.notation;
        let step = snapshot.step();
        let is_parity = notation.game.objective().is_parity();
        let part = self.shown_part(shown);
        let title = format!("{}{part} · {}", clipped(&self.slides.title, 70), notation.objective());
        let layers = self.slides.layers;
        let fills = if is_parity && layers.contains(Layers::WINNERS) {
            " · blue fill: Max wins, red fill and double line: Min wins"
        } else {
            ""
        };
        if snapshot.is_answer {
            let [result, reason] = verdict(snapshot, &snapshot.answer_summary());
            let moves = if is_parity {
                "bold: winning move · dashed: loser's best try"
            } else {
                "bold: optimal move"
            };
            return [format!("{title} · the answer: {result}"), reason, format!("{moves}{fills}")];
        }
        let event = match snapshot.outcome() {
            None => counted(snapshot.switches().len(), "switch", "switches"),
            Some(Outcome::Solved) => "the last, and not yet the answer".to_owned(),
            Some(Outcome::Cycles { first }) => format!("repeats step {first}"),
            Some(Outcome::MaxSteps) => "unsolved at the limit of --max-steps".to_owned(),
            Some(Outcome::RuleFailed(_)) => "the rule fails".to_owned(),
            Some(Outcome::ReplayEnds) => "the trace ends unsolved".to_owned(),
        };
        let strategies = match Player::BOTH.map(|player| layers.has_strategy(player)) {
            [true, true] => Some("bold: σ (blue) and τ (red)"),
            [true, false] => Some("bold: σ"),
            [false, true] => Some("bold: τ"),
            [false, false] => None,
        };
        let has_counter = Player::BOTH.iter().any(|&player| layers.has_counter(snapshot, player));
        let legend = [
            strategies,
            has_counter.then_some("σᶜ, τᶜ: counter, dashed if not played"),
            layers.contains(Layers::PROFITABLE).then_some("+: profitable"),
            layers.contains(Layers::SWITCHES).then_some("double green: switch"),
        ];
        [
            format!("{title} · step {step}: {event}"),
            legend.into_iter().flatten().join(" · "),
            format!("round: Max's, square: Min's{fills}"),
        ]
    }
}
