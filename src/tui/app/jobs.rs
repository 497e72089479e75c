//! Opening, reloading and exporting, each on a thread of its own so that keys still answer.

use std::{
    io,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use super::{App, Dialog, Event, Filter, Phase, with_rivals};
use crate::{
    format::{ReadOptions, Source, replace_file, trace},
    game::{Edge, Vertex},
    picture::Picture,
    solver::{Plan, Policy, Solver, Start},
    text::printable,
    tui::{Subject, words},
};

#[derive(Clone)]
pub struct Job {
    pub doing: String,
    is_cancelled: Arc<AtomicBool>,
}

impl Job {
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }
}

pub enum Product {
    Opened(Subject),
    /// With the plans to run on it, which still speak of the old game's vertices.
    Reloaded(Subject, Vec<Plan>),
    Exported(String),
}

#[derive(Clone)]
pub struct Export {
    pub path: PathBuf,
    /// `None` for the run as a trace.
    pub picture: Option<Picture>,
}

impl App {
    fn spawn(
        &mut self,
        doing: String,
        work: impl FnOnce(&Job) -> Result<Product, String> + Send + 'static,
    ) {
        let (job, events) = (Job { doing, is_cancelled: Arc::default() }, self.events.clone());
        self.job.replace(job.clone()).inspect(Job::cancel);
        thread::spawn(move || {
            let result = work(&job);
            drop(events.send(Event::Done(job, result)));
        });
    }

    pub(super) fn open(&mut self, source: Source) {
        let flags = self.subject.options.clone();
        // A built-in game teaches its lesson only under its own objective.
        let own = ReadOptions { seed: flags.seed, ..ReadOptions::default() };
        let options = if matches!(source, Source::BuiltIn(_)) { own } else { flags };
        self.spawn(format!("opening {}", source.short_name()), move |_| {
            Subject::load(source, options).map(Product::Opened).map_err(|error| error.to_string())
        });
    }

    pub(super) fn reload(&mut self) {
        match self.subject.source {
            Source::File(_) => self.reload_with(self.subject.options.clone(), self.plans()),
            Source::StandardInput => self.say("A game from standard input cannot be read again."),
            _ => self.say("This game has no file to reload. `symstrat generate` writes one."),
        }
    }

    fn reload_with(&mut self, options: ReadOptions, plans: Vec<Plan>) {
        let source = self.subject.source.clone();
        self.spawn(format!("reloading {}", source.short_name()), move |_| {
            let subject = Subject::load(source, options).map_err(|error| error.to_string())?;
            Ok(Product::Reloaded(subject, plans))
        });
    }

    /// The seed also draws a random game, as on the command line.
    pub(super) fn replan(&mut self, plans: Vec<Plan>) {
        let options = ReadOptions { seed: plans[0].seed, ..self.subject.options.clone() };
        if options.seed != self.subject.options.seed
            && matches!(self.subject.source, Source::Generated(_))
        {
            return self.reload_with(options, plans);
        }
        (self.subject.options, self.wanted_step) = (options, self.step());
        self.start_runs(plans);
    }

    pub(super) fn export(&mut self, Export { path, picture }: Export) {
        let Some(frame) = self.frame().cloned() else {
            return;
        };
        let (game, plan) = (Arc::clone(&self.subject.game), self.run().plan.clone());
        let (title, last) = (words::plan_name(&plan), self.run().history().last_step());
        let source = self.subject.source.short_name();
        let name = printable(&path.to_string_lossy()).into_owned();
        self.spawn(format!("writing {name}"), move |job| {
            let written = replace_file(&path, |out| {
                if let Some(picture) = picture {
                    picture.write(out, &frame.snapshot, &source, &title)?;
                } else {
                    let mut solver = Solver::new(&game, plan).map_err(io::Error::other)?;
                    trace::write(out, &mut solver, false, |now| {
                        Some(now.step()) < last && !job.is_cancelled()
                    })?;
                }
                if job.is_cancelled() { Err(io::ErrorKind::Interrupted.into()) } else { Ok(()) }
            });
            written.map_err(|error| format!("{name}: {error}"))?;
            Ok(Product::Exported(name))
        });
    }

    pub fn finish(&mut self, job: &Job, result: Result<Product, String>) {
        if job.is_cancelled() {
            return;
        }
        self.job = None;
        match result {
            Ok(Product::Opened(subject)) => self.begin(subject),
            Ok(Product::Reloaded(subject, plans)) => self.carry_over(subject, &plans),
            Ok(Product::Exported(name)) => self.say(format!("Wrote {name}.")),
            Err(cause) => {
                let text = format!("{cause}\n\nThe game on screen stays as it was.");
                self.dialog = Some(Dialog::Message {
                    title: format!("Failed {}", job.doing),
                    text,
                    scroll: 0,
                });
            }
        }
    }

    fn begin(&mut self, subject: Subject) {
        let mut base = self.runs[0].plan.clone();
        if matches!(base.start, Start::Moves(_)) || matches!(subject.source, Source::BuiltIn(_)) {
            base.start = Start::First;
        }
        let chosen = self.runs.iter().map(|run| &run.plan).filter(|plan| plan.original().is_none());
        let mut policies: Vec<_> = chosen.map(|plan| plan.policy).collect();
        // Policies that came with a built-in game go with it, and another's lesson brings its own.
        if subject.lesson().is_some() || policies == with_rivals(self.subject.lesson().as_slice()) {
            policies = subject.lesson().into_iter().collect();
        }
        let plans =
            with_rivals(&policies).into_iter().map(|policy| base.with_policy(policy)).collect();
        (self.shown, self.wanted_step, self.phase, self.filter) =
            (0, 0, Phase::Switch, Filter::All);
        (self.selected, self.has_selected, self.next_beat) = (Vertex::default(), false, None);
        self.replace_subject(subject, plans);
    }

    /// Keeps the step, and the selected vertex by its name or else its id.
    fn carry_over(&mut self, subject: Subject, plans: &[Plan]) {
        let (old, new) = (&self.subject.game, &subject.game);
        let by_id = |vertex| new.vertex(old.id(vertex));
        let name = old.name(self.selected);
        let by_name = || new.vertices().find(|&vertex| name.is_some() && new.name(vertex) == name);
        let unmoved = by_id(self.selected).filter(|&vertex| new.name(vertex) == name);
        let selected = unmoved.or_else(by_name).or(by_id(self.selected));
        let edge = |edge: Edge| {
            Some(Edge { from: by_id(edge.from)?, to: by_id(edge.to)? })
                .filter(|&edge| new.has_edge(edge))
        };
        let plans = plans.iter().map(|plan| plan.translated(edge)).collect();
        let gone = if selected.is_none() {
            format!("; {} is gone", self.subject.name(self.selected))
        } else {
            String::new()
        };
        self.say(format!("Reloaded {}{gone}.", subject.source.short_name()));
        (self.selected, self.has_selected) = (selected.unwrap_or_default(), selected.is_some());
        self.wanted_step = self.step();
        self.replace_subject(subject, plans);
    }

    fn replace_subject(&mut self, subject: Subject, plans: Vec<Plan>) {
        // An open dialog or the trail could name vertices of the old game.
        (self.subject, self.dialog, self.inspector_scroll) = (subject, None, 0);
        self.trail.clear();
        self.start_runs(plans);
        self.greet();
    }

    pub(super) fn greet(&mut self) {
        let is_missing = |&lesson: &Policy| self.runs.iter().all(|run| run.plan.policy != lesson);
        if let Some(lesson) = self.subject.lesson().filter(is_missing) {
            self.say(format!("This game is about the policy {lesson}: p adds it."));
        }
        if let Some(first) = self.subject.warnings.first() {
            let cause = first.split_once(": ").map_or(first.as_str(), |(_, cause)| cause);
            self.say(format!("warning (? shows all): {cause}"));
        }
    }
}
