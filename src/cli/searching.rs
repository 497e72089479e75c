//! What `hunt` and `shrink` share: their flags, and how the game comes out.

use std::path::PathBuf;

use anyhow::{Context, bail, ensure};

use super::{
    heading,
    options::RunOptions,
    output::{note, print, print_or_save, warn},
    policies::{OnePolicy, PolicyName},
};
use crate::{
    experiment::search::{Scorer, SearchReport, Seeds, has_gaps},
    format::{Comment, GameFormat},
    game::Game,
    solver::Start,
};

#[derive(clap::Args)]
pub struct SearchOptions {
    #[command(flatten)]
    policy: OnePolicy,
    /// The policy that P is measured against
    #[arg(long, value_name = "Q", value_parser = PolicyName, hide_possible_values = true, help_heading = heading::POLICIES)]
    against: Option<String>,
    /// Score a game by its mean over these seeds of a random rule or start
    #[arg(long, value_name = "A..B", value_parser = Seeds::parse, help_heading = heading::RUNS)]
    seeds: Option<Seeds>,
    /// Write the game to FILE: in DOT if it ends in .dot, in PGSolver's format if in .pg
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub run: RunOptions,
}

impl SearchOptions {
    /// What scores a game: the run of `--policy`, against that of `--against` if given.
    pub fn scorer(&self, start: Start) -> anyhow::Result<Scorer> {
        let rival =
            self.against.as_ref().map(|name| self.policy.rules.policy("--against <Q>", name));
        let plan = self.run.plan(self.policy.get()?, start);
        let scorer = Scorer { plan, rival: rival.transpose()?, seeds: self.seeds };
        ensure!(
            self.seeds.is_none() || !scorer.seeks_cycle(),
            "under naive the search is for a cycle, which has no mean: give --seed, not --seeds"
        );
        Ok(scorer)
    }

    /// The format that `-o` asks for. It is refused before the search if it cannot hold the game.
    pub fn output_format(&self, game: Option<&Game>) -> anyhow::Result<Option<GameFormat>> {
        let format = self.output.as_deref().and_then(GameFormat::of_path);
        if let Some(feature) = game.and_then(|game| format?.unsupported_feature(game)) {
            bail!("PGSolver's format has no room for {feature}: let the name after -o end in .dot");
        }
        Ok(format)
    }

    /// Writes the game that a search has found, and reports on it on standard error.
    pub fn write_result(
        &self,
        game: &Game,
        search_report: &SearchReport,
        wished: Option<GameFormat>,
    ) -> anyhow::Result<()> {
        let format = suiting_format(game, wished, "the game is");
        let sentences: Vec<_> = search_report.sentences_for(game, format).collect();
        note(format_args!("{}. {}", search_report.size, sentences.join("\n")));
        if format == GameFormat::PgSolver && has_gaps(game) {
            warn("the ids have gaps, which Oink refuses");
        }
        // Only DOT's writer keeps these comments.
        let comments: Vec<_> = sentences.iter().map(|text| Comment::heading(text)).collect();
        let write = |out: &mut dyn std::io::Write| format.write(out, game, &comments);
        if self.output.as_deref().is_none_or(|path| path == "-") {
            return print(write);
        }
        // The disk may have filled up during the search, whose result must not be lost.
        print_or_save(self.output.as_deref(), write).or_else(|error| {
            print(write)?;
            Err(error).context("the game is printed instead")
        })
    }
}

/// The format for the game, with a note if PGSolver's would be expected but cannot hold it.
/// The note's `subject` is what gets written, with its verb.
pub fn suiting_format(game: &Game, wished: Option<GameFormat>, subject: &str) -> GameFormat {
    let expected = wished.or(game.objective().is_parity().then_some(GameFormat::PgSolver));
    if let Some(obstacle) = expected.and_then(|format| format.unsupported_feature(game)) {
        note(format_args!("{subject} in DOT, since PGSolver's format has no room for {obstacle}"));
    }
    GameFormat::choose_for(game, wished)
}
