//! Saving, and the copies of unsaved changes.

use std::{fs, path::Path};

use proptest::prelude::*;
use tempfile::TempDir;

use super::{
    Explorer,
    editing::{editable_games, edits},
    seeded,
};
use crate::{
    format::{ReadOptions, Source},
    game::Blueprint,
    tui::{edit::Recovery, session::Opened},
};

const COMMENTED: &str =
    "# Exercise 3\nparity 9;\n// the start\n4 1 0 9 \"a\"; # odd\n9 2 1 4,9;\n# the end\n";

fn open(folder: &TempDir, name: &str, text: &str) -> (Explorer, std::path::PathBuf) {
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    (Explorer::open(path.to_str().unwrap()), path)
}

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

/// What a format keeps: DOT has its own ids, and a name for every vertex.
fn as_kept(mut blueprint: Blueprint, ending: &str) -> Blueprint {
    for row in &mut blueprint.rows {
        match ending {
            "pg" => row.point = None,
            _ if row.name.is_empty() => row.name = row.id.to_string(),
            _ => {}
        }
    }
    if ending == "dot" {
        blueprint.pack_ids();
    }
    blueprint
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_saved_game_reads_back_the_same(game in editable_games(), edits in prop::collection::vec(edits(), 0..6)) {
        let (mut explorer, folder) = (Explorer::open(game), TempDir::new().unwrap());
        edits.iter().for_each(|keys| _ = explorer.press(keys));
        for ending in ["dot", "pg"] {
            let path = folder.path().join("saved").with_extension(ending);
            explorer.press(&format!("w {} Enter", path.display()));
            if ending == "pg" && !path.exists() {
                explorer.shows("has no room for");
                continue;
            }
            let options = ReadOptions::for_rereading(&explorer.app.session.subject.game, 0);
            let loaded = Source::File(path).load(&options).unwrap();
            prop_assert_eq!(Blueprint::of(&loaded.game), as_kept(explorer.blueprint(), ending));
            prop_assert!(loaded.warnings.is_empty());
        }
    }

    #[test]
    fn a_copy_gives_the_changes_back(game in editable_games(), edits in prop::collection::vec(edits(), 1..5)) {
        let (mut explorer, folder) = (Explorer::open(game), TempDir::new().unwrap());
        edits.iter().for_each(|keys| _ = explorer.press(keys));
        let session = &explorer.app.session;
        let [mut own, other] = [(); 2].map(|()| Recovery::new(Some(folder.path().into()), &session.wake));
        own.keep_up(&session.subject).unwrap();
        prop_assert!(other.leftovers().is_empty());
        prop_assert_eq!(own.close(&session.subject, false).is_some(), session.subject.is_unsaved());
        let back = other.leftovers().pop().map(|leftover| leftover.open().unwrap());
        prop_assert_eq!(back.map(|back| Blueprint::of(&back.game)), session.subject.is_unsaved().then(|| explorer.blueprint()));
    }
}

#[test]
fn comments_stay_with_their_vertices() {
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.txt", COMMENTED);
    explorer.press("i Tab Tab 7 Enter w Enter").shows("Saved");
    assert_eq!(text(&path), COMMENTED.replace("4 1 0", "4 7 0"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn what_cannot_be_written_again_is_asked_about_and_kept() {
    let folder = TempDir::new().unwrap();
    for (name, old, line) in [
        (
            "styled.dot",
            "digraph game {\n a [player=0, priority=1, color=red];\n a -> a;\n}",
            "line 2",
        ),
        ("start.pg", "parity 0;\nstart 0;\n0 1 0 0;", "line 2"),
    ] {
        let (mut explorer, path) = open(&folder, name, old);
        explorer.press("i b Enter w Enter").shows(line).press("n");
        assert_eq!(text(&path), old);
        explorer.press("w Enter y i c Enter w Enter").shows("Saved");
        assert_eq!(text(&path.with_added_extension("orig")), old);
        assert!(!path.with_added_extension("orig2").exists());
    }
}

#[test]
fn a_file_that_has_changed_on_disk_is_not_overwritten() {
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.pg", COMMENTED);
    fs::write(&path, "0 0 0 0;").unwrap();
    explorer.press("i b Enter w Enter").shows("has changed on disk").press("Esc");
    assert_eq!(text(&path), "0 0 0 0;");
    assert!(explorer.app.session.subject.is_unsaved());
}

#[test]
fn another_file_is_replaced_only_after_a_yes() {
    let folder = TempDir::new().unwrap();
    let (_, path) = open(&folder, "other.pg", COMMENTED);
    let (mut explorer, keys) = (Explorer::open("figure1"), format!("w {} Enter", path.display()));
    explorer.press(&keys).shows("Replace it?").press("Enter");
    assert_eq!(text(&path), COMMENTED);
    explorer.press(&keys).press("y").shows("other.pg");
    assert!(text(&path).contains("v4"));
}

#[test]
fn recovered_changes_keep_their_comments_and_spare_a_file_that_has_changed_since() {
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.pg", COMMENTED);
    let session = &explorer.press("i b Enter").app.session;
    let mut recovery = Recovery::new(Some(folder.path().join("state")), &session.wake);
    recovery.close(&session.subject, false).unwrap();
    fs::write(&path, "0 0 0 0;").unwrap();

    let mut explorer = Explorer::open("figure1");
    explorer.app.session.take_up(Opened::New(recovery.leftovers()[0].open().unwrap()));
    explorer.press("w Enter").shows("has changed on disk").press("Esc");
    let other = folder.path().join("other.pg");
    explorer.press(&format!("w {} Enter", other.display()));
    assert_eq!(text(&other), COMMENTED.replace("\"a\"", "\"b\""));
}

#[test]
fn comments_in_dot_stay_with_their_vertices_and_edges() {
    let old = "// title\ndigraph game {\n  a [player=0, priority=1]; // start\n  // the trap\n  \"b #2\" [player=1, priority=2];\n  \
        a -> a;\n  a -> \"b #2\"; /* never */\n  /* one\n   * two */\n  \"b #2\" -> a;\n}\n";
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.dot", old);
    explorer.press("w Enter").shows("Saved");
    let new =
        old.replace("/* never */", "// never").replace("/* one\n   * two */", "// one\n  // two");
    assert_eq!(text(&path), new);
}

#[test]
fn the_comments_of_a_deleted_vertex_go_to_the_end_and_come_back_with_it() {
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.pg", COMMENTED);
    explorer.press("X w Enter");
    assert_eq!(text(&path), "# Exercise 3\nparity 9;\n9 2 1 9;\n// the start\n# odd\n# the end\n");
    explorer.press("u").shows("▶ ● a").press("w Enter");
    assert_eq!(text(&path), COMMENTED);
}
