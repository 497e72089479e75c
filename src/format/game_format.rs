//! The two formats in which games are written, and the choice between them.

use std::{
    io::{self, Write},
    path::Path,
};

use super::{comments::Comment, dot, pgsolver};
use crate::game::{Game, Objective};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GameFormat {
    PgSolver,
    Dot,
}

impl GameFormat {
    pub const ALL: [Self; 2] = [Self::PgSolver, Self::Dot];

    /// The format's file extension, without the dot.
    pub fn ending(self) -> &'static str {
        if self == Self::Dot { "dot" } else { "pg" }
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "pg" | "gm" => Some(Self::PgSolver),
            "dot" | "gv" => Some(Self::Dot),
            _ => None,
        }
    }

    /// The format of a file's content: DOT if it looks like DOT, and else PGSolver's.
    pub fn of_text(text: &str) -> Self {
        if dot::recognises(text) { Self::Dot } else { Self::PgSolver }
    }

    /// Chooses a format that can hold the game, preferring the `wished` one.
    /// Without a wish, a payoff game gets DOT, which needs no flag to be read back.
    pub fn choose_for(game: &Game, wished: Option<Self>) -> Self {
        let preferred = wished.or(game.objective().is_parity().then_some(Self::PgSolver));
        preferred.filter(|format| format.unsupported_feature(game).is_none()).unwrap_or(Self::Dot)
    }

    /// Names a feature of the game that this format cannot express, if there is one.
    pub fn unsupported_feature(self, game: &Game) -> Option<String> {
        if self == Self::Dot { None } else { pgsolver::unsupported_feature(game) }
    }

    /// The command-line flag needed to read `game` back from this format, if any.
    pub fn flag_to_read(self, game: &Game) -> Option<String> {
        match game.objective() {
            Objective::Parity => None,
            Objective::MeanPayoff | Objective::Discounted if self == Self::Dot => None,
            Objective::Discounted => Some(format!("--discount {}", game.usual_discount())),
            objective => Some(format!("--objective {objective}")),
        }
    }

    /// Writes the game with its comments, or fails if the format cannot hold it.
    pub fn write(self, out: &mut dyn Write, game: &Game, comments: &[Comment]) -> io::Result<()> {
        if let Some(feature) = self.unsupported_feature(game) {
            let cause = format!("PGSolver's format has no room for {feature}; DOT has");
            return Err(io::Error::other(cause));
        }
        match self {
            Self::PgSolver => pgsolver::write(out, game, comments),
            Self::Dot => dot::write(out, game, comments),
        }
    }

    pub fn text(self, game: &Game, comments: &[Comment]) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.write(&mut bytes, game, comments)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }
}
