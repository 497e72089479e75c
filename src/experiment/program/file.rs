//! Notices whether a program's file changes.

use std::{
    fs::{self, Metadata},
    path::{Path, PathBuf},
    sync::atomic::{AtomicBool, Ordering},
    time::SystemTime,
};

use super::Definition;

/// A program up to this size is compared byte by byte, since some file systems have a coarse clock.
const MOST_BYTES_COMPARED: usize = 1 << 16;

/// A program's file as it was at one moment.
pub struct ProgramFile {
    path: PathBuf,
    pub content: Vec<u8>,
    stamps: [Stamp; 2],
    has_changed: AtomicBool,
}

/// The metadata that shows an edit, even one that has been undone.
#[derive(PartialEq, Eq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    /// The inode's number and the time of its last change, which `cp -p` and `mv` do not keep.
    #[cfg(unix)]
    inode: (u64, i64, i64),
}

impl ProgramFile {
    pub fn read(definition: &Definition) -> Option<Self> {
        let path = definition.file.clone()?;
        // The stamps come first, so that an edit during the reading is noticed later.
        let stamps = stamps(&path)?;
        let content = fs::read(&path).ok()?;
        Some(Self { path, content, stamps, has_changed: false.into() })
    }

    /// Whether the file has been changed since it was read. Once it has, the answer stays `true`,
    /// because a process that was started from the changed file may still be running.
    pub fn has_changed(&self) -> bool {
        let is_same = stamps(&self.path).is_some_and(|now| now == self.stamps)
            && (self.content.len() > MOST_BYTES_COMPARED
                || fs::read(&self.path).is_ok_and(|now| now == self.content));
        self.has_changed.fetch_or(!is_same, Ordering::Relaxed) || !is_same
    }
}

/// The stamps of `path` itself, which may be a link, and of the file that it leads to.
fn stamps(path: &Path) -> Option<[Stamp; 2]> {
    #[cfg(unix)]
    use std::os::unix::fs::MetadataExt;
    let stamp = |about: Metadata| Stamp {
        length: about.len(),
        modified: about.modified().ok(),
        #[cfg(unix)]
        inode: (about.ino(), about.ctime(), about.ctime_nsec()),
    };
    Some([path.symlink_metadata().ok()?, path.metadata().ok()?].map(stamp))
}
