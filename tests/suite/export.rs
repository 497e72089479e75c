//! Pictures in DOT and TikZ.

use std::fs;

use assert_cmd::Command;
use predicates::str::contains;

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
