//! Dialogs: each takes the keys until it closes or has an answer.

mod export;
mod frame;
mod go_to;
mod help;
mod line;
mod moving;
mod open;
mod page;
mod policies;
mod prompt;
mod save;
mod search;
mod signs;
mod usual_policies;
mod vertex;
mod what_if;

use crossterm::event::{Event as Input, KeyEvent};
pub use export::{export, overwrite};
pub use go_to::{find, step};
pub use help::help;
pub use moving::moving;
pub use open::open;
pub use page::{choice, message, question};
pub use policies::policies;
use ratatui::layout::Rect;
pub use save::{own_file, save};
pub use search::{hunt, shrink};
pub use signs::signs;
pub use usual_policies::usual_policies;
pub use vertex::{edit_vertex, new_vertex};
pub use what_if::what_if;

use super::{
    action::Action,
    draw::Canvas,
    edit::{Edit, RecoveryCopy},
    jobs::{Export, Save, Search},
    session::Session,
};
use crate::{
    experiment::search::Scorer,
    format::{ReadOptions, Source},
    solver::{Plan, WhatIf},
};

/// A box above the panes, which takes all input until it closes.
pub trait Dialog: Send {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect);

    /// The rows that the dialog takes at the bottom of the screen, if the arena is to show above it.
    fn docked_rows(&self) -> Option<u16> {
        None
    }

    /// Handles a paste, or a key with Ctrl or Alt. Only a line of text has a use for those.
    fn edit_text(&mut self, _: &Input, _: &Session) {}

    /// Handles any other key.
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply;

    /// Handles a click on the item that the dialog has drawn with this number.
    fn pick(&mut self, _number: usize, _: &Session) -> Reply {
        Reply::Stay
    }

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
    /// If there are unsaved changes, the app asks first. `SaveThen` and `Discard` answer that.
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
    Search(Search, Box<Scorer>),
}

/// A dialog's response to input: whether it stays open, and any answer.
pub enum Reply {
    Stay,
    Close,
    Answer(Answer),
    /// An answer after which the dialog stays.
    Apply(Answer),
}
