//! Gathers DOT statements into vertices and edges, with the attributes that a game uses.

use std::borrow::Cow;

use indexmap::IndexMap;
use itertools::Itertools;

use super::grammar::{self, Attributes, Statement, Word};
use crate::{
    format::tokens::{Parsed, fail},
    game::{Flaw, Vertex, limits},
};

/// Groups multiply, so a short file could otherwise ask for any number of edges.
const EDGES_PER_BYTE: usize = 10;

#[derive(Clone, Debug, Default)]
pub struct Properties<'a> {
    pub name: Option<Word<'a>>,
    pub player: Option<Word<'a>>,
    pub priority: Option<Word<'a>>,
    pub weight: Option<Word<'a>>,
    pub discount: Option<Word<'a>>,
    pub pos: Option<Word<'a>>,
}

impl<'a> Properties<'a> {
    fn with(mut self, attributes: &Attributes<'a>) -> Self {
        for (key, value) in attributes {
            let slot = match key.text.to_ascii_lowercase().as_str() {
                "name" => &mut self.name,
                "player" => &mut self.player,
                "priority" => &mut self.priority,
                "weight" => &mut self.weight,
                "discount" => &mut self.discount,
                "pos" => &mut self.pos,
                _ => continue,
            };
            *slot = Some(value.clone());
        }
        self
    }
}

pub struct Node<'a> {
    pub first_mention: &'a [u8],
    pub properties: Properties<'a>,
    pub arrows: Vec<Arrow<'a>>,
}

pub struct Arrow<'a> {
    pub to: Vertex,
    pub place: &'a [u8],
    /// Its place in [`Graph::edge_properties`].
    pub properties: usize,
}

#[derive(Default)]
pub struct Graph<'a> {
    /// In order of first mention.
    pub nodes: IndexMap<Cow<'a, str>, Node<'a>>,
    /// One for each statement that has edges.
    pub edge_properties: Vec<Properties<'a>>,
    pub properties: Properties<'a>,
    vertex_defaults: Properties<'a>,
    edge_defaults: Properties<'a>,
}

impl<'a> Graph<'a> {
    pub fn parse(text: &'a [u8]) -> Parsed<'a, Self> {
        let mut graph = Self::default();
        let mut edges_left = limits::EDGES.min(EDGES_PER_BYTE * text.len());
        let (mut input, ()) = grammar::opening(text)?;
        while let (rest, Some(statement)) = grammar::statement(input)? {
            match statement {
                Statement::VertexDefaults(set) => {
                    graph.vertex_defaults = graph.vertex_defaults.with(&set);
                }
                Statement::EdgeDefaults(set) => {
                    graph.edge_defaults = graph.edge_defaults.with(&set);
                }
                Statement::Graph(set) => graph.properties = graph.properties.with(&set),
                Statement::Chain(groups, set) => {
                    let edges = groups.iter().tuple_windows().map(|(a, b)| a.len() * b.len()).sum();
                    let Some(left) = edges_left.checked_sub(edges) else {
                        let cause = format!(
                            "{}, or {EDGES_PER_BYTE} for each byte of DOT",
                            Flaw::TooManyEdges
                        );
                        return fail(input, cause);
                    };
                    edges_left = left;
                    graph.add(&groups, &set);
                }
            }
            input = rest;
        }
        Ok((&[], graph))
    }

    fn add(&mut self, groups: &[Vec<Word<'a>>], attributes: &Attributes<'a>) {
        let mut mention = |word: &Word<'a>| (self.mention(word), word.place);
        let groups: Vec<Vec<_>> =
            groups.iter().map(|group| group.iter().map(&mut mention).collect()).collect();
        if let [vertices] = &groups[..] {
            for (vertex, _) in vertices {
                let properties = &mut self.nodes[vertex.index()].properties;
                *properties = std::mem::take(properties).with(attributes);
            }
            return;
        }
        let properties = self.edge_properties.len();
        self.edge_properties.push(self.edge_defaults.clone().with(attributes));
        for (sources, targets) in groups.iter().tuple_windows() {
            for (&(from, place), &(to, _)) in sources.iter().cartesian_product(targets) {
                self.nodes[from.index()].arrows.push(Arrow { to, place, properties });
            }
        }
    }

    fn mention(&mut self, word: &Word<'a>) -> Vertex {
        let entry = self.nodes.entry(word.text.clone());
        let vertex = Vertex::at(entry.index());
        entry.or_insert_with(|| Node {
            first_mention: word.place,
            properties: self.vertex_defaults.clone(),
            arrows: Vec::new(),
        });
        vertex
    }
}
