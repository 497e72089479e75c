//! `--log`: a line of JSON for each run that has ended. docs/research.md has the format.

use std::{
    borrow::Cow,
    collections::HashMap,
    fs::File,
    io::{self, Read, Write},
    path::Path,
};

use anyhow::{Context, bail, ensure};
use serde::{Deserialize, Serialize};

use super::{
    identity::RunId,
    rows::{Row, RunOutcome},
};
use crate::text::shown_path;

const VERSION: u64 = 1;
/// How every line begins.
const OPENING: &[u8] = br#"{"symstrat_log":"#;

#[derive(Serialize, Deserialize)]
struct Line<'a> {
    symstrat_log: u64,
    run: &'a str,
    #[serde(borrow)]
    game: Cow<'a, str>,
    #[serde(borrow)]
    policy: Cow<'a, str>,
    seed: u64,
    outcome: RunOutcome,
    iterations: usize,
    switches: usize,
    seconds: f64,
    timeout: u64,
}

/// How a logged run has ended.
#[derive(Clone, Copy)]
struct Ending {
    outcome: RunOutcome,
    iterations: usize,
    switches: usize,
    seconds: f64,
    /// The seconds that it has had in vain, if it has timed out.
    timeout: Option<u64>,
}

/// An open log, with the runs that it had at first.
pub struct Log {
    file: File,
    known: HashMap<RunId, Ending>,
    /// The present batch's limit in seconds, or 0 for none.
    timeout: u64,
}

impl Log {
    /// Reads the log, or makes an empty one. A file that is no log is left as it is.
    pub fn open(path: &Path, timeout: u64) -> anyhow::Result<Self> {
        let open = || {
            ensure!(path.is_file() || !path.exists(), "it is no plain file");
            let mut file = File::options().read(true).append(true).create(true).open(path)?;
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes)?;
            let (known, whole) = read(&bytes)?;
            if whole < bytes.len() {
                file.set_len(whole as u64)?;
            }
            if bytes[..whole].last().is_some_and(|&last| last != b'\n') {
                file.write_all(b"\n")?;
            }
            Ok(Self { file, known, timeout })
        };
        open().with_context(|| format!("cannot use {} as a log", shown_path(path)))
    }

    /// Fills in the row and gives `true`, if the log has this run and it need not be tried for longer.
    pub fn recall(&self, id: RunId, row: &mut Row) -> bool {
        let suffices =
            |ending: &&Ending| ending.timeout.is_none_or(|had| (1..=had).contains(&self.timeout));
        let Some(ending) = self.known.get(&id).filter(suffices) else { return false };
        row.outcome = ending.outcome;
        row.iterations = Some(ending.iterations);
        row.switches = Some(ending.switches);
        row.seconds = Some(ending.seconds);
        true
    }

    /// Adds a run, unless it has failed or was interrupted, and so is to be run again.
    pub fn append(&self, id: RunId, row: &Row, seed: u64) -> io::Result<()> {
        if matches!(row.outcome, RunOutcome::Interrupted | RunOutcome::Error) {
            return Ok(());
        }
        let line = serde_json::to_string(&Line {
            symstrat_log: VERSION,
            run: &format!("{:032x}", id.0),
            game: row.game.as_str().into(),
            policy: row.policy.as_str().into(),
            seed,
            outcome: row.outcome,
            iterations: row.iterations.unwrap_or_default(),
            switches: row.switches.unwrap_or_default(),
            seconds: row.seconds.unwrap_or_default(),
            timeout: self.timeout,
        })?;
        // Only a line's first character is a brace, so a line is found even right after a cut one.
        let line = ["{", &line[1..].replace('{', r"\u007b"), "\n"].concat();
        // One write, so that the lines of several threads do not mix.
        (&self.file).write_all(line.as_bytes())
    }
}

/// The runs of a log, and the length of the log without any cut lines at its end.
fn read(bytes: &[u8]) -> anyhow::Result<(HashMap<RunId, Ending>, usize)> {
    let mut known = HashMap::<_, Ending>::new();
    let (mut start, mut whole) = (0, 0);
    for end in memchr::memchr_iter(b'{', bytes).chain([bytes.len()]) {
        let line_number = || memchr::memchr_iter(b'\n', &bytes[..start]).count() + 1;
        let line = read_line(bytes[start..end].trim_ascii());
        if let Some((id, ending)) = line.with_context(|| format!("line {}", line_number()))? {
            let effort = |ending: &Ending| ending.timeout.unwrap_or(u64::MAX);
            if known.get(&id).is_none_or(|other| effort(other) < effort(&ending)) {
                known.insert(id, ending);
            }
            whole = end;
        }
        start = end;
    }
    Ok((known, whole))
}

/// Reads one line, or gives `None` for one that is cut short.
fn read_line(text: &[u8]) -> anyhow::Result<Option<(RunId, Ending)>> {
    if OPENING.starts_with(text) {
        return Ok(None);
    }
    let rest = text.strip_prefix(OPENING).context("this is no line of a log")?;
    let version = rest.split(|&byte| byte == b',').next().unwrap_or_default();
    ensure!(
        version == VERSION.to_string().as_bytes(),
        "this line is of a later version of the log, or damaged"
    );
    let line: Line = match serde_json::from_slice(text) {
        Ok(line) => line,
        Err(error) if error.is_eof() => return Ok(None),
        Err(_) => bail!("this line is damaged"),
    };
    let id = u128::from_str_radix(line.run, 16).ok().context("this line is damaged")?;
    let Line { outcome, iterations, switches, seconds, .. } = line;
    let timeout = (outcome == RunOutcome::Timeout).then_some(line.timeout);
    Ok(Some((RunId(id), Ending { outcome, iterations, switches, seconds, timeout })))
}
