//! `--lesson`: reads each screen's command as the explorer's flags. No shell sees it.

use std::path::Path;

use anyhow::{Context, anyhow, ensure};
use clap::{Parser, error::ErrorKind};
use itertools::Itertools;

use crate::{
    cli::{self, output::warn},
    experiment::program::RuleProgram,
    format::{self, Source},
    solver::Start,
    teach::lesson::{BUILT_IN_LESSONS, BuiltInLesson, Command, Lesson},
    text::{printable, shown_path},
    tui::{Document, OpenLesson, StartOptions},
};

/// The user's own rules, which a lesson's screens may use.
type Rules<'a> = &'a [&'static RuleProgram];

/// Opens a lesson's file or a built-in lesson.
pub fn open(name: &Path, rules: Rules) -> anyhow::Result<(OpenLesson, StartOptions)> {
    let built_in = BUILT_IN_LESSONS.iter().find(|lesson| name == lesson.name);
    if let Some(lesson) = built_in.filter(|_| !name.is_file()) {
        return Ok(open_built_in(lesson));
    }
    let names = BUILT_IN_LESSONS.iter().map(|lesson| lesson.name).join(", ");
    let text =
        format::read_file(name).with_context(|| format!("--lesson takes {names} or a file"))?;
    let lesson = Lesson::parse(&text.text).with_context(|| shown_path(name))?;
    for warning in &lesson.warnings {
        warn(format_args!("{}: {warning}", shown_path(name)));
    }
    load(lesson, Some(name), rules).with_context(|| shown_path(name))
}

pub fn open_built_in(lesson: &BuiltInLesson) -> (OpenLesson, StartOptions) {
    let lesson = Lesson::parse(lesson.text).expect("a test reads every built-in lesson");
    load(lesson, None, &[]).expect("a test opens every built-in lesson")
}

/// The lesson with its first screen. Its commands' paths are taken from its file's folder.
fn load(
    lesson: Lesson,
    file: Option<&Path>,
    rules: Rules,
) -> anyhow::Result<(OpenLesson, StartOptions)> {
    let folder = file.and_then(Path::parent).map(Path::to_owned);
    let rules = rules.to_vec();
    let open_screen = move |command: &Command, loaded: Option<&Document>| {
        let start = |words| start_options(words, folder.as_deref(), &rules, loaded);
        let options = start(&command.words).or_else(|error| match &command.shell_words {
            Some(words) => start(words).map_err(|_| error),
            None => Err(error),
        });
        options.with_context(|| format!("line {}", command.lines.start()))
    };
    OpenLesson::new(lesson, file.map(Path::to_owned), open_screen)
}

/// What one command opens, with its paths taken from `folder`.
fn start_options(
    words: &[String],
    folder: Option<&Path>,
    rules: Rules,
    loaded: Option<&Document>,
) -> anyhow::Result<StartOptions> {
    for flag in words.iter().filter_map(|word| word.split('=').next()) {
        ensure!(
            !["--rule", "--rule-timeout", "--family"].contains(&flag),
            "a lesson cannot start a program: give {flag} on your own command line, beside --lesson"
        );
        ensure!(!["--lesson", "--threads", "--new"].contains(&flag), "a lesson cannot have {flag}");
    }
    let parsed = cli::Arguments::try_parse_from(words).map_err(|error| first_lines(&error))?;
    ensure!(parsed.command.is_none(), "a lesson opens the explorer, and cannot run a command");
    let mut arguments = parsed.explore;
    arguments.policies.rules.inherit(rules);
    let within = |path: &Path| {
        ensure!(path != "-", "a lesson cannot read standard input");
        let folder = folder.unwrap_or(Path::new(""));
        if folder.join(path).exists() {
            return Ok(folder.join(path));
        }
        // A lesson that was written on Windows opens on other systems too.
        Ok(folder.join(path.to_string_lossy().replace('\\', std::path::MAIN_SEPARATOR_STR)))
    };
    let is_named = |start: &Path| Start::NAMED.iter().any(|(name, _)| start == *name);
    let start_file = arguments.run.start.as_mut().filter(|start| !is_named(start));
    for path in start_file.into_iter().chain(&mut arguments.replay) {
        *path = within(path)?;
    }
    let source = match &arguments.game {
        None => Source::figure1(),
        Some(game) => {
            let file = within(game)?;
            let spec = game.to_str().filter(|_| folder.is_none() || !file.is_file());
            spec.and_then(Source::of_spec).unwrap_or(Source::File(file))
        }
    };
    super::arguments::start_options(&arguments, source, loaded)
}

/// Clap's message without its usage, which is not that of a lesson.
fn first_lines(error: &clap::Error) -> anyhow::Error {
    if matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) {
        return anyhow!("a lesson cannot have --help or --version");
    }
    let message = error.to_string();
    let lines = message.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut lines =
        lines.take_while(|line| !line.starts_with("Usage") && !line.starts_with("For more"));
    anyhow!("{}", printable(lines.join(" ").trim_start_matches("error: ")))
}
