//! Reads a trace as another solver's run. Of each step it needs only the switches.

mod step;

use std::path::Path;

use step::{StepReader, TraceStep};

use crate::format::{ReadError, input::parse_path};
use crate::{
    game::{Edge, Game, Player},
    solver::{Plan, Scheme, Start, SwitchError},
};

const EXAMPLE: &str = "a step is one line with its switches, each a vertex and its new successor, as in\n  {\"switches\": [[2, 1], [1, 0]]}";

/// Another solver's run as read from a file: its starting moves, and each step's switches.
#[derive(Default)]
struct Trace {
    /// The moves that the first line gives.
    start: Vec<Edge>,
    steps: Vec<Vec<Edge>>,
}

/// Reads a trace, and gives `plan` with the trace's switches in place of its rule.
/// The trace comes from a file, or for `-` from standard input.
pub fn plan(path: &Path, game: &Game, plan: Plan) -> Result<Plan, ReadError> {
    let Trace { start, steps } = parse_path(path, |text| parse(text, game, plan.policy.scheme))?;
    let usual = plan.start_strategies(game);
    let plan = plan.replaying(steps.into());
    if start.iter().all(|edge| usual[edge.from] == edge.to) {
        return Ok(plan);
    }
    let moves = game.vertices().map(|vertex| usual.edge(vertex)).chain(start);
    Ok(plan.start(Start::Moves(moves.collect())))
}

/// Parses a trace, whose steps follow one another or are the members of one array.
fn parse(text: &str, game: &Game, scheme: Scheme) -> Result<Trace, ReadError> {
    let mut trace = Trace::default();
    let mut reader = StepReader::new(game);
    let members = text.trim_start().strip_prefix('[');
    let mut rest = members.unwrap_or(text).trim_start();
    if rest.is_empty() || (members.is_some() && rest.trim_end() == "]") {
        return Err(ReadError::new("the trace is empty"));
    }
    loop {
        let refuse = |cause: &str| ReadError::at(rest.as_bytes(), cause);
        if !rest.starts_with('{') {
            return Err(refuse("this is not a step of a trace").with_example(EXAMPLE));
        }
        let (step, after) = reader.read(rest)?;
        trace.add(step, game, scheme).map_err(|cause| refuse(&cause))?;
        let after = after.trim_start();
        rest = match members {
            Some(_) if let Some(next) = next_member(after)? => next,
            None if !after.is_empty() => after,
            _ => break,
        };
    }
    // A last step without switches is the one at which the run ends.
    trace.steps.pop_if(|last| last.is_empty());
    Ok(trace)
}

/// Where the array goes on after one of its members, or `None` at its end.
fn next_member(rest: &str) -> Result<Option<&str>, ReadError> {
    let cause = match rest.split_at_checked(1).map(|(sign, next)| (sign, next.trim_start())) {
        Some((",", next)) => return Ok(Some(next)),
        Some(("]", "")) => return Ok(None),
        Some(("]", _)) => "there is more after the array of steps: a file holds one trace",
        _ if rest.is_empty() => "the array of steps is not closed: is the file cut short?",
        _ => "expected a comma or ] after the step",
    };
    Err(ReadError::at(rest.as_bytes(), cause))
}

impl Trace {
    /// Checks a step against the game and the scheme, and appends it.
    fn add(&mut self, step: TraceStep, game: &Game, scheme: Scheme) -> Result<(), String> {
        for (player, edges) in [(Player::Max, step.sigma), (Player::Min, step.tau)] {
            let in_key = |cause| format!("in {}, {cause}", player.pick("sigma", "tau"));
            let moves = checked(game, Scheme::Symmetric, &edges).map_err(in_key)?;
            if let Some(edge) = moves.iter().find(|edge| game.owner(edge.from) != player) {
                let (id, owner) = (game.id(edge.from), player.opponent());
                return Err(in_key(format!("vertex {id} is {owner}'s")));
            }
            self.start.extend(moves);
        }
        self.steps.push(checked(game, scheme, &step.switches)?);
        Ok(())
    }
}

/// Checks one step's switches under the scheme, and words any error in vertex ids.
fn checked(game: &Game, scheme: Scheme, edges: &[Edge]) -> Result<Vec<Edge>, String> {
    use SwitchError::{NoEdge, NoStrategy, SecondSwitch};
    let id = |vertex| game.id(vertex);
    scheme.checked(game, edges).map_err(|error| match error {
        NoEdge(edge) => format!("[{}, {}] is no edge of the game", id(edge.from), id(edge.to)),
        SecondSwitch(edge) => format!("vertex {} has two switches in one step", id(edge.from)),
        NoStrategy(Edge { from, .. }) => {
            let fact = format!("vertex {} is {}'s", id(from), game.owner(from));
            format!("{fact}, who has no strategy to switch under the policy {}", scheme.name())
        }
        other => other.to_string(),
    })
}
