//! The attributes that a game uses.

use super::grammar::{Attribute, Attributes};
use crate::format::{number::parse_number, tokens::Word, whole::parse_whole};

const NEEDED: [&str; 4] = ["player", "priority", "weight", "discount"];
/// Graphviz's own attributes that are a letter or two from ours, and so are no misspellings.
const LOOKALIKES: [&str; 4] = ["height", "lheight", "layer", "layers"];
/// Graphviz's attributes that can make the picture show another game than the file has.
const LOOKS: [&[&str]; 4] = [&GRAPH_LOOKS, &LINE_LOOKS, &ARROW_LOOKS, &EXTRA_LABELS];
const GRAPH_LOOKS: [&str; 5] = ["bgcolor", "compound", "layers", "layerselect", "splines"];
const LINE_LOOKS: [&str; 3] = ["color", "penwidth", "style"];
const ARROW_LOOKS: [&str; 6] = ["arrowhead", "arrowsize", "arrowtail", "dir", "lhead", "ltail"];
const EXTRA_LABELS: [&str; 3] = ["xlabel", "headlabel", "taillabel"];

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
    pub orientation: Option<Word<'a>>,
    pub label: Option<Word<'a>>,
    /// Those of [`LOOKS`] that are set.
    looks: Attributes<'a>,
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
                "orientation" => &mut self.orientation,
                "label" => &mut self.label,
                // To Graphviz, the case of a key matters.
                _ if LOOKS.iter().any(|group| group.contains(&&*key.text)) => {
                    self.looks.retain(|(old, _)| old.text != key.text);
                    self.looks.push((key.clone(), value.clone()));
                    continue;
                }
                _ => continue,
            };
            *slot = Some(value.clone()).filter(|value| !value.text.is_empty());
        }
    }

    /// The attribute `key` of [`LOOKS`], if it is set to a value that `is_wanted`.
    pub fn look(&self, key: &str, is_wanted: impl Fn(&str) -> bool) -> Option<&Attribute<'a>> {
        self.looks.iter().find(|(own, value)| own.text == key && is_wanted(value.text.trim()))
    }

    pub fn invisible_style(&self) -> Option<&Attribute<'a>> {
        let hides = |style: &str| ["invis", "invisible"].contains(&style.trim());
        self.look("style", |styles| styles.split(',').any(hides))
    }

    /// An edge's label that looks like a weight, such as `-3`, `w=-3` or `(1, -3)`.
    pub fn numeric_label(&self) -> Option<&Word<'a>> {
        let others = EXTRA_LABELS.map(|key| self.look(key, |_| true));
        let others = others.into_iter().flatten().map(|(_, label)| label);
        self.label.iter().chain(others).find(|label| {
            let numbers = label.text.rsplit(['=', ':', '/']).next().unwrap_or_default();
            let mut numbers = numbers.trim_matches(['(', ')', '[', ']', ' ']).split(',');
            numbers.all(|number| parse_number(number).is_ok())
        })
    }

    pub fn is_initial(&self) -> bool {
        self.initial.as_ref().is_some_and(|word| is_true(word.text.trim()))
    }

    /// Whether no attribute gives the vertex an owner or a colour.
    pub fn is_bare(&self) -> bool {
        self.player.is_none() && self.priority.is_none()
    }

    /// Whether the vertex is drawn as a point or as nothing, like the tail of a start's arrow.
    pub fn is_point(&self) -> bool {
        match self.shape.as_ref().map(|shape| &*shape.text) {
            Some("point") => true,
            Some("none" | "plain" | "plaintext") => self.label.is_none(),
            _ => self.invisible_style().is_some() && self.drawn_label().is_none(),
        }
    }

    /// The name, if there is one, and the colour in a label `COLOUR` or `NAME: COLOUR`.
    pub fn drawn_label(&self) -> Option<(Option<Word<'a>>, Word<'a>)> {
        let label = self.label.as_ref()?;
        let (name, colour) = label.text.rsplit_once(": ").unzip();
        let colour = colour.unwrap_or(&label.text);
        parse_whole(colour.trim())?;
        let part = |text: &str| Word { text: text.to_owned().into(), place: label.place };
        Some((name.map(part), part(colour)))
    }

    /// The player that the shape shows: 0 if it stands on a corner, and 1 if it stands on a side.
    /// Oink and PGSolver draw a diamond, and MERC turns a square by 45 degrees.
    fn drawn_player(&self) -> Option<Word<'a>> {
        let shape = self.shape.as_ref()?;
        let own_angle = match &*shape.text {
            "diamond" => 45,
            "box" | "square" | "rect" | "rectangle" => 0,
            _ => return None,
        };
        let turn = self.orientation.as_ref().map_or("0", |angle| angle.text.trim());
        let turn = parse_whole(turn.trim_start_matches('-'))?;
        let player = match (own_angle + turn % 90) % 90 {
            45 => "0",
            0 => "1",
            _ => return None,
        };
        Some(Word { text: player.into(), place: shape.place })
    }

    /// A copy with the player, priority and name read from the shape and label.
    pub fn as_drawn(&self) -> Option<Self> {
        let (name, colour) = self.drawn_label()?;
        let (player, name) = (Some(self.drawn_player()?), self.name.clone().or(name));
        Some(Self { player, priority: Some(colour), name, ..self.clone() })
    }
}

/// Reads a boolean as Graphviz does: `true` or `yes` in any case, or a number other than 0.
pub fn is_true(value: &str) -> bool {
    ["true", "yes"].iter().any(|word| value.eq_ignore_ascii_case(word))
        || parse_number(value).is_ok_and(|number| !number.is_zero())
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
