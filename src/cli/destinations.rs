//! Checks where a command will write, before it does its work, so that no output destroys a file.

use std::{
    collections::HashMap,
    io,
    path::{Path, PathBuf},
};

use anyhow::{Context, bail, ensure};

use crate::{
    format::{check_writable, replaced_file},
    text::shown_path,
};

pub struct Destination {
    /// What a message calls it.
    name: String,
    /// A terminal, a pipe or a device has none, and may take several outputs.
    file: Option<FileId>,
}

/// Identifies a regular file, whichever of its names is used.
#[derive(PartialEq, Eq, Hash)]
enum FileId {
    #[cfg(unix)]
    Inode { device: u64, number: u64 },
    /// The path without links, for a file that has no inode yet or on a system without inodes.
    Path(PathBuf),
}

impl Destination {
    pub fn named(flag: &str, path: &Path) -> Self {
        Self { name: format!("{flag} {}", shown_path(path)), file: FileId::of_path(path) }
    }

    pub fn standard_output() -> Self {
        Self { name: "standard output".to_owned(), file: FileId::of_stream(&io::stdout()) }
    }

    pub fn standard_error() -> Self {
        Self { name: "standard error".to_owned(), file: FileId::of_stream(&io::stderr()) }
    }
}

#[cfg(unix)]
impl FileId {
    fn of_path(path: &Path) -> Option<Self> {
        let Ok(about) = path.metadata() else { return replaced_file(path).map(Self::Path) };
        Self::of_metadata(&about)
    }

    fn of_stream(stream: &impl std::os::fd::AsFd) -> Option<Self> {
        let file = std::fs::File::from(stream.as_fd().try_clone_to_owned().ok()?);
        Self::of_metadata(&file.metadata().ok()?)
    }

    fn of_metadata(about: &std::fs::Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        about.is_file().then(|| Self::Inode { device: about.dev(), number: about.ino() })
    }
}

#[cfg(not(unix))]
impl FileId {
    fn of_path(path: &Path) -> Option<Self> {
        replaced_file(path).map(|file| Self::Path(file.canonicalize().unwrap_or(file)))
    }

    /// The standard library cannot tell here which file a stream leads to.
    fn of_stream<T>(_: &T) -> Option<Self> {
        None
    }
}

/// Refuses outputs of which two are one file.
pub fn check_distinct(outputs: impl IntoIterator<Item = Destination>) -> anyhow::Result<()> {
    let mut names = HashMap::new();
    for Destination { name, file } in outputs {
        if let Some(other) = file.and_then(|file| names.insert(file, name.clone())) {
            bail!("{other} and {name} are one file: give each output a file of its own");
        }
    }
    Ok(())
}

/// Refuses an output that cannot be written, or that would take the place of the game's own file
/// or of the file that the notes go to.
pub fn check_output(game: &Path, output: Option<&Path>) -> anyhow::Result<()> {
    let Some(path) = output.filter(|&path| path != "-") else { return Ok(()) };
    let is_the_game = game.is_file() && FileId::of_path(game) == FileId::of_path(path);
    ensure!(!is_the_game, "-o names the game's own file, which would be lost");
    // An open file such as `/dev/stdout` is only added to, so it may take the notes as well.
    if replaced_file(path).is_some() {
        check_distinct([Destination::named("-o", path), Destination::standard_error()])?;
    }
    check_writable(path).with_context(|| format!("cannot write {}", shown_path(path)))
}
