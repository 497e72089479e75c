//! The verdict on a run's speed, and attractors on screen.

use super::Explorer;

#[test]
fn the_verdict_says_what_matters_once_it_is_asked_for() {
    let mut explorer = Explorer::open("figure2");
    for keys in ["1", "2", "3", "5", "6", "4", "x x"] {
        assert!(!explorer.press(keys).text().contains("Without waiting"), "{keys}");
    }
    explorer.press("x").shows(
        "symmetric takes 7 iterations. Without waiting for agreement it would take 4, and with attractors 2.",
    );
    for (game, verdict) in [
        ("maat:6", "takes 108 iterations. Without waiting for agreement it would take 11."),
        ("early-stop symmetric", "Nothing helps"),
        ("naive-cycle", "naive cycles for ever."),
        ("figure2 classic:random-edge", "These counts are of one seed"),
    ] {
        Explorer::open(game).press("4 x").shows(verdict);
    }
    let text = Explorer::open("hard-ten").press("4 x").shows("symmetric takes 45").text();
    assert!(!text.contains("From random"));
}

#[test]
fn a_neighbour_that_would_run_for_ever_is_cut_off() {
    Explorer::open("switchallsubexp:24 symmetric parallel")
        .press("4 x")
        .shows("With Max alone it is cut off, unsolved after 10,000.");
}

#[test]
fn a_start_that_is_cut_off_is_named() {
    // From the first successors this takes 9·2¹¹ − 7 iterations.
    Explorer::of_command("symstrat switchallsubexp:11 --policy classic --start last")
        .resize(300, 40)
        .press("4 x")
        .shows("From the first successors")
        .shows("successors it is cut off, unsolved after 10,000.");
}

#[test]
fn the_attractor_is_shown_and_given_as_the_reason() {
    let game = "0 2 0 0 \"goal\";\n1 1 0 1,0 \"near\";\n2 1 1 1,0 \"bound\";\n3 1 0 3,2 \"far\";";
    let mut explorer = Explorer::of_text_under(game, "classic+attract");
    explorer.resize(160, 40).press("/ far Enter").shows("Max in 3").shows("↑ Max attracts");
    explorer.shows("far is in Max's attractor: within 3 moves").shows("So Max switches to bound");
    explorer.press("Up").shows("No move of Min's escapes");
    explorer.press("/ near Enter Right").shows("σ wins near for Max already");
    explorer.shows("Max can improve no undecided vertex");
}

#[test]
fn the_policy_form_has_a_table_with_attractors() {
    let mut explorer = Explorer::open("figure2");
    explorer.press("p table Enter +").shows("the other has 2 runs").press("Space Enter 2");
    explorer.shows("symmetric classic symmetric+attract");
    Explorer::open("commute").press("p table Enter + Space").shows("+attract needs a parity game");
}
