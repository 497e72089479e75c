//! The verdict on a run's speed, and attractors on screen.

use super::Explorer;

#[test]
fn the_verdict_says_what_matters() {
    Explorer::open("figure2").press("4").shows(
        "A takes 7 iterations. Without waiting for agreement it would take 4, and with attractors 2.",
    );
    Explorer::open("maat:6")
        .press("4")
        .shows("A takes 108 iterations. Without waiting for agreement it would take 11.");
    Explorer::open("early-stop symmetric").press("4").shows("Nothing helps");
    Explorer::open("naive-cycle").press("4").shows("A cycles for ever.");
}

#[test]
fn a_count_that_chance_has_a_part_in_is_called_one_draw() {
    let mut explorer = Explorer::open("hard-ten");
    explorer.press("4").shows("A takes 45");
    assert!(!explorer.text().contains("From random"));
    Explorer::open("figure2 classic:random-edge").press("4").shows("These counts are of one seed");
}

#[test]
fn a_neighbour_that_would_run_for_ever_is_cut_off() {
    Explorer::open("switchallsubexp:24 symmetric parallel")
        .press("4")
        .shows("With Max alone it is cut off, unsolved after 10,000.");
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
    explorer.press("p table Enter +").shows("the other has A B").press("Space Enter 2");
    explorer.shows("C symmetric+attract");
    Explorer::open("commute").press("p table Enter + Space").shows("+attract needs a parity game");
}
