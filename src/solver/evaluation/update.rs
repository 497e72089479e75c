//! Brings an evaluation up to date: by a repair where few plays change, and else afresh.

use std::sync::Arc;

use super::{Evaluation, Values};
use crate::{
    cancellation::Cancellation,
    game::{Edge, PerVertex, Strategies},
    solver::{
        counter::{
            choice,
            head_start::{HeadStart, OldValues},
            lookahead,
            profitable::ProfitableCounts,
            response::{Change, Guess, Response, ResponseMemory},
        },
        valuation::EvaluationError,
    },
};

impl Evaluation {
    /// Evaluates the player's half of `strategies`, to which `switches` have led.
    ///
    /// `memory` is empty, or as a successful update for the same game and player has left it.
    pub(crate) fn update(
        &mut self,
        memory: &mut ResponseMemory,
        strategies: &Strategies,
        switches: &[Edge],
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        let game = Arc::clone(&self.game);
        let responder = self.player.opponent();
        let own: Vec<Edge> =
            switches.iter().copied().filter(|edge| game.owner(edge.from) == self.player).collect();
        let was_blank = std::mem::replace(&mut self.is_blank, true);
        if was_blank {
            self.moves.clone_from(strategies);
            self.profitable = ProfitableCounts::none(game.vertex_count());
        }
        if was_blank || memory.is_empty() {
            *memory = ResponseMemory::new(&game, responder);
        }
        memory.work = 0;
        own.iter().for_each(|&edge| self.moves.switch(edge));
        let change = if !was_blank && self.begin_repair(memory, &own) {
            Change::Switches(&own)
        } else {
            self.guess(memory, (!was_blank).then_some(&own), cancellation)?
        };
        with_values!(&mut self.values, values => Response::new(&game, responder, values, &mut self.moves, memory).answer(change, &mut self.profitable, cancellation))?;
        self.is_blank = false;
        Ok(())
    }

    /// Marks the plays that `switches` change as stale, unless starting afresh is quicker.
    fn begin_repair(&self, memory: &mut ResponseMemory, switches: &[Edge]) -> bool {
        let Some(most) =
            choice::most_plays_to_repair(&self.game, switches.len(), memory.fresh_work)
        else {
            return false;
        };
        let sources = switches.iter().map(|edge| edge.from);
        memory.make_stale(&self.game, &self.moves, sources, most)
    }

    /// Guesses the counter strategy afresh. `switches` lead here from the old values, if there are any.
    fn guess(
        &mut self,
        memory: &ResponseMemory,
        switches: Option<&[Edge]>,
        cancellation: &Cancellation,
    ) -> Result<Change<'static>, EvaluationError> {
        let game = &*self.game;
        let responder = self.player.opponent();
        let old_values = match switches {
            None => OldValues::None,
            Some(all) if all.iter().any(|edge| self.secures(edge.from)) => OldValues::Bounds,
            Some(_) => OldValues::TrueWhereResponderLoses,
        };
        Ok(match &mut self.values {
            Values::Parity(_) if memory.is_round_enough => Change::Everything,
            Values::Parity(parity) => {
                let head_start = HeadStart::new(game, responder, parity, &mut self.moves);
                Change::Guess(head_start.run(old_values))
            }
            _ => {
                lookahead::guess(game, responder, &mut self.moves, cancellation)?;
                Change::Guess(PerVertex::filled(Guess::None, game.vertex_count()))
            }
        })
    }
}
