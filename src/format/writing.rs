//! Writes a game in a format that can hold it.

use std::{
    io::{self, Write},
    path::Path,
};

use super::{comments::Comment, dot, game_format::GameFormat, pgsolver};
use crate::game::Game;

impl GameFormat {
    /// The format that a path's extension stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "pg" | "gm" => Some(Self::PgSolver),
            "dot" | "gv" => Some(Self::Dot),
            _ => None,
        }
    }

    /// Names a feature of the game that this format cannot express, if there is one.
    pub fn unsupported_feature(self, game: &Game) -> Option<String> {
        match self {
            Self::PgSolver => pgsolver::unsupported_feature(game),
            Self::Dot => None,
        }
    }

    /// Writes the game with its comments, or fails if the format cannot hold it.
    pub fn write(self, out: &mut dyn Write, game: &Game, comments: &[Comment]) -> io::Result<()> {
        if let Some(obstacle) = self.unsupported_feature(game) {
            return Err(io::Error::other(format!(
                "PGSolver's format has no room for {obstacle}; DOT has"
            )));
        }
        match self {
            Self::PgSolver => pgsolver::write(out, game, comments),
            Self::Dot => dot::write(out, game, comments),
        }
    }
}
