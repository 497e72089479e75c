//! Gathers DOT statements into vertices and edges, as Graphviz does.

use std::{borrow::Cow, collections::HashMap};

use indexmap::IndexMap;
use itertools::Itertools;

use super::{
    grammar::{self, Attributes, Endpoint, Statement, Word},
    properties::{Properties, intended_attribute},
};
use crate::{
    format::tokens::{Parsed, fail},
    game::{Edge, GameError, Vertex, limits},
    text::quoted,
};

/// The most edges that a file may define for each of its bytes.
/// Groups multiply, so a short file could otherwise ask for any number of edges.
const EDGES_PER_BYTE: usize = 10;

/// A vertex as the DOT file states it, with its attributes and outgoing edges.
pub struct DotNode<'a> {
    pub first_mention: &'a [u8],
    pub properties: Properties<'a>,
    pub out_edges: Vec<OutEdge<'a>>,
}

/// An outgoing edge as the DOT file states it.
pub struct OutEdge<'a> {
    pub to: Vertex,
    pub place: &'a [u8],
    /// The edge's index into [`DotGraph::edge_properties`].
    pub properties: usize,
}

/// Vertices, each with a place that mentions it.
type Members<'a> = IndexMap<Vertex, &'a [u8]>;

/// The defaults and members that a graph or subgraph has declared so far.
/// A named subgraph can be opened again.
#[derive(Default)]
struct Scope<'a> {
    vertex_defaults: Attributes<'a>,
    edge_defaults: Attributes<'a>,
    members: Members<'a>,
    subgraphs: HashMap<Cow<'a, str>, Scope<'a>>,
}

/// The default attributes in force: a scope's own override those of the scopes around it.
#[derive(Clone, Default)]
struct Defaults<'a> {
    vertex: Properties<'a>,
    edge: Properties<'a>,
    is_inside: bool,
}

/// A parsed DOT graph, before its attributes are checked and turned into a game.
#[derive(Default)]
pub struct DotGraph<'a> {
    /// The vertices by identifier, in order of first mention.
    pub nodes: IndexMap<Cow<'a, str>, DotNode<'a>>,
    pub edge_properties: Vec<Properties<'a>>,
    pub properties: Properties<'a>,
    /// Attributes that look like ours, each with its first place and what it may mean.
    pub misspelt: IndexMap<Cow<'a, str>, (&'a [u8], &'static str)>,
    is_strict: bool,
    /// In a strict graph or under one `key`, an edge that is stated again is the same edge.
    stated: HashMap<(Edge, Option<Cow<'a, str>>), usize>,
    /// How many more edges, and members that subgraphs hand on, the file may define.
    budget: usize,
}

impl<'a> DotGraph<'a> {
    pub fn parse(text: &'a [u8]) -> Parsed<'a, Self> {
        let (mut input, is_strict) = grammar::opening(text)?;
        let mut graph = Self {
            is_strict,
            budget: limits::EDGES.min(EDGES_PER_BYTE * text.len()),
            ..Self::default()
        };
        let mut scope = Scope::default();
        let mut defaults = Defaults::default();
        while let (rest, Some(statement)) = grammar::statement(input, 0)? {
            if graph.apply(statement, &mut scope, &mut defaults).is_none() {
                return fail(
                    input,
                    format!(
                        "{}, or {EDGES_PER_BYTE} for each byte of DOT",
                        GameError::TooManyEdges
                    ),
                );
            }
            input = rest;
        }
        Ok((&[], graph))
    }

    /// The identifier that the file gives a vertex.
    pub fn key(&self, vertex: Vertex) -> &str {
        self.nodes.get_index(vertex.index()).map_or("", |(key, _)| key)
    }

    /// Every edge, with what the file states about it.
    pub fn edges(&self) -> impl Iterator<Item = (Edge, &OutEdge<'a>)> {
        self.nodes.values().enumerate().flat_map(|(index, node)| {
            let from = Vertex::at(index);
            node.out_edges.iter().map(move |stated| (Edge { from, to: stated.to }, stated))
        })
    }

    /// Takes out a point whose one arrow marks the start, and gives that start.
    pub fn take_start_arrow(&mut self) -> Option<Vertex> {
        let is_tail = |node: &DotNode| {
            node.properties.is_point() && node.properties.is_bare() && node.out_edges.len() == 1
        };
        let tail = Vertex::at(self.nodes.values().positions(is_tail).exactly_one().ok()?);
        if self.nodes.values().flat_map(|node| &node.out_edges).any(|edge| edge.to == tail) {
            return None;
        }
        let (_, point) = self.nodes.shift_remove_index(tail.index())?;
        let moved = |to: Vertex| if to > tail { Vertex::at(to.index() - 1) } else { to };
        for edge in self.nodes.values_mut().flat_map(|node| &mut node.out_edges) {
            edge.to = moved(edge.to);
        }
        Some(moved(point.out_edges[0].to))
    }

    /// Whether the file only draws a game: its vertices have numbers as labels, and no players.
    pub fn is_drawing(&self) -> bool {
        let is_drawn =
            |node: &DotNode| node.properties.is_bare() && node.properties.drawn_label().is_some();
        self.nodes.values().all(is_drawn)
    }

    /// Takes a drawing's players from the shapes, and its colours from the labels.
    pub fn read_drawing(&mut self) -> Parsed<'a, ()> {
        for (key, node) in &mut self.nodes {
            let Some(properties) = node.properties.as_drawn() else {
                let cause = format!(
                    "the shape of vertex {} does not tell its owner: draw Max's as a diamond and Min's as a box, or give player and priority attributes",
                    quoted(key)
                );
                return fail(node.first_mention, cause);
            };
            node.properties = properties;
        }
        Ok((&[], ()))
    }

    /// Applies one statement to the graph. Gives `None` if the budget is used up.
    fn apply(
        &mut self,
        statement: Statement<'a>,
        scope: &mut Scope<'a>,
        defaults: &mut Defaults<'a>,
    ) -> Option<()> {
        let (Statement::VertexDefaults(set)
        | Statement::EdgeDefaults(set)
        | Statement::Graph(set)
        | Statement::Chain(_, set)) = &statement;
        for (Word { text, place }, _) in set {
            if let Some(meant) = intended_attribute(text) {
                self.misspelt.entry(text.clone()).or_insert((place, meant));
            }
        }
        match statement {
            Statement::VertexDefaults(set) => {
                defaults.vertex.set(&set);
                scope.vertex_defaults.extend(set);
            }
            Statement::EdgeDefaults(set) => {
                defaults.edge.set(&set);
                scope.edge_defaults.extend(set);
            }
            Statement::Graph(_) if defaults.is_inside => {}
            Statement::Graph(set) => self.properties.set(&set),
            Statement::Chain(ends, set) => {
                let is_list = matches!(ends[..], [Endpoint::Vertices(_)]);
                let groups: Vec<_> = ends
                    .into_iter()
                    .map(|endpoint| self.members(endpoint, scope, defaults))
                    .collect::<Option<_>>()?;
                // Attributes after a subgraph that stands alone mean nothing.
                if is_list {
                    for vertex in groups[0].keys() {
                        self.nodes[vertex.index()].properties.set(&set);
                    }
                }
                if groups.len() > 1 {
                    self.add_edges(&groups, &set, defaults)?;
                }
            }
        }
        Some(())
    }

    /// The vertices that an endpoint stands for, after applying a subgraph's statements.
    fn members(
        &mut self,
        endpoint: Endpoint<'a>,
        scope: &mut Scope<'a>,
        defaults: &Defaults<'a>,
    ) -> Option<Members<'a>> {
        let members: Members = match endpoint {
            Endpoint::Vertices(words) => {
                words.iter().map(|word| (self.mention(word, defaults), word.place)).collect()
            }
            Endpoint::Subgraph(name, statements) => {
                let mut unnamed = Scope::default();
                let inner =
                    name.map_or(&mut unnamed, |name| scope.subgraphs.entry(name.text).or_default());
                let mut defaults = Defaults { is_inside: true, ..defaults.clone() };
                defaults.vertex.set(&inner.vertex_defaults);
                defaults.edge.set(&inner.edge_defaults);
                statements
                    .into_iter()
                    .try_for_each(|statement| self.apply(statement, inner, &mut defaults))?;
                self.budget = self.budget.checked_sub(
                    (inner.members.len() + inner.vertex_defaults.len() + inner.edge_defaults.len())
                        / 4,
                )?;
                inner.members.clone()
            }
        };
        if defaults.is_inside {
            scope.members.extend(&members);
        }
        Some(members)
    }

    /// Adds an edge from each vertex of every group to each vertex of the next.
    fn add_edges(
        &mut self,
        groups: &[Members<'a>],
        attributes: &Attributes<'a>,
        defaults: &Defaults<'a>,
    ) -> Option<()> {
        let key = attributes
            .iter()
            .rfind(|(name, _)| name.text == "key" && !self.is_strict)
            .map(|(_, key)| key.text.clone());
        let shared = self.edge_properties.len();
        let mut properties = defaults.edge.clone();
        properties.set(attributes);
        // An edge that can be stated again needs properties of its own.
        let is_unique = self.is_strict || key.is_some();
        if !is_unique {
            self.edge_properties.push(properties.clone());
        }
        for (sources, targets) in groups.iter().tuple_windows() {
            self.budget = self.budget.checked_sub(sources.len() * targets.len())?;
            for ((&from, &place), &to) in sources.iter().cartesian_product(targets.keys()) {
                let fresh = self.edge_properties.len();
                let own = if is_unique {
                    *self.stated.entry((Edge { from, to }, key.clone())).or_insert(fresh)
                } else {
                    shared
                };
                if is_unique && own != fresh {
                    self.edge_properties[own].set(attributes);
                    continue;
                }
                if is_unique {
                    self.edge_properties.push(properties.clone());
                }
                self.nodes[from.index()].out_edges.push(OutEdge { to, place, properties: own });
            }
        }
        Some(())
    }

    /// The vertex with this identifier, which is created at its first mention.
    fn mention(&mut self, word: &Word<'a>, defaults: &Defaults<'a>) -> Vertex {
        let entry = self.nodes.entry(word.text.clone());
        let vertex = Vertex::at(entry.index());
        entry.or_insert_with(|| DotNode {
            first_mention: word.place,
            properties: defaults.vertex.clone(),
            out_edges: Vec::new(),
        });
        vertex
    }
}
