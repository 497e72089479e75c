//! Why a vertex does or does not switch.

use itertools::Itertools;

use super::{
    Phase,
    attractor::{attracted_move, attractor_reason},
    edge::{against_current, consent, cycle_colour, objection},
    reason::parity,
};
use crate::{
    game::{Edge, Player, Vertex},
    history::{Frame, Run},
    present::{Notation, counter, strategy},
    solver::{Pick, Plan, Scheme, SwitchSource},
};

/// One vertex at one step, with methods that each word a part of why it switches or not.
struct Explainer<'a> {
    notation: &'a Notation,
    frame: &'a Frame,
    plan: &'a Plan,
    from: Vertex,
    owner: Player,
    /// The owner's name.
    who: &'static str,
    current: Vertex,
}

/// A few sentences on why a vertex does or does not switch, as far as `phase` has revealed.
/// `ranked` has the vertex's edges, best first.
pub fn explanation(
    notation: &Notation,
    frame: &Frame,
    run: &Run,
    phase: Phase,
    ranked: &[Edge],
) -> String {
    let from = ranked[0].from;
    let current = frame.evaluation_for(notation.game.owner(from)).successor(from);
    let switch = frame.snapshot.switch_at(from).filter(|_| phase == Phase::Switch);
    let sentences = [
        other_winner_at_start(notation, frame, from),
        in_signals(notation, Edge { from, to: switch.unwrap_or(current) }),
        Some(reasons(notation, frame, run, phase, ranked)),
    ];
    sentences.into_iter().flatten().join(" ")
}

/// A sentence on the signals that make a move in a specification's game, if any matter.
pub fn in_signals(notation: &Notation, edge: Edge) -> Option<String> {
    let game = &notation.game;
    let specification = game.specification()?;
    let mover = game.player_name(specification.mover(edge.from)?);
    let target = match game.successors(edge.to) {
        &[state] if state != edge.to && specification.mover(edge.to).is_none() => {
            format!("{} with colour {}", notation.name(state), notation.number(edge.to))
        }
        _ => notation.name(edge.to),
    };
    Some(format!("To reach {target}, {mover} sets {}.", specification.condition(edge)?))
}

/// A reminder that a specification's verdict is the start's, if the other player wins `vertex`.
fn other_winner_at_start(notation: &Notation, frame: &Frame, vertex: Vertex) -> Option<String> {
    let (game, answer) = (&notation.game, &frame.snapshot);
    let winner =
        answer.winner(game.start()).filter(|_| answer.is_answer && game.is_specification())?;
    (answer.winner(vertex)? != winner).then(|| {
        let start = notation.name(game.start());
        format!("This is not the start {start}, where {} wins.", notation.player(winner))
    })
}

/// The sentences of [`explanation`] that any game has.
fn reasons(notation: &Notation, frame: &Frame, run: &Run, phase: Phase, ranked: &[Edge]) -> String {
    let plan = &run.plan;
    let from = ranked[0].from;
    let owner = notation.game.owner(from);
    let current = frame.evaluation_for(owner).successor(from);
    let who = notation.player(owner);
    let explainer = Explainer { notation, frame, plan, from, owner, who, current };
    let Some(rival) = ranked.iter().find(|edge| edge.to != current).copied() else {
        let winner = frame.snapshot.winner(from).filter(|_| frame.snapshot.is_answer);
        let why = winner.map(|winner| {
            format!(" {} wins: {}.", notation.player(winner), cycle_colour(notation, frame, from))
        });
        let attracted = frame.snapshot.attraction(from).filter(|_| phase >= Phase::Agree);
        let why = why.or_else(|| {
            attracted.and_then(|_| Some(format!(" {}", attractor_reason(notation, frame, from)?)))
        });
        return format!("{} has only one move.{}", notation.name(from), why.unwrap_or_default());
    };
    let source = plan.switch_source(frame.step());
    let switch = frame.snapshot.switch_at(from);
    let candidate =
        ranked.iter().find(|&&edge| frame.scheme.admits(&frame.snapshot, edge)).map(|edge| edge.to);
    let is_profitable = frame.snapshot.role(rival).is_profitable;
    let sentences = match (phase, switch.or(candidate)) {
        _ if frame.snapshot.is_answer => {
            let warning = explainer.losing_if_kept(rival);
            let is_better = frame.evaluation_for(owner).preference(from, rival.to, current).is_gt();
            let remark = if is_better { "A run with attractors asks only who wins." } else { "" };
            let comparison = || format!("{} {remark}", explainer.compare(rival.to));
            vec![explainer.result(), warning.unwrap_or_else(comparison)]
        }
        (Phase::Agree | Phase::Switch, _)
            if let Some(reason) = attractor_reason(notation, frame, from)
                && (phase == Phase::Agree || matches!(source, SwitchSource::Rule)) =>
        {
            let result = attracted_move(notation, frame, from).filter(|_| phase == Phase::Switch);
            vec![reason, result.unwrap_or_default()]
        }
        _ if !frame.scheme.improves(owner) => vec![
            format!(
                "{who} has no strategy to improve, and plays the best answer {}.",
                counter(owner)
            ),
            explainer.compare(rival.to),
        ],
        (Phase::Evaluate, _) => vec![explainer.plays()],
        (Phase::Switch, _)
            if let SwitchSource::WhatIf(own) = source
                && own.edge.from == from =>
        {
            match own.edge.to {
                to if to == current => vec![format!("You keep {} by hand.", notation.name(to))],
                to => {
                    vec![
                        format!("You switch to {} by hand.", notation.name(to)),
                        explainer.compare(to),
                    ]
                }
            }
        }
        (Phase::Switch, _) if matches!(source, SwitchSource::Replay(_)) => {
            explainer.replayed(switch, rival, is_profitable)
        }
        (Phase::Switch, _) if let Some(reason) = attractor_reason(notation, frame, from) => {
            vec![
                reason,
                switch.and_then(|_| attracted_move(notation, frame, from)).unwrap_or_default(),
            ]
        }
        (Phase::Agree | Phase::Switch, Some(to)) => {
            vec![
                explainer.compare(to),
                match explainer
                    .rule_reason(run, Edge { from, to })
                    .filter(|_| phase == Phase::Switch)
                {
                    Some(reason) if switch.is_none() => format!("It is a candidate. {reason}"),
                    Some(reason) => format!("{} {reason}", explainer.verdict(to, phase, true)),
                    None => explainer.verdict(to, phase, switch.is_some()),
                },
                explainer.why_not_best(rival, to),
            ]
        }
        _ if !is_profitable => {
            vec![explainer.compare(rival.to), format!("No edge is profitable, so {who} stays.")]
        }
        (Phase::Profitable, _) => {
            vec![explainer.compare(rival.to), "So that edge is profitable.".to_owned()]
        }
        (_, None) => {
            vec![
                explainer.compare(rival.to),
                format!("But {}, so {who} waits.", explainer.objection()),
            ]
        }
    };
    sentences.join(" ").trim_end().to_owned()
}

impl Explainer<'_> {
    /// A sentence that compares the move to `to` with the current move, the better one first.
    fn compare(&self, to: Vertex) -> String {
        against_current(self.notation, self.frame, Edge { from: self.from, to })
    }

    /// Sentences on what a replayed trace does at the vertex.
    /// Another solver's reasons are not known, only whether its switch is profitable.
    fn replayed(&self, switch: Option<Vertex>, rival: Edge, can_improve: bool) -> Vec<String> {
        let Some(to) = switch else {
            let verdict = if can_improve {
                "That edge is profitable, but"
            } else {
                "No edge is profitable, and"
            };
            return vec![
                self.compare(rival.to),
                format!("{verdict} the trace has no switch here."),
            ];
        };
        let start = format!("The trace switches to {}", self.notation.name(to));
        let edge = Edge { from: self.from, to };
        let verdict = match self.frame.snapshot.role(edge).is_profitable {
            _ if to == self.current => {
                return vec![format!("{start}, which is not profitable: it is the current move.")];
            }
            _ if self.frame.snapshot.is_attracted(edge) => "as the attractor asks.".to_owned(),
            false => "which is not profitable.".to_owned(),
            true if self.frame.scheme.admits(&self.frame.snapshot, edge) => {
                "which is profitable.".to_owned()
            }
            true => {
                format!("which is profitable, but no candidate under {}.", self.plan.policy)
            }
        };
        vec![format!("{start}, {verdict}"), self.compare(to)]
    }

    /// A sentence on who wins the vertex in the answer, or on its optimal move.
    fn result(&self) -> String {
        let (owner, who) = (self.owner, self.who);
        let to = self.notation.name(self.current);
        match self.frame.snapshot.winner(self.from) {
            Some(winner) if winner == owner => {
                format!(
                    "{who} wins by moving to {to}: {}.",
                    cycle_colour(self.notation, self.frame, self.from)
                )
            }
            Some(winner) => format!(
                "{} wins whatever {who} does. Even after {to}, the best try, {}.",
                self.notation.player(winner),
                cycle_colour(self.notation, self.frame, self.from)
            ),
            None => format!("Moving to {to} is optimal for {who}."),
        }
    }

    /// A warning that `edge` would close a losing cycle if its owner kept playing it, if it would.
    fn losing_if_kept(&self, edge: Edge) -> Option<String> {
        let top = self.frame.losing_cycle(edge)?;
        Some(format!(
            "Always moving to {} would lose: that closes a cycle which the {} colour {} decides.",
            self.notation.name(edge.to),
            parity(self.owner.opponent()),
            self.notation.number(top)
        ))
    }

    /// The name of the vertex that the owner's counter strategy moves to, if there is one.
    fn counter_move(&self) -> Option<String> {
        Some(
            self.notation
                .name(self.frame.snapshot.evaluation(self.owner.opponent())?.successor(self.from)),
        )
    }

    /// Sentences on where the owner's strategy and counter strategy move.
    fn plays(&self) -> String {
        let (owner, who) = (self.owner, self.who);
        let opponent = self.owner.opponent();
        let answer = |to| {
            format!(
                " {}, {who}'s best answer to {}, plays {to}.",
                counter(owner),
                strategy(opponent)
            )
        };
        let answer = self.counter_move().map(answer).unwrap_or_default();
        format!("{} plays {}.{answer}", strategy(owner), self.notation.name(self.current))
    }

    /// The rule's own words on `edge`, which is the vertex's switch or else its best candidate.
    fn rule_reason(&self, run: &Run, edge: Edge) -> Option<String> {
        let snapshot = &self.frame.snapshot;
        let step = self.frame.step();
        let SwitchSource::Rule = self.plan.switch_source(step) else {
            return None;
        };
        let is_own = |other: &Edge| snapshot.game().owner(other.from) == self.owner;
        let memory = self.plan.rule_memory_start(step)..step;
        let previous =
            memory.clone().last().and_then(|last| run.history().switches_at(last).find(is_own));
        let name = |end| self.notation.name(end);
        self.plan.policy.rule.reason(&Pick {
            snapshot,
            rule: self.plan.policy.rule.name(),
            order: run.edge_order(),
            edge,
            taken: snapshot.switches().iter().copied().find(is_own)?,
            previous,
            times_entered: &|edge| run.history().entries(edge, &memory),
            name: &|edge| format!("{} → {}", name(edge.from), name(edge.to)),
        })
    }

    /// A sentence on why the move to `to` is a candidate, and whether the owner switches to it.
    fn verdict(&self, to: Vertex, phase: Phase, is_switched: bool) -> String {
        let (owner, who) = (self.owner, self.who);
        let to = self.notation.name(to);
        let ground = consent(self.frame.scheme, owner);
        let policy = self.plan.policy;
        match phase {
            Phase::Switch if is_switched => format!("{ground}, so {who} switches to {to}."),
            Phase::Switch if self.frame.snapshot.outcome().is_some() => {
                format!("{ground}, but the run ends here. The answer (→) has {who}'s best move.")
            }
            Phase::Switch
                if let SwitchSource::WhatIf(own) = self.plan.switch_source(self.frame.step())
                    && own.others.is_empty() =>
            {
                format!("{ground}, but your switch is the only one of this step.")
            }
            Phase::Switch => format!(
                "{ground}, but {} picks {}, and not here.",
                policy.rule.name(),
                policy.rule.summary()
            ),
            _ => format!("{ground}, so {to} is a candidate."),
        }
    }

    /// Why the best profitable edge is not the one chosen, if it is not.
    fn why_not_best(&self, best: Edge, chosen: Vertex) -> String {
        let frame = self.frame;
        let owner = self.owner;
        let is_better = frame.evaluation_for(owner).preference(self.from, best.to, chosen).is_gt();
        let objection = match frame.scheme {
            _ if !is_better || !frame.snapshot.role(best).is_profitable => return String::new(),
            scheme if scheme.admits(&frame.snapshot, best) => {
                format!(
                    "{} picks {}",
                    self.plan.policy.rule.name(),
                    self.plan.policy.rule.summary()
                )
            }
            Scheme::Generalized => objection(self.notation, frame, self.from),
            _ => format!("{} does not play it", counter(owner)),
        };
        format!("{} is better still, but {objection}.", self.notation.name(best.to))
    }

    /// Why no profitable edge is a candidate.
    fn objection(&self) -> String {
        match self.frame.scheme {
            Scheme::Generalized => format!(
                "val({}) ranks every profitable edge below the current one",
                strategy(self.owner.opponent())
            ),
            Scheme::Naive => {
                format!("naive only copies {}, which has the current move", counter(self.owner))
            }
            _ => objection(self.notation, self.frame, self.from) + ", which is not profitable",
        }
    }
}
