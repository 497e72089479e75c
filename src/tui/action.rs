//! What the user can ask for, and the modes that it chooses among.

use crossterm::event::KeyCode;

use crate::game::Vertex;
pub use crate::present::words::Phase;

/// Something that the user asks for, with a key or the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Steps(isize),
    GoTo(usize),
    GoToAnswer,
    NextPhase,
    PreviousPhase,
    SetPhase(Phase),
    PlayOrPause,
    Faster,
    Slower,
    Rows(isize),
    Pages(isize),
    Select(Vertex),
    FollowMove,
    GoToCause,
    GoBack,
    NextChange,
    PreviousChange,
    NextDifference,
    FirstDifference,
    FirstFault,
    NextFilter,
    NamesOrIds,
    /// Right and down, by part of the arena's window.
    Pan(isize, isize),
    /// Right and down, by cells.
    Drag(isize, isize),
    NextLayers,
    ResizeVertices,
    OtherPlays,
    Fold,
    SetView(View),
    /// A pane, by its place in the view.
    Focus(usize),
    MoveFocus(isize),
    Zoom,
    NextRun,
    ShowRun(usize),
    /// A switch or a stretch of the chain, by its place on screen.
    ChoosePart(usize),
    AskStep,
    Find,
    ChoosePolicies,
    /// The whole table of policies, with the start and the seed.
    PolicyTable,
    WhatIf,
    Why,
    Play,
    Quiz,
    Lesson,
    ShowCommand,
    EditVertex,
    NewVertex,
    DeleteVertex,
    MoveVertex,
    Undo,
    Redo,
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

impl Action {
    /// Whether the action starts a job or changes the game, and so must wait for a running job.
    pub fn waits_for_job(self) -> bool {
        matches!(
            self,
            Self::EditVertex
                | Self::NewVertex
                | Self::DeleteVertex
                | Self::MoveVertex
                | Self::Undo
                | Self::Redo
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

/// A place in the runs to go to. The answer comes after every step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Destination {
    Step(usize),
    Answer,
}

/// A way to look along the steps of a run.
#[derive(Clone, Copy)]
pub enum Towards {
    Earlier,
    Later,
}

/// One of the explorer's tabs, each an arrangement of panes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Overview,
    Compare,
    Arena,
    Progress,
    Plays,
    Vertex,
}

impl View {
    pub const ALL: [Self; 6] =
        [Self::Overview, Self::Compare, Self::Arena, Self::Progress, Self::Plays, Self::Vertex];

    pub fn name(self) -> &'static str {
        match self {
            Self::Overview => "Overview",
            Self::Compare => "Compare",
            Self::Arena => "Arena",
            Self::Progress => "Progress",
            Self::Plays => "Plays",
            Self::Vertex => "Vertex",
        }
    }

    /// Whether the view is about all runs, and not mainly the shown one.
    pub fn shows_all_runs(self) -> bool {
        matches!(self, Self::Compare | Self::Progress | Self::Vertex)
    }
}

/// Which vertices the lists show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    All,
    Profitable,
    Waiting,
    Switching,
    Differing,
    Undecided,
}

impl Filter {
    pub const ALL: [Self; 6] = [
        Self::All,
        Self::Profitable,
        Self::Waiting,
        Self::Switching,
        Self::Differing,
        Self::Undecided,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::Profitable => "profitable",
            Self::Waiting => "waiting",
            Self::Switching => "switching",
            Self::Differing => "differing",
            Self::Undecided => "undecided",
        }
    }
}

/// The item `by` places after `current`, going round.
pub fn cycled<T: Copy + PartialEq>(all: &[T], current: T, by: isize) -> T {
    let place = all.iter().position(|&item| item == current).unwrap_or_default();
    all[(place + all.len()).saturating_add_signed(by) % all.len()]
}
