//! Going to a step by its number.

use super::{
    contract::{Answer, Dialog},
    prompt::{Menu, MenuItem, prompt},
};
use crate::{
    text::quoted,
    tui::session::{Change, Session},
};

/// The step dialog's menu, which lists nothing and parses the typed number.
struct StepMenu;

/// The dialog for going to a step by its number.
pub fn step(session: &Session) -> Box<dyn Dialog> {
    let hint = format!("Steps 0 to {} are recorded.", session.runs().last_step());
    prompt("Go to a step", &hint, "", StepMenu, session)
}

impl Menu for StepMenu {
    fn choices(&self, _: &str, _: &Session) -> Vec<MenuItem> {
        Vec::new()
    }

    fn as_typed(&self, text: &str) -> Result<Answer, String> {
        let step =
            text.replace([',', '_'], "").parse().map(|step| Answer::Act(Change::GoTo(step).into()));
        step.map_err(|_| format!("{} is not the number of a step.", quoted(text)))
    }
}
