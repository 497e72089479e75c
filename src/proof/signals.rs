//! The moves of a specification's evidence, told state by state and in signals.

use itertools::Itertools;

use super::{Evidence, INDENT};
use crate::{
    game::{Edge, Game, Player, Specification, Vertex},
    present::Notation,
    text::{capitalised, counted},
};

/// The most ways that are told in which one move's outputs depend on the inputs.
const MOST_CASES: usize = 8;

/// Writes about the moves of some evidence in a specification's game.
pub struct SignalMoves<'a> {
    pub evidence: &'a Evidence,
    pub notation: &'a Notation,
    pub specification: &'a Specification,
    /// The most moves that are told of one vertex.
    pub most_moves: usize,
}

/// Whether `vertex` lies between two states of a specification. No vertex of another game does.
pub fn is_between_states(game: &Game, vertex: Vertex) -> bool {
    let Some(specification) = game.specification() else { return false };
    let picks_the_inputs = |&from: &Vertex| {
        specification.mover(from) == Some(Player::Min)
            && specification.state_number(from) == specification.state_number(vertex)
    };
    match specification.mover(vertex) {
        None => game.successors(vertex) != [vertex],
        Some(Player::Min) => false,
        Some(Player::Max) => game.predecessors(vertex).first().is_some_and(picks_the_inputs),
    }
}

impl SignalMoves<'_> {
    /// What the players set in `state`, and which state comes next.
    pub fn lines(&self, state: Vertex) -> Vec<String> {
        let name = self.notation.name(state);
        if self.specification.mover(state).is_none() {
            return Vec::new();
        }
        let (opening, told) = match self.evidence.edges_from(state) {
            [only] if self.has_outputs(only.to) && self.evidence.winner == Player::Min => {
                self.after_winning_inputs(state, only.to).unwrap_or_default()
            }
            edges => (None, self.told(edges, |edge| self.sentences(state, edge))),
        };
        let opening = match (opening, &told[..]) {
            (None, [only]) => return vec![format!("{INDENT}In {name}, {only}.")],
            (None, _) => ":".to_owned(),
            (Some(setting), _) => format!(", {setting}."),
        };
        let told = told.iter().map(|case| format!("{INDENT}{INDENT}{}.", capitalised(case)));
        [format!("{INDENT}In {name}{opening}")].into_iter().chain(told).collect()
    }

    /// Whether `vertex` comes after the inputs, so that the controller sets the outputs there.
    fn has_outputs(&self, vertex: Vertex) -> bool {
        is_between_states(&self.notation.game, vertex) && self.specification.mover(vertex).is_some()
    }

    /// The sentences on the first `edges`, and one that counts the others.
    fn told(&self, edges: &[Edge], sentences: impl Fn(Edge) -> Vec<String>) -> Vec<String> {
        let mut told =
            edges.iter().copied().take(self.most_moves).flat_map(sentences).collect_vec();
        if edges.len() > self.most_moves {
            let loser = self.notation.game.player_name(self.evidence.winner.opponent());
            let more = counted(edges.len() - self.most_moves, "more case", "more cases");
            told.push(format!("{loser} has {more}"));
        }
        told
    }

    /// What the winning environment sets to reach `group`, and where each answer to that leads.
    fn after_winning_inputs(
        &self,
        state: Vertex,
        group: Vertex,
    ) -> Option<(Option<String>, Vec<String>)> {
        let (specification, answers) = (self.specification, self.evidence.edges_from(group));
        let first_case = |edge, inputs: &_| specification.first_cases(edge, inputs, 1).ok()?.pop();
        // Any inputs of the group win, so it settles on some for which each answer has one formula.
        let mut inputs = specification.known_inputs(group).ok()?;
        for &answer in answers {
            inputs = first_case(answer, &inputs)?.given;
        }
        let mut told = self.told(answers, |answer| {
            let outputs =
                first_case(answer, &inputs).and_then(|it| specification.formula(&it.answers));
            vec![self.after_loser(outputs, &self.result(state, answer.to))]
        });
        let moves = specification.moves(group).ok()?;
        let unfit = moves.iter().try_fold(inputs.clone(), |rest, (_, fit)| rest.without(fit));
        if unfit.is_ok_and(|unfit| !unfit.is_empty()) {
            told.push("other outputs fit no transition, and so violate the specification".into());
        }
        Some((specification.formula(&inputs).map(|it| self.setting(Player::Min, &it)), told))
    }

    /// The sentences on the move along `edge`, with the controller's answer if one follows.
    fn sentences(&self, state: Vertex, edge: Edge) -> Vec<String> {
        if self.has_outputs(edge.to) {
            return self.answers_to_inputs(state, edge.to).unwrap_or_default();
        }
        let condition = self.specification.condition(edge);
        if self.notation.game.owner(edge.from) == self.evidence.winner {
            vec![self.after_winner(condition, state, edge.to)]
        } else {
            vec![self.after_loser(condition, &self.result(state, edge.to))]
        }
    }

    /// What the winning controller sets for the inputs of `group`, with a sentence for each case.
    fn answers_to_inputs(&self, state: Vertex, group: Vertex) -> Option<Vec<String>> {
        let answer = *self.evidence.edges_from(group).first()?;
        let inputs = self.specification.known_inputs(group).ok()?;
        let cases = self.specification.first_cases(answer, &inputs, MOST_CASES + 1).ok()?;
        let told = cases.iter().take(MOST_CASES).map(|case| {
            let outputs = self.specification.formula(&case.answers);
            let outcome = self.after_winner(outputs, state, answer.to);
            self.after_loser(self.specification.formula(&case.given), &outcome)
        });
        let result = self.result(state, answer.to);
        let rest = format!("further inputs have outputs of their own, and {result}");
        Some(told.chain((cases.len() > MOST_CASES).then_some(rest)).collect())
    }

    /// A phrase such as "the controller sets grant".
    fn setting(&self, player: Player, formula: &str) -> String {
        format!("{} sets {formula}", self.notation.game.player_name(player))
    }

    /// A clause on the `outcome` if the loser sets this formula, or else whatever the loser sets.
    fn after_loser(&self, formula: Option<String>, outcome: &str) -> String {
        let loser = self.evidence.winner.opponent();
        match formula {
            Some(formula) => format!("if {}, {outcome}", self.setting(loser, &formula)),
            None => format!("whatever {} sets, {outcome}", self.notation.game.player_name(loser)),
        }
    }

    /// A clause on the winner's move from `state` to `next`, with the formula that it takes, if any.
    fn after_winner(&self, formula: Option<String>, state: Vertex, next: Vertex) -> String {
        let own = formula.map(|formula| self.setting(self.evidence.winner, &formula) + ", and ");
        own.unwrap_or_default() + &self.result(state, next)
    }

    /// What comes of a move from `state` to `next`.
    fn result(&self, state: Vertex, mut next: Vertex) -> String {
        let game = &self.notation.game;
        if is_between_states(game, next) {
            next = game.successors(next)[0];
        }
        match self.specification.mover(next) {
            None => format!("no transition fits ({})", self.notation.name(next)),
            Some(_) if next == state => "the play stays there".to_owned(),
            Some(_) => format!("{} is next", self.notation.name(next)),
        }
    }
}
