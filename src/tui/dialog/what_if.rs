//! Switching a vertex by hand.

use std::sync::Arc;

use super::{
    contract::{Answer, Dialog},
    prompt::{Menu, MenuItem, prompt},
};
use crate::{
    game::Edge,
    present::{Compared, words},
    solver::WhatIf,
    text::{VertexLookup, counted},
    tui::session::{Session, letter},
};

const MOST_MOVES: usize = 100;

/// The what-if dialog's menu: the moves of the selected vertex.
struct WhatIfMenu;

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
    let hint = match session.runs().get(place) {
        Some(old) => {
            format!("The result replaces run {}, {}.", letter(place), words::plan_name(&old.plan))
        }
        None => {
            format!("Pick its move. The policy goes on from there, as a new run {}.", letter(place))
        }
    };
    Ok(prompt(
        &format!("What if you switch {name} at step {}?", frame.step()),
        &hint,
        "",
        WhatIfMenu,
        session,
    ))
}

impl Menu for WhatIfMenu {
    /// The matching moves, in the order of their rank.
    ///
    /// Where the step has other switches, each move comes without them and with them.
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let (document, from, Some(frame)) =
            (session.document(), session.selected(), session.frame())
        else {
            return Vec::new();
        };
        let current = frame.snapshot.strategies()[from];
        let switch = frame.snapshot.switch_at(from);
        let others = frame.snapshot.switches().len() - usize::from(switch.is_some());
        let switches: Arc<[Edge]> = frame.snapshot.switches().into();
        let choice = |edge: Edge, keeps_others: bool| {
            let fate = match counted(others, "other switch", "other switches") {
                _ if others == 0 => String::new(),
                others if edge.to == current => format!("stays, and keeps {others} · "),
                others if keeps_others => format!("keeps {others} · "),
                others => format!("drops {others} · "),
            };
            let worth = document
                .compared(&Compared::moves(frame, document.game.owner(from), &[edge])[0], 24);
            let roles = words::roles(frame, edge, session.phase());
            let answer = Some(Answer::WhatIf(WhatIf {
                step: frame.step(),
                edge,
                others: if keeps_others { Arc::clone(&switches) } else { Arc::default() },
            }));
            MenuItem {
                label: document.name(edge.to),
                detail: format!("{fate}{worth}  {roles}"),
                answer,
            }
        };
        let both = |&edge: &Edge| {
            let is_new = edge.to != current;
            let is_new_with_others = others > 0 && edge.to != switch.unwrap_or(current);
            [is_new.then(|| choice(edge, false)), is_new_with_others.then(|| choice(edge, true))]
        };
        let ranked = frame.ranked(from);
        let named =
            (!text.is_empty()).then(|| VertexLookup::new(&document.game).find(text).ok()).flatten();
        let matching = ranked
            .iter()
            .filter(|edge| named == Some(edge.to) || document.name(edge.to).contains(text));
        matching.take(MOST_MOVES).flat_map(both).flatten().collect()
    }
}
