//! What the tests share.

use std::{
    fmt::Write,
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use assert_cmd::Command;
#[cfg(unix)]
use assert_cmd::assert::Assert;
use itertools::Itertools;
use proptest::{prelude::*, test_runner::RngSeed};
use symstrat::{
    Game, Objective, Plan, Policy, ReadOptions, Snapshot, Solution, Solver, Start, load_game,
    read_game,
};

pub const MAIN_SCHEMES: [&str; 4] = ["symmetric", "symmetric-both", "classic", "classic-min"];

pub fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

/// The rows of a tab-separated file.
pub fn rows(path: &Path) -> Vec<Vec<String>> {
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.lines().map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}

pub fn symstrat(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_symstrat"));
    command.args(arguments.split_whitespace());
    command
}

pub fn stdout(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

pub fn options(objective: Objective) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.objective = Some(objective);
    options.discount = (objective == Objective::Discounted).then(|| "2/3".parse().unwrap());
    options
}

pub fn load(game: impl AsRef<Path>) -> Arc<Game> {
    Arc::new(load_game(game.as_ref().to_str().unwrap(), &ReadOptions::default()).unwrap().game)
}

pub fn read(text: &str, objective: Objective) -> Arc<Game> {
    Arc::new(read_game(text.as_bytes(), "test", &options(objective)).unwrap().game)
}

pub fn plan(policy: &str) -> Plan {
    Plan::new(policy.parse().unwrap())
}

pub fn iterations(game: &Arc<Game>, policy: &str) -> usize {
    Solver::new(game, plan(policy)).unwrap().finish().unwrap().step() + 1
}

/// A solution that the verifier accepts.
pub fn solve(game: &Arc<Game>, plan: Plan) -> Solution {
    let solution = Solver::new(game, plan).unwrap().finish().unwrap().solution().unwrap();
    symstrat::verify(game, &solution).unwrap();
    solution
}

pub fn snapshots(game: &Arc<Game>, plan: Plan) -> Vec<Snapshot> {
    let mut solver = Solver::new(game, plan).unwrap();
    let mut all = vec![solver.snapshot().clone()];
    while solver.advance().unwrap() {
        all.push(solver.snapshot().clone());
    }
    all
}

/// One digit a vertex, 0 for Max.
pub fn winners(game: &Game, solution: &Solution) -> String {
    game.vertices().map(|vertex| solution.winner(vertex).unwrap().number()).join("")
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A game as plain numbers, which brute force reads without the library.
#[derive(Clone, Debug)]
pub struct Arena {
    pub labels: Vec<i64>,
    pub is_max: Vec<bool>,
    pub successors: Vec<Vec<usize>>,
}

impl Arena {
    pub fn text(&self) -> String {
        (0..self.labels.len()).fold(String::new(), |mut text, id| {
            let (owner, successors) =
                (u8::from(!self.is_max[id]), self.successors[id].iter().join(","));
            writeln!(text, "{id} {} {owner} {successors};", self.labels[id]).unwrap();
            text
        })
    }
}

pub fn arenas(
    most_vertices: usize,
    labels: std::ops::RangeInclusive<i64>,
) -> impl Strategy<Value = Arena> {
    (1..=most_vertices).prop_flat_map(move |size| {
        let successors = prop::collection::vec(0..size, 1..=3)
            .prop_map(|all| all.into_iter().unique().collect_vec());
        prop::collection::vec((labels.clone(), any::<bool>(), successors), size).prop_map(|rows| {
            let (labels, is_max, successors) = rows.into_iter().multiunzip();
            Arena { labels, is_max, successors }
        })
    })
}

/// Any policy but `naive`, from any start and seed.
pub fn ending_plans() -> impl Strategy<Value = Plan> {
    let policies = Policy::all().filter(|policy| policy.to_string() != "naive").collect_vec();
    let starts = vec![Start::First, Start::Last, Start::Best, Start::Random];
    (prop::sample::select(policies), prop::sample::select(starts), any::<u64>())
        .prop_map(|(policy, start, seed)| Plan::new(policy).start(start).seed(seed))
}

/// A failed run whose errors have each of the `messages`, under the shortest timeout that gives them.
///
/// A test of a timeout has to let it expire. On a busy machine it may expire too early, before a
/// program has got to where it hangs, and then the run is repeated with more seconds.
#[cfg(unix)]
pub fn timed_out(messages: &[&str], run: impl Fn(u32) -> Assert) -> Assert {
    let mut runs = [1, 4, 16, 64].into_iter().map(|seconds| run(seconds).code(2));
    let found = runs.find(|run| {
        let errors = String::from_utf8_lossy(&run.get_output().stderr);
        messages.iter().all(|message| errors.contains(message))
    });
    found.unwrap_or_else(|| panic!("no run says {messages:?}"))
}
