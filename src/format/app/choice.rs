//! Chooses the format in which the app saves a game.

use std::io;

use crate::format::{Comment, GameFormat, dot};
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

    /// Chooses a format that can hold the game, preferring the `wished` one.
    /// Without a wish, a payoff game gets DOT, which needs no flag to be read back.
    pub fn choose_for(game: &Game, wished: Option<Self>) -> Self {
        let usual = game.objective().is_parity().then_some(Self::PgSolver);
        wished
            .or(usual)
            .filter(|game_format| game_format.unsupported_feature(game).is_none())
            .unwrap_or(Self::Dot)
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

    /// The game with its comments as a string in this format.
    pub fn text(self, game: &Game, comments: &[Comment]) -> io::Result<String> {
        let mut bytes = Vec::new();
        self.write(&mut bytes, game, comments)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }
}
