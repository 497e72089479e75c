//! What the screen states is true, whole, and says which run it is about.

use itertools::Itertools;
use proptest::{prelude::*, sample::select};

use super::{Explorer, games, seeded};
use crate::{format::BUILT_IN, solver::Policy};

/// The text between `start` and the next `end`.
fn between<'a>(text: &'a str, start: &str, end: char) -> Option<&'a str> {
    text.split_once(start)?.1.split([end, '\n']).next()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn table_inspector_and_header_agree_on_who_has_won_what(
        game in games(1..=9),
        policy in prop_oneof![select(Policy::all().collect_vec()), Just("naive".parse().unwrap())],
    ) {
        let mut explorer = Explorer::of_text_under(&game, &policy.to_string());
        explorer.resize(160, 31);
        for keys in ["", "Right", "Right Right", "End"] {
            let text = explorer.press(keys).press("PageUp").text();
            let rows = text.lines().skip(5).take(game.lines().count());
            let winners = rows.map(|row| row.split_whitespace().find(|word| ["Max", "Min"].contains(word))).collect_vec();
            let won = |player| winners.iter().filter(|&&winner| winner == Some(player)).count();
            if let Some(max) = between(&text, "The answer: Max wins ", ' ') {
                prop_assert_eq!((max, between(&text, "and Min ", '.')), (&*won("Max").to_string(), Some(&*won("Min").to_string())));
            } else {
                prop_assert_eq!(between(&text, "· decided ", ' '), Some(&*(won("Max") + won("Min")).to_string()), "{}", text);
            }
            for winner in winners {
                let text = explorer.text();
                prop_assert_eq!(between(&text, "decided for ", ' '), winner, "{}", text);
                prop_assert_eq!(text.contains("undecided"), winner.is_none());
                explorer.press("Down");
            }
        }
    }
}

#[test]
fn a_game_opens_with_the_policy_of_its_lesson() {
    Explorer::open("naive-cycle").press("End").shows("The run cycles");
}

#[test]
fn numbers_and_marks_belong_to_the_shown_run() {
    let mut explorer = Explorer::open("figure2");
    assert!(
        !explorer
            .press(": 30 Enter")
            .shows("A answer")
            .text()
            .lines()
            .take(10)
            .join("")
            .contains('*')
    );
    explorer
        .press("a")
        .shows("B step 30/64")
        .press("a 2")
        .shows("all at 30/64")
        .shows("ended at 6");
}

#[test]
fn a_difference_is_from_the_chosen_run_and_can_be_seen() {
    let mut explorer =
        Explorer::open("steady:100 symmetric classic generalized symmetric:switch-half");
    explorer.resize(200, 48).press("2 Right Right");
    for (keys, chosen) in [("", 0), (",", 0), (". a a", 2)] {
        let text = explorer.press(keys).text();
        for row in text.lines().filter(|row| row.contains('●')) {
            // Each run's cell ends with its value.
            let cells =
                row.split_once('●').unwrap().1.trim_start().split_once(' ').unwrap().1.split(')');
            let cells = cells.filter_map(|cell| Some(cell.split_once('(')?.0.trim())).collect_vec();
            for cell in &cells {
                assert_eq!(
                    cell.starts_with('≠'),
                    cell.trim_start_matches(['≠', ' ']) != cells[chosen],
                    "{row}"
                );
            }
        }
    }
}

#[test]
fn what_if_tells_beforehand_and_can_keep_the_other_switches() {
    let mut explorer = Explorer::open("figure2 symmetric classic generalized classic-min");
    explorer
        .press("/ t6 Enter s")
        .shows("replaces run D, classic-min")
        .shows("drops 7 other switches");
    explorer
        .press("Down Enter")
        .shows("D symmetric (what if at 0)")
        .shows("Max switches 8 vertices");
    explorer.press("a s Enter").shows("Max switches 1 vertex");
}

#[test]
fn the_flags_outlive_a_built_in_game() {
    let mut explorer = Explorer::open("λ=1/2 random:9");
    explorer.press("o figure1 Enter").shows("(3, ∅, 0)").press("o random:5 Enter").shows("λ = 0.5");
}

#[test]
fn long_values_show_where_they_differ() {
    // Two ways into one long chain of high colours, which differ only in a low one.
    let chain = (1..=30).map(|id| format!("{id} {} 1 {};", 100 + id, id - 1)).join("\n");
    let mut explorer =
        Explorer::of_text(&format!("0 0 1 0;\n{chain}\n31 5 1 30; 32 6 1 30; 33 0 0 31,32,30;"));
    explorer
        .press("/ #33 Enter")
        .shows("32 (c, has 6, 31)")
        .shows("30 (c, lacks 5, 30)")
        .shows("6 is even");
    explorer.resize(400, 24).shows("102, 101, 5}, 31)");
}

#[test]
fn a_shared_colour_that_decides_is_named() {
    let chain = (1..=3).map(|id| format!("{id} 4 1 {} \"state{id}\";", id - 1)).join("\n");
    let game = format!("0 0 1 0;\n{chain}\n4 4 1 3 \"left\"; 5 4 1 3 \"right\"; 6 0 0 4,5;");
    Explorer::of_text(&game).press("/ #6 Enter").shows("has right:4");
}

#[test]
fn vertices_of_one_name_are_told_apart() {
    Explorer::of_text("0 2 0 1 \"a\"; 1 2 0 2 \"a\"; 2 1 0 0 \"0\";")
        .shows("(a#0 [a#1] 0)↺")
        .shows("(a#1:2, ∅, 1)");
}

#[test]
fn no_sentence_or_title_is_cut_in_the_smallest_terminal() {
    for game in &BUILT_IN {
        let mut explorer = Explorer::open(game.name);
        for keys in ["", ", , ,", ".", ".", "Right", "End", "Left"] {
            let text = explorer.press(keys).text();
            let lines = text.lines().collect_vec();
            assert!([1, 2, 4, 23].iter().all(|&line| !lines[line].contains('…')), "{text}");
            assert!(text.contains("The answer") || lines[4].ends_with("decided"), "{text}");
        }
    }
}

#[test]
fn progress_says_who_waits_and_what_decides() {
    let mut explorer = Explorer::open("three-criteria");
    explorer
        .resize(120, 36)
        .press("4")
        .shows("33% by c, 33% by C, 33% by d")
        .shows("linear")
        .press("y")
        .shows("logarithmic");
    let mut explorer = Explorer::open("figure1");
    explorer
        .press("4")
        .shows("waiting vertices 1")
        .shows("longest in A: v4 (1 step)")
        .press("1 f f")
        .shows("1 of 1 waiting")
        .shows("▶ ■ v4");
    explorer.press("4 a").shows("No vertex ever waits in B");
}

#[test]
fn dialogs_take_clicks() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("o").click("three-criteria").shows("goal");
    explorer.press("p").click("[ ]").shows("classic:least-entered");
    explorer.press("Up Up").click("Space").click("Enter").press("2").shows("C classic:snare");
    assert!(!explorer.press("/").click("1 Overview").text().contains("Find a vertex"));
}

#[test]
fn a_trap_opens_beside_its_victim_which_gives_its_grounds() {
    let traps = [
        (
            "cunninghamexp:3",
            "classic:cunningham, 39 iterations",
            "Next in cunningham's order after",
        ),
        ("zadehexp:2", "classic:zadeh, 44 iterations", "It was entered 0 times (tie class"),
        ("switchbestexp:2", "classic:switch-best, 27 iterations", "best combination"),
        ("fearnleysubexp:2", "classic:snare, 38 iterations", "is enforced"),
    ];
    for (spec, victim, grounds) in traps {
        let mut explorer = Explorer::open("figure1");
        explorer.resize(400, 30).press(&format!("o {spec} Enter")).shows(victim).press("a f f f");
        let mut says_so = || explorer.press("1 Right Down Tab z").text().contains(grounds);
        assert!((0..25).any(|_| says_so()), "{spec}");
    }
    Explorer::open("figure1").press("o zadehexp:2 Enter o random:9 Enter").shows("B classic,");
}
