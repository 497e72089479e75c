//! A vertex's successors as a line to type, such as `b, c weight=3 discount=1/2, #17`.

use std::fmt::Write;

use itertools::Itertools;

use crate::{
    format::{parse_discount, parse_rational},
    game::{Game, Objective, Rational, Vertex, limits},
    text::{VertexLookup, printable, quoted},
};

/// One successor as it is typed, with its edge's own weight and discount.
pub struct SuccessorInput<'a> {
    /// A name, an id, or anything that ends in `#` and an id.
    pub word: &'a str,
    pub weight: Option<Rational>,
    pub discount: Option<Rational>,
}

fn is_separator(letter: char) -> bool {
    letter == ',' || letter.is_whitespace()
}

/// Parses a list of successors. A parity game has no weights, so there a space separates as well as a comma.
pub fn parse(text: &str, objective: Objective) -> Result<Vec<SuccessorInput<'_>>, String> {
    let parts =
        text.split(|letter| letter == ',' || (objective.is_parity() && is_separator(letter)));
    parts.map(str::trim).filter(|part| !part.is_empty()).map(|part| exit(part, objective)).collect()
}

/// Parses one successor, such as `c weight=3`.
fn exit(text: &str, objective: Objective) -> Result<SuccessorInput<'_>, String> {
    let mut words =
        text.split(|letter| letter == '=' || is_separator(letter)).filter(|word| !word.is_empty());
    let word = words.next().ok_or_else(|| refusal(text, objective))?;
    let mut exit = SuccessorInput { word, weight: None, discount: None };
    while let Some(key) = words.next() {
        match (key, words.next()) {
            ("weight", Some(number)) if !objective.is_parity() => {
                exit.weight = Some(parse_rational(number, limits::DIGITS)?);
            }
            ("discount", Some(number)) if objective == Objective::Discounted => {
                exit.discount = Some(parse_discount(number)?);
            }
            _ => return Err(refusal(text, objective)),
        }
    }
    Ok(exit)
}

pub fn refusal(text: &str, objective: Objective) -> String {
    format!("{} is no successor. {}", quoted(text), advice(objective))
}

/// An example of how successors are typed under this objective.
pub fn advice(objective: Objective) -> &'static str {
    match objective {
        Objective::MeanPayoff => "List names or ids, as in: b weight=3, c weight=-1, d",
        Objective::Discounted => {
            "List names or ids, as in: b weight=3 discount=1/2, c weight=-1, d"
        }
        Objective::Parity | Objective::MinParity => "List names or ids, as in: b, c",
    }
}

/// The successors of `from` as a line that [`parse`] reads back.
pub fn write(game: &Game, from: Vertex) -> String {
    let lookup = VertexLookup::new(game);
    let usual = game.usual_discount();
    let exits = game.edges_from(from).map(|edge| {
        let is_awkward = |letter| is_separator(letter) || letter == '=';
        let id = game.id(edge.to);
        let word = game.name(edge.to).map_or_else(|| id.to_string(), str::to_owned);
        let mut text = printable(&word).replace(is_awkward, "_");
        if text != word || lookup.id(&word) != Ok(Some(id)) {
            text = format!("{}#{id}", if game.name(edge.to).is_some() { &text } else { "" });
        }
        if let Some(weight) = game.payoffs().edge_weights.get(&edge) {
            let _ = write!(text, " weight={weight}");
        }
        if game.payoffs().discount(edge) != usual {
            let _ = write!(text, " discount={}", game.payoffs().discount(edge));
        }
        text
    });
    exits.format(", ").to_string()
}
