//! The data that a page's script reads: the drawing and the words of every step.

use std::{cmp::Reverse, sync::Arc};

use indexmap::IndexMap;
use itertools::Itertools;
use serde::Serialize;

use super::{
    legend,
    moments::Moments,
    tables::{self, VALUE_WIDTH},
    track::{Texts, Track},
};
use crate::{
    export::{Slides, figure::FigureVertex, svg},
    game::{Player, Vertex},
    history::Frame,
    present::{
        Notation, verdict,
        words::{self, Phase},
    },
    text::{counted, grouped, size_of_game},
};

/// The most vertices in the list of winners.
const MOST_LISTED: usize = 1000;

/// A vertex's name, and that of its successor in the answer unless its owner loses.
type NameAndMove = (String, Option<String>);

/// All that a page shows.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Content<'a> {
    #[serde(skip)]
    slides: &'a Slides,
    title: &'a str,
    about: String,
    key: String,
    signals: Option<String>,
    legend: Vec<(&'static str, String)>,
    vertex_count: usize,
    #[serde(flatten)]
    moments: &'a Moments<'a>,
    size: [f64; 2],
    radius: [f64; 2],
    /// The vertices that are drawn, in the figure's order.
    vertices: Vec<DrawnVertex>,
    /// The place in `vertices` of the one that is selected at first.
    selected: usize,
    /// How many vertices the runs differ at.
    difference: Track,
    runs: Vec<RunTracks>,
    pub texts: Texts,
}

/// What is the same of a vertex in every run and step.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct DrawnVertex {
    /// As text, since an id may be too large for a number in JavaScript.
    id: String,
    name: String,
    about: String,
    is_start: bool,
    centre: [f64; 2],
}

/// What one run shows over time.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct RunTracks {
    /// The frame of the step before.
    #[serde(skip)]
    earlier: Option<Arc<Frame>>,
    name: String,
    standing: Option<String>,
    sentence: Track,
    /// The step from which the run shows its answer.
    answer_step: Option<usize>,
    /// See [`winners`].
    winners: Vec<(String, Vec<NameAndMove>)>,
    /// In SVG.
    part_labels: Vec<Track>,
    vertices: Vec<VertexTracks>,
}

/// What one run shows of one vertex over time. Its shape and arrows are in SVG.
#[derive(Default, Serialize)]
struct VertexTracks {
    shape: Track,
    arrows: Vec<Track>,
    /// The sign that another run moves or switches differently here.
    mark: Track,
    /// See [`tables::values`].
    values: Vec<Track>,
    /// See [`tables::moves`].
    moves: Vec<Track>,
    explanation: Track,
}

impl<'a> Content<'a> {
    /// The content of a page that has no step yet.
    pub fn new(slides: &'a Slides, moments: &'a Moments<'a>, selected: Option<Vertex>) -> Self {
        let Slides { notation, figure, title, .. } = slides;
        let game = &notation.game;
        let start = game.is_specification().then(|| game.start());
        let drawn = |&FigureVertex { vertex, centre, .. }| {
            let (name, owner) = (notation.full_name(vertex), notation.player(game.owner(vertex)));
            let number = format!("{} {}", notation.number_title(), notation.number(vertex));
            let is_start = start == Some(vertex);
            let remark = if is_start { ", the start" } else { "" };
            let about = format!("{name}, {owner}'s, {number}{remark}");
            let (id, centre) = (game.id(vertex).to_string(), [centre.x, centre.y].map(f64::round));
            DrawnVertex { id, name: notation.name(vertex), about, is_start, centre }
        };
        let runs = moments.runs.iter().map(|run| RunTracks {
            name: words::plan_name(&run.plan),
            standing: moments.shows_end_of(run).then(|| words::standing(run)),
            vertices: figure.nodes.iter().map(|_| VertexTracks::default()).collect(),
            ..RunTracks::default()
        });
        let part = figure.layout.centre.map(|centre| {
            format!("only the {} around {} are drawn", figure.nodes.len(), notation.name(centre))
        });
        let first_switch = || moments.runs[0].history().switches_at(0).next().map(|edge| edge.from);
        let selected = selected.or(figure.layout.centre).or(start).or_else(first_switch);
        let selected = figure.nodes.iter().position(|node| Some(node.vertex) == selected);
        Self {
            slides,
            title,
            about: [notation.objective(), size_of_game(game)].into_iter().chain(part).join(" · "),
            key: legend::key(notation),
            signals: legend::signals(notation),
            legend: legend::entries(notation),
            vertex_count: game.vertex_count(),
            moments,
            size: [figure.size.x, figure.size.y].map(f64::ceil),
            radius: [figure.radius.x, figure.radius.y].map(f64::round),
            vertices: figure.nodes.iter().map(drawn).collect(),
            selected: selected.unwrap_or_default(),
            difference: Track::default(),
            runs: runs.collect(),
            texts: Texts::new(),
        }
    }

    /// Adds the next step, from each run's frame at it.
    pub fn push(&mut self, step: usize, frames: &[Arc<Frame>]) {
        (0..frames.len()).for_each(|place| self.push_run(place, step, frames));
        let is_marked = |&at: &Vertex| frames.iter().any(|own| differs(own, frames, step, at));
        let all = self.slides.notation.game.vertices().filter(is_marked).count();
        let drawn = self.slides.figure.layout.slots.keys().copied().filter(is_marked).count();
        let vertices = counted(drawn, "vertex", "vertices");
        let difference = match all - drawn {
            0 if drawn == 0 => "No difference".to_owned(),
            0 => format!("≠ at {vertices}"),
            rest => format!("≠ at {vertices}, and {} not drawn", grouped(rest)),
        };
        self.texts.set(&mut self.difference, step, difference);
    }

    /// Adds the frame that the run at `place` shows at the next step.
    fn push_run(&mut self, place: usize, step: usize, frames: &[Arc<Frame>]) {
        let Self { slides, texts, moments, .. } = self;
        let (run, frame, own) = (&moments.runs[place], &frames[place], &mut self.runs[place]);
        let (notation, snapshot) = (&slides.notation, &frame.snapshot);
        let earlier = own.earlier.replace(Arc::clone(frame));
        let earlier = earlier.filter(|earlier| earlier.step() + 1 == frame.step());
        let page = slides.page(snapshot);
        let sentence = words::headline(notation, run, frame, step, Phase::Switch);
        texts.set(&mut own.sentence, step, sentence);
        if snapshot.is_answer && own.answer_step.is_none() {
            own.answer_step = Some(step);
            own.winners = winners(notation, frame);
        }
        let part_labels = page.part_labels().map(|(words, at)| svg::part_label(&words, at));
        texts.set_all(&mut own.part_labels, step, part_labels.map(|text| text.to_string()));

        for (node, tracks) in slides.figure.nodes.iter().zip(&mut own.vertices) {
            let vertex = node.vertex;
            texts.set(&mut tracks.shape, step, svg::vertex(&page, node).iter().join(""));
            let arrows = page.arrows(node).into_iter().filter(|arrow| !arrow.shares_stub());
            let arrows = arrows.map(|arrow| svg::edge(&arrow).to_string());
            texts.set_all(&mut tracks.arrows, step, arrows);
            let mark = if differs(frame, frames, step, vertex) { "≠" } else { "" };
            texts.set(&mut tracks.mark, step, mark.to_owned());

            let values = tables::values(notation, frame, earlier.as_deref(), vertex);
            texts.set_all(&mut tracks.values, step, values);
            let moves = tables::moves(notation, frame, &run.plan, vertex);
            texts.set_all(&mut tracks.moves, step, moves);
            let reasons = words::brief_explanation(notation, frame, run, Phase::Switch, vertex);
            texts.set(&mut tracks.explanation, step, reasons.join(" "));
        }
    }
}

/// Whether another run moves or switches differently at `vertex`. A run that is over is not compared.
fn differs(own: &Frame, all: &[Arc<Frame>], step: usize, vertex: Vertex) -> bool {
    let mut running = all.iter().filter(|other| other.step() == step);
    own.step() == step && running.any(|other| own.differs_from(other, vertex))
}

/// An answer's vertices, under their winners or else their values, and why it is the answer.
/// What is best for Max comes first.
fn winners(notation: &Notation, answer: &Frame) -> Vec<(String, Vec<NameAndMove>)> {
    let game = &notation.game;
    let player = answer.snapshot.evaluations()[0].player();
    let mut groups = IndexMap::<_, Vec<_>>::new();
    let winner = |vertex| answer.snapshot.winner(vertex).filter(|_| game.objective().is_parity());
    let payoff = |vertex| answer.evaluation_for(player).payoff(vertex);
    let rank = |&vertex: &Vertex| (winner(vertex) == Some(Player::Min), Reverse(payoff(vertex)));
    let value = |vertex| words::exact_value(notation, answer, player, vertex, VALUE_WIDTH);
    let strategies = answer.snapshot.strategies();
    for vertex in game.vertices().take(MOST_LISTED).sorted_by_cached_key(rank) {
        let title = match winner(vertex) {
            Some(winner) => format!("{} wins from", notation.player(winner)),
            None => format!("Worth {}:", value(vertex)),
        };
        let loses = winner(vertex) == Some(game.owner(vertex).opponent());
        let successor = (!loses).then(|| notation.name(strategies[vertex]));
        groups.entry(title).or_default().push((notation.name(vertex), successor));
    }
    if game.vertex_count() > MOST_LISTED {
        let rest = counted(game.vertex_count() - MOST_LISTED, "more vertex", "more vertices");
        groups.insert(format!("The list leaves out {rest}."), Vec::new());
    }
    if let Some(summary) = &answer.answer_summary {
        groups.insert(format!("{}.", verdict(&answer.snapshot, summary)[1]), Vec::new());
    }
    groups.into_iter().collect()
}
