//! Keeps a copy of unsaved changes, so that they outlive a signal or a crash.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use itertools::Itertools;
use tempfile::NamedTempFile;

use super::recovery_copy::{RecoveryCopy, copies_beside, write};
use crate::{
    game::Game,
    text::shown_path,
    tui::{
        background::{Task, Workers},
        document::Document,
    },
};

/// What is left of the unsaved changes when the explorer ends.
#[derive(Debug, thiserror::Error)]
pub enum LastCopy {
    #[error("the unsaved changes are in {}; the explorer offers them again, under o", shown_path(.0))]
    Whole(PathBuf),
    #[error(
        "warning: the latest changes are lost, as their copy could not be written: {1}\n\
         an older copy is in {path}; the explorer offers it again, under o",
        path = shown_path(.0)
    )]
    Stale(PathBuf, io::Error),
    #[error("warning: the unsaved changes are lost, as no copy could be written: {0}")]
    Missing(io::Error),
}

/// Keeps a recovery copy of the unsaved changes up to date, on a background thread.
pub struct Recovery {
    /// Without one, nothing is kept.
    folder: Option<PathBuf>,
    lock: Option<NamedTempFile>,
    /// The game of the latest copy that was asked for.
    copied: Option<Arc<Game>>,
    /// Only one copy is written at a time, so that an older one never replaces a newer.
    writing: Option<Task<io::Result<()>>>,
    /// A recovery copy that has been restored. It goes once there is a copy of our own.
    pub adopted: Option<RecoveryCopy>,
}

impl Recovery {
    /// The folder for recovery copies: `symstrat` in the user's XDG state folder.
    pub fn usual_folder() -> Option<PathBuf> {
        let state =
            env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        Some(state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("symstrat"))
    }

    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, lock: None, copied: None, writing: None, adopted: None }
    }

    /// Has the copy written or removed, as the document needs. An error may be of an earlier call.
    pub fn update_copy(&mut self, workers: &Workers, document: &Document) -> io::Result<()> {
        let earlier = self.finish_writing(Duration::ZERO);
        let wanted = document.is_unsaved().then(|| Arc::clone(&document.game));
        let is_due = wanted.as_ref().map(Arc::as_ptr) != self.copied.as_ref().map(Arc::as_ptr);
        if is_due && self.writing.is_none() {
            self.copied = wanted;
            let write = self.writer(document.is_unsaved().then(|| document.clone()))?;
            self.writing = write.map(|write| workers.start(|_| write()));
        }
        earlier
    }

    /// Gives the result of the write under way, if that ends within `patience`.
    fn finish_writing(&mut self, patience: Duration) -> io::Result<()> {
        let Some(result) = self.writing.as_mut().and_then(|task| task.take(patience)) else {
            return Ok(());
        };
        self.writing = None;
        result
    }

    /// Removes the copy for good, as there is nothing that the user wants kept.
    pub fn close_without_copy(&mut self) {
        if self.lock.is_some() {
            drop(self.write_now(None));
        }
        self.lock = None;
    }

    /// Writes the last copy, if there are changes to keep.
    pub fn close(&mut self, document: &Document) -> Option<LastCopy> {
        if !document.is_unsaved() {
            self.close_without_copy();
            return None;
        }
        let written = self.write_now(Some(document.clone()));
        let own = self.lock.take().into_iter().flat_map(|lock| copies_beside(lock.path()));
        let path = own.chain(self.adopted.take().map(|copy| copy.path)).find(|path| path.exists());
        Some(match (path, written) {
            (Some(path), Ok(())) => LastCopy::Whole(path),
            (Some(path), Err(cause)) => LastCopy::Stale(path, cause),
            (None, Err(cause)) => LastCopy::Missing(cause),
            (None, Ok(())) => LastCopy::Missing(io::Error::other("there is no folder for it")),
        })
    }

    fn write_now(&mut self, document: Option<Document>) -> io::Result<()> {
        drop(self.finish_writing(Duration::MAX));
        self.writer(document)?.map_or(Ok(()), |write| write())
    }

    /// The work of writing a copy of `document`, or for `None` of removing it. Without a folder there is none.
    fn writer(
        &mut self,
        document: Option<Document>,
    ) -> io::Result<Option<impl FnOnce() -> io::Result<()> + Send + use<>>> {
        let Some(folder) = &self.folder else { return Ok(None) };
        let lock = self.lock.take().map_or_else(|| new_lock(folder), Ok)?;
        let (lock, adopted) = (self.lock.insert(lock).path().to_owned(), self.adopted.clone());
        Ok(Some(move || {
            let written = document.map(|document| write(&lock, &document)).transpose()?;
            for stale in copies_beside(&lock).iter().filter(|&path| Some(path) != written.as_ref())
            {
                drop(fs::remove_file(stale));
            }
            if let Some(old) = &adopted {
                old.discard();
            }
            Ok(())
        }))
    }

    /// The copies that ended explorers have left behind, the latest first.
    pub fn recovery_copies(&self) -> Vec<RecoveryCopy> {
        let entries = self.folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let copies = entries.filter_map(|entry| RecoveryCopy::at(entry.path()));
        copies.sorted_by_cached_key(|copy| std::cmp::Reverse(copy.written())).collect()
    }
}

/// Creates and holds a lock file, which marks this explorer's copy as in use.
fn new_lock(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)?;
    let lock = tempfile::Builder::new().prefix("unsaved-").suffix(".lock").tempfile_in(folder)?;
    lock.as_file().lock()?;
    Ok(lock)
}
