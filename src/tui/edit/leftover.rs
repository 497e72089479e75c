//! The copy of unsaved changes: a game in DOT, below comments in JSON on where it came from.
//!
//! Beside it stands a lock that its explorer holds, so a copy whose lock is free has been left behind.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader},
    path::{Path, PathBuf},
    time::SystemTime,
};

use serde::{Deserialize, Serialize};

use crate::{
    format::{Dialect, ReadOptions, Source, parse, parse_discount, replace_file},
    game::{Blueprint, Objective},
    tui::subject::{Origin, Subject},
};

#[derive(Clone, Serialize, Deserialize)]
struct Heading {
    /// A whole path or a spec, unless the game cannot be loaded again.
    source: Option<String>,
    title: String,
    objective: String,
    discount: Option<String>,
    seed: u64,
}

/// The second line of a copy, which is read only to recover it.
#[derive(Default, Serialize, Deserialize)]
struct Details {
    /// DOT numbers its vertices itself.
    ids: Vec<u64>,
    /// What the source held, so that its comments stay, and a later change to it is noticed.
    text: Option<String>,
}

/// The copy of an explorer that has ended.
#[derive(Clone)]
pub struct Leftover {
    pub path: PathBuf,
    heading: Heading,
}

pub(super) fn discard(copy: &Path) {
    drop((fs::remove_file(copy), fs::remove_file(copy.with_extension("lock"))));
}

fn address(source: &Source) -> Option<String> {
    match source {
        Source::File(path) => {
            let whole = path.canonicalize().or_else(|_| std::path::absolute(path));
            Some(whole.ok()?.to_str()?.to_owned())
        }
        Source::BuiltIn(_) | Source::Generated(_) => Some(source.to_string()),
        Source::StandardInput | Source::Unsaved(_) => None,
    }
}

pub(super) fn write(path: &Path, subject: &Subject) -> io::Result<()> {
    let game = &subject.game;
    let heading = Heading {
        source: address(subject.source()),
        title: subject.source().short_name(),
        objective: game.objective().to_string(),
        discount: ReadOptions::for_rereading(game, 0).discount.map(|discount| discount.to_string()),
        seed: subject.options.seed,
    };
    let ids = game.vertices().map(|vertex| game.id(vertex)).collect();
    let details = Details { ids, text: subject.origin.text.as_deref().map(str::to_owned) };
    replace_file(path, |out| {
        writeln!(
            out,
            "// {}\n// {}",
            serde_json::to_string(&heading)?,
            serde_json::to_string(&details)?
        )?;
        Dialect::Dot.write(out, game, &[])
    })
}

fn json_in<T: serde::de::DeserializeOwned>(line: &str) -> Option<T> {
    serde_json::from_str(line.strip_prefix("//")?).ok()
}

impl Leftover {
    pub(super) fn at(path: PathBuf) -> Option<Self> {
        let is_in_use =
            File::open(path.with_extension("lock")).is_ok_and(|lock| lock.try_lock().is_err());
        if is_in_use || path.extension()? != "dot" || !path.is_file() {
            return None;
        }
        let line = BufReader::new(File::open(&path).ok()?).lines().next()?.ok()?;
        Some(Self { path, heading: json_in(&line)? })
    }

    pub fn title(&self) -> &str {
        &self.heading.title
    }

    pub fn written(&self) -> Option<SystemTime> {
        self.path.metadata().and_then(|about| about.modified()).ok()
    }

    /// What had no source goes with a new game.
    pub fn belongs_to(&self, subject: &Subject) -> bool {
        self.heading.source == address(subject.source())
            && (self.heading.source.is_some() || subject.is_untouched())
    }

    pub fn discard(&self) {
        discard(&self.path);
    }

    pub fn open(&self) -> Result<Subject, String> {
        let Heading { source, title, objective, discount, seed, .. } = self.heading.clone();
        let options = ReadOptions {
            objective: Some(<Objective as clap::ValueEnum>::from_str(&objective, false)?),
            discount: discount.as_deref().map(parse_discount).transpose()?,
            seed,
        };
        let copy = Source::File(self.path.clone()).load_with_text(&options);
        let (copy, text) = copy.map_err(|error| error.to_string())?;
        let mut blueprint = Blueprint::of(&copy.game);
        let details = text.and_then(|text| json_in(text.lines().nth(1)?));
        let Details { ids, text } = details.unwrap_or_default();
        if ids.len() == blueprint.rows.len() && ids.is_sorted_by(|a, b| a < b) {
            blueprint.renumber(&ids);
        }
        // DOT has named the nameless after their ids.
        let nameless = blueprint.rows.iter_mut().filter(|row| row.name == row.id.to_string());
        nameless.for_each(|row| row.name.clear());
        let game = blueprint.build().map_err(|flaw| flaw.to_string())?;

        let source = source.map(|own| Source::of_spec(&own).unwrap_or(Source::File(own.into())));
        let original = match (&source, &text) {
            (_, Some(text)) => parse(text, &title, &options).ok(),
            (Some(source), None) => source.load(&options).ok(),
            (None, None) => None,
        };
        Ok(match original {
            Some(original) => {
                let source = source.unwrap_or(Source::Unsaved(title));
                let origin = Origin::new(source, original.game.into(), text);
                Subject::of(origin, options).with_game(game, false)
            }
            None => Subject::fleeting(title, game.into(), None, seed),
        })
    }
}
