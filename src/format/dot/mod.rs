//! Games in Game Graph Gym's dialect of DOT.

mod edge_numbers;
mod grammar;
mod graph;
mod keys;
mod own_files;
mod picture;
mod properties;
mod writer;

use std::collections::{HashMap, hash_map::Entry};

use grammar::Word;
use graph::{DotGraph, DotNode};
pub use keys::ids_by_key;
pub use writer::escape_for_dot;
pub use writer::write;

use super::{
    FARTHEST_PLACE, ReadError, ReadOption, ReadOptions,
    number::{parse_discount, parse_rational},
    tokens::to_read_error,
    whole::parse_whole,
};
use crate::{
    game::{
        Edge, Game, Label, Objective, Places, Player, Point, Rational, UncheckedGame, Vertex,
        limits,
    },
    text::quoted,
};

const EXAMPLE: &str = "a game in DOT looks like\n  digraph { a [player=0, priority=3]; a -> a }";

/// Whether the text looks like DOT.
pub fn recognises(text: &str) -> bool {
    // "Graph for exercise 3" is a title above a PGSolver header.
    grammar::after_graph_keyword(text.as_bytes())
        .is_some_and(|(rest, is_directed)| is_directed || rest.contains(&b'{'))
}

/// Reads a game from DOT text.
pub fn parse(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Vec<ReadError>,
) -> Result<Game, ReadError> {
    let (_, mut graph) = DotGraph::parse(text.as_bytes())
        .map_err(|error| to_read_error(text, error).with_example(EXAMPLE))?;
    let start = graph.take_start_arrow();
    warnings.extend(keys::warning(text, &graph));
    warnings.extend(picture::warnings(text, &graph));
    let is_drawing = graph.is_drawing();
    if is_drawing {
        graph.read_drawing().map_err(|error| to_read_error(text, error).with_example(EXAMPLE))?;
    }
    edge_numbers::check(text, &graph, is_drawing, options, warnings)?;
    let misspelt = graph.misspelt.iter().map(|(key, (place, meant))| {
        ReadError::at(
            text,
            place,
            format!("the attribute {} is ignored: is it {meant}?", quoted(key)),
        )
    });
    let misspelt: Vec<_> = misspelt.collect();
    // A misspelling is the likeliest cause of a missing attribute.
    let game =
        build(text, graph, options, warnings).map_err(|error| error.with_hint(misspelt.first()))?;
    warnings.extend(misspelt);
    Ok(game.with_start(start))
}

/// Turns a parsed DOT graph into a game.
fn build<'a>(
    text: &'a str,
    graph: DotGraph<'a>,
    options: &'a ReadOptions,
    warnings: &mut Vec<ReadError>,
) -> Result<Game, ReadError> {
    let objective = choose_objective(&graph, options)?;
    let reader = AttributeReader { text, graph, objective, options };
    let mut unchecked = UncheckedGame::default();
    for (id, (key, node)) in reader.graph.nodes.iter().enumerate() {
        let owner = reader.owner(key, node)?;
        let label = reader.label(key, node)?;
        if node.out_edges.is_empty() {
            return Err(reader.lacks(key, node, "successor"));
        }
        node.out_edges.iter().for_each(|edge| unchecked.successor(edge.to.index() as u64));
        let name = node.properties.name.as_ref().map_or(key, |name| &name.text);
        let added = unchecked.vertex(id as u64, owner, label, &name.replace(r"\\", r"\"));
        added.map_err(|flaw| ReadError::at(text, node.first_mention, flaw))?;
    }
    let game =
        unchecked.finish(objective).map_err(ReadError::new)?.with_places(places(&reader.graph));
    let game = game.with_start(reader.initial_vertex());
    if objective.is_parity() {
        return Ok(game);
    }
    let edges = reader.edge_payoffs(&game, warnings)?;
    Ok(game.with_payoffs(|payoffs| {
        for (edge, (weight, discount)) in edges {
            if let Some(discount) = discount {
                payoffs.edge_discounts.insert(edge, discount);
            }
            if !weight.is_zero() {
                payoffs.edge_weights.insert(edge, weight);
            }
        }
    }))
}

/// The vertices' positions from their `pos` attributes, if any has one.
/// A `pos` that is no point is passed over, since the game does not depend on it.
fn places(graph: &DotGraph<'_>) -> Option<Places> {
    let point = |node: &DotNode<'_>| {
        let parts = node.properties.pos.as_ref()?.text.trim().trim_end_matches('!').split(',');
        let mut numbers =
            parts.map(|part| part.trim().parse().ok().filter(|x: &f64| x.abs() < FARTHEST_PLACE));
        Some(Point { x: numbers.next()??, y: numbers.next()?? })
    };
    let points = || graph.nodes.values().map(point);
    points()
        .any(|point| point.is_some())
        .then(|| Places { points: points().collect(), part_labels: Vec::new() })
}

/// The objective that the options ask for, or else the one that the attributes imply.
fn choose_objective(graph: &DotGraph<'_>, options: &ReadOptions) -> Result<Objective, ReadError> {
    let on_vertices = || graph.nodes.values().map(|node| &node.properties);
    let anywhere = || on_vertices().chain(&graph.edge_properties).chain([&graph.properties]);
    let has_priorities = on_vertices().any(|set| set.priority.is_some());
    let has_weights = anywhere().any(|set| set.weight.is_some());
    let has_discounts = anywhere().any(|set| set.discount.is_some());
    let cause = match options.requested_objective() {
        _ if graph.nodes.is_empty() => "the game has no vertices",
        Some(objective) if objective.is_parity() || has_weights => return Ok(objective),
        Some(_) => "a payoff game needs weight attributes, and the file has none",
        // A weight on an edge is also a hint for Graphviz's layout, so it casts no doubt.
        None if has_priorities
            && (has_discounts || on_vertices().any(|set| set.weight.is_some())) =>
        {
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

/// An edge's weight and, in a discounted game, its discount.
type EdgePayoff = (Rational, Option<Rational>);

/// Reads owners, labels and payoffs from a DOT graph's attributes.
struct AttributeReader<'a> {
    text: &'a str,
    graph: DotGraph<'a>,
    objective: Objective,
    options: &'a ReadOptions,
}

impl AttributeReader<'_> {
    /// An error that points to `word`.
    fn refuse(&self, word: &Word<'_>, cause: impl std::fmt::Display) -> ReadError {
        ReadError::at(self.text, word.place, cause)
    }

    /// The error that a vertex has no `what`.
    fn lacks(&self, key: &str, node: &DotNode<'_>, what: &str) -> ReadError {
        ReadError::at(
            self.text,
            node.first_mention,
            format!("vertex {} has no {what}", quoted(key)),
        )
        .with_example(EXAMPLE)
    }

    /// The first vertex whose `initial` attribute is true.
    fn initial_vertex(&self) -> Option<Vertex> {
        let is_initial = |node: &DotNode<'_>| {
            node.properties
                .initial
                .as_ref()
                .is_some_and(|word| properties::is_true(word.text.trim()))
        };
        self.graph.nodes.values().position(is_initial).map(Vertex::at)
    }

    /// A vertex's owner, from its `player` attribute.
    fn owner(&self, key: &str, node: &DotNode<'_>) -> Result<Player, ReadError> {
        let player = node.properties.player.as_ref();
        let player = player.ok_or_else(|| self.lacks(key, node, "player attribute"))?;
        match player.text.trim() {
            number if let Some(owner) = parse_whole(number).and_then(Player::from_number) => {
                Ok(owner)
            }
            "-1" | "-1.0" => Err(self.refuse(
                player,
                format!(
                    "vertex {} is stochastic (player=-1), and stochastic games are not supported",
                    quoted(key)
                ),
            )),
            _ => Err(self.refuse(player, "the player must be 0 or 1")),
        }
    }

    /// A vertex's colour in a parity game, or else its weight.
    fn label(&self, key: &str, node: &DotNode<'_>) -> Result<Label, ReadError> {
        if !self.objective.is_parity() {
            return self.weight(node.properties.weight.as_ref()).map(Label::Weight);
        }
        let priority = node.properties.priority.as_ref();
        let priority = priority.ok_or_else(|| self.lacks(key, node, "priority attribute"))?;
        let cause = format_args!("a priority must be a whole number from 0 to {}", u64::MAX);
        parse_whole(priority.text.trim())
            .map(Label::Colour)
            .ok_or_else(|| self.refuse(priority, cause))
    }

    /// Parses a `weight` attribute. A missing one is 0.
    fn weight(&self, weight: Option<&Word<'_>>) -> Result<Rational, ReadError> {
        weight.map_or(Ok(Rational::ZERO), |word| {
            parse_rational(&word.text, limits::DIGITS).map_err(|cause| self.refuse(word, cause))
        })
    }

    /// An edge's discount: its own, else its source's, else that of `--discount`, else the graph's.
    fn discount(
        &self,
        node: &DotNode<'_>,
        edge: &graph::OutEdge<'_>,
    ) -> Result<Rational, ReadError> {
        let parse =
            |word: &Word<'_>| parse_discount(&word.text).map_err(|cause| self.refuse(word, cause));
        let own = self.graph.edge_properties[edge.properties].discount.as_ref();
        let found = (own.or(node.properties.discount.as_ref()).map(parse))
            .or_else(|| self.options.discount.clone().map(Ok))
            .or_else(|| self.graph.properties.discount.as_ref().map(parse));
        let cause = "this edge has no discount: give it one, or give the game one";
        found.unwrap_or_else(|| {
            Err(ReadError::at(self.text, edge.place, cause).with_option(ReadOption::Discount))
        })
    }

    /// Reads every edge's weight and discount.
    /// A game has at most one edge between two vertices, so parallel edges are merged.
    fn edge_payoffs(
        &self,
        game: &Game,
        warnings: &mut Vec<ReadError>,
    ) -> Result<HashMap<Edge, EdgePayoff>, ReadError> {
        let mut edges: HashMap<Edge, EdgePayoff> = HashMap::new();
        let mut first_merged = None;
        for (from, node) in game.vertices().zip(self.graph.nodes.values()) {
            for edge in &node.out_edges {
                let weight =
                    self.weight(self.graph.edge_properties[edge.properties].weight.as_ref())?;
                let is_discounted = self.objective == Objective::Discounted;
                let discount = is_discounted.then(|| self.discount(node, edge)).transpose()?;
                match edges.entry(Edge { from, to: edge.to }) {
                    Entry::Vacant(new) => drop(new.insert((weight, discount))),
                    Entry::Occupied(old) if old.get().1 != discount => {
                        let cause = "parallel edges with different discounts are not read: put a vertex on one";
                        return Err(ReadError::at(self.text, edge.place, cause));
                    }
                    Entry::Occupied(mut old) => {
                        let order = game.owner(from).view(weight.cmp(&old.get().0));
                        first_merged = first_merged.or(order.is_ne().then_some(edge.place));
                        if order.is_gt() {
                            old.get_mut().0 = weight;
                        }
                    }
                }
            }
        }
        let cause = "of parallel edges, only the one that their owner prefers is kept";
        warnings.extend(first_merged.map(|place| ReadError::at(self.text, place, cause)));
        Ok(edges)
    }
}
