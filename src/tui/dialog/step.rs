//! Going to a step by its number.

use super::{
    contract::{Answer, Dialog},
    prompt::{Choice, Menu, prompt},
};
use crate::{text::quoted, tui::session::Session};

struct Steps;

pub fn step(session: &Session) -> Box<dyn Dialog> {
    let hint = format!("Steps 0 to {} are recorded.", session.runs.last_step());
    prompt("Go to a step", &hint, "", Steps, session)
}

impl Menu for Steps {
    fn choices(&self, _: &str, _: &Session) -> Vec<Choice> {
        Vec::new()
    }

    fn as_typed(&self, text: &str) -> Result<Answer, String> {
        let step = text.replace([',', '_'], "").parse().map(Answer::Step);
        step.map_err(|_| format!("{} is not the number of a step.", quoted(text)))
    }
}
