//! The explorer in a real pseudo-terminal.

#[path = "../pty/mod.rs"]
mod pty;

use std::process::Command;

use portable_pty::{CommandBuilder, ExitStatus, PtySize};
use pty::Pty;
use tempfile::TempDir;

const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";

/// Runs a line of the shell, in which `$0` is the binary.
fn shell(line: &str) -> Pty {
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_symstrat")]);
    command.env_remove("NO_COLOR");
    command.env("TERM", "xterm");
    command.env("XDG_STATE_HOME", env!("CARGO_TARGET_TMPDIR"));
    Pty::start(command, 80, 24)
}

fn assert_restored(pty: &mut Pty) {
    assert!(restored(pty).success());
}

fn restored(pty: &mut Pty) -> ExitStatus {
    pty.wait_until(|screen| !screen.alternate_screen() && !screen.hide_cursor());
    let status = pty.child.wait().unwrap();
    assert_eq!(pty.parser.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    let modes = format!("{:?}", pty.master.get_termios().unwrap().local_flags);
    assert!(modes.contains("ICANON") && modes.contains("ECHO "), "{modes}");
    status
}

fn signal(pty: &Pty, name: &str) {
    let line = format!("kill -{name} {}", pty.child.process_id().unwrap());
    assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
}

#[test]
fn it_steps_goes_back_resizes_and_quits() {
    let mut pty = shell("exec \"$0\"");
    pty.wait_for("v3 → v4");
    pty.press(RIGHT);
    pty.wait_for("step 1/2");
    pty.press(LEFT);
    pty.wait_for("step 0/2");
    for (rows, cols, text) in [(10_u16, 60_u16, "too small"), (36, 120, "4 vertices, 7 edges")] {
        pty.parser.screen_mut().set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        pty.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        pty.wait_for(text);
    }
    pty.press("q");
    assert_restored(&mut pty);
}

#[test]
fn sigterm_restores_the_terminal_during_a_long_run() {
    let mut pty = shell("exec \"$0\" switchallsubexp:30");
    pty.wait_for("Esc stops");
    signal(&pty, "TERM");
    assert!(restored(&mut pty).signal().is_some());
}

#[test]
fn an_abort_restores_the_terminal() {
    let mut pty = shell("exec \"$0\"");
    pty.wait_for("v3 → v4");
    signal(&pty, "ABRT");
    assert_eq!(restored(&mut pty).exit_code(), 2);
}

#[test]
fn ctrl_z_suspends_and_the_screen_comes_back() {
    let mut pty = shell("exec \"$0\"");
    pty.wait_for("v3 → v4");
    pty.press("\x1a");
    pty.wait_until(|screen| {
        !screen.alternate_screen() && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    });
    // It may not have stopped yet, and the signal is then lost.
    while !pty.parser.screen().alternate_screen() {
        signal(&pty, "CONT");
        pty.wait_for_quiet(std::time::Duration::from_millis(20));
    }
    pty.wait_for("v3 → v4");
    pty.press("q");
    assert_restored(&mut pty);
}

#[test]
fn pastes_and_replies_are_no_keys() {
    let mut pty = shell("exec \"$0\"");
    pty.wait_for("v3 → v4");
    pty.press("\x1b[200~my quiz\x1b[201~\x1bP>|quick terminal\x1b\\\x1b]11;rgb:q\x07/\x1b[200~v0\n\x1b[201~");
    pty.wait_for("> v0");
    pty.press("\x03");
    assert_restored(&mut pty);
}

#[test]
fn a_dumb_terminal_is_no_terminal() {
    shell("TERM=dumb exec \"$0\"").wait_for("needs a terminal");
}

#[test]
fn keys_and_mouse_work_when_the_game_is_piped_in() {
    let mut pty = shell("\"$0\" generate figure1 | \"$0\" -");
    pty.wait_for("v3 → v4");
    pty.press("\x1b[<0;6;6M");
    pty.wait_for("v1 has only one move");
    pty.press("\x03");
    assert_restored(&mut pty);
}

#[test]
fn no_color_is_honoured() {
    let mut pty = shell("NO_COLOR=1 exec \"$0\"");
    pty.wait_for("The runs part here");
    let mut cells = itertools::iproduct!(0..24, 0..80)
        .filter_map(|(row, column)| pty.parser.screen().cell(row, column));
    assert!(cells.all(|cell| cell.fgcolor() == vt100::Color::Default));
}

/// The explorer in a folder of its own, which also takes its copies of unsaved changes.
fn explorer_in(folder: &TempDir, arguments: &str) -> Pty {
    let folder = folder.path().display();
    shell(&format!("cd '{folder}' && XDG_STATE_HOME='{folder}' exec \"$0\" {arguments}"))
}

#[test]
fn a_game_is_entered_solved_saved_and_opened_again() {
    let folder = TempDir::new().unwrap();
    let mut pty = explorer_in(&folder, "--new");
    pty.wait_for("Press i");
    pty.press("ia\tmax\t2\tb,c\r");
    for vertex in ["min\t3\ta,d", "min\t4\ta,e", "max\t1\td,f", "max\t6\tc", "min\t5\tf,a"] {
        pty.press(&format!("ji\t{vertex}\r"));
    }
    pty.press("G");
    pty.wait_for("The answer: Max wins 3");
    pty.press("whomework\r");
    pty.wait_for("Saved homework.pg");
    pty.press("q");
    assert_restored(&mut pty);
    let expected = "parity 5;\n0 2 0 1,2 \"a\";\n1 3 1 0,3 \"b\";\n2 4 1 0,4 \"c\";\n3 1 0 3,5 \"d\";\n\
        4 6 0 2 \"e\";\n5 5 1 5,0 \"f\";\n";
    assert_eq!(std::fs::read_to_string(folder.path().join("homework.pg")).unwrap(), expected);

    let mut pty = explorer_in(&folder, "homework.pg");
    pty.wait_for("of 6");
    pty.press("G");
    pty.wait_for("The answer: Max wins 3");
}

#[test]
fn changes_can_be_had_back_after_a_signal_or_a_crash() {
    for name in ["HUP", "KILL"] {
        let folder = TempDir::new().unwrap();
        let mut pty = explorer_in(&folder, "figure1");
        pty.wait_for("v3 → v4");
        pty.press("iprecious\r");
        pty.wait_for("Changed precious");
        let has_copy = || {
            let entries = std::fs::read_dir(folder.path().join("symstrat")).unwrap().flatten();
            entries.map(|entry| entry.path()).any(|path| path.extension() == Some("dot".as_ref()))
        };
        while name == "KILL" && !has_copy() {
            std::thread::yield_now();
        }
        signal(&pty, name);
        pty.child.wait().unwrap();

        let mut pty = explorer_in(&folder, "figure1");
        pty.wait_for("Have them back?");
        pty.press("y");
        pty.wait_for("precious → v4");
        pty.press("q");
        pty.wait_for("Save before you quit?");
        pty.press("d");
        assert_restored(&mut pty);
        assert_eq!(std::fs::read_dir(folder.path().join("symstrat")).unwrap().count(), 0);
    }
}

#[test]
fn changes_that_are_given_up_at_once_leave_no_copy() {
    let folder = TempDir::new().unwrap();
    let mut pty = explorer_in(&folder, "--new");
    pty.wait_for("Press i");
    pty.press("ia\rqd");
    assert_restored(&mut pty);
    assert_eq!(std::fs::read_dir(folder.path().join("symstrat")).map_or(0, Iterator::count), 0);
}

#[test]
fn a_hunt_shows_its_progress_and_ctrl_c_gives_the_best_so_far() {
    let mut pty = shell("exec \"$0\" hunt 8 --seconds 1000");
    pty.wait_for("So far symmetric takes");
    pty.press("\x03");
    pty.wait_for("parity 7;");
    assert!(pty.child.wait().unwrap().success());
}

#[test]
fn a_trace_is_a_run_whose_first_fault_is_pointed_out() {
    let folder = TempDir::new().unwrap();
    let trace = "{\"switches\": [[2, 3]]}\n{\"switches\": [[2, 2]]}";
    std::fs::write(folder.path().join("mine.jsonl"), trace).unwrap();
    let mut pty = explorer_in(&folder, "figure1 --replay mine.jsonl");
    pty.wait_for("A replay");
    pty.press("j");
    pty.wait_for("step 1, where v3 → v3 is not profitable");
    pty.press("!");
    pty.wait_for("The trace switches to v3");
}

#[test]
fn a_slide_says_that_a_trace_has_ended_unsolved() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("mine.jsonl"), "{\"switches\": []}").unwrap();
    let mut pty = explorer_in(&folder, "figure1 --replay mine.jsonl");
    pty.wait_for("The trace ends");
    pty.press("e\r");
    pty.wait_for("Wrote figure1-0.svg");
    let slide = std::fs::read_to_string(folder.path().join("figure1-0.svg")).unwrap();
    assert!(slide.contains("the trace ends unsolved") && !slide.contains("--max-steps"), "{slide}");
}
