//! Keeps a file as `FILE.orig` before saving changes more of it than the user has edited.

use std::{
    fs::{self, File, OpenOptions},
    io,
    path::{Path, PathBuf},
};

use crate::format::sync_file;

/// The first of `FILE.orig`, `FILE.orig2` and so on that does not exist.
pub fn free_path(file: &Path) -> PathBuf {
    let mut path = file.with_added_extension("orig");
    for number in 2_u32.. {
        if path.symlink_metadata().is_err() {
            break;
        }
        path = file.with_added_extension(format!("orig{number}"));
    }
    path
}

/// Copies the file with its permissions. If that fails, no part of a copy stays.
pub fn make(file: &Path, backup: &Path) -> io::Result<()> {
    let mut old = File::open(file)?;
    let about = old.metadata()?;
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut new = options.write(true).create_new(true).open(backup)?;
    io::copy(&mut old, &mut new)
        .and_then(|_| copy_permissions(&about, &new))
        .and_then(|()| sync_file(&new))
        .inspect_err(|_| drop(fs::remove_file(backup)))
}

fn copy_permissions(old: &fs::Metadata, new: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Under another group the same permissions would let others read it, so it stays private.
        if fchown(new, None, Some(old.gid())).is_err() {
            return Ok(());
        }
        drop(fchown(new, Some(old.uid()), None));
    }
    new.set_permissions(old.permissions())
}
