//! `symstrat chain`, against a second implementation's chains and Friedmann's construction.

use std::fs;

use itertools::Itertools;
use predicates::str::contains;

use crate::support::{data, stdout, symstrat};

/// The output with its line breaks undone.
fn sentences(arguments: &str) -> String {
    let output = symstrat(&format!("chain {arguments}")).output().unwrap();
    String::from_utf8(output.stdout).unwrap().split_whitespace().join(" ")
}

#[test]
fn chains_are_those_of_the_second_implementation() {
    let files =
        fs::read_dir(data("causes")).unwrap().map(|entry| entry.unwrap().path()).collect_vec();
    assert_eq!(files.len(), 7);
    for path in files {
        let (game, policy) = path.file_stem().unwrap().to_str().unwrap().split_once('.').unwrap();
        let (game, policy) = (game.replace("maat-", "maat:"), policy.replace('.', ":"));
        let own = stdout(&mut symstrat(&format!("chain {game} --policy {policy} --format json")));
        let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        assert_eq!(json(&own), json(&fs::read_to_string(&path).unwrap()), "{game} {policy}");
    }
}

#[test]
fn friedmanns_trap_folds_into_a_line_for_each_bit() {
    for bits in 2..=12 {
        let text = stdout(&mut symstrat(&format!("chain switchallsubexp:{bits} --policy classic")));
        let lines = text.lines().filter_map(|line| line.split_once(" = ")).collect_vec();
        assert_eq!(lines.len(), bits + 1, "{text}");
        let whole = text.split_whitespace().collect_vec();
        for (name, _) in &lines[..bits] {
            // Once as its own name, and twice in the next line.
            assert_eq!(whole.iter().filter(|&&word| word == name.trim()).count(), 3, "{text}");
        }
        assert!(whole.join(" ").contains("Each stretch runs the one before it twice"));
    }
}

#[test]
fn every_kind_of_run_gets_its_own_sentence() {
    for (arguments, expected) in [
        ("figure2", "The run makes 25 switches in 6 steps. In a chain of 6, at 6 vertices,"),
        ("figure2", "No repeated stretch was found."),
        ("maat:5", "22 of the 51 repeat an earlier stretch."),
        ("figure2", "all = d3→e3 e3→h3 d2→e2"),
        ("hard-ten", "23 of the 44 repeat an earlier stretch."),
        ("early-stop", "Step 0 solves the game without a switch"),
        (
            "figure2 --policy classic --max-steps 9",
            "cut off at step 9, so this is the chain so far",
        ),
        ("figure2 --max-steps 0", "cut off at step 0, before any switch"),
        ("naive-cycle --policy naive", "no causes and no chain"),
        ("figure2 --policy symmetric+attract", "an attractor asked for it"),
        ("figure2 --policy classic:round-robin", "For 50 steps the chain's next switch was"),
        ("figure2 --rule x=/no/such --policy classic:x", "The rule fails at step 0"),
        ("figure2 --step 2 --vertex d2", "all = d3→e3 e3→h3 d2→e2 3 switches"),
    ] {
        let text = sentences(arguments);
        assert!(text.contains(expected), "{arguments}: {text}");
    }
}

#[test]
fn the_totals_beside_a_chain_are_those_of_the_trace() {
    for (run, end, steps) in [
        ("figure2 --policy classic --max-steps 9", "", 9),
        ("figure2", "--step 2 --vertex d2", 3),
        ("hard-ten", "", 44),
    ] {
        let trace = symstrat(&format!("trace {run}")).output().unwrap().stdout;
        let lines = serde_json::Deserializer::from_slice(&trace).into_iter::<serde_json::Value>();
        let counts = lines.filter_map(|line| Some(line.unwrap()["switches"].as_array()?.len()));
        let switches: usize = counts.take(steps).sum();
        let text = sentences(&format!("{run} {end}"));
        assert!(text.contains(&format!("makes {switches} switches in {steps} steps.")), "{text}");
    }
}

#[test]
fn a_trap_is_said_to_double_only_if_each_line_does_and_is_never_classed() {
    for (run, doubles) in [
        ("switchallsubexp:5 --policy classic", true),
        ("fearnleysubexp:5 --policy classic:snare", true),
        ("friedmannsubexp:5 --policy classic:snare", true),
        ("switchallexp:5 --policy classic", false),
        ("switchbestsubexp:5 --policy classic:switch-best", false),
        ("switchbestexp:5 --policy classic:switch-best", false),
        ("cunninghamsubexp:5 --policy classic:cunningham --start best", false),
        ("cunninghamexp:5 --policy classic:cunningham --start best", false),
        ("zadehsubexp:5 --policy classic:zadeh --start best", false),
        ("zadehexp:5 --policy classic:zadeh --start best", false),
        ("randomedgeexptest:2 --policy classic:random-edge", false),
        ("randomfacetsubexp:5 --policy classic:random-facet", false),
        ("maat:5", false),
        // This run is quadratic, though much of it repeats.
        ("switchbestsubexp:14 --policy classic:snare", false),
    ] {
        let text = sentences(run);
        assert!(text.contains("The run makes") && !text.contains("counter"), "{run}: {text}");
        assert_eq!(text.contains("twice"), doubles, "{run}: {text}");
        let words = text.split_once(" = ").unwrap().1.split(' ').tuple_windows();
        let lengths = words.filter(|&(_, unit)| unit == "switches");
        let lengths = lengths.map(|(count, _)| count.replace(',', "").parse::<usize>().unwrap());
        assert!(!doubles || lengths.tuple_windows().all(|(a, b)| b >= 2 * a), "{run}: {text}");
    }
}

#[test]
fn a_long_chain_is_summarised() {
    let text = sentences("steady:3000 --policy classic:random-edge");
    assert!(text.contains("In a chain of") && text.len() < 1500, "{text}");
    // Each vertex leaves its losing loop only once the next one has.
    let game =
        (0..200).map(|id| format!("{id} 1 0 {id},{};", id + 1)).join("\n") + "\n200 2 0 200;";
    let text = stdout(symstrat("chain - --policy classic").write_stdin(game));
    assert!(text.contains("more)") && text.lines().count() < 10, "{text}");
}

#[test]
fn a_switch_that_the_run_does_not_make_is_refused() {
    for (flags, cause) in [
        ("--step 1 --vertex d2", "d2 does not switch at step 1"),
        ("--step 70 --vertex d2", "symmetric ends at step 6"),
        ("--step 1", "--vertex"),
    ] {
        symstrat(&format!("chain figure2 {flags}")).assert().code(2).stderr(contains(cause));
    }
}

#[test]
fn the_readme_shows_the_real_chain() {
    let chain = stdout(&mut symstrat("chain figure2 --policy classic"));
    assert!(include_str!("../../README.md").contains(&format!("```text\n{chain}```")), "{chain}");
}
