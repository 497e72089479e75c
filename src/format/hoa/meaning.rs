//! Keeps what the vertices of an automaton's game stand for, once its text is gone.

use super::{
    arena::{ArenaBuilder, Position},
    labels::{Label, TransitionLabel},
};
use crate::{
    game::{
        Vertex,
        specification::{Choice, Meaning, Signal, Specification, State, Turn},
    },
    text::{elided, printable},
};

const LONGEST_NAME: usize = 60;

impl ArenaBuilder<'_> {
    /// The specification of the game, once all its vertices are added.
    pub fn into_specification(self) -> Specification {
        let Self { automaton, is_output, positions, state_moves, groups_by_labels, .. } = self;
        let vertex = |position: Position| positions.get_index_of(&position).map(Vertex::at);
        let known = |position| vertex(position).expect("the game has every successor");
        let index = |state| state_moves.get_index_of(&state).expect("the state was added") as u32;
        let meanings = positions.iter().map(|&position| match position {
            Position::State(state) => Meaning::State(index(state)),
            Position::Inputs { state, .. } => Meaning::AfterInputs(index(state)),
            Position::Taking(effect) => Meaning::Colour(known(Position::State(effect.target))),
            Position::Lost => Meaning::Colour(known(Position::Lost)),
        });
        let meanings = meanings.collect();
        let states = state_moves.into_iter().map(|(state, moves)| {
            let choices = moves.choices.into_iter().map(|effect| Choice {
                colour: effect.colour,
                target: vertex(Position::State(effect.target)),
                carrier: vertex(Position::Taking(effect)),
            });
            let turn = match &automaton.owners {
                Some(owners) => Turn::Owner(owners[state]),
                None => Turn::Inputs(known(Position::Inputs { state, group: 0 })),
            };
            let labels = moves.labels as u32;
            State { number: state as u32, turn, labels, choices: choices.collect() }
        });
        let propositions = automaton.propositions.clone();
        let signals = propositions.names.iter().zip(is_output);
        let signals = signals.map(|(name, is_output)| Signal {
            name: name.clone(),
            shown_name: elided(&printable(name), LONGEST_NAME).into_owned(),
            is_output,
        });
        let keep_all = |labels: Vec<_>| labels.into_iter().map(owned).collect::<Box<[_]>>();
        let lists =
            groups_by_labels.into_keys().map(|list| list.into_iter().map(keep_all).collect());
        let lists: Vec<Box<[_]>> = lists.collect();
        Specification::new(
            signals.collect(),
            propositions.variables.clone(),
            meanings,
            states.collect(),
            vertex(Position::Lost),
            Box::new(move |list, choice| propositions.any_of(&lists[list][choice])),
        )
    }
}

/// A copy of the label that outlives the file's text.
fn owned(label: TransitionLabel) -> Label<Box<[u8]>> {
    match label {
        Label::Written(text) => Label::Written(text.into()),
        Label::Implicit(bits) => Label::Implicit(bits),
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use crate::{
        format::{ReadOptions, parse},
        game::{EditableGame, Game},
    };

    fn game(header: &str, body: &str) -> Game {
        let text = format!(
            r#"HOA: v1 Start: 0 AP: 3 "req" "grant" "ack" controllable-AP: 1 2 {header}
            Acceptance: 1 Inf(0) --BODY-- {body} --END--"#
        );
        parse(&text, "test", &ReadOptions::default()).unwrap().game
    }

    /// Each edge with its condition and the values that take it, which must lead along it.
    fn moves(game: &Game, request: bool) -> Vec<String> {
        let specification = game.specification().unwrap();
        let describe = |edge: crate::Edge| {
            let mut values = [request, true, true];
            specification.set_signals(edge, &mut values);
            assert_eq!(specification.successor(edge.from, &values), Some(edge.to));
            let set = specification.signals_set_at(edge.from);
            let bits = set.iter().map(|&signal| u8::from(values[signal])).join("");
            let [from, to] = [edge.from, edge.to].map(|end| game.name(end).unwrap());
            let condition = specification.condition(edge).unwrap_or_default();
            format!("{from} → {to} [{condition}] {bits}")
        };
        game.edges().map(describe).collect()
    }

    #[test]
    fn moves_are_told_in_the_movers_signals() {
        let game = game("", "State: 0 [0&1 | 0&2] 0 {0} [0&!1&!2] 0");
        let expected = [
            "q0 → q0?req [req] 1",
            "q0 → q0?!req [!req] 0",
            "q0?req → to q0 {2} [grant | ack] 01",
            "q0?req → q0 [!grant & !ack] 00",
            "q0?!req → lost [] 00",
            "to q0 {2} → q0 [] ",
            "lost → lost [] ",
        ];
        assert_eq!(moves(&game, true), expected);
        assert!(EditableGame::of(&game).build().unwrap().specification().is_none());
    }

    #[test]
    fn outputs_follow_the_inputs_within_a_group() {
        let game = game("", "State: 0 [0&1 | !0&!1] 0");
        assert_eq!(moves(&game, true)[1], "q0?any → q0 [!grant if !req; grant if req] 10");
        assert!(moves(&game, false)[1].ends_with("] 00"));
        let after_inputs = game.vertex(1).unwrap();
        let specification = game.specification().unwrap();
        assert_eq!(specification.successor(after_inputs, &[true, false, false]), None);
    }

    #[test]
    fn the_owner_of_a_state_sets_its_own_signals() {
        let game = game("spot-state-player: 0 1", "State: 0 [f] 0 [0] 1 State: 1 [1] 0 [2] 0");
        assert_eq!(moves(&game, false), ["q0 → q1 [req] 1", "q1 → q0 [grant | ack] 01"]);
    }
}
