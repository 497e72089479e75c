//! Specifications in extended HOA.

use symstrat::{Player, ReadOptions, read_game, solve_fast};

fn read(header: &str, body: &str) -> Result<symstrat::Game, String> {
    let text = format!(
        "HOA: v1 Start: 0 AP: 2 \"in\" \"out\" controllable-AP: 1 {header} --BODY-- {body} --END--"
    );
    read_game(text.as_bytes(), "test", &ReadOptions::default())
        .map(|loaded| loaded.game)
        .map_err(|error| error.to_string())
}

fn is_realizable(header: &str, body: &str) -> bool {
    let game = read(header, body).unwrap().into();
    solve_fast(&game).unwrap().winner(game.vertex(0).unwrap()) == Some(Player::Max)
}

#[test]
fn each_parity_kind_ranks_its_sets() {
    let kinds = [
        ("Inf(2) | (Fin(1) & Inf(0))", [false, true, false]),
        ("Fin(2) & (Inf(1) | Fin(0))", [true, false, true]),
        ("Inf(0) | (Fin(1) & Inf(2))", [true, false, false]),
        ("Fin(0) & (Inf(1) | Fin(2))", [false, true, true]),
        ("Inf(0)", [true, false, false]),
        ("Fin(0)", [false, true, true]),
    ];
    for (condition, answers) in kinds {
        for ([first, second], answer) in [["0", "1"], ["1", "2"], ["", ""]].into_iter().zip(answers)
        {
            let header = format!("Acceptance: 3 {condition}");
            assert_eq!(
                is_realizable(
                    &header,
                    &format!("State: 0 [t] 1 {{{first}}} State: 1 [t] 0 {{{second}}}")
                ),
                answer,
                "{condition}"
            );
            assert_eq!(
                is_realizable(
                    &header,
                    &format!("State: 0 {{{first}}} [t] 1 State: 1 \"b\" {{{second}}} [t] 0")
                ),
                answer
            );
        }
    }
}

#[test]
fn the_controller_sees_the_inputs_and_loses_where_nothing_fits() {
    let header = "Alias: @same 0&1 | !0&!1 Acceptance: 0 t";
    assert!(is_realizable(header, "State: 0 [@same] 0"));
    assert!(!is_realizable(header, "State: 0 [0&1] 0"));
    assert!(is_realizable("Acceptance: 1 Inf(0)", "State: 0  0 {0} 0 0 0 {0}"));
    assert!(!is_realizable("Acceptance: 1 Inf(0)", "State: 0  0 {0} 0 0 {0} 0"));
    let game = read(header, "State: 0 [0&1] 0").unwrap();
    assert!(
        game.vertices()
            .filter_map(|vertex| game.name(vertex))
            .eq(["q0", "q0?in", "q0?!in", "lost"])
    );
}

#[test]
fn the_rest_is_refused_by_name() {
    let causes = [
        ("acc-name: Rabin 2 Acceptance: 4 (Fin(0)&Inf(1))|(Fin(2)&Inf(3))", "State: 0", "Rabin"),
        ("Acceptance: 2 Inf(0)&Inf(1)", "State: 0", "no parity condition"),
        ("Start: 1 Acceptance: 0 t", "State: 0", "several start states"),
        ("Acceptance: 0 t", "State: 0 [t] 0 [0] 1", "nondeterminism"),
        ("Acceptance: 0 t", "State: 0 [t] 0&1", "alternation"),
        ("Acceptance: 0 t", "State: 0 [2] 0", "proposition 2"),
        ("Acceptance: 0 t", &format!("State: 0 [{}0] 0", "(".repeat(10_000)), "nested"),
    ];
    for (header, body, cause) in causes {
        assert!(read(header, body).unwrap_err().contains(cause), "{cause}");
    }
}
