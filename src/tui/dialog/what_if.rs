//! Switching a vertex by hand.

use itertools::Itertools;

use super::{
    contract::{Answer, Dialog},
    prompt::{Choice, Menu, prompt},
};
use crate::tui::{session::Session, words};

struct Moves(Vec<Choice>);

pub fn what_if(session: &Session) -> Result<Box<dyn Dialog>, String> {
    let (subject, from) = (&session.subject, session.selected());
    let frame = session.frame().ok_or("The step is not evaluated yet.")?;
    if frame.snapshot.is_answer {
        return Err(
            "This is the answer. ← goes back to the steps, where you can switch.".to_owned()
        );
    }
    let (name, owner) = (subject.name(from), subject.game.owner(from));
    let (current, _) = frame.course(from).ok_or_else(|| {
        format!(
            "{} leaves {owner} no strategy to change: {owner} always answers best.",
            frame.scheme.name()
        )
    })?;
    let others = words::ranked(frame, from).into_iter().filter(|edge| edge.to != current);
    let choices = others.map(|edge| Choice {
        label: subject.name(edge.to),
        detail: format!(
            "{}  {}",
            words::worth(subject, frame, edge, 30),
            words::roles(frame, edge, session.playhead.phase)
        ),
        answer: Some(Answer::WhatIf(frame.step(), edge)),
    });
    let choices = choices.collect_vec();
    if choices.is_empty() {
        return Err(format!("{name} has only one move."));
    }
    let title = format!("What if you switch {name} at step {}?", frame.step());
    let hint = "Pick its move. The policy goes on from there, as a new run.";
    Ok(prompt(&title, hint, "", Moves(choices), session))
}

impl Menu for Moves {
    fn choices(&self, text: &str, _: &Session) -> Vec<Choice> {
        self.0.iter().filter(|choice| choice.label.contains(text)).cloned().collect()
    }
}
