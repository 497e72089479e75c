//! Dialogs: each takes the keys until it closes or has an answer.

mod open;
mod policies;
mod prompt;

use crossterm::event::{KeyCode, KeyEvent};
pub use policies::{Field, PolicyForm};
pub use prompt::Prompt;

use super::{
    Subject,
    action::{Action, Extent},
    app::Export,
    keymap,
};
use crate::{
    format::Source,
    game::{Edge, Vertex},
    solver::Plan,
};

pub enum Dialog {
    Help { scroll: usize },
    Message { title: String, text: String, scroll: usize },
    Prompt(Prompt),
    Policies(PolicyForm),
    Overwrite(Export),
}

#[derive(Clone)]
pub enum Answer {
    Step(usize),
    Vertex(Vertex),
    Plans(Vec<Plan>),
    WhatIf(usize, Edge),
    Open(Source),
    Export(Export),
    Overwrite(Export),
}

pub enum Reply {
    Stay,
    Close,
    Answer(Answer),
}

impl Dialog {
    pub fn policies(plans: Vec<Plan>) -> Self {
        Self::Policies(PolicyForm::new(plans))
    }

    pub fn press(&mut self, key: KeyEvent, subject: &Subject, extent: Extent) -> Reply {
        const PAGE: isize = 10;
        match (&mut *self, key.code, keymap::action(key)) {
            (_, KeyCode::Esc, _) | (Self::Overwrite(_), KeyCode::Char('n' | 'N'), _) => {
                return Reply::Close;
            }
            (Self::Overwrite(export), KeyCode::Char('y' | 'Y'), _) => {
                return Reply::Answer(Answer::Overwrite(export.clone()));
            }
            (Self::Policies(form), ..) => return form.press(key.code),
            (_, KeyCode::Up | KeyCode::Down, Some(Action::Rows(by))) => self.scroll(by, extent),
            (_, _, Some(Action::Pages(by))) => self.scroll(by * PAGE, extent),
            (Self::Prompt(prompt), ..) => return prompt.press(key, subject),
            (_, _, Some(Action::Rows(by))) => self.scroll(by, extent),
            (_, _, Some(Action::Help | Action::Quit | Action::FollowMove)) => return Reply::Close,
            _ => {}
        }
        Reply::Stay
    }

    pub fn scroll(&mut self, by: isize, extent: Extent) {
        match self {
            Self::Help { scroll } | Self::Message { scroll, .. } => {
                *scroll = scroll.saturating_add_signed(by).min(extent.dialog_scroll);
            }
            Self::Prompt(prompt) => prompt.move_cursor(by),
            Self::Policies(_) | Self::Overwrite(_) => {}
        }
    }
}
