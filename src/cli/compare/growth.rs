//! A batch's iterations over size: its chart, and its fits.

use std::{
    collections::BTreeMap,
    io::{self, Write},
    path::Path,
};

use indexmap::IndexMap;
use itertools::{Itertools, iproduct};

use super::{
    Arguments,
    rows::{Row, RunOutcome},
};
use crate::{
    experiment::fit::{Curve, Law, last_ratios},
    export::{Chart, Point, Series},
    format::Source,
    game::generate::family_and_size,
    solver::Policy,
    text::{enumerated, grouped, printable},
};

/// The family of all games that no generator has made. Their size is their number of vertices.
const OTHER_GAMES: &str = "games of n vertices";

/// The counts of a batch, for each family of games and each policy.
pub struct Growth<'a> {
    arguments: &'a Arguments,
    /// By family and policy.
    counts: IndexMap<(String, String), Counts>,
}

/// One policy's counts on one family.
#[derive(Default)]
struct Counts {
    /// For each size, the iterations of each run, or `None` for one that has not solved its game.
    by_size: BTreeMap<usize, Vec<Option<usize>>>,
    /// Whether chance has a part in them, so that an exact law could only be luck.
    is_random: bool,
}

impl<'a> Growth<'a> {
    pub fn of(
        arguments: &'a Arguments,
        games: &[Source],
        policies: &[Policy],
        rows: &[Row],
    ) -> Self {
        let starts_at_random = arguments.run.start.as_deref() == Some(Path::new("random"));
        let mut all: IndexMap<_, Counts> = IndexMap::new();
        let groups = rows.chunks(arguments.seeds().count());
        for ((source, policy), rows) in iproduct!(games, policies).zip(groups) {
            let sized = match source {
                Source::Generated(spec) => family_and_size(spec),
                _ => Some((OTHER_GAMES.to_owned(), rows[0].vertices)),
            };
            let Some((family, size @ 1..)) = sized else { continue };
            let counts = all.entry((printable(&family).into(), policy.to_string())).or_default();
            counts.is_random = source.is_random() || policy.rule.is_random() || starts_at_random;
            let solved = |row: &Row| row.iterations.filter(|_| row.outcome == RunOutcome::Solved);
            counts.by_size.entry(size).or_default().extend(rows.iter().map(solved));
        }
        Self { arguments, counts: all }
    }

    /// The chart of all sizes whose runs are all solved.
    pub fn chart(&self) -> Chart {
        let only_family = self.counts.keys().map(|(family, _)| family).all_equal_value().ok();
        let series = self.counts.iter().map(|((family, policy), counts)| Series {
            name: only_family.map_or_else(|| format!("{policy} on {family}"), |_| policy.clone()),
            points: counts.points().collect(),
        });
        let across = match only_family {
            Some(family) if family == OTHER_GAMES => "vertices".to_owned(),
            Some(family) => format!("size n of {family}"),
            None => "size n".to_owned(),
        };
        let up = match self.arguments.seeds().count() {
            1 => "iterations".to_owned(),
            seeds => format!("mean iterations of {} seeds", grouped(seeds)),
        };
        Chart { across, up, series: series.filter(|series| !series.points.is_empty()).collect() }
    }

    /// A sentence for each policy and family that has sizes with an unsolved run.
    pub fn omissions(&self) -> impl Iterator<Item = String> {
        self.counts.iter().filter_map(|((family, policy), counts)| {
            Some(format!("Not drawn: {policy} on {family}, {}.", counts.omission()?))
        })
    }

    /// Writes what `--plot` and `--fit` ask for.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.arguments.plot {
            writeln!(out)?;
            let chart = self.chart();
            if !chart.series.is_empty() {
                chart.write_text(out)?;
            }
            self.omissions().try_for_each(|sentence| writeln!(out, "{sentence}"))?;
        }
        if self.arguments.fit { self.write_fits(out) } else { Ok(()) }
    }

    /// Writes a line on how each policy's iterations grow on each family.
    fn write_fits(&self, out: &mut dyn Write) -> io::Result<()> {
        let has_one_seed = self.arguments.seeds().count() == 1;
        let what = if has_one_seed { "Iterations" } else { "Mean iterations" };
        for family in self.counts.keys().map(|(family, _)| family).unique() {
            writeln!(out, "\n{what} on {family}")?;
            for ((_, policy), counts) in self.counts.iter().filter(|((own, _), _)| own == family) {
                writeln!(out, "  {policy}: {}", counts.fit())?;
                if let Some(words) = counts.omission() {
                    writeln!(out, "    Not counted, as it is {words}.")?;
                }
            }
        }
        writeln!(out, "\nA fit is no proof: it says nothing of the sizes that were not solved.")
    }
}

impl Counts {
    /// The sizes whose runs are all solved, with their counts. The quicker runs alone would mislead.
    fn solved(&self) -> impl Iterator<Item = (usize, Vec<usize>)> {
        let all = |runs: &[Option<usize>]| runs.iter().copied().collect::<Option<_>>();
        self.by_size.iter().filter_map(move |(&size, runs)| Some((size, all(runs)?)))
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        self.solved().map(|(at, counts)| {
            let (least, greatest) = counts.iter().minmax().into_option().unwrap_or((&0, &0));
            let mean = counts.iter().sum::<usize>() as f64 / counts.len() as f64;
            Point { at, mean, least: *least as f64, greatest: *greatest as f64 }
        })
    }

    /// Words such as "unsolved at n = 11 and 12", if any size has an unsolved run.
    fn omission(&self) -> Option<String> {
        let unsolved = self.by_size.iter().filter(|(_, runs)| runs.contains(&None));
        let sizes = unsolved.map(|(&size, _)| grouped(size)).collect_vec();
        Some(match &sizes[..] {
            [] => return None,
            [first, _, _, .., last] => {
                format!("unsolved at {} sizes from {first} to {last}", sizes.len())
            }
            _ => format!("unsolved at n = {}", enumerated(&sizes)),
        })
    }

    /// An exact law, or else a curve and the last ratios, in words.
    fn fit(&self) -> String {
        let exact =
            |(size, counts): (_, Vec<_>)| Some((size, counts.into_iter().all_equal_value().ok()?));
        let exact: Option<Vec<_>> = self.solved().map(exact).collect();
        if let Some(law) = exact.filter(|_| !self.is_random).and_then(|all| Law::find(&all)) {
            return law.to_string();
        }
        let means = self.points().map(|point| (point.at, point.mean)).collect_vec();
        let curve =
            Curve::fit(&means).map_or_else(|cause| cause.to_string(), |fit| fit.to_string());
        [curve].into_iter().chain(last_ratios(&means)).join("\n    ")
    }
}
