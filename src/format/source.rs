//! What the command line calls a GAME: a path, standard input, a built-in game or a generator.

use std::{
    fmt,
    fs::File,
    io,
    path::{Path, PathBuf},
};

use itertools::Itertools;

use super::{Loaded, ReadError, ReadOptions, read_game, read_sized};
use crate::{
    generate::{self, GENERATORS},
    text::printable,
};

/// A game of games/, which the binary carries.
#[derive(Debug, PartialEq, Eq)]
pub struct BuiltIn {
    pub name: &'static str,
    pub lesson: &'static str,
    /// The policy that shows the lesson, if the usual two do not.
    pub policy: Option<&'static str>,
    text: &'static str,
}

macro_rules! built_in {
    ($name:literal, $extension:literal, $policy:expr, $lesson:literal) => {
        BuiltIn {
            name: $name,
            lesson: $lesson,
            policy: $policy,
            text: include_str!(concat!("../../games/", $name, $extension)),
        }
    };
}

pub static BUILT_IN: [BuiltIn; 8] = [
    built_in!("figure1", ".pg", None, "the paper's example: why the best edge is not taken"),
    built_in!("figure2", ".pg", None, "the paper's drawing of Friedmann's trap"),
    built_in!("three-criteria", ".pg", None, "c, then C, then d: one switch decided by each"),
    built_in!("shared-colours", ".pg", None, "equal colours are ordered by id"),
    built_in!(
        "early-stop",
        ".pg",
        Some("symmetric-both"),
        "one optimal strategy is enough to stop"
    ),
    built_in!(
        "naive-cycle",
        ".pg",
        Some("naive"),
        "always playing the best answer can loop for ever"
    ),
    built_in!("commute", ".dot", None, "mean payoff: a potential ranks equal means"),
    built_in!("patience", ".dot", None, "discounted: when a later prize is worth the wait"),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    StandardInput,
    File(PathBuf),
    BuiltIn(&'static BuiltIn),
    Generated(String),
}

impl Source {
    pub fn figure1() -> Self {
        Self::BuiltIn(&BUILT_IN[0])
    }

    /// An existing file wins over a spec of the same name.
    pub fn of(game: &Path) -> Self {
        let spec = game.to_str().filter(|_| !game.exists() || game.is_dir());
        spec.and_then(Self::of_spec).unwrap_or_else(|| match game.to_str() {
            Some("-") => Self::StandardInput,
            _ => Self::File(game.to_owned()),
        })
    }

    pub fn of_spec(spec: &str) -> Option<Self> {
        let built_in = BUILT_IN.iter().find(|game| game.name == spec).map(Self::BuiltIn);
        built_in.or_else(|| generate::is_spec(spec).then(|| Self::Generated(spec.to_owned())))
    }

    pub fn load(&self, options: &ReadOptions) -> Result<Loaded, ReadError> {
        let origin = self.to_string();
        match self {
            Self::StandardInput => read_game(io::stdin().lock(), &origin, options),
            Self::BuiltIn(built_in) => {
                let Loaded { game, warnings } =
                    read_game(built_in.text.as_bytes(), &origin, options)?;
                let places =
                    generate::paper_places(built_in.name, &game).or_else(|| game.places().cloned());
                Ok(Loaded { game: game.with_places(places), warnings })
            }
            Self::File(path) => {
                let (file, size) = open(path)
                    .map_err(|error| match error.kind() {
                        io::ErrorKind::NotFound => no_such_game(path),
                        _ => ReadError::new(error),
                    })
                    .map_err(|error| error.within(&origin))?;
                read_sized(file, size, &origin, options)
            }
            Self::Generated(spec) => {
                options.check()?;
                let (objective, discount) = options.imposed()?;
                let game = generate::from_spec(spec, objective, options.seed);
                let game = game.map_err(|error| ReadError::new(error).within(&origin))?;
                let game = game.with_payoffs(|payoffs| payoffs.common_discount = discount);
                Ok(Loaded { game, warnings: Vec::new() })
            }
        }
    }

    /// For the names of files that are made from the game.
    pub fn stem(&self) -> String {
        let name = self.short_name();
        let start = name.split('.').next().unwrap_or_default();
        let stem = start.replace(|letter: char| !letter.is_alphanumeric(), "-");
        Some(stem.trim_matches('-')).filter(|stem| !stem.is_empty()).unwrap_or("game").to_owned()
    }

    /// Without the folders.
    pub fn short_name(&self) -> String {
        match self {
            Self::File(path) => {
                printable(&path.file_name().unwrap_or_default().to_string_lossy()).into_owned()
            }
            _ => printable(&self.to_string()).into_owned(),
        }
    }
}

impl BuiltIn {
    pub fn text(&self) -> &'static str {
        self.text
    }
}

/// Opens a file, and gives its size where it has one.
pub(super) fn open(path: &Path) -> io::Result<(File, u64)> {
    let file = File::open(path)?;
    let about = file.metadata()?;
    if about.is_dir() {
        return Err(io::Error::other("this is a folder, not a file"));
    }
    Ok((file, about.len()))
}

fn no_such_game(path: &Path) -> ReadError {
    if path.extension().is_some() && !path.to_string_lossy().contains(':') {
        return ReadError::new("there is no such file");
    }
    ReadError::new(format!("there is no such file, built-in game or generator\n{}", spec_names()))
}

pub fn spec_names() -> String {
    let games = BUILT_IN.iter().map(|game| game.name).join(", ");
    let generators = GENERATORS.iter().map(|generator| generator.name).join(", ");
    let lines =
        [format!("built-in games: {games}"), format!("generators, as NAME:SIZE: {generators}")];
    let layout = textwrap::Options::new(78).initial_indent("  ").subsequent_indent("    ");
    let layout = layout.word_splitter(textwrap::WordSplitter::NoHyphenation);
    lines.map(|line| textwrap::fill(&line, &layout)).join("\n")
}

impl fmt::Display for Source {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StandardInput => out.write_str("<stdin>"),
            Self::File(path) => path.display().fmt(out),
            Self::BuiltIn(game) => out.write_str(game.name),
            Self::Generated(spec) => out.write_str(spec),
        }
    }
}
