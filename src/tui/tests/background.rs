//! Keys in the middle of slow work, and work that ends in any order.

use std::{fs, sync::Arc};

use crossterm::event::{KeyCode, KeyEvent};
use tempfile::TempDir;

use super::{Explorer, Input, Oldest, opening, opening_of};

#[test]
fn solving_can_be_stopped_and_taken_up() {
    let mut explorer = Explorer::unsettled(opening("figure2"));
    explorer.press("Esc").settle().shows("Stopped before the first step");
    explorer.press("End").settle().shows("Min wins every vertex");
}

#[test]
fn the_search_for_a_chain_can_be_stopped_and_taken_up() {
    let mut explorer = Explorer::open("figure2 classic");
    explorer.is_settling = false;
    explorer.press("4").shows("Following the causes back");
    explorer.press("Esc").settle().shows("was stopped. End goes on.");
    explorer.press("End").settle().shows("64 switches");
}

#[test]
fn a_cause_is_never_told_of_another_vertex_and_b_waits_for_it() {
    let mut explorer = Explorer::of_command("symstrat figure2 --vertex d2 --step 2");
    explorer.shows("until Min's e3 → h3").is_settling = false;
    assert!(!explorer.press("/ t3 Enter").text().contains("until Min's e3 → h3"));
    explorer.settle().press("/ d2 Enter b");
    assert_eq!(explorer.app.session().step(), 2);
    assert_eq!(explorer.settle().app.session().step(), 1);
}

#[test]
fn a_screen_is_the_same_in_whichever_order_the_work_ends() {
    for view in ["overview", "compare", "arena", "progress", "plays", "vertex"] {
        for flags in ["--step 5 --vertex d3", "--step 3", "--step answer --vertex g2"] {
            let command = format!("symstrat figure2 --view {view} {flags}");
            let screen = |order| {
                let mut explorer = Explorer::unsettled(opening_of(&command));
                for keys in ["", "Left", "Up Up"] {
                    explorer.press(keys);
                    while explorer.work(order) {}
                }
                explorer.text()
            };
            assert_eq!(screen(Oldest::First), screen(Oldest::Last), "{command}");
        }
    }
}

#[test]
fn keys_that_are_typed_ahead_do_what_they_would_one_by_one() {
    let keys = "5jjxjj";
    let mut ahead = Explorer::open("figure2");
    keys.chars().for_each(|key| ahead.app.handle(&Input::Key(KeyEvent::from(KeyCode::Char(key)))));
    assert_eq!(ahead.settle().text(), Explorer::open("figure2").press(keys).text());
}

/// A lesson of two screens on a game in a file.
fn lesson_on_a_file(folder: &TempDir) -> Explorer {
    fs::write(folder.path().join("g.pg"), "parity 1;\n0 2 0 1 \"a\";\n1 1 1 0 \"b\";\n").unwrap();
    let lesson = folder.path().join("lesson.md");
    fs::write(&lesson, "# T\n## One\n    symstrat g.pg\n## Two\n    symstrat g.pg --vertex b\n")
        .unwrap();
    Explorer::of_command(&format!("symstrat --lesson '{}'", lesson.display()))
}

#[test]
fn a_lesson_shows_its_game_as_that_was_saved() {
    let folder = TempDir::new().unwrap();
    let mut explorer = lesson_on_a_file(&folder);
    explorer.press("Esc n added Enter").press_ctrl('s').shows("Saved");
    explorer.press("I").shows("1 of 2").shows("added").press("Right").shows("added");
    explorer.press("Esc n more Enter").press_ctrl('s').shows("Saved");
}

#[test]
fn a_lessons_screens_share_one_copy_of_their_game() {
    let folder = TempDir::new().unwrap();
    let mut explorer = lesson_on_a_file(&folder);
    let game = |explorer: &Explorer| Arc::downgrade(&explorer.app.session().document().game);
    let first = game(&explorer);
    assert!(first.ptr_eq(&game(explorer.press("Right").shows("2 of 2"))));
    explorer.press("Esc o figure1 Enter");
    assert!(first.upgrade().is_none(), "the lesson itself holds no game");
}

#[cfg(unix)]
#[test]
fn r_starts_a_rules_program_anew() {
    use std::os::unix::fs::PermissionsExt;
    let folder = TempDir::new().unwrap();
    let (rule, file) = (folder.path().join("rule"), folder.path().join("g.pg"));
    fs::write(&file, "0 1 0 0,1,2 \"a\"; 1 2 0 1 \"b\"; 2 4 0 2 \"c\";").unwrap();
    let write_rule = |answer: &str| {
        let body = format!("*game*) echo '{{}}';; *) echo '{{\"switches\": [{answer}]}}';;");
        fs::write(
            &rule,
            format!("#!/bin/sh\nwhile read -r line; do case $line in {body} esac; done\n"),
        )
        .unwrap();
        fs::set_permissions(&rule, fs::Permissions::from_mode(0o755)).unwrap();
    };
    let games = [(file.to_str().unwrap(), "[0, 2]"), ("figure1", "[2, 3]")];
    for (game, best) in games {
        write_rule(best);
        let command = format!("symstrat '{game}' --rule 'm={}' --policy classic:m", rule.display());
        let mut explorer = Explorer::of_command(&command);
        assert!(explorer.app.session().run().is_solved());
        write_rule("");
        explorer.press("r !").shows("answers with no switch");
    }
}
