//! Each trap under the rule that it was built against, beside symmetric. The paper has no such figures.

use std::{
    io::{self, Write},
    sync::Arc,
};

use itertools::Itertools;
use rayon::prelude::*;

use crate::{
    cli::table::write_aligned,
    export::{Chart, Series},
    game::{
        Objective,
        generate::{GENERATORS, Generator, from_spec},
    },
    solver::{Plan, Solver, Start},
};

const SIZES: std::ops::RangeInclusive<usize> = 2..=6;

/// The iterations on one trap family, under the rule that it targets and under symmetric.
pub struct TrapCounts {
    family: &'static Generator,
    /// The trapped policy's iterations at each size, and symmetric's.
    series: Vec<(&'static str, Vec<u32>)>,
}

/// Counts the iterations on every trap family, at each of `SIZES`.
pub fn measure(seed: u64) -> anyhow::Result<Vec<TrapCounts>> {
    let trap = |family: &'static Generator| {
        let start = if family.starts_best { Start::Best } else { Start::First };
        let iterations = |policy: &str, size| -> anyhow::Result<u32> {
            let game =
                Arc::new(from_spec(&format!("{}:{size}", family.name), Objective::Parity, seed)?);
            let plan = Plan::new(policy.parse()?).start(start.clone()).seed(seed);
            Ok(Solver::new(&game, plan)?.finish()?.step() as u32 + 1)
        };
        let series = |policy| {
            SIZES.map(|size| iterations(policy, size)).try_collect().map(|counts| (policy, counts))
        };
        Ok(TrapCounts {
            family,
            series: [family.trapped_policy.unwrap_or("classic"), "symmetric"]
                .into_iter()
                .map(series)
                .try_collect()?,
        })
    };
    GENERATORS.par_iter().filter(|family| family.least_size().is_some()).map(trap).collect()
}

/// Writes the traps' counts as one table, and a plot for each.
pub fn write(out: &mut dyn Write, traps: &[TrapCounts]) -> io::Result<()> {
    writeln!(
        out,
        "\nOurs, not the paper's: iterations on each trap under its own rule and start\n"
    )?;
    let mut lines = vec![
        ["", "size"]
            .map(str::to_owned)
            .into_iter()
            .chain(SIZES.map(|size| size.to_string()))
            .collect_vec(),
    ];
    for TrapCounts { family, series } in traps {
        let title =
            format!("{}{}", family.name, if family.starts_best { " --start best" } else { "" });
        for ((policy, counts), title) in series.iter().zip([title, String::new()]) {
            lines.push(
                [title, (*policy).to_owned()]
                    .into_iter()
                    .chain(counts.iter().map(u32::to_string))
                    .collect(),
            );
        }
    }
    write_aligned(out, &lines, 2)?;
    traps.iter().try_for_each(|TrapCounts { family, series }| {
        writeln!(out, "\nOurs: {}\n", family.name)?;
        let series = series
            .iter()
            .map(|(policy, counts)| Series::counting(policy, *SIZES.start(), counts.clone()));
        Chart::of_iterations("size", series.collect()).write_text(out)
    })
}
