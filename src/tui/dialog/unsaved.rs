//! Questions about changes that are not saved.

use super::{
    contract::{Answer, Departure, Dialog},
    question::choice,
};
use crate::tui::{edit::Leftover, subject::Subject, words};

pub fn unsaved(subject: &Subject, departure: Departure) -> Box<dyn Dialog> {
    let name = subject.source().short_name();
    let state = if subject.origin.text.is_some() && !subject.origin.is_fleeting {
        format!("{name} has changes that are not saved.")
    } else {
        format!("This game, {name}, is not saved.")
    };
    let deed = match departure {
        Departure::Quit => "you quit",
        Departure::Reload => "the file is read again",
        Departure::Search(_) => "the search's result takes its place",
        Departure::Open(_) | Departure::New(_) | Departure::Recover(_) => "another game opens",
    };
    choice(
        "Unsaved changes",
        format!("{state} Save before {deed}?"),
        &[("s", "save first"), ("d", "don't save"), ("Esc", "go back")],
        vec![Answer::SaveBefore(departure.clone()), Answer::Discard(departure)],
    )
}

pub fn recover(leftover: Leftover) -> Box<dyn Dialog> {
    choice(
        "Recover changes",
        format!(
            "An explorer ended without saving its {}. Have them back?",
            words::leftover(&leftover)
        ),
        &[("y", "yes"), ("d", "discard them"), ("Esc", "later, under o")],
        vec![Answer::Leave(Departure::Recover(leftover.clone())), Answer::Forget(leftover)],
    )
}
