//! Reads a trace as another solver's run. Of each step it needs only the switches.

use std::{cell::OnceCell, collections::HashMap, path::Path};

use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;

use super::{ReadError, input::read_path};
use crate::{
    game::{Edge, Game, Player, Vertex},
    solver::{Plan, Scheme, Start, SwitchError},
    text::{clipped, printable},
};

const EXAMPLE: &str = "a step is one line with its switches, each a vertex and its new successor, as in\n  {\"switches\": [[2, 1], [1, 0]]}";

/// Each end is an id, or a name in quotes.
type Pair = (Value, Value);

struct Names<'a> {
    game: &'a Game,
    vertices: OnceCell<HashMap<&'a str, Vec<Vertex>>>,
}

impl Names<'_> {
    fn vertex(&self, end: &Value) -> Result<Vertex, String> {
        let game = self.game;
        let all =
            || game.vertices().filter_map(|own| Some((game.name(own)?, own))).into_group_map();
        let named = end.as_str().and_then(|name| self.vertices.get_or_init(all).get(name));
        let id = end.as_u64().or_else(|| end.as_str()?.parse().ok());
        let shown = || clipped(&printable(&end.to_string()), 40).into_owned();
        match named.map(Vec::as_slice) {
            Some(&[only]) => Ok(only),
            Some(_) => Err(format!("several vertices are called {}: give the id", shown())),
            None => id
                .and_then(|id| game.vertex(id))
                .ok_or_else(|| format!("the game has no vertex {}", shown())),
        }
    }
}

#[derive(Deserialize)]
#[serde(expecting = "an object with the key \"switches\"")]
struct Step {
    switches: Vec<Pair>,
    #[serde(default)]
    sigma: Vec<Pair>,
    #[serde(default)]
    tau: Vec<Pair>,
}

#[derive(Default)]
struct Trace {
    /// The moves that the first line gives.
    start: Vec<Edge>,
    steps: Vec<Vec<Edge>>,
}

/// The plan with the trace in its rule's place. It is read from a file, or for `-` from standard input.
pub fn plan(path: &Path, game: &Game, plan: Plan) -> Result<Plan, ReadError> {
    let trace = read_path(path).and_then(|text| parse(&text, game, plan.policy.scheme));
    let Trace { start, steps } = trace.map_err(|error| error.within(&path.to_string_lossy()))?;
    let (usual, plan) = (plan.start_strategies(game), plan.replaying(steps.into()));
    if start.iter().all(|edge| usual[edge.from] == edge.to) {
        return Ok(plan);
    }
    let moves = game.vertices().map(|vertex| usual.edge(vertex)).chain(start);
    Ok(plan.start(Start::Moves(moves.collect())))
}

fn parse(text: &str, game: &Game, scheme: Scheme) -> Result<Trace, ReadError> {
    let (mut trace, mut rest) = (Trace::default(), text.trim_start());
    let names = Names { game, vertices: OnceCell::new() };
    if rest.is_empty() {
        return Err(ReadError::new("the trace is empty"));
    }
    while !rest.is_empty() {
        if !rest.starts_with('{') {
            return Err(ReadError::at(text, rest.as_bytes(), "this is not a step of a trace")
                .unlike(EXAMPLE));
        }
        let mut steps = serde_json::Deserializer::from_str(rest).into_iter::<Step>();
        let Some(step) = steps.next() else { break };
        let step = step.map_err(|error| {
            ReadError::in_json(text, rest, &error, "a step of a trace").unlike(EXAMPLE)
        })?;
        let refuse = |cause: String| ReadError::at(text, rest.as_bytes(), cause);
        if trace.steps.is_empty() {
            let [sigma, tau] = [(Player::Max, &step.sigma), (Player::Min, &step.tau)]
                .map(|(player, pairs)| strategy(&names, player, pairs));
            trace.start = [sigma.map_err(refuse)?, tau.map_err(refuse)?].concat();
        }
        trace.steps.push(edges(&names, scheme, &step.switches).map_err(refuse)?);
        rest = rest[steps.byte_offset()..].trim_start();
    }
    // A last line without switches is the step at which the run ends.
    trace.steps.pop_if(|last| last.is_empty());
    Ok(trace)
}

fn strategy(names: &Names, player: Player, pairs: &[Pair]) -> Result<Vec<Edge>, String> {
    let (game, key) = (names.game, player.pick("sigma", "tau"));
    let moves =
        edges(names, Scheme::Symmetric, pairs).map_err(|cause| format!("in {key}, {cause}"))?;
    match moves.iter().find(|edge| game.owner(edge.from) != player) {
        Some(edge) => {
            Err(format!("in {key}, vertex {} is {}'s", game.id(edge.from), player.opponent()))
        }
        None => Ok(moves),
    }
}

fn edges(names: &Names, scheme: Scheme, pairs: &[Pair]) -> Result<Vec<Edge>, String> {
    let game = names.game;
    let edge = |(from, to): &Pair| Ok(Edge { from: names.vertex(from)?, to: names.vertex(to)? });
    let edges: Vec<_> = pairs.iter().map(edge).collect::<Result<_, String>>()?;
    scheme.checked(game, &edges).map_err(|error| match error {
        SwitchError::NoEdge(edge) => {
            format!("[{}, {}] is no edge of the game", game.id(edge.from), game.id(edge.to))
        }
        SwitchError::SecondSwitch(edge) => {
            format!("vertex {} has two switches in one step", game.id(edge.from))
        }
        SwitchError::NoStrategy(edge) => format!(
            "vertex {} is {}'s, who has no strategy to switch under --policy {}",
            game.id(edge.from),
            game.owner(edge.from),
            scheme.name()
        ),
        other => other.to_string(),
    })
}
