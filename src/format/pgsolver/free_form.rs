//! The rarer forms of the format, which a slower reader takes once the quick one has given up: line
//! breaks anywhere, names for ids, negative colours, escaped quotes, and `energy` games.

use std::collections::HashMap;

use itertools::Itertools;
use nom::{Parser, combinator::opt};

use super::{UNDEFINED_START, grammar, names};
use crate::{
    format::{
        ReadError, Reading,
        number::parse_number,
        tokens::{
            Parsed, Word, after_gap, after_keyword, as_text, expected, fail, finish,
            string_with_escapes, unquoted, word,
        },
        whole::{parse_whole, whole},
    },
    game::{Edge, Game, GameError, Label, Objective, Player, Rational, UncheckedGame, Vertex},
    text::quoted,
};

const NO_CREDITS: &str = "for an energy game symstrat gives mean payoffs, and not initial credits";
const BAD_COLOUR: &str = "a parity colour must be a whole number of at most 63 bits";

/// A file's statements, with its vertices still as words.
#[derive(Default)]
struct FreeForm<'a> {
    /// An energy game has its numbers on the edges, and none on the vertices.
    is_energy: bool,
    rows: Vec<Row<'a>>,
    start: Option<Word<'a>>,
}

/// One vertex's statement.
struct Row<'a> {
    key: Word<'a>,
    number: Rational,
    owner: Player,
    /// The successors, each with the edge's weight.
    successors: Vec<(Word<'a>, Rational)>,
    name: Option<String>,
}

/// Reads a game in the rarer forms of PGSolver's format.
/// Gives `None` if the text is not in these forms either, so that the usual error stands.
pub fn parse(reading: &mut Reading) -> Option<Result<Game, ReadError>> {
    let input = after_gap(reading.text.as_bytes());
    let is_energy = directive(input, "energy").is_some();
    let mut file = FreeForm { is_energy, ..FreeForm::default() };
    let outcome = finish(file.read(input));
    let is_parity = reading.options.requested_objective().is_none_or(Objective::is_parity);
    let is_id = |word: &Word| parse_whole(&word.text).is_some();
    let is_sound = |row: &Row| {
        let has_ids = is_id(&row.key) && row.successors.iter().all(|(to, _)| is_id(to));
        has_ids && (!is_parity || colour(row).is_some())
    };
    (is_energy || file.has_names() || (outcome.is_ok() && file.rows.iter().all(is_sound)))
        .then(|| outcome.and_then(|()| file.build(reading)))
}

impl<'a> FreeForm<'a> {
    fn read(&mut self, mut input: &'a [u8]) -> Parsed<'a, ()> {
        while !input.is_empty() {
            let header = directive(input, "parity").or_else(|| directive(input, "energy"));
            input = after_gap(if let [b';', rest @ ..] = input {
                rest
            } else if let Some((rest, _)) = header.filter(|_| self.rows.is_empty()) {
                rest
            } else if let Some((rest, start)) = directive(input, "start") {
                self.start = Some(start);
                rest
            } else {
                self.read_row(input)?.0
            });
        }
        Ok((input, ()))
    }

    /// Reads `ID COLOUR OWNER SUCCESSOR,…`, or in an energy game `ID OWNER SUCCESSOR WEIGHT,…`.
    fn read_row(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        let number_if = |is_stated: bool, input, what| {
            if is_stated { number(input, what) } else { Ok((input, Rational::ZERO)) }
        };
        let (rest, key) = token(input, "a vertex")?;
        let (rest, number) = number_if(!self.is_energy, rest, "the colour")?;
        let (mut list, player) = token(rest, "the owner, 0 or 1")?;
        let Some(owner) = parse_whole(&player.text).and_then(Player::from_number) else {
            return fail(player.place, "the owner must be 0 or 1");
        };
        let mut successors = Vec::new();
        let end = loop {
            // After a bare id, a number in quotes is a name, as it is to the quick reader.
            if after_gap(list).starts_with(b"\"") && !key.place.starts_with(b"\"") {
                return expected(after_gap(list), "a successor");
            }
            let (rest, to) = token(list, "a successor")?;
            let (rest, weight) = number_if(self.is_energy, rest, "the edge's weight")?;
            successors.push((to, weight));
            let [b',', next @ ..] = after_gap(rest) else { break rest };
            list = next;
        };
        let name = |input| string_with_escapes(after_gap(input), |byte| b"\"\\".contains(&byte));
        let (rest, name) = opt(name).parse(end)?;
        if name.as_deref().is_some_and(swallows_a_vertex) {
            return fail(after_gap(end), "the name's quote is not closed");
        }
        let unfinished = |_| expected(after_gap(rest), grammar::UNFINISHED);
        let (rest, _) = grammar::terminator(rest).or_else(unfinished)?;
        self.rows.push(Row { key, number, owner, successors, name });
        Ok((rest, ()))
    }

    fn has_names(&self) -> bool {
        self.rows.iter().any(|row| names::is_name(&row.key))
    }

    fn build(&self, reading: &mut Reading) -> Result<Game, ReadError> {
        let (mut objective, discount) = reading.options.objective_and_discount()?;
        if self.is_energy && reading.options.requested_objective().is_none() {
            objective = Objective::MeanPayoff;
        } else if self.is_energy && objective.is_parity() {
            return Err(ReadError::new("an energy game has weights, and no colours"));
        }
        let mut names = None;
        if self.has_names() {
            let keys = self.rows.iter().map(|row| &row.key).collect_vec();
            let successors = self.rows.iter().flat_map(|row| &row.successors).map(|(to, _)| to);
            let mentioned = successors.chain(&self.start).map(|word| &*word.text).collect();
            names = Some(names::checked(&keys, &mentioned, reading)?);
        }
        if self.is_energy && objective == Objective::MeanPayoff {
            reading.warnings.push(ReadError::new(NO_CREDITS));
        }
        let id = |word: &Word| {
            let id = match &names {
                Some(names) => names.get_index_of(&*word.text).map(|index| index as u64),
                None => parse_whole(&word.text),
            };
            id.ok_or_else(|| word.error(format!("vertex {} is not defined", quoted(&word.text))))
        };
        let raise = if objective.is_parity() { self.colour_raise(reading) } else { 0 };

        let mut unchecked = UncheckedGame::default();
        for row @ Row { key, .. } in &self.rows {
            for (to, _) in &row.successors {
                unchecked.successor(id(to)?);
            }
            let label = match colour(row) {
                _ if !objective.is_parity() => Label::Weight(row.number.clone()),
                Some(colour) => Label::Colour(raise.saturating_add_signed(colour)),
                None => return Err(key.error(BAD_COLOUR)),
            };
            let name = row.name.as_deref().unwrap_or(if names.is_some() { &key.text } else { "" });
            unchecked.vertex(id(key)?, row.owner, label, name).map_err(|flaw| key.error(flaw))?;
        }
        if let Some(&(row, _)) = unchecked.redefinitions().first() {
            let key = quoted(&self.rows[row].key.text);
            let cause = format!("vertex {key} is defined twice; the last definition counts");
            reading.warn(self.rows[row].key.place, cause);
        }
        let game = unchecked.finish(objective).map_err(|error| match error.flaw {
            GameError::Empty => ReadError::new(error),
            _ => self.rows[error.row].key.error(error),
        })?;

        let vertex = |word: &Word| game.vertex(id(word).ok()?);
        let start = self.start.as_ref().and_then(vertex);
        if let (Some(word), None) = (&self.start, start) {
            reading.warn(word.place, UNDEFINED_START);
        }
        let weights = if self.is_energy { self.edge_weights(vertex) } else { HashMap::new() };
        Ok(game.with_start(start).with_payoffs(|payoffs| {
            payoffs.common_discount = discount;
            payoffs.edge_weights = weights;
        }))
    }

    /// The even number that is added to every colour so that none is negative. Warns unless it is 0.
    fn colour_raise(&self, reading: &mut Reading) -> u64 {
        let colours = self.rows.iter().filter_map(|row| Some((colour(row)?, row.key.place)));
        let Some((lowest @ ..0, place)) = colours.min_by_key(|&(colour, _)| colour) else {
            return 0;
        };
        let raise = lowest.unsigned_abs().next_multiple_of(2);
        let advice = "for weights, choose the objective mean-payoff";
        reading
            .warn(place, format!("a colour is negative, so all are raised by {raise}; {advice}"));
        raise
    }

    /// The weights other than 0 in each vertex's last row. Of parallel edges, the owner takes the best.
    fn edge_weights(&self, vertex: impl Fn(&Word) -> Option<Vertex>) -> HashMap<Edge, Rational> {
        let latest: HashMap<_, _> =
            self.rows.iter().filter_map(|row| Some((vertex(&row.key)?, row))).collect();
        let mut weights = HashMap::<Edge, Rational>::new();
        for (from, row) in latest {
            for (to, weight) in &row.successors {
                let Some(to) = vertex(to) else { continue };
                let best = weights.entry(Edge { from, to }).or_insert_with(|| weight.clone());
                *best = std::cmp::max_by(&*best, weight, |a, b| row.owner.view(a.cmp(b))).clone();
            }
        }
        weights.retain(|_, weight| !weight.is_zero());
        weights
    }
}

/// A vertex's number as a colour, if it is whole and fits 64 bits with its sign.
fn colour(row: &Row) -> Option<i64> {
    i64::try_from(row.number.numerator()).ok().filter(|_| row.number.is_int())
}

/// Parses a directive such as `parity 5;`, with any gap or none before the number.
fn directive<'a>(input: &'a [u8], keyword: &str) -> Option<(&'a [u8], Word<'a>)> {
    let tight = input.strip_prefix(keyword.as_bytes());
    let tight = tight.filter(|rest| rest.first().is_some_and(u8::is_ascii_digit));
    let (rest, word) = token(after_keyword(input, keyword).or(tight)?, "").ok()?;
    grammar::terminator(rest).ok().map(|(rest, _)| (rest, word))
}

/// Parses the next word, or a whole number in quotes. Messages call it `what`.
fn token<'a>(input: &'a [u8], what: &str) -> Parsed<'a, Word<'a>> {
    let place = after_gap(input);
    let found = match place {
        [b'"', ..] if let Ok((rest, _)) = whole("")(place) => &place[..place.len() - rest.len()],
        _ => word(place).split(|&byte| byte == b'"').next().unwrap_or_default(),
    };
    if found.is_empty() {
        return expected(place, what);
    }
    Ok((&place[found.len()..], Word { text: as_text(unquoted(found)), place }))
}

/// Parses an exact number, which messages call `what`.
fn number<'a>(input: &'a [u8], what: &str) -> Parsed<'a, Rational> {
    let (rest, Word { text, place }) = token(input, what)?;
    parse_number(&text).map_or_else(|cause| fail(place, cause), |number| Ok((rest, number)))
}

/// Whether a name runs on into a line that starts like a vertex, with a word and two numbers.
fn swallows_a_vertex(name: &str) -> bool {
    let starts_vertex = |line: &str| {
        let columns = token(line.as_bytes(), "").and_then(|(rest, _)| number(rest, ""));
        columns.and_then(|(rest, _)| number(rest, "")).is_ok()
    };
    name.split(['\n', '\r']).skip(1).any(starts_vertex)
}
