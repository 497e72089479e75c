//! Going to a step by its number, or to a vertex by its name or id.

use itertools::Itertools;

use super::{
    Answer, Dialog,
    prompt::{Menu, MenuItem, Query},
};
use crate::{
    game::{Game, Vertex},
    text::{named, quoted},
    tui::session::{Change, Session},
};

const MOST_MATCHES: usize = 200;

pub fn step(session: &Session) -> Box<dyn Dialog> {
    let hint = format!("Steps 0 to {} are recorded.", session.runs().last_step());
    let as_typed = |text: &str| match text.replace([',', '_'], "").parse() {
        Ok(step) => Ok(Answer::Act(Change::GoTo(step).into())),
        Err(_) => Err(format!("{} is not the number of a step.", quoted(text))),
    };
    Menu { as_typed, ..Menu::new("Go to a step", &hint, |_| Vec::new()) }.open(session)
}

pub fn find(session: &Session) -> Box<dyn Dialog> {
    Menu::new("Find a vertex", "Type part of a name, or an id.", vertices).open(session)
}

fn vertices(query: Query) -> Vec<MenuItem> {
    let document = query.session.document();
    let item = |vertex| {
        let (id, owner) = (document.game.id(vertex), document.player(document.game.owner(vertex)));
        let (title, number) = (document.number_title(), document.number(vertex));
        let answer = Answer::Act(Change::Visit(vertex).into());
        MenuItem::new(
            document.name(vertex),
            format!("id {id} · {owner} · {title} {number}"),
            answer,
        )
    };
    matching(&document.game, query.text).take(MOST_MATCHES).map(item).collect()
}

/// The vertices that `text` names exactly, and then those whose name contains it in any case.
fn matching(game: &Game, text: &str) -> impl Iterator<Item = Vertex> {
    let contains = move |&vertex: &Vertex| {
        let mut parts = game.name(vertex).unwrap_or_default().as_bytes().windows(text.len().max(1));
        text.is_empty() || parts.any(|part| part.eq_ignore_ascii_case(text.as_bytes()))
    };
    named(game, text).chain(game.vertices().filter(contains)).unique()
}
