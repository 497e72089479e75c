//! Reading and writing games, solutions and traces.

#[cfg(feature = "cli")]
mod app;
mod comments;
mod dot;
mod error;
mod foreign;
mod game_format;
mod hoa;
mod input;
mod number;
mod output;
mod paritygames;
mod pgsolver;
pub mod report_comments;
mod source;
mod tokens;
pub mod whole;

use std::{
    fmt::Display,
    io::{self, Read},
    path::Path,
};

#[cfg(feature = "cli")]
pub use app::*;
pub use error::{ReadError, ReadOption};
pub use game_format::GameFormat;
pub use output::replace_file;
pub use source::Source;

use crate::game::{DISCOUNT_RANGE, EditableGame, Game, Objective, Rational, is_discount};

/// The bound on a vertex's coordinates. A place further from the origin is passed over.
const FARTHEST_PLACE: f64 = 1e12;

/// Why a file with several games is refused. Most such files come from ltlsynt.
const SECOND_GAME: &str = "a second game starts here, and a file holds one game; \
    ltlsynt writes the game of a whole formula, not simplified, with \
    --decompose=no --polarity=no --global-equivalence=no --bypass=no";

/// Options for reading a game, which supply what its file leaves open.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// By default a DOT file's attributes decide, and anything else is a parity game.
    pub objective: Option<Objective>,
    /// λ for every edge without one of its own. On its own it makes the game a discounted one.
    pub discount: Option<Rational>,
    /// For the random generators.
    pub seed: u64,
}

impl ReadOptions {
    /// The objective asked for, either by name or by giving a discount.
    fn requested_objective(&self) -> Option<Objective> {
        self.objective.or(self.discount.is_some().then_some(Objective::Discounted))
    }

    /// The objective and λ for a game whose source states neither. The default is parity.
    fn objective_and_discount(&self) -> Result<(Objective, Rational), ReadError> {
        let objective = self.requested_objective().unwrap_or(Objective::Parity);
        if objective == Objective::Discounted && self.discount.is_none() {
            return Err(ReadError::new("a discounted game needs a discount")
                .with_option(ReadOption::Discount));
        }
        Ok((objective, self.discount.clone().unwrap_or_default()))
    }

    /// The options under which a file written from `game` reads back as that game.
    pub(crate) fn for_rereading(game: &Game, seed: u64) -> Self {
        let is_discounted = game.objective() == Objective::Discounted;
        let discount = is_discounted.then(|| game.usual_discount().clone());
        Self { objective: Some(game.objective()), discount, seed }
    }

    /// An empty editable game with these options' objective and discount.
    pub(crate) fn editable(&self) -> Result<EditableGame, ReadError> {
        self.check()?;
        let (objective, discount) = self.objective_and_discount()?;
        Ok(EditableGame::empty(objective, discount))
    }

    /// Refuses a discount that is out of range, or that comes with another objective.
    fn check(&self) -> Result<(), ReadError> {
        let Some(discount) = &self.discount else { return Ok(()) };
        if !is_discount(discount) {
            return Err(ReadError::new(DISCOUNT_RANGE));
        }
        let Some(other) = self.objective.filter(|&own| own != Objective::Discounted) else {
            return Ok(());
        };
        let cause = format!("a discount applies to discounted games, but the objective is {other}");
        Err(ReadError::new(cause).with_option(ReadOption::Objective))
    }
}

/// The text and the options that a format's reader gets, and the warnings that it has found.
struct Reading<'a> {
    text: &'a str,
    options: &'a ReadOptions,
    warnings: Vec<ReadError>,
}

impl Reading<'_> {
    fn warn(&mut self, place: &[u8], cause: impl Display) {
        self.warnings.push(ReadError::at(place, cause));
    }
}

/// A game that has been read, with the warnings about its file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The game.
    pub game: Game,
    /// The warnings, one line each and safe to print.
    pub warnings: Vec<String>,
}

/// Reads a game in PGSolver's format, DOT, extended HOA or the JSON of ParityGames.io, plain or
/// packed by gzip or bzip2. Messages call the input `origin`.
///
/// # Errors
/// If the input cannot be read, is no game, or is beyond a limit.
pub fn read_game(
    input: impl Read,
    origin: &str,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    options.check()?;
    parse(&input::read_text(input).map_err(|error| error.with_origin(origin))?, origin, options)
}

/// Loads what the command line calls a GAME: a path, `-`, a built-in game or a generator.
///
/// # Errors
/// As for [`read_game`], or if `game` names nothing.
pub fn load_game(game: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    Source::of(game.as_ref()).load(options)
}

/// Writes a game in PGSolver's format if `path` ends in `.pg` or `.gm`, and in DOT if it ends in
/// `.dot` or `.gv`. An old file is replaced only once the new one is whole.
///
/// Neither format states min-parity, and PGSolver's states no objective or discount at all. Such a
/// file is read back with [`ReadOptions`] that do.
///
/// ```
/// use symstrat::{ReadOptions, load_game, save_game};
///
/// let game = load_game("patience", &ReadOptions::default())?.game;
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("copy.dot");
/// save_game(&path, &game)?;
///
/// let copy = load_game(&path.to_string_lossy(), &ReadOptions::default())?.game;
/// assert_eq!(copy.objective(), game.objective());
/// assert!(game.vertices().all(|vertex| copy.weight(vertex) == game.weight(vertex)));
/// assert!(save_game(folder.path().join("copy.txt"), &game).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the path has another ending, the format cannot hold the game, or the file cannot be written.
pub fn save_game(path: impl AsRef<Path>, game: &Game) -> io::Result<()> {
    let path = path.as_ref();
    let Some(format) = GameFormat::of_path(path) else {
        let cause = "the name of a game's file must end in .pg, .gm, .dot or .gv";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    };
    replace_file(path, |out| format.write(out, game, &[]))
}

/// Reads a game from text, in whichever format it looks like. Messages call the text `origin`.
pub fn parse(text: &str, origin: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let parse = if dot::recognises(text) {
        dot::parse
    } else if hoa::recognises(text) {
        hoa::parse
    } else if paritygames::recognises(text) {
        paritygames::parse
    } else {
        pgsolver::parse
    };
    let mut reading = Reading { text, options, warnings: Vec::new() };
    let located = |error: ReadError| error.located_in(text).with_origin(origin);
    let game = parse(&mut reading).map_err(located)?;
    let warnings = reading.warnings.into_iter().map(|warning| located(warning).headline());
    Ok(Loaded { game, warnings: warnings.collect() })
}
