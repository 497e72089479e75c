//! The usual sets of runs to compare, and any other policy by its name.

use itertools::Itertools;

use super::{
    Answer, Dialog,
    prompt::{Menu, MenuItem, Query, Tab},
};
use crate::{
    solver::{Policy, Rule, Scheme},
    tui::{action::Action, session::Session},
};

/// Sets of runs, each with what it shows.
const USUAL: [(&[Scheme], &str); 5] = [
    (&[Scheme::Symmetric, Scheme::Classic], "the paper's comparison"),
    (&[Scheme::Symmetric, Scheme::Parallel], "what agreement is worth"),
    (&[Scheme::Symmetric, Scheme::Naive], "why profit matters"),
    (&[Scheme::Symmetric, Scheme::Generalized], "a laxer agreement"),
    (&[Scheme::Symmetric, Scheme::Classic, Scheme::ClassicMin], "both players, or one"),
];

/// The dialog that `p` opens.
pub fn usual_policies(session: &Session) -> Box<dyn Dialog> {
    let hint = "Choose the runs to compare, or type a policy's name to add it.";
    Menu { tab: Tab::MovesDown, ..Menu::new("Policies", hint, items) }.open(session)
}

fn items(Query { text, session, .. }: Query) -> Vec<MenuItem> {
    let plan = |policy| session.runs()[0].plan.with_policy(policy);
    let table = Answer::Act(Action::PolicyTable);
    let table = MenuItem::new("table of all policies…", "rules, start and seed", table);
    if text.is_empty() {
        let usual = USUAL.iter().map(|&(schemes, detail)| {
            let label = schemes.iter().map(|scheme| scheme.name()).join(", ");
            let plans = schemes.iter().map(|&scheme| plan(Policy::of(scheme))).collect();
            MenuItem::new(label, detail, Answer::Plans(plans))
        });
        return usual.chain([table]).collect();
    }
    let rules = Rule::built_in().chain(session.files().rules.iter().copied()).collect_vec();
    let pairs = Scheme::ALL.into_iter().cartesian_product(rules);
    let policies = pairs.filter_map(|(scheme, rule)| Policy::new(scheme, rule));
    let all = policies.flat_map(|policy| [Some(policy), policy.attracting(true)]).flatten();
    let matching = all.filter(|policy| policy.to_string().contains(text));
    let matching = matching.sorted_by_key(|policy| policy.to_string().len());
    let usable = matching.filter(|policy| policy.check(&session.document().game).is_ok());
    let added = usable.map(|policy| {
        let (plans, _) = session.runs().plans_with(plan(policy));
        MenuItem::new(policy.to_string(), "add this run", Answer::Plans(plans))
    });
    added.chain([table]).collect()
}
