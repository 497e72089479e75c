//! `symstrat hunt`

use std::{path::PathBuf, time::Duration};

use anyhow::bail;
use clap::builder::RangedU64ValueParser;

use super::{
    Exit,
    destinations::check_output,
    heading,
    options::{StartOption, parse_seconds},
    output::{note, progress},
    searching::SearchOptions,
    signals::cancel_on_signals,
};
use crate::{
    experiment::search::{Find, Hunt, MOST_VERTICES, SearchReport},
    format::Source,
    game::EditableGame,
    text::counted,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The size of the game
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_VERTICES as u64))]
    vertices: usize,
    /// Try this many games. The seed then fixes the result
    #[arg(long, value_name = "N", conflicts_with = "seconds", value_parser = RangedU64ValueParser::<usize>::new().range(1..), help_heading = heading::SEARCH)]
    tries: Option<usize>,
    /// Search for this long
    #[arg(long, value_name = "S", default_value = "10", value_parser = parse_seconds, help_heading = heading::SEARCH)]
    seconds: Duration,
    /// Start from this game, and add vertices if it has fewer
    #[arg(long, value_name = "GAME", help_heading = heading::SEARCH)]
    from: Option<PathBuf>,
    #[command(flatten)]
    search: SearchOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let search = &arguments.search;
    let from = arguments.from.as_deref();
    check_output(from.unwrap_or("".as_ref()), search.output.as_deref())?;
    let game = from.map(|from| search.run.game.load(&Source::of(from))).transpose()?;
    let game = game.map(|(game, _)| game);
    let format = search.output_format(game.as_deref())?;
    let mut scorer = search.scorer(match (&game, search.run.start()?) {
        (Some(game), start) => start.on(game)?,
        (None, StartOption::Named(start)) => start,
        (None, _) => bail!("the moves of --start FILE belong to a game: name it with --from"),
    })?;
    let editable = match &game {
        Some(game) => EditableGame::of(&scorer.absorb_start(game)),
        None => search.run.game.read_options().editable()?,
    };
    let hunt =
        Hunt { scorer, vertices: arguments.vertices, from: editable, tries: arguments.tries };

    let cancellation = cancel_on_signals(Duration::ZERO)?;
    if hunt.tries.is_none() {
        cancellation.set_timer(arguments.seconds);
    }
    let bar = progress(0, "{elapsed}, {human_pos} games tried. {wide_msg}");
    let Find { best: find, tries, failure } = hunt.run(&cancellation, |best, tries| {
        bar.set_position(tries as u64);
        bar.set_message(format!("So far {}", best.score));
    })?;
    drop(bar);

    let from = from.map(|from| from.to_string_lossy());
    let search_report =
        SearchReport::of_hunt(&hunt.scorer, &find.game, find.score, tries, from.as_deref());
    search.write_result(&find.game, &search_report, format)?;
    if let Some(message) = failure {
        bail!("the hunt has ended early, as {message}");
    } else if hunt.scorer.seeks_cycle() && !find.score.cycles() {
        note(format_args!("no cycle was found in {}", counted(tries, "try", "tries")));
        return Ok(Exit::No);
    }
    Ok(Exit::Yes)
}
