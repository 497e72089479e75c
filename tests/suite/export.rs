//! Pictures and slides.

use std::{collections::HashSet, fs};

use assert_cmd::Command;
use itertools::Itertools;
use predicates::str::contains;
use serde_json::json;

use crate::support::{stdout, symstrat};

const AWKWARD_NAMES: &str = r#"0 1 1 0 "say "hi" & <b>"; 1 4 1 2,0 "C:\dir\N{x}"; 2 3 0 2,1,3 "100% $_#^~}"; 3 0 1 3 "[é状態]\\";"#;

fn picture(format: &str) -> String {
    stdout(symstrat("export - --format").arg(format).write_stdin(AWKWARD_NAMES))
}

#[test]
fn the_edges_of_figure1_show_their_roles() {
    insta::assert_snapshot!(stdout(&mut symstrat("export figure1 --format dot")));
    insta::assert_snapshot!(stdout(&mut symstrat("export figure1 --format tikz")));
}

#[test]
fn exported_dot_reads_back_as_the_same_game() {
    let solve = |text: String| stdout(symstrat("solve - --format json").write_stdin(text));
    assert_eq!(solve(picture("dot")), solve(AWKWARD_NAMES.to_owned()));
    for game in ["figure2", "commute", "patience"] {
        assert_eq!(
            solve(stdout(symstrat("export --format dot").arg(game))),
            solve(stdout(symstrat("generate").arg(game)))
        );
    }
}

#[test]
fn svg_shows_names_as_text() {
    let svg = picture("svg");
    assert!(svg.contains("&amp; &lt;b&gt;") && !svg.contains("<b>"), "{svg}");
}

#[test]
fn slides_are_numbered_files_in_which_the_vertices_stand_still() {
    let folder = tempfile::tempdir().unwrap();
    symstrat("export figure2 --format svg --step all --valuations")
        .current_dir(&folder)
        .assert()
        .success();
    let slide =
        |name: &str| fs::read_to_string(folder.path().join(format!("figure2-{name}.svg"))).unwrap();
    let ellipses = |name| {
        slide(name)
            .lines()
            .filter(|line| line.contains("<ellipse"))
            .map(str::to_owned)
            .collect::<HashSet<_>>()
    };
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 8);
    // A vertex that Min has won gets a second outline.
    assert!(["1", "6", "answer"].iter().all(|name| ellipses("0").is_subset(&ellipses(name))));
    assert!(slide("1").contains("σ (1, {32}, 1)") && slide("answer").contains("Min 34"));

    let again = symstrat("export figure2 --format svg --step 5..6").current_dir(&folder).assert();
    again.code(2).stderr(contains("figure2-5.svg exists"));
    symstrat("export figure2 --format dot --step 5..9")
        .current_dir(&folder)
        .assert()
        .code(2)
        .stderr(contains("no step 9"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 8);
}

#[test]
fn tikz_has_a_page_a_step() {
    assert_eq!(
        stdout(&mut symstrat("export figure2 --format tikz --step 2..4"))
            .matches(r"\begin{tikzpicture}")
            .count(),
        3
    );
}

#[test]
fn a_pgtrace_has_the_game_every_step_and_the_answer() {
    let trace: serde_json::Value =
        serde_json::from_str(&stdout(&mut symstrat("export figure1 --format pgtrace"))).unwrap();
    assert_eq!(
        trace["parity_game"]["nodes"][2],
        json!({"id": 2, "label": "v3", "player": 0, "priority": 3})
    );
    assert_eq!(trace["steps"].as_array().unwrap().len(), 4);
    let sets = trace["steps"][0]["link_sets"].as_array().unwrap();
    assert!(sets.contains(
        &json!({"name": "profitable", "link_source_target_ids": [[1, 0], [2, 1], [2, 3]]})
    ));
}

#[test]
fn no_edge_of_a_pgtrace_is_in_the_seventh_set_which_the_site_paints_black() {
    for policy in ["symmetric", "classic", "classic-min", "naive"] {
        let text = stdout(symstrat("export figure1 --format pgtrace --policy").arg(policy));
        let trace: serde_json::Value = serde_json::from_str(&text).unwrap();
        let steps = trace["steps"].as_array().unwrap().iter();
        let sets = steps.flat_map(|step| [&step["node_sets"], &step["link_sets"]]);
        let sets = sets.flat_map(|sets| sets.as_array().unwrap()).collect_vec();
        let black = sets.iter().map(|set| &set["name"]).unique().nth(6).unwrap();
        let mut black_sets = sets.iter().filter(|set| set["name"] == *black);
        assert!(black_sets.all(|set| set["link_source_target_ids"] == json!([])), "{policy}");
    }
}

#[test]
fn tikz_keeps_the_letters_that_its_fonts_have() {
    let game = "0 1 0 1 \"ŁŐ§°µ€\"; 1 1 0 0 \"α∧e\u{301}状\";";
    let picture = stdout(symstrat("export - --format tikz").write_stdin(game));
    assert!(picture.contains("ŁŐ§°µ€"), "{picture}");
    assert!(picture.contains(r"$\alpha$$\wedge$\'{e}\resizebox{1.2em}"), "{picture}");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_names_as_they_are() {
    let drawn =
        Command::new("dot").arg("-Tsvg").write_stdin(picture("dot")).assert().success().stderr("");
    drawn
        .stdout(contains("say &quot;hi&quot; &amp; &lt;b&gt;"))
        .stdout(contains(r"C:\dir\N{x}"))
        .stdout(contains("100% $_#^~}"));
    let weighted =
        "digraph { node [player=0]; a -> b [weight=\"-1/2\"]; b -> a [weight=99999999999] }";
    let picture = stdout(symstrat("export - --format dot").write_stdin(weighted));
    Command::new("dot").arg("-Tsvg").write_stdin(picture).assert().success().stderr("");
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn pdflatex_compiles_any_names() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("step.tex"), picture("tikz")).unwrap();
    Command::new("pdflatex")
        .args(["-halt-on-error", "step.tex"])
        .current_dir(&folder)
        .assert()
        .success();
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn pdflatex_has_every_letter_that_is_kept() {
    let letters = ('\u{a0}'..='\u{3ff}').chain('\u{1d00}'..='\u{27ff}').chain('ﬀ'..='ﬆ');
    let letters = letters.chain("฿\u{3008}\u{3009}ⱼ".chars()).filter(|own| !"“”„".contains(*own));
    // Names this short are not cut, and games this small are drawn whole.
    let names = letters.chunks(10).into_iter().map(String::from_iter).collect_vec();
    let documents = names.chunks(20).map(|names| {
        let vertex = |(id, name)| format!("{id} 0 0 {id} \"x{name}\";");
        let game = names.iter().enumerate().map(vertex).join("\n");
        stdout(symstrat("export - --format tikz").write_stdin(game))
    });
    let documents = documents.collect_vec();
    let (preamble, _) = documents[0].split_once(r"\begin{document}").unwrap();
    let pages = documents.iter().map(|own| own.split_once(r"\begin{document}").unwrap().1);
    let pages = pages.map(|page| page.replace(r"\end{document}", "")).join("");
    let folder = tempfile::tempdir().unwrap();
    let whole = format!(r"{preamble}\tracinglostchars=3 \begin{{document}}{pages}\end{{document}}");
    fs::write(folder.path().join("all.tex"), whole).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-halt-on-error", "all.tex"]).current_dir(&folder).assert().success();
}

#[test]
fn the_bare_game_shows_no_strategy_or_winner() {
    for format in ["svg", "dot", "tikz"] {
        let bare = |flags: &str| {
            stdout(&mut symstrat(&format!("export --step game --format {format} {flags}")))
        };
        let picture = bare("figure1");
        assert_eq!(picture, bare("figure1 --start last --policy classic-min"));
        let drawing = picture.split(r"\begin{document}").last().unwrap();
        assert!(drawing.contains("v3:") && !drawing.contains(['σ', 'τ']));
        for mark in ["sigma", "tau", "wins", "switch", "#1446d2", "#d21e1e", "#b9d2ff", "#ffc4be"] {
            assert!(!drawing.contains(mark), "{format} has {mark}");
        }
        assert_eq!(bare("random:400 --vertex 7").contains("around 7"), format != "dot");
    }
    let solve = |text: String| stdout(symstrat("solve - --format json").write_stdin(text));
    let drawn = stdout(&mut symstrat("export commute --step game --format dot"));
    assert_eq!(solve(drawn), stdout(&mut symstrat("solve commute --format json")));
    symstrat("export figure1 --step game --format pgtrace").assert().code(2).stdout("");
    symstrat("export figure1 --step game --format svg --valuations").assert().code(2).stdout("");
}

#[test]
fn slides_show_only_what_is_asked_for_and_still_hold_the_whole_game() {
    let slide = |flags: &str| stdout(&mut symstrat(&format!("export figure1 {flags}")));
    let (max_fill, switch) = ("#b9d2ff", "#008a00");
    for format in ["svg", "dot"] {
        let whole = slide(&format!("--format {format}"));
        assert!(whole.contains(max_fill) && whole.contains(switch));
        let plain = slide(&format!("--format {format} --show sigma"));
        assert!(
            [max_fill, switch, "wins", "σᶜ"].iter().all(|mark| !plain.contains(mark)),
            "{plain}"
        );
    }
    let dot = slide("--format dot --show sigma");
    assert_eq!((dot.matches(" -> ").count(), dot.matches("style=invis").count()), (7, 6));
    symstrat("export figure1 --format pgtrace --show sigma")
        .assert()
        .code(2)
        .stderr(contains("--show"));
}

#[test]
fn the_captions_of_a_specification_name_the_controller_and_the_environment() {
    for format in ["svg", "dot", "tikz"] {
        let picture = |step: &str| {
            let command = format!("export --format {format} --step {step}");
            let text = stdout(symstrat(&command).arg("tests/data/inputs/copy.ehoa"));
            text.replace(r"\textquotesingle{}", "'").replace("{}", "")
        };
        let fills = "blue fill: Controller wins, red fill and double line: Environment wins";
        let first = picture("0");
        assert!(first.contains("round: Controller's, square: Environment's"), "{first}");
        assert!(first.contains(fills) && picture("answer").contains(fills), "{first}");
    }
}
