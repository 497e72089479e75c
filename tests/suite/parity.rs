//! Properties of the solvers on parity games.

use itertools::Itertools;
use proptest::prelude::*;
use symstrat::{Objective, Plan, Policy, solve_fast, verify};

use crate::{
    brute_force::{best_answer, max_wins},
    support::{Arena, arenas, ending_plans, plan, read, seeded, snapshots, solve, winners},
};

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_fast_solver_agrees(arena in arenas(80, 0..=12), is_min_parity: bool) {
        let game = read(&arena.text(), if is_min_parity { Objective::MinParity } else { Objective::Parity });
        let solution = solve_fast(&game).unwrap();
        prop_assert_eq!(verify(&game, &solution), Ok(()));
        prop_assert_eq!(winners(&game, &solution), winners(&game, &solve(&game, plan("symmetric"))));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn all_policies_find_the_winners_of_brute_force(arena in arenas(7, 0..=4)) {
        let (game, first) = (read(&arena.text(), Objective::Parity), arena.successors.iter().map(|all| all[0]).collect_vec());
        let guarantees = crate::brute_force::answers(&arena, &first, true).into_iter().map(|sigma| {
            best_answer(&arena, &sigma, false, |moves, v| max_wins(&arena, moves, v))
        }).collect_vec();
        let expected = (0..first.len()).map(|v| u8::from(!guarantees.iter().any(|wins| wins[v]))).join("");
        for policy in Policy::all().filter(|policy| policy.to_string() != "naive").chain(crate::controls::attracting_policies()) {
            prop_assert_eq!(&winners(&game, &solve(&game, Plan::new(policy))), &expected, "{}", policy);
        }
    }

    #[test]
    fn min_parity_is_max_parity_with_the_colours_turned(arena in arenas(30, 0..=8)) {
        let turned = Arena { labels: arena.labels.iter().map(|colour| 8 - colour).collect(), ..arena.clone() };
        let (min, max) = (read(&arena.text(), Objective::MinParity), read(&turned.text(), Objective::Parity));
        prop_assert_eq!(winners(&min, &solve(&min, plan("symmetric"))), winners(&max, &solve(&max, plan("classic"))));
    }

    #[test]
    fn a_seed_fixes_the_run(arena in arenas(40, 0..=20), plan in ending_plans()) {
        let game = read(&arena.text(), Objective::Parity);
        let switches = || snapshots(&game, plan.clone()).iter().map(|step| step.switches().to_vec()).collect_vec();
        prop_assert_eq!(switches(), switches());
    }
}
