//! What the picker offers for the text typed so far: built-in games, families and files.

use std::{
    env, fs,
    path::{PathBuf, is_separator},
};

use itertools::Itertools;

use super::{
    contract::{Answer, Dialog},
    prompt::{Choice, Menu, prompt},
};
use crate::{
    format::{BUILT_IN, Source},
    generate::GENERATORS,
    tui::session::Session,
};

const MOST_FILES: usize = 5000;

struct Games;

pub fn open(session: &Session) -> Box<dyn Dialog> {
    let hint = "Pick one, or type a path or NAME:SIZE. Tab copies a choice to edit it.";
    prompt("Open a game", hint, "", Games, session)
}

impl Menu for Games {
    fn choices(&self, text: &str, _: &Session) -> Vec<Choice> {
        choices(text)
    }

    fn as_typed(&self, text: &str) -> Result<Answer, String> {
        Ok(Answer::Open(source(text)))
    }
}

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

fn choices(text: &str) -> Vec<Choice> {
    let choice = |source: Source, lesson: &str| Choice {
        label: source.to_string(),
        detail: lesson.to_owned(),
        answer: Some(Answer::Open(source)),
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
    let mut all = games.chain(families).chain(files(text)).collect_vec();
    all.sort_by_key(|choice| choice.label != text && choice.label.split(':').next() != Some(text));
    all
}

fn files(text: &str) -> Vec<Choice> {
    let (folder, start) = text.split_at(text.rfind(is_separator).map_or(0, |place| place + 1));
    let entries = fs::read_dir(expanded(if folder.is_empty() { "." } else { folder }));
    let choice = |entry: fs::DirEntry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_hidden = name.starts_with('.') && !start.starts_with('.');
        (name.starts_with(start) && !is_hidden).then(|| {
            let (is_folder, path) =
                (entry.path().is_dir(), expanded(folder).join(entry.file_name()));
            Choice {
                label: format!("{folder}{name}{}", if is_folder { "/" } else { "" }),
                detail: if is_folder { "folder" } else { "file" }.to_owned(),
                answer: (!is_folder).then_some(Answer::Open(Source::File(path))),
            }
        })
    };
    let found = entries.into_iter().flatten().flatten().filter_map(choice).take(MOST_FILES);
    found.sorted_by(|a, b| a.label.cmp(&b.label)).collect()
}
