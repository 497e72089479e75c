//! What the command line calls a GAME: a path, standard input, a built-in game or a generator.

use std::{
    fmt, io,
    path::{Path, PathBuf},
};

use itertools::Itertools;

use super::{Loaded, ReadError, ReadOptions, input, parse};
use crate::{
    game::{Game, VertexDefinition, generate},
    text::printable,
};

/// An example game from games/ that is compiled into the binary.
#[derive(Debug, PartialEq, Eq)]
pub struct BuiltIn {
    pub name: &'static str,
    pub lesson: &'static str,
    /// The policy that shows the lesson, if the usual two do not.
    pub policy: Option<&'static str>,
    text: &'static str,
}

impl BuiltIn {
    const fn with_policy(self, policy: &'static str) -> Self {
        Self { policy: Some(policy), ..self }
    }
}

macro_rules! built_in {
    ($name:literal, $extension:literal, $lesson:literal) => {
        BuiltIn {
            name: $name,
            lesson: $lesson,
            policy: None,
            text: include_str!(concat!("../../games/", $name, $extension)),
        }
    };
}

pub static BUILT_IN: [BuiltIn; 10] = [
    built_in!("figure1", ".pg", "the paper's example: why the best edge is not taken"),
    built_in!("figure2", ".pg", "the paper's drawing of Friedmann's trap"),
    built_in!(
        "three-criteria",
        ".pg",
        "classic makes three switches: one by c, one by C, one by d"
    )
    .with_policy("classic"),
    built_in!("shared-colours", ".pg", "equal colours are ordered by id"),
    built_in!("early-stop", ".pg", "symmetric stops once σ is optimal; symmetric-both goes on")
        .with_policy("symmetric-both"),
    built_in!("naive-cycle", ".pg", "always playing the best answer can loop for ever")
        .with_policy("naive"),
    built_in!("hard-ten", ".pg", "symmetric counts in binary on ten vertices (view 4)"),
    built_in!("five-times", ".pg", "t waits six steps for σᶜ; classic does not wait"),
    built_in!("commute", ".dot", "mean payoff: a potential ranks equal means"),
    built_in!("patience", ".dot", "discounted: when a later prize is worth the wait"),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    StandardInput,
    File(PathBuf),
    BuiltIn(&'static BuiltIn),
    Generated(String),
    /// A game made in the explorer, by its title. It loads as one vertex to start from.
    Unsaved(String),
}

impl Source {
    pub fn figure1() -> Self {
        Self::BuiltIn(&BUILT_IN[0])
    }

    /// The source of a game that is started afresh in the editor.
    pub fn new_game() -> Self {
        Self::Unsaved("new game".to_owned())
    }

    /// The source that a GAME argument names. An existing file wins over a spec of the same name.
    pub fn of(game: &Path) -> Self {
        let spec = game.to_str().filter(|_| !game.exists() || game.is_dir());
        spec.and_then(Self::of_spec).unwrap_or_else(|| match game.to_str() {
            Some("-") => Self::StandardInput,
            _ => Self::File(game.to_owned()),
        })
    }

    /// The built-in game or generator that `spec` names, if any.
    pub fn of_spec(spec: &str) -> Option<Self> {
        let built_in = BUILT_IN.iter().find(|game| game.name == spec).map(Self::BuiltIn);
        let is_spec = generate::is_spec(spec);
        #[cfg(feature = "cli")]
        let is_spec = is_spec || super::family::family(spec).is_some();
        built_in.or_else(|| is_spec.then(|| Self::Generated(spec.to_owned())))
    }

    pub fn load(&self, options: &ReadOptions) -> Result<Loaded, ReadError> {
        self.load_with_text(options).map(|(loaded, _)| loaded)
    }

    /// Loads the game, and also gives the text that it was read from, if there is one.
    pub fn load_with_text(
        &self,
        options: &ReadOptions,
    ) -> Result<(Loaded, Option<String>), ReadError> {
        options.check()?;
        let origin = self.to_string();
        let without_text = |game| (Loaded { game, warnings: Vec::new() }, None);
        let text = match self {
            Self::StandardInput => input::read_text(io::stdin().lock()),
            Self::BuiltIn(built_in) => Ok(built_in.text.to_owned()),
            Self::File(path) if matches!(path.try_exists(), Ok(false)) => Err(no_such_game(path)),
            Self::File(path) => input::read_file(path).map(|file| file.text),
            #[cfg(feature = "cli")]
            Self::Generated(spec) if let Some(family) = self.family() => {
                return super::family::load(family, spec, options);
            }
            Self::Generated(spec) => return generated(spec, options).map(without_text),
            Self::Unsaved(_) => return one_vertex(options).map(without_text),
        };
        let text = text.map_err(|error| error.with_origin(&origin))?;
        let Loaded { mut game, warnings } = parse(&text, &origin, options)?;
        if let Self::BuiltIn(built_in) = self
            && let Some(places) = generate::paper_places(built_in.name, &game)
        {
            game = game.with_places(Some(places));
        }
        Ok((Loaded { game, warnings }, Some(text)))
    }

    /// The user's own family, if the game is one of its members.
    #[cfg(feature = "cli")]
    pub fn family(&self) -> Option<&'static dyn super::OutsideFamily> {
        let Self::Generated(spec) = self else { return None };
        super::family::family(spec)
    }

    /// Whether the game depends on the seed.
    pub fn is_random(&self) -> bool {
        let Self::Generated(spec) = self else { return false };
        generate::generator(spec).is_some_and(|generator| generator.least_size().is_none())
    }

    /// A file name without extension, for files that are made from the game.
    pub fn stem(&self) -> String {
        let name = self.short_name();
        let start = name.split('.').next().unwrap_or_default();
        let stem = start.replace(|letter: char| !letter.is_alphanumeric(), "-");
        Some(stem.trim_matches('-')).filter(|stem| !stem.is_empty()).unwrap_or("game").to_owned()
    }

    /// The source's printable name, without a file's folders.
    pub fn short_name(&self) -> String {
        let name = match self {
            Self::File(path) => path.file_name().unwrap_or_default().display().to_string(),
            _ => self.to_string(),
        };
        printable(&name).into_owned()
    }
}

/// Generates the game of a spec such as `maat:6`.
fn generated(spec: &str, options: &ReadOptions) -> Result<Game, ReadError> {
    let (objective, discount) = options.objective_and_discount()?;
    let game = generate::from_spec(spec, objective, options.seed);
    let game = game.map_err(|error| ReadError::new(error).with_origin(spec))?;
    Ok(game.with_payoffs(|payoffs| payoffs.common_discount = discount))
}

/// The game of one blank vertex from which a new game starts.
fn one_vertex(options: &ReadOptions) -> Result<Game, ReadError> {
    let mut editable = options.editable()?;
    editable.put(VertexDefinition::blank(0, editable.objective));
    editable.build().map_err(ReadError::new)
}

/// The error for a GAME that names nothing. It lists the specs unless a file was clearly meant.
fn no_such_game(path: &Path) -> ReadError {
    if path.extension().is_some() && !path.to_string_lossy().contains(':') {
        return ReadError::new("there is no such file");
    }
    ReadError::new(format!("there is no such file, built-in game or generator\n{}", spec_names()))
}

/// The names of all built-in games and generators, wrapped for help and error texts.
pub fn spec_names() -> String {
    let games = BUILT_IN.iter().map(|game| game.name).join(", ");
    let generators = generate::GENERATORS.iter().map(|generator| generator.name).join(", ");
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
            Self::Generated(name) | Self::Unsaved(name) => out.write_str(name),
        }
    }
}
