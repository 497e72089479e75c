//! Matches and proofs, as the user meets them.

use std::sync::Arc;

use proptest::prelude::*;

use super::{Explorer, games, seeded};
use crate::{
    format::{ReadOptions, read_game},
    game::{Objective, Player, Rational, Vertex},
    proof::matches::{Match, MatchResult, Mistake},
    solver::{Plan, Policy, Solver, evaluation::Evaluation},
};

fn optimal(text: &str, objective: Objective) -> Arc<Evaluation> {
    let discount = (objective == Objective::Discounted).then(|| "2/3".parse().unwrap());
    let options = ReadOptions { objective: Some(objective), discount, seed: 0 };
    let game = read_game(text.as_bytes(), "test", &options).unwrap().game.into();
    let last = Solver::new(&game, Plan::new(Policy::SYMMETRIC)).unwrap().finish().unwrap();
    Arc::new(last.optimal().unwrap().clone())
}

/// Plays every line that the match offers, and shows each finished one to `check`.
fn try_everything(mut current: Match, mut check: impl FnMut(&Match)) {
    loop {
        if current.result().is_none() {
            let successors = current.evaluation().game().successors(current.token());
            let untried = *successors.iter().find(|&&to| !current.has_tried(to)).unwrap();
            assert!(current.move_to(untried));
            continue;
        }
        check(&current);
        match current.open_choice() {
            Some(place) => current.go_back_to(place),
            None => return,
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn whatever_the_loser_does_the_tool_wins_the_cycle(
        text in games(1..=7),
        objective in prop::sample::select(vec![Objective::Parity, Objective::MinParity]),
    ) {
        let optimal = optimal(&text, objective);
        let game = optimal.game();
        for start in game.vertices() {
            let winner = optimal.winner(start).unwrap();
            try_everything(Match::new(Arc::clone(&optimal), winner.opponent(), start), |over| {
                let cycle = over.play()[over.cycle_start().unwrap()..].iter();
                let colours = cycle.map(|&vertex| game.colour(vertex).unwrap());
                let top = if objective == Objective::Parity { colours.max() } else { colours.min() };
                assert_eq!(Player::of_parity(top.unwrap()), winner);
                assert!(matches!(over.result(), Some(MatchResult::Won(_, player)) if player == winner));
            });
            // The winner can win, and never does after a move that was called a mistake.
            let mut wins = 0;
            try_everything(Match::new(Arc::clone(&optimal), winner, start), |over| {
                let has_won = matches!(over.result(), Some(MatchResult::Won(_, player)) if player == winner);
                assert!(!has_won || over.mistakes().count() == 0);
                wins += usize::from(has_won);
            });
            prop_assert!(wins > 0);
        }
    }

    #[test]
    fn the_best_that_a_match_gives_is_the_value(
        text in games(1..=6),
        objective in prop::sample::select(vec![Objective::MeanPayoff, Objective::Discounted]),
        user in prop::sample::select(Player::BOTH.to_vec()),
    ) {
        let optimal = optimal(&text, objective);
        let mut payoffs = Vec::new();
        try_everything(Match::new(Arc::clone(&optimal), user, Vertex::default()), |over| {
            let Some(MatchResult::Payoff(payoff)) = over.result() else { panic!("no payoff") };
            payoffs.push(payoff);
        });
        let best: Option<Rational> = payoffs.into_iter().max_by(|a, b| user.view(a.cmp(b)));
        prop_assert_eq!(best, optimal.payoff(Vertex::default()).map(std::borrow::Cow::into_owned));
    }
}

#[test]
fn a_poor_move_costs_what_it_loses_from_the_start() {
    // Staying at 1 is worth 3 · 3 = 9, and the move to 2 only 3. One move earlier that is 6 · 2/3.
    let optimal = optimal("0 0 0 1; 1 3 0 1,2; 2 0 0 2;", Objective::Discounted);
    let mut current = Match::new(optimal, Player::Max, Vertex::default());
    assert!(current.move_to(Vertex::at(2)));
    assert_eq!(current.mistakes().collect::<Vec<_>>(), [(1, Mistake::Cost(4.into()))]);
    assert_eq!(current.result(), Some(MatchResult::Payoff(2.into())));
}

#[test]
fn the_answer_leads_to_the_proof_and_on_to_a_match() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("End Up").shows("Shift-W why").press("W").shows("Min wins from v4.");
    explorer.shows("Its highest colour is 1, which is odd").press("Enter");
    explorer
        .press("Tab")
        .shows("You are Max")
        .shows("Play: v4 → v1 → v1")
        .shows("You had no choice");
    explorer.press("Tab").shows("You are Min").shows("Your move at v4").press("Enter");
    explorer.shows("With v4 → v3 you threw the win away").shows("so Max wins");
    explorer.press("Enter").shows("v3 colour 3, tried").press("Enter").shows("you win");
    explorer.press("Backspace").shows("Your move at v4").press("Esc").shows("▶ ■ v4");
}

#[test]
fn a_match_starts_with_a_move_to_make() {
    Explorer::of_command("symstrat figure1 --play --vertex v3")
        .shows("You are Max")
        .shows("Your turn: pick a move")
        .shows("Min would have no choice to make");
}

#[test]
fn a_match_from_a_step_is_against_its_strategy() {
    let mut explorer = Explorer::open("figure1");
    explorer
        .press("P Tab")
        .shows("You are Min, against σ of step 0")
        .shows("v3 → v3")
        .shows("you win");
    explorer.press("Tab").shows("You are Max, against τ of step 0").click("v4  colour");
    explorer.shows("v3 → v4 → v3").shows("you win");
}

#[test]
fn a_payoff_match_shows_the_value_and_what_a_move_has_cost() {
    let mut explorer = Explorer::open("patience");
    explorer.press("End P").shows("is worth 24.3").press("Enter");
    explorer.shows("near → small has cost you 6.3");
    explorer.shows("the whole play from near is worth 18");
    Explorer::of_command("symstrat patience --play")
        .press("Down Enter")
        .shows("the whole play from near is worth 24.3");
}

const ECHO: &str = r#"HOA: v1 Start: 0 AP: 2 "ask" "give" controllable-AP: 1 Acceptance: 1 Inf(0) --BODY--
State: 0 [!0&!1] 0 {0} [0&1] 1 {0} [0&!1 | !0&1] 2
State: 1 [!1] 0 {0} [1] 2
State: 2 [t] 2 --END--"#;

#[test]
fn a_specification_opens_on_its_verdict_and_is_played_by_signals() {
    let mut explorer = Explorer::of_text(ECHO);
    explorer.shows("Realizable").shows("Controller").shows("by !give");
    assert!(!explorer.text().contains("Max wins"));
    explorer.press("P").shows("You are the environment").shows("in ask 0").shows("out give ·");
    explorer.press("Space").shows("in ask 1").press("Enter");
    explorer.shows("in ask 1 0").shows("out give 1 0").shows("the specification holds");
    explorer.press("Tab").shows("You are the controller").shows("out give");
}
