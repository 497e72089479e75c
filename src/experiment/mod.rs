//! A researcher's tools: searches for games, fitted laws, a run's neighbours, and users' programs.

pub mod fit;
pub mod neighbours;
pub mod program;
pub mod search;
