//! Random keys, clicks and sizes under random policies.

use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use itertools::Itertools;
use proptest::{prelude::*, sample::select};

use super::{App, Explorer, Input, seeded};
use crate::{history::tests::content, solver::Solver};

/// Without those that would touch files or start a search.
const KEYS: &str = "Right Right Left L H End Home . , : 1 2 3 3 4 5 5 6 6 7 m b b B t x < > ^ v Space + - j k Down Up PageDown / Enter Enter Backspace ] [ d D f Tab z a p s s i i n X u U M ! r ? W P P Q h # c Esc Esc Esc";

#[derive(Clone, Debug)]
enum Gesture {
    Key(&'static str),
    Modified(char, KeyModifiers),
    Click(u16, u16),
    Resize(u16, u16),
}

fn gestures() -> impl Strategy<Value = Gesture> {
    prop_oneof![
        12 => select(KEYS.split(' ').collect_vec()).prop_map(Gesture::Key),
        // Ctrl-S would touch files, and Ctrl-C asks.
        2 => (select("abdeghjklnqtuvwy1 ".chars().collect_vec()), select(vec![KeyModifiers::CONTROL, KeyModifiers::ALT, KeyModifiers::CONTROL | KeyModifiers::ALT])).prop_map(|(letter, modifiers)| Gesture::Modified(letter, modifiers)),
        2 => (0..100_u16, 0..30_u16).prop_map(|(x, y)| Gesture::Click(x, y)),
        1 => (78..170_u16, 23..50_u16).prop_map(|(width, height)| Gesture::Resize(width, height)),
        1 => select(vec![(0, 0), (1, 1), (80, 24), (80, 32), (400, 24)]).prop_map(|(width, height)| Gesture::Resize(width, height)),
    ]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_step_shown_is_that_of_a_fresh_run(
        game in select(vec!["figure1", "figure2", "naive-cycle", "commute", "patience", "random:1", "random:9", "random:40,degree=1..30", "steady:60", "maat:2", "random:400"]),
        policies in prop::collection::vec(select(super::all_policies()), 1..=4),
        gestures in prop::collection::vec(gestures(), 60),
    ) {
        let mut explorer = Explorer::open(&format!("{game} {}", policies.iter().join(" ")));
        for gesture in gestures {
            let kind = MouseEventKind::Down(MouseButton::Left);
            match gesture {
                Gesture::Key(key) => explorer.press(key),
                Gesture::Modified(letter, modifiers) => {
                    let state = |app: &mut App| (std::mem::discriminant(app.mode()), app.mode().foreground().map(|own| std::mem::discriminant(own)), app.session().runs().plans(), Arc::as_ptr(&app.session().document().game));
                    let before = state(&mut explorer.app);
                    explorer.send(&Input::Key(KeyEvent::new(KeyCode::Char(letter), modifiers)));
                    prop_assert_eq!(before, state(&mut explorer.app));
                    &mut explorer
                }
                Gesture::Click(column, row) => explorer.send(&Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })),
                Gesture::Resize(width, height) => explorer.resize(width, height),
            };
            let (run, shown) = (explorer.app.session().run(), &explorer.app.session().frame().unwrap().snapshot);
            let mut solver = Solver::new(&run.game, run.plan.clone()).unwrap();
            while solver.snapshot().step() < shown.step() && solver.advance().unwrap() {}
            let answer = solver.snapshot().answer().filter(|_| shown.is_answer);
            prop_assert_eq!(content(shown), content(answer.as_deref().unwrap_or(solver.snapshot())));
        }
    }
}
