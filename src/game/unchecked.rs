//! Builds a game from rows that may come in any order, with gaps and repeats.

use std::{collections::HashSet, sync::OnceLock};

use indexmap::IndexSet;

use super::{
    Adjacency, Game, Label, Names, Objective, Payoffs, PerVertex, Player, Rational, StartId,
    StartMark, Vertex, limits,
};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum GameError {
    #[error("the game has no vertices")]
    Empty,
    #[error("vertex {0} has no successor")]
    DeadEnd(u64),
    #[error("successor {0} is not defined")]
    Undefined(u64),
    #[error("the game has more than {} vertices, which is the limit", limits::VERTICES)]
    TooManyVertices,
    #[error("the game has more than {} edges, which is the limit", limits::EDGES)]
    TooManyEdges,
    #[error("the name is longer than {} bytes, which is the limit", limits::NAME_BYTES)]
    LongName,
}

/// A [`GameError`] with the vertex definition that causes it.
#[derive(Debug, thiserror::Error)]
#[error("{flaw}")]
pub struct DefinitionError {
    /// The definition's number, from 0 in the order of adding.
    pub row: usize,
    pub flaw: GameError,
}

/// A successor is kept in 32 bits: an id below this as itself, another as its place in `large_ids`.
const LARGE: u32 = 1 << 31;

/// A game being read: vertex definitions (rows) whose successors are still unchecked ids.
#[derive(Debug, Default)]
pub struct UncheckedGame {
    ids: Vec<u64>,
    owners: Vec<Player>,
    colours: Vec<u64>,
    weights: Vec<Rational>,
    names: Names,
    ends: Vec<u32>,
    successors: Vec<u32>,
    large_ids: IndexSet<u64>,
}

impl UncheckedGame {
    pub fn with_capacity(rows: usize, edges: usize) -> Self {
        Self {
            ids: Vec::with_capacity(rows),
            owners: Vec::with_capacity(rows),
            colours: Vec::with_capacity(rows),
            ends: Vec::with_capacity(rows + 1),
            successors: Vec::with_capacity(edges),
            ..Self::default()
        }
    }

    /// Adds a successor to the row that the next call of [`Self::vertex`] closes.
    #[inline]
    pub fn successor(&mut self, id: u64) {
        let packed = match u32::try_from(id) {
            Ok(small) if small < LARGE => small,
            _ => LARGE | self.large_ids.insert_full(id).0 as u32,
        };
        self.successors.push(packed);
    }

    /// Adds a vertex definition, with the successors given since the last one.
    pub fn vertex(
        &mut self,
        id: u64,
        owner: Player,
        label: Label,
        name: &str,
    ) -> Result<(), GameError> {
        if self.successors.len() == self.start(self.rows()) {
            return Err(GameError::DeadEnd(id));
        } else if self.rows() == limits::VERTICES {
            return Err(GameError::TooManyVertices);
        } else if self.successors.len() > limits::EDGES {
            return Err(GameError::TooManyEdges);
        } else if name.len() > limits::NAME_BYTES {
            return Err(GameError::LongName);
        }
        self.names.set(self.rows(), name);
        self.ids.push(id);
        self.owners.push(owner);
        self.ends.push(self.successors.len() as u32);
        match label {
            Label::Colour(colour) => self.colours.push(colour),
            Label::Weight(weight) => self.weights.push(weight),
        }
        Ok(())
    }

    /// Appends the rows of `later`, and returns whether it could.
    ///
    /// It declines rows that would pass a limit, or that number their large ids in their own way.
    pub fn try_append(&mut self, later: Self) -> bool {
        let (rows, edges) = (self.rows(), self.successors.len());
        let fits = rows + later.rows() <= limits::VERTICES
            && edges + later.successors.len() <= limits::EDGES;
        if !fits || !later.large_ids.is_empty() {
            return false;
        }
        self.names.append(rows, &later.names);
        self.ids.extend(later.ids);
        self.owners.extend(later.owners);
        self.colours.extend(later.colours);
        self.weights.extend(later.weights);
        self.ends.extend(later.ends.iter().map(|end| end + edges as u32));
        self.successors.extend(later.successors);
        true
    }

    pub fn rows(&self) -> usize {
        self.ids.len()
    }

    /// The rows that define an id again, with that id.
    pub fn redefinitions(&self) -> Vec<(usize, u64)> {
        if self.is_sorted() {
            return Vec::new();
        }
        let mut seen = HashSet::new();
        self.ids.iter().copied().enumerate().filter(|&(_, id)| !seen.insert(id)).collect()
    }

    /// Checks the definitions and makes the game, which starts at the first of them.
    /// The last definition of an id wins, and the first mention of a successor.
    pub fn finish(self, objective: Objective) -> Result<Game, DefinitionError> {
        if self.is_sorted() {
            return self.resolve(objective);
        }
        let mut rows: Vec<usize> = (0..self.rows()).rev().collect();
        rows.sort_by_key(|&row| self.ids[row]);
        rows.dedup_by_key(|row| self.ids[*row]);
        let first = self.ids[0];
        let game = self.select(&rows).resolve(objective);
        let game = game.map_err(|error| DefinitionError { row: rows[error.row], ..error })?;
        Ok(game.with_start_id(Some(StartId { id: first, mark: StartMark::ListedFirst })))
    }

    fn is_sorted(&self) -> bool {
        self.ids.is_sorted_by(|a, b| a < b)
    }

    /// Where the successors of `row` start in the flat list.
    fn start(&self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |before| self.ends[before] as usize)
    }

    /// Keeps only these rows, in this order.
    fn select(self, rows: &[usize]) -> Self {
        let mut selected = Self::default();
        for &row in rows {
            selected.successors.extend(&self.successors[self.start(row)..self.start(row + 1)]);
            selected.names.set(selected.rows(), self.names.get(row).unwrap_or_default());
            selected.ids.push(self.ids[row]);
            selected.owners.push(self.owners[row]);
            selected.colours.extend(self.colours.get(row));
            selected.weights.extend(self.weights.get(row).cloned());
            selected.ends.push(selected.successors.len() as u32);
        }
        Self { large_ids: self.large_ids, ..selected }
    }

    /// Turns ids into vertices and drops repeated successors, in place.
    fn resolve(mut self, objective: Objective) -> Result<Game, DefinitionError> {
        if self.ids.is_empty() {
            return Err(DefinitionError { row: 0, flaw: GameError::Empty });
        }
        let ids = PerVertex::from(self.ids);
        // No row has this number, and an `Option` would double a table that is read at random.
        let mut last_source = PerVertex::filled(u32::MAX, ids.len());
        let mut start = 0;
        let mut kept = 0;
        for (row, end) in self.ends.iter_mut().enumerate() {
            for place in start..*end as usize {
                let id = match self.successors[place] {
                    small @ ..LARGE => u64::from(small),
                    large => self.large_ids[(large - LARGE) as usize],
                };
                let undefined = || DefinitionError { row, flaw: GameError::Undefined(id) };
                let vertex = ids.position_of(id).ok_or_else(undefined)?;
                if last_source[vertex] != row as u32 {
                    last_source[vertex] = row as u32;
                    self.successors[kept] = vertex.index() as u32;
                    kept += 1;
                }
            }
            start = *end as usize;
            *end = kept as u32;
        }
        self.successors.truncate(kept);
        self.ends.insert(0, 0);
        let neighbours = self.successors.into_iter().map(|index| Vertex::at(index as usize));
        Ok(Game {
            objective,
            ids,
            owners: self.owners.into(),
            colours: self.colours.into(),
            payoffs: Payoffs { vertex_weights: self.weights.into(), ..Payoffs::default() },
            names: self.names,
            places: None,
            start: Vertex::default(),
            start_mark: StartMark::default(),
            #[cfg(feature = "cli")]
            specification: None,
            successors: Adjacency { starts: self.ends, neighbours: neighbours.collect() },
            predecessors: OnceLock::new(),
        })
    }
}
