//! Gathers DOT statements into vertices and edges, as Graphviz does.

use std::{borrow::Cow, collections::HashMap};

use indexmap::IndexMap;
use itertools::Itertools;

use super::{
    grammar::{self, Attributes, Endpoint, Statement, Subject},
    properties::{Properties, intended_attribute},
};
use crate::{
    format::{
        ReadError,
        tokens::{Parsed, Word, fail},
    },
    game::{Edge, GameError, Vertex, limits},
    text::quoted,
};

/// The most edges that a file may define for each of its bytes.
/// Groups multiply, so a short file could otherwise ask for any number of edges.
const EDGES_PER_BYTE: usize = 10;

pub struct DotNode<'a> {
    pub first_mention: &'a [u8],
    pub properties: Properties<'a>,
    pub out_edges: Vec<OutEdge<'a>>,
}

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
    /// The start, if the file draws an arrow to it from a point. That point is not among the nodes.
    pub arrow_start: Option<Vertex>,
    /// A warning for the first use of each attribute that looks like one of ours.
    pub misspelt: IndexMap<Cow<'a, str>, ReadError>,
    /// [`Self::read_drawing`] has found that the vertices have numbers as labels, and no players.
    pub is_drawing: bool,
    is_strict: bool,
    defaults: Defaults<'a>,
    /// In a strict graph or under one `key`, an edge that is stated again is the same edge.
    stated: HashMap<(Edge, Option<Cow<'a, str>>), usize>,
    /// How many more edges, and members that subgraphs hand on, the file may define.
    budget: usize,
}

impl<'a> DotGraph<'a> {
    pub fn parse(text: &'a [u8]) -> Parsed<'a, Self> {
        let (mut input, is_strict) = grammar::opening(text)?;
        let budget = limits::EDGES.min(EDGES_PER_BYTE * text.len());
        let mut graph = Self { is_strict, budget, ..Self::default() };
        let mut scope = Scope::default();
        while let (rest, Some(statement)) = grammar::statement(input, 0)? {
            if graph.apply(statement, &mut scope).is_none() {
                let limit = GameError::TooManyEdges;
                return fail(input, format!("{limit}, or {EDGES_PER_BYTE} for each byte of DOT"));
            }
            input = rest;
        }
        graph.arrow_start = graph.take_start_arrow();
        Ok((&[], graph))
    }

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
    fn take_start_arrow(&mut self) -> Option<Vertex> {
        let is_tail = |node: &DotNode| {
            node.properties.is_point() && node.properties.is_bare() && node.out_edges.len() == 1
        };
        let tail = Vertex::at(self.nodes.values().positions(is_tail).exactly_one().ok()?);
        if self.edges().any(|(edge, _)| edge.to == tail) {
            return None;
        }
        let (_, point) = self.nodes.shift_remove_index(tail.index())?;
        let moved = |to: Vertex| if to > tail { Vertex::at(to.index() - 1) } else { to };
        for edge in self.nodes.values_mut().flat_map(|node| &mut node.out_edges) {
            edge.to = moved(edge.to);
        }
        Some(moved(point.out_edges[0].to))
    }

    /// If the file only draws a game, takes the players from the shapes and the colours from the labels.
    pub fn read_drawing(&mut self) -> Result<(), ReadError> {
        let mut vertices = self.nodes.values().map(|node| &node.properties);
        self.is_drawing = vertices.all(|own| own.is_bare() && own.drawn_label().is_some());
        if !self.is_drawing {
            return Ok(());
        }
        let cause = "does not tell its owner: draw Max's as a diamond and Min's as a box, \
            or give player and priority attributes";
        for (key, DotNode { properties, first_mention, .. }) in &mut self.nodes {
            *properties = properties.as_drawn().ok_or_else(|| {
                ReadError::at(first_mention, format!("the shape of vertex {} {cause}", quoted(key)))
            })?;
        }
        Ok(())
    }

    /// Applies one statement to the graph. Gives `None` if the budget is used up.
    fn apply(&mut self, statement: Statement<'a>, scope: &mut Scope<'a>) -> Option<()> {
        let Statement { subject, attributes } = statement;
        for (key, _) in &attributes {
            let Some(meant) = intended_attribute(&key.text) else { continue };
            self.misspelt.entry(key.text.clone()).or_insert_with(|| {
                key.error(format!("the attribute {} is ignored: is it {meant}?", quoted(&key.text)))
            });
        }
        match subject {
            Subject::VertexDefaults => {
                self.defaults.vertex.set(&attributes);
                scope.vertex_defaults.extend(attributes);
            }
            Subject::EdgeDefaults => {
                self.defaults.edge.set(&attributes);
                scope.edge_defaults.extend(attributes);
            }
            Subject::Graph if self.defaults.is_inside => {}
            Subject::Graph => self.properties.set(&attributes),
            Subject::Chain(ends) => {
                // Attributes after a subgraph that stands alone mean nothing.
                let is_list = matches!(ends[..], [Endpoint::Vertices(_)]);
                let groups = ends.into_iter().map(|end| self.members(end, scope));
                let groups: Vec<_> = groups.collect::<Option<_>>()?;
                if is_list {
                    for vertex in groups[0].keys() {
                        self.nodes[vertex.index()].properties.set(&attributes);
                    }
                } else if groups.len() > 1 {
                    self.add_edges(&groups, &attributes)?;
                }
            }
        }
        Some(())
    }

    /// The vertices that an endpoint stands for, after applying a subgraph's statements.
    fn members(&mut self, endpoint: Endpoint<'a>, scope: &mut Scope<'a>) -> Option<Members<'a>> {
        let members: Members = match endpoint {
            Endpoint::Vertices(words) => {
                words.iter().map(|word| (self.mention(word), word.place)).collect()
            }
            Endpoint::Subgraph(name, statements) => {
                let mut unnamed = Scope::default();
                let inner =
                    name.map_or(&mut unnamed, |name| scope.subgraphs.entry(name.text).or_default());
                let outer = self.defaults.clone();
                self.defaults.is_inside = true;
                self.defaults.vertex.set(&inner.vertex_defaults);
                self.defaults.edge.set(&inner.edge_defaults);
                for statement in statements {
                    self.apply(statement, inner)?;
                }
                self.defaults = outer;
                let default_count = inner.vertex_defaults.len() + inner.edge_defaults.len();
                self.budget = self.budget.checked_sub((inner.members.len() + default_count) / 4)?;
                inner.members.clone()
            }
        };
        if self.defaults.is_inside {
            scope.members.extend(&members);
        }
        Some(members)
    }

    /// Adds an edge from each vertex of every group to each vertex of the next.
    fn add_edges(&mut self, groups: &[Members<'a>], attributes: &Attributes<'a>) -> Option<()> {
        let key = attributes.iter().rfind(|(name, _)| name.text == "key" && !self.is_strict);
        let key = key.map(|(_, value)| value.text.clone());
        let shared = self.edge_properties.len();
        let mut properties = self.defaults.edge.clone();
        properties.set(attributes);
        // An edge that can be stated again needs properties of its own.
        let is_unique = self.is_strict || key.is_some();
        if !is_unique {
            self.edge_properties.push(properties.clone());
        }
        for (sources, targets) in groups.iter().tuple_windows() {
            self.budget = self.budget.checked_sub(sources.len() * targets.len())?;
            for ((&from, &place), &to) in sources.iter().cartesian_product(targets.keys()) {
                let mut own = shared;
                if is_unique {
                    let fresh = self.edge_properties.len();
                    own = *self.stated.entry((Edge { from, to }, key.clone())).or_insert(fresh);
                    if own != fresh {
                        self.edge_properties[own].set(attributes);
                        continue;
                    }
                    self.edge_properties.push(properties.clone());
                }
                self.nodes[from.index()].out_edges.push(OutEdge { to, place, properties: own });
            }
        }
        Some(())
    }

    /// The vertex with this identifier, which is created at its first mention.
    fn mention(&mut self, word: &Word<'a>) -> Vertex {
        let entry = self.nodes.entry(word.text.clone());
        let vertex = Vertex::at(entry.index());
        entry.or_insert_with(|| DotNode {
            first_mention: word.place,
            properties: self.defaults.vertex.clone(),
            out_edges: Vec::new(),
        });
        vertex
    }
}
