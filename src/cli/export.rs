//! `symstrat export`

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{bail, ensure};
use clap::{ValueEnum, builder::PossibleValue};

use super::{
    Exit,
    options::{RunOptions, find_vertex},
    output::{check_output, note, print_or_save, progress},
    policies::{Policies, policy_help},
};
use crate::{
    export::{
        Export, PictureFormat, Steps, numbered_files,
        web::{self, WebPage},
    },
    format::Source,
    present::Notation,
    solver::Policy,
    text::{counted, shown_path},
    tui::MOST_RUNS,
};

/// What `--format` names.
#[derive(Clone, Copy)]
enum Format {
    Picture(PictureFormat),
    Html,
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &[
            Self::Picture(PictureFormat::Svg),
            Self::Picture(PictureFormat::Dot),
            Self::Picture(PictureFormat::Tikz),
            Self::Picture(PictureFormat::Pgtrace),
            Self::Html,
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Picture(picture) => picture.to_possible_value(),
            Self::Html => Some(
                PossibleValue::new("html").help("One web page that steps through up to four runs"),
            ),
        }
    }
}

// The arguments of `symstrat export`.
#[derive(clap::Args)]
#[command(mut_arg("names", |policy| policy.help(format!(
    "{}. Repeat it for html [default: symmetric, and for html classic too]", policy_help()
))))]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    #[command(flatten)]
    policies: Policies,
    /// What to draw: a step N, the steps A..B, all with the answer, or the answer [default: 0, or all for pgtrace and html]
    #[arg(long, value_name = "STEPS")]
    step: Option<Steps>,
    #[arg(long)]
    format: Format,
    /// Write val(σ) and val(τ) in each vertex
    #[arg(long)]
    valuations: bool,
    /// Of a game too large to draw whole, draw the surroundings of this vertex
    #[arg(long, value_name = "V")]
    vertex: Option<String>,
    /// Write to FILE. Several steps in SVG or DOT get a file each, with a number added to the name
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
}

/// Runs `symstrat export`.
pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    match arguments.format {
        Format::Picture(picture) => write_pictures(arguments, picture),
        Format::Html => write_web_page(arguments),
    }
}

/// Writes the runs of all policies as one web page.
fn write_web_page(arguments: &Arguments) -> anyhow::Result<Exit> {
    let policies = arguments.policies.or_default()?;
    ensure!(policies.len() <= MOST_RUNS, "a web page shows at most {MOST_RUNS} runs");
    let source = Source::of(&arguments.game);
    let output = arguments.output.as_ref().map(|path| {
        if path.is_dir() {
            path.join(format!("{}.{}", source.stem(), web::ENDING))
        } else {
            path.clone()
        }
    });
    check_output(&arguments.game, output.as_deref())?;
    let (game, first_plan) = arguments.run.prepare(&arguments.game, policies[0])?;
    let centre = arguments.vertex.as_ref().map(|text| find_vertex(&game, text)).transpose()?;
    let steps = arguments.step.unwrap_or(Steps::From(0));
    let bar = progress(0, "{elapsed}");
    let tick = || {
        bar.tick();
        true
    };
    let record = |policy: Policy| {
        policy.check(&game).map_err(anyhow::Error::msg)?;
        let plan = arguments.run.plan(policy, first_plan.start.clone());
        Ok(web::record(&game, plan, steps, &tick)?)
    };
    let page = WebPage {
        notation: Arc::new(Notation::new(&game)),
        title: source.short_name(),
        runs: policies.into_iter().map(record).collect::<anyhow::Result<_>>()?,
        steps,
        has_valuations: arguments.valuations,
        centre,
    };
    let html = page.html(&tick)?;
    bar.finish_and_clear();
    print_or_save(output.as_deref(), |out| out.write_all(html.as_bytes()))?;
    Ok(Exit::Yes)
}

/// Writes steps of one run as pictures.
fn write_pictures(arguments: &Arguments, picture: PictureFormat) -> anyhow::Result<Exit> {
    let policy = match arguments.policies.given()?[..] {
        [] => Policy::SYMMETRIC,
        [policy] => policy,
        _ => bail!("this format shows one run: give --policy once, or --format html"),
    };
    let source = Source::of(&arguments.game);
    let (game, plan) = arguments.run.prepare(&arguments.game, policy)?;
    let export = Export {
        notation: Arc::new(Notation::new(&game)),
        title: format!("{} · {policy}", source.short_name()),
        picture,
        has_valuations: arguments.valuations,
        centre: arguments.vertex.as_ref().map(|text| find_vertex(&game, text)).transpose()?,
    };
    let wanted = arguments.step.unwrap_or(if picture == PictureFormat::Pgtrace {
        Steps::From(0)
    } else {
        Steps::One(0)
    });
    let bar = progress(0, "step {human_pos}, {elapsed}");
    let tick = || {
        bar.inc(1);
        true
    };
    let steps = || wanted.of(&game, &plan, &tick);

    let own_name = PathBuf::from(format!("{}.{}", source.stem(), picture.ending()));
    let pattern = match arguments.output.as_deref() {
        Some(folder) if folder.is_dir() => folder.join(&own_name),
        output => output.map_or(own_name, Path::to_owned),
    };
    check_output(&arguments.game, arguments.output.as_ref().map(|_| pattern.as_path()))?;
    let has_pages = !wanted.is_single() && picture != PictureFormat::Pgtrace;
    let files = if has_pages { numbered_files(&pattern, steps()?)? } else { Vec::new() };
    if wanted.is_single() || picture.holds_many_steps() {
        let output = arguments.output.as_ref().map(|_| pattern.as_path());
        print_or_save(output, |out| export.write(out, steps()?))?;
        return Ok(Exit::Yes);
    }
    ensure!(pattern != Path::new("-"), "several steps are several files: name them with -o FILE");
    for file in &files {
        check_output(&arguments.game, Some(file))?;
        if arguments.output.is_none() && file.exists() {
            bail!("{} exists: to replace it, give -o {}", shown_path(file), shown_path(&pattern));
        }
    }
    export.write_files(&files, steps()?)?;
    bar.finish_and_clear();
    let (first, last) = (shown_path(&files[0]), shown_path(&files[files.len() - 1]));
    note(format_args!("wrote {}: {first} to {last}", counted(files.len(), "file", "files")));
    Ok(Exit::Yes)
}
