//! Switching a vertex by hand.

use std::sync::Arc;

use itertools::Itertools;

use super::{
    Answer, Dialog,
    prompt::{Menu, MenuItem, Query, Tab},
};
use crate::{
    game::Edge,
    present::{Compared, words},
    solver::WhatIf,
    text::{VertexLookup, counted},
    tui::{run_names::run_name, session::Session},
};

const MOST_MOVES: usize = 100;
const VALUE_WIDTH: usize = 30;

/// The dialog for switching the selected vertex by hand, or the reason that it cannot be.
pub fn what_if(session: &Session) -> Result<Box<dyn Dialog>, String> {
    let document = session.document();
    let from = session.selected();
    let frame = session.frame().ok_or("The step is not evaluated yet.")?;
    let name = document.name(from);
    let owner = document.game.owner(from);
    if frame.snapshot.is_answer {
        return Err("This is the answer. ← goes back to the steps, where you can switch.".into());
    } else if !frame.scheme.improves(owner) {
        let scheme = frame.scheme.name();
        return Err(format!(
            "{scheme} leaves {owner} no strategy to change: {owner} always answers best."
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
        "The policy goes on from your move, {result}.\nEach move has its {}, compared with {}, which is played now.",
        words::val(owner),
        document.name(frame.snapshot.strategies()[from])
    );
    let others = frame.snapshot.switches().iter().filter(|edge| edge.from != from).count();
    let title = format!("What if you switch {name} at step {}?", frame.step());
    let mut menu = Menu::new(&title, &hint, move |query| moves(query, others));
    if others > 0 {
        let them = if others == 1 { "it" } else { "them" };
        let others = counted(others, "other switch", "other switches");
        menu.tab = Tab::Toggles {
            off: format!("You drop the step's {others}. Tab keeps {them}."),
            on: format!("You keep the step's {others}. Tab drops {them}."),
        };
    }
    Ok(menu.open(session))
}

/// The matching moves, in the order of their rank. The step makes `others` switches elsewhere.
fn moves(Query { text, is_toggled: keeps_others, session }: Query, others: usize) -> Vec<MenuItem> {
    let Some(frame) = session.frame() else { return Vec::new() };
    let (document, from) = (session.document(), session.selected());
    let (owner, current) = (document.game.owner(from), frame.snapshot.strategies()[from]);
    // Staying is a change only if the vertex would switch, and a step only if others do.
    let can_stay = others > 0 && frame.snapshot.switch_at(from).is_some();
    let named = (!text.is_empty()).then(|| VertexLookup::new(&document.game).find(text).ok());
    let matches = |to| named == Some(Some(to)) || document.name(to).contains(text);
    let is_offered = |edge: &Edge| (edge.to != current || can_stay) && matches(edge.to);
    let edges =
        frame.ranked(from).iter().copied().filter(is_offered).take(MOST_MOVES).collect_vec();
    let compared = Compared::moves(frame, owner, &edges);
    let values = compared.iter().map(|own| document.compared(own, VALUE_WIDTH).to_string());
    let values = values.collect_vec();
    let width = values.iter().map(|value| value.chars().count()).max().unwrap_or_default();
    let switches: Arc<[Edge]> = frame.snapshot.switches().into();
    let item = |(edge, compared, value): (Edge, Compared, String)| {
        let stays = edge.to == current;
        let reason = words::what_decides(document, &compared);
        let reason = match compared.is_better_for(owner) {
            _ if stays => "stay, while the others switch".to_owned(),
            Some(true) => format!("better: {reason}"),
            Some(false) => format!("worse: {reason}"),
            None => reason.to_string(),
        };
        let others = if keeps_others || stays { Arc::clone(&switches) } else { Arc::default() };
        let answer = Answer::WhatIf(WhatIf { step: frame.step(), edge, others });
        MenuItem::new(document.name(edge.to), format!("{value:width$}  {reason}"), answer)
    };
    itertools::izip!(edges, compared, values).map(item).collect()
}
