//! Questions on a step, with their right answers and a reason for each wrong one.

mod marking;
mod wording;

use std::{cmp::Reverse, collections::BTreeSet};

use itertools::Itertools;

use crate::{
    game::{Edge, Player, Rational, Vertex},
    history::Frame,
    solver::{Plan, Scheme, SwitchSource, evaluation::Evaluation, valuation::Value},
};

/// A step's questions are about at most this many vertices.
const MOST_VERTICES: usize = 4;
/// A question offers at most this many options.
const MOST_OPTIONS: usize = 8;

/// What a question asks of its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Where the owner's counter strategy moves.
    CounterMove,
    /// The c of its value.
    Dominant,
    /// The C of its value.
    Passed,
    /// The d of its value.
    Distance,
    /// Its value in a payoff game, at a step or in the answer.
    Payoff,
    /// Its profitable edges.
    Profitable,
    /// The successor by which it goes down its owner's attractor.
    Attractor,
    /// Its edges that the scheme admits.
    Candidates,
    /// The candidate that switch-all takes.
    Switch,
    /// Who wins it in the game.
    Winner,
}

/// One thing that the user can answer, or tick.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    Vertex(Vertex),
    Moves(usize),
    Payoff(Rational),
    Player(Player),
}

/// Some options of a question, by their places.
pub type Ticks = BTreeSet<usize>;

/// A question with options, of which the user picks one or ticks any.
#[derive(Clone, Debug)]
pub struct Question {
    pub topic: Topic,
    pub vertex: Vertex,
    /// The player whose strategy's evaluation the question is about.
    pub evaluated: Player,
    pub options: Vec<Reply>,
    /// The solver's own answer.
    pub solution: Ticks,
}

impl Topic {
    /// Whether any number of options can be right, and not just one.
    pub fn takes_many(self) -> bool {
        matches!(self, Self::Passed | Self::Profitable | Self::Candidates)
    }
}

/// The questions on a step or on the answer, in the order of the phases.
pub fn questions(frame: &Frame, plan: &Plan) -> Vec<Question> {
    let vertices = telling_vertices(frame);
    let each = |ask: &dyn Fn(Vertex) -> Option<Question>| {
        vertices.iter().filter_map(|&vertex| ask(vertex)).collect_vec()
    };
    if frame.snapshot.is_answer {
        return each(&|vertex| result(frame, vertex));
    }
    let values = telling_play(frame, &vertices).map(|(vertex, own)| value(frame, vertex, own));
    let is_switch_all = plan.policy.switches_all()
        && matches!(plan.switch_source(frame.step()), SwitchSource::Rule);
    [
        each(&|vertex| counter_move(frame, vertex)),
        values.unwrap_or_default(),
        each(&|vertex| profitable(frame, vertex)),
        each(&|vertex| attractor(frame, vertex)),
        // The last step makes no switch, so its candidates would only mislead.
        each(&|vertex| candidates(frame, vertex).filter(|_| frame.snapshot.outcome().is_none())),
        each(&|vertex| switch(frame, vertex).filter(|_| is_switch_all)),
    ]
    .concat()
}

/// A few vertices with a choice, those at which most happens first.
fn telling_vertices(frame: &Frame) -> Vec<Vertex> {
    let (snapshot, game) = (&frame.snapshot, frame.snapshot.game());
    let interest = |&vertex: &Vertex| {
        let own = frame.evaluation_for(game.owner(vertex));
        let has_choice = game.successors(vertex).len() > 1;
        let happens = (frame.is_switching(vertex), own.can_improve(vertex), has_choice);
        (Reverse(happens), game.successors(vertex).len() > MOST_OPTIONS, vertex)
    };
    let mut vertices = game.vertices().k_smallest_by_key(MOST_VERTICES, interest).collect_vec();
    // A large step has switches enough, so one vertex that waits is worth more than a further one.
    let is_waiting = |&vertex: &Vertex| frame.scheme.is_waiting(snapshot, vertex);
    if !snapshot.is_answer
        && !vertices.iter().any(is_waiting)
        && let Some(waiting) = game.vertices().find(is_waiting)
    {
        vertices[MOST_VERTICES - 1] = waiting;
    }
    vertices
}

impl Question {
    fn new(
        topic: Topic,
        vertex: Vertex,
        evaluation: &Evaluation,
        options: Vec<Reply>,
        is_right: impl Fn(&Reply) -> bool,
    ) -> Self {
        let solution = options.iter().positions(is_right).collect();
        Self { topic, vertex, evaluated: evaluation.player(), options, solution }
    }

    /// A question whose options are successors, or `None` if the vertex has only one.
    fn on_edges(
        topic: Topic,
        frame: &Frame,
        from: Vertex,
        evaluation: &Evaluation,
        is_right: impl Fn(Edge) -> bool,
    ) -> Option<Self> {
        let successors = frame.snapshot.game().successors(from);
        let moves = frame.snapshot.evaluations().iter().map(|own| own.successor(from));
        let needed = moves.chain(frame.snapshot.switch_at(from));
        let offered =
            needed.chain(successors.iter().copied()).unique().take(MOST_OPTIONS).collect_vec();
        // The order is the file's, so that it gives nothing away.
        let options =
            successors.iter().filter(|to| offered.contains(to)).map(|&to| Reply::Vertex(to));
        let is_right =
            |reply: &Reply| matches!(*reply, Reply::Vertex(to) if is_right(Edge { from, to }));
        (successors.len() > 1)
            .then(|| Self::new(topic, from, evaluation, options.collect(), is_right))
    }
}

fn counter_move(frame: &Frame, vertex: Vertex) -> Option<Question> {
    let other = frame.snapshot.evaluation(frame.snapshot.game().owner(vertex).opponent())?;
    Question::on_edges(Topic::CounterMove, frame, vertex, other, |edge| {
        other.successor(vertex) == edge.to
    })
}

/// The vertices of a play, up to one more than a question can offer.
fn play(evaluation: &Evaluation, start: Vertex) -> Vec<Vertex> {
    evaluation.moves().play(start).take(MOST_OPTIONS + 1).unique().collect()
}

/// Of the plays from `vertices` that are short enough to follow by hand, the one with most to find:
/// a C that is not empty, a d that is not 0, and more than one vertex.
fn telling_play<'a>(frame: &'a Frame, vertices: &[Vertex]) -> Option<(Vertex, &'a Evaluation)> {
    let interest = |&(vertex, evaluation): &(Vertex, &Evaluation)| {
        let (has_passed, has_distance) = match evaluation.value(vertex) {
            Value::Parity { passed, distance, .. } => (!passed.is_empty(), distance > 0),
            Value::Payoff(_) => (false, false),
        };
        Reverse((has_passed, has_distance, evaluation.successor(vertex) != vertex))
    };
    let plays = vertices.iter().copied().cartesian_product(frame.snapshot.evaluations());
    plays.filter(|&(vertex, own)| play(own, vertex).len() <= MOST_OPTIONS).min_by_key(interest)
}

/// The questions on a vertex's value.
fn value(frame: &Frame, vertex: Vertex, own: &Evaluation) -> Vec<Question> {
    let game = frame.snapshot.game();
    let play = play(own, vertex);
    let Value::Parity { dominant, passed, distance } = own.value(vertex) else {
        return Vec::from_iter(payoff(frame, vertex, own));
    };
    let neighbours =
        play.iter().flat_map(|&on| game.successors(on).iter().copied().take(MOST_OPTIONS));
    let offered = play.iter().copied().chain(neighbours).unique().take(play.len().max(4));
    let vertices = offered.sorted().map(Reply::Vertex).collect_vec();
    let counts = (0..play.len().max(4)).map(Reply::Moves).collect();
    let is_passed =
        |reply: &Reply| matches!(reply, Reply::Vertex(member) if passed.contains(member));
    vec![
        Question::new(Topic::Dominant, vertex, own, vertices.clone(), |reply| {
            *reply == Reply::Vertex(dominant)
        }),
        Question::new(Topic::Passed, vertex, own, vertices, is_passed),
        Question::new(Topic::Distance, vertex, own, counts, |reply| {
            *reply == Reply::Moves(distance)
        }),
    ]
}

/// Its wrong options are the numbers that are easily taken for the value.
fn payoff(frame: &Frame, vertex: Vertex, own: &Evaluation) -> Option<Question> {
    let game = frame.snapshot.game();
    let right = own.payoff(vertex)?.into_owned();
    let by_edges = game.edges_from(vertex).take(2).filter_map(|edge| Some(own.payoff_by(edge)?.0));
    let near = [
        own.payoff(own.successor(vertex))?.into_owned(),
        game.payoffs().weight(own.moves().edge(vertex)),
        &right + Rational::ONE,
        &right - Rational::ONE,
    ];
    let numbers = [right.clone()].into_iter().chain(by_edges).chain(near);
    let options = numbers.unique_by(crate::text::decimal).take(4).sorted().map(Reply::Payoff);
    Some(Question::new(Topic::Payoff, vertex, own, options.collect(), |reply| {
        *reply == Reply::Payoff(right.clone())
    }))
}

fn profitable(frame: &Frame, vertex: Vertex) -> Option<Question> {
    let own = frame.snapshot.evaluation(frame.snapshot.game().owner(vertex))?;
    Question::on_edges(Topic::Profitable, frame, vertex, own, |edge| own.is_profitable(edge))
}

/// Asked where an attractor makes the vertex switch.
fn attractor(frame: &Frame, from: Vertex) -> Option<Question> {
    let to = frame.snapshot.switch_at(from)?;
    let own = frame.snapshot.evaluation(frame.snapshot.game().owner(from))?;
    Question::on_edges(Topic::Attractor, frame, from, own, |edge| edge.to == to)
        .filter(|_| frame.snapshot.is_attracted(Edge { from, to }))
}

/// Asked only where it is not the question on profitable edges again.
fn candidates(frame: &Frame, vertex: Vertex) -> Option<Question> {
    let own = frame.snapshot.evaluation(frame.snapshot.game().owner(vertex))?;
    let is_open = frame.scheme == Scheme::Naive
        || (own.can_improve(vertex)
            && (frame.scheme.needs_agreement() || !frame.snapshot.is_open(vertex))
            && attractor(frame, vertex).is_none());
    let admits = |edge| frame.scheme.admits(&frame.snapshot, edge);
    Question::on_edges(Topic::Candidates, frame, vertex, own, admits).filter(|_| is_open)
}

/// Asked only where the question on candidates leaves the switch open.
fn switch(frame: &Frame, vertex: Vertex) -> Option<Question> {
    let game = frame.snapshot.game();
    let to = frame.snapshot.switch_at(vertex).filter(|_| frame.snapshot.is_open(vertex))?;
    let admitted =
        game.edges_from(vertex).filter(|&edge| frame.scheme.admits(&frame.snapshot, edge));
    let is_open = admitted.count() > 1 || !frame.scheme.needs_agreement();
    let own = frame.evaluation_for(game.owner(vertex));
    Question::on_edges(Topic::Switch, frame, vertex, own, |edge| edge.to == to).filter(|_| is_open)
}

fn result(frame: &Frame, vertex: Vertex) -> Option<Question> {
    let optimal = &frame.snapshot.evaluations()[0];
    let Some(winner) = optimal.winner(vertex) else {
        return payoff(frame, vertex, optimal);
    };
    let players = Player::BOTH.map(Reply::Player).to_vec();
    Some(Question::new(Topic::Winner, vertex, optimal, players, |reply| {
        *reply == Reply::Player(winner)
    }))
}
