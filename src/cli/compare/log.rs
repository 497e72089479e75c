//! `--log`: a line of JSON for each run that has ended. docs/research.md has the format.

use std::{
    collections::HashMap,
    fs::File,
    io::{self, Read, Write},
    path::Path,
    sync::atomic::{AtomicBool, Ordering},
};

use anyhow::{Context, bail, ensure};
use serde::{Deserialize, Serialize};

use super::{
    identity::RunId,
    rows::{Row, RunOutcome},
};
use crate::format::{json, sync_file, sync_name};

const VERSION: u64 = 1;
/// How every line begins.
const OPENING: &[u8] = br#"{"symstrat_log":"#;

#[derive(Serialize, Deserialize)]
struct Line {
    symstrat_log: u64,
    run: String,
    game: String,
    policy: String,
    seed: u64,
    outcome: RunOutcome,
    iterations: usize,
    switches: usize,
    seconds: f64,
    timeout: u64,
}

impl Line {
    /// The seconds that the run has had in vain, if it has timed out.
    fn time_in_vain(&self) -> Option<u64> {
        (self.outcome == RunOutcome::Timeout).then_some(self.timeout)
    }
}

/// An open log, with the runs that it had at first.
pub struct Log {
    file: File,
    known: HashMap<RunId, Line>,
    /// The present batch's limit in seconds, or 0 for none.
    timeout: u64,
    has_unsynced_lines: AtomicBool,
}

impl Log {
    /// Reads the log, or makes an empty one. A file that is no log is left as it is.
    pub fn open(path: &Path, timeout: u64) -> anyhow::Result<Self> {
        ensure!(path.is_file() || !path.exists(), "it is no plain file");
        let mut file = File::options().read(true).append(true).create(true).open(path)?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes)?;
        let (known, whole) = read(&bytes)?;
        if whole < bytes.len() {
            // On Windows, a file that is opened for appending cannot be shortened.
            File::options().write(true).open(path)?.set_len(whole as u64)?;
        }
        if bytes[..whole].last().is_some_and(|&last| last != b'\n') {
            file.write_all(b"\n")?;
        }
        if bytes.is_empty() {
            sync_name(&path.canonicalize()?);
        }
        Ok(Self { file, known, timeout, has_unsynced_lines: false.into() })
    }

    /// Fills in the row and gives `true`, if the log has this run and it need not be tried for longer.
    pub fn recall(&self, id: RunId, row: &mut Row) -> bool {
        let suffices =
            |line: &&Line| line.time_in_vain().is_none_or(|had| (1..=had).contains(&self.timeout));
        let Some(line) = self.known.get(&id).filter(suffices) else { return false };
        row.outcome = line.outcome;
        row.iterations = Some(line.iterations);
        row.switches = Some(line.switches);
        row.seconds = Some(line.seconds);
        true
    }

    /// Adds a run, unless it has failed or was interrupted, and so is to be run again.
    pub fn append(&self, id: RunId, row: &Row, seed: u64) -> io::Result<()> {
        if matches!(row.outcome, RunOutcome::Interrupted | RunOutcome::Error) {
            return Ok(());
        }
        let line = json::to_string(&Line {
            symstrat_log: VERSION,
            run: format!("{:032x}", id.0),
            game: row.game.clone(),
            policy: row.policy.clone(),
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
        (&self.file).write_all(line.as_bytes())?;
        self.has_unsynced_lines.store(true, Ordering::Release);
        Ok(())
    }

    /// Waits until the lines that have been added are on the disk.
    pub fn sync(&self) -> io::Result<()> {
        if self.has_unsynced_lines.swap(false, Ordering::Acquire) {
            sync_file(&self.file)?;
        }
        Ok(())
    }
}

/// The runs of a log, and the length of the log without any cut lines at its end.
fn read(bytes: &[u8]) -> anyhow::Result<(HashMap<RunId, Line>, usize)> {
    let mut known = HashMap::new();
    let (mut start, mut whole) = (0, 0);
    for end in memchr::memchr_iter(b'{', bytes).chain([bytes.len()]) {
        let line_number = || memchr::memchr_iter(b'\n', &bytes[..start]).count() + 1;
        let text = before_zeros(&bytes[start..end]);
        let line = read_line(text.trim_ascii());
        if let Some((id, line)) = line.with_context(|| format!("line {}", line_number()))? {
            let effort = |line: &Line| line.time_in_vain().unwrap_or(u64::MAX);
            if known.get(&id).is_none_or(|other| effort(other) < effort(&line)) {
                known.insert(id, line);
            }
            whole = start + text.len();
        }
        start = end;
    }
    Ok((known, whole))
}

/// The start of a line, up to the zero bytes that a power cut leaves in place of unwritten data.
///
/// The end of a later line may follow the zeros, and is dropped too. If anything else follows
/// them, the file is no log, and the text is given back whole.
fn before_zeros(text: &[u8]) -> &[u8] {
    const LAST_KEY: &[u8] = br#","timeout":"#;
    let Some(first_zero) = memchr::memchr(0, text) else { return text };
    let (start, rest) = text.split_at(first_zero);
    let zeros = rest.iter().take_while(|&&byte| byte == 0).count();
    let mut later = &rest[zeros..];
    let is_closed = matches!(later.trim_ascii_end(), [] | [.., 0 | b'}']);
    while let [shorter @ .., 0 | b'\n' | b'}' | b'0'..=b'9'] = later {
        later = shorter;
    }
    if is_closed && (later.ends_with(LAST_KEY) || LAST_KEY.ends_with(later)) { start } else { text }
}

/// Reads one line, or gives `None` for one that is cut short.
fn read_line(text: &[u8]) -> anyhow::Result<Option<(RunId, Line)>> {
    if OPENING.starts_with(text) {
        return Ok(None);
    }
    let rest = text.strip_prefix(OPENING).context("this is no line of a log")?;
    let version = rest.split(|&byte| byte == b',').next().unwrap_or_default();
    let is_known = version == VERSION.to_string().as_bytes();
    ensure!(is_known, "this line is of a later version of the log, or damaged");
    let line: Line = match serde_json::from_slice(text) {
        Ok(line) => line,
        Err(error) if error.is_eof() => return Ok(None),
        Err(_) => bail!("this line is damaged"),
    };
    let id = u128::from_str_radix(&line.run, 16).ok().context("this line is damaged")?;
    Ok(Some((RunId(id), line)))
}
