//! Runs every policy on every game and seed, on all cores.

use std::{
    collections::HashSet,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use anyhow::Context;
use indicatif::ProgressBar;
use itertools::Itertools;

use super::{
    Arguments,
    identity::{GameId, PolicyIds},
    log::Log,
    results::Results,
    rows::{Group, Row, RunOutcome},
};
use crate::{
    cancellation::Cancellation,
    cli::{
        options::StartOption,
        output::{note, note_error, runs_progress},
        signals::cancel_patiently,
    },
    format::{ReadOptions, Source},
    game::Game,
    solver::{Outcome, Plan, Policy, Solver, Start, valuation::EvaluationError},
};

/// How often a run is checked for its timeout and for Ctrl-C.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// How long the runs get to stop after a signal. A thread that is loading a game does not notice one.
const TIME_TO_STOP: Duration = Duration::from_secs(1);

/// How often the log is synced. To sync each line would take longer than most runs do.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

const LOG_FAILURE: &str = "cannot write the log, though the batch goes on";

/// What all runs of a batch share.
struct Batch {
    arguments: Arc<Arguments>,
    start: StartOption,
    interruption: Cancellation,
    bar: ProgressBar,
    /// The errors printed so far. The same one is not printed again for every size and seed.
    reported: Mutex<HashSet<String>>,
    results: Mutex<Results>,
    log: Option<(Log, PolicyIds)>,
    is_all_logged: AtomicBool,
}

/// A loaded game with its start and, for a log, its hash. Or else the reason that its runs are skipped.
type GameAndStart = Result<(Arc<Game>, Start, Option<GameId>), RunOutcome>;

/// Gives a group for each game and policy, in that order, and whether any log has taken all runs.
pub fn run_all<'a>(
    arguments: &Arc<Arguments>,
    games: &'a [Source],
    policies: &[Policy],
) -> anyhow::Result<(Vec<Group<'a>>, bool)> {
    let seeds = arguments.seeds().count();
    let count = games.len() * policies.len() * seeds;
    let start = arguments.run.start()?;
    let log =
        arguments.log.as_deref().map(|path| Log::open(path, arguments.timeout)).transpose()?;
    // The log exists by now, so names that differ only in case are seen to be one file where they are.
    arguments.check_outputs()?;
    let batch = Arc::new(Batch {
        arguments: Arc::clone(arguments),
        start,
        interruption: cancel_patiently()?,
        bar: runs_progress(count),
        reported: Mutex::default(),
        results: Mutex::new(Results::new(count, arguments.format)),
        log: log.map(|log| (log, PolicyIds::of(policies, &arguments.policies.rules))),
        is_all_logged: true.into(),
    });
    batch.work(games.to_vec(), policies.to_vec());
    batch.sync_log();
    batch.bar.finish_and_clear();

    let pairs = games.iter().cartesian_product(policies).collect_vec();
    let interrupted = |place: usize| {
        let (source, &policy) = pairs[place / seeds];
        let seed = arguments.seeds.clone().and_then(|mut all| all.nth(place % seeds));
        Row { outcome: RunOutcome::Interrupted, ..Row::new(source, policy, seed) }
    };
    let mut rows = batch.results.lock().expect("no run panics").close(interrupted)?.into_iter();
    let group =
        |&(source, &policy)| Group { source, policy, rows: rows.by_ref().take(seeds).collect() };
    Ok((pairs.iter().map(group).collect(), batch.is_all_logged.load(Ordering::Relaxed)))
}

impl Batch {
    /// Does all runs.
    fn run_each(&self, games: &[Source], policies: &[Policy]) {
        let seeds = self.arguments.seeds().count();
        let runs = games.iter().enumerate().flat_map(move |(number, source)| {
            self.load_for_each_seed(source).enumerate().flat_map(move |(turn, (seed, loaded))| {
                let places = (number * policies.len()..).map(move |group| group * seeds + turn);
                places
                    .zip(policies)
                    .map(move |(place, &policy)| (place, source, policy, seed, loaded.clone()))
            })
        });
        let runs = Mutex::new(runs);
        // Each run has a thread to itself. In rayon's pool a run that waits for its second player would
        // take up another run meanwhile, and be charged for its time.
        thread::scope(|scope| {
            for _ in 0..rayon::current_num_threads() {
                scope.spawn(|| {
                    for (place, source, policy, seed, game) in
                        std::iter::from_fn(|| runs.lock().ok()?.next())
                    {
                        let row = self.row(source, policy, seed, game);
                        self.results.lock().expect("no run panics").add(place, row, &self.bar);
                    }
                });
            }
        });
    }

    /// Does all runs, or as many as end before a signal. After one, a thread that is stuck is left behind.
    fn work(self: &Arc<Self>, games: Vec<Source>, policies: Vec<Policy>) {
        let (is_working, workers) = mpsc::channel::<()>();
        let batch = Arc::clone(self);
        thread::spawn(move || {
            batch.run_each(&games, &policies);
            drop(is_working);
        });
        let mut last_sync = Instant::now();
        while workers.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            if last_sync.elapsed() > SYNC_INTERVAL {
                self.sync_log();
                last_sync = Instant::now();
            }
            if self.interruption.check().is_err() {
                _ = workers.recv_timeout(TIME_TO_STOP);
                return;
            }
        }
    }

    fn sync_log(&self) {
        if let Some((log, _)) = &self.log {
            self.report_if_unlogged(log.sync().context(LOG_FAILURE));
        }
    }

    /// Reports that the log lacks a run. The batch goes on, and ends with an error's exit code.
    fn report_if_unlogged(&self, logging: anyhow::Result<()>) {
        if let Err(error) = logging {
            self.is_all_logged.store(false, Ordering::Relaxed);
            self.report(format!("{error:#}"), &error);
        }
    }

    /// The game under each seed. Only a random one or a user's is made anew, and a pipe could not be read twice.
    fn load_for_each_seed(&self, source: &Source) -> impl Iterator<Item = (u64, GameAndStart)> {
        let mut fixed = None;
        self.arguments.seeds().map(move |seed| {
            let load = || self.load(source, seed);
            let may_vary = source.is_random() || source.family().is_some();
            (seed, if may_vary { load() } else { fixed.get_or_insert_with(load).clone() })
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
            let start = self.start.on(&loaded.game).map_err(|e| e.context(source.short_name()))?;
            let id = self.log.is_some().then(|| GameId::of(&loaded.game, &start));
            anyhow::Ok((Arc::new(loaded.game), start, id))
        };
        load().map_err(|error| self.report(format!("{error:#}"), &error))
    }

    /// Prints an error above the progress bar, unless one with the same `cause` has been printed.
    fn report(&self, cause: String, error: &anyhow::Error) -> RunOutcome {
        self.once(cause, || note_error(error));
        RunOutcome::Error
    }

    /// Lets `print` write above the progress bar, only the first time for each `cause`.
    fn once(&self, cause: String, print: impl FnOnce()) {
        if self.reported.lock().is_ok_and(|mut reported| reported.insert(cause)) {
            self.bar.suspend(print);
        }
    }

    /// Runs one policy on one game, and reports any error.
    fn row(&self, source: &Source, policy: Policy, seed: u64, loaded: GameAndStart) -> Row {
        let shown_seed = self.arguments.seeds.is_some().then_some(seed);
        let mut row = Row::new(source, policy, shown_seed);
        match loaded {
            Err(ending) => row.outcome = ending,
            Ok((game, start, id)) => {
                row.vertices = game.vertex_count();
                let plan = self.arguments.run.plan(policy, start).seed(seed);
                if let Err(error) = self.recall_or_measure(&game, id, plan, &mut row) {
                    let seed = shown_seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
                    let run = format!("{policy} on {}{seed}", source.short_name());
                    self.report(format!("{policy}: {error}"), &error.context(run));
                }
            }
        }
        self.bar.inc(1);
        row
    }

    /// Fills in `row` from the log, or else by a run, which goes into the log.
    fn recall_or_measure(
        &self,
        game: &Arc<Game>,
        id: Option<GameId>,
        plan: Plan,
        row: &mut Row,
    ) -> anyhow::Result<()> {
        let Some((log, policies)) = &self.log else { return self.measure(game, plan, row) };
        let Some(id) = id.and_then(|game| policies.run_id(game, &row.policy, &plan)) else {
            self.measure(game, plan, row)?;
            let warning = format!(
                "warning: the program of {} cannot be read, so its runs are not logged",
                row.policy
            );
            self.once(warning.clone(), || note(warning));
            return Ok(());
        };
        if log.recall(id, row) {
            return Ok(());
        }
        let seed = plan.seed;
        self.measure(game, plan, row)?;
        let append = |()| log.append(id, row, seed).context(LOG_FAILURE);
        self.report_if_unlogged(policies.check_unchanged(&row.policy).and_then(append));
        Ok(())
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
