//! `symstrat hunt`

use std::{path::PathBuf, time::Duration};

use anyhow::bail;
use clap::builder::RangedU64ValueParser;

use super::{
    Answer,
    options::StartOption,
    output::{ensure_spared, note, progress},
    searching::{SearchOptions, parse_seconds},
    signals::brake_on_signals,
};
use crate::{
    format::{Account, Source},
    game::Blueprint,
    search::{Hunt, MOST_VERTICES},
    text::counted,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The size of the game
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_VERTICES as u64))]
    vertices: usize,
    /// Try this many games. The seed then fixes the result
    #[arg(long, value_name = "N", conflicts_with = "seconds", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    tries: Option<usize>,
    /// Search for this long
    #[arg(long, value_name = "S", default_value = "10", value_parser = parse_seconds)]
    seconds: Duration,
    /// Start from this game, and add vertices if it has fewer
    #[arg(long, value_name = "GAME")]
    from: Option<PathBuf>,
    #[command(flatten)]
    search: SearchOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Answer> {
    let (search, from) = (&arguments.search, arguments.from.as_deref());
    ensure_spared(from.unwrap_or("".as_ref()), search.output.as_deref())?;
    let game = from.map(|from| search.run.game.load(&Source::of(from))).transpose()?;
    let dialect = search.dialect(game.as_deref())?;
    let (contest, blueprint) = match (&game, search.run.start()?) {
        (Some(game), start) => {
            let mut contest = search.contest(start.on(game)?);
            let game = contest.absorb_start(game);
            (contest, Blueprint::of(&game))
        }
        (None, StartOption::Named(start)) => {
            (search.contest(start), search.run.game.reading().blueprint()?)
        }
        (None, StartOption::Claimed(_)) => {
            bail!("the moves of --start FILE belong to a game: name it with --from")
        }
    };
    let hunt =
        Hunt { contest, vertices: arguments.vertices, from: blueprint, tries: arguments.tries };

    let brake = brake_on_signals()?;
    if hunt.tries.is_none() {
        brake.set_timer(arguments.seconds);
    }
    let bar = progress(0, "{elapsed}, {human_pos} games tried. {wide_msg}");
    let (find, tries) = hunt.run(&brake, |best, tries| {
        bar.set_position(tries as u64);
        bar.set_message(format!("So far {}", best.score));
    })?;
    drop(bar);

    let from = from.map(|from| from.to_string_lossy());
    let account = Account::of_hunt(&hunt.contest, &find.game, find.score, tries, from.as_deref());
    search.deliver(&find.game, &account, dialect)?;
    if hunt.contest.seeks_cycle() && !find.score.cycles() {
        note(format_args!("no cycle was found in {}", counted(tries, "try", "tries")));
        return Ok(Answer::No);
    }
    Ok(Answer::Yes)
}
