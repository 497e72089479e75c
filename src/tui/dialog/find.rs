//! Finding a vertex by its name or id.

use super::{
    contract::{Answer, Dialog},
    prompt::{Choice, Menu, prompt},
};
use crate::{
    game::Vertex,
    tui::{session::Session, subject::Subject},
};

const MOST_CHOICES: usize = 200;

struct Vertices;

pub fn find(session: &Session) -> Box<dyn Dialog> {
    prompt("Find a vertex", "Type part of a name, or an id.", "", Vertices, session)
}

impl Menu for Vertices {
    fn choices(&self, text: &str, session: &Session) -> Vec<Choice> {
        let matches = session.subject.search(text).take(MOST_CHOICES);
        matches.map(|vertex| found(&session.subject, vertex)).collect()
    }
}

fn found(subject: &Subject, vertex: Vertex) -> Choice {
    let (id, owner) = (subject.game.id(vertex), subject.game.owner(vertex));
    let detail =
        format!("id {id} · {owner} · {} {}", subject.number_title(), subject.number(vertex));
    Choice { label: subject.name(vertex), detail, answer: Some(Answer::Vertex(vertex)) }
}
