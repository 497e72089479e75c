//! The explorer's flags, and the game, runs and screen that they ask for.

use std::path::PathBuf;

use anyhow::ensure;
use clap::{
    CommandFactory,
    builder::{PossibleValuesParser, TypedValueParser},
};
use itertools::Itertools;

use super::what_if::{self, WhatIfFlag};
use crate::{
    cli::{
        self, heading,
        options::{RunOptions, find_vertex},
        policies::Policies,
    },
    format::{Source, replay},
    game::Player,
    history::Run,
    present::{Layers, words::Phase},
    solver::Policy,
    tui::{
        self, Destination, Document, Filter, FirstActivity, MOST_RUNS, NamedFiles, ScreenOptions,
        StartOptions, View,
    },
};

/// The flags that each screen of a lesson gives for itself: the explorer's own, and those of `RunOptions`.
const SCREEN_FLAGS: [&str; 16] = [
    "game", "names", "new", "replay", "step", "view", "phase", "filter", "plays", "show", "ids",
    "shown", "what_if", "quiz", "play", "vertex",
];
const RUN_FLAGS: [&str; 5] = ["objective", "discount", "seed", "start", "max_steps"];

#[derive(clap::Args)]
#[group(skip)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator [default: a game that is piped in, or the introduction]
    pub game: Option<PathBuf>,
    /// Taken only to say what is wrong, which clap would get wrong.
    #[arg(hide = true)]
    surplus: Vec<PathBuf>,
    #[command(flatten)]
    pub policies: Policies,
    /// Start a game of your own, from one vertex
    #[arg(long, conflicts_with_all = ["game", "replay"], help_heading = heading::GAME)]
    pub new: bool,
    /// Add another solver's switches as the first run, under the scheme of the first policy
    #[arg(long, value_name = "TRACE", help_heading = heading::RUNS)]
    pub replay: Option<PathBuf>,
    /// Open at this step, or at the answer [default: 0, or the verdict of a specification]
    #[arg(long, value_name = "N|answer", value_parser = parse_destination, help_heading = heading::FIRST_SCREEN)]
    step: Option<Destination>,
    /// Open in this view [default: overview]
    #[arg(long, value_parser = named(&View::ALL, View::name), help_heading = heading::FIRST_SCREEN)]
    view: Option<View>,
    /// Open at this phase of the step [default: switch]
    #[arg(long, value_name = "NAME", value_parser = named(&Phase::ALL, Phase::name), help_heading = heading::FIRST_SCREEN)]
    phase: Option<Phase>,
    /// List only these vertices [default: all]
    #[arg(long, value_name = "NAME", value_parser = named(&Filter::ALL, Filter::name), help_heading = heading::FIRST_SCREEN)]
    filter: Option<Filter>,
    /// Show the plays under this strategy [default: sigma]
    #[arg(long, value_parser = named(&Player::BOTH, |player| player.pick("sigma", "tau")), help_heading = heading::FIRST_SCREEN)]
    plays: Option<Player>,
    #[arg(long, value_name = "LIST", help = format!("Draw only these in the arena, of {}", Layers::all()), help_heading = heading::FIRST_SCREEN)]
    show: Option<Layers>,
    /// Show ids in place of names
    #[arg(long, help_heading = heading::FIRST_SCREEN)]
    ids: bool,
    /// Show this run, from A to D [default: A, or the one that --what-if adds]
    #[arg(long = "run", value_name = "LETTER", value_parser = what_if::run_number, help_heading = heading::FIRST_SCREEN)]
    shown: Option<usize>,
    /// Add a run in which this vertex is switched by hand. A + at the end keeps the step's other switches; B= in front changes run B instead
    #[arg(long, value_name = "STEP:FROM:TO", help_heading = heading::RUNS)]
    what_if: Vec<WhatIfFlag>,
    /// Go through a lesson: introduction, correctness, trap, or a Markdown file of your own
    #[arg(long, value_name = "LESSON", conflicts_with_all = SCREEN_FLAGS, conflicts_with_all = RUN_FLAGS, help_heading = heading::ACTIVITIES)]
    pub lesson: Option<PathBuf>,
    /// Do the steps by hand, and have them checked
    #[arg(long, conflicts_with_all = ["new", "play"], help_heading = heading::ACTIVITIES)]
    quiz: bool,
    /// Play against the winner from the start or from --vertex; with --step, against that step's strategy
    #[arg(long, conflicts_with = "new", help_heading = heading::ACTIVITIES)]
    play: bool,
    /// Select this vertex, by name or id
    #[arg(long, value_name = "V", help_heading = heading::FIRST_SCREEN)]
    vertex: Option<String>,
    #[command(flatten)]
    pub run: RunOptions,
}

fn parse_destination(text: &str) -> Result<Destination, &'static str> {
    match text {
        "answer" => Ok(Destination::Answer),
        _ => text.parse().map(Destination::Step).map_err(|_| "a step is a number, or answer"),
    }
}

/// Parses one of `all` by its name, in lower case.
fn named<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let names = all.iter().map(move |&item| name(item).to_lowercase());
    PossibleValuesParser::new(names).try_map(move |text| {
        let item = all.iter().copied().find(|&item| name(item).eq_ignore_ascii_case(&text));
        item.ok_or("it is not among the names")
    })
}

/// Loads the game unless it is `loaded` already, and plans the runs and the first screen.
pub fn start_options(
    arguments: &Arguments,
    source: Source,
    loaded: Option<&Document>,
) -> anyhow::Result<StartOptions> {
    ensure!(
        arguments.surplus.is_empty(),
        "the explorer opens one GAME. A command comes first, before any flag, and is one of: {}",
        cli::Arguments::command().get_subcommands().map(clap::Command::get_name).join(", ")
    );
    let given = &arguments.policies.given()?;
    let most = MOST_RUNS - usize::from(arguments.replay.is_some());
    ensure!(given.len() <= most, "the explorer shows at most {most} policies; compare takes more");
    let options = arguments.run.game.read_options();
    let loaded = loaded.filter(|own| *own.source() == source && own.options == options);
    let mut document = loaded.cloned().map_or_else(|| Document::load(source, options), Ok)?;
    document.show_ids(arguments.ids);
    given.iter().try_for_each(|policy| policy.check(&document.game)).map_err(anyhow::Error::msg)?;
    let own_start = document.own_start().filter(|_| {
        given.is_empty() && arguments.run.start.is_none() && arguments.replay.is_none()
    });
    let start = own_start.unwrap_or(arguments.run.start()?.on(&document.game)?);
    let vertex = find_vertex(&document.game, arguments.vertex.as_deref())?;
    let vertex = vertex.or(arguments.play.then(|| document.game.start()));
    let mut first = arguments.run.plan(given.first().copied().unwrap_or(Policy::SYMMETRIC), start);
    if let Some(path) = &arguments.replay {
        first = replay::plan(path, &document.game, first)?;
    }
    let own = document.policies(given).into_iter().map(|policy| first.with_policy(policy));
    let mut plans = first.is_replay().then(|| first.clone()).into_iter().chain(own).collect_vec();
    let branch = what_if::apply(&arguments.what_if, &document.game, &mut plans)?;
    ensure!(arguments.shown < Some(plans.len()), "--run names a run that there is not");
    let count = plans.len();
    let do_runs_fit = tui::runs_fit(&document.game, count);
    ensure!(do_runs_fit, "this game does not fit in memory with {count} runs; give fewer policies");
    let (activity, usual_step) = match arguments.step {
        _ if arguments.quiz => (Some(FirstActivity::Quiz), Destination::Step(0)),
        Some(step @ Destination::Step(_)) if arguments.play => {
            (Some(FirstActivity::MatchAgainstStep), step)
        }
        _ if arguments.play => (Some(FirstActivity::MatchAgainstAnswer), Destination::Answer),
        _ => (None, document.first_step()),
    };
    let screen = ScreenOptions {
        step: arguments.step.unwrap_or(usual_step),
        vertex,
        view: arguments.view.unwrap_or(View::Overview),
        phase: arguments.phase.unwrap_or(Phase::Switch),
        filter: arguments.filter.unwrap_or(Filter::All),
        run: arguments.shown.or(branch).unwrap_or_default(),
        side: arguments.plays.unwrap_or(Player::Max),
        layers: arguments.show,
    };
    let files = NamedFiles {
        start: arguments.run.start.clone(),
        replay: arguments.replay.clone(),
        rules: arguments.policies.rules.rules(),
    };
    Ok(StartOptions { document, plans, screen, activity, files, history_bytes: Run::HISTORY_BYTES })
}
