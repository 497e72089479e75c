//! The explorer in a real pseudo-terminal.

#[path = "../pty/mod.rs"]
mod pty;

use std::process::Command;

use portable_pty::{CommandBuilder, PtySize};
use pty::Pty;

const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";

/// Runs a line of the shell, in which `$0` is the binary.
fn shell(line: &str) -> Pty {
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_symstrat")]);
    command.env_remove("NO_COLOR");
    Pty::start(command, 80, 24)
}

fn assert_restored(pty: &mut Pty) {
    pty.wait_until(|screen| !screen.alternate_screen() && !screen.hide_cursor());
    assert!(pty.child.wait().unwrap().success());
    assert_eq!(pty.parser.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    let modes = format!("{:?}", pty.master.get_termios().unwrap().local_flags);
    assert!(modes.contains("ICANON") && modes.contains("ECHO "), "{modes}");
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
    assert!(
        Command::new("sh")
            .arg("-c")
            .arg(format!("kill {}", pty.child.process_id().unwrap()))
            .status()
            .unwrap()
            .success()
    );
    assert_restored(&mut pty);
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
