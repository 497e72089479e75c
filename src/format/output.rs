//! Writes files so that nothing of the user's is lost.

use std::{
    fs::{self, File, OpenOptions},
    io::{self, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

const MOST_LINKS: usize = 40;

/// Checks, without changing the file, that [`replace_file`] could write to `path`.
pub fn check_writable(path: &Path) -> io::Result<()> {
    regular_target(path)?.map_or(Ok(()), |target| temporary_for(&target).map(drop))
}

/// The file that [`replace_file`] would replace or create for `path`, by its path without links.
pub fn replaced_file(path: &Path) -> Option<PathBuf> {
    let target = regular_target(path).ok()??;
    Some(folder_of(&target).canonicalize().ok()?.join(target.file_name()?))
}

/// Writes a file, which takes the place of an old one only once it is whole and on the disk.
/// A device, a pipe or an open file such as `/dev/stdout` is added to instead. An old file keeps
/// its permissions, its owner and its hard links.
pub fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let write_to = |file: &File| {
        let mut out = BufWriter::new(file);
        write(&mut out).and_then(|()| out.flush())
    };
    let Some(target) = regular_target(path)? else {
        return write_to(&OpenOptions::new().append(true).open(path)?);
    };
    let mut temporary = temporary_for(&target)?;
    write_to(&temporary)?;
    let Some(mut named) = replacement_for(&target) else {
        return overwrite(&target, &mut temporary);
    };
    temporary.rewind()?;
    io::copy(&mut temporary, named.as_file_mut())?;
    sync_file(named.as_file())?;
    named.persist(&target).map_err(|failure| failure.error)?;
    sync_name(&target);
    Ok(())
}

/// Puts a new file's name on the disk. Not every system lets a folder be opened for that.
pub fn sync_name(path: &Path) {
    drop(File::open(folder_of(path)).and_then(|folder| sync_file(&folder)));
}

/// Waits until the file is on the disk, if its file system can tell.
pub fn sync_file(file: &File) -> io::Result<()> {
    let result = file.sync_all();
    // On macOS `sync_all` asks for `F_FULLFSYNC`, which some file systems lack that do have `fsync`.
    #[cfg(unix)]
    let result = match result {
        Err(error) if is_unsupported(&error) => rustix::fs::fsync(file).map_err(io::Error::from),
        result => result,
    };
    result.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Whether a sync has failed only because the file system does not offer it.
fn is_unsupported(error: &io::Error) -> bool {
    // The standard library has no `ErrorKind` for `ENOTTY`, nor on macOS for `ENOTSUP`.
    #[cfg(unix)]
    {
        use rustix::io::Errno;
        if matches!(Errno::from_io_error(error), Some(Errno::NOTSUP | Errno::NOTTY)) {
            return true;
        }
    }
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
}

/// An empty file beside the target, if renaming it would change nothing but the target's content.
fn replacement_for(target: &Path) -> Option<NamedTempFile> {
    let new = tempfile::Builder::new().make_in(folder_of(target), |path| File::create_new(path));
    let new = new.ok()?;
    if let Ok(old) = fs::metadata(target) {
        #[cfg(unix)]
        if !try_adopt_owner(new.as_file(), &old) {
            return None;
        }
        new.as_file().set_permissions(old.permissions()).ok()?;
    }
    Some(new)
}

/// Gives the new file the old one's owner, and says whether it can then replace the old one.
#[cfg(unix)]
fn try_adopt_owner(new: &File, old: &fs::Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let has_owner =
        new.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()));
    old.nlink() == 1 && (has_owner || fchown(new, Some(old.uid()), Some(old.gid())).is_ok())
}

/// Copies `temporary` over the target in place.
/// The file grows first, so that a full disk leaves it as it was.
fn overwrite(target: &Path, temporary: &mut File) -> io::Result<()> {
    let mut file = OpenOptions::new().write(true).create(true).truncate(false).open(target)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    temporary.seek(SeekFrom::Start(old_length))?;
    io::copy(temporary, &mut file).inspect_err(|_| drop(file.set_len(old_length)))?;
    temporary.rewind()?;
    file.rewind()?;
    io::copy(&mut Read::take(&*temporary, old_length), &mut file)?;
    file.set_len(temporary.metadata()?.len())?;
    sync_file(&file)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The regular file that `path` leads to, following links, dangling ones too.
/// Gives `None` unless they end at a regular file's own name.
fn regular_target(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path))?;
        match fs::symlink_metadata(&path) {
            _ if folder.starts_with("/proc") || folder.starts_with("/dev/fd") => return Ok(None),
            Ok(about) if about.is_symlink() => path = folder.join(fs::read_link(&path)?),
            Ok(about) if about.is_dir() => return Err(io::Error::other("this is a folder")),
            Ok(about) => return Ok(about.is_file().then_some(path)),
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Some(path)),
            Err(error) => return Err(error),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Creates a temporary file for the target's new content, if the target can be written.
/// It has no name, so nothing is left behind however the program ends.
fn temporary_for(target: &Path) -> io::Result<File> {
    let beside = tempfile::tempfile_in(folder_of(target));
    match fs::metadata(target) {
        Ok(old) if old.permissions().readonly() => {
            Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"))
        }
        Ok(_) => OpenOptions::new()
            .write(true)
            .open(target)
            .and_then(|_| beside.or_else(|_| tempfile::tempfile())),
        Err(_) => beside,
    }
}

#[cfg(all(test, unix))]
mod tests {
    use rustix::io::Errno;

    use super::is_unsupported;

    #[test]
    fn a_file_system_without_sync_is_no_failure_but_a_full_or_broken_disk_is() {
        for errno in [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY, Errno::NOSYS, Errno::INVAL] {
            assert!(is_unsupported(&errno.into()), "{errno}");
        }
        for errno in [Errno::IO, Errno::NOSPC, Errno::DQUOT] {
            assert!(!is_unsupported(&errno.into()), "{errno}");
        }
    }
}
