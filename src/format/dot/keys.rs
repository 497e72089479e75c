//! Keys that are numbers. Ids follow the order of first mention, so such keys need not be the ids.

use std::collections::HashMap;

use super::graph::DotGraph;
use crate::{
    format::{ReadError, tokens::after_gap, whole::parse_whole},
    text::quoted,
};

/// The number in each vertex's key, by id: `3` as Oink draws it, or `N3` as PGSolver does.
fn numbers(graph: &DotGraph) -> impl Iterator<Item = Option<u64>> {
    graph.nodes.iter().map(|(key, node)| {
        parse_whole(key.strip_prefix('N').filter(|_| node.properties.is_bare()).unwrap_or(key))
    })
}

/// The id of the first vertex whose key has another number than its id.
fn first_mismatch(graph: &DotGraph) -> Option<usize> {
    (0..).zip(numbers(graph)).position(|(id, number)| number.is_some_and(|number| number != id))
}

/// Whether the file has the layout of a saved game or an export, of any released version.
/// Its keys are then the names or former ids of the vertices.
fn is_saved_or_exported(text: &str, graph: &DotGraph) -> bool {
    after_gap(text.as_bytes()).starts_with(b"digraph game {")
        && graph.nodes.values().all(|node| {
            let (before, after) = text.split_at(text.len() - node.first_mention.len());
            let line = after.lines().next().unwrap_or_default();
            before.ends_with("\n  ") && line.contains(" [player=") && line.contains("];")
        })
}

/// A warning if a key would be mistaken for an id.
pub fn warning(text: &str, graph: &DotGraph) -> Option<ReadError> {
    let id = first_mismatch(graph).filter(|_| !is_saved_or_exported(text, graph))?;
    let (key, node) = graph.nodes.get_index(id)?;
    let cause = format!(
        "the vertex with the key {} has the id {id}: ids follow the order of first mention, \
         and solutions and traces are written with ids",
        quoted(key)
    );
    Some(ReadError::at(node.first_mention, cause))
}

/// The id for each key, if `text` is DOT whose keys are distinct numbers and are not the ids.
pub fn ids_by_key(text: &str) -> Option<HashMap<u64, u64>> {
    let (_, graph) = DotGraph::parse(text.as_bytes()).ok()?;
    first_mismatch(&graph)?;
    let ids: HashMap<_, _> = numbers(&graph).flatten().zip(0..).collect();
    (ids.len() == graph.nodes.len()).then_some(ids)
}
