//! Chooses a format for a game, and writes the game in it.

use std::{
    collections::HashSet,
    io::{self, Write},
    path::Path,
};

use itertools::Itertools;

use super::{
    comments::{Comment, split},
    dot,
    game_format::GameFormat,
    pgsolver,
};
use crate::game::{Game, Objective};

impl GameFormat {
    pub const ALL: [Self; 2] = [Self::PgSolver, Self::Dot];

    /// The format's file extension, without the dot.
    pub fn ending(self) -> &'static str {
        match self {
            Self::PgSolver => "pg",
            Self::Dot => "dot",
        }
    }

    /// The format of a file's content: DOT if it looks like DOT, and else PGSolver's.
    pub fn of_text(text: &str) -> Self {
        if dot::recognises(text) { Self::Dot } else { Self::PgSolver }
    }

    /// The format that a path's extension stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "pg" | "gm" => Some(Self::PgSolver),
            "dot" | "gv" => Some(Self::Dot),
            _ => None,
        }
    }

    /// Chooses a format that can hold the game, preferring the `wished` one.
    /// Without a wish, a payoff game gets DOT, which needs no flag to be read back.
    pub fn choose_for(game: &Game, wished: Option<Self>) -> Self {
        let usual = game.objective().is_parity().then_some(Self::PgSolver);
        wished
            .or(usual)
            .filter(|game_format| game_format.unsupported_feature(game).is_none())
            .unwrap_or(Self::Dot)
    }

    /// Names a feature of the game that this format cannot express, if there is one.
    pub fn unsupported_feature(self, game: &Game) -> Option<String> {
        match self {
            Self::PgSolver => pgsolver::unsupported_feature(game),
            Self::Dot => None,
        }
    }

    /// The command-line flag needed to read `game` back from this format, if any.
    pub fn flag_to_read(self, game: &Game) -> Option<String> {
        match (game.objective(), self) {
            (Objective::Discounted, Self::PgSolver) => {
                Some(format!("--discount {}", game.usual_discount()))
            }
            (objective @ Objective::MinParity, _)
            | (objective @ Objective::MeanPayoff, Self::PgSolver) => {
                Some(format!("--objective {objective}"))
            }
            (Objective::Parity, _) | (Objective::MeanPayoff | Objective::Discounted, Self::Dot) => {
                None
            }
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

    /// The game with its comments as a string in this format.
    pub fn text(self, game: &Game, comments: &[Comment]) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.write(&mut bytes, game, comments)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }
}

/// The lines of `old`, numbered from 1, whose statement `new` does not have, spacing apart.
pub fn lines_lost(old: &str, new: &str) -> Vec<(usize, String)> {
    let bare = |statement: &str| statement.trim_end_matches(';').split_whitespace().join("");
    let kept: HashSet<_> = split(new).map(|(statement, _)| bare(&statement)).collect();
    let is_kept = |statement: &str| {
        let line = bare(statement);
        let is_header = line.strip_prefix("parity").is_some_and(|rest| rest.parse::<u64>().is_ok());
        is_header || line.is_empty() || kept.contains(&line)
    };
    let statements = split(old).map(|(statement, _)| statement);
    (1..).zip(statements).filter(|(_, statement)| !is_kept(statement)).collect()
}
