//! The explorer's flag `--what-if`.

use std::{str::FromStr, sync::Arc};

use anyhow::{Context, ensure};
use itertools::Itertools;

use crate::{
    cli::output::run_plan,
    game::{Edge, Game},
    solver::{Plan, WhatIf},
    text::VertexLookup,
    tui::MOST_RUNS,
};

/// A switch by hand as it is typed: `[RUN=]STEP:FROM:TO[+]`.
#[derive(Clone)]
pub struct WhatIfFlag {
    /// The run to change. Without one, the switch goes into a further run that branches from the first.
    run: Option<usize>,
    step: usize,
    ends: [String; 2],
    keeps_others: bool,
}

impl FromStr for WhatIfFlag {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "a what-if is STEP:FROM:TO, as in 0:v3:v0";
        let named =
            text.split_once('=').and_then(|(run, rest)| Some((run_number(run).ok()?, rest)));
        let (run, text) = named.map_or((None, text), |(run, rest)| (Some(run), rest));
        let [step, from, to] = text.split(':').collect::<Vec<_>>()[..] else { return Err(FORM) };
        let ends = [from, to.strip_suffix('+').unwrap_or(to)].map(str::to_owned);
        let step = step.parse().map_err(|_| FORM)?;
        Ok(Self { run, step, ends, keeps_others: to.ends_with('+') })
    }
}

/// The place of the run with this letter.
pub fn run_number(letter: &str) -> Result<usize, &'static str> {
    let place = ["A", "B", "C", "D"].iter().position(|own| own.eq_ignore_ascii_case(letter));
    place.ok_or("a run is A, B, C or D")
}

/// Adds the switches to the plans, and gives the place of the further run if they make one.
pub fn apply(
    flags: &[WhatIfFlag],
    game: &Arc<Game>,
    plans: &mut Vec<Plan>,
) -> anyhow::Result<Option<usize>> {
    let further = flags.iter().any(|flag| flag.run.is_none()).then_some(plans.len());
    if further.is_some() {
        ensure!(plans.len() < MOST_RUNS, "--what-if adds a run, so it takes at most three others");
        plans.push(plans[0].clone());
    }
    for flag in flags.iter().sorted_by_key(|flag| flag.step) {
        let plan = flag.run.or(further).and_then(|run| plans.get_mut(run));
        let plan = plan.context("--what-if names a run that there is not")?;
        let what_if = checked(flag, game, plan)
            .with_context(|| format!("--what-if at step {}", flag.step))?;
        *plan = plan.what_if(what_if);
    }
    Ok(further)
}

fn checked(flag: &WhatIfFlag, game: &Arc<Game>, plan: &Plan) -> anyhow::Result<WhatIf> {
    let lookup = VertexLookup::new(game);
    let edge = Edge { from: lookup.find(&flag.ends[0])?, to: lookup.find(&flag.ends[1])? };
    plan.policy.scheme.checked(game, &[edge])?;
    let is_taken = plan.what_ifs().iter().any(|other| other.step == flag.step);
    ensure!(!is_taken, "a step takes only one switch by hand");
    let solver = run_plan(game, plan.clone(), Some(flag.step))?;
    let reached = solver.snapshot();
    if let Some(message) = reached.rule_failure().filter(|_| reached.step() < flag.step) {
        anyhow::bail!(message);
    }
    ensure!(reached.step() == flag.step, "the run ends at step {}", reached.step());
    let others = if flag.keeps_others { reached.switches().into() } else { Arc::default() };
    Ok(WhatIf { step: flag.step, edge, others })
}
