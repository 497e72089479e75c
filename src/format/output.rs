//! Writes files so that nothing of the user's is lost.

use std::{
    fs::{self, File, OpenOptions},
    io::{self, BufWriter, ErrorKind, Seek, Write},
    path::{Path, PathBuf},
};

const MOST_LINKS: usize = 40;

/// Fails as [`replace_file`] would, before there is anything to lose.
pub fn check_writable(path: &Path) -> io::Result<()> {
    regular_target(path)?.map_or(Ok(()), |target| draft_for(&target).map(drop))
}

/// Writes a file, which takes the place of an old one only once it is whole. A device, a pipe or
/// an open file such as `/dev/stdout` is added to instead.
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
    let mut draft = draft_for(&target)?;
    write_to(&draft)?;
    draft.rewind()?;
    let Ok(mut named) =
        tempfile::Builder::new().make_in(folder_of(&target), |path| File::create_new(path))
    else {
        // The folder is read-only, so the file is written in place.
        return io::copy(&mut draft, &mut File::create(&target)?).map(drop);
    };
    if let Ok(old) = fs::metadata(&target) {
        named.as_file().set_permissions(old.permissions())?;
    }
    io::copy(&mut draft, named.as_file_mut())?;
    named.persist(target).map(drop).map_err(|failure| failure.error)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Follows links, dangling ones too. Gives `None` unless they end at a regular file's own name.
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

/// The draft has no name, so nothing is left behind however the program ends.
fn draft_for(target: &Path) -> io::Result<File> {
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
