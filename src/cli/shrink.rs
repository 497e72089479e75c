//! `symstrat shrink`

use std::{
    path::PathBuf,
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
    output::{note, progress, warn},
    policies::schemes_and_rules,
    searching::{SearchOptions, suiting_format},
    signals::cancel_on_signals,
};
use crate::{
    cancellation::Cancellation,
    experiment::{
        program::{TestProgram, TestResult},
        search::{Condition, Property, SearchError, SearchReport, ShrinkCriterion, Shrunk, shrink},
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

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    match shrink_and_write(arguments) {
        Err(error) if matches!(error.downcast_ref(), Some(SearchError::Unmet(_))) => {
            note(error);
            Ok(Exit::No)
        }
        result => result.map(|()| Exit::Yes),
    }
}

fn shrink_and_write(arguments: &Arguments) -> anyhow::Result<()> {
    let search = &arguments.search;
    check_output(&arguments.game, search.output.as_deref())?;
    let (game, text) = search.run.game.load(&Source::of(&arguments.game))?;
    let given = text.map(|text| GameFormat::of_text(&text));
    let wished = search.output_format(Some(&game))?.or(given);
    let mut scorer = search.scorer(search.run.start()?.on(&game)?)?;
    if arguments.ratio.is_some() {
        scorer.rival.get_or_insert(Policy::CLASSIC);
    }
    scorer.check(&game)?;
    let game = scorer.absorb_start(&game);

    let cancellation = &cancel_on_signals(Duration::ZERO)?;
    let condition;
    let (shrunk, kept) = if let Some(path) = &arguments.test {
        let format = suiting_format(&game, given, "the candidates are");
        ensure!(scorer.rival.is_none(), "--against has no say in --test: give only one of them");
        let program = TestProgram { path, format, timeout: arguments.timeout };
        (by_test(&game, &program, cancellation)?, ShrinkCriterion::Test(path))
    } else {
        let ratio = arguments.ratio.clone().map(Condition::Ratio);
        let asked = ratio.or(arguments.iterations.map(Condition::Iterations));
        condition = scorer.condition(asked, &game, cancellation)?;
        let holds = |game: &_| scorer.meets(&condition, game, cancellation);
        (with_progress(&game, &holds, cancellation), ShrinkCriterion::Condition(&condition))
    };
    let from = arguments.game.to_string_lossy();
    let search_report = SearchReport::of_shrinking(&scorer, &shrunk, kept, &from, cancellation);
    search.write_result(&shrunk.game, &search_report, wished)?;
    match shrunk.failure {
        Some(message) if arguments.test.is_some() => warn(message),
        Some(message) => bail!("the search has ended early, as {message}"),
        None => {}
    }
    Ok(())
}

/// Shrinks the game while the user's program accepts it.
fn by_test(
    game: &Arc<Game>,
    program: &TestProgram,
    cancellation: &Cancellation,
) -> anyhow::Result<Shrunk> {
    let name = shown_path(program.path);
    let late = format!("{name} did not end within {:?}", program.timeout);
    match program.test(game, cancellation)? {
        TestResult::Holds => {}
        TestResult::Fails(status, output) => {
            let cause = format!("{name} must exit with 0, but ends with {status}{output}");
            bail!(SearchError::Unmet(cause));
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
        warn(format_args!("{late} on {candidates}, which counted as failures"));
    }
    Ok(shrunk)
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
