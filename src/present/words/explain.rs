//! Why a vertex does or does not switch.

use itertools::Itertools;

use super::{
    Notation, Phase,
    attractor::{attracted_move, settled_reason},
    comparison, counter,
    edge::{candidacy, consent, cycle_colour, objection},
    parity, strategy, val,
};
use crate::{
    game::{Edge, Player, Vertex},
    history::{Frame, Run},
    present::decision::{Agreement, Chooser, Decision, Move, Outcome, Standing},
    solver::{Pick, SwitchSource},
};

/// Puts one vertex's decision into sentences.
pub(super) struct Explainer<'a> {
    notation: &'a Notation,
    frame: &'a Frame,
    run: &'a Run,
    pub decision: Decision,
    /// The owner's name.
    who: &'static str,
}

/// A few sentences on why a vertex does or does not switch, for a sheet.
pub fn explanation(notation: &Notation, frame: &Frame, run: &Run, from: Vertex) -> String {
    // The last step has candidates at most, and no switches to account for.
    let phase = if frame.snapshot.outcome().is_some() { Phase::Agree } else { Phase::Switch };
    let explainer = Explainer::new(notation, frame, run, from);
    let decision = explainer.decision;
    let switch = decision.switch().filter(|_| phase == Phase::Switch);
    let edge = switch.map_or(Edge { from, to: decision.current }, |switch| switch.edge);
    let preface = [explainer.other_winner_at_start(), in_signals(notation, edge)];
    let sentences = preface.into_iter().flatten().chain(explainer.reasons(phase));
    sentences.filter(|sentence| !sentence.is_empty()).join(" ")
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

impl<'a> Explainer<'a> {
    pub fn new(notation: &'a Notation, frame: &'a Frame, run: &'a Run, vertex: Vertex) -> Self {
        let decision = Decision::of(frame, &run.plan, vertex);
        Self { notation, frame, run, decision, who: notation.player(decision.owner) }
    }

    /// A reminder that a specification's verdict is the start's, if the other player wins the vertex.
    pub fn other_winner_at_start(&self) -> Option<String> {
        let (game, answer) = (&self.notation.game, &self.frame.snapshot);
        let winner =
            answer.winner(game.start()).filter(|_| answer.is_answer && game.is_specification())?;
        let (start, who) = (self.notation.name(game.start()), self.notation.player(winner));
        let differs = answer.winner(self.decision.vertex)? != winner;
        differs.then(|| format!("This is not the start {start}, where {who} wins."))
    }

    /// Why the vertex does or does not switch, as far as `phase` has revealed. Some sentences may be empty.
    pub fn reasons(&self, phase: Phase) -> Vec<String> {
        let Self { notation, decision, who, .. } = *self;
        let Some(rival) = decision.rival else { return self.only_move(phase) };
        let by_hand = |verb, to| format!("You {verb} {} by hand.", notation.name(to));
        let settled =
            decision.settled.map(|place| settled_reason(notation, decision.vertex, place));
        match (phase, decision.outcome, decision.chooser) {
            (_, Outcome::Answer { winner, losing_cycle }, _) => {
                vec![self.result(winner), self.rival_in_answer(rival, losing_cycle)]
            }
            (Phase::Agree, ..) if let Some(reason) = settled => vec![reason],
            (Phase::Switch, _, Chooser::Rule | Chooser::Attractor) if let Some(why) = settled => {
                vec![why, attracted_move(notation, &decision).unwrap_or_default()]
            }
            (_, Outcome::NoStrategy, _) => {
                let best = format!("the best answer {}", counter(decision.owner));
                let plays = format!("{who} has no strategy to improve, and plays {best}.");
                vec![plays, self.compare(rival)]
            }
            (Phase::Evaluate, ..) => self.plays(),
            (Phase::Switch, Outcome::KeptByHand, _) => vec![by_hand("keep", decision.current)],
            (Phase::Switch, Outcome::Switches(switch), Chooser::Hand) => {
                vec![by_hand("switch to", switch.edge.to), self.compare(switch)]
            }
            (Phase::Switch, _, Chooser::Trace) => self.replayed(rival),
            (Phase::Switch, ..) if let Some(reason) = settled => vec![reason],
            (Phase::Agree | Phase::Switch, ..) if let Some(candidate) = decision.candidate => {
                let verdict = match phase {
                    Phase::Switch => self.verdict(candidate),
                    _ => candidacy(notation, self.frame, candidate),
                };
                vec![self.compare(candidate), verdict, self.why_not_best(candidate)]
            }
            _ if !rival.is_profitable() => {
                vec![self.compare(rival), format!("No edge is profitable, so {who} stays.")]
            }
            (Phase::Profitable, ..) => {
                vec![self.compare(rival), "So that edge is profitable.".to_owned()]
            }
            _ => vec![self.compare(rival), format!("But {}, so {who} waits.", self.why_waiting())],
        }
    }

    fn compare(&self, other: Move) -> String {
        comparison(self.notation, self.frame, other.against_current)
    }

    fn only_move(&self, phase: Phase) -> Vec<String> {
        let (notation, vertex) = (self.notation, self.decision.vertex);
        let why = match (self.decision.outcome, self.decision.settled) {
            (Outcome::Answer { winner: Some(winner), .. }, _) => {
                let cycle = cycle_colour(notation, self.frame, vertex);
                format!("{} wins: {cycle}.", notation.player(winner))
            }
            (_, Some(place)) if place.layer > 0 && phase >= Phase::Agree => {
                settled_reason(notation, vertex, place)
            }
            _ => String::new(),
        };
        vec![format!("{} has only one move.", notation.name(vertex)), why]
    }

    /// Sentences on what a replayed trace does at the vertex.
    /// Another solver's reasons are not known, only whether its switch is profitable.
    fn replayed(&self, rival: Move) -> Vec<String> {
        let Some(switch) = self.decision.switch() else {
            let verdict = if rival.is_profitable() {
                "That edge is profitable, but"
            } else {
                "No edge is profitable, and"
            };
            return vec![self.compare(rival), format!("{verdict} the trace has no switch here.")];
        };
        let start = format!("The trace switches {}", self.notation.to(switch.edge.to));
        let is_attracted = self.frame.snapshot.is_attracted(switch.edge);
        let verdict = match switch.standing {
            Standing::Current => {
                return vec![format!("{start}, which is not profitable: it is the current move.")];
            }
            _ if is_attracted => "as the attractor asks",
            Standing::NotProfitable | Standing::Copied => "which is not profitable",
            Standing::Candidate => "which is profitable",
            Standing::NotAdmitted => {
                &format!("which is profitable, but no candidate under {}", self.run.plan.policy)
            }
        };
        vec![format!("{start}, {verdict}."), self.compare(switch)]
    }

    /// A sentence on who wins the vertex in the answer, or on its optimal move.
    fn result(&self, winner: Option<Player>) -> String {
        let Self { notation, frame, decision, who, .. } = *self;
        let to = notation.to(decision.current);
        let Some(winner) = winner else { return format!("Moving {to} is optimal for {who}.") };
        let cycle = cycle_colour(notation, frame, decision.vertex);
        if winner == decision.owner {
            return format!("{who} wins by moving {to}: {cycle}.");
        }
        let (winner, best) = (notation.player(winner), notation.name(decision.current));
        format!("{winner} wins whatever {who} does. Even after {best}, the best try, {cycle}.")
    }

    fn rival_in_answer(&self, rival: Move, losing_cycle: Option<Vertex>) -> String {
        match losing_cycle {
            Some(top) => format!(
                "Always moving {} would lose: that closes a cycle which the {} colour {} decides.",
                self.notation.to(rival.edge.to),
                parity(self.decision.owner.opponent()),
                self.notation.number(top)
            ),
            None if rival.against_current.rejects(self.decision.current) => {
                self.compare(rival)
                    + " A run with attractors finds a winning move, not the best one."
            }
            None => self.compare(rival),
        }
    }

    /// Sentences on where the owner's strategy and counter strategy move.
    fn plays(&self) -> Vec<String> {
        let Self { notation, decision, who, .. } = *self;
        let owner = decision.owner;
        let answer = decision.counter.map(|to| {
            let (answered, to) = (strategy(owner.opponent()), notation.name(to));
            format!("{}, {who}'s best answer to {answered}, plays {to}.", counter(owner))
        });
        let own = format!("{} plays {}.", strategy(owner), notation.name(decision.current));
        vec![own, answer.unwrap_or_default()]
    }

    /// The rule's own words on `edge`, which is the vertex's switch or else its best candidate.
    pub fn rule_reason(&self, edge: Edge) -> Option<String> {
        let (run, snapshot, step) = (self.run, &self.frame.snapshot, self.frame.step());
        let SwitchSource::Rule = run.plan.switch_source(step) else { return None };
        let is_own = |other: &Edge| snapshot.game().owner(other.from) == self.decision.owner;
        let memory = run.plan.rule_memory_start(step)..step;
        let previous =
            memory.clone().last().and_then(|last| run.history().switches_at(last).find(is_own));
        run.plan.policy.rule.reason(&Pick {
            snapshot,
            rule: run.plan.policy.rule.name(),
            order: run.edge_order(),
            edge,
            taken: snapshot.switches().iter().copied().find(is_own)?,
            previous,
            times_entered: &|edge| run.history().entries(edge, &memory),
            name: &|edge| self.notation.edge(edge),
        })
    }

    /// Sentences on why a move is a candidate, and whether the owner switches to it.
    fn verdict(&self, candidate: Move) -> String {
        let Self { decision, who, .. } = *self;
        let to = self.notation.to(candidate.edge.to);
        let ground = consent(decision.agreement, decision.owner);
        match (decision.switch(), self.rule_reason(candidate.edge)) {
            (Some(_), Some(reason)) => format!("{ground}, so {who} switches {to}. {reason}"),
            (Some(_), None) => format!("{ground}, so {who} switches {to}."),
            (None, Some(reason)) => format!("It is a candidate. {reason}"),
            _ if decision.is_last_step => {
                format!("{ground}, but the run ends here. The answer (→) has {who}'s best move.")
            }
            _ if decision.chooser == Chooser::HandElsewhere => {
                format!("{ground}, but your switch is the only one of this step.")
            }
            _ => format!("{ground}, but {}, and not here.", self.rule_picks()),
        }
    }

    fn rule_picks(&self) -> String {
        let rule = self.run.plan.policy.rule;
        format!("{} picks {}", rule.name(), rule.summary())
    }

    /// Why the best profitable edge is not the one chosen, if it is not.
    pub fn why_not_best(&self, candidate: Move) -> String {
        // Before a switch that is no candidate is revealed, nothing is said to beat it.
        let is_chosen = self.decision.switch().is_none_or(|switch| switch.edge == candidate.edge);
        let Some(better) = self.decision.better.filter(|_| is_chosen) else { return String::new() };
        let objection = match self.decision.agreement {
            _ if better.is_candidate() => self.rule_picks(),
            Agreement::OtherValuation | Agreement::Program => {
                objection(self.notation, self.frame, better.edge.from)
            }
            _ => format!("{} does not play it", counter(self.decision.owner)),
        };
        format!("{} is better still, but {objection}.", self.notation.name(better.edge.to))
    }

    fn why_waiting(&self) -> String {
        let Decision { vertex, owner, agreement, .. } = self.decision;
        let other = val(owner.opponent());
        match agreement {
            Agreement::OtherValuation => {
                format!("{other} ranks every profitable edge below the current one")
            }
            Agreement::Program => "the program admits no edge here".to_owned(),
            Agreement::Copying => {
                format!("naive only copies {}, which has the current move", counter(owner))
            }
            _ => objection(self.notation, self.frame, vertex) + ", which is not profitable",
        }
    }
}
