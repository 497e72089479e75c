//! Games in Game Graph Gym's dialect of DOT.

mod grammar;
mod graph;
mod keys;
mod picture;
mod properties;
mod writer;

use std::collections::HashMap;

use graph::{DotGraph, DotNode, OutEdge};
pub use keys::ids_by_key;
use properties::Properties;
pub use writer::{escape_for_dot, write};

use super::{
    FARTHEST_PLACE, ReadError, ReadOption, ReadOptions, Reading,
    number::{parse_discount, parse_number},
    tokens::{Word, finish},
    whole::parse_whole,
};
use crate::{
    game::{Game, Label, Objective, Places, Player, Point, Rational, UncheckedGame, Vertex},
    text::quoted,
};

const EXAMPLE: &str = "a game in DOT looks like\n  digraph { a [player=0, priority=3]; a -> a }";

pub fn recognises(text: &str) -> bool {
    // "Graph for exercise 3" is a title above a PGSolver header.
    grammar::after_graph_keyword(text.as_bytes())
        .is_some_and(|(rest, is_directed)| is_directed || rest.contains(&b'{'))
}

pub fn parse(reading: &mut Reading) -> Result<Game, ReadError> {
    let with_example = |error: ReadError| error.with_example(EXAMPLE);
    let mut graph = finish(DotGraph::parse(reading.text.as_bytes())).map_err(with_example)?;
    reading.warnings.extend(keys::warning(reading.text, &graph));
    picture::warn(&graph, reading);
    graph.read_drawing().map_err(with_example)?;
    picture::check_numbers(&graph, reading)?;
    // A misspelling is the likeliest cause of a missing attribute.
    let hint = graph.misspelt.first().map(|(_, warning)| warning);
    let game = build(&graph, reading).map_err(|error| error.with_hint(hint))?;
    reading.warnings.extend(graph.misspelt.into_values());
    Ok(game)
}

fn build(graph: &DotGraph, reading: &mut Reading) -> Result<Game, ReadError> {
    let objective = choose_objective(graph, reading.options)?;
    let mut unchecked = UncheckedGame::default();
    for (id, (key, node)) in (0..).zip(&graph.nodes) {
        let owner = owner(key, node)?;
        let label = label(key, node, objective)?;
        if node.out_edges.is_empty() {
            return Err(lacks(key, node, "successor"));
        }
        node.out_edges.iter().for_each(|edge| unchecked.successor(edge.to.index() as u64));
        let name = node.properties.name.as_ref().map_or(key, |name| &name.text);
        let added = unchecked.vertex(id, owner, label, &name.replace(r"\\", r"\"));
        added.map_err(|flaw| ReadError::at(node.first_mention, flaw))?;
    }
    let initial = graph.nodes.values().position(|node| node.properties.is_initial());
    let game = unchecked.finish(objective).map_err(ReadError::new)?.with_places(places(graph));
    let game = game.with_start(graph.arrow_start.or(initial.map(Vertex::at)));
    if objective.is_parity() { Ok(game) } else { add_payoffs(game, graph, reading) }
}

/// The vertices' positions from their `pos` attributes, if any has one.
/// A `pos` that is no point is passed over, since the game does not depend on it.
fn places(graph: &DotGraph) -> Option<Places> {
    let point = |node: &DotNode| {
        let parts = node.properties.pos.as_ref()?.text.trim().trim_end_matches('!').split(',');
        let mut numbers =
            parts.map(|part| part.trim().parse().ok().filter(|x: &f64| x.abs() < FARTHEST_PLACE));
        Some(Point { x: numbers.next()??, y: numbers.next()?? })
    };
    let points = || graph.nodes.values().map(point);
    let places = || Places { points: points().collect(), part_labels: Vec::new() };
    points().any(|point| point.is_some()).then(places)
}

/// The objective that the options ask for, or else the one that the attributes imply.
fn choose_objective(graph: &DotGraph, options: &ReadOptions) -> Result<Objective, ReadError> {
    let on_vertices = || graph.nodes.values().map(|node| &node.properties);
    let anywhere = || on_vertices().chain(&graph.edge_properties).chain([&graph.properties]);
    let has_priorities = on_vertices().any(|set| set.priority.is_some());
    let has_weights = anywhere().any(|set| set.weight.is_some());
    let has_discounts = anywhere().any(|set| set.discount.is_some());
    // A weight on an edge is also a hint for Graphviz's layout, so it casts no doubt on priorities.
    let has_vertex_weights = || on_vertices().any(|set| set.weight.is_some());
    let cause = match options.requested_objective() {
        _ if graph.nodes.is_empty() => "the game has no vertices",
        Some(objective) if objective.is_parity() || has_weights => return Ok(objective),
        Some(_) => "a payoff game needs weight attributes, and the file has none",
        None if has_priorities && (has_discounts || has_vertex_weights()) => {
            let cause = "the file has both priorities and payoffs, so the objective must be chosen";
            return Err(ReadError::new(cause).with_option(ReadOption::Objective));
        }
        None if has_priorities => return Ok(Objective::Parity),
        None if !has_weights => "this graph is not a game: it has no priority or weight attributes",
        None if has_discounts => return Ok(Objective::Discounted),
        None => return Ok(Objective::MeanPayoff),
    };
    Err(ReadError::new(cause))
}

fn lacks(key: &str, node: &DotNode, what: &str) -> ReadError {
    let cause = format!("vertex {} has no {what}", quoted(key));
    ReadError::at(node.first_mention, cause).with_example(EXAMPLE)
}

fn owner(key: &str, node: &DotNode) -> Result<Player, ReadError> {
    let player = node.properties.player.as_ref();
    let player = player.ok_or_else(|| lacks(key, node, "player attribute"))?;
    match player.text.trim() {
        number if let Some(owner) = parse_whole(number).and_then(Player::from_number) => Ok(owner),
        "-1" | "-1.0" => Err(player.error(format!(
            "vertex {} is stochastic (player=-1), and stochastic games are not supported",
            quoted(key)
        ))),
        _ => Err(player.error("the player must be 0 or 1")),
    }
}

fn label(key: &str, node: &DotNode, objective: Objective) -> Result<Label, ReadError> {
    if !objective.is_parity() {
        return weight(&node.properties).map(Label::Weight);
    }
    let priority = node.properties.priority.as_ref();
    let priority = priority.ok_or_else(|| lacks(key, node, "priority attribute"))?;
    let cause = format_args!("a priority must be a whole number from 0 to {}", u64::MAX);
    parse_whole(priority.text.trim()).map(Label::Colour).ok_or_else(|| priority.error(cause))
}

/// Parses the `weight` attribute of a vertex or an edge. A missing one is 0.
fn weight(properties: &Properties) -> Result<Rational, ReadError> {
    let Some(word) = &properties.weight else { return Ok(Rational::ZERO) };
    parse_number(&word.text).map_err(|cause| word.error(cause))
}

/// Gives the game every edge's weight and discount.
/// A game has at most one edge between two vertices, so parallel edges are merged.
fn add_payoffs(game: Game, graph: &DotGraph, reading: &mut Reading) -> Result<Game, ReadError> {
    let parse = |word: &Word| parse_discount(&word.text).map_err(|cause| word.error(cause));
    // An edge's own discount comes first, then its source's, that of `--discount` and the graph's.
    let discount = |from: Vertex, stated: &OutEdge| {
        let own = graph.edge_properties[stated.properties].discount.as_ref();
        let found = (own.or(graph.nodes[from.index()].properties.discount.as_ref()).map(parse))
            .or_else(|| reading.options.discount.clone().map(Ok))
            .or_else(|| graph.properties.discount.as_ref().map(parse));
        let cause = "this edge has no discount: give it one, or give the game one";
        found.ok_or_else(|| ReadError::at(stated.place, cause).with_option(ReadOption::Discount))?
    };
    let (mut weights, mut discounts) = (HashMap::new(), HashMap::new());
    let mut first_merged = None;
    for (edge, stated) in graph.edges() {
        let weight = weight(&graph.edge_properties[stated.properties])?;
        if game.objective() == Objective::Discounted
            && let Some(earlier) = discounts.insert(edge, discount(edge.from, stated)?)
            && earlier != discounts[&edge]
        {
            let cause = "parallel edges with different discounts are not read: put a vertex on one";
            return Err(ReadError::at(stated.place, cause));
        }
        let Some(earlier) = weights.insert(edge, weight) else { continue };
        let order = game.owner(edge.from).view(earlier.cmp(&weights[&edge]));
        first_merged = first_merged.or(order.is_ne().then_some(stated.place));
        if order.is_gt() {
            weights.insert(edge, earlier);
        }
    }
    if let Some(place) = first_merged {
        reading.warn(place, "of parallel edges, only the one that their owner prefers is kept");
    }
    Ok(game.with_payoffs(|payoffs| {
        payoffs.edge_weights.extend(weights.into_iter().filter(|(_, weight)| !weight.is_zero()));
        payoffs.edge_discounts = discounts;
    }))
}
