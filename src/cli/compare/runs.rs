//! Runs every policy on every game and seed, on all cores.

use std::{
    collections::{HashMap, HashSet},
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, bail};
use indicatif::ProgressBar;
use itertools::iproduct;

use super::{
    Arguments,
    identity::{GameId, PolicyId, RunId},
    log::Log,
    rows::{Results, Row, RunOutcome},
};
use crate::{
    cancellation::Cancellation,
    cli::{
        options::StartOption,
        output::{note_error, runs_progress, warn},
        signals::cancel_on_signals,
    },
    format::{ReadOptions, Source},
    game::Game,
    solver::{Outcome, Plan, Policy, Solver, Start, valuation::EvaluationError},
    text::shown_path,
};

/// How often a run is checked for its timeout and for Ctrl-C.
const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// How long the runs get to stop after a signal. A thread that is loading a game does not notice one.
const TIME_TO_STOP: Duration = Duration::from_secs(1);
/// How long a batch gets to write its finished runs, before a further Ctrl-C ends the process.
const TIME_TO_WRITE: Duration = Duration::from_secs(3);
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
    log: Option<Log>,
    /// By the name of each policy whose runs can be logged.
    policy_ids: HashMap<String, PolicyId>,
    is_all_logged: AtomicBool,
}

/// A loaded game with its start and, for a log, its hash. Or else the reason that its runs are skipped.
type GameAndStart = Result<(Arc<Game>, Start, Option<GameId>), RunOutcome>;

/// Gives a row for each game, policy and seed, in that order, and whether any log has taken all runs.
pub fn run_all(
    arguments: &Arc<Arguments>,
    games: &[Source],
    policies: &[Policy],
) -> anyhow::Result<(Vec<Row>, bool)> {
    let count = games.len() * policies.len() * arguments.seeds().count();
    let start = arguments.run.start()?;
    let log = arguments.log.as_deref().map(|path| {
        let log = Log::open(path, arguments.timeout);
        log.with_context(|| format!("cannot use {} as a log", shown_path(path)))
    });
    let log = log.transpose()?;
    // The log exists by now, so this also catches two names that the file system takes for one.
    arguments.check_outputs()?;
    let identified = policies.iter().filter(|_| log.is_some()).filter_map(|&policy| {
        Some((policy.to_string(), PolicyId::of(policy, &arguments.policies.rules)?))
    });
    let batch = Arc::new(Batch {
        arguments: Arc::clone(arguments),
        start,
        interruption: cancel_on_signals(TIME_TO_WRITE)?,
        bar: runs_progress(count),
        reported: Mutex::default(),
        results: Mutex::new(Results::new(count, arguments)),
        policy_ids: identified.collect(),
        log,
        is_all_logged: true.into(),
    });
    batch.work(games.to_vec(), policies.to_vec());
    batch.sync_log();
    batch.bar.finish_and_clear();

    let interrupted = iproduct!(games, policies, arguments.seeds())
        .map(|(source, &policy, seed)| Row::new(arguments, source, policy, seed));
    let rows = batch.results.lock().expect("no run panics").close(interrupted)?;
    Ok((rows, batch.is_all_logged.load(Ordering::Relaxed)))
}

impl Batch {
    fn run_each(&self, games: &[Source], policies: &[Policy]) {
        let seeds = self.arguments.seeds().count();
        let runs = games.iter().enumerate().flat_map(move |(number, source)| {
            self.load_for_each_seed(source).enumerate().flat_map(move |(turn, (seed, loaded))| {
                let places = (number * policies.len()..).map(move |group| group * seeds + turn);
                let runs = places.zip(policies);
                runs.map(move |(place, &policy)| (place, source, policy, seed, loaded.clone()))
            })
        });
        let runs = Mutex::new(runs);
        let next_run = || runs.lock().ok()?.next();
        // Each run has a thread to itself. In rayon's pool a run that waits for its second player would
        // take up another run meanwhile, and be charged for its time.
        thread::scope(|scope| {
            for _ in 0..rayon::current_num_threads() {
                scope.spawn(|| {
                    while let Some((place, source, policy, seed, game)) = next_run() {
                        let row = self.row(source, policy, seed, game);
                        self.bar.inc(1);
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
        if let Some(log) = &self.log {
            self.report_if_unlogged(log.sync().context(LOG_FAILURE));
        }
    }

    /// Reports that the log lacks a run. The batch goes on, and ends with an error's exit code.
    fn report_if_unlogged(&self, logging: anyhow::Result<()>) {
        if let Err(error) = logging {
            self.is_all_logged.store(false, Ordering::Relaxed);
            self.once(format!("{error:#}"), || note_error(&error));
        }
    }

    /// The game under each seed. Only a random game or a user's family is made anew for each.
    /// Any other is loaded once, as it may come from a pipe.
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
            let options = ReadOptions { seed, ..self.arguments.run.game.read_options() };
            let loaded = source.load(&options)?;
            loaded.warnings.iter().for_each(|warning| self.bar.suspend(|| warn(warning)));
            let start = self.start.on(&loaded.game).with_context(|| source.short_name())?;
            let id = self.log.is_some().then(|| GameId::of(&loaded.game, &start));
            anyhow::Ok((Arc::new(loaded.game), start, id))
        };
        load().map_err(|error| {
            self.once(format!("{error:#}"), || note_error(&error));
            RunOutcome::Error
        })
    }

    /// Lets `print` write above the progress bar, only the first time for each `cause`.
    fn once(&self, cause: String, print: impl FnOnce()) {
        if self.reported.lock().is_ok_and(|mut reported| reported.insert(cause)) {
            self.bar.suspend(print);
        }
    }

    /// Runs one policy on one game, and reports any error.
    fn row(&self, source: &Source, policy: Policy, seed: u64, loaded: GameAndStart) -> Row {
        let mut row = Row::new(&self.arguments, source, policy, seed);
        let (game, start, id) = match loaded {
            Ok(loaded) => loaded,
            Err(outcome) => return Row { outcome, ..row },
        };
        row.vertices = game.vertex_count();
        let plan = self.arguments.run.plan(policy, start).seed(seed);
        let Err(error) = self.recall_or_measure(&game, id, plan, &mut row) else { return row };
        let seed = row.seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
        let run = format!("{policy} on {}{seed}", source.short_name());
        self.once(format!("{policy}: {error}"), || note_error(&error.context(run)));
        // The counts mean nothing after an error.
        Row { outcome: RunOutcome::Error, iterations: None, switches: None, ..row }
    }

    /// Fills in `row` from the log, or else by a run, which goes into the log.
    fn recall_or_measure(
        &self,
        game: &Arc<Game>,
        id: Option<GameId>,
        plan: Plan,
        row: &mut Row,
    ) -> anyhow::Result<()> {
        let (Some(log), Some(game_id)) = (&self.log, id) else {
            return self.measure(game, plan, row);
        };
        let Plan { policy, seed, .. } = plan;
        let Some(policy_id) = self.policy_ids.get(&row.policy) else {
            self.measure(game, plan, row)?;
            let warning =
                format!("the program of {policy} cannot be read, so its runs are not logged");
            self.once(warning.clone(), || warn(warning));
            return Ok(());
        };
        let id = RunId::of(game_id, policy_id, &plan);
        if log.recall(id, row) {
            return Ok(());
        }
        self.measure(game, plan, row)?;
        let append = |()| log.append(id, row, seed).context(LOG_FAILURE);
        self.report_if_unlogged(policy_id.check_unchanged(policy).and_then(append));
        Ok(())
    }

    /// Runs `plan` until it ends, times out or is interrupted, and fills in `row`.
    fn measure(&self, game: &Arc<Game>, plan: Plan, row: &mut Row) -> anyhow::Result<()> {
        plan.policy.check(game).map_err(anyhow::Error::msg)?;
        let started = Instant::now();
        let cancellation = Cancellation::default();
        let is_interrupted = || self.interruption.check().is_err();
        let is_late = || (1..=started.elapsed().as_secs()).contains(&self.arguments.timeout);
        cancellation.set(is_interrupted() || is_late());
        // The counts are kept up to date, so that a run that is stopped has them too.
        (row.iterations, row.switches) = (Some(0), Some(0));
        let mut switches = 0;
        let (is_running, watch) = mpsc::channel::<()>();
        let result = thread::scope(|scope| {
            let (cancellation, _is_running) = (&cancellation, is_running);
            scope.spawn(move || {
                while watch.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    cancellation.set(is_interrupted() || is_late());
                }
            });
            let mut solver = Solver::with_cancellation(game, plan, cancellation.clone())?;
            loop {
                let snapshot = solver.snapshot();
                row.iterations = Some(snapshot.step() + 1);
                row.switches = Some(switches);
                if let Some(outcome) = snapshot.outcome() {
                    return Ok(outcome);
                }
                switches += snapshot.switches().len();
                solver.try_advance()?;
            }
        });
        row.outcome = match result {
            Ok(Outcome::Solved) => RunOutcome::Solved,
            Ok(Outcome::Cycles { .. }) => RunOutcome::Cycles,
            Ok(Outcome::MaxSteps | Outcome::ReplayEnds) => RunOutcome::MaxSteps,
            Ok(Outcome::RuleFailed(message)) => bail!(message),
            Err(EvaluationError::Cancelled) if is_interrupted() => RunOutcome::Interrupted,
            Err(EvaluationError::Cancelled) => RunOutcome::Timeout,
            Err(EvaluationError::TooLarge(error)) => bail!(error),
        };
        row.seconds = Some(started.elapsed().as_micros() as f64 / 1e6);
        Ok(())
    }
}
