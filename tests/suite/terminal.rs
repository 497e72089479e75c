//! The explorer in a real pseudo-terminal.

#[path = "../pty/mod.rs"]
mod pty;

use std::process::Command;

use portable_pty::{CommandBuilder, ExitStatus, PtySize};
use pty::Pty;

const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";

/// Runs a line of the shell, in which `$0` is the binary.
fn shell(line: &str) -> Pty {
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_symstrat")]);
    command.env_remove("NO_COLOR");
    command.env("TERM", "xterm");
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
