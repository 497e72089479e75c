//! The command that opens just what is on screen.

use std::path::Path;

use itertools::Itertools;

use super::{Session, runs::letter};
use crate::{
    format::{OutsideFamily, ReadOptions, Source},
    game::{Objective, Player, Vertex},
    present::words::Phase,
    solver::{Plan, Rule, Start, WhatIf},
    text::VertexLookup,
    tui::setting::{Destination, Filter, View},
};

impl Session {
    /// The command, quoted for a shell, or why there can be none. The game must be saved.
    pub fn command(&self) -> Result<String, String> {
        let start = vec!["symstrat".to_owned(), self.game_word()?];
        let words = [start, self.run_flags()?, self.screen_flags()].concat();
        shlex::try_join(words.iter().map(String::as_str))
            .map_err(|error| format!("A shell cannot take this: {error}."))
    }

    /// The vertex that the command names. Without one the answer is about all vertices.
    pub fn command_vertex(&self) -> Option<Vertex> {
        let is_usual = !self.selection.is_chosen && self.selected() == self.usual_vertex();
        (!self.is_at_answer() || !is_usual).then_some(self.selected())
    }

    fn game_word(&self) -> Result<String, String> {
        match self.document.source() {
            Source::File(path) => path_word(path),
            source if self.document.has_address() => Ok(source.to_string()),
            _ => Err("The game has no file.".to_owned()),
        }
    }

    fn run_flags(&self) -> Result<Vec<String>, String> {
        let plans = self.runs.plans();
        let (document, first) = (&self.document, &plans[0]);
        let mut flags = Vec::new();
        let mut flag = |name: &str, value: String| flags.extend([format!("--{name}"), value]);
        let ReadOptions { objective, discount, .. } = &document.options;
        let is_implied = document.game.specification().is_some()
            || (*objective == Some(Objective::Discounted) && discount.is_some());
        if let Some(objective) = objective.filter(|_| !is_implied) {
            flag("objective", objective.to_string());
        }
        if let Some(discount) = discount {
            flag("discount", discount.to_string());
        }
        let named_start = Start::NAMED.into_iter().find(|(_, start)| *start == first.start);
        match (named_start, &self.files.start) {
            (Some((_, Start::First)), _) if document.own_start().is_none() => {}
            (Some((name, _)), _) => flag("start", name.to_owned()),
            (None, Some(path)) => flag("start", path_word(path)?),
            (None, None) if first.is_replay() => {}
            (None, None) => return Err("No flag gives this start without its trace.".to_owned()),
        }
        if first.seed != 0 {
            flag("seed", first.seed.to_string());
        }
        if let Some(limit) = first.max_steps {
            flag("max-steps", limit.to_string());
        }

        let branched = Self::branches_from_first(&plans);
        let own = &plans[usize::from(first.is_replay())..plans.len() - usize::from(branched)];
        if first.is_replay() {
            let is_plain = own.len() > 1 && own[0].policy == first.policy;
            let path = self.files.replay.as_deref().filter(|path| is_plain && *path != "-");
            flag("replay", path_word(path.ok_or("No command gives these runs beside a replay.")?)?);
        }
        if own.iter().any(Plan::is_replay) {
            return Err("No command gives these what-if runs of a replay.".to_owned());
        }
        let policies = own.iter().map(|plan| plan.policy).collect_vec();
        let family = document.source().family().into_iter().flat_map(OutsideFamily::defining_flags);
        let rules = Rule::defining_flags(self.files.rules.iter().copied());
        for (name, value) in family.chain(rules).unique() {
            flag(name, value);
        }
        if policies != document.policies(&[]) || document.own_start().is_some() {
            for policy in policies {
                flag("policy", policy.to_string());
            }
        }
        for (run, plan) in plans.iter().enumerate() {
            let name = if branched { String::new() } else { format!("{}=", letter(run)) };
            for what_if in plan.what_ifs() {
                flag("what-if", name.clone() + &self.what_if_word(what_if));
            }
        }
        if self.runs.shown != if branched { plans.len() - 1 } else { 0 } {
            flag("run", letter(self.runs.shown).to_string());
        }
        Ok(flags)
    }

    /// Whether the last run is the only one with what-ifs, and is otherwise the first one.
    fn branches_from_first(plans: &[Plan]) -> bool {
        let Some((last, others @ [first, _, ..])) = plans.split_last() else { return false };
        let root = std::iter::successors(last.original(), Plan::original).last();
        root.as_ref() == Some(first) && others.iter().all(|plan| plan.what_ifs().is_empty())
    }

    fn what_if_word(&self, what_if: &WhatIf) -> String {
        let game = &self.document.game;
        let end = |vertex| {
            let name = VertexLookup::new(game).spelling(vertex);
            if name.contains([':', '=', '+']) { format!("#{}", game.id(vertex)) } else { name }
        };
        let others = if what_if.others.is_empty() { "" } else { "+" };
        format!("{}:{}:{}{others}", what_if.step, end(what_if.edge.from), end(what_if.edge.to))
    }

    fn screen_flags(&self) -> Vec<String> {
        let (step, phase) = (self.step(), self.playhead.phase);
        let is_answer =
            step > self.runs.last_step() || self.playhead.destination == Destination::Answer;
        let is_first = Destination::Step(step) == self.document.first_step();
        let spelling = |vertex| VertexLookup::new(&self.document.game).spelling(vertex);
        let flags = [
            (self.view != View::Overview)
                .then(|| format!("--view={}", self.view.name().to_lowercase())),
            is_answer.then(|| "--step=answer".to_owned()),
            (!is_answer && !is_first).then(|| format!("--step={step}")),
            (phase != Phase::Switch).then(|| format!("--phase={}", phase.name())),
            (self.filter != Filter::All).then(|| format!("--filter={}", self.filter.name())),
            (self.side == Player::Min).then(|| "--plays=tau".to_owned()),
            self.chosen_layers.map(|layers| format!("--show={layers}")),
            self.document.shows_ids.then(|| "--ids".to_owned()),
            self.command_vertex().map(|vertex| format!("--vertex={}", spelling(vertex))),
        ];
        // Two words need no quotes, but a value that starts like a flag must stay with its own.
        let words = |flag: String| match flag.split_once('=') {
            Some((name, value)) if !value.starts_with('-') => vec![name.into(), value.into()],
            _ => vec![flag],
        };
        flags.into_iter().flatten().flat_map(words).collect()
    }
}

/// A path that cannot be taken for a flag, a command or the name of a start.
fn path_word(path: &Path) -> Result<String, String> {
    let text = path.to_str().filter(|text| !text.contains(char::is_control));
    let text = text.ok_or("The file's name cannot be typed.")?;
    let is_plain = path.is_absolute() || (text.contains(['.', '/']) && !text.starts_with('-'));
    Ok(if is_plain { text.to_owned() } else { format!("./{text}") })
}
