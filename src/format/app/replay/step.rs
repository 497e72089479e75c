//! One step of a trace, read from JSON straight into edges, so that a long line takes little memory.

use std::{cell::Cell, fmt};

use serde::{
    Deserialize,
    de::{self, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor},
};

use super::EXAMPLE;
use crate::{
    format::{
        ReadError,
        error::json_place,
        whole::{parse_whole, whole_float},
    },
    game::{Edge, Game, Vertex, limits},
    text::{VertexLookup, quoted},
};

/// No text that means a vertex is longer, even with a name's control characters spelt out.
const LONGEST_VERTEX: usize = 10 * limits::NAME_BYTES;

pub struct TraceStep {
    pub switches: Vec<Edge>,
    pub sigma: Vec<Edge>,
    pub tau: Vec<Edge>,
}

pub struct StepReader<'a> {
    game: &'a Game,
    lookup: VertexLookup<'a>,
    /// Only the first step's σ and τ are read.
    is_first: bool,
    /// Why a step does not fit the game, though its JSON is sound.
    mismatch: Cell<Option<String>>,
}

impl<'a> StepReader<'a> {
    pub fn new(game: &'a Game) -> Self {
        Self { game, lookup: VertexLookup::new(game), is_first: true, mismatch: Cell::new(None) }
    }

    /// Reads the step at the place `rest`, and gives what follows it.
    pub fn read<'t>(&mut self, rest: &'t str) -> Result<(TraceStep, &'t str), ReadError> {
        let mut json = serde_json::Deserializer::from_str(rest);
        let step = json.deserialize_map(&*self);
        self.is_first = false;
        let step = step.map_err(|error| match self.mismatch.take() {
            Some(cause) => ReadError::at(json_place(rest, &error), cause),
            None => ReadError::in_json(rest, &error, "a step of a trace").with_example(EXAMPLE),
        })?;
        Ok((step, &rest[json.into_iter::<IgnoredAny>().byte_offset()..]))
    }

    /// Records why the step does not fit the game, and gives an error that stops serde.
    fn refuse<E: Error>(&self, cause: String) -> E {
        self.mismatch.set(Some(cause));
        E::custom("the step does not fit the game")
    }

    /// The vertex with this id, or an error that shows the id as it was `typed`.
    fn with_id<E: Error>(&self, id: Option<u64>, typed: impl fmt::Display) -> Result<Vertex, E> {
        let vertex = id.and_then(|id| self.game.vertex(id));
        vertex.ok_or_else(|| self.refuse(format!("the game has no vertex {typed}")))
    }
}

/// A serde seed that lets a visitor, which knows the game, read the next value of any type.
struct Seed<V>(V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for Seed<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<V::Value, D::Error> {
        input.deserialize_any(self.0)
    }
}

/// The error for a string where something else was expected.
/// Serde's own message would repeat the whole text, however long.
fn misplaced<E: Error>(text: &str, expected: &dyn de::Expected) -> E {
    E::invalid_type(de::Unexpected::Other(&quoted(text)), expected)
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Key {
    Switches,
    Sigma,
    Tau,
    #[serde(other)]
    Other,
}

impl<'de> Visitor<'de> for &StepReader<'_> {
    type Value = TraceStep;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object with the key \"switches\"")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<TraceStep, A::Error> {
        let (mut switches, mut sigma, mut tau) = (None, None, None);
        while let Some(key) = entries.next_key()? {
            let (name, edges) = match key {
                Key::Switches => ("switches", &mut switches),
                Key::Sigma if self.is_first => ("sigma", &mut sigma),
                Key::Tau if self.is_first => ("tau", &mut tau),
                _ => {
                    entries.next_value::<IgnoredAny>()?;
                    continue;
                }
            };
            if edges.replace(entries.next_value_seed(Seed(EdgesVisitor(self)))?).is_some() {
                return Err(Error::duplicate_field(name));
            }
        }
        let switches = switches.ok_or_else(|| Error::missing_field("switches"))?;
        Ok(TraceStep { switches, sigma: sigma.unwrap_or_default(), tau: tau.unwrap_or_default() })
    }
}

struct EdgesVisitor<'a, 'g>(&'a StepReader<'g>);

impl<'de> Visitor<'de> for EdgesVisitor<'_, '_> {
    type Value = Vec<Edge>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list of edges")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Vec<Edge>, E> {
        Err(misplaced(text, &self))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pairs: A) -> Result<Vec<Edge>, A::Error> {
        let mut edges = Vec::new();
        while let Some(edge) = pairs.next_element_seed(Seed(EdgeVisitor(self.0)))? {
            // Among more edges than there are vertices, two start at the same one, and the
            // step will be refused for that.
            if edges.len() <= self.0.game.vertex_count() {
                edges.push(edge);
            }
        }
        Ok(edges)
    }
}

struct EdgeVisitor<'a, 'g>(&'a StepReader<'g>);

impl<'de> Visitor<'de> for EdgeVisitor<'_, '_> {
    type Value = Edge;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a pair of a vertex and its successor")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Edge, E> {
        Err(misplaced(text, &self))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut ends: A) -> Result<Edge, A::Error> {
        let mut end = |place| {
            let vertex = ends.next_element_seed(Seed(VertexVisitor(self.0)))?;
            vertex.ok_or_else(|| Error::invalid_length(place, &self))
        };
        let edge = Edge { from: end(0)?, to: end(1)? };
        match ends.next_element::<IgnoredAny>()? {
            Some(_) => Err(Error::custom("an edge has more than two vertices")),
            None => Ok(edge),
        }
    }
}

struct VertexVisitor<'a, 'g>(&'a StepReader<'g>);

impl Visitor<'_> for VertexVisitor<'_, '_> {
    type Value = Vertex;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an id, or a name in quotes")
    }

    fn visit_u64<E: Error>(self, id: u64) -> Result<Vertex, E> {
        self.0.with_id(Some(id), id)
    }

    fn visit_i64<E: Error>(self, id: i64) -> Result<Vertex, E> {
        self.0.with_id(id.try_into().ok(), id)
    }

    fn visit_f64<E: Error>(self, id: f64) -> Result<Vertex, E> {
        self.0.with_id(whole_float(id), format_args!("{id:?}"))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Vertex, E> {
        let Self(reader) = self;
        if text.len() > LONGEST_VERTEX {
            return reader.with_id(None, quoted(text));
        }
        reader.lookup.find(text).or_else(|error| match parse_whole(text) {
            Some(id) if reader.lookup.named(text).is_empty() => reader.with_id(Some(id), id),
            _ => Err(reader.refuse(error.to_string())),
        })
    }
}
