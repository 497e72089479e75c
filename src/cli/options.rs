//! The flags that several commands share.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use anyhow::Context;
use clap::builder::PossibleValue;

use super::{heading, output::warn};
use crate::{
    format::{self, ReadOptions, Source},
    game::{Claim, Game, Objective, Rational, Vertex},
    solver::{Plan, Policy, Start},
    text::VertexLookup,
    verify::claimed_move,
};

impl clap::ValueEnum for Objective {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Parity, Self::MinParity, Self::MeanPayoff, Self::Discounted]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let help = match self {
            Self::Parity => "The highest colour seen infinitely often decides; even wins for Max",
            Self::MinParity => "The lowest colour seen infinitely often decides; even wins for Max",
            Self::MeanPayoff => "Max raises, and Min lowers, the mean weight in the long run",
            Self::Discounted => "Max raises, and Min lowers, the discounted sum of the weights",
        };
        Some(PossibleValue::new(self.to_string()).help(help))
    }
}

// The flags that say how a game is read or generated.
#[derive(clap::Args)]
pub struct GameOptions {
    /// What the players play for [default: parity, or what a DOT file's attributes imply]
    #[arg(long, help_heading = heading::GAME)]
    objective: Option<Objective>,
    /// The discount λ, as 9/10 or 0.9
    #[arg(long, value_name = "λ", value_parser = format::parse_discount, allow_hyphen_values = true, help_heading = heading::GAME)]
    discount: Option<Rational>,
    /// Seeds random games, rules and starts
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = heading::GAME)]
    pub seed: u64,
}

impl GameOptions {
    pub fn read_options(&self) -> ReadOptions {
        ReadOptions { objective: self.objective, discount: self.discount.clone(), seed: self.seed }
    }

    /// Loads a game, and prints the reader's warnings. Also gives the text that was read, if any.
    pub fn load(&self, source: &Source) -> anyhow::Result<(Arc<Game>, Option<String>)> {
        let (loaded, text) = source.load_with_text(&self.read_options())?;
        loaded.warnings.iter().for_each(warn);
        Ok((Arc::new(loaded.game), text))
    }
}

// The flags of a run: those of its game, its start and its limit of steps.
#[derive(clap::Args)]
pub struct RunOptions {
    #[command(flatten)]
    pub game: GameOptions,
    /// The first strategies: first, last, best, random, or the moves of a solution FILE [default: first]
    #[arg(long, value_name = "START", help_heading = heading::RUNS)]
    pub start: Option<PathBuf>,
    /// End a run at this step at the latest
    #[arg(long, value_name = "N", help_heading = heading::RUNS)]
    pub max_steps: Option<usize>,
}

/// What `--start` asks for, before the game is loaded.
pub enum StartOption {
    Named(Start),
    Claimed(Vec<Claim>),
}

impl RunOptions {
    /// Reads `--start`: the name of a start, or else a solution file.
    pub fn start(&self) -> anyhow::Result<StartOption> {
        let path = self.start.as_deref().unwrap_or(Path::new("first"));
        if let Some((_, start)) = Start::NAMED.into_iter().find(|(name, _)| path == *name) {
            return Ok(StartOption::Named(start));
        }
        let claims = format::solution::read(path).map(StartOption::Claimed);
        claims.context("--start takes first, last, best, random or a solution")
    }

    /// The plan for `policy` from `start`, with the seed and the limit of these flags.
    pub fn plan(&self, policy: Policy, start: Start) -> Plan {
        Plan::new(policy).start(start).seed(self.game.seed).max_steps(self.max_steps)
    }

    /// Loads `game`, and plans one run on it.
    pub fn prepare(&self, game: &Path, policy: Policy) -> anyhow::Result<(Arc<Game>, Plan)> {
        let (game, _) = self.game.load(&Source::of(game))?;
        policy.check(&game).map_err(anyhow::Error::msg)?;
        let plan = self.plan(policy, self.start()?.on(&game)?);
        Ok((game, plan))
    }
}

impl StartOption {
    /// The start on `game`, or an error if a solution file's moves do not fit it.
    pub fn on(&self, game: &Game) -> anyhow::Result<Start> {
        match self {
            Self::Named(start) => Ok(start.clone()),
            Self::Claimed(claims) => {
                let moves = claims.iter().filter_map(|claim| claimed_move(game, claim).transpose());
                let moves = moves.collect::<Result<_, _>>().map(Start::Moves);
                moves.context("the start does not fit the game")
            }
        }
    }
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    seconds.filter(|seconds| !seconds.is_zero()).ok_or("expected a number of seconds above 0")
}

/// Finds the vertex that `--vertex` names, by name or id, if the flag is given.
pub fn find_vertex(game: &Game, flag: Option<&str>) -> anyhow::Result<Option<Vertex>> {
    Ok(flag.map(|text| VertexLookup::new(game).find(text)).transpose()?)
}
