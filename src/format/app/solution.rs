//! Solutions, as PGSolver's `paritysol` and as JSON.

use std::{
    io::{self, Write},
    path::Path,
};

use nom::Parser;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{json, pgsolver_report};
use crate::format::{
    ReadError, dot, hoa,
    input::parse_path,
    number::parse_rational,
    pgsolver::grammar::{directive, terminator},
    tokens::{Parsed, after_gap, after_spaces, as_text, expected, fail, finish},
    whole::{Whole, whole},
};
use crate::game::{Claim, ClaimedResult, Game, Player, Solution, Vertex};

const EXAMPLE: &str =
    "a line is ID WINNER, and the MOVE if the winner owns the vertex, as in\n  2 0 3;";
const MACHINE: &str = "this is an HOA automaton, not a solution";
/// Exact values grow far beyond any weight; this is more than the solver ever writes.
const VALUE_DIGITS: usize = 400_000;

pub fn write_paritysol(out: &mut dyn Write, game: &Game, solution: &Solution) -> io::Result<()> {
    const BLOCK_BYTES: usize = 1 << 16;
    // Formatting by hand is several times faster than `write!`, and `--fast` shows it.
    let mut block = format!("paritysol {};\n", game.highest_id()).into_bytes();
    let mut digits = itoa::Buffer::new();
    for (vertex, &winner) in game.vertices().zip(solution.winners.iter()) {
        block.extend_from_slice(digits.format(game.id(vertex)).as_bytes());
        block.extend_from_slice(winner.pick(b" 0", b" 1"));
        if let Some(to) = solution.successor(vertex).filter(|_| game.owner(vertex) == winner) {
            block.push(b' ');
            block.extend_from_slice(digits.format(game.id(to)).as_bytes());
        }
        block.extend_from_slice(b";\n");
        if block.len() >= BLOCK_BYTES {
            out.write_all(&block)?;
            block.clear();
        }
    }
    out.write_all(&block)
}

#[derive(Serialize)]
struct WrittenVertex<'a> {
    id: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    winner: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
    #[serde(rename = "move")]
    successor: u64,
}

/// Writes a solution as JSON, one vertex a line.
/// `iterations` is `None` for a solver that does not iterate.
pub fn write_json(
    out: &mut dyn Write,
    game: &Game,
    solution: &Solution,
    policy: &str,
    iterations: Option<usize>,
) -> io::Result<()> {
    let (policy, iterations) = (Value::from(policy), Value::from(iterations));
    write!(out, r#"{{"policy":{policy},"iterations":{iterations},"#)?;
    if game.is_specification() {
        write!(out, r#""realizable":{},"#, solution.winners[Vertex::at(0)] == Player::Max)?;
    }
    write!(out, r#""vertices":["#)?;
    for vertex in game.vertices() {
        out.write_all(if vertex.index() == 0 { b"\n" } else { b",\n" })?;
        let row = WrittenVertex {
            id: game.id(vertex),
            name: game.name(vertex),
            winner: solution.winner(vertex).map(Player::number),
            value: solution.value(vertex).map(ToString::to_string),
            successor: game.id(solution.successor(vertex).unwrap_or(game.successors(vertex)[0])),
        };
        json::write(&mut *out, &row)?;
    }
    writeln!(out, "\n]}}")
}

/// What a file that is offered as a solution holds.
pub enum Offered {
    Claims(Vec<Claim>),
    /// An automaton in HOA, such as a controller. It makes no claims about vertices.
    Machine,
}

/// Reads a claimed solution in `paritysol`, JSON or PGSolver's report.
/// It comes from a file, or for `-` from standard input.
pub fn read(path: &Path) -> Result<Vec<Claim>, ReadError> {
    parse_path(path, parse)
}

/// Reads a claimed solution as [`read`] does, but tells a machine from other files that are none.
pub fn read_offered(path: &Path) -> Result<Offered, ReadError> {
    parse_path(path, |text| {
        if hoa::recognises(text) { Ok(Offered::Machine) } else { parse(text).map(Offered::Claims) }
    })
}

fn parse(text: &str) -> Result<Vec<Claim>, ReadError> {
    match after_gap(text.as_bytes()) {
        _ if hoa::recognises(text) => Err(ReadError::new(MACHINE)),
        [] => Err(ReadError::new("the solution is empty")),
        [b'{', ..] => parse_json(text),
        _ if pgsolver_report::recognises(text) => finish(pgsolver_report::parse(text)),
        input => finish(paritysol(input)).map_err(|error| error.with_example(EXAMPLE)),
    }
}

fn paritysol(mut input: &[u8]) -> Parsed<'_, Vec<Claim>> {
    if directive(input, "parity").is_some() || dot::recognises(&as_text(input)) {
        return fail(input, "this is a game, not a solution");
    } else if let Some((rest, _)) = directive(input, "paritysol") {
        input = after_gap(rest);
    }
    let mut claims = Vec::new();
    while !input.is_empty() {
        let (rest, claim) = claim(input)?;
        claims.push(claim);
        input = after_gap(rest);
    }
    Ok((input, claims))
}

/// Parses one line of `paritysol`: `ID WINNER;` or `ID WINNER MOVE;`.
fn claim(input: &[u8]) -> Parsed<'_, Claim> {
    let (at_winner, id) = whole("the vertex id")(input)?;
    let (rest, winner) = whole("the winner")(at_winner)?;
    let Some(winner) = Player::from_number(winner) else {
        return fail(after_spaces(at_winner), "the winner must be 0 or 1");
    };
    let (rest, successor) = match terminator(rest) {
        Ok(_) => (rest, None),
        Err(_) => whole("the move").map(Some).parse(rest)?,
    };
    let (rest, _) = terminator(rest).or_else(|_| expected(after_spaces(rest), "a semicolon"))?;
    Ok((rest, Claim { id, worth: Some(ClaimedResult::Winner(winner)), successor }))
}

#[derive(Deserialize)]
struct ReadSolution {
    vertices: Vec<ReadVertex>,
}

#[derive(Deserialize)]
struct ReadVertex {
    id: Whole,
    winner: Option<Whole>,
    value: Option<Value>,
    #[serde(rename = "move")]
    successor: Option<Whole>,
}

impl ReadVertex {
    /// The winner or exact value that the entry claims, if any.
    fn worth(&self) -> Result<Option<ClaimedResult>, String> {
        let exact = |text: &str| parse_rational(text, VALUE_DIGITS).map(ClaimedResult::Value);
        let worth = match (self.winner, &self.value) {
            (None, None) => return Ok(None),
            (Some(_), Some(_)) => Err("it has both a winner and a value".to_owned()),
            (Some(Whole(number)), None) => Player::from_number(number)
                .map(ClaimedResult::Winner)
                .ok_or("the winner must be 0 or 1".to_owned()),
            (None, Some(Value::String(text))) => exact(text),
            (None, Some(number)) if number.is_i64() => exact(&number.to_string()),
            _ => Err(r#"the value must be exact, in quotes, such as "-7/2""#.to_owned()),
        };
        worth.map(Some)
    }
}

fn parse_json(text: &str) -> Result<Vec<Claim>, ReadError> {
    let solution: ReadSolution = serde_json::from_str(text)
        .map_err(|error| ReadError::in_json(text, &error, "a solution in JSON"))?;
    let claim = |row: ReadVertex| {
        let Whole(id) = row.id;
        let worth = row.worth().map_err(|cause| ReadError::new(format!("vertex {id}: {cause}")))?;
        Ok(Claim { id, worth, successor: row.successor.map(|Whole(to)| to) })
    };
    solution.vertices.into_iter().map(claim).collect()
}
