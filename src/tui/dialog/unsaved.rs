//! Questions about changes that are not saved.

use super::{
    contract::{Answer, Closing, Dialog, Sequel},
    question::choice,
};
use crate::tui::{document::Document, edit::RecoveryCopy};

/// The question whether to save the changes before the game is closed.
pub fn unsaved(document: &Document, closing: Closing) -> Box<dyn Dialog> {
    let name = document.source().short_name();
    let state = if document.origin.text.is_some() && !document.origin.is_search_result {
        format!("{name} has changes that are not saved.")
    } else {
        format!("This game, {name}, is not saved.")
    };
    let deed = match closing {
        Closing::Quit => "you quit",
        Closing::Reload => "the file is read again",
        Closing::Search(_) => "the search's result takes its place",
        Closing::Open(_) | Closing::Lesson | Closing::New(_) | Closing::Recover(_) => {
            "another game opens"
        }
    };
    choice(
        "Unsaved changes",
        format!("{state} Save before {deed}?"),
        &[("s", "save first"), ("d", "don't save"), ("Esc", "go back")],
        vec![Answer::SaveThen(Sequel::Leave(closing.clone())), Answer::Discard(closing)],
    )
}

/// The question whether to restore the changes in a recovery copy.
pub fn recover(recovery_copy: RecoveryCopy) -> Box<dyn Dialog> {
    choice(
        "Recover changes",
        format!(
            "An explorer ended without saving its {}. Have them back?",
            recovery_copy.description()
        ),
        &[("y", "yes"), ("d", "discard them"), ("Esc", "later, under o")],
        vec![Answer::Leave(Closing::Recover(recovery_copy.clone())), Answer::Forget(recovery_copy)],
    )
}
