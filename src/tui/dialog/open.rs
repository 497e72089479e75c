//! Choosing a game to open: a recovery copy, a built-in, generated or new game, or a file.

use std::{
    env, fs,
    path::{PathBuf, is_separator},
};

use itertools::Itertools;

use super::{
    Answer, Closing, Dialog,
    prompt::{Menu, MenuItem, Query},
};
use crate::{
    format::{BUILT_IN, ReadOptions, Source},
    game::{Objective, Rational, generate::GENERATORS},
    tui::{edit::RecoveryCopy, session::Session},
};

const MOST_FILES: usize = 5000;

pub fn open(session: &Session, copies: Vec<RecoveryCopy>) -> Box<dyn Dialog> {
    let hint = "Pick one, or type a path or NAME:SIZE. Tab copies a choice to edit it.";
    let menu = Menu::new("Open a game", hint, move |query| games(&copies, query));
    Menu { as_typed: |text| Ok(opening(source(text))), ..menu }.open(session)
}

fn games(copies: &[RecoveryCopy], Query { text, session, .. }: Query) -> Vec<MenuItem> {
    let copies = copies.iter().map(|copy| {
        let answer = Answer::Leave(Closing::Recover(copy.clone()));
        MenuItem::new("recover", format!("unsaved {}", copy.description()), answer)
    });
    let offered = |item: &MenuItem| item.label.contains(text);
    let mut groups = [built_in_and_generated(text), new_games(session).filter(offered).collect()];
    if session.document().is_untouched() {
        groups.reverse();
    }
    let all = copies.filter(offered).chain(groups.into_iter().flatten()).chain(files(text));
    let is_named = |label: &str| label == text || label.split(':').next() == Some(text);
    all.sorted_by_key(|item| !is_named(&item.label)).collect()
}

/// A typed path, with the home folder in place of a leading `~/`.
pub fn expanded(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

/// Standard input holds the keys by now, so `-` is only a file's name.
fn source(text: &str) -> Source {
    match Source::of(&expanded(text)) {
        Source::StandardInput => Source::File(text.into()),
        source => source,
    }
}

fn opening(source: Source) -> Answer {
    Answer::Leave(Closing::Open(source))
}

fn new_games(session: &Session) -> impl Iterator<Item = MenuItem> {
    let objectives = [Objective::Parity, Objective::MeanPayoff, Objective::Discounted];
    objectives.into_iter().map(|objective| {
        let discount =
            (objective == Objective::Discounted).then(|| Rational::from(9) / Rational::from(10));
        let options =
            ReadOptions { objective: Some(objective), discount, seed: session.flags().seed };
        let answer = Answer::Leave(Closing::New(options));
        MenuItem::new(format!("new {objective}"), "one vertex, to make a game of your own", answer)
    })
}

fn built_in_and_generated(text: &str) -> Vec<MenuItem> {
    let item = |source: Source, lesson| MenuItem::new(source.to_string(), lesson, opening(source));
    let games = BUILT_IN.iter().filter(|game| game.name.contains(text));
    let games = games.map(|game| item(Source::BuiltIn(game), game.lesson));
    let (name, size) = text.split_once(':').unwrap_or((text, ""));
    let families = GENERATORS.iter().filter_map(|family| {
        let spec = match size {
            "" if family.name.contains(name) => format!("{}:{}", family.name, family.example),
            _ if family.name == name => text.to_owned(),
            _ => return None,
        };
        Some(item(Source::Generated(spec), family.lesson))
    });
    games.chain(families).collect()
}

/// The menu items for the files and folders whose path starts with `text`.
fn files(text: &str) -> Vec<MenuItem> {
    let (folder, start) = text.split_at(text.rfind(is_separator).map_or(0, |place| place + 1));
    let entries = fs::read_dir(expanded(if folder.is_empty() { "." } else { folder }));
    let item = |entry: fs::DirEntry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_hidden = name.starts_with('.') && !start.starts_with('.');
        (name.starts_with(start) && !is_hidden).then(|| {
            let is_folder = entry.path().is_dir();
            let path = expanded(folder).join(entry.file_name());
            MenuItem {
                label: format!("{folder}{name}{}", if is_folder { "/" } else { "" }),
                detail: if is_folder { "folder" } else { "file" }.to_owned(),
                answer: (!is_folder).then_some(opening(Source::File(path))),
            }
        })
    };
    let found = entries.into_iter().flatten().flatten().filter_map(item).take(MOST_FILES);
    found.sorted_by(|a, b| a.label.cmp(&b.label)).collect()
}
