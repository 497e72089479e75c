//! Switching a vertex by hand.

use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent};
use itertools::Itertools;

use super::{
    contract::{Answer, Dialog},
    prompt::{Menu, MenuItem, prompt},
};
use crate::{
    game::Edge,
    present::{Compared, strategy, words},
    solver::WhatIf,
    text::{VertexLookup, counted},
    tui::{run_names::run_name, session::Session},
};

const MOST_MOVES: usize = 100;
const VALUE_WIDTH: usize = 30;

/// The what-if dialog's menu: the moves of the selected vertex.
struct WhatIfMenu {
    /// How many switches the step makes at other vertices.
    others: usize,
    keeps_others: bool,
}

/// The dialog for switching the selected vertex by hand, or the reason that it cannot be.
pub fn what_if(session: &Session) -> Result<Box<dyn Dialog>, String> {
    let document = session.document();
    let from = session.selected();
    let frame = session.frame().ok_or("The step is not evaluated yet.")?;
    let name = document.name(from);
    let owner = document.game.owner(from);
    if frame.snapshot.is_answer {
        return Err(
            "This is the answer. ← goes back to the steps, where you can switch.".to_owned()
        );
    } else if !frame.scheme.improves(owner) {
        return Err(format!(
            "{} leaves {owner} no strategy to change: {owner} always answers best.",
            frame.scheme.name()
        ));
    } else if document.game.successors(from).len() == 1 {
        return Err(format!("{name} has only one move."));
    }
    let place = session.runs().place_for_branch();
    let result = match session.runs().get(place) {
        Some(_) => format!("in place of {}", run_name(session, place)),
        None => "as a new run".to_owned(),
    };
    let hint = format!(
        "The policy goes on from your move, {result}.\nEach move has its val({}), compared with {}, which is played now.",
        strategy(owner),
        document.name(frame.snapshot.strategies()[from])
    );
    let others = frame.snapshot.switches().iter().filter(|edge| edge.from != from).count();
    let title = format!("What if you switch {name} at step {}?", frame.step());
    Ok(prompt(&title, &hint, "", WhatIfMenu { others, keeps_others: false }, session))
}

impl Menu for WhatIfMenu {
    /// The matching moves, in the order of their rank.
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let (document, from, Some(frame)) =
            (session.document(), session.selected(), session.frame())
        else {
            return Vec::new();
        };
        let (owner, current) = (document.game.owner(from), frame.snapshot.strategies()[from]);
        // Staying is a change only if the vertex would switch, and a step only if others do.
        let can_stay = self.others > 0 && frame.snapshot.switch_at(from).is_some();
        let named =
            (!text.is_empty()).then(|| VertexLookup::new(&document.game).find(text).ok()).flatten();
        let ranked = frame.ranked(from);
        let edges = ranked
            .iter()
            .filter(|edge| edge.to != current || can_stay)
            .filter(|edge| named == Some(edge.to) || document.name(edge.to).contains(text));
        let edges = edges.copied().take(MOST_MOVES).collect_vec();
        let compared = Compared::moves(frame, owner, &edges);
        let values = compared.iter().map(|own| document.compared(own, VALUE_WIDTH).to_string());
        let values = values.collect_vec();
        let width = values.iter().map(|value| value.chars().count()).max().unwrap_or_default();
        let switches: Arc<[Edge]> = frame.snapshot.switches().into();
        let choice = |(edge, compared, value): (Edge, Compared, String)| {
            let reason = words::what_decides(document, &compared);
            let reason = match compared.is_better_for(owner) {
                _ if edge.to == current => "stay, while the others switch".to_owned(),
                Some(true) => format!("better: {reason}"),
                Some(false) => format!("worse: {reason}"),
                None => reason.to_string(),
            };
            let keeps_others = self.keeps_others || edge.to == current;
            let others = if keeps_others { Arc::clone(&switches) } else { Arc::default() };
            MenuItem {
                label: document.name(edge.to),
                detail: format!("{value:width$}  {reason}"),
                answer: Some(Answer::WhatIf(WhatIf { step: frame.step(), edge, others })),
            }
        };
        itertools::izip!(edges, compared, values).map(choice).collect()
    }

    fn tab_setting(&self) -> Option<String> {
        let others = counted(self.others, "other switch", "other switches");
        let them = if self.others == 1 { "it" } else { "them" };
        let (now, next) = if self.keeps_others { ("keep", "drops") } else { ("drop", "keeps") };
        (self.others > 0).then(|| format!("You {now} the step's {others}. Tab {next} {them}."))
    }

    fn press(&mut self, key: KeyEvent) -> bool {
        let is_tab = key.code == KeyCode::Tab;
        self.keeps_others ^= is_tab;
        is_tab
    }
}
