//! `symstrat export`

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{bail, ensure};

use super::{
    destinations::{Destination, check_distinct, check_output},
    heading,
    options::{RunOptions, find_vertex},
    output::{note, print_or_save, progress},
    policies::{POLICY_HELP, Policies},
};
use crate::{
    cancellation::Cancellation,
    export::{Export, ExportFormat, Steps, Subject, web},
    format::Source,
    present::{Layers, Notation},
    solver::Policy,
    text::{counted, shown_path},
    tui::MOST_RUNS,
};

#[derive(clap::Args)]
#[command(mut_arg("names", |policy| policy.help(format!(
    "{POLICY_HELP}. Repeat it for html [default: symmetric, and for html classic too]"
))))]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    #[command(flatten)]
    policies: Policies,
    /// What to draw: a step N, the steps A..B, all with the answer, or the answer [default: 0, or all for pgtrace and html]
    #[arg(long, value_name = "STEPS", help_heading = heading::OUTPUT)]
    step: Option<Steps>,
    #[arg(long, help_heading = heading::OUTPUT)]
    format: ExportFormat,
    /// Write val(σ) and val(τ) in each vertex
    #[arg(long, help_heading = heading::OUTPUT)]
    valuations: bool,
    #[arg(long, value_name = "LIST", help = format!("Draw only these, of {}", Layers::all()), help_heading = heading::OUTPUT)]
    show: Option<Layers>,
    /// Of a game too large to draw whole, draw the surroundings of this vertex
    #[arg(long, value_name = "V", help_heading = heading::OUTPUT)]
    vertex: Option<String>,
    /// Write to FILE. Several steps in SVG or DOT get a file each, with a number added to the name
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: Option<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let format = arguments.format;
    let is_page = format.holds_many_runs();
    let is_drawn = format.is_picture() || is_page;
    ensure!(
        is_drawn || arguments.show.is_none(),
        "--show is for pictures, and this format has none"
    );
    let policies = arguments.policies_to_show()?;
    let source = Source::of(&arguments.game);
    let own_name = PathBuf::from(format!("{}.{}", source.stem(), format.ending()));
    let output = match &arguments.output {
        Some(folder) if folder.is_dir() => Some(folder.join(&own_name)),
        output => output.clone(),
    };
    let (game, plan) = arguments.run.prepare(&arguments.game, policies[0])?;
    let centre = find_vertex(&game, arguments.vertex.as_deref())?;
    check_output(&arguments.game, output.as_deref())?;
    let steps =
        arguments.step.unwrap_or(if format.is_picture() { Steps::One(0) } else { Steps::From(0) });
    let bar = progress(0, if is_page { "{elapsed}" } else { "step {human_pos}, {elapsed}" });
    let (subject, title) = if is_page {
        let record = |policy: Policy| {
            policy.check(&game).map_err(anyhow::Error::msg)?;
            let plan = arguments.run.plan(policy, plan.start.clone());
            Ok(web::record(&game, plan, steps, &|| bar.tick())?)
        };
        let runs = policies.into_iter().map(record).collect::<anyhow::Result<_>>()?;
        (Subject::Runs(runs, steps), source.short_name())
    } else {
        (Subject::Plan(Box::new(plan), steps), format!("{} · {}", source.short_name(), policies[0]))
    };
    let counter = bar.clone();
    let export = Export {
        format,
        subject,
        notation: Arc::new(Notation::new(&game)),
        title,
        has_valuations: arguments.valuations,
        layers: arguments.show.unwrap_or(Layers::all()),
        centre,
        on_step: Box::new(move || counter.inc(1)),
    };

    let cancellation = Cancellation::default();
    if is_page {
        // The page is made in memory, so that its refusal as too large is not reported as a failure to write.
        let mut page = Vec::new();
        export.write(&mut page, &cancellation)?;
        bar.finish_and_clear();
        return print_or_save(output.as_deref(), |out| out.write_all(&page));
    }
    if format.is_picture() && !steps.is_single() {
        let pattern = output.as_ref().unwrap_or(&own_name);
        let files = export.numbered_files(pattern, &cancellation)?;
        if format.needs_a_file_a_step() {
            arguments.check_files(&files, pattern)?;
            export.write_files(&files, &cancellation)?;
            bar.finish_and_clear();
            let (first, last) = (shown_path(&files[0]), shown_path(&files[files.len() - 1]));
            let count = counted(files.len(), "file", "files");
            note(format_args!("wrote {count}: {first} to {last}"));
            return Ok(());
        }
    }
    print_or_save(output.as_deref(), |out| export.write(out, &cancellation))
}

impl Arguments {
    /// The policies whose runs are shown: at least one, and no more than the format holds.
    fn policies_to_show(&self) -> anyhow::Result<Vec<Policy>> {
        if self.format.holds_many_runs() {
            let policies = self.policies.or_default()?;
            ensure!(policies.len() <= MOST_RUNS, "a web page shows at most {MOST_RUNS} runs");
            return Ok(policies);
        }
        match self.policies.given()?[..] {
            [] => Ok(vec![Policy::SYMMETRIC]),
            [policy] => Ok(vec![policy]),
            _ => bail!("this format shows one run: give --policy once, or --format html"),
        }
    }

    /// Refuses numbered files that cannot be written, or that would replace others unasked.
    fn check_files(&self, files: &[PathBuf], pattern: &Path) -> anyhow::Result<()> {
        ensure!(pattern != "-", "several steps are several files: name them with -o FILE");
        for file in files {
            check_output(&self.game, Some(file))?;
            if self.output.is_none() && file.exists() {
                let (file, pattern) = (shown_path(file), shown_path(pattern));
                bail!("{file} exists: to replace it, give -o {pattern}");
            }
        }
        check_distinct(files.iter().map(|file| Destination::named("the picture", file)))
    }
}
