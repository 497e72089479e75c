//! What the picker offers for the text typed so far: built-in games, families and files.

use std::{
    env, fs,
    path::{PathBuf, is_separator},
};

use itertools::Itertools;

use super::{
    contract::{Answer, Closing, Dialog},
    prompt::{Menu, MenuItem, prompt},
};
use crate::{
    format::{BUILT_IN, ReadOptions, Source},
    game::{Objective, Rational, generate::GENERATORS},
    tui::{edit::RecoveryCopy, session::Session},
};

const MOST_FILES: usize = 5000;

/// The open dialog's menu: recovery copies, built-in, generated and new games, and files.
struct OpenMenu {
    recovery_copies: Vec<RecoveryCopy>,
}

/// The dialog for opening a game.
pub fn open(session: &Session, recovery_copies: Vec<RecoveryCopy>) -> Box<dyn Dialog> {
    let hint = "Pick one, or type a path or NAME:SIZE. Tab copies a choice to edit it.";
    prompt("Open a game", hint, "", OpenMenu { recovery_copies }, session)
}

impl Menu for OpenMenu {
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let recovery_copies = self.recovery_copies.iter().map(|recovery_copy| MenuItem {
            label: "recover".to_owned(),
            detail: format!("unsaved {}", recovery_copy.description()),
            answer: Some(Answer::Leave(Closing::Recover(recovery_copy.clone()))),
        });
        let offered = |choice: &MenuItem| choice.label.contains(text);
        let mut all = recovery_copies.filter(offered).collect_vec();
        let mut groups =
            [built_in_and_generated(text), new_games(session).filter(offered).collect()];
        if session.document().is_untouched() {
            groups.reverse();
        }
        all.extend(groups.into_iter().flatten().chain(files(text)));
        all.sort_by_key(|choice| {
            choice.label != text && choice.label.split(':').next() != Some(text)
        });
        all
    }

    fn as_typed(&self, text: &str) -> Result<Answer, String> {
        Ok(opening(source(text)))
    }
}

/// A typed path, with the home folder in place of a leading `~/`.
pub fn expanded(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

/// The source of a game that the typed text names.
///
/// Standard input holds the keys by now, so `-` is only a file's name.
fn source(text: &str) -> Source {
    match Source::of(&expanded(text)) {
        Source::StandardInput => Source::File(text.into()),
        source => source,
    }
}

/// The answer that opens `source` in place of the present game.
fn opening(source: Source) -> Answer {
    Answer::Leave(Closing::Open(source))
}

/// A menu item for a new game of each objective.
fn new_games(session: &Session) -> impl Iterator<Item = MenuItem> {
    let objectives = [Objective::Parity, Objective::MeanPayoff, Objective::Discounted];
    objectives.into_iter().map(|objective| {
        let discount =
            (objective == Objective::Discounted).then(|| Rational::from(9) / Rational::from(10));
        let options =
            ReadOptions { objective: Some(objective), discount, seed: session.flags().seed };
        MenuItem {
            label: format!("new {objective}"),
            detail: "one vertex, to make a game of your own".to_owned(),
            answer: Some(Answer::Leave(Closing::New(options))),
        }
    })
}

/// The menu items for the built-in games and generators that match `text`.
fn built_in_and_generated(text: &str) -> Vec<MenuItem> {
    let choice = |source: Source, lesson: &str| MenuItem {
        label: source.to_string(),
        detail: lesson.to_owned(),
        answer: Some(opening(source)),
    };
    let games = BUILT_IN.iter().filter(|game| game.name.contains(text));
    let games = games.map(|game| choice(Source::BuiltIn(game), game.lesson));
    let (name, size) = text.split_once(':').map_or((text, None), |(name, size)| (name, Some(size)));
    let families = GENERATORS.iter().filter_map(|family| {
        let spec = match size {
            None | Some("") if family.name.contains(name) => {
                format!("{}:{}", family.name, family.example)
            }
            Some(_) if family.name == name => text.to_owned(),
            _ => return None,
        };
        Some(choice(Source::Generated(spec), family.lesson))
    });
    games.chain(families).collect()
}

/// The menu items for the files and folders whose path starts with `text`.
fn files(text: &str) -> Vec<MenuItem> {
    let (folder, start) = text.split_at(text.rfind(is_separator).map_or(0, |place| place + 1));
    let entries = fs::read_dir(expanded(if folder.is_empty() { "." } else { folder }));
    let choice = |entry: fs::DirEntry| {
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
    let found = entries.into_iter().flatten().flatten().filter_map(choice).take(MOST_FILES);
    found.sorted_by(|a, b| a.label.cmp(&b.label)).collect()
}
