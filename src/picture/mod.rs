//! One step as a picture in the paper's style: Max round, Min square, σ blue, τ red and
//! switches green. Lines differ too, so that a picture still reads in grey.

mod dot;
pub mod layout;
mod tikz;

use std::io::{self, Write};

use crate::{
    game::{Game, Player, Vertex},
    solver::{Role, Snapshot},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Picture {
    /// For Graphviz; symstrat reads it back as the same game
    Dot,
    /// A LaTeX document for pdflatex
    Tikz,
}

impl Picture {
    pub fn write(
        self,
        out: &mut dyn Write,
        snapshot: &Snapshot,
        game: &str,
        run: &str,
    ) -> io::Result<()> {
        let caption = &format!("{game} · {run} · step {}", snapshot.step());
        match self {
            Self::Dot => dot::write(out, snapshot, caption),
            Self::Tikz => tikz::write(out, snapshot, caption),
        }
    }
}

/// The vertex's colour or weight.
fn number(game: &Game, vertex: Vertex) -> String {
    let weight = || game.payoffs().vertex_weights[vertex].to_string();
    game.colour(vertex).map_or_else(weight, |colour| colour.to_string())
}

/// What an edge's label says of it, in the words that `counters` has for σᶜ and τᶜ.
fn tags(
    role: Role,
    owner: Player,
    counters: [&'static str; 2],
) -> impl Iterator<Item = &'static str> {
    let counter = role.is_counter.then_some(counters[owner.number()]);
    counter.into_iter().chain(role.is_profitable.then_some("+"))
}
