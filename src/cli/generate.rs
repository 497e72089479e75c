//! `symstrat generate`

use std::path::PathBuf;

use anyhow::Context;

use super::{
    destinations::check_output,
    heading,
    options::GameOptions,
    output::{note, print_or_save, warn},
    searching::suiting_format,
};
use crate::{
    format::{GameFormat, Source, spec_names},
    text::{is_unsafe, quoted},
};

#[derive(clap::Args)]
#[command(after_help = format!("{}\n\n{PARAMETERS}", spec_names()))]
pub struct Arguments {
    /// A built-in game, or a generator with its size, such as switchallsubexp:5
    spec: String,
    /// Write to FILE, as DOT if its name ends in .dot
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: Option<PathBuf>,
    #[command(flatten)]
    options: GameOptions,
}

const PARAMETERS: &str = "The random generators take parameters after the size:
  steady:1000,out=2..4,in=3..5
  random:1000,degree=2..5,colours=11
  random:1000,weights=-100..100 --objective mean-payoff";

/// The built-in games that a search has found, each with its score and the search.
const FOUND: [(&str, &str); 2] = [
    (
        "hard-ten",
        "On this game symmetric takes 45 iterations, and classic takes 5 iterations.
Found, without the names, by: symstrat hunt 10 --seed 1 --tries 300000 | symstrat shrink -",
    ),
    (
        "five-times",
        "On this game symmetric takes 10 iterations, and classic takes 2 iterations.
Found, without the names, by: \
symstrat hunt 6 --against classic --seed 2 --tries 300000 | symstrat shrink - --ratio 5",
    ),
];

pub fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let source = Source::of_spec(&arguments.spec).with_context(|| {
        let spec = quoted(&arguments.spec);
        format!("there is no built-in game or generator {spec}\n{}", spec_names())
    })?;
    let output = arguments.output.as_deref();
    check_output(arguments.spec.as_ref(), output)?;
    let (game, mut text) = arguments.options.load(&source)?;
    if let Some((_, search_report)) = FOUND.iter().find(|(name, _)| *name == arguments.spec) {
        note(search_report);
    }
    // A family's program may have printed anything, whereas our writers spell control characters out.
    let has_controls = |line: &str| line.contains(|letter| letter != '\t' && is_unsafe(letter));
    if text.take_if(|text| text.lines().any(has_controls)).is_some() {
        warn("the program has printed control characters, so the game is written anew");
    }
    let wished = output.and_then(GameFormat::of_path);
    let is_wished = |text: &String| wished.is_none_or(|format| format == GameFormat::of_text(text));
    let format = match wished {
        Some(_) => suiting_format(&game, wished, "the game is"),
        None => GameFormat::choose_for(&game, Some(GameFormat::PgSolver)),
    };
    print_or_save(output, |out| match text.filter(is_wished) {
        // The game's own text is preferred, as PGSolver's format has no place for what DOT says on edges.
        Some(text) => out.write_all(text.as_bytes()),
        None => format.write(out, &game, &[]),
    })
}
