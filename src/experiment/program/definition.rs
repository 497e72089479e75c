//! A program as the command line defines it, for a rule or for a family.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

const LONGEST_NAME: usize = 24;

/// What `NAME=PROGRAM` and `--rule-timeout` say.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub path: PathBuf,
    /// The file that `path` stands for. It is looked up once, so that every run starts the same one.
    pub file: Option<PathBuf>,
    /// The time for each answer of a rule, or for each game of a family.
    pub timeout: Duration,
}

impl Definition {
    pub const USUAL_TIMEOUT: Duration = Duration::from_secs(10);

    /// Reads `NAME=PROGRAM`, with the usual timeout. Nothing is started yet.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (name, program) = text
            .split_once('=')
            .filter(|(name, program)| !name.is_empty() && !program.is_empty())
            .ok_or("expected NAME=PROGRAM, as in mine=./program.py")?;
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
        if !name.chars().all(is_plain) || name.len() > LONGEST_NAME {
            return Err(format!("a name has up to {LONGEST_NAME} ASCII letters, digits, - and _"));
        }
        let path = located(program.as_ref());
        let file = executable(&path);
        Ok(Self { name: name.to_owned(), path, file, timeout: Self::USUAL_TIMEOUT })
    }

    /// The command that starts the program. If no file was found, starting it gives the cause.
    pub(super) fn command(&self) -> Command {
        Command::new(self.file.as_ref().unwrap_or(&self.path))
    }

    /// The flags, with their values, by which a command defines the program again under `flag`.
    pub(super) fn flags(&self, flag: &'static str) -> Vec<(&'static str, String)> {
        let mut flags = vec![(flag, format!("{}={}", self.name, self.path.display()))];
        if self.timeout != Self::USUAL_TIMEOUT {
            flags.push(("rule-timeout", self.timeout.as_secs_f64().to_string()));
        }
        flags
    }
}

/// The path by which to start a program. A file in the current folder wins over one on the `PATH`.
pub fn located(path: &Path) -> PathBuf {
    let is_here = path.is_file() && path.components().count() == 1;
    if is_here { Path::new(".").join(path) } else { path.to_owned() }
}

/// The file that runs for `path`. For a bare name, that is the first executable one on the `PATH`.
fn executable(path: &Path) -> Option<PathBuf> {
    let name = match path.extension() {
        None if cfg!(windows) => path.with_extension(env::consts::EXE_EXTENSION),
        _ => path.to_owned(),
    };
    if path.components().count() > 1 {
        return [name, path.to_owned()].into_iter().find(|file| is_executable(file));
    }
    // An empty entry of the `PATH` means the current folder.
    env::split_paths(&env::var_os("PATH")?)
        .map(|folder| Path::new(".").join(folder).join(&name))
        .find(|file| is_executable(file))
}

fn is_executable(file: &Path) -> bool {
    #[cfg(unix)]
    if rustix::fs::access(file, rustix::fs::Access::EXEC_OK).is_err() {
        return false;
    }
    file.is_file()
}
