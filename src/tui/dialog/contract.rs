//! What the explorer asks of a dialog, and what it can get back.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use crate::{
    format::{ReadOptions, Source},
    solver::{Plan, WhatIf},
    tui::{
        action::Action,
        draw::Canvas,
        edit::{Edit, RecoveryCopy},
        jobs::{Export, Save, Search},
        session::Session,
    },
};

/// A box above the panes, which takes all input until it closes.
pub trait Dialog {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect);

    /// The rows that the dialog takes at the bottom of the screen, if the arena is to show above it.
    fn docked_rows(&self) -> Option<u16> {
        None
    }

    /// Handles a key that was pressed with Ctrl or Alt. Only a line of text has a use for those.
    fn press_modified(&mut self, _: KeyEvent, _: &Session) {}

    /// Handles any other key.
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply;

    /// Handles a click on the item that the dialog has drawn with this number.
    fn pick(&mut self, _number: usize, _: &Session) -> Reply {
        Reply::Stay
    }

    fn paste(&mut self, _text: &str, _: &Session) {}

    fn scroll(&mut self, _rows: isize) {}

    /// Whether the dialog stays open when the game changes. If so, it must hold no vertex.
    fn outlives_edits(&self) -> bool {
        false
    }

    /// Handles Ctrl-C. Gives whether the dialog has input to lose, and now asks about that itself.
    fn ask_before_quitting(&mut self) -> bool {
        false
    }
}

/// What the user has chosen in a dialog, for the app to carry out.
#[derive(Clone)]
pub enum Answer {
    /// What a key would do.
    Act(Action),
    Plans(Vec<Plan>),
    WhatIf(WhatIf),
    Export(Export),
    Overwrite(Export),
    Edit(Edit),
    Save(Save),
    /// This asks first if there are unsaved changes, and the next two answer that.
    Leave(Closing),
    SaveThen(Sequel),
    Discard(Closing),
    Forget(RecoveryCopy),
}

/// What the user has set out to do, while a save comes first.
#[derive(Clone)]
pub enum Sequel {
    Leave(Closing),
    ShowCommand,
}

/// A request that closes the open game, such as quitting or opening another.
#[derive(Clone)]
pub enum Closing {
    Quit,
    Reload,
    Open(Source),
    /// Goes back to the lesson, or else opens the introduction.
    Lesson,
    New(ReadOptions),
    Recover(RecoveryCopy),
    Search(Box<Search>),
}

/// A dialog's response to input: whether it stays open, and any answer.
pub enum Reply {
    Stay,
    Close,
    Answer(Answer),
    /// An answer after which the dialog stays.
    Apply(Answer),
}

/// The rows of a page in a dialog.
pub const PAGE: isize = 10;
