//! Saving.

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
    game::{EditableGame, StartMark},
};

pub const COMMENTED: &str =
    "# Exercise 3\nparity 9;\n// the start\n4 1 0 9 \"a\"; # odd\n9 2 1 4,9;\n# the end\n";

/// Two ways to start at `home`, which has not the lowest id.
pub const STARTING_AT_HOME: [&str; 2] = [
    "parity 2;\nstart 2; # here\n0 1 1 0 \"sink\";\n1 3 1 0,1;\n2 2 0 2 \"home\";\n",
    "parity 2;\n2 2 0 2 \"home\";\n0 1 1 0 \"sink\";\n1 3 1 0,1;\n",
];

pub fn open(folder: &TempDir, name: &str, text: &str) -> (Explorer, std::path::PathBuf) {
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    (Explorer::open(path.to_str().unwrap()), path)
}

pub fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

/// What a format keeps: DOT has its own ids, and a name for every vertex.
fn as_kept(mut editable: EditableGame, ending: &str) -> EditableGame {
    for row in &mut editable.rows {
        match ending {
            "pg" => row.point = None,
            _ if row.name.is_empty() => row.name = row.id.to_string(),
            _ => {}
        }
    }
    if ending == "dot" {
        editable.pack_ids();
        if let Some(start) = editable.start.as_mut().filter(|start| start.id > 0) {
            start.mark = StartMark::Declared;
        }
    }
    editable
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
            if explorer.text().contains("Oink refuses") {
                explorer.press("k");
            }
            if ending == "pg" && !path.exists() {
                explorer.shows("has no room for");
                continue;
            }
            let options = ReadOptions::for_rereading(&explorer.app.session().document().game, 0);
            let loaded = Source::File(path).load(&options).unwrap();
            prop_assert_eq!(EditableGame::of(&loaded.game), as_kept(explorer.editable(), ending));
            prop_assert!(loaded.warnings.is_empty());
        }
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
        ("twice.pg", "parity 0;\n0 2 0 0;\n0 1 0 0;", "line 2"),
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
    assert!(explorer.app.session().document().is_unsaved());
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

#[test]
fn a_new_gap_in_the_ids_is_closed_on_request_and_that_can_be_undone() {
    let old = "parity 2;\n0 1 0 1;\n1 2 1 1,2; # one\n# two\n2 3 0 1,2;\n";
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.pg", old);
    explorer.press("g X").press_ctrl('s').shows("no vertex 0. Oink refuses").press("Esc");
    assert_eq!(text(&path), old);
    explorer.press_ctrl('s').press("r").shows("Saved");
    assert_eq!(text(&path), "parity 1;\n0 2 1 0,1; # one\n# two\n1 3 0 0,1;\n");
    assert!(!explorer.app.session().document().is_unsaved());

    let with_gap = old.replace("0 1 0 1;\n", "");
    explorer.press("u").press_ctrl('s').press("k").shows("Saved");
    assert_eq!(text(&path), with_gap);
    explorer.press_ctrl('s').shows("Saved");
    explorer.press("u").press_ctrl('s').shows("Saved");
    assert_eq!(text(&path), old);
}

#[test]
fn ctrl_s_on_an_energy_file_offers_dot_beside_it() {
    let old = "energy 2;\n0 0 1 5,0 -2;\n1 1 0 -3;\n";
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.pg", old);
    explorer
        .press("i b Enter")
        .press_ctrl('s')
        .shows("weights on edges")
        .press("Enter")
        .shows("Saved");
    assert_eq!(text(&path), old);
    let saved = Source::File(path.with_extension("dot")).load(&ReadOptions::default()).unwrap();
    assert_eq!(EditableGame::of(&saved.game), as_kept(explorer.editable(), "dot"));
}

#[test]
fn the_start_stays_through_edits_and_in_both_formats() {
    let name_of_start = |path: &Path| {
        let game = Source::File(path.to_owned()).load(&ReadOptions::default()).unwrap().game;
        game.name(game.start()).unwrap().to_owned()
    };
    for old in STARTING_AT_HOME {
        let folder = TempDir::new().unwrap();
        let (mut explorer, path) = open(&folder, "game.pg", old);
        explorer.press("g i Tab Tab 7 Enter w Enter").shows("Saved");
        assert_eq!(text(&path), old.replace("0 1 1 0", "0 7 1 0"));
        explorer.press("X").press_ctrl('s').press("r").shows("The ids are new");
        assert_eq!(name_of_start(&path), "home");

        let dot = path.with_extension("dot");
        explorer.press(&format!("w {} Enter", dot.display())).shows("Saved");
        assert_eq!(name_of_start(&dot), "home");
        let back = folder.path().join("back.pg");
        Explorer::open(dot.to_str().unwrap()).press(&format!("w {} Enter", back.display()));
        assert_eq!(name_of_start(&back), "home");
    }
}

#[test]
fn a_deleted_start_leaves_no_start_line() {
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.pg", "start 4;\n4 1 1 4;\n9 2 0 9;\n");
    explorer.press("g X w Enter").shows("Saved");
    assert_eq!(text(&path), "parity 9;\n9 2 0 9;\n");
}
