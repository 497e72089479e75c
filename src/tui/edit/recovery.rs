//! Keeps a copy of unsaved changes, so that they outlive a signal or a crash.
//!
//! A copy is a game in DOT, below a comment in JSON on where it came from. Beside it stands a lock
//! that its explorer holds, so a copy whose lock is free has been left behind.

use std::{
    env,
    fs::{self, File},
    hash::{DefaultHasher, Hash, Hasher},
    io::{self, BufRead, BufReader},
    path::{Path, PathBuf},
    sync::Arc,
    time::SystemTime,
};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use crate::{
    format::{Dialect, ReadOptions, Source, parse_discount, replace_file},
    game::{Blueprint, Game, Objective},
    tui::{
        background::{Waker, Worker},
        subject::Subject,
    },
};

#[derive(Clone, Serialize, Deserialize)]
struct Heading {
    /// A whole path or a spec, unless the game cannot be loaded again.
    source: Option<String>,
    title: String,
    /// Of the source's text.
    digest: u64,
    objective: String,
    discount: Option<String>,
    seed: u64,
}

pub struct Recovery {
    /// Without one, nothing is kept.
    folder: Option<PathBuf>,
    lock: Option<NamedTempFile>,
    /// The game of the latest copy that was asked for.
    copied: Option<Arc<Game>>,
    writer: Worker<io::Result<()>>,
    /// A leftover that has been taken up. It goes once there is a copy of our own.
    adopted: Option<PathBuf>,
}

/// The copy of an explorer that has ended.
#[derive(Clone)]
pub struct Leftover {
    pub path: PathBuf,
    heading: Heading,
}

impl Recovery {
    pub fn usual_folder() -> Option<PathBuf> {
        let state =
            env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        Some(state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("symstrat"))
    }

    pub fn new(folder: Option<PathBuf>, wake: &Waker) -> Self {
        Self { folder, lock: None, copied: None, writer: Worker::start(wake), adopted: None }
    }

    /// Has the copy written or removed, as the subject needs. An error may be of an earlier call.
    pub fn keep_up(&mut self, subject: &Subject) -> io::Result<()> {
        let wanted = subject.is_unsaved().then(|| Arc::clone(&subject.game));
        if wanted.as_ref().map(Arc::as_ptr) != self.copied.as_ref().map(Arc::as_ptr) {
            self.copied = wanted;
            self.ask(subject.is_unsaved().then(|| subject.clone()))?;
        }
        self.writer.take().unwrap_or(Ok(()))
    }

    pub fn adopt(&mut self, leftover: &Leftover) {
        self.adopted = Some(leftover.path.clone());
    }

    /// Waits for the last copy, and gives its path. What the user has given up is removed.
    pub fn close(&mut self, subject: &Subject, is_given_up: bool) -> Option<PathBuf> {
        drop(if is_given_up && self.lock.is_some() {
            self.ask(None)
        } else {
            self.keep_up(subject)
        });
        self.writer.wait();
        Some(self.lock.take()?.path().with_extension("dot")).filter(|path| path.exists())
    }

    fn ask(&mut self, subject: Option<Subject>) -> io::Result<()> {
        let Some(folder) = &self.folder else {
            return Ok(());
        };
        let lock = match self.lock.take() {
            Some(lock) => lock,
            None => new_lock(folder)?,
        };
        let (path, adopted) = (lock.path().with_extension("dot"), self.adopted.clone());
        self.lock = Some(lock);
        self.writer.ask(move || {
            match subject {
                Some(subject) => write(&path, &subject)?,
                None => drop(fs::remove_file(&path)),
            }
            adopted.inspect(|old| discard(old));
            Ok(())
        });
        Ok(())
    }

    /// The latest first.
    pub fn leftovers(&self) -> Vec<Leftover> {
        let entries = self.folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let leftovers = entries.filter_map(|entry| Leftover::at(entry.path()));
        leftovers.sorted_by_cached_key(|leftover| std::cmp::Reverse(leftover.written())).collect()
    }
}

fn new_lock(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)?;
    let lock = tempfile::Builder::new().prefix("unsaved-").suffix(".lock").tempfile_in(folder)?;
    lock.as_file().lock()?;
    Ok(lock)
}

fn discard(copy: &Path) {
    drop((fs::remove_file(copy), fs::remove_file(copy.with_extension("lock"))));
}

fn address(source: &Source) -> Option<String> {
    match source {
        Source::File(path) => Some(path.canonicalize().ok()?.to_str()?.to_owned()),
        Source::BuiltIn(_) | Source::Generated(_) => Some(source.to_string()),
        Source::StandardInput | Source::Unsaved(_) => None,
    }
}

fn digest(subject: &Subject) -> u64 {
    let mut hasher = DefaultHasher::new();
    subject.origin.text.hash(&mut hasher);
    hasher.finish()
}

fn write(path: &Path, subject: &Subject) -> io::Result<()> {
    let game = &subject.game;
    let heading = Heading {
        source: address(subject.source()),
        title: subject.source().short_name(),
        digest: digest(subject),
        objective: game.objective().to_string(),
        discount: ReadOptions::for_rereading(game, 0).discount.map(|discount| discount.to_string()),
        seed: subject.options.seed,
    };
    // DOT numbers its vertices itself.
    let ids = game.vertices().map(|vertex| game.id(vertex)).collect_vec();
    replace_file(path, |out| {
        writeln!(
            out,
            "// {}\n// {}",
            serde_json::to_string(&heading)?,
            serde_json::to_string(&ids)?
        )?;
        Dialect::Dot.write(out, game, &[])
    })
}

fn json_in<T: serde::de::DeserializeOwned>(line: &str) -> Option<T> {
    serde_json::from_str(line.strip_prefix("//")?).ok()
}

impl Leftover {
    fn at(path: PathBuf) -> Option<Self> {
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

    /// The changes to their source, or if that is no longer what it was, a game of their own.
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
        let ids: Option<Vec<u64>> = text.and_then(|text| json_in(text.lines().nth(1)?));
        if let Some(ids) =
            ids.filter(|ids| ids.len() == blueprint.rows.len() && ids.is_sorted_by(|a, b| a < b))
        {
            blueprint.renumber(&ids);
        }
        // DOT has named the nameless after their ids.
        let nameless = blueprint.rows.iter_mut().filter(|row| row.name == row.id.to_string());
        nameless.for_each(|row| row.name.clear());
        let game = blueprint.build().map_err(|flaw| flaw.to_string())?;
        let original =
            source.and_then(|source| Subject::load(Source::of(source.as_ref()), options).ok());
        Ok(match original.filter(|original| digest(original) == self.heading.digest) {
            Some(original) => original.with_game(game, false),
            None => Subject::fleeting(title, game.into(), None, seed),
        })
    }
}
