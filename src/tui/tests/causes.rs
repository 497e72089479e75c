//! Going back to a cause, and the chain in Progress.

use super::Explorer;

fn place(explorer: &Explorer) -> (usize, String) {
    let session = explorer.app.session();
    (session.step(), session.document().name(session.selected()))
}

#[test]
fn one_key_goes_to_a_cause_and_backspace_returns() {
    let mut explorer = Explorer::of_command("symstrat figure2 --vertex d2 --step 2");
    explorer.shows("d2 waited until Min's e3 → h3 at step 1 made σᶜ agree.");
    assert_eq!(place(explorer.press("b")), (1, "e3".into()));
    assert_eq!(place(explorer.press("b")), (0, "d3".into()));
    explorer.press("b").shows("d3 could switch from the start.");
    assert_eq!(place(explorer.press("Backspace Backspace")), (2, "d2".into()));
    // The Vertex view's row names the cause of the value.
    assert_eq!(place(explorer.press("6 b")), (1, "s".into()));
    explorer.press("1 / e2 Enter Right 6").shows("▶ 2 (8, ∅, 0) c falls from 12 e3 → h3, step 1");
}

#[test]
fn the_chain_shows_the_counter_and_leads_to_its_switches_and_stretches() {
    let mut explorer = Explorer::of_command("symstrat figure2 --policy classic --view progress");
    explorer.shows("P2 = P1 d1→a2 d1→e1 g1→f1 r→g1 P1 t3→t2 t4→t3 12 switches");
    assert_eq!(place(explorer.click("d3→e3")), (31, "d3".into()));
    // In the second half of the run, a switch of a stretch is that of the second half.
    assert_eq!(place(explorer.press(": 36 Enter").click("c→r")), (34, "c".into()));
    assert_eq!(place(explorer.press("Down Enter")), (35, "t1".into()));
    explorer.click("P2 t5").shows("the stretch P2 of the chain").shows("makes 12 switches");
    explorer.press("Esc").shows("Why so many steps");
}

#[test]
fn a_what_if_and_a_replay_end_a_chain_and_say_so() {
    Explorer::of_command("symstrat figure1 --what-if 1:v3:v3 --view progress")
        .shows("it was made by hand");
    let trace = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&trace, r#"{"switches": [["v3", "v0"]]}"#).unwrap();
    let command = format!("symstrat figure1 --replay {} --view progress", trace.path().display());
    Explorer::of_command(&command).shows("the trace made it, though it is no candidate");
    Explorer::open("naive-cycle").press("4").shows("no causes and no chain");
}
