//! What the user can ask for.

use std::sync::Arc;

use crossterm::event::KeyCode;

use super::{session::Change, setting::View};
use crate::present::chain::FoldedChain;

/// Something that the user asks for, with a key or the mouse.
#[derive(Clone)]
pub enum Action {
    /// A change of what all panes share.
    Change(Change),

    // A pane gets these first.
    Rows(isize),
    Pages(isize),
    Enter,
    /// Right and down, by part of the arena's window.
    Pan(isize, isize),
    /// Right and down, by cells.
    Drag(isize, isize),
    ResizeVertices,
    Fold,
    /// A switch or a stretch of the chain, by its place on screen.
    ChoosePart(usize),

    SetView(View),
    /// A pane, by its place in the view.
    Focus(usize),
    MoveFocus(isize),
    Zoom,

    // These start an activity or a lesson.
    Why,
    Play,
    Quiz,
    /// A stretch of the chain by its number, and the place in the chain at which it starts.
    ShowStretch(Arc<FoldedChain>, usize, usize),
    Lesson,

    // These open a dialog or start a job.
    FirstFault,
    AskStep,
    Find,
    ChoosePolicies,
    /// The whole table of policies, with the start and the seed.
    PolicyTable,
    WhatIf,
    ShowCommand,
    EditVertex,
    NewVertex,
    DeleteVertex,
    MoveVertex,
    Save,
    /// Into the game's own file, if it has one.
    SaveAtOnce,
    Hunt,
    Shrink,
    Open,
    Reload,
    Export,
    Help,
    Signs,

    Cancel,
    Suspend,
    /// Quits as `Quit` does, but also from a dialog, and at once if it comes twice.
    Interrupt,
    Quit,
    /// A click in a dialog: on a key in its border, or on one of its things by number.
    Press(KeyCode),
    Pick(usize),
}

impl From<Change> for Action {
    fn from(change: Change) -> Self {
        Self::Change(change)
    }
}

impl Action {
    /// Whether the action starts a job or changes the game, and so must wait for a running job.
    pub fn waits_for_job(&self) -> bool {
        matches!(
            self,
            Self::Change(Change::Undo | Change::Redo)
                | Self::EditVertex
                | Self::NewVertex
                | Self::DeleteVertex
                | Self::MoveVertex
                | Self::Save
                | Self::SaveAtOnce
                | Self::Hunt
                | Self::Shrink
                | Self::Open
                | Self::Reload
                | Self::Export
                | Self::Lesson
                | Self::ShowCommand
        )
    }
}
