//! What has the keys, and what comes after it.

use super::{
    activity::Activity,
    dialog::{Dialog, Sequel},
    lesson::OpenLesson,
};

/// What fills the screen.
#[derive(Default)]
pub enum Foreground {
    #[default]
    Views,
    Lesson(OpenLesson),
    Activity(Box<dyn Activity>),
}

pub enum Mode {
    /// The foreground has the keys.
    Plain(Foreground),
    /// The dialog has them. If it leads to a save, the sequel follows that.
    Dialog { behind: Foreground, dialog: Box<dyn Dialog>, sequel: Option<Sequel> },
    /// The sequel follows once the save under way has ended. Any other action gives it up.
    Saving { front: Foreground, sequel: Sequel },
    /// The explorer has ended, and this becomes of its unsaved changes.
    Ended(UnsavedChanges),
}

pub enum UnsavedChanges {
    KeptInCopy,
    GivenUp,
}

impl Foreground {
    pub fn lesson(&self) -> Option<&OpenLesson> {
        match self {
            Self::Lesson(lesson) => Some(lesson),
            Self::Views | Self::Activity(_) => None,
        }
    }
}

impl Mode {
    /// What fills the screen, until the explorer ends.
    pub fn foreground(&mut self) -> Option<&mut Foreground> {
        match self {
            Self::Plain(front)
            | Self::Dialog { behind: front, .. }
            | Self::Saving { front, .. } => Some(front),
            Self::Ended(_) => None,
        }
    }

    pub fn dialog(&mut self) -> Option<&mut dyn Dialog> {
        match self {
            Self::Dialog { dialog, .. } => Some(&mut **dialog),
            Self::Plain(_) | Self::Saving { .. } | Self::Ended(_) => None,
        }
    }

    pub fn sequel(&self) -> Option<&Sequel> {
        match self {
            Self::Dialog { sequel, .. } => sequel.as_ref(),
            Self::Saving { sequel, .. } => Some(sequel),
            Self::Plain(_) | Self::Ended(_) => None,
        }
    }

    /// Goes to another mode over the same foreground. An explorer that has ended stays so.
    pub fn change(&mut self, next: impl FnOnce(Foreground) -> Self) {
        if let Some(front) = self.foreground() {
            *self = next(std::mem::take(front));
        }
    }

    pub fn open(&mut self, dialog: Box<dyn Dialog>, sequel: Option<Sequel>) {
        self.change(|behind| Self::Dialog { behind, dialog, sequel });
    }

    /// Gives the keys back to the foreground, and hands over any sequel.
    pub fn close(&mut self) -> Option<Sequel> {
        let sequel = self.sequel().cloned();
        self.change(Self::Plain);
        sequel
    }
}
