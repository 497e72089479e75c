//! What the screen states is true, whole, and says which run it is about.

use itertools::Itertools;
use proptest::{prelude::*, sample::select};

use super::{Explorer, games, seeded};
use crate::{
    format::BUILT_IN,
    game::{GameBuilder, Objective, Player},
    present::Notation,
    text::VertexLookup,
};

/// The text between `start` and the next `end`.
fn between<'a>(text: &'a str, start: &str, end: char) -> Option<&'a str> {
    text.split_once(start)?.1.split([end, '\n']).next()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn table_inspector_and_header_agree_on_who_has_won_what(
        game in games(1..=9),
        policy in prop_oneof![select(super::all_policies()), Just("naive".parse().unwrap())],
    ) {
        let mut explorer = Explorer::of_text_under(&game, &policy.to_string());
        explorer.resize(160, 31);
        for keys in ["", "Right", "Right Right", "End"] {
            let text = explorer.press(keys).press("PageUp").text();
            let rows = text.lines().skip(5).take(game.lines().count());
            let winners = rows.map(|row| row.split_whitespace().find(|word| ["Max", "Min"].contains(word) && !row.contains(&format!("{word} in ")))).collect_vec();
            let won = |player| winners.iter().filter(|&&winner| winner == Some(player)).count();
            if let Some(max) = between(&text, "The answer: Max wins ", ' ') {
                prop_assert_eq!((max, between(&text, "and Min ", '.')), (&*won("Max").to_string(), Some(&*won("Min").to_string())));
            } else {
                prop_assert_eq!(between(&text, "· decided ", ' '), Some(&*(won("Max") + won("Min")).to_string()), "{}", text);
            }
            for winner in winners {
                let text = explorer.text();
                prop_assert_eq!(between(&text, "decided for ", ' '), winner, "{}", text);
                let panes = text.lines().skip(3).join("\n");
                prop_assert_eq!(panes.contains("undecided"), winner.is_none(), "{}", text);
                explorer.press("Down");
            }
        }
    }
}

#[test]
fn every_teaching_game_opens_on_what_its_lesson_promises() {
    let lessons: [(&str, &str, &[&str]); BUILT_IN.len()] = [
        ("figure1", "", &["v0 is better still, but σᶜ"]),
        ("figure2", "", &["symmetric, 7 iterations", "classic, 65 iterations"]),
        ("three-criteria", "4", &["switch by c 1", "switch by C 1", "switch by d 1"]),
        ("shared-colours", "", &["of equal even colours"]),
        ("early-stop", "", &["symmetric-both, 2 iterations", "B symmetric, 1 iteration"]),
        ("naive-cycle", "End", &["The run cycles"]),
        ("hard-ten", "", &["symmetric, 45 iterations", "classic, 5 iterations"]),
        ("five-times", "/ t Enter : 5 Enter", &["so Max waits"]),
        ("commute", "", &["the potential"]),
        ("patience", "", &["wait3 beats small"]),
    ];
    for (game, (name, keys, promised)) in BUILT_IN.iter().zip(lessons) {
        assert_eq!(game.name, name);
        let mut explorer = Explorer::open(name);
        explorer.resize(160, if keys == "4" { 48 } else { 30 }).press(keys);
        promised.iter().for_each(|text| _ = explorer.shows(text));
    }
}

#[test]
fn numbers_and_marks_belong_to_the_shown_run() {
    let mut explorer = Explorer::open("figure2");
    assert!(
        !explorer
            .press(": 30 Enter")
            .shows("the answer")
            .text()
            .lines()
            .take(10)
            .join("")
            .contains(['▲', '▼'])
    );
    explorer
        .press("a")
        .shows("step 30 of 64")
        .press("a 2")
        .shows("step 30 of 64")
        .shows("A symmetric has ended");
}

#[test]
fn a_difference_is_from_the_chosen_run_and_can_be_seen() {
    let mut explorer =
        Explorer::open("steady:100 symmetric classic generalized symmetric:switch-half");
    explorer.resize(200, 48).press("2 Right Right");
    for (keys, chosen) in [("", 0), (",", 0), (". a a", 2)] {
        let text = explorer.press(keys).text();
        let lines = text.lines().collect_vec();
        let groups =
            lines.windows(4).filter(|rows| rows[0].contains('●') && rows[0].contains(" A "));
        for rows in groups {
            // A run's move stands between its letter and its first value.
            let start = rows[0].split_once(" A ").unwrap().0.chars().count() + 3;
            let cells = rows.iter().map(|row| row.chars().skip(start).take(11).collect::<String>());
            let cells = cells.collect_vec();
            for cell in &cells {
                let plays = |cell: &str| cell.trim_matches(['≠', ' ']).to_owned();
                assert_eq!(cell.starts_with('≠'), plays(cell) != plays(&cells[chosen]), "{text}");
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
    explorer.press("a s Enter").shows("By your hand, Max switches t6 →");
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
        .shows("32 0:0 … 6 31")
        .shows("30 0:0 … no 30")
        .shows("has 6, which is even");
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
    Explorer::open("steady:1000").resize(120, 36).press("4").shows("bars are logarithmic");
    // On the smallest screen, the charts come with the focus.
    Explorer::open("figure1").press("4 Tab Tab").shows("waiting vertices 1");
}

#[test]
fn dialogs_take_clicks() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("o").click("three-criteria").shows("goal");
    explorer.press("p").click("table of all").click("[ ]").shows("classic:least-entered");
    explorer.press("Up Up").click("Space").click("Enter").press("2").shows("C classic:snare");
    assert!(!explorer.press("/").click("Overview").text().contains("Find a vertex"));
}

#[test]
fn a_trap_opens_beside_its_policy_which_gives_its_grounds() {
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
    for (spec, policy, grounds) in traps {
        let mut explorer = Explorer::open("figure1");
        explorer.resize(400, 30).press(&format!("o {spec} Enter")).shows(policy).press("a f f f");
        let mut says_so = || explorer.press("1 Right Down Tab z").text().contains(grounds);
        assert!((0..25).any(|_| says_so()), "{spec}");
    }
    Explorer::open("figure1").press("o zadehexp:2 Enter o random:9 Enter").shows("B classic,");
}

/// The inspector in full, as one line.
fn inspected(explorer: &mut Explorer) -> String {
    let text = explorer.press("Tab z").text();
    explorer.press("z 1");
    text.split_whitespace().join(" ")
}

#[test]
fn only_the_game_is_won_and_a_play_is_good_for_a_player() {
    let mut explorer = Explorer::open("figure1");
    explorer.shows("play under σ, τᶜ (3, ∅, 0) good for Min").shows("(4, ∅, 1) good for Max");
    assert!(!explorer.text().contains("wins"));
    assert!(!explorer.press("5").text().contains("wins"));
    explorer.press("1 End").shows("v3 0 3 1 loses if kept");
    let text = inspected(&mut explorer);
    assert!(
        text.contains("moving to v0: the cycle's highest colour is 0, which is even"),
        "{text}"
    );
    assert!(
        text.contains("Always moving to v3 would lose: that closes a cycle which the odd colour 3"),
        "{text}"
    );
}

#[test]
fn an_answer_that_leaves_the_last_step_says_so() {
    let mut explorer = Explorer::open("three-criteria symmetric");
    explorer
        .resize(120, 36)
        .press("End Tab z")
        .shows("σ ends on pit. The answer's move, goal, is that of σᶜ");
}

#[test]
fn a_player_without_a_strategy_is_not_said_to_keep_its_move() {
    let mut explorer = Explorer::open("figure1 classic");
    explorer.press("/ v4 Enter 6").shows("A classic has no strategy for Min");
}

#[test]
fn a_comparison_names_its_valuation_and_no_vertex_for_a_criterion() {
    let game = r#"0 1 0 1,2 "a"; 1 0 1 1 "b"; 2 0 1 2 "c";"#;
    let text = inspected(Explorer::of_text_under(game, "classic").press("/ a Enter"));
    assert!(
        text.contains(
            "In val(σ), c beats b: its cycle's highest colour is 0 (at c) against 0 (at b)"
        ),
        "{text}"
    );
}

#[test]
fn long_names_keep_what_tells_them_apart_and_are_spelt_out() {
    let name =
        |sign| format!("q0?request_of_the_first_client&{sign}grant&cancellation_of_the_same");
    let game = format!(r#"0 0 1 1,2 "q0"; 1 1 0 0 "{}"; 2 2 0 0 "{}";"#, name("!"), name(""));
    let mut explorer = Explorer::of_text(&game);
    let notation = explorer.app.session().document();
    let [_, negated, plain] = notation.game.vertices().collect_array().unwrap();
    for width in 7..40 {
        assert!(notation.name_within(negated, width).contains('!'), "{width}");
        assert!(!notation.name_within(plain, width).contains('!'), "{width}");
    }
    assert!(inspected(explorer.press("/ #0 Enter")).contains(&name("!")));
    assert!(!explorer.press("#").shows("▶ ■ #0").text().contains("q0"));
    explorer.press("3").shows("#1:1").press("#").shows("q0");
}

#[test]
fn a_set_never_repeats_a_member() {
    let chain = (1..=20).map(|id| format!("{id} 2 1 {} \"state{id}\";", id - 1)).join("\n");
    let text = Explorer::of_text(&format!("0 1 1 0;\n{chain}")).press("PageDown PageDown").text();
    assert!(text.contains("{2") && !text.contains("{2,2") && !text.contains("{2, 2"), "{text}");
}

#[test]
fn the_smallest_screen_explains_its_signs_and_offers_editing() {
    let mut explorer = Explorer::open("figure1");
    explorer.shows("τᶜ, σᶜ: the best answers").press("Home").shows("i edit");
    explorer.press("3").shows("━▸ the play from v3");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn whatever_the_screen_calls_a_vertex_finds_it(
        names in prop::collection::vec("|[0-3]|a|a#[0-3]|#[0-3]|[ab]{30,40}|a\u{1b}", 1..6),
        width in 4..40_usize,
    ) {
        let mut builder = GameBuilder::new(Objective::Parity);
        for name in &names {
            let vertex = builder.vertex(Player::Max, 1, name);
            builder.edge(vertex, vertex);
        }
        let game = builder.build().unwrap().into();
        let (notation, lookup) = (Notation::new(&game), VertexLookup::new(&game));
        for vertex in game.vertices() {
            let forms = [
                notation.name_within(vertex, width),
                notation.numbered(vertex, width),
                notation.full_name(vertex),
                notation.showing_ids(true).name(vertex),
                lookup.spelling(vertex),
            ];
            for form in forms {
                prop_assert_eq!(lookup.find(&form), Ok(vertex), "{}", form);
            }
        }
    }
}
