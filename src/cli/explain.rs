//! `symstrat explain`

use std::{
    io::{self, Write},
    path::PathBuf,
    sync::Arc,
};

use anyhow::{Context, bail};
use serde::Serialize;

use super::{
    destinations::check_output,
    heading,
    options::{GameOptions, find_vertex},
    output::{note, print_or_save, run_plan},
};
use crate::{
    cancellation::Cancellation,
    export::{ExportFormat, write_excerpt},
    format::{GameFormat, Source, json},
    game::{Edge, EdgeIds, Game, Objective, Vertex},
    present::{MOST_DRAWN, Notation},
    proof::{Evidence, OptimalPlay, Subgame, argument, payoff_argument, wrapped},
    solver::{Plan, Policy},
    text::grouped,
    verify::verify,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    /// The vertex to explain, by name or id [default: the game's start]
    #[arg(long, value_name = "V")]
    vertex: Option<String>,
    #[arg(long, default_value = "text", help_heading = heading::OUTPUT)]
    format: Format,
    /// Write to FILE, which is replaced only once the result is whole
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: Option<PathBuf>,
    #[command(flatten)]
    options: GameOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The argument in words
    Text,
    /// The edges, by the game's ids
    Json,
    /// A game for PGSolver or Oink, whose vertex 0 is V
    Pg,
    /// A game that Graphviz draws
    Dot,
    /// A picture for browsers and slides
    Svg,
    /// A picture as a LaTeX document
    Tikz,
}

#[derive(Serialize)]
struct EvidenceRecord {
    vertex: u64,
    winner: usize,
    edges: Vec<EdgeIds>,
}

#[derive(Serialize)]
struct PlayRecord {
    vertex: u64,
    value: String,
    edges: Vec<EdgeIds>,
    alternatives: Vec<AlternativeRecord>,
}

/// A move that an optimal play passes over, with what it would cost its owner.
#[derive(Serialize)]
struct AlternativeRecord {
    edge: EdgeIds,
    cost: String,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let (game, _) = arguments.options.load(&Source::of(&arguments.game))?;
    let vertex = find_vertex(&game, arguments.vertex.as_deref())?.unwrap_or(game.start());
    check_output(&arguments.game, arguments.output.as_deref())?;
    if game.objective().is_parity() {
        arguments.explain_winner(&game, vertex)
    } else {
        arguments.explain_value(&game, vertex)
    }
}

impl Arguments {
    fn explain_winner(&self, game: &Arc<Game>, vertex: Vertex) -> anyhow::Result<()> {
        let evidence = Evidence::find(game, vertex, &Cancellation::default())?;
        match self.format {
            Format::Text => self.write_text(&argument(&evidence, &Notation::new(game))),
            Format::Json => self.write_json(&EvidenceRecord {
                vertex: game.id(vertex),
                winner: evidence.winner.number(),
                edges: ids(game, &evidence.edges),
            }),
            _ => self.write_subgame(game, &Subgame::of_evidence(game, &evidence)),
        }
    }

    fn explain_value(&self, game: &Arc<Game>, vertex: Vertex) -> anyhow::Result<()> {
        let solver = run_plan(game, Plan::new(Policy::SYMMETRIC), None)?;
        let last = solver.snapshot();
        let (optimal, solution) =
            last.optimal().zip(last.solution()).context("the run has not solved the game")?;
        verify(game, &solution).context("the solution is wrong, which is a fault in symstrat")?;
        let play = OptimalPlay::new(optimal, vertex);
        let alternative =
            |edge| AlternativeRecord { edge: game.link(edge), cost: play.cost(edge).to_string() };
        match self.format {
            Format::Text => {
                self.write_text(&payoff_argument(optimal, vertex, &Notation::new(game)))
            }
            Format::Json => self.write_json(&PlayRecord {
                vertex: game.id(vertex),
                value: play.value(vertex).to_string(),
                edges: ids(game, &play.edges),
                alternatives: play.alternatives().map(alternative).collect(),
            }),
            _ => self.write_subgame(game, &Subgame::of_play(game, &play)),
        }
    }

    fn write_text(&self, lines: &[String]) -> anyhow::Result<()> {
        let mut rows = lines.iter().flat_map(|line| wrapped(line));
        self.write(|out| rows.try_for_each(|row| writeln!(out, "{row}")))
    }

    fn write_json(&self, record: &impl Serialize) -> anyhow::Result<()> {
        self.write(|out| json::write(&mut *out, record).and_then(|()| writeln!(out)))
    }

    fn write_subgame(&self, game: &Game, subgame: &Subgame) -> anyhow::Result<()> {
        let is_game = matches!(self.format, Format::Pg | Format::Dot);
        if is_game && game.objective() == Objective::MinParity {
            note("the colours are reversed, so that the highest decides, as other solvers expect");
        }
        let picture = match self.format {
            Format::Dot => ExportFormat::Dot,
            Format::Svg => ExportFormat::Svg,
            Format::Tikz => ExportFormat::Tikz,
            _ => return self.write_pg(&subgame.renumbered()?),
        };
        let excerpt = subgame.excerpt(&Source::of(&self.game).short_name(), is_game)?;
        if !is_game && excerpt.vertices.len() > MOST_DRAWN {
            let count = grouped(excerpt.vertices.len());
            note(format_args!(
                "the picture has the first {MOST_DRAWN} of {count} vertices; --format dot has all"
            ));
        }
        self.write(|out| write_excerpt(out, &excerpt, picture))
    }

    fn write_pg(&self, part: &Game) -> anyhow::Result<()> {
        if let Some(feature) = GameFormat::PgSolver.unsupported_feature(part) {
            bail!("PGSolver's format has no room for {feature}: use --format dot");
        } else if let Some(flag) = GameFormat::PgSolver.flag_to_read(part) {
            note(format_args!("read this game with {flag}"));
        }
        self.write(|out| GameFormat::PgSolver.write(out, part, &[]))
    }

    fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
        print_or_save(self.output.as_deref(), write)
    }
}

fn ids(game: &Game, edges: &[Edge]) -> Vec<EdgeIds> {
    edges.iter().map(|&edge| game.link(edge)).collect()
}
