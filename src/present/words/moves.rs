//! The words in a table of one vertex's moves.

use super::{Phase, counter, is_agreed, roles, strategy, valuation, what_decides};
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
        let Self { decision, frame, phase, .. } = *self;
        let own = decision.switch().or(decision.candidate).or(decision.rival)?;
        (phase >= Phase::Profitable && !frame.snapshot.is_answer).then_some(own.edge)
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
        let has_strategy = frame.scheme.improves(owner);
        let plain = |text: &str| ValueText::plain(text.to_owned());
        let worse = format!("worse for {}: ", self.notation.player(owner));
        let verdict = match own.standing {
            _ if frame.snapshot.is_answer => match roles(frame, own.edge, phase).as_str() {
                "" if value.is_better_for(owner) == Some(false) => &worse,
                "" => "",
                role => return plain(role),
            },
            Standing::Current if has_strategy => return plain("played now"),
            Standing::Current => return plain("the best answer"),
            _ if !has_strategy => "",
            _ if phase < Phase::Profitable => return ValueText::default(),
            _ if own.is_profitable() => "yes: ",
            _ => "no: ",
        };
        let mut text = what_decides(self.notation, value);
        text.before.insert_str(0, verdict);
        text
    }

    /// The title of the column that says who agrees to a move, if anyone has to.
    pub fn agreement_title(&self) -> Option<String> {
        let Decision { owner, agreement, .. } = self.decision;
        match agreement {
            Agreement::Program if self.frame.scheme.improves(owner) => Some("admitted".to_owned()),
            _ if self.frame.snapshot.is_answer || self.decision.counter.is_none() => None,
            Agreement::Nobody | Agreement::Program => None,
            Agreement::OtherValuation => {
                Some(format!("val({}) allows", strategy(owner.opponent())))
            }
            Agreement::CounterStrategy | Agreement::Copying => {
                Some(format!("{} plays", counter(owner)))
            }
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
