//! A vertex as the user types it, and what that does to the game.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::exits;
use crate::{
    format::{parse_discount, parse_rational},
    game::{
        EditableGame, Game, Label, Objective, Player, Rational, Vertex, VertexDefinition, limits,
    },
    text::{VertexLookup, capitalised, clipped, enumerated, printable, quoted},
};

/// A vertex as it is typed into the vertex form, not yet checked.
#[derive(Clone)]
pub struct VertexInput {
    /// The game may not have it yet.
    pub id: u64,
    pub name: String,
    pub owner: Player,
    /// The colour or the weight.
    pub number: String,
    pub successors: String,
    /// In a discounted game, λ for all edges without their own.
    pub discount: Option<String>,
}

/// A checked edit of one vertex, with the new vertices that its successors need.
pub struct VertexChange {
    pub row: VertexDefinition,
    /// The successors that the game did not have.
    added: Vec<VertexDefinition>,
    /// For each successor, the weight and the discount of its edge.
    numbers: Vec<[Option<Rational>; 2]>,
    discount: Option<Rational>,
}

impl VertexInput {
    pub fn of(game: &Game, vertex: Vertex) -> Self {
        Self {
            id: game.id(vertex),
            name: game.name(vertex).unwrap_or_default().to_owned(),
            owner: game.owner(vertex),
            number: game.label(vertex).to_string(),
            successors: exits::write(game, vertex),
            discount: usual_discount(game),
        }
    }

    /// The form's texts for a new vertex with a loop.
    pub fn blank(game: &Game) -> Self {
        let id = free_ids(game).next().unwrap_or_default();
        let is_taken =
            game.vertices().filter_map(|vertex| game.name(vertex)).contains(&*id.to_string());
        Self {
            id,
            name: String::new(),
            owner: Player::Max,
            number: "0".to_owned(),
            successors: format!("{}{id}", if is_taken { "#" } else { "" }),
            discount: usual_discount(game),
        }
    }

    /// The change that the form asks for, with a new vertex for each unknown successor.
    pub fn parse(&self, game: &Game) -> Result<VertexChange, String> {
        let objective = game.objective();
        let kind = objective.number_title();
        let mut number = parse_rational(self.number.trim(), limits::DIGITS);
        if objective.is_parity() {
            number = number.map_err(|_| Label::COLOUR_RANGE.to_owned());
        }
        let label = number.and_then(|number| Label::of(number, objective));
        let label = label.map_err(|cause| format!("The {kind} will not do: {cause}."))?;
        let discount = self.discount.as_deref().map(|text| parse_discount(text.trim())).transpose();
        let discount = discount.map_err(|cause| format!("The discount will not do: {cause}."))?;
        let exits = exits::parse(&self.successors, objective)?;
        if exits.is_empty() {
            return Err("Without a successor the vertex would be a dead end, and plays go on for ever. It may list itself.".to_owned());
        }
        let words = exits.iter().map(|exit| exit.word);
        let lookup = VertexLookup::new(game);
        let (id, name) = self.identity(game, &lookup)?;

        let known_id = |word: &str| match id_of(&lookup, word) {
            _ if word == name && !word.contains('#') => Ok(Some(id)),
            // A colon more likely leads to a colour or weight than it belongs to a new name.
            Ok(None) if word.contains(':') => Err(exits::refusal(word, objective)),
            Ok(Some(own)) if own == self.id => Ok(Some(id)),
            other => other,
        };
        let known: Vec<_> = words.clone().map(known_id).try_collect()?;
        let taken: HashSet<_> = known.iter().flatten().copied().chain([id]).collect();
        let mut free = free_ids(game).filter(|id| !taken.contains(id));
        let mut new_names = HashMap::new();
        let mut successors = Vec::new();
        let mut added = Vec::new();
        for (word, known) in words.zip(known) {
            let to = known.unwrap_or_else(|| {
                *new_names.entry(word).or_insert_with(|| free.next().unwrap_or_default())
            });
            if to != id && game.vertex(to).is_none() {
                let before_id = word.rsplit_once('#').map_or("", |(name, _)| name);
                let name = if known.is_some() { before_id } else { word }.to_owned();
                added.push(VertexDefinition { name, ..VertexDefinition::blank(to, objective) });
            }
            successors.push(to);
        }
        let mut seen = HashSet::new();
        if let Some(place) = successors.iter().position(|to| !seen.insert(to)) {
            return Err(format!("{} is listed twice.", quoted(exits[place].word)));
        }
        let point = game.vertex(id).and_then(|vertex| game.places()?.points[vertex]);
        let row = VertexDefinition { id, owner: self.owner, label, name, point, successors };
        let numbers = exits.into_iter().map(|exit| [exit.weight, exit.discount]).collect();
        Ok(VertexChange { row, added, numbers, discount })
    }

    /// The vertex's id and name. A new vertex with the name of a blank one fills that in.
    fn identity(&self, game: &Game, lookup: &VertexLookup) -> Result<(u64, String), String> {
        let old_name = |vertex| game.name(vertex).unwrap_or_default();
        let own = game.vertex(self.id);
        if self.name.is_empty() || own.map(old_name) == Some(&self.name) {
            return Ok((self.id, self.name.clone()));
        }
        let is_blank = |vertex| {
            let row = VertexDefinition::of(game, vertex);
            let blank = VertexDefinition::blank(row.id, game.objective());
            (row.owner, row.label, row.successors) == (blank.owner, blank.label, blank.successors)
        };
        match id_of(lookup, &self.name)?.and_then(|id| game.vertex(id)) {
            Some(other) if own.is_none() && is_blank(other) => {
                Ok((game.id(other), old_name(other).to_owned()))
            }
            Some(other) if old_name(other) == self.name => {
                Err(format!("Another vertex is called {}.", quoted(&self.name)))
            }
            _ => Ok((self.id, self.name.clone())),
        }
    }
}

/// The id that a word means, or `None` for a new name.
fn id_of(lookup: &VertexLookup, word: &str) -> Result<Option<u64>, String> {
    lookup.id(word).map_err(|error| capitalised(&format!("{error}.")))
}

fn usual_discount(game: &Game) -> Option<String> {
    (game.objective() == Objective::Discounted).then(|| game.usual_discount().to_string())
}

/// The unused ids: first those above the highest, and then from 0.
fn free_ids(game: &Game) -> impl Iterator<Item = u64> {
    (game.highest_id()..=u64::MAX).chain(0..).filter(|&id| game.vertex(id).is_none())
}

fn title(row: &VertexDefinition) -> String {
    match row.name.as_str() {
        "" => row.id.to_string(),
        name => clipped(&printable(name), 20).into_owned(),
    }
}

impl VertexChange {
    /// The names of the vertices that this change adds as successors, if there are any.
    pub fn added_names(&self) -> Option<String> {
        (!self.added.is_empty()).then(|| enumerated(&self.added.iter().map(title).collect_vec()))
    }

    pub fn advice(&self) -> String {
        match self.added_names() {
            Some(names) => format!("New: {names}. Select with ↓, and fill in with i."),
            None => "n adds a vertex, u undoes, w saves, End shows the answer.".to_owned(),
        }
    }

    /// Applies the change, and describes it, as in "added a".
    pub fn make(self, editable: &mut EditableGame) -> String {
        let id = self.row.id;
        let verb = if editable.position(id).is_ok() { "changed" } else { "added" };
        let description = format!("{verb} {}", title(&self.row));
        editable.edge_weights.retain(|&(from, _), _| from != id);
        editable.edge_discounts.retain(|&(from, _), _| from != id);
        for (&to, [weight, discount]) in self.row.successors.iter().zip(self.numbers) {
            editable.edge_weights.extend(weight.map(|weight| ((id, to), weight)));
            editable.edge_discounts.extend(discount.map(|discount| ((id, to), discount)));
        }
        if let Some(discount) = self.discount {
            editable.common_discount = discount;
        }
        self.added.into_iter().chain([self.row]).for_each(|row| editable.put(row));
        description
    }
}
