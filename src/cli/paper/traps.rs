//! Each trap under the rule that it was built against, beside symmetric. The paper has no such figures.

use std::io::{self, Write};

use itertools::Itertools;
use rayon::prelude::*;

use super::iterations;
use crate::{
    cli::table,
    export::{Chart, Series},
    game::generate::{GENERATORS, Generator},
    solver::Start,
};

const SIZES: std::ops::RangeInclusive<usize> = 2..=6;

/// The iterations on one trap family, under the rule that it targets and under symmetric.
pub struct TrapCounts {
    family: &'static Generator,
    /// Each of the two policies, with its iterations at each of `SIZES`.
    series: [(&'static str, Vec<u32>); 2],
}

pub fn measure(seed: u64) -> anyhow::Result<Vec<TrapCounts>> {
    let trap = |family: &'static Generator| {
        let start = if family.starts_best { Start::Best } else { Start::First };
        let series = |policy| {
            let specs = SIZES.map(|size| format!("{}:{size}", family.name));
            let counts = specs.map(|spec| iterations(&spec, policy, start.clone(), seed));
            anyhow::Ok((policy, counts.try_collect()?))
        };
        let trapped = family.trapped_policy.unwrap_or("classic");
        Ok(TrapCounts { family, series: [series(trapped)?, series("symmetric")?] })
    };
    GENERATORS.par_iter().filter(|family| family.least_size().is_some()).map(trap).collect()
}

/// Writes the traps' counts as one table, and a plot for each.
pub fn write(out: &mut dyn Write, traps: &[TrapCounts]) -> io::Result<()> {
    writeln!(
        out,
        "\nOurs, not the paper's: iterations on each trap under its own rule and start\n"
    )?;
    let mut lines = vec![table::row(&["", "size"], SIZES)];
    for TrapCounts { family, series: [trapped, symmetric] } in traps {
        let start = if family.starts_best { " --start best" } else { "" };
        lines.push(table::row(&[&format!("{}{start}", family.name), trapped.0], &trapped.1));
        lines.push(table::row(&["", symmetric.0], &symmetric.1));
    }
    table::write_aligned(out, &lines, 2)?;
    for TrapCounts { family, series } in traps {
        writeln!(out, "\nOurs: {}\n", family.name)?;
        let plotted = |(policy, counts)| Series::counting(policy, *SIZES.start(), counts);
        Chart::of_iterations("size", series.clone().map(plotted).into()).write_text(out)?;
    }
    Ok(())
}
