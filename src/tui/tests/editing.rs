//! Edits, undoing them, and searches from the explorer.

use proptest::{prelude::*, sample::select};

use super::{Explorer, seeded};
use crate::game::EditableGame;

impl Explorer {
    pub(super) fn editable(&self) -> EditableGame {
        EditableGame::of(&self.app.session().document().game)
    }

    fn successors(&self, place: usize) -> Vec<u64> {
        self.editable().rows[place].successors.clone()
    }
}

/// Keys that make one edit of any kind, or are refused.
pub fn edits() -> impl Strategy<Value = String> {
    let name =
        select(vec!["", "a", "b", "7", "a Space b", "x\"y", "é#3", "node", "\\", "k=1", "//"]);
    let number = select(vec!["0", "3", "8", "-2", "7/2"]);
    let successors = select(vec![
        "0",
        "1,0",
        ",new",
        ",9",
        "a,b",
        "0 Space weight=2",
        "1 Space discount=1/3",
        "Backspace",
    ]);
    let form = (select(vec!["i", "n"]), name, select(vec!["", "Space"]), number, successors);
    let edit = prop_oneof![
        4 => form.prop_map(|(key, name, owner, number, successors)| format!("{key} {name} Tab {owner} Tab {number} Tab {successors} Enter")),
        1 => Just("X".to_owned()),
        1 => select(vec!["Left", "Right", "Up", "Down", "t"]).prop_map(|key| format!("M {key} Enter 1")),
    ];
    (select(vec!["", "j", "j j", "k"]), edit)
        .prop_map(|(choice, edit)| format!("{choice} {edit} Esc"))
}

pub fn editable_games() -> impl Strategy<Value = &'static str> {
    select(vec!["figure1", "naive-cycle", "commute", "patience", "λ=1/2 random:4", "steady:14"])
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn edits_and_as_many_undos_give_the_same_game(game in editable_games(), edits in prop::collection::vec(edits(), 1..8)) {
        let mut explorer = Explorer::open(game);
        let first = explorer.editable();
        edits.iter().for_each(|keys| _ = explorer.press(keys));
        let last = explorer.editable();
        prop_assert_eq!(explorer.press(&"u".repeat(edits.len())).editable(), first);
        prop_assert!(!explorer.app.session().document().is_unsaved());
        prop_assert_eq!(explorer.press(&"U".repeat(edits.len())).editable(), last);
    }

    #[test]
    fn a_form_that_is_left_as_it_opened_changes_nothing(game in editable_games(), edits in prop::collection::vec(edits(), 0..6)) {
        let mut explorer = Explorer::open(game);
        edits.iter().for_each(|keys| _ = explorer.press(keys));
        explorer.press(&"k".repeat(30));
        for _ in explorer.editable().rows {
            explorer.press("i Enter").shows("Nothing has changed.").press("j");
        }
    }
}

#[test]
fn after_an_edit_the_runs_are_new_and_step_and_selection_stay() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("Right k").shows("step 1 of 2").shows("v4, Min's, colour 4");
    explorer.press("i Tab Tab 6 Enter").shows("step 1 of 2").shows("v4, Min's, colour 6");
    explorer.press("End").shows("Max wins 2");
    explorer.press("j j i Tab Tab 7 Enter").shows("Min wins every vertex");
}

#[test]
fn the_game_shows_above_the_form_on_a_small_screen() {
    let screen = Explorer::open("figure1").resize(80, 24).press("i").text();
    let (above, _) = screen.split_once("Vertex v3").unwrap();
    assert!(["v0", "v1", "v3", "v4", "▸"].iter().all(|part| above.contains(part)), "{screen}");
}

#[test]
fn the_order_of_successors_decides_the_start() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("i Up v0,v4,v3 Enter").shows("▶ ● v3 v0");
    assert_eq!(explorer.successors(2), [3, 1, 2]);
}

#[test]
fn a_dead_end_is_explained_and_not_made() {
    let mut explorer = Explorer::of_text("0 0 0 1 \"a\"; 1 1 1 0,1 \"b\";");
    explorer.press("j X").shows("a has no other successor, and would be a dead end").press("Esc");
    explorer.press("i Up Backspace Enter").shows("would be a dead end").press("Esc");
    assert!(!explorer.app.session().document().is_unsaved());
    explorer.press("k X").shows("Deleted a.");
    assert_eq!(explorer.successors(0), [1]);
    explorer.press("X").shows("a game needs a vertex");
}

#[test]
fn a_new_vertex_with_the_name_of_a_blank_one_fills_that_in() {
    let mut explorer = Explorer::of_text("5 0 0 5;");
    explorer.press("i Up later Enter n later Tab Tab 3 Tab 5,later Enter");
    assert_eq!((explorer.editable().rows.len(), explorer.successors(1)), (2, vec![5, 6]));
    explorer.press("n later Enter").shows("Another vertex is called “later”.");
}

#[test]
fn an_undo_brings_back_a_switch_by_hand_that_the_edit_has_cost() {
    let mut explorer = Explorer::open("figure1");
    let plans = explorer.press("s Enter").app.session().runs().plans();
    assert_ne!(explorer.press("i Up v3 Enter").app.session().runs().plans(), plans);
    assert_eq!(explorer.press("u").app.session().runs().plans(), plans);
}

#[test]
fn a_moved_vertex_changes_places_with_its_neighbour() {
    let nodes = ["a [pos=\"0,0\"]", "b [pos=\"1,0\"]"].join("; ");
    let mut explorer = Explorer::of_text(&format!(
        "digraph {{ node [player=0, priority=0]; {nodes}; a -> b -> a }}"
    ));
    explorer.press("M Right").shows("Moving a").press("Down Enter");
    let slots = &explorer.app.session().document().layout.as_ref().unwrap().slots;
    assert_eq!(
        slots.values().map(|slot| (slot.column, slot.row)).collect::<Vec<_>>(),
        [(1, 1), (0, 0)]
    );
}

#[test]
fn what_would_lose_changes_asks_first() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "0 0 0 0;").unwrap();
    let mut explorer = Explorer::open(file.path().to_str().unwrap());
    explorer.press("i kept Enter");
    for keys in ["q", "r", "o figure2 Enter", "F Enter", "S Enter"] {
        explorer.press(keys).shows("has changes that are not saved").press("Esc").shows("● kept");
    }
    assert!(!explorer.app.has_ended());
    explorer.press("r d").shows("Reloaded").press("i again Enter q s Enter");
    assert!(explorer.app.has_ended());
    assert!(std::fs::read_to_string(&file).unwrap().contains("again"));
}

#[test]
fn a_search_opens_its_result() {
    let mut explorer = Explorer::open("figure2");
    explorer.press("S 3 Enter").shows("On this game symmetric takes 3 iterations");
    assert!(explorer.app.session().document().game.vertex_count() < 10);
    explorer.press("F 4 Space 1 Enter d").shows("4 vertices");
    let iterations = explorer.app.session().run().history().last_step().unwrap() + 1;
    explorer.shows(&format!("symmetric takes {iterations} iteration")).shows("(unsaved)");
}

#[test]
fn a_number_in_the_wrong_place_makes_no_vertex() {
    let mut explorer = Explorer::open("commute");
    for list in ["toll:3", "toll Space 3", "toll Space weight", "toll Space discount=0.5"] {
        explorer.press(&format!("i Up {list} Enter")).shows("is no successor").press("Esc");
    }
    explorer.press("i Up toll Space weight Space = Space 3 Enter");
    assert_eq!(explorer.editable().edge_weights.into_values().collect::<Vec<_>>(), [3.into()]);
    Explorer::open("figure1").press("i Tab Tab x Enter").shows("a colour is a whole number");
}
