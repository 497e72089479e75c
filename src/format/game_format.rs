//! The two formats in which games are written.

/// A file format in which a game can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GameFormat {
    PgSolver,
    Dot,
}
