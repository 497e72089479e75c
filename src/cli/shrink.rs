//! `symstrat shrink`

use std::{
    path::{Path, PathBuf},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::Duration,
};

use anyhow::{bail, ensure};

use super::{
    Exit,
    destinations::check_output,
    heading,
    options::parse_seconds,
    output::{note, progress},
    policies::schemes_and_rules,
    searching::{SearchOptions, suiting_format},
    signals::cancel_on_signals,
};
use crate::{
    cancellation::Cancellation,
    experiment::{
        program::{TestProgram, TestResult},
        search::{
            Condition, Property, Scorer, SearchError, SearchReport, ShrinkCriterion, Shrunk, shrink,
        },
    },
    format::{GameFormat, Source, parse_ratio},
    game::{Game, Rational},
    solver::Policy,
    text::{counted, shown_path, size_of_game},
};

#[derive(clap::Args)]
#[command(after_help = format!("Without a condition the game keeps its score: P's iterations, or with \
    --against their ratio to Q's, or with --policy naive its cycle.\n\n\
    Vertices and edges are removed, edges into a removed vertex may be led on past it, and ids and \
    colours are made small.\n\n{}", schemes_and_rules()))]
/// The arguments of `symstrat shrink`.
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    /// Keep that P takes at least R times the iterations of Q, by default classic
    #[arg(long, value_name = "R", group = "condition", value_parser = parse_ratio, allow_hyphen_values = true, help_heading = heading::CONDITION)]
    ratio: Option<Rational>,
    /// Keep that P takes at least N iterations
    #[arg(long, value_name = "N", group = "condition", help_heading = heading::CONDITION)]
    iterations: Option<usize>,
    /// Keep that PROGRAM, given the path of a game as its argument, exits with 0
    #[arg(long, value_name = "PROGRAM", group = "condition", conflicts_with = "seeds", help_heading = heading::CONDITION)]
    test: Option<PathBuf>,
    /// Stop PROGRAM after this many seconds, and count that as a failure
    #[arg(long, value_name = "SECONDS", default_value = "10", requires = "test", value_parser = parse_seconds, help_heading = heading::CONDITION)]
    timeout: Duration,
    #[command(flatten)]
    search: SearchOptions,
}

/// Runs `symstrat shrink`.
pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let search = &arguments.search;
    check_output(&arguments.game, search.output.as_deref())?;
    let (game, text) = search.run.game.load_with_text(&Source::of(&arguments.game))?;
    let given = text.map(|text| GameFormat::of_text(&text));
    let wished = search.output_format(Some(&game))?.or(given);
    let mut scorer = search.scorer(search.run.start()?.on(&game)?)?;
    if arguments.ratio.is_some() {
        scorer.rival.get_or_insert(Policy::CLASSIC);
    }
    scorer.check(&game)?;
    let game = scorer.absorb_start(&game);

    let cancellation = cancel_on_signals()?;
    let found = match &arguments.test {
        Some(path) => {
            let format = suiting_format(&game, given, "the candidates are");
            let program = TestProgram::new(path, format, arguments.timeout);
            arguments.by_test(&game, &scorer, (&program, path), &cancellation)?
        }
        None => arguments.by_condition(&game, &scorer, &cancellation)?,
    };
    let Some((shrunk, search_report)) = found else {
        return Ok(Exit::No);
    };
    search.write_result(&shrunk.game, &search_report, wished)?;
    match shrunk.failure {
        Some(message) if arguments.test.is_some() => note(format_args!("warning: {message}")),
        Some(message) => bail!("the search has ended early, as {message}"),
        None => {}
    }
    Ok(Exit::Yes)
}

/// Each gives `None`, and says why, if the condition fails on the game as given.
impl Arguments {
    /// Shrinks the game while it keeps a condition on its iterations or its cycle.
    fn by_condition(
        &self,
        game: &Arc<Game>,
        scorer: &Scorer,
        cancellation: &Cancellation,
    ) -> anyhow::Result<Option<(Shrunk, SearchReport)>> {
        let wished = self.ratio.clone().map(Condition::Ratio);
        let wished = wished.or(self.iterations.map(Condition::Iterations));
        let condition = match scorer.condition(wished, game, cancellation) {
            Err(refusal @ SearchError::Unmet(_)) => {
                note(refusal);
                return Ok(None);
            }
            condition => condition?,
        };
        let holds = |game: &_| scorer.meets(&condition, game, cancellation);
        let shrunk = with_progress(game, &holds, cancellation);
        let kept = ShrinkCriterion::Condition(&condition);
        let search_report = SearchReport::of_shrinking(
            scorer,
            &shrunk,
            kept,
            &self.game.to_string_lossy(),
            cancellation,
        );
        Ok(Some((shrunk, search_report)))
    }

    /// Shrinks the game while the user's program accepts it.
    fn by_test(
        &self,
        game: &Arc<Game>,
        scorer: &Scorer,
        (program, path): (&TestProgram, &Path),
        cancellation: &Cancellation,
    ) -> anyhow::Result<Option<(Shrunk, SearchReport)>> {
        ensure!(scorer.rival.is_none(), "--against has no say in --test: give only one of them");
        let name = shown_path(path);
        let late = format!("{name} did not end within {:?}", self.timeout);
        match program.test(game, cancellation)? {
            TestResult::Holds => {}
            TestResult::Fails(status, output) => {
                note(format_args!(
                    "the condition fails on the game as given: {name} must exit with 0, but ends with {status}{output}"
                ));
                return Ok(None);
            }
            TestResult::TimedOut => bail!("{late} on the game as given; --timeout allows it more"),
            TestResult::Cancelled => bail!("stopped before {name} had tested the game as given"),
        }
        let timeouts = AtomicUsize::new(0);
        let holds = |game: &Arc<Game>| {
            let result = program.test(game, cancellation);
            let result = result.map_err(|error| SearchError::Program(format!("{error:#}")))?;
            timeouts.fetch_add(matches!(result, TestResult::TimedOut).into(), Ordering::Relaxed);
            Ok(matches!(result, TestResult::Holds))
        };
        let shrunk = with_progress(game, &holds, cancellation);
        if let timeouts @ 1.. = timeouts.into_inner() {
            let candidates = counted(timeouts, "candidate", "candidates");
            note(format_args!("warning: {late} on {candidates}, which counted as failures"));
        }
        let from = self.game.to_string_lossy();
        let search_report = SearchReport::of_shrinking(
            scorer,
            &shrunk,
            ShrinkCriterion::Test(&name),
            &from,
            cancellation,
        );
        Ok(Some((shrunk, search_report)))
    }
}

/// Shrinks the game while `holds` is true of it, and shows a progress bar.
fn with_progress(game: &Arc<Game>, holds: Property, cancellation: &Cancellation) -> Shrunk {
    let bar = progress(0, "{elapsed}, {human_pos} games tried. Now {wide_msg}");
    bar.set_message(size_of_game(game));
    let holds = |game: &_| {
        bar.inc(1);
        holds(game)
    };
    shrink(game, &holds, cancellation, &|smaller| bar.set_message(size_of_game(smaller)))
}
