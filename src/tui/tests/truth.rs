//! What the screen states is true, whole, and says which run it is about.

use itertools::Itertools;
use proptest::{prelude::*, sample::select};

use super::{Explorer, games, seeded};
use crate::{
    format::BUILT_IN,
    game::{GameBuilder, Objective, Player},
    present::Notation,
    solver::Scheme,
    text::VertexLookup,
};

/// The number that follows the first `start`.
fn number_after(text: &str, start: &str) -> Option<usize> {
    text.split_once(start)?.1.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn all_panes_agree_on_who_has_won_what(
        game in games(1..=9),
        policy in prop_oneof![select(super::all_policies()), Just("naive".parse().unwrap())],
    ) {
        let mut explorer = Explorer::of_text_under(&game, &policy.to_string());
        explorer.resize(100, 24);
        for keys in ["", "Right", "Right Right", "End"] {
            let text = explorer.press(keys).press("/ #0 Enter z").resize(100, 36).text();
            let rows = text.lines().filter(|row| row.contains("● v") || row.contains("■ v"));
            let winners = rows.map(|row| ["Max", "Min"].into_iter().find(|who| row.ends_with(&format!("{who} wins")))).collect_vec();
            prop_assert_eq!(winners.len(), game.lines().count(), "{}", text);
            let [max, min] = ["Max", "Min"].map(|who| winners.iter().filter(|&&winner| winner == Some(who)).count());
            explorer.press("z").resize(100, 24);
            if text.contains("The answer") {
                match [max, min] {
                    [_, 0] => prop_assert!(text.contains("Max wins every vertex")),
                    [0, _] => prop_assert!(text.contains("Min wins every vertex")),
                    _ => prop_assert_eq!([number_after(&text, "Max wins "), number_after(&text, "and Min ")], [Some(max), Some(min)]),
                }
                for winner in winners {
                    let text = explorer.text();
                    let (_, inspector) = text.split_once("'s, colour").unwrap();
                    prop_assert!(inspector.contains(&format!("{} wins", winner.unwrap())), "{}", text);
                    explorer.press("Down");
                }
                continue;
            }
            prop_assert_eq!(number_after(&text, "Decided: "), Some(max + min), "{}", text);
            explorer.press("6");
            for winner in winners {
                let summary = explorer.text().lines().skip(2).take(2).flat_map(str::split_whitespace).join(" ");
                let start = if summary.contains("which decides") { "meet at step " } else { "Step " };
                let is_decided = number_after(&summary, start).is_some_and(|step| step <= explorer.app.session().step());
                // Naive can lose what it has won, and the summary names the step that decides for good.
                let may_be_lost = policy.scheme == Scheme::Naive && !is_decided;
                prop_assert!(may_be_lost || is_decided == winner.is_some(), "{}", explorer.text());
                explorer.press("PageDown");
            }
            explorer.press("1");
        }
    }
}

#[test]
fn every_teaching_game_opens_on_what_its_lesson_promises() {
    let lessons: [(&str, &str, &[&str]); BUILT_IN.len()] = [
        ("figure1", "", &["v0 is better still, but σᶜ"]),
        ("figure2", "2 z", &["symmetric: 7 iterations", "classic: 65 iterations"]),
        ("three-criteria", "4", &["switch by c 1", "switch by C 1", "switch by d 1"]),
        ("shared-colours", "Tab z", &["of equal even colours"]),
        ("early-stop", "2 z", &["symmetric-both: 2 iterations", "symmetric: 1 iteration"]),
        ("naive-cycle", "End", &["The run cycles"]),
        ("hard-ten", "2 z", &["symmetric: 45 iterations", "classic: 5 iterations"]),
        ("five-times", "/ t Enter : 5 Enter", &["Max waits: t is profitable"]),
        ("commute", "", &["the potential"]),
        ("patience", "Tab z", &["wait3 beats small"]),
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
    let text = explorer.press(": 30 Enter z").shows("the answer").text();
    assert!(
        ["C gains", "C loses", "c turns"].iter().all(|change| !text.contains(change)),
        "{text}"
    );
    explorer.press("z a").shows("step 30 of 64");
    explorer.press("a 2").shows("● the answer classic").shows("step 30 of 64");
}

#[test]
fn a_difference_is_from_the_chosen_run_and_can_be_seen() {
    let mut explorer =
        Explorer::open("steady:100 symmetric classic generalized symmetric:switch-half");
    explorer.resize(200, 48).press("2 Right Right");
    for (keys, chosen) in [("", 0), (",", 0), (". a a", 2)] {
        let text = explorer.press(keys).text();
        let rows = text.lines().filter_map(|line| Some(line.split_once("● #")?.1)).collect_vec();
        assert!(rows.iter().any(|row| row.contains('≠')), "{text}");
        for row in rows {
            let cells = row
                .split("  ")
                .map(str::trim)
                .filter(|cell| !cell.is_empty())
                .skip(1)
                .collect_vec();
            let plays = cells.iter().map(|cell| cell.trim_end_matches(" ≠")).collect_vec();
            for (cell, own) in cells.iter().zip(&plays) {
                assert_eq!(cell.ends_with('≠'), *own != plays[chosen], "{text}");
            }
        }
    }
}

#[test]
fn a_value_is_only_set_beside_one_of_the_same_valuation() {
    // The one run has only val(σ), and the other only val(τ).
    let mut explorer =
        Explorer::of_command("symstrat figure1 --policy classic --policy classic-min");
    assert!(!explorer.shows("Diff with classic-min").text().contains("Its val"));
    for (view, width, height) in [("1", 160, 48), ("2", 80, 24)] {
        explorer.resize(width, height).press(view);
        explorer.shows("val(σ) (3, ∅, 0) keeps no σ").shows("val(τ) keeps no τ (4, ∅, 1)");
        assert!(!explorer.text().contains("can guarantee more"));
    }
    // At Min's v4, classic has only val(σ) to compare.
    Explorer::open("figure1").press("/ v4 Enter").shows("Its val(σ) here is the same.");
}

#[test]
fn what_if_tells_beforehand_and_can_keep_the_other_switches() {
    let mut explorer = Explorer::open("figure2 symmetric classic generalized classic-min");
    explorer
        .press("/ t6 Enter s")
        .shows("in place of classic-min")
        .shows("drop the step's 7 other switches");
    explorer.press("Tab Enter").shows("symmetric (what if at 0)").shows("Max switches 8 vertices");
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
        .shows("…, 6}, 31) yes: C has 6, even")
        .shows("…}, 30) yes: C lacks 5, odd");
    explorer.resize(400, 24).press("Tab z").shows("102, 101, 5}, 31)");
}

#[test]
fn a_shared_colour_that_decides_is_named() {
    let chain = (1..=3).map(|id| format!("{id} 4 1 {} \"state{id}\";", id - 1)).join("\n");
    let game = format!("0 0 1 0;\n{chain}\n4 4 1 3 \"left\"; 5 4 1 3 \"right\"; 6 0 0 4,5;");
    Explorer::of_text(&game).press("/ #6 Enter").shows("C has the 4 at right");
}

#[test]
fn vertices_of_one_name_are_told_apart() {
    Explorer::of_text("0 2 0 1 \"a\"; 1 2 0 2 \"a\"; 2 1 0 0 \"0\";")
        .press("6")
        .shows("a#0 a#1 #2 for ever")
        .press("5")
        .shows("↺ ● a#1:2 (2, ∅, 0)");
}

#[test]
fn no_sentence_or_title_is_cut_in_the_smallest_terminal() {
    for game in &BUILT_IN {
        let mut explorer = Explorer::open(game.name);
        for keys in ["", ", , ,", ".", ".", "Right", "End", "Left"] {
            let text = explorer.press(keys).text();
            let is_checked = |&(row, line): &(usize, &str)| {
                [0, 1, 2, 23].contains(&row) || line.starts_with('─')
            };
            assert!(
                text.lines().enumerate().filter(is_checked).all(|(_, line)| !line.contains('…')),
                "{text}"
            );
            assert!(text.lines().nth(2).unwrap().ends_with('.'), "{text}");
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
    explorer
        .press("Up Up")
        .click("Space")
        .click("Enter")
        .press("2")
        .shows("classic symmetric classic:snare");
    assert!(!explorer.press("/").click("Overview").text().contains("Find a vertex"));
}

#[test]
fn a_trap_opens_beside_its_policy_which_gives_its_grounds() {
    let traps = [
        (
            "cunninghamexp:3",
            "classic:cunningham: 39 iterations",
            "Next in cunningham's order after",
        ),
        ("zadehexp:2", "classic:zadeh: 44 iterations", "It was entered 0 times (tie class"),
        ("switchbestexp:2", "classic:switch-best: 27 iterations", "best combination"),
        ("fearnleysubexp:2", "classic:snare: 38 iterations", "is enforced"),
    ];
    for (spec, policy, grounds) in traps {
        let mut explorer = Explorer::open("figure1");
        explorer
            .resize(400, 30)
            .press(&format!("o {spec} Enter 2 z"))
            .shows(policy)
            .press("z 1 a f f f");
        let mut says_so = || explorer.press("1 Right Down Tab z").text().contains(grounds);
        assert!((0..25).any(|_| says_so()), "{spec}");
    }
    Explorer::open("figure1")
        .press("o zadehexp:2 Enter o random:9 Enter")
        .shows("Diff with classic ─");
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
    let text = inspected(&mut explorer);
    assert!(text.contains("(3, ∅, 0), good for Min") && text.contains("(4, ∅, 1), good for Max"));
    assert!(!text.contains("wins"));
    assert!(!explorer.press("6").shows("good for Min").text().contains("wins"));
    assert!(!explorer.press("5").text().contains("wins"));
    explorer.press("1 End").shows("v3 (0, {3}, 1) loses if kept");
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
    explorer.press("/ v4 Enter 6").shows("Min has no strategy to switch at v4");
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
fn the_zoom_tells_vertices_of_one_colour_apart() {
    let mut explorer = Explorer::of_text("0 1 1 0;\n1 2 1 0 \"near\";\n2 2 1 1 \"far\";");
    explorer.press("Home").shows("(1, {2, 2}, 2)").press("z").shows("(1, {far:2, near:2}, 2)");
}

#[test]
fn the_smallest_screen_explains_its_signs_and_offers_editing() {
    let mut explorer = Explorer::open("figure1");
    explorer.shows("σᶜ, the best answer to τ").press("3").shows("━▸ σ ━▸ τ ═▸ switch ╌▸ counter");
    explorer.press("? edit").shows(" i ");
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
