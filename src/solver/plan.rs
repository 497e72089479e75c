//! Everything besides the game that determines a run.

use std::sync::Arc;

use itertools::Itertools;
use rand::{SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;

use super::Policy;
use crate::game::{Edge, Game, Strategies, Vertex};

/// The strategies of step 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// Each vertex's first listed successor, as in the paper.
    #[default]
    First,
    /// Each vertex's last listed successor.
    Last,
    /// The successor whose own colour or weight suits the owner best.
    Best,
    /// A successor drawn by the seed.
    Random,
    /// These moves, and elsewhere the first successor. A move that is no edge is left out.
    Moves(Arc<[Edge]>),
}

impl Start {
    pub(crate) const NAMED: [(&str, Self); 4] = [
        ("first", Self::First),
        ("last", Self::Last),
        ("best", Self::Best),
        ("random", Self::Random),
    ];
}

/// A switch made by hand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WhatIf {
    pub step: usize,
    pub edge: Edge,
    /// The other switches of that step. One at the vertex of `edge` is left out.
    pub others: Arc<[Edge]>,
}

impl WhatIf {
    /// All switches of the step, sorted: the one made by hand, and the others that go with it.
    pub(super) fn switches(&self, strategies: &Strategies) -> Vec<Edge> {
        let others = self.others.iter().copied().filter(|other| other.from != self.edge.from);
        others.chain([self.edge]).filter(|edge| strategies[edge.from] != edge.to).sorted().collect()
    }
}

/// Another solver's switches, step by step, checked and sorted. Its run ends at the step after the last.
pub type Replay = Arc<[Vec<Edge>]>;

#[derive(Clone, Copy)]
pub enum SwitchSource<'a> {
    /// The rule picks among the scheme's candidates.
    Rule,
    WhatIf(&'a WhatIf),
    /// The switches that another solver made, or `None` if its run has ended.
    Replay(Option<&'a [Edge]>),
}

/// A policy with its start, seed and limit. The same plan gives the same run on every platform.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub(crate) policy: Policy,
    pub(crate) start: Start,
    pub(crate) seed: u64,
    pub(crate) max_steps: Option<usize>,
    what_ifs: Vec<WhatIf>,
    /// Another solver's switches, which are made in place of the rule's until the first what-if.
    replay: Option<Replay>,
}

impl Plan {
    /// Starts on first successors, with seed 0 and no limit.
    pub fn new(policy: Policy) -> Self {
        let what_ifs = Vec::new();
        Self { policy, start: Start::First, seed: 0, max_steps: None, what_ifs, replay: None }
    }

    /// Sets the strategies of step 0.
    #[must_use]
    pub fn start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// Seeds the random rules and the random start.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Ends the run at this step at the latest.
    #[must_use]
    pub fn max_steps(self, max_steps: Option<usize>) -> Self {
        Self { max_steps, ..self }
    }

    pub(crate) fn switch_source(&self, step: usize) -> SwitchSource<'_> {
        let latest = self.what_ifs.iter().rfind(|what_if| what_if.step <= step);
        match (latest, &self.replay) {
            (Some(what_if), _) if what_if.step == step => SwitchSource::WhatIf(what_if),
            (None, Some(replay)) => SwitchSource::Replay(replay.get(step).map(Vec::as_slice)),
            _ => SwitchSource::Rule,
        }
    }

    pub(crate) fn is_replay(&self) -> bool {
        self.replay.is_some()
    }

    pub(super) fn is_at_limit(&self, step: usize) -> bool {
        self.max_steps.is_some_and(|limit| step >= limit)
    }

    /// The switches made by hand, by rising step.
    pub(crate) fn what_ifs(&self) -> &[WhatIf] {
        &self.what_ifs
    }

    /// A random generator for one use of the seed. Each use has its own stream, so that it cannot shift
    /// the numbers of another. Game generators have stream 0, the players' rules 1 and 2, and the start 3.
    pub(super) fn random(&self, stream: u64) -> ChaCha8Rng {
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        random.set_stream(stream);
        random
    }

    pub(crate) fn start_strategies(&self, game: &Game) -> Strategies {
        let mut random = self.random(3);
        let mut strategies = Strategies::choosing(game, |vertex| {
            let successors = game.successors(vertex);
            let choice = match self.start {
                Start::First | Start::Moves(_) => None,
                Start::Last => successors.last().copied(),
                Start::Best => greedy_successor(game, vertex),
                Start::Random => successors.choose(&mut random).copied(),
            };
            choice.unwrap_or(successors[0])
        });
        if let Start::Moves(moves) = &self.start {
            for &edge in moves.iter().filter(|&&edge| game.has_edge(edge)) {
                strategies.switch(edge);
            }
        }
        strategies
    }

    pub(crate) fn replaying(self, replay: Replay) -> Self {
        Self { replay: Some(replay), ..self }
    }

    /// The step from which the rule has made every switch up to `step`. Its memory starts there.
    pub(crate) fn rule_memory_start(&self, step: usize) -> usize {
        let before = self.what_ifs.iter().rfind(|what_if| what_if.step < step);
        before.map_or(0, |what_if| what_if.step + 1)
    }

    /// The plan that runs as this one does up to the what-if's step, and makes its switch there.
    pub(crate) fn what_if(&self, what_if: WhatIf) -> Self {
        let mut plan = self.clone();
        plan.what_ifs.retain(|earlier| earlier.step < what_if.step);
        plan.what_ifs.push(what_if);
        plan
    }

    /// Another policy from the same start, seed and limit.
    pub(crate) fn with_policy(&self, policy: Policy) -> Self {
        Self { policy, what_ifs: Vec::new(), replay: None, ..self.clone() }
    }

    /// The plan that this one branched from at its last what-if, if it has one.
    pub(crate) fn original(&self) -> Option<Self> {
        let mut plan = self.clone();
        plan.what_ifs.pop().map(|_| plan)
    }

    /// The same plan for an edited game. `translate` gives an edge's counterpart there, if it has one.
    pub(crate) fn translated(&self, translate: impl Fn(Edge) -> Option<Edge>) -> Self {
        let mut plan = self.clone();
        if let Start::Moves(moves) = &self.start {
            plan.start = Start::Moves(moves.iter().copied().filter_map(&translate).collect());
        }
        // A replay ends before the first step that has lost a switch.
        let step = |switches: &Vec<Edge>| switches.iter().copied().map(&translate).collect();
        plan.replay = self.replay.as_ref().map(|steps| steps.iter().map_while(step).collect());
        let what_if = |old: &WhatIf| {
            let others = old.others.iter().copied().filter_map(&translate).collect();
            Some(WhatIf { step: old.step, edge: translate(old.edge)?, others })
        };
        plan.what_ifs = self.what_ifs.iter().filter_map(what_if).collect();
        plan
    }
}

/// The successor whose own colour or weight suits the owner of `from` best.
fn greedy_successor(game: &Game, from: Vertex) -> Option<Vertex> {
    let reward = |to: Vertex| {
        let height = (i128::from(game.significance(to)) + 1) << 32 | to.index() as i128;
        game.favoured(to).pick(height, -height)
    };
    let weight = |to| game.payoffs().weight(Edge { from, to }) + &game.payoffs().vertex_weights[to];
    let (owner, successors) = (game.owner(from), game.successors(from).iter().copied());
    if game.objective().is_parity() {
        successors.max_by(|&a, &b| owner.view(reward(a).cmp(&reward(b))))
    } else {
        successors.max_by(|&a, &b| owner.view(weight(a).cmp(&weight(b))))
    }
}
