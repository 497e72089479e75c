//! Changes to the open game. Each gives a whole new game, or else says why it cannot be made.

mod entry;
mod exits;
mod json_rows;
mod recovery;
mod recovery_copy;

pub use entry::VertexInput;
pub use exits::advice as advice_on_successors;
use itertools::Itertools;
pub use recovery::{LastCopy, Recovery};
pub use recovery_copy::RecoveryCopy;

use super::document::Document;
use crate::{
    game::{EditableGame, Vertex},
    text::enumerated,
};

/// A change to the game that the user has asked for.
#[derive(Clone)]
pub enum Edit {
    Put(VertexInput),
    Delete(Vertex),
    /// Right and down on the map. A vertex in the way takes the place that is left.
    Move(Vertex, isize, isize),
    /// Forgets all places, so that the layout finds its own.
    Tidy,
}

#[derive(Clone)]
pub struct Edited {
    pub document: Document,
    /// What was done, as in "deleted a".
    pub description: String,
    /// What the user may want to do next.
    pub advice: String,
    /// The id of a vertex to select.
    pub focus: Option<u64>,
}

impl Edit {
    /// The edit that deletes `vertex`, unless that would leave a dead end or no vertex.
    ///
    /// This is quick on any game, so that a refusal comes while the user can still mend it.
    pub fn delete(document: &Document, vertex: Vertex) -> Result<Self, String> {
        let game = &document.game;
        let name = document.name(vertex);
        let others = game.predecessors(vertex).iter().filter(|&&other| other != vertex);
        let stranded = others.filter(|&&other| game.successors(other).len() == 1);
        match &stranded.map(|&other| document.name(other)).collect_vec()[..] {
            _ if game.vertex_count() == 1 => Err(format!("{name} stays: a game needs a vertex.")),
            [] => Ok(Self::Delete(vertex)),
            [only] => Err(format!(
                "{name} stays: {only} has no other successor, and would be a dead end. Give {only} another first."
            )),
            all => Err(format!(
                "{name} stays: {} have no other successor, and would be dead ends. Give them another first.",
                enumerated(all)
            )),
        }
    }

    /// Makes the edit on a copy of the document. Gives `None` if nothing changes.
    pub fn apply(&self, document: &Document) -> Result<Option<Edited>, String> {
        let before = EditableGame::of(&document.game);
        let mut editable = before.clone();
        let mut advice = String::new();
        let mut focus = None;
        let description = match *self {
            Self::Put(ref entry) => {
                let change = entry.parse(&document.game)?;
                advice = change.advice();
                focus = Some(change.row.id);
                change.make(&mut editable)
            }
            Self::Delete(vertex) => {
                let id = editable.rows.remove(vertex.index()).id;
                for row in &mut editable.rows {
                    row.successors.retain(|&to| to != id);
                }
                focus =
                    editable.rows.get(vertex.index()).or(editable.rows.last()).map(|row| row.id);
                "u undoes that.".clone_into(&mut advice);
                format!("deleted {}", document.name(vertex))
            }
            Self::Move(vertex, right, down) => {
                let layout = document.layout.as_ref().ok_or("This game is too large for a map.")?;
                let own = layout.slots[&vertex];
                let target = own.point_beside(right, down);
                for (&other, slot) in &layout.slots {
                    let point = if slot.point() == target { own.point() } else { slot.point() };
                    editable.rows[other.index()].point = Some(point);
                }
                editable.rows[vertex.index()].point = Some(target);
                format!("moved {}", document.name(vertex))
            }
            Self::Tidy => {
                editable.rows.iter_mut().for_each(|row| row.point = None);
                "tidied the map".to_owned()
            }
        };
        if editable == before && !matches!(self, Self::Tidy) {
            return Ok(None);
        }
        let game = editable.build().map_err(|flaw| format!("That cannot be done: {flaw}."))?;
        let mut old = document.clone();
        // A tidied map owes nothing to the old one.
        old.layout.take_if(|_| matches!(self, Self::Tidy));
        Ok(Some(Edited { document: old.with_game(game), description, advice, focus }))
    }
}
