//! Keeps a copy of unsaved changes, so that they outlive a signal or a crash.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use itertools::Itertools;
use tempfile::NamedTempFile;

use super::leftover::{Leftover, discard, write};
use crate::{
    game::Game,
    tui::{
        background::{Waker, Worker},
        subject::Subject,
    },
};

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
        if !is_given_up {
            drop(self.keep_up(subject));
        } else if self.lock.is_some() {
            drop(self.ask(None));
        }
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
