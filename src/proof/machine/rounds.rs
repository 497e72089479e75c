//! The winner's allowed moves as an automaton, in which one step is a move of each player.

use indexmap::IndexSet;

use super::{MachineError, united};
use crate::game::{
    Game, PerVertex, Player, Vertex,
    specification::{Specification, Valuations},
};

/// The valuations with which a round leads to one state.
pub struct Step {
    pub label: Valuations,
    /// `None` if no transition fits, after which the environment has won whatever it does.
    pub target: Option<usize>,
}

/// Reads the allowed moves of a specification's game as valuations.
pub struct MoveReader<'a> {
    pub game: &'a Game,
    pub specification: &'a Specification,
    pub allowed: PerVertex<Vec<Vertex>>,
    pub winner: Player,
}

/// Valuations with the vertex that they lead to, which is `None` if the controller has lost.
type Moves = Vec<(Option<Vertex>, Valuations)>;

impl MoveReader<'_> {
    /// The steps of each state at which a round begins, from the start on. A state's labels are
    /// disjoint, and the winner can enforce that one fits. Every endless run is the winner's.
    pub fn steps(&self) -> Result<Vec<Vec<Step>>, MachineError> {
        let mut states = IndexSet::from([Vertex::at(0)]);
        let mut steps = Vec::new();
        while let Some(&state) = states.get_index(steps.len()) {
            let mut number = |vertex| states.insert_full(vertex).0;
            let rounds = united(self.rounds(state)?)?.into_iter();
            steps.push(
                rounds.map(|(to, label)| Step { label, target: to.map(&mut number) }).collect(),
            );
        }
        Ok(steps)
    }

    /// Where a move of each player leads from `state`.
    fn rounds(&self, state: Vertex) -> Result<Moves, MachineError> {
        let mut rounds = Vec::new();
        for (middle, first) in self.moves(state)? {
            let Some(middle) = middle else {
                rounds.push((None, first));
                continue;
            };
            for (end, second) in self.moves(middle)? {
                rounds.push((end, first.and(&second)?));
            }
        }
        Ok(rounds)
    }

    /// The allowed moves from a vertex at which a player sets signals.
    fn moves(&self, from: Vertex) -> Result<Moves, MachineError> {
        let all = united(self.specification.moves(from)?)?;
        if self.specification.has_owners() {
            self.check_labels(from, &all.values().collect::<Vec<_>>())?;
        }
        let mut moves = Vec::new();
        for &to in &self.allowed[from] {
            let next = self.next_turn(to);
            if next.is_some_and(|next| self.game.owner(next) == self.game.owner(from)) {
                return Err(MachineError::NoTurns(self.state_number(from)));
            }
            moves.push((next, all[&to].clone()));
        }
        if self.winner == Player::Min && self.game.owner(from) == Player::Max {
            let any = self.specification.variables().constant(true)?;
            moves.push((None, all.values().try_fold(any, |rest, label| rest.without(label))?));
        }
        Ok(moves)
    }

    /// The first vertex from `vertex` on at which a player sets signals. There is none from `lost`.
    fn next_turn(&self, vertex: Vertex) -> Option<Vertex> {
        let ahead = [vertex, self.game.successors(vertex)[0]];
        ahead.into_iter().find(|&next| self.specification.mover(next).is_some())
    }

    /// Checks that the owner of a state moves by setting its own signals, and that the environment
    /// may set any.
    fn check_labels(&self, from: Vertex, labels: &[&Valuations]) -> Result<(), MachineError> {
        let (state, owner) = (self.state_number(from), self.game.owner(from));
        let mut seen = self.specification.variables().constant(false)?;
        for label in labels {
            let signals = self.specification.signals();
            if let Some(signal) = label.support().filter(|&it| signals[it].owner() != owner).min() {
                let signal = signals[signal].shown_name.clone();
                return Err(MachineError::ForeignSignal { state, signal });
            } else if !seen.and(label)?.is_empty() {
                return Err(MachineError::Overlap(state));
            }
            seen = seen.or(label)?;
        }
        if owner == Player::Min && !seen.is_full() {
            return Err(MachineError::MissingInputs(state));
        }
        Ok(())
    }

    fn state_number(&self, vertex: Vertex) -> u32 {
        self.specification.state_number(vertex).expect("signals are set at a state")
    }
}
