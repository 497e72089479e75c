//! Strategy improvement on parity, mean-payoff and discounted games, one step at a time.
//!
//! This is the library behind the `symstrat` explorer. It implements Schewe, Trivedi and
//! Varghese's *Symmetric Strategy Improvement* (ICALP 2015), and classic improvement beside it.
//!
//! A [`Solver`] gives one [`Snapshot`] a step. This steps through the paper's Figure 1:
//!
//! ```
//! use std::sync::Arc;
//! use symstrat::{Plan, Player, Policy, ReadOptions, Solver, load_game, verify};
//!
//! let game = Arc::new(load_game("figure1", &ReadOptions::default())?.game);
//! let name = |vertex| game.name(vertex).unwrap_or_default();
//! let mut solver = Solver::new(&game, Plan::new(Policy::SYMMETRIC))?;
//!
//! // At step 0 Max has two profitable edges, and takes the one that σᶜ plays too.
//! let sigma = solver.snapshot().evaluation(Player::Max).expect("both players improve");
//! assert_eq!(sigma.profitable().map(|edge| name(edge.to)).collect::<Vec<_>>(), ["v4", "v0"]);
//! assert_eq!(name(solver.snapshot().switches()[0].to), "v4");
//!
//! while solver.advance()? {
//!     let snapshot = solver.snapshot();
//!     println!("step {}: {} switches", snapshot.step(), snapshot.switches().len());
//! }
//! let solution = solver.snapshot().solution().expect("symmetric improvement ends");
//! verify(&game, &solution)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With `default-features = false` the crate is only this library, without the explorer and the commands.

// The library's types have some fields and small methods for the app. Its build finds any that nobody uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Each module imports only from those above it.
mod game;

mod cancellation;
mod text;

mod solver;

mod verify;

mod format;

mod history;

// The library ends here.
#[cfg(feature = "cli")]
mod present;

#[cfg(feature = "cli")]
mod export;

#[cfg(feature = "cli")]
mod proof;

#[cfg(feature = "cli")]
mod experiment;

#[cfg(feature = "cli")]
mod teach;

#[cfg(feature = "cli")]
mod tui;

#[cfg(feature = "cli")]
mod cli;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use format::{Loaded, ReadError, ReadOptions, load_game, read_game, save_game};
pub use game::{
    BuildError, Edge, Game, GameBuilder, Objective, Player, Rational, Solution, Vertex,
};
pub use history::{Cause, Run, Switch, WaitedFor};
pub use solver::{
    Outcome, Plan, Policy, PolicyError, Snapshot, Solver, Start, SwitchError,
    evaluation::Evaluation,
    fast::solve_fast,
    valuation::{Value, ValueTooLarge},
};
pub use verify::{Rejection, verify};
