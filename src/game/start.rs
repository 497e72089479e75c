//! The vertex at which a play starts, unless the user names another.

use serde::{Deserialize, Serialize};

use super::{Game, Vertex};

/// A game's start by its id, which stays when other vertices come and go.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StartId {
    pub id: u64,
    pub mark: StartMark,
}

/// How a file marks its start. A save marks it the same way, since not every tool reads both ways.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum StartMark {
    #[default]
    ListedFirst,
    /// By a `start` line, or an attribute in DOT.
    Declared,
}

impl Game {
    /// The vertex of a `start` line, a specification's start state, or else the first one listed.
    pub(crate) fn start(&self) -> Vertex {
        self.start
    }

    pub(crate) fn start_id(&self) -> StartId {
        StartId { id: self.id(self.start), mark: self.start_mark }
    }

    /// This game with `start` as its declared start, if that is a vertex.
    pub(crate) fn with_start(self, start: Option<Vertex>) -> Self {
        let Some(start) = start else { return self };
        Self { start, start_mark: StartMark::Declared, ..self }
    }

    /// This game with `start` as its start, if it has a vertex with that id.
    pub(crate) fn with_start_id(self, start: Option<StartId>) -> Self {
        let Some(StartId { id, mark }) = start else { return self };
        let Some(start) = self.vertex(id) else { return self };
        Self { start, start_mark: mark, ..self }
    }
}
