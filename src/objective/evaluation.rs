//! One player's strategy with all that follows from it: counter strategy, valuation and Prof.

use std::{cmp::Ordering, cmp::Reverse, sync::Arc};

use super::{
    Criterion, Valuation, Value, ValueTooLarge,
    discounted::Discounted,
    head_start::HeadStart,
    mean_payoff::MeanPayoff,
    parity::Parity,
    response::{Change, Response},
};
use crate::game::{Edge, Game, Objective, PerVertex, Player, Rational, Strategies, Vertex};

/// With this many switches, and one to this many vertices, most plays change, and starting afresh
/// is quicker than repairing.
const FEWEST_FOR_UPHEAVAL: usize = 64;
const VERTICES_A_SWITCH: usize = 64;

#[derive(Clone, Debug)]
pub(super) enum Values {
    Parity(Parity),
    MeanPayoff(MeanPayoff),
    Discounted(Discounted),
}

/// For Max: σ, τᶜ, val(σ) and Prof(σ). For Min: τ, σᶜ, val(τ) and Prof(τ).
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub(super) game: Arc<Game>,
    player: Player,
    /// The player's strategy and the counter strategy.
    moves: Strategies,
    pub(super) values: Values,
    /// How many profitable edges leave each vertex; `None` before the first update.
    profitable: Option<PerVertex<u32>>,
    profitable_count: usize,
}

impl Evaluation {
    /// An evaluation that has no values until it is first updated.
    pub(crate) fn blank(game: &Arc<Game>, player: Player) -> Self {
        Self {
            game: Arc::clone(game),
            player,
            moves: Strategies::first_successors(game),
            values: match game.objective() {
                Objective::Parity | Objective::MinParity => Values::Parity(Parity::new(game)),
                Objective::MeanPayoff => Values::MeanPayoff(MeanPayoff::new(game)),
                Objective::Discounted => Values::Discounted(Discounted::new(game)),
            },
            profitable: None,
            profitable_count: 0,
        }
    }

    /// Evaluates the player's half of `strategies`. After an error the evaluation is blank.
    pub(crate) fn update(&mut self, strategies: &Strategies) -> Result<(), ValueTooLarge> {
        let (game, responder) = (&*self.game, self.player.opponent());
        let all_switches = self.moves.switches_to(strategies);
        let own: Vec<Edge> = all_switches.filter(|e| game.owner(e.from) == self.player).collect();
        let known = self.profitable.take();
        if known.is_none() {
            self.moves.clone_from(strategies);
        }
        let moves = &mut self.moves;
        own.iter().for_each(|&edge| moves.switch(edge));
        let is_upheaval = known.is_none()
            || own.len() > FEWEST_FOR_UPHEAVAL.max(game.vertex_count() / VERTICES_A_SWITCH);
        let change = match &mut self.values {
            Values::Parity(parity) if is_upheaval => {
                Change::AllBut(HeadStart::new(game, responder, parity, moves).run(known.is_some()))
            }
            _ if known.is_none() => Change::AllBut(vec![false; game.vertex_count()]),
            _ => Change::Switches(&own),
        };

        let mut counts = known.unwrap_or_else(|| PerVertex::filled(0, game.vertex_count()));
        match &mut self.values {
            Values::Parity(v) => {
                Response::new(game, responder, v, moves).answer(change, &mut counts)
            }
            Values::MeanPayoff(v) => {
                Response::new(game, responder, v, moves).answer(change, &mut counts)
            }
            Values::Discounted(v) => {
                Response::new(game, responder, v, moves).answer(change, &mut counts)
            }
        }?;
        self.profitable_count = counts.iter().map(|&count| count as usize).sum();
        self.profitable = Some(counts);
        Ok(())
    }

    /// Whose strategy is evaluated.
    pub fn player(&self) -> Player {
        self.player
    }

    /// The strategy's move at the player's vertices, the counter strategy's at the others.
    pub fn successor(&self, vertex: Vertex) -> Vertex {
        self.moves[vertex]
    }

    /// What the play from `vertex` is worth. For parity this walks the play.
    pub fn value(&self, vertex: Vertex) -> Value {
        match &self.values {
            Values::Parity(parity) => {
                let distance = parity.distance(vertex);
                let way = self.moves.play(vertex).take(distance);
                let mut passed: Vec<Vertex> = way.filter(|&v| parity.is_passed(v)).collect();
                passed.sort_unstable_by_key(|&v| Reverse(parity.ranking.rank(v)));
                Value::Parity { dominant: parity.dominant(vertex), passed, distance }
            }
            Values::MeanPayoff(mean) => Value::Payoff(mean.labels[vertex].mean.clone()),
            Values::Discounted(discounted) => Value::Payoff(discounted.values[vertex].clone()),
        }
    }

    /// Prof: the player's edges that beat the current move, by vertex and then as listed.
    pub fn profitable(&self) -> impl Iterator<Item = Edge> {
        self.improvable().flat_map(|vertex| self.profitable_from(vertex))
    }

    pub(crate) fn profitable_count(&self) -> usize {
        self.profitable_count
    }

    /// The vertices that have a profitable edge.
    pub(crate) fn improvable(&self) -> impl Iterator<Item = Vertex> {
        self.game.vertices().filter(|&vertex| self.can_improve(vertex))
    }

    pub(crate) fn can_improve(&self, vertex: Vertex) -> bool {
        self.profitable_count_at(vertex) > 0
    }

    pub(crate) fn profitable_count_at(&self, vertex: Vertex) -> usize {
        self.profitable.as_ref().map_or(0, |counts| counts[vertex] as usize)
    }

    pub(crate) fn profitable_from(&self, vertex: Vertex) -> impl Iterator<Item = Edge> {
        self.game.edges_from(vertex).filter(|&edge| self.is_profitable(edge))
    }

    pub(crate) fn is_profitable(&self, edge: Edge) -> bool {
        let current = self.moves[edge.from];
        self.game.owner(edge.from) == self.player
            && edge.to != current
            && self.preference(edge.from, edge.to, current).is_gt()
    }

    /// How the owner of `from` ranks the move to `a` against the move to `b`.
    pub(crate) fn preference(&self, from: Vertex, a: Vertex, b: Vertex) -> Ordering {
        self.judge(from, a, b).0
    }

    /// The owner's preference, and the part of the valuation that decides it.
    #[inline]
    pub(crate) fn judge(&self, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let (for_max, criterion) = match &self.values {
            Values::Parity(values) => values.compare(&self.game, from, a, b),
            Values::MeanPayoff(values) => values.compare(&self.game, from, a, b),
            Values::Discounted(values) => values.compare(&self.game, from, a, b),
        };
        (self.game.owner(from).view(for_max), criterion)
    }

    /// The best of some edges from one vertex, the last among equals.
    pub(crate) fn best(&self, edges: impl Iterator<Item = Edge>) -> Option<Edge> {
        edges.max_by(|a, b| self.preference(a.from, a.to, b.to))
    }

    pub(crate) fn moves(&self) -> &Strategies {
        &self.moves
    }

    /// Who wins the play from `vertex`, in a parity game.
    pub(crate) fn winner(&self, vertex: Vertex) -> Option<Player> {
        match &self.values {
            Values::Parity(parity) => Some(parity.winner(vertex)),
            _ => None,
        }
    }

    /// The value of `vertex`, in a payoff game.
    pub(crate) fn payoff(&self, vertex: Vertex) -> Option<&Rational> {
        match &self.values {
            Values::Parity(_) => None,
            Values::MeanPayoff(mean) => Some(&mean.labels[vertex].mean),
            Values::Discounted(discounted) => Some(&discounted.values[vertex]),
        }
    }

    /// A blank evaluation for the opponent, which shares what does not depend on strategies.
    pub(crate) fn mirrored(&self) -> Self {
        Self { player: self.player.opponent(), profitable: None, ..self.clone() }
    }
}
