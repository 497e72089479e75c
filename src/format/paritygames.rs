//! Games in the JSON files of ParityGames.io: a saved board, or the game of a trace.

use std::collections::HashSet;

use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;

use super::{FARTHEST_PLACE, ReadError, Reading, tokens::after_gap, whole::Whole};
use crate::{
    game::{EditableGame, Game, GameError, Label, Player, Point, VertexDefinition},
    text::quoted,
};

const WHAT: &str = "a game from ParityGames.io";

pub fn recognises(text: &str) -> bool {
    after_gap(text.as_bytes()).starts_with(b"{")
        && [r#""cytoscapeState""#, r#""parity_game""#].iter().any(|key| text.contains(key))
}

pub fn parse(reading: &mut Reading) -> Result<Game, ReadError> {
    let text = reading.text;
    let mut editable = reading.options.editable()?;
    let json = &text[text.len() - after_gap(text.as_bytes()).len()..];
    let File { board, parity_game } =
        serde_json::from_str(json).map_err(|error| ReadError::in_json(json, &error, WHAT))?;
    let on_board = board.map(|elements| graph_of_board(&elements)).transpose();
    let graph = on_board.map_err(ReadError::new)?.or(parity_game).ok_or_else(|| {
        ReadError::new(format!("this is not {WHAT}: it has no cytoscapeState and no parity_game"))
    })?;
    fill(&mut editable, graph).map_err(ReadError::new)?;
    editable.build().map_err(ReadError::new)
}

/// The top level of a ParityGames.io file: a saved board, or the game of a trace.
#[derive(Deserialize)]
struct File {
    #[serde(rename = "cytoscapeState")]
    board: Option<Vec<Element>>,
    parity_game: Option<JsonGraph>,
}

/// A game's vertices and edges, as a ParityGames.io trace lists them.
#[derive(Deserialize)]
#[serde(expecting = "an object with nodes and links")]
struct JsonGraph {
    nodes: Vec<JsonVertex>,
    links: Vec<JsonEdge>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with an id and a player")]
struct JsonVertex {
    id: Whole,
    player: Whole,
    /// The vertex's colour. A missing one is 0, as on the site.
    #[serde(default)]
    priority: Whole,
    label: Option<String>,
    #[serde(skip)]
    point: Option<Point>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with a source_id and a target_id")]
struct JsonEdge {
    source_id: Whole,
    target_id: Whole,
}

/// A vertex, an edge or a group of vertices on a board.
#[derive(Deserialize)]
#[serde(expecting = "an object with data")]
struct Element {
    data: ElementData,
    #[serde(default)]
    position: Value,
}

/// The `data` object of a board's element. The fields present tell a vertex from an edge.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object with an id")]
struct ElementData {
    /// The element's id, which is a number only for a vertex.
    #[serde(default)]
    id: Value,
    priority: Option<Whole>,
    is_even: Option<Value>,
    label: Option<String>,
    /// The id of the group that a vertex is in.
    parent: Option<String>,
    source: Option<Whole>,
    target: Option<Whole>,
}

fn graph_of_board(elements: &[Element]) -> Result<JsonGraph, String> {
    let groups: HashSet<_> = elements.iter().filter_map(|own| own.data.parent.as_deref()).collect();
    let (mut nodes, mut links) = (Vec::new(), Vec::new());
    for element @ Element { data, .. } in elements {
        match (data.source, data.target) {
            (Some(source_id), Some(target_id)) => links.push(JsonEdge { source_id, target_id }),
            (None, None) if data.id.as_str().is_some_and(|id| groups.contains(id)) => {}
            (None, None) => nodes.extend(element.node()?),
            _ => return Err(format!("edge {} lacks its source or its target", element.shown_id())),
        }
    }
    Ok(JsonGraph { nodes, links })
}

impl Element {
    fn shown_id(&self) -> String {
        self.data.id.as_str().map_or_else(|| quoted(&self.data.id.to_string()), quoted)
    }

    /// The vertex that this element defines, or `None` for a group that has lost all its vertices.
    fn node(&self) -> Result<Option<JsonVertex>, String> {
        let data = &self.data;
        let id = match Whole::deserialize(&data.id) {
            Ok(id) => id,
            Err(_) if data.priority.is_none() && data.is_even.is_none() => return Ok(None),
            Err(_) => return Err(format!("the vertex id {} is no whole number", self.shown_id())),
        };
        let as_bool = |value: &Value| value.as_bool().or_else(|| value.as_str()?.parse().ok());
        let is_even = data.is_even.as_ref().and_then(as_bool);
        let is_even =
            is_even.ok_or_else(|| format!("vertex {} needs isEven, true or false", id.0))?;
        let priority = data.priority.ok_or_else(|| format!("vertex {} has no priority", id.0))?;
        let (player, label) = (Whole(u64::from(!is_even)), data.label.clone());
        Ok(Some(JsonVertex { id, player, priority, label, point: self.point() }))
    }

    /// The element's position in a game's coordinates.
    /// A position that is no point is passed over, since the game does not depend on it.
    fn point(&self) -> Option<Point> {
        let coordinate = |key: &str| {
            let value = &self.position[key];
            let number = value.as_f64().or_else(|| value.as_str()?.parse().ok());
            number.filter(|number| number.abs() < FARTHEST_PLACE)
        };
        // On a board y grows downwards, and in a game's places upwards.
        Some(Point { x: coordinate("x")?, y: 0.0 - coordinate("y")? })
    }
}

/// Adds the graph's vertices to `editable`. Successors keep the order of the edges.
fn fill(editable: &mut EditableGame, JsonGraph { nodes, links }: JsonGraph) -> Result<(), String> {
    let links = links.iter().map(|link| (link.source_id.0, link.target_id.0));
    let mut by_source = links.into_group_map();
    let is_parity = editable.objective.is_parity();
    if let Some(id) = nodes.iter().map(|node| node.id.0).duplicates().next() {
        return Err(format!("vertex {id} is defined twice"));
    }
    for node in nodes.into_iter().sorted_by_key(|node| node.id.0) {
        let JsonVertex { id: Whole(id), priority: Whole(priority), point, .. } = node;
        let owner = Player::from_number(node.player.0)
            .ok_or_else(|| format!("the player of vertex {id} must be 0 or 1"))?;
        let label =
            if is_parity { Label::Colour(priority) } else { Label::Weight(priority.into()) };
        let name = node.label.unwrap_or_default();
        let successors = by_source.remove(&id).ok_or_else(|| GameError::DeadEnd(id).to_string())?;
        editable.rows.push(VertexDefinition { id, owner, label, name, point, successors });
    }
    match by_source.keys().min() {
        Some(id) => Err(format!("an edge starts at vertex {id}, which is not defined")),
        None => Ok(()),
    }
}
