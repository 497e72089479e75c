//! The usual sets of runs to compare, and any other policy by its name.

use itertools::Itertools;

use super::{
    contract::{Answer, Dialog},
    prompt::{Menu, MenuItem, prompt},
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

struct PolicyMenu;

/// The dialog that `p` opens.
pub fn usual_policies(session: &Session) -> Box<dyn Dialog> {
    let hint = "Choose the runs to compare, or type a policy's name to add it.";
    prompt("Policies", hint, "", PolicyMenu, session)
}

impl Menu for PolicyMenu {
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let plan = |policy| session.runs()[0].plan.with_policy(policy);
        let table = MenuItem {
            label: "table of all policies…".to_owned(),
            detail: "rules, start and seed".to_owned(),
            answer: Some(Answer::Act(Action::PolicyTable)),
        };
        if text.is_empty() {
            let usual = USUAL.iter().map(|&(schemes, detail)| MenuItem {
                label: schemes.iter().map(|scheme| scheme.name()).join(", "),
                detail: detail.to_owned(),
                answer: Some(Answer::Plans(
                    schemes.iter().map(|&own| plan(Policy::of(own))).collect(),
                )),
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
        let added = usable.map(|policy| MenuItem {
            label: policy.to_string(),
            detail: "add this run".to_owned(),
            answer: Some(Answer::Plans(session.runs().plans_with(plan(policy)).0)),
        });
        added.chain([table]).collect()
    }

    fn completes_on_tab(&self) -> bool {
        false
    }
}
