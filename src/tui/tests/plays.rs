//! The plays as trees, and the answer.

use itertools::Itertools;
use proptest::prelude::*;

use super::{Explorer, games, seeded};
use crate::{game::Player, solver::valuation::Value};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_forest_has_the_valuation_in_its_shape(game in games(1..=30)) {
        let explorer = Explorer::of_text(&game);
        let frame = explorer.app.session().frame().unwrap();
        for (vertex, player) in frame.snapshot.game().vertices().cartesian_product(Player::BOTH) {
            let (forest, evaluation) = (frame.forest(player), frame.evaluation_for(player));
            let Value::Parity { dominant, distance, .. } = evaluation.value(vertex) else { panic!("a parity game") };
            prop_assert_eq!((forest.tree(vertex).root, forest.branch(vertex).depth as usize), (dominant, distance));
            let way = evaluation.moves().play(vertex).take(distance + 1).sorted().collect_vec();
            prop_assert_eq!(frame.snapshot.game().vertices().filter(|&above| forest.holds(above, vertex)).collect_vec(), way);
            prop_assert!(forest.children(vertex).all(|child| evaluation.successor(child) == vertex));
        }
    }

    #[test]
    fn the_selected_vertex_has_a_row_that_is_not_cut(game in games(20..=120), vertex in 0..20) {
        let mut explorer = Explorer::of_text(&game);
        for keys in [&format!("5 / #{vertex} Enter"), "Down", "Up Up", "x", "t Right", "PageDown"] {
            let name = format!("v{}", explorer.press(keys).app.session().selected().index());
            prop_assert!(explorer.named_vertices().contains(&name), "{name} in\n{}", explorer.text());
        }
    }
}

#[test]
fn figure2_hangs_from_x() {
    let mut explorer = Explorer::open("figure2");
    explorer.resize(120, 60).press("5 Right").shows("↺ ■ x:1 (1, ∅, 0) 34 good for Min");
    explorer.shows("├ ● r:32 (1, {32}, 1) → g3").shows("└ ■ a1:16 (1, {32, 28, 16, 15}, 4)");
    explorer.press("/ s Enter x").shows("├ ● s:30 ▸ 16 more").press("x").shows("t2:17");
    explorer
        .press("t")
        .shows("Plays under σᶜ, τ")
        .shows("cycle of 2: e3 d3")
        .shows("31 good for Max");
}

#[test]
fn a_long_chain_stays_within_the_pane() {
    let path =
        (0..500).map(|id: usize| format!("{id} {} 0 {} \"v{id}\";", id % 2, id.saturating_sub(1)));
    let mut explorer = Explorer::of_text(&path.collect_vec().join("\n"));
    explorer.press("5 / #499 Enter").shows("v0:0").shows("vertices on the way").shows("v499:1");
}

#[test]
fn the_answer_has_the_winning_move_in_every_view() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("End").shows("Max wins 2 vertices and Min 2.").shows("● v3 3 → v0 Max");
    explorer.shows("Max wins by moving to v0:");
    explorer.press("2").shows("plays v0 v0 because that wins for Max that wins for Max");
    explorer.press("3").shows("━▸│ ■v0:0⁺").shows("━▸ winning move");
    explorer.press("5").shows("↺ ■ v0:0 (0, ∅, 0) Max wins 2 └ ● v3:3");
    explorer.press("1 Left").shows("step 2 of 2").shows("→ goes to the answer");
}

#[test]
fn the_last_step_of_the_shown_run_is_one_key_from_the_answer() {
    Explorer::open("figure2")
        .press("End Left")
        .shows("step 6 of 6")
        .press("a End Left")
        .shows("step 64 of 64");
}

#[test]
fn a_payoff_games_answer_is_its_values() {
    let mut explorer = Explorer::open("patience");
    explorer
        .press("End")
        .shows("Values run from 18 to 30")
        .shows("λ = 0.9")
        .shows("→ wait3 243/10 = 24.3");
    explorer.resize(120, 36).press("3").shows("= 21.87").press("5").shows("large:3 30");
}
