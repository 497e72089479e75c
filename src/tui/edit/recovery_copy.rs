//! The copy of unsaved changes: two lines of JSON on where the game came from, and then the game.
//! That is in DOT, with the two lines as comments, unless it is large.
//!
//! Beside it stands a lock that its explorer holds, so a copy whose lock is free has been left behind.

use std::{
    error::Error,
    fs::{self, File},
    io::{self, BufRead, BufReader},
    path::{Path, PathBuf},
    time::SystemTime,
};

use indicatif::HumanDuration;
use serde::{Deserialize, Serialize};

use super::json_rows;
use crate::{
    format::{GameFormat, ReadOptions, Source, json, parse, parse_discount, replace_file},
    game::{EditableGame, Game, Objective, StartId},
    text::quoted,
    tui::{
        document::{Document, Origin},
        memory,
    },
};

/// In vertices and edges. Every command reads a copy in DOT, but a larger one would take too long.
const LARGEST_IN_DOT: usize = 100_000;
const DOT: &str = "dot";
const JSON_ROWS: &str = "jsonl";

/// The first line of a recovery copy: where the game came from, and how to read it.
#[derive(Clone, Serialize, Deserialize)]
struct CopyHeading {
    /// A whole path or a spec, unless the game cannot be loaded again.
    source: Option<String>,
    title: String,
    objective: String,
    discount: Option<String>,
    seed: u64,
}

/// The second line of a copy, which is read only to recover it.
#[derive(Default, Serialize, Deserialize)]
struct CopyDetails<Text = String> {
    /// DOT numbers its vertices itself.
    ids: Vec<u64>,
    /// The copies of earlier versions have none.
    start: Option<StartId>,
    /// What the source held, so that its comments stay, and a later change to it is noticed.
    text: Option<Text>,
}

/// A file of unsaved changes that an ended explorer has left behind.
#[derive(Clone)]
pub struct RecoveryCopy {
    pub path: PathBuf,
    heading: CopyHeading,
}

/// The paths that a lock's copy can have.
pub(super) fn copies_beside(lock: &Path) -> [PathBuf; 2] {
    [DOT, JSON_ROWS].map(|ending| lock.with_extension(ending))
}

/// The absolute path or the spec by which `source` can be loaded again, if there is one.
fn address(source: &Source) -> Option<String> {
    match source {
        Source::File(path) => {
            let whole = path.canonicalize().or_else(|_| std::path::absolute(path));
            Some(whole.ok()?.to_str()?.to_owned())
        }
        // No file may lead to the start of a program.
        Source::Generated(_) if source.family().is_some() => None,
        Source::BuiltIn(_) | Source::Generated(_) => Some(source.to_string()),
        Source::StandardInput | Source::Unsaved(_) => None,
    }
}

/// Writes the copy that belongs to a lock, and gives its path.
pub(super) fn write(lock: &Path, document: &Document) -> io::Result<PathBuf> {
    let game = &document.game;
    let heading = CopyHeading {
        source: address(document.source()),
        title: document.source().short_name(),
        objective: game.objective().to_string(),
        discount: ReadOptions::for_rereading(game, 0).discount.map(|discount| discount.to_string()),
        seed: document.options.seed,
    };
    let is_dot = game.size() <= LARGEST_IN_DOT;
    let (ending, mark) = if is_dot { (DOT, "// ") } else { (JSON_ROWS, "") };
    let ids = game.vertices().filter(|_| is_dot).map(|vertex| game.id(vertex)).collect();
    let details =
        CopyDetails { ids, start: Some(game.start_id()), text: document.origin.text.as_deref() };
    let path = lock.with_extension(ending);
    replace_file(&path, |out| {
        write!(out, "{mark}{}\n{mark}", json::to_string(&heading)?)?;
        json::write(&mut *out, &details)?;
        writeln!(out)?;
        if is_dot { GameFormat::Dot.write(out, game, &[]) } else { json_rows::write(out, game) }
    })?;
    Ok(path)
}

/// Parses a line of JSON, which may be a `//` comment.
fn json_in<T: serde::de::DeserializeOwned>(line: &str) -> Option<T> {
    serde_json::from_str(line.trim_start_matches("//")).ok()
}

/// A copy's game, and the text of its source.
type Content = (Game, Option<String>);

fn read_dot(path: &Path, options: &ReadOptions) -> Result<Content, Box<dyn Error>> {
    let (copy, text) = Source::File(path.to_owned()).load_with_text(options)?;
    let mut editable = EditableGame::of(&copy.game);
    let details = text.and_then(|text| json_in(text.lines().nth(1)?));
    let CopyDetails { ids, start, text } = details.unwrap_or_default();
    if ids.len() == editable.rows.len() && ids.is_sorted_by(|a, b| a < b) {
        editable.renumber(&ids);
        editable.start = start;
    }
    // DOT has named the nameless after their ids.
    for row in editable.rows.iter_mut().filter(|row| row.name == row.id.to_string()) {
        row.name.clear();
    }
    Ok((editable.build()?, text))
}

fn read_json_rows(path: &Path, options: &ReadOptions) -> Result<Content, Box<dyn Error>> {
    let mut input = BufReader::new(File::open(path)?);
    let line = (&mut input).lines().nth(1).ok_or("it is cut short")??;
    let details: CopyDetails = serde_json::from_str(&line)?;
    drop(line);
    Ok((json_rows::read(input, options)?.with_start_id(details.start), details.text))
}

impl RecoveryCopy {
    /// Describes the copy, as in "changes to a.pg, made 3 minutes ago".
    pub fn description(&self) -> String {
        let age = self.written().and_then(|time| time.elapsed().ok()).unwrap_or_default();
        format!("changes to {}, made {} ago", quoted(&self.heading.title), HumanDuration(age))
    }

    /// The recovery copy at `path`, if it is one and no running explorer holds its lock.
    pub(super) fn at(path: PathBuf) -> Option<Self> {
        let is_in_use =
            File::open(path.with_extension("lock")).is_ok_and(|lock| lock.try_lock().is_err());
        let ending = path.extension()?;
        if is_in_use || (ending != DOT && ending != JSON_ROWS) || !path.is_file() {
            return None;
        }
        let line = BufReader::new(File::open(&path).ok()?).lines().next()?.ok()?;
        Some(Self { path, heading: json_in(&line)? })
    }

    pub fn written(&self) -> Option<SystemTime> {
        self.path.metadata().and_then(|about| about.modified()).ok()
    }

    /// Whether this is a copy of the document's game. One without a source goes with a new game.
    pub fn belongs_to(&self, document: &Document) -> bool {
        self.heading.source == address(document.source())
            && (self.heading.source.is_some() || document.is_untouched())
    }

    /// Removes the copy and its lock.
    pub fn discard(&self) {
        drop((fs::remove_file(&self.path), fs::remove_file(self.path.with_extension("lock"))));
    }

    /// Reads the copy as a document with unsaved changes.
    pub fn open(&self) -> Result<Document, String> {
        let CopyHeading { source, title, objective, discount, seed } = self.heading.clone();
        let options = ReadOptions {
            objective: Some(<Objective as clap::ValueEnum>::from_str(&objective, false)?),
            discount: discount.as_deref().map(parse_discount).transpose()?,
            seed,
        };
        let is_dot = self.path.extension() == Some(DOT.as_ref());
        let read = if is_dot { read_dot } else { read_json_rows };
        let (game, text) = read(&self.path, &options)
            .map_err(|cause| format!("The copy cannot be read: {cause}"))?;
        memory::check_opening(&game)?;

        let source = source.map(|own| Source::of_spec(&own).unwrap_or(Source::File(own.into())));
        let original = match (&source, &text) {
            (_, Some(text)) => parse(text, &title, &options).ok(),
            (Some(source), None) => source.load(&options).ok(),
            (None, None) => None,
        };
        let Some(original) = original else {
            return Ok(Document::without_source(title, game.into(), None, seed));
        };
        let was_piped = title == Source::StandardInput.short_name();
        let fallback = if was_piped { Source::StandardInput } else { Source::Unsaved(title) };
        let origin = Origin::new(source.unwrap_or(fallback), original.game.into(), text);
        Ok(Document::of(origin, options).with_game(game))
    }
}
