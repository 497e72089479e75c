//! Finding a vertex by its name or id.

use super::{
    contract::{Answer, Dialog},
    prompt::{Menu, MenuItem, prompt},
};
use crate::{
    game::Vertex,
    tui::{
        document::Document,
        session::{Change, Session},
    },
};

const MOST_CHOICES: usize = 200;

/// The find dialog's menu: the vertices that match the text.
struct FindMenu;

/// The dialog for finding a vertex by name or id.
pub fn find(session: &Session) -> Box<dyn Dialog> {
    prompt("Find a vertex", "Type part of a name, or an id.", "", FindMenu, session)
}

impl Menu for FindMenu {
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let matches = session.document().search(text).take(MOST_CHOICES);
        matches.map(|vertex| found(session.document(), vertex)).collect()
    }
}

/// The menu item for a matching vertex.
fn found(document: &Document, vertex: Vertex) -> MenuItem {
    let id = document.game.id(vertex);
    let owner = document.game.owner(vertex);
    let detail = format!(
        "id {id} · {} · {} {}",
        document.player(owner),
        document.number_title(),
        document.number(vertex)
    );
    MenuItem {
        label: document.name(vertex),
        detail,
        answer: Some(Answer::Act(Change::Visit(vertex).into())),
    }
}
