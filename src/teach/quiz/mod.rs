//! Questions on a step, with their right answers and a reason for each wrong one.

mod marking;
mod wording;

use std::{cmp::Reverse, collections::BTreeSet};

use itertools::Itertools;

use crate::{
    game::{Edge, Player, Rational, Vertex},
    history::Frame,
    solver::{Plan, Scheme, SwitchSource, evaluation::Evaluation, valuation::Value},
    text::decimal,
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
    if frame.snapshot.is_answer {
        return vertices.iter().filter_map(|&vertex| on_result(frame, vertex)).collect();
    }
    let ask = |topic| vertices.iter().filter_map(move |&vertex| on_moves(topic, frame, vertex));
    let mut questions = ask(Topic::CounterMove).collect_vec();
    if let Some((vertex, evaluation)) = telling_play(frame, &vertices) {
        questions.extend(on_value(evaluation, vertex));
    }
    questions.extend(ask(Topic::Profitable).chain(ask(Topic::Attractor)));
    // The last step makes no switch, so its candidates would only mislead.
    if frame.snapshot.outcome().is_none() {
        questions.extend(ask(Topic::Candidates));
    }
    let is_by_rule = matches!(plan.switch_source(frame.step()), SwitchSource::Rule);
    if is_by_rule && plan.policy.switches_all() {
        questions.extend(ask(Topic::Switch));
    }
    questions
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

/// A question whose options are the successors of `from`, if the topic is worth asking about there.
fn on_moves(topic: Topic, frame: &Frame, from: Vertex) -> Option<Question> {
    let (snapshot, scheme, game) = (&frame.snapshot, frame.scheme, frame.snapshot.game());
    let (owner, successors) = (game.owner(from), game.successors(from));
    let evaluated = if topic == Topic::CounterMove { owner.opponent() } else { owner };
    let evaluation = snapshot.evaluation(evaluated).filter(|_| successors.len() > 1)?;
    let switch = snapshot.switch_at(from);
    let is_attracted = switch.is_some_and(|to| snapshot.is_attracted(Edge { from, to }));
    let is_candidate = |to| scheme.admits(snapshot, Edge { from, to });
    let is_asked = match topic {
        Topic::Attractor => is_attracted,
        Topic::Candidates if scheme == Scheme::Naive => true,
        // This must not be the question on profitable edges again.
        Topic::Candidates => {
            let differs = scheme.needs_agreement() || !snapshot.is_open(from);
            differs && evaluation.can_improve(from) && !is_attracted
        }
        Topic::Switch if switch.is_none() || !snapshot.is_open(from) => false,
        // The question on candidates must have left the switch open.
        Topic::Switch if scheme.needs_agreement() => {
            successors.iter().filter(|&&to| is_candidate(to)).count() > 1
        }
        _ => true,
    };
    let is_right = |&to: &Vertex| match topic {
        Topic::CounterMove => to == evaluation.successor(from),
        Topic::Profitable => evaluation.is_profitable(Edge { from, to }),
        Topic::Candidates => is_candidate(to),
        _ => Some(to) == switch,
    };
    let needed = snapshot.evaluations().iter().map(|own| own.successor(from)).chain(switch);
    let offered = needed.chain(successors.iter().copied()).unique().take(MOST_OPTIONS);
    let offered = is_asked.then(|| offered.collect_vec())?;
    // The order is the file's, so that it gives nothing away.
    let targets = successors.iter().copied().filter(|to| offered.contains(to)).collect_vec();
    let solution = targets.iter().positions(is_right).collect();
    let options = targets.into_iter().map(Reply::Vertex).collect();
    Some(Question { topic, vertex: from, evaluated, options, solution })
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

fn on_value(own: &Evaluation, vertex: Vertex) -> Vec<Question> {
    let Value::Parity { dominant, passed, distance } = own.value(vertex) else {
        return Vec::from_iter(on_payoff(own, vertex));
    };
    let play = play(own, vertex);
    let count = play.len().max(4);
    let neighbours =
        play.iter().flat_map(|&on| own.game().successors(on).iter().take(MOST_OPTIONS));
    let offered =
        play.iter().chain(neighbours).copied().unique().take(count).sorted().collect_vec();
    let on_vertices = |topic, right: &[Vertex]| {
        let solution = offered.iter().positions(|option| right.contains(option)).collect();
        let options = offered.iter().copied().map(Reply::Vertex).collect();
        Question { topic, vertex, evaluated: own.player(), options, solution }
    };
    let (options, solution) = ((0..count).map(Reply::Moves).collect(), Ticks::from([distance]));
    vec![
        on_vertices(Topic::Dominant, &[dominant]),
        on_vertices(Topic::Passed, &passed),
        Question { topic: Topic::Distance, vertex, evaluated: own.player(), options, solution },
    ]
}

/// The wrong options are the numbers that are easily taken for the value.
fn on_payoff(own: &Evaluation, vertex: Vertex) -> Option<Question> {
    let right = own.payoff(vertex)?.into_owned();
    let edges = own.game().edges_from(vertex).take(2);
    let by_edges = edges.filter_map(|edge| Some(own.payoff_by(edge)?.0));
    let near = [
        own.payoff(own.successor(vertex))?.into_owned(),
        own.game().payoffs().weight(own.moves().edge(vertex)),
        &right + Rational::ONE,
        &right - Rational::ONE,
    ];
    let numbers = [right.clone()].into_iter().chain(by_edges).chain(near);
    let numbers = numbers.unique_by(decimal).take(4).sorted().collect_vec();
    let solution = numbers.iter().positions(|number| *number == right).collect();
    let options = numbers.into_iter().map(Reply::Payoff).collect();
    Some(Question { topic: Topic::Payoff, vertex, evaluated: own.player(), options, solution })
}

fn on_result(frame: &Frame, vertex: Vertex) -> Option<Question> {
    let optimal = &frame.snapshot.evaluations()[0];
    let Some(winner) = optimal.winner(vertex) else { return on_payoff(optimal, vertex) };
    let options = Player::BOTH.map(Reply::Player).to_vec();
    let solution = Ticks::from([winner.number()]);
    Some(Question { topic: Topic::Winner, vertex, evaluated: optimal.player(), options, solution })
}
