//! The words in a table of one vertex's moves.

use super::{Phase, counter, is_agreed, val, valuation, what_decides};
use crate::{
    game::{Edge, Objective},
    history::Frame,
    present::{
        Compared, Notation, ValueText,
        decision::{Agreement, Decision, Move, Standing},
    },
};

/// A vertex's moves at one step, each set against the one that it plays now.
pub struct MoveTable<'a> {
    pub notation: &'a Notation,
    pub frame: &'a Frame,
    pub decision: Decision,
    pub phase: Phase,
}

impl MoveTable<'_> {
    /// The move whose deciding number stands out.
    pub fn explained(&self) -> Option<Edge> {
        let is_shown = self.phase >= Phase::Profitable && !self.frame.snapshot.is_answer;
        is_shown.then_some(self.decision.explained()?.edge)
    }

    pub fn value_title(&self) -> String {
        let frame = self.frame;
        let valuation = valuation(frame, frame.evaluation_for(self.decision.owner).player());
        match self.notation.game.objective() {
            Objective::MeanPayoff => format!("{valuation}: mean"),
            Objective::Discounted => format!("weight + λ · {valuation}"),
            _ if frame.snapshot.is_answer => "value there".to_owned(),
            _ => format!("{valuation} there"),
        }
    }

    pub fn reason_title(&self) -> &'static str {
        let has_strategy = self.frame.scheme.improves(self.decision.owner);
        if has_strategy && !self.frame.snapshot.is_answer { "profitable" } else { "" }
    }

    /// Whether a move is profitable, and why.
    pub fn reason(&self, own: &Move, value: &Compared) -> ValueText {
        let Self { frame, phase, decision: Decision { owner, .. }, .. } = *self;
        let (has_strategy, is_answer) = (frame.scheme.improves(owner), frame.snapshot.is_answer);
        let worse = format!("worse for {}: ", self.notation.player(owner));
        let verdict = match own.standing {
            _ if let Some(role) = self.role_in_answer(own.edge) => return ValueText::plain(role),
            _ if is_answer && value.is_better_for(owner) == Some(false) => &worse,
            _ if is_answer => "",
            Standing::Current if has_strategy => return ValueText::plain("played now"),
            Standing::Current => return ValueText::plain("the best answer"),
            _ if !has_strategy => "",
            _ if phase < Phase::Profitable => return ValueText::default(),
            _ if own.is_profitable() => "yes: ",
            _ => "no: ",
        };
        what_decides(self.notation, value).prefixed(verdict)
    }

    fn role_in_answer(&self, edge: Edge) -> Option<&'static str> {
        let is_parity = self.notation.game.objective().is_parity();
        match self.frame.snapshot.is_answer.then(|| self.frame.snapshot.role(edge))? {
            role if role.is_current && is_parity => Some("winning move"),
            role if role.is_current => Some("optimal move"),
            role if role.is_counter => Some("best try"),
            _ => self.frame.losing_cycle(edge).map(|_| "loses if kept"),
        }
    }

    /// The title of the column that says who agrees to a move, if anyone has to.
    pub fn agreement_title(&self) -> Option<String> {
        let Decision { owner, agreement, .. } = self.decision;
        match agreement {
            Agreement::Program if self.frame.scheme.improves(owner) => Some("admitted".to_owned()),
            _ if self.frame.snapshot.is_answer || self.decision.counter.is_none() => None,
            Agreement::Nobody | Agreement::Program => None,
            Agreement::OtherValuation => Some(format!("{} allows", val(owner.opponent()))),
            _ => Some(format!("{} plays", counter(owner))),
        }
    }

    /// Whether the column of [`Self::agreement_title`] says yes to the edge.
    pub fn agrees(&self, edge: Edge) -> bool {
        match self.decision.agreement {
            Agreement::OtherValuation | Agreement::Program => {
                is_agreed(self.frame, edge, self.phase)
            }
            _ => self.decision.counter == Some(edge.to),
        }
    }
}
