//! Runs every policy on every game and seed, on all cores.

use std::{
    collections::HashSet,
    sync::{
        Arc, Mutex,
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use indicatif::ProgressBar;
use itertools::Itertools;

use super::{
    Arguments,
    rows::{Group, Row, RunOutcome},
};
use crate::{
    cancellation::Cancellation,
    cli::{
        options::StartOption,
        output::{note, note_error, runs_progress},
        signals::cancel_on_ctrl_c,
    },
    format::{ReadOptions, Source},
    game::Game,
    solver::{Outcome, Plan, Policy, Solver, Start, valuation::EvaluationError},
};

/// How often a run is checked for its timeout and for Ctrl-C.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// What all runs of a batch share.
struct Batch<'a> {
    arguments: &'a Arguments,
    start: StartOption,
    interruption: Cancellation,
    bar: ProgressBar,
    /// The errors printed so far. The same one is not printed again for every size and seed.
    reported: Mutex<HashSet<String>>,
}

/// A loaded game with its start, or the reason that its runs are skipped.
type GameAndStart = Result<(Arc<Game>, Start), RunOutcome>;

/// Gives a group for each game and policy, in that order.
pub fn run_all<'a>(
    arguments: &Arguments,
    games: &'a [Source],
    policies: &[Policy],
) -> anyhow::Result<Vec<Group<'a>>> {
    let batch = &Batch {
        arguments,
        start: arguments.run.start()?,
        interruption: cancel_on_ctrl_c()?,
        bar: runs_progress(games.len() * policies.len() * arguments.seeds().count()),
        reported: Mutex::default(),
    };
    let runs = games.iter().enumerate().flat_map(|(number, source)| {
        batch.load_for_each_seed(source).flat_map(move |(seed, loaded)| {
            let groups = (number * policies.len()..).zip(policies);
            groups.map(move |(group, &policy)| (group, source, policy, seed, loaded.clone()))
        })
    });
    let runs = Mutex::new(runs);
    let work = || {
        let own = std::iter::from_fn(|| runs.lock().ok()?.next());
        own.map(|(group, source, policy, seed, game)| {
            (group, batch.row(source, policy, seed, game))
        })
        .collect_vec()
    };
    // Each run has a thread to itself. In rayon's pool a run that waits for its second player would
    // take up another run meanwhile, and be charged for its time.
    let rows = thread::scope(|scope| {
        let workers = (0..rayon::current_num_threads()).map(|_| scope.spawn(work)).collect_vec();
        workers.into_iter().flat_map(|worker| worker.join().expect("no run panics")).collect_vec()
    });
    let group = |(source, &policy)| Group { source, policy, rows: Vec::new() };
    let mut groups = games.iter().cartesian_product(policies).map(group).collect_vec();
    for (group, row) in rows.into_iter().sorted_by_key(|(_, row)| row.seed) {
        groups[group].rows.push(row);
    }
    Ok(groups)
}

impl Batch<'_> {
    /// The game under each seed. Only a random one is made anew, and a pipe could not be read twice.
    fn load_for_each_seed(&self, source: &Source) -> impl Iterator<Item = (u64, GameAndStart)> {
        let mut fixed = None;
        self.arguments.seeds().map(move |seed| {
            let load = || self.load(source, seed);
            (seed, if source.is_random() { load() } else { fixed.get_or_insert_with(load).clone() })
        })
    }

    /// Loads a game and fits the start to it, unless Ctrl-C has been pressed.
    fn load(&self, source: &Source, seed: u64) -> GameAndStart {
        self.interruption.check().map_err(|_| RunOutcome::Interrupted)?;
        let load = || {
            let loaded =
                source.load(&ReadOptions { seed, ..self.arguments.run.game.read_options() })?;
            for warning in &loaded.warnings {
                self.bar.suspend(|| note(format_args!("warning: {warning}")));
            }
            let start = self.start.on(&loaded.game);
            anyhow::Ok((Arc::new(loaded.game), start.map_err(|e| e.context(source.short_name()))?))
        };
        load().map_err(|error| self.report(format!("{error:#}"), &error))
    }

    /// Prints an error above the progress bar, unless one with the same `cause` has been printed.
    fn report(&self, cause: String, error: &anyhow::Error) -> RunOutcome {
        if self.reported.lock().is_ok_and(|mut reported| reported.insert(cause)) {
            self.bar.suspend(|| note_error(error));
        }
        RunOutcome::Error
    }

    /// Runs one policy on one game, and reports any error.
    fn row(&self, source: &Source, policy: Policy, seed: u64, loaded: GameAndStart) -> Row {
        let shown_seed = self.arguments.seeds.is_some().then_some(seed);
        let mut row = Row::new(source, policy, shown_seed);
        match loaded {
            Err(ending) => row.outcome = ending,
            Ok((game, start)) => {
                row.vertices = game.vertex_count();
                let plan = self.arguments.run.plan(policy, start).seed(seed);
                if let Err(error) = self.measure(&game, plan, &mut row) {
                    let seed = shown_seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
                    let run = format!("{policy} on {}{seed}", source.short_name());
                    self.report(format!("{policy}: {error}"), &error.context(run));
                }
            }
        }
        self.bar.inc(1);
        row
    }

    /// Runs `plan` until it ends, times out or is interrupted, and fills in `row`.
    fn measure(&self, game: &Arc<Game>, plan: Plan, row: &mut Row) -> anyhow::Result<()> {
        plan.policy.check(game).map_err(anyhow::Error::msg)?;
        let started = Instant::now();
        let cancellation = Cancellation::default();
        let reason_to_stop = || match started.elapsed().as_secs() {
            _ if self.interruption.check().is_err() => Some(RunOutcome::Interrupted),
            seconds => {
                (1..=seconds).contains(&self.arguments.timeout).then_some(RunOutcome::Timeout)
            }
        };
        cancellation.set(reason_to_stop().is_some());
        let (is_running, watch) = mpsc::channel::<()>();
        let result = thread::scope(|scope| {
            let (cancellation, _is_running) = (&cancellation, is_running);
            scope.spawn(move || {
                while watch.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    cancellation.set(reason_to_stop().is_some());
                }
            });
            count(game, plan, cancellation, row)
        });
        row.outcome = match result {
            Ok(Outcome::Solved) => RunOutcome::Solved,
            Ok(Outcome::Cycles { .. }) => RunOutcome::Cycles,
            Ok(Outcome::MaxSteps | Outcome::ReplayEnds) => RunOutcome::MaxSteps,
            Ok(Outcome::RuleFailed(message)) => return Err(row.failed(anyhow::anyhow!(message))),
            Err(EvaluationError::Cancelled) => reason_to_stop().unwrap_or(RunOutcome::Interrupted),
            Err(EvaluationError::TooLarge(error)) => return Err(row.failed(error.into())),
        };
        row.seconds = Some(started.elapsed().as_micros() as f64 / 1e6);
        Ok(())
    }
}

/// Runs `plan` to its end, and counts its iterations and switches.
///
/// Keeps the row's counts up to date, so that a run that is stopped has them too.
fn count(
    game: &Arc<Game>,
    plan: Plan,
    cancellation: &Cancellation,
    row: &mut Row,
) -> Result<Outcome, EvaluationError> {
    let mut switches = 0;
    row.iterations = Some(0);
    row.switches = Some(0);
    let mut solver = Solver::with_cancellation(game, plan, cancellation.clone())?;
    loop {
        row.iterations = Some(solver.snapshot().step() + 1);
        row.switches = Some(switches);
        if let Some(outcome) = solver.snapshot().outcome() {
            return Ok(outcome);
        }
        switches += solver.snapshot().switches().len();
        solver.try_advance()?;
    }
}
