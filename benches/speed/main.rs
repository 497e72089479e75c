//! Measures the figures of docs/results.md on the built binary.
//! `cargo bench -- PART…` runs only the rows whose titles contain a PART.

mod batch_log;
mod chain;
mod explain;
mod explorer;
mod own_rule;
mod peers;
mod process;
mod search;
mod solver;
mod stalls;

use std::{env, fs::File, path::PathBuf};

use itertools::Itertools;
use process::symstrat;
use tempfile::TempDir;

struct Bench {
    parts: Vec<String>,
    folder: TempDir,
}

impl Bench {
    fn wants(&self, title: &str) -> bool {
        self.parts.is_empty() || self.parts.iter().any(|part| title.contains(part))
    }

    /// The generated game as a file, so that reading it counts, as it does for a peer.
    fn file(&self, spec: &str) -> PathBuf {
        let path =
            self.folder.path().join(spec.replace(|letter: char| !letter.is_alphanumeric(), "-"));
        if !path.exists() {
            assert!(
                symstrat(&format!("generate {spec}"))
                    .stdout(File::create(&path).unwrap())
                    .status()
                    .unwrap()
                    .success()
            );
        }
        path
    }

    fn write(&self, name: &str, lines: impl Iterator<Item = String>) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::write(&path, lines.map(|line| line + "\n").collect::<String>()).unwrap();
        path
    }

    /// The games in a folder of the collections, if the row is wanted.
    fn games(&self, title: &str, folder: &str) -> Vec<PathBuf> {
        let entries = self
            .path(title, "SYMSTRAT_DATA")
            .into_iter()
            .flat_map(|data| std::fs::read_dir(data.join(folder)).unwrap());
        let files = entries.map(|entry| entry.unwrap().path());
        files
            .filter(|path| path.extension().is_some_and(|ending| ending != "tsv"))
            .sorted()
            .collect()
    }

    /// The path that the user gives in `variable`, if the row is wanted.
    fn path(&self, title: &str, variable: &str) -> Option<PathBuf> {
        let path = env::var_os(variable);
        if self.wants(title) && path.is_none() {
            println!("{title}: left out, as {variable} is not set");
        }
        path.filter(|_| self.wants(title)).map(PathBuf::from)
    }
}

fn main() {
    if let Some(log) = env::var_os(own_rule::LOG) {
        return own_rule::answer_lines(log.as_ref());
    }
    // `cargo test --all-targets` runs this too, but without the flag.
    if env::args().any(|argument| argument == "--bench") {
        let parts = env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
        let bench = Bench { parts, folder: TempDir::new().unwrap() };
        solver::run(&bench);
        chain::run(&bench);
        explain::run(&bench);
        stalls::run(&bench);
        search::run(&bench);
        own_rule::run(&bench);
        batch_log::run(&bench);
        explorer::run(&bench);
        peers::run(&bench);
    }
}
