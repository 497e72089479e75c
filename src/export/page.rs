//! A step, an excerpt or the bare game on a figure: all that a writer has to put down.

use std::sync::Arc;

use itertools::Itertools;
use pathfinding::prelude::bfs_reach;
use unicode_width::UnicodeWidthStr;

use super::{
    Export,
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
    layers: Layers,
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
}

impl Arrow {
    /// Whether the edge shares an earlier arrow's stub, and so is not drawn itself.
    pub fn shares_stub(&self) -> bool {
        self.is_stub && self.words.is_none()
    }
}

/// A step, an excerpt or the bare game on the export's figure, ready to be written as SVG, DOT or TikZ.
pub struct Page<'a> {
    pub slides: &'a Slides,
    content: Content<'a>,
}

enum Content<'a> {
    /// A step of a run, with the short forms of its valuations if they are written.
    Step(&'a ShownStep, Vec<PerVertex<ValueSummary>>),
    Excerpt(&'a Excerpt),
    /// The game with no strategy or winner.
    Game,
}

impl Slides {
    /// Lays out the game for all steps of an export. A large game is drawn around the export's
    /// centre, or else a specification's start or the first switch of the step `first`.
    pub fn of_run(export: &Export, first: &ShownStep) -> Self {
        let game = &export.notation.game;
        let centre = export.centre.or(game.is_specification().then(|| game.start()));
        let centre = centre.or(first.switches().first().map(|edge| edge.from)).unwrap_or_default();
        let layout =
            Layout::whole(game).unwrap_or_else(|| Layout::around(first, centre, SURROUNDINGS));
        let slides = Self::on(layout, Arc::clone(&export.notation), export.has_valuations);
        Self { title: export.title.clone(), layers: export.layers, ..slides }
    }

    /// Lays out an excerpt, which has its title in its own caption.
    pub fn of_excerpt(excerpt: &Excerpt) -> Self {
        Self::on(excerpt.layout(), Arc::clone(&excerpt.notation), false)
    }

    /// Lays out the bare game. Of a large one that is what `centre`, or else its start, reaches first.
    pub fn of_game(notation: Arc<Notation>, centre: Option<Vertex>) -> Self {
        let game = &notation.game;
        let layout = Layout::whole(game).unwrap_or_else(|| {
            let successors = |&vertex: &Vertex| game.successors(vertex).iter().copied();
            let reached = bfs_reach(centre.unwrap_or(game.start()), successors);
            Layout::part(game, &reached.take(MOST_DRAWN).collect_vec())
        });
        Self::on(layout, notation, false)
    }

    /// Scales `layout` so that the vertices are large enough for their text.
    fn on(layout: Layout, notation: Arc<Notation>, has_valuations: bool) -> Self {
        let game = &notation.game;
        let is_parity = game.objective().is_parity();
        let widest = |text: &dyn Fn(Vertex) -> String| {
            layout.slots.keys().map(|&vertex| text(vertex).width()).max().unwrap_or_default()
        };
        let members = (game.vertex_count() / 3).clamp(1, 3) * (notation.member_width + 1);
        let value_width =
            if is_parity { (notation.member_width + 9 + members).min(34) } else { 10 };
        // A payoff game's answer is its values, so there is always room for one.
        let lines = if has_valuations { 2 } else { u8::from(!is_parity) };
        let value_letters = if lines > 0 { 0.85 * value_width as f64 + 2.0 } else { 0.0 };
        let letters = value_letters.max(widest(&|own| notation.numbered(own, LONGEST_NAME)) as f64);
        let half_width = (LETTER_WIDTH * letters / 2.0 + 7.0).max(21.0);
        let radius = Vector::new(half_width, half_width.min(23.0) + 4.0 * f64::from(lines));
        let name_width = widest(&|vertex| notation.name_within(vertex, LONGEST_NAME));
        let figure = Figure::new(&notation, layout, radius, name_width);
        let (title, layers) = (String::new(), Layers::all());
        Self { notation, title, figure, layers, has_valuations, value_width }
    }

    pub fn page<'a>(&'a self, snapshot: &'a ShownStep) -> Page<'a> {
        let evaluations = snapshot.evaluations().iter().filter(|_| self.has_valuations);
        let value_summaries = evaluations.map(Evaluation::value_summaries).collect();
        Page { slides: self, content: Content::Step(snapshot, value_summaries) }
    }

    pub fn excerpt_page<'a>(&'a self, excerpt: &'a Excerpt) -> Page<'a> {
        Page { slides: self, content: Content::Excerpt(excerpt) }
    }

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
            let value = evaluation.quick_value(vertex, value_summary);
            let whose = if snapshot.is_answer { "value" } else { strategy(evaluation.player()) };
            lines.push(format!("{whose} {}", notation.value(&value, self.slides.value_width)));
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
        let arrow = |edge, curve, words, is_stub| {
            let edge_style = self.edge_style(edge);
            Arrow { edge, edge_style, curve, words, is_stub }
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
            // The last stub gathers all edges that are left.
            let end = if place + 1 == node.stubs.len() { stubbed.len() } else { place + 1 };
            let drawn = stubbed[place..end].iter().filter(|&&edge| self.edge_style(edge).is_drawn);
            let edges = &drawn.copied().collect_vec()[..];
            let name = |edge: &Edge| self.slides.notation.name_within(edge.to, LONGEST_NAME);
            let words = match edges {
                [] => continue,
                [edge] => format!("{} {}", name(edge), self.tags(*edge)).trim_end().to_owned(),
                [a, b] => format!("{}, {}", name(a), name(b)),
                _ => format!("{}, {} more", name(&edges[0]), grouped(edges.len() - 1)),
            };
            arrows.push(arrow(edges[0], curve, Some((words, name_at)), true));
            arrows.extend(edges[1..].iter().map(|&edge| arrow(edge, curve, None, true)));
        }
        arrows
    }

    /// All arrows that are drawn. The most important come last, and so lie on top.
    pub fn stacked_arrows(&self) -> impl Iterator<Item = Arrow> {
        let arrows = self.slides.figure.nodes.iter().flat_map(|node| self.arrows(node));
        let drawn = arrows.filter(|arrow| !arrow.shares_stub());
        drawn.sorted_by_key(|arrow| arrow.edge_style.stroke).rev()
    }

    pub fn part_labels(&self) -> impl Iterator<Item = (String, Vector)> {
        let Slides { figure, layers, .. } = self.slides;
        figure.layout.part_labels.iter().filter_map(move |(slot, part_label)| {
            let words = match self.content {
                Content::Step(snapshot, _) => part_label_text(snapshot, part_label, *layers),
                Content::Excerpt(_) => return None,
                Content::Game => part_label.title.clone(),
            };
            Some((words, figure.centre(*slot)))
        })
    }

    /// The caption's three lines: what this is, what happens in it, and a legend.
    pub fn caption(&self, shown: Shown) -> [String; 3] {
        let Slides { notation, figure, .. } = self.slides;
        let centre = figure.layout.centre.filter(|_| shown == Shown::DrawnVertices);
        let part = centre.map_or(String::new(), |own| format!(", around {}", notation.name(own)));
        let [max, min] = Player::BOTH.map(|player| notation.player(player));
        let shapes = format!("round: {max}'s, square: {min}'s");
        let has_stubs = figure.nodes.iter().any(|node| !node.stubs.is_empty());
        let stubs = if has_stubs { "a short arrow leads to the vertex that it names" } else { "" };
        match self.content {
            Content::Step(snapshot, _) => self.step_caption(snapshot, &part, &shapes),
            Content::Excerpt(excerpt) if shown == Shown::AllVertices => excerpt.caption.clone(),
            Content::Excerpt(excerpt) => excerpt.caption(figure.nodes.len()),
            Content::Game => [
                format!("{} · {}{part}", notation.objective(), size_of_game(self.game())),
                format!("{shapes} · in a vertex: name:{}", notation.number_title()),
                stubs.to_owned(),
            ],
        }
    }

    /// `part` says which part of the game is drawn, and `shapes` whose vertices are round or square.
    fn step_caption(&self, snapshot: &ShownStep, part: &str, shapes: &str) -> [String; 3] {
        let Slides { notation, title, layers, .. } = self.slides;
        let is_parity = notation.game.objective().is_parity();
        let title = format!("{}{part} · {}", clipped(title, 70), notation.objective());
        let fills = if is_parity && layers.contains(Layers::WINNERS) {
            let [max, min] = Player::BOTH.map(|player| notation.player(player));
            format!(" · blue fill: {max} wins, red fill and double line: {min} wins")
        } else {
            String::new()
        };
        if snapshot.is_answer {
            let [result, reason] = verdict(snapshot, &snapshot.answer_summary());
            let moves =
                if is_parity { "winning move · dashed: loser's best try" } else { "optimal move" };
            let legend = format!("bold: {moves}{fills}");
            return [format!("{title} · the answer: {result}"), reason, legend];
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
        let legend = legend.into_iter().flatten().join(" · ");
        [format!("{title} · step {}: {event}", snapshot.step()), legend, format!("{shapes}{fills}")]
    }
}
