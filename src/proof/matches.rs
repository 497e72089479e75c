//! A match: the user moves a token against a fixed strategy until the play closes a cycle.

use std::{collections::HashMap, ops::Range, sync::Arc};

use indexmap::IndexSet;

use super::payoff::earnings;
use crate::{
    game::{Edge, Game, Objective, Player, Rational, Vertex},
    solver::evaluation::Evaluation,
};

/// One play between the user and a strategy, with the choices that the user has tried.
///
/// The token always stands at a real choice of the user's, or at the end of a cycle.
pub struct Match {
    /// The tool plays this evaluation's moves, and its values are the best that the user can get.
    evaluation: Arc<Evaluation>,
    user: Player,
    /// The vertices visited. If the last has been visited before, it closes the cycle.
    play: Vec<Vertex>,
    first_visits: HashMap<Vertex, usize>,
    choices: Vec<Choice>,
}

/// A point of the play at which the user has more than one move.
struct Choice {
    /// The number of moves before it.
    place: usize,
    tried: IndexSet<Vertex>,
}

/// What a move of the user's has given away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// The user could win before the move, and cannot after it.
    LostTheWin,
    /// The payoff from the start is now worse for the user by this much.
    Cost(Rational),
}

/// What the whole play comes to, if it goes round its cycle for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MatchResult {
    /// The vertex whose colour decides, and the player whom that favours.
    Won(Vertex, Player),
    /// The cycle's mean, or the discounted sum of the whole play.
    Payoff(Rational),
}

impl Match {
    pub fn new(evaluation: Arc<Evaluation>, user: Player, start: Vertex) -> Self {
        let (play, first_visits, choices) = Default::default();
        let mut this = Self { evaluation, user, play, first_visits, choices };
        this.go_on_from(start);
        this
    }

    pub fn user(&self) -> Player {
        self.user
    }

    /// The tool's strategy, with the best that the user can get against it.
    pub fn evaluation(&self) -> &Evaluation {
        &self.evaluation
    }

    /// The vertices visited, from the start to the token.
    pub fn play(&self) -> &[Vertex] {
        &self.play
    }

    pub fn token(&self) -> Vertex {
        self.play[self.play.len() - 1]
    }

    pub fn options(&self) -> &[Vertex] {
        self.game().successors(self.token())
    }

    /// The place in the play at which its cycle starts, once it has closed one.
    pub fn cycle_start(&self) -> Option<usize> {
        Some(self.first_visits[&self.token()]).filter(|&first| first + 1 < self.play.len())
    }

    /// The place in the play of the user's latest move among several.
    pub fn last_choice(&self) -> Option<usize> {
        self.choices_made().next_back()
    }

    fn choices_made(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.choices.iter().map(|choice| choice.place).filter(|&place| place + 1 < self.play.len())
    }

    /// Whether the user has already moved from the token to `to`, and taken that back.
    pub fn has_tried(&self, to: Vertex) -> bool {
        self.cycle_start().is_none()
            && self.choices.last().is_some_and(|choice| choice.tried.contains(&to))
    }

    /// Moves the token to a successor, and plays on to the user's next choice. Returns `false`, and
    /// does nothing, if that is no move.
    pub fn move_to(&mut self, to: Vertex) -> bool {
        let is_move = self.cycle_start().is_none() && self.options().contains(&to);
        if let Some(choice) = self.choices.last_mut().filter(|_| is_move) {
            choice.tried.insert(to);
            self.go_on_from(to);
        }
        is_move
    }

    /// Goes back to the user's latest choice. Returns `false` if there has been none.
    pub fn take_back(&mut self) -> bool {
        self.last_choice().map(|place| self.go_back_to(place)).is_some()
    }

    /// The place in the play of the latest choice at which some move is still untried.
    pub fn open_choice(&self) -> Option<usize> {
        let is_open = |choice: &&Choice| {
            choice.tried.len() < self.game().successors(self.play[choice.place]).len()
        };
        self.choices.iter().rfind(is_open).map(|choice| choice.place)
    }

    /// Takes back all moves from this place in the play on.
    pub fn go_back_to(&mut self, place: usize) {
        // A move counts as tried only once everything after it is.
        if self.open_choice().is_some_and(|open| open > place)
            && let Some(choice) = self.choices.iter_mut().find(|choice| choice.place == place)
        {
            choice.tried.swap_remove(&self.play[place + 1]);
        }
        for vertex in self.play.drain(place + 1..) {
            if self.first_visits.get(&vertex).is_some_and(|&first| first > place) {
                self.first_visits.remove(&vertex);
            }
        }
        self.choices.retain(|choice| choice.place <= place);
    }

    /// The user's poor moves so far, each with its place in the play.
    pub fn mistakes(&self) -> impl Iterator<Item = (usize, Mistake)> {
        self.choices_made().filter_map(|place| Some((place, self.mistake(place)?)))
    }

    fn mistake(&self, place: usize) -> Option<Mistake> {
        let (evaluation, edge) = (&self.evaluation, self.edge(place));
        let Some((after, _)) = evaluation.payoff_by(edge) else {
            let can_win = |vertex| evaluation.winner(vertex) == Some(self.user);
            return (can_win(edge.from) && !can_win(edge.to)).then_some(Mistake::LostTheWin);
        };
        let change = after - &*evaluation.payoff(edge.from)?;
        let loss = if self.user == Player::Max { -change } else { change };
        (loss > Rational::ZERO).then(|| Mistake::Cost(loss * self.earnings(0..place).1))
    }

    /// What the play has earned so far in a payoff game: the discounted sum, or the mean weight.
    /// `None` before the first move.
    pub fn running_payoff(&self) -> Option<Rational> {
        let moves = self.play.len() - 1;
        let (sum, _) = self.earnings(0..moves);
        let is_mean = self.game().objective() == Objective::MeanPayoff;
        (moves > 0).then(|| if is_mean { sum / Rational::from(moves) } else { sum })
    }

    /// Who wins, or what is earned, by going round the cycle for ever.
    pub fn result(&self) -> Option<MatchResult> {
        let (game, start) = (self.game(), self.cycle_start()?);
        let cycle = start..self.play.len() - 1;
        Some(match game.objective() {
            Objective::MeanPayoff => {
                MatchResult::Payoff(self.earnings(cycle.clone()).0 / Rational::from(cycle.len()))
            }
            Objective::Discounted => {
                let (before, factor) = self.earnings(0..start);
                let (round, shrinking) = self.earnings(cycle);
                MatchResult::Payoff(before + factor * round / (Rational::ONE - shrinking))
            }
            Objective::Parity | Objective::MinParity => {
                let vertices = self.play[cycle].iter().copied();
                let top = vertices.max_by_key(|&vertex| (game.significance(vertex), vertex))?;
                MatchResult::Won(top, game.favoured(top))
            }
        })
    }

    fn earnings(&self, places: Range<usize>) -> (Rational, Rational) {
        earnings(self.game(), places.map(|place| self.edge(place)))
    }

    pub fn edge(&self, place: usize) -> Edge {
        Edge { from: self.play[place], to: self.play[place + 1] }
    }

    fn game(&self) -> &Game {
        self.evaluation.game()
    }

    /// Puts the token on `vertex`, and makes the tool's moves and the forced ones.
    fn go_on_from(&mut self, mut vertex: Vertex) {
        loop {
            let place = self.play.len();
            self.play.push(vertex);
            if *self.first_visits.entry(vertex).or_insert(place) < place {
                return;
            }
            if self.game().owner(vertex) == self.user && self.game().successors(vertex).len() > 1 {
                return self.choices.push(Choice { place, tried: IndexSet::new() });
            }
            vertex = self.evaluation.successor(vertex);
        }
    }
}
