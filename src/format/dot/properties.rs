//! The attributes that a game uses.

use super::grammar::{Attributes, Word};
use crate::format::whole::parse_whole;

const NEEDED: [&str; 4] = ["player", "priority", "weight", "discount"];
/// Graphviz's own attributes that are a letter or two from ours, and so are no misspellings.
const LOOKALIKES: [&str; 4] = ["height", "lheight", "layer", "layers"];

/// The DOT attributes of a vertex, edge or graph that matter to a game, still as text.
#[derive(Clone, Debug, Default)]
pub struct Properties<'a> {
    pub name: Option<Word<'a>>,
    pub player: Option<Word<'a>>,
    pub priority: Option<Word<'a>>,
    pub weight: Option<Word<'a>>,
    pub discount: Option<Word<'a>>,
    pub initial: Option<Word<'a>>,
    pub pos: Option<Word<'a>>,
    pub shape: Option<Word<'a>>,
    pub label: Option<Word<'a>>,
}

impl<'a> Properties<'a> {
    /// Stores the known attributes of a list. An empty value takes an attribute away.
    pub fn set(&mut self, attributes: &Attributes<'a>) {
        for (key, value) in attributes {
            let slot = match key.text.to_ascii_lowercase().as_str() {
                "name" => &mut self.name,
                "player" => &mut self.player,
                "priority" => &mut self.priority,
                "weight" => &mut self.weight,
                "discount" => &mut self.discount,
                "initial" => &mut self.initial,
                "pos" => &mut self.pos,
                "shape" => &mut self.shape,
                "label" => &mut self.label,
                _ => continue,
            };
            *slot = Some(value.clone()).filter(|value| !value.text.is_empty());
        }
    }

    /// A copy with the player, priority and name read from the shape and label.
    /// That is how Oink and PGSolver draw a game. The label is `COLOUR` or `NAME: COLOUR`.
    pub fn as_drawn(&self) -> Option<Self> {
        let (shape, label) = self.shape.as_ref().zip(self.label.as_ref())?;
        let player =
            [("diamond", "0"), ("box", "1")].into_iter().find(|&(known, _)| shape.text == known)?.1;
        let (name, colour) = label.text.rsplit_once(": ").unzip();
        let colour = colour.unwrap_or(&label.text);
        parse_whole(colour.trim())?;
        let part = |text: &str| Word { text: text.to_owned().into(), place: label.place };
        Some(Self {
            player: Some(Word { text: player.into(), place: shape.place }),
            priority: Some(part(colour)),
            name: self.name.clone().or(name.map(part)),
            ..self.clone()
        })
    }
}

/// The attribute of ours that `key` looks like a misspelling of.
pub fn intended_attribute(key: &str) -> Option<&'static str> {
    if !(5..=10).contains(&key.len()) {
        return None;
    }
    let key = key.to_ascii_lowercase();
    let is_near = |ours: &&str| (1..=ours.len() / 4).contains(&strsim::osa_distance(&key, ours));
    NEEDED.into_iter().find(is_near).filter(|_| !LOOKALIKES.contains(&&*key))
}
