//! What the command line or a lesson's screen asks the explorer to open.

use std::path::PathBuf;

use crate::{
    game::{Player, Vertex},
    present::Layers,
    solver::{Plan, Rule},
    tui::{
        document::Document,
        setting::{Destination, Filter, Phase, View},
    },
};

/// What the explorer opens with: a game, its runs, a step and a vertex.
#[derive(Clone)]
pub struct StartOptions {
    pub document: Document,
    /// Two to [`super::MOST_RUNS`].
    pub plans: Vec<Plan>,
    pub screen: ScreenOptions,
    pub activity: Option<FirstActivity>,
    pub files: NamedFiles,
    /// The most memory that a run's history may take.
    pub history_bytes: usize,
}

/// The files that the command line has named besides the game.
#[derive(Clone, Default)]
pub struct NamedFiles {
    pub start: Option<PathBuf>,
    pub replay: Option<PathBuf>,
    /// The rules whose programs it has named.
    pub rules: Vec<Rule>,
}

/// What the first screen shows of the runs.
#[derive(Clone)]
pub struct ScreenOptions {
    pub step: Destination,
    pub vertex: Option<Vertex>,
    pub view: View,
    pub phase: Phase,
    pub filter: Filter,
    /// The shown run.
    pub run: usize,
    /// Whose strategy the lit play and the trees follow.
    pub side: Player,
    pub layers: Option<Layers>,
}

/// The activity that the command line asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FirstActivity {
    MatchAgainstAnswer,
    MatchAgainstStep,
    Quiz,
}
