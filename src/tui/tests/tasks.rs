//! What users come to do, key by key.

use std::fs;

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Explorer, Input};
use crate::format::BUILT_IN;

#[test]
fn the_first_screen_has_the_papers_moves_and_values_and_the_diff() {
    Explorer::open("figure1")
        .shows("Max switches v3 → v4. Min waits at v4.")
        .shows("vertex plays counter profitable val(σ) val(τ)")
        .shows("■ v4 v3 v3 v1 (3, {4}, 1) (4, ∅, 0)")
        .shows("● v3 v3 → v4 v4 v4, v0 (3, ∅, 0) (4, ∅, 1)")
        .shows("v0 is better still, but σᶜ does not play it.")
        .shows("Diff with classic")
        .shows("≠ classic takes v0.");
    for game in ["figure2", "maat:3", "hard-ten", "steady:40", "commute"] {
        Explorer::open(game)
            .shows("plays counter profitable val(σ) val(τ)")
            .shows("Diff with classic");
    }
}

#[test]
fn phases_reveal_a_step_part_by_part() {
    let mut explorer = Explorer::open("figure1");
    explorer.press(", , ,").shows("Found the best answer τᶜ to σ").shows("● v3 v3 v4 (3, ∅, 0)");
    explorer.press(".").shows("Max has 2 edges, and Min has 1 edge").shows("● v3 v3 v4 v0, v4 (3");
    explorer
        .press(".")
        .shows("σᶜ plays 1 of Max's 2 profitable edges, τᶜ 0 of Min's 1")
        .shows("● v3 v3 v4 v4, v0 (3");
    explorer.press(". .").shows("step 1 of 2").shows("[evaluate]");
}

#[test]
fn the_inspector_names_the_criterion() {
    let mut explorer = Explorer::open("three-criteria");
    explorer
        .press("Tab z")
        .shows("goal beats pit: its cycle's highest colour is 6 against 5, and Max wants even.");
    explorer.press("z 1 j Tab z").shows("bonus beats goal: only its C has 8, which is even.");
    explorer
        .press("z 1 j Tab z")
        .shows("goal beats detour: it reaches the cycle's highest colour in 0 moves rather than 1");
    Explorer::open("shared-colours")
        .press("Tab z")
        .shows("highest colour is 2 (at high) against 2 (at low)");
}

#[test]
fn naive_says_between_which_steps_it_cycles() {
    Explorer::open("figure1").press("o naive Enter End").shows("step 5 repeats step 1");
}

#[test]
fn symmetric_stops_before_symmetric_both() {
    Explorer::open("early-stop symmetric")
        .shows("about the policy symmetric-both")
        .press("o early Enter 2 z")
        .shows("symmetric-both: 2 iterations. symmetric: 1 iteration.");
}

#[test]
fn policies_are_chosen_in_the_app_and_their_parting_is_one_key_away() {
    let mut explorer = Explorer::open("steady:100");
    explorer
        .press("p table Enter Down Down Space Right Right Space Enter 2 End")
        .shows("C symmetric:random-edge")
        .shows("D classic:random-edge");
    explorer
        .press("D")
        .shows("step 0 of ")
        .press("p table Enter Down Space")
        .shows("At most 4 runs");
}

#[test]
fn a_switch_by_hand_starts_a_run_beside_the_original() {
    let mut explorer = Explorer::open("figure1");
    explorer
        .press("Right s v3 Enter")
        .shows("symmetric (what if at 1)")
        .shows("v4 → v3")
        .shows("the runs part here");
    explorer
        .press("Home")
        .shows("alike until step 1")
        .press("d")
        .shows("step 1 of ")
        .press("End")
        .press("Left")
        .shows("step 4 of 4");
}

#[test]
fn finding_following_and_filtering() {
    let mut explorer = Explorer::open("figure1");
    explorer
        .press("/ #1 Enter")
        .shows("▶ ■ v4")
        .press("Enter")
        .shows("▶ ● v3")
        .press("Backspace")
        .shows("▶ ■ v4");
    explorer
        .press("]")
        .shows("step 1 of 2")
        .press("/ v9 Enter")
        .shows("No vertex matches")
        .press("Esc Home f f f")
        .shows("1 vertex switching");
    explorer.press(": 2 Enter").shows("step 2 of 2").shows("No vertex is switching");
}

#[test]
fn reloading_keeps_the_step_and_the_vertex_or_else_the_old_game() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = include_str!("../../../games/figure1.pg");
    fs::write(&file, text).unwrap();
    let mut explorer = Explorer::open(file.path().to_str().unwrap());
    explorer.press("Right k");
    fs::write(&file, text.replace("1 4 1 2,0", "9 6 1 2,0").replace("2,1,3", "2,9,3")).unwrap();
    explorer.press("r").shows("step 1 of 2").shows("v4, Min's, colour 6");
    fs::write(&file, "0 1 1 7;").unwrap();
    explorer
        .press("r")
        .shows("successor 7 is not defined")
        .press("Esc")
        .shows("step 1 of 2")
        .shows("v4, Min's, colour 6");
}

#[test]
fn export_asks_before_it_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.jsonl");
    fs::write(&path, "precious").unwrap();
    let (mut explorer, keys) = (
        Explorer::open("figure1"),
        format!("e {} {} Enter", "Backspace ".repeat(20), path.display()),
    );
    explorer.press(&keys).shows("Replace it?").press("n");
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    explorer.press(&keys).press("y").shows("Wrote");
    assert_eq!(fs::read_to_string(&path).unwrap().lines().count(), 3);
}

#[test]
fn export_writes_slides_with_valuations() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::open("figure1");
    explorer.press(&format!(
        "e {} {}/deck Down Down Down",
        "Backspace ".repeat(7),
        folder.path().display()
    ));
    explorer
        .send(&Input::Key(KeyEvent::new(KeyCode::Char('v'), KeyModifiers::CONTROL)))
        .press("Enter")
        .shows("Wrote");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 4);
    assert!(
        fs::read_to_string(folder.path().join("deck-0.svg")).unwrap().contains("σ (3, {4}, 1)")
    );
    assert!(folder.path().join("deck-answer.svg").exists());
}

#[test]
fn a_run_too_long_to_keep_stops_and_stays_usable() {
    let mut explorer = Explorer::with_limit("switchallsubexp:20 classic", 1 << 20);
    explorer
        .press("End")
        .shows("The history is at its limit of 1 MiB")
        .press(": 100 Enter")
        .shows("step 100 of ");
}

#[test]
fn names_cannot_command_the_terminal_or_break_columns() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "0 1 1 1 \"\x1b[2J\"; 1 2 0 0,1 \"状態\";").unwrap();
    let mut explorer = Explorer::open(file.path().to_str().unwrap());
    explorer.shows(r"\u{1b}[2J");
    for keys in ["2", "3", "4", "5", "/", "Esc s", "Esc 1"] {
        assert!(!explorer.press(keys).text().contains('\x1b'));
    }
    let text = explorer.text();
    let rows = text.lines().filter(|line| line.contains("● ") || line.contains("■ "));
    let columns = rows.filter_map(|line| Some(line.split_once("(2, ")?.0.width())).collect_vec();
    assert!(matches!(columns[..], [first, second] if first == second), "{text}");
}

#[test]
fn releasing_a_key_does_nothing() {
    let release =
        KeyEvent::new_with_kind(KeyCode::Right, KeyModifiers::NONE, KeyEventKind::Release);
    Explorer::open("figure1").send(&Input::Key(release)).shows("step 0 of 2");
}

#[test]
fn small_teaching_games_are_drawn_whole() {
    for game in BUILT_IN.iter().filter(|game| game.name != "figure2") {
        for (width, height) in [(80, 24), (120, 36)] {
            let text = Explorer::open(game.name).resize(width, height).press("3").text();
            assert!(!text.contains("in view"), "{text}");
        }
    }
}

#[test]
fn a_question_takes_no_letter_that_comes_with_ctrl() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("i Tab Tab 9 Enter q").press_ctrl('d').shows("Save before you quit?");
    assert!(!explorer.app.has_ended());
    assert!(explorer.press("d").app.has_ended());
}

#[test]
fn a_view_of_one_run_steps_through_that_run_alone() {
    let mut explorer = Explorer::open("figure2");
    explorer.press("2 L L L 1").shows("the answer").press("Left").shows("step 6");
    explorer.press("L").shows("the answer").press("Right").shows("This run has ended.");
    explorer.press("Left Left").shows("step 5");
}

#[test]
fn ids_stay_through_edits_and_their_undoing() {
    let mut explorer = Explorer::open("figure1");
    assert!(explorer.press("# i Tab Tab 9 Enter").app.session().document().shows_ids);
    assert!(!explorer.press("# u").app.session().document().shows_ids);
}

#[test]
fn a_command_always_opens_on_the_first_switch_of_its_step() {
    let explorer = Explorer::of_command("symstrat figure2 --step 5");
    let session = explorer.app.session();
    let first = session.run().history().switches_at(5).next().unwrap();
    assert_eq!(session.selected(), first.from);
}

#[test]
fn the_command_for_an_answer_chooses_no_vertex_and_keeps_a_rules_timeout() {
    let rule = "--rule 'mine=/no/such' --rule-timeout 2.5";
    let mut explorer = Explorer::of_command(&format!("symstrat figure2 {rule}"));
    let before = explorer.press("3 End").buffer.clone();
    let command = explorer.press("c").app.shown_commands().last().cloned().unwrap();
    assert_eq!(command, format!("symstrat figure2 {rule} --view arena --step answer"));
    assert_eq!(explorer.press("Esc").buffer, before);
    // The last row is the footer, in which a game says at first what it is about.
    let body = ..80 * 23;
    assert_eq!(Explorer::of_command(&command).buffer.content[body], before.content[body]);
}
