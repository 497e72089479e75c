//! The copies of unsaved changes.

use std::{fs, path::Path};

use proptest::prelude::*;
use tempfile::TempDir;

use super::{
    Explorer,
    editing::{editable_games, edits},
    saving::{COMMENTED, STARTING_AT_HOME, open, text},
    seeded,
};
use crate::{
    format::{ReadOptions, Source},
    game::{EditableGame, Point, Rational, StartId, StartMark},
    tui::{
        Document,
        background::Workers,
        edit::{LastCopy, Recovery},
        session::{Change, Opened},
    },
};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_copy_gives_the_changes_back(game in editable_games(), edits in prop::collection::vec(edits(), 1..5)) {
        let (mut explorer, folder) = (Explorer::open(game), TempDir::new().unwrap());
        edits.iter().for_each(|keys| _ = explorer.press(keys));
        let session = explorer.app.session();
        let [mut own, other] = [(); 2].map(|()| Recovery::new(Some(folder.path().into())));
        own.update_copy(&threads(), session.document()).unwrap();
        prop_assert!(other.recovery_copies().is_empty());
        prop_assert_eq!(own.close(session.document()).is_some(), session.document().is_unsaved());
        let back = other.recovery_copies().pop().map(|recovery_copy| recovery_copy.open().unwrap());
        prop_assert_eq!(back.map(|back| EditableGame::of(&back.game)), session.document().is_unsaved().then(|| explorer.editable()));
    }
}

#[test]
fn recovered_changes_keep_their_comments_and_spare_a_file_that_has_changed_since() {
    let folder = TempDir::new().unwrap();
    let (mut explorer, path) = open(&folder, "game.pg", COMMENTED);
    let session = explorer.press("i b Enter").app.session();
    let mut recovery = Recovery::new(Some(folder.path().join("state")));
    recovery.close(session.document()).unwrap();
    fs::write(&path, "0 0 0 0;").unwrap();

    let mut explorer = Explorer::open("figure1");
    explorer
        .app
        .update(Change::Open(Opened::New(recovery.recovery_copies()[0].open().unwrap()).into()));
    explorer.press("w Enter").shows("has changed on disk").press("Esc");
    let other = folder.path().join("other.pg");
    explorer.press(&format!("w {} Enter", other.display()));
    assert_eq!(text(&other), COMMENTED.replace("\"a\"", "\"b\""));
}

#[test]
fn recovered_changes_keep_the_start_as_the_file_has_it() {
    for old in STARTING_AT_HOME {
        let folder = TempDir::new().unwrap();
        let (mut explorer, path) = open(&folder, "game.pg", old);
        let session = explorer.press("g i b Enter").app.session();
        let mut recovery = Recovery::new(Some(folder.path().join("state")));
        recovery.close(session.document()).unwrap();

        let mut explorer = Explorer::open("figure1");
        explorer.app.update(Change::Open(
            Opened::New(recovery.recovery_copies()[0].open().unwrap()).into(),
        ));
        explorer.press("w Enter").shows("Saved");
        assert_eq!(text(&path), old.replace("sink", "b"));
    }
}

#[test]
fn the_copy_of_a_large_game_holds_all_of_it() {
    let folder = TempDir::new().unwrap();
    let half = Rational::from(1) / Rational::from(2);
    let options = ReadOptions { discount: Some(half.clone()), ..ReadOptions::default() };
    let large = Document::load(Source::Generated("random:40000".to_owned()), options).unwrap();
    let mut editable = EditableGame::of(&large.game);
    let link = (7, editable.rows[7].successors[0]);
    editable.rows[7].name = "a \"name\"; \\ é".to_owned();
    editable.rows[7].point = Some(Point { x: 0.5, y: -3.0 });
    editable.edge_weights.insert(link, -&half);
    editable.edge_discounts.insert(link, &half * &half);
    editable.start = Some(StartId { id: 7, mark: StartMark::Declared });
    editable.renumber(&(0..40_000).map(|id| 3 * id).collect::<Vec<_>>());

    let mut explorer = Explorer::open("figure1");
    let session = explorer.press("i b Enter").app.session();
    let mut recovery = Recovery::new(Some(folder.path().into()));
    recovery.update_copy(&threads(), session.document()).unwrap();
    let copy = recovery.close(&large.with_game(editable.build().unwrap()));
    assert!(matches!(copy, Some(LastCopy::Whole(path)) if path.extension().unwrap() == "jsonl"));
    let [recovery_copy] = &recovery.recovery_copies()[..] else { panic!("there must be one copy") };
    assert!(EditableGame::of(&recovery_copy.open().unwrap().game) == editable);

    let whole = text(&recovery_copy.path);
    fs::write(&recovery_copy.path, whole.trim_end().rsplit_once('\n').unwrap().0).unwrap();
    assert!(recovery_copy.open().is_err());
}

#[test]
fn a_released_copy_opens() {
    let folder = TempDir::new().unwrap();
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/released/unsaved.dot");
    fs::copy(released, folder.path().join("unsaved-old.dot")).unwrap();
    let mut explorer = Explorer::open("figure1");
    let recovery = Recovery::new(Some(folder.path().into()));
    explorer
        .app
        .update(Change::Open(Opened::New(recovery.recovery_copies()[0].open().unwrap()).into()));
    let saved = folder.path().join("saved.pg");
    explorer.press(&format!("w {} Enter", saved.display()));
    assert_eq!(text(&saved), COMMENTED.replace("\"a\"", "\"precious\""));
}

fn threads() -> Workers {
    Workers::Threads(std::sync::Arc::new(|| {}))
}
