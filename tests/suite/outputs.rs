//! What all commands' outputs share: no two are one file, and none has a control character.

use std::fs;

use predicates::str::contains;
use serde_json::Value;
use tempfile::TempDir;

use crate::{
    logs::shell,
    own_rule::Program,
    support::{stdout, symstrat},
};

const NAME: &str = "a\u{9b}\u{7f}\u{1b}\u{7}\u{202e}b";

#[test]
fn two_outputs_that_are_one_file_are_refused() {
    let batch = "symstrat compare maat:1..2";
    for script in [
        format!("{batch} --log new.svg --plot-file new.svg"),
        format!("mkdir sub; {batch} --log sub/../new.svg --plot-file \"$PWD/new.svg\""),
        format!("ln -s new link.svg; {batch} --log new --plot-file link.svg"),
        format!("{batch} --log old.svg --plot-file ./old.svg"),
        format!("ln -s old.svg link; {batch} --log link --plot-file old.svg"),
        format!("ln old.svg link; {batch} --log link --plot-file old.svg"),
        format!("{batch} --log old.svg >> old.svg"),
        format!("{batch} --plot-file old.svg >> old.svg"),
        "ln -s old.svg f-0.svg; ln -s old.svg f-1.svg; symstrat export figure1 --format svg --step 0..1 -o f.svg".to_owned(),
    ] {
        let folder = TempDir::new().unwrap();
        shell(&folder, &format!("{batch} --log old.svg")).assert().success();
        let old = || fs::read(folder.path().join("old.svg")).unwrap();
        let before = old();
        shell(&folder, &script).assert().code(2).stderr(contains("are one file"));
        assert!(old() == before && !folder.path().join("new.svg").exists(), "{script}");
    }
    let folder = TempDir::new().unwrap();
    for command in ["compare figure1 --log", "solve figure1 -o", "hunt 3 --tries 9 -o"] {
        shell(&folder, &format!("symstrat {command} notes 2> notes")).assert().code(2);
        assert!(fs::read_to_string(folder.path().join("notes")).unwrap().contains("are one file"));
    }
    for command in ["compare figure1 --log log --plot-file f.svg", "solve figure1 -o /dev/stdout"] {
        shell(&folder, &format!("symstrat {command} >> both 2>&1")).assert().success();
    }
}

#[test]
fn no_control_character_is_printed() {
    let game = format!("0 1 0 0,1 \"{NAME}\"; 1 2 1 1;");
    let program = Program::shell(&format!("echo '{game}'; echo '{NAME}' >&2"));
    let write = |name: &str, text: &str| fs::write(program.0.path().join(name), text).unwrap();
    write(NAME, &game);
    write("bad", &format!("0 1 0 {NAME};"));
    write("hoa", &specification());
    let commands = [
        "solve @ --format json",
        "solve @ --format table",
        "solve hoa --format hoa",
        "solve hoa --format json",
        "explain @ --vertex 0",
        "explain @ --vertex 0 --format dot",
        "explain @ --vertex 0 --format pg",
        "explain hoa --vertex 0",
        "chain @",
        "compare @ --fit --plot",
        "compare @ --format csv",
        "compare @ --format json",
        "export @ --format dot",
        "export @ --format svg",
        "export @ --format tikz",
        "export @ --format pgtrace",
        "export @ --format html",
        "exercise @ --format html --answers",
        "shrink @",
        "generate own:1 --family own=rule",
    ];
    let failures = [
        "solve bad",
        "solve @x",
        "solve maat:@",
        "solve random:5,@=1",
        "solve @ --format @",
        "solve @ --@",
        "solve @ --start x@",
        "solve @ --rule @=@",
        "solve @ --rule mine=@ --policy classic:mine",
        "solve @ -o x@/y",
        "verify @ @",
        "explain @ --vertex x@",
        "compare maat:1..@",
    ];
    for command in commands.iter().chain(&failures) {
        let mut run = symstrat(&command.replace('@', NAME));
        let output = run.current_dir(&program.0).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.success(), commands.contains(command), "{command}: {text:?}");
        let is_raw = |letter: char| letter.is_control() && letter != '\n' || letter == '\u{202e}';
        assert!(!text.contains(is_raw), "{command}: {text:?}");
    }
}

#[test]
fn json_and_a_saved_machine_keep_a_name_with_control_characters() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(NAME), format!("0 2 0 0 \"{NAME}\";")).unwrap();
    let run = |command: &str| stdout(symstrat(command).current_dir(&folder));
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(json(&run(&format!("solve {NAME} --format json")))["vertices"][0]["name"], NAME);
    let rows = run(&format!("compare {NAME} --policy classic --format json --log log"));
    assert_eq!(json(&rows)[0]["game"], NAME);
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(json(&read("log"))["game"] == NAME && read("log").is_ascii());

    fs::write(folder.path().join("hoa"), specification()).unwrap();
    run("solve hoa --format hoa -o machine");
    assert!(read("machine").contains(&format!("AP: 1 \"{NAME}\"")));
}

/// A specification whose only signal and only state have control characters in their names.
fn specification() -> String {
    format!(
        "HOA: v1 States: 1 Start: 0 AP: 1 \"{NAME}\" controllable-AP: 0 Acceptance: 1 Inf(0) \
         --BODY-- State: 0 \"{NAME}\" [0] 0 {{0}} [!0] 0 --END--"
    )
}
