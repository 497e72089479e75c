//! The explorer in a real pseudo-terminal.

#[path = "../pty/mod.rs"]
mod pty;

use std::{fs, path::PathBuf, process::Command};

use portable_pty::{CommandBuilder, ExitStatus, PtySize};
use pty::Pty;
use tempfile::TempDir;
use vt100::Color;

use crate::own_rule::Program;

const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";

/// Runs a line of the shell, in which `$0` is the binary.
fn shell(line: &str) -> Pty {
    let mut command = CommandBuilder::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_symstrat")]);
    for name in ["NO_COLOR", "COLORTERM", "COLORFGBG", "TMUX", "WT_SESSION", "LC_ALL", "LC_CTYPE"] {
        command.env_remove(name);
    }
    command.env("LANG", "C.UTF-8");
    command.env("TERM", "xterm");
    command.env("XDG_STATE_HOME", env!("CARGO_TARGET_TMPDIR"));
    Pty::start(command, 80, 24)
}

fn assert_restored(pty: &mut Pty) {
    assert!(restored(pty).success());
}

fn restored(pty: &mut Pty) -> ExitStatus {
    pty.wait_until(|screen| !screen.alternate_screen() && !screen.hide_cursor());
    let status = pty.wait_for_exit();
    assert_modes_are_restored(pty);
    status
}

fn assert_modes_are_restored(pty: &mut Pty) {
    pty.wait_until(|screen| screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None);
    let modes = format!("{:?}", pty.master.get_termios().unwrap().local_flags);
    assert!(modes.contains("ICANON") && modes.contains("ECHO "), "{modes}");
}

fn signal(pty: &Pty, name: &str) {
    let line = format!("kill -{name} {}", pty.child.process_id().unwrap());
    assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
}

#[test]
fn it_steps_goes_back_resizes_and_quits() {
    let mut pty = shell("exec \"$0\" figure1");
    pty.wait_for("v3 → v4");
    pty.press(RIGHT);
    pty.wait_for("step 1 of 2");
    pty.press(LEFT);
    pty.wait_for("step 0 of 2");
    for (rows, cols, text) in [(10_u16, 60_u16, "too small"), (36, 120, "4 vertices, 7 edges")] {
        // This is the keypad's 5, which crossterm does not know. By the second resize, it has read one.
        pty.press("\x1b[E");
        pty.parser.screen_mut().set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        pty.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        pty.wait_for(text);
    }
    pty.press("q");
    assert_restored(&mut pty);
}

#[test]
fn a_screens_command_is_printed_at_the_end() {
    let mut pty = shell("exec \"$0\" figure1 --step 1 --vertex v0");
    pty.wait_for("Strategies");
    pty.press("cqq");
    assert_restored(&mut pty);
    pty.wait_for("symstrat figure1 --step 1 --vertex v0");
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
    let mut pty = shell("exec \"$0\" figure1");
    pty.wait_for("v3 → v4");
    signal(&pty, "ABRT");
    assert_eq!(restored(&mut pty).exit_code(), 2);
}

#[test]
fn ctrl_z_stops_a_wrapper_script_too_and_the_screen_comes_back() {
    let mut pty = shell(r#"set -m; sh -c '"$0" figure1; exit' "$0"; echo prompt; read line; fg"#);
    pty.wait_for("v3 → v4");
    pty.press("\x1a");
    pty.wait_for("prompt");
    assert_modes_are_restored(&mut pty);
    pty.press("\r");
    pty.wait_for("v3 → v4");
    pty.press("q");
    assert_restored(&mut pty);
}

#[test]
fn ctrl_z_does_not_stop_an_explorer_that_no_shell_could_resume() {
    let mut pty = shell("exec \"$0\" figure1");
    pty.wait_for("v3 → v4");
    pty.press(&format!("\x1a{RIGHT}"));
    pty.wait_for("step 1 of 2");
}

#[test]
fn a_key_that_comes_with_a_resize_is_read_at_once() {
    let mut pty = shell("exec \"$0\" figure1");
    pty.wait_for("v3 → v4");
    for (key, text) in [(RIGHT, "step 1 of 2"), (LEFT, "step 0 of 2")].repeat(10) {
        // Both are there when the explorer goes on.
        signal(&pty, "STOP");
        signal(&pty, "WINCH");
        pty.press(key);
        signal(&pty, "CONT");
        pty.wait_for(text);
    }
}

#[test]
fn an_input_error_is_an_error() {
    let mut pty = shell("exec \"$0\" figure1 0>/dev/tty");
    pty.wait_until(vt100::Screen::alternate_screen);
    pty.press("j");
    pty.wait_until(|screen| screen.contents().replace('\n', "").contains("keys cannot be read"));
    assert_eq!(restored(&mut pty).exit_code(), 2);
}

#[test]
fn pastes_and_replies_are_no_keys() {
    let mut pty = shell("exec \"$0\" figure1");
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
    pty.wait_for("■ v1");
    let row = pty.parser.screen().rows(0, 80).position(|row| row.contains("■ v1")).unwrap();
    pty.press(&format!("\x1b[<0;6;{}M", row + 1));
    pty.wait_for("v1 has only one move");
    pty.press("\x03");
    assert_restored(&mut pty);
}

#[test]
fn a_piped_game_opens_without_a_dash() {
    for flags in ["", "--step 0"] {
        let mut pty = shell(&format!("(sleep 0.2; echo '0 2 0 0 \"piped\";') | \"$0\" {flags}"));
        pty.wait_for("<stdin>");
        pty.wait_for("piped");
        pty.press("q");
        assert_restored(&mut pty);
    }
}

#[test]
fn an_empty_input_or_one_that_is_not_the_game_opens_the_usual_screen() {
    for (line, text) in [
        ("exec \"$0\"", "A parity game"),
        ("true | \"$0\"", "A parity game"),
        ("exec \"$0\" </dev/null", "A parity game"),
        ("echo nonsense | \"$0\" --new", "Press i"),
        ("\"$0\" solve figure1 2>/dev/null | \"$0\" --start -", "figure1"),
    ] {
        shell(line).wait_for(text);
    }
}

#[test]
fn no_color_is_honoured() {
    let mut pty = shell("NO_COLOR=1 exec \"$0\" figure1");
    pty.wait_for("? help");
    let mut cells = itertools::iproduct!(0..24, 0..80)
        .filter_map(|(row, column)| pty.parser.screen().cell(row, column));
    assert!(cells.all(|cell| cell.fgcolor() == vt100::Color::Default));
}

/// Max's blue on each background.
const ON_DARK: Color = Color::Idx(39);
const ON_LIGHT: Color = Color::Idx(26);
const ON_EITHER: Color = Color::Rgb(0, 109, 250);
const BASIC: Color = Color::Idx(6);
const BACKGROUND_QUERY: &str = "\x1b]11;?";

fn wait_for_colour(pty: &mut Pty, colour: Color) {
    pty.wait_until(|screen| {
        itertools::iproduct!(0..24, 0..80)
            .any(|(row, column)| screen.cell(row, column).unwrap().fgcolor() == colour)
    });
}

#[test]
fn the_variables_choose_the_palette_of_a_silent_terminal() {
    for (variables, colour) in [
        ("", BASIC),
        ("COLORTERM=truecolor", ON_EITHER),
        ("TMUX=yes", ON_EITHER),
        ("COLORTERM=truecolor COLORFGBG='15;0'", ON_DARK),
        ("COLORFGBG='0;default;15'", ON_LIGHT),
    ] {
        wait_for_colour(&mut shell(&format!("{variables} exec \"$0\" figure1")), colour);
    }
}

#[test]
fn the_terminals_reply_chooses_the_palette_and_is_no_keys() {
    let white = "\x1b]11;rgb:ffff/ffff/ffff\x1b\\";
    for (pieces, colour) in [
        (vec![white], ON_LIGHT),
        (vec!["\x1b]11;rgb:1e/1e/1e\x07"], ON_DARK),
        (vec![&white[..9], &white[9..white.len() - 1], "\\"], ON_LIGHT),
    ] {
        let mut pty = shell("exec \"$0\" figure1");
        pty.wait_for("v3 → v4");
        assert!(pty.received().contains(BACKGROUND_QUERY));
        for piece in pieces {
            pty.press(piece);
            std::thread::sleep(std::time::Duration::from_millis(60));
        }
        wait_for_colour(&mut pty, colour);
        // A slash of the reply would have opened the search, which would take this as text.
        pty.press("q");
        assert_restored(&mut pty);
    }
}

#[test]
fn a_terminal_of_16_colours_is_sent_no_others_and_no_query() {
    for name in ["linux", "vt220", "xterm-16color"] {
        let mut pty = shell(&format!("TERM={name} COLORFGBG='15;0' exec \"$0\" figure1"));
        wait_for_colour(&mut pty, BASIC);
        pty.press("q");
        assert_restored(&mut pty);
        let received = pty.received();
        assert!(!received.contains("[38;") && !received.contains(BACKGROUND_QUERY), "{received:?}");
    }
}

#[test]
fn ctrl_h_is_backspace() {
    let mut pty = shell("exec \"$0\" figure1 --vertex v0");
    pty.wait_for("v3 → v4");
    // The first one corrects the name to v3, and the second goes back from there.
    pty.press("/v1\x083");
    pty.wait_for("> v3");
    pty.press("\r\x08cqq");
    assert_restored(&mut pty);
    pty.wait_for("--vertex v0");
}

#[test]
fn a_locale_without_utf8_gets_a_notice_on_screen_and_at_the_end() {
    for (variables, name) in [("LANG=C", "LANG"), ("LANG=", "LANG"), ("LC_ALL=POSIX", "LC_ALL")] {
        let notice =
            format!("No UTF-8 locale. If signs look wrong, set {name}=C.UTF-8 or run tmux -u.");
        let mut pty = shell(&format!("{variables} exec \"$0\" figure1"));
        pty.wait_for("v3 → v4");
        pty.wait_for(&notice);
        pty.press("q");
        assert_restored(&mut pty);
        pty.wait_for(&notice);
    }
    let mut pty = shell("LANG=C LC_CTYPE=C.utf8 exec \"$0\" figure1");
    pty.wait_for("? help");
    assert!(!pty.received().contains("locale"));
}

/// The explorer in a folder of its own, which also takes its copies of unsaved changes.
fn explorer_in(folder: &TempDir, arguments: &str) -> Pty {
    limited_explorer_in(folder, "true", arguments)
}

fn limited_explorer_in(folder: &TempDir, ulimit: &str, arguments: &str) -> Pty {
    let folder = folder.path().display();
    shell(&format!(
        "{ulimit} && cd '{folder}' && XDG_STATE_HOME='{folder}' exec \"$0\" {arguments}"
    ))
}

fn copy_in(folder: &TempDir) -> Option<PathBuf> {
    let entries = fs::read_dir(folder.path().join("symstrat")).ok()?.flatten();
    entries.map(|entry| entry.path()).find(|path| path.extension() == Some("dot".as_ref()))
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
    pty.wait_for("Max wins 3");
    pty.press("whomework\r");
    pty.wait_for("Saved homework.pg");
    pty.press("q");
    assert_restored(&mut pty);
    let expected = "parity 5;\n0 2 0 1,2 \"a\";\n1 3 1 0,3 \"b\";\n2 4 1 0,4 \"c\";\n3 1 0 3,5 \"d\";\n\
        4 6 0 2 \"e\";\n5 5 1 5,0 \"f\";\n";
    assert_eq!(fs::read_to_string(folder.path().join("homework.pg")).unwrap(), expected);

    let mut pty = explorer_in(&folder, "homework.pg");
    pty.wait_for("Strategies");
    pty.press("G");
    pty.wait_for("Max wins 3");
}

#[test]
fn changes_can_be_had_back_after_a_signal_or_a_crash() {
    for name in ["HUP", "KILL"] {
        let folder = TempDir::new().unwrap();
        let mut pty = explorer_in(&folder, "figure1");
        pty.wait_for("v3 → v4");
        pty.press("iprecious\r");
        pty.wait_for("Changed precious");
        if name == "KILL" {
            pty.poll(|_| copy_in(&folder));
        }
        signal(&pty, name);
        pty.wait_for_exit();

        let mut pty = explorer_in(&folder, "figure1");
        pty.wait_for("Have them back?");
        pty.press("y");
        pty.wait_for("precious → v4");
        pty.press("q");
        pty.wait_for("Save before you quit?");
        pty.press("d");
        assert_restored(&mut pty);
        assert_eq!(fs::read_dir(folder.path().join("symstrat")).unwrap().count(), 0);
    }
}

#[test]
fn the_exit_says_that_no_copy_could_be_written() {
    let folder = TempDir::new().unwrap();
    let mut pty = limited_explorer_in(&folder, "ulimit -f 2", "steady:100");
    pty.wait_for("Overview");
    pty.press("iprecious\r");
    pty.wait_for("Save soon");
    pty.press("\x03\x03");
    pty.wait_for("the unsaved changes are lost");
    assert_restored(&mut pty);
}

#[test]
fn the_exit_says_that_the_copy_is_stale() {
    let folder = TempDir::new().unwrap();
    let mut pty = limited_explorer_in(&folder, "ulimit -f 2", "--new");
    pty.wait_for("Press i");
    pty.press("ishort\r");
    let copy = pty.poll(|_| copy_in(&folder));
    pty.press(&format!("i\x1b[200~{}\x1b[201~\r\x03\x03", "long".repeat(600)));
    pty.wait_for("the latest changes are lost");
    pty.wait_for("an older copy is in");
    assert_restored(&mut pty);
    assert!(fs::read_to_string(copy).unwrap().contains("short"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_game_that_opens_under_a_limit_on_memory_runs_to_its_end() {
    let folder = TempDir::new().unwrap();
    let mut pty = limited_explorer_in(&folder, "ulimit -v 400000", "random:100000 --threads 2");
    pty.wait_for("Overview");
    pty.press("G");
    pty.wait_for("The answer");
    pty.press("q");
    assert_restored(&mut pty);
}

#[test]
fn ctrl_c_in_a_filled_in_form_asks_and_the_form_stays() {
    let folder = TempDir::new().unwrap();
    let mut pty = explorer_in(&folder, "figure1");
    pty.wait_for("v3 → v4");
    pty.press("iprecious\x03");
    pty.wait_for("Quit, and lose it?");
    pty.press("n");
    pty.wait_for("precious");
    pty.press("\x03y");
    assert_restored(&mut pty);
}

#[test]
fn changes_that_are_given_up_at_once_leave_no_copy() {
    let folder = TempDir::new().unwrap();
    let mut pty = explorer_in(&folder, "--new");
    pty.wait_for("Press i");
    pty.press("ia\rqd");
    assert_restored(&mut pty);
    assert_eq!(fs::read_dir(folder.path().join("symstrat")).map_or(0, Iterator::count), 0);
}

#[test]
fn a_hunt_shows_its_progress_and_ctrl_c_gives_the_best_so_far() {
    let mut pty = shell("exec \"$0\" hunt 8 --seconds 1000");
    pty.wait_for("So far symmetric takes");
    pty.press("\x03");
    pty.wait_for("parity 7;");
    assert!(pty.wait_for_exit().success());
}

#[test]
fn a_trace_is_a_run_whose_first_fault_is_pointed_out() {
    let folder = TempDir::new().unwrap();
    let trace = "{\"switches\": [[2, 3]]}\n{\"switches\": [[2, 2]]}";
    fs::write(folder.path().join("mine.jsonl"), trace).unwrap();
    let mut pty = explorer_in(&folder, "figure1 --replay mine.jsonl");
    pty.wait_for("In the trace");
    pty.press("j");
    pty.wait_for("a bad switch, at step 1");
    pty.press("!");
    pty.wait_for("Max takes v3: the trace does");
}

#[test]
fn a_slide_says_that_a_trace_has_ended_unsolved() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("mine.jsonl"), "{\"switches\": []}").unwrap();
    let mut pty = explorer_in(&folder, "figure1 --replay mine.jsonl");
    pty.wait_for("The trace ends");
    pty.press("e\r");
    pty.wait_for("Wrote figure1-0.svg");
    let slide = fs::read_to_string(folder.path().join("figure1-0.svg")).unwrap();
    assert!(slide.contains("the trace ends unsolved") && !slide.contains("--max-steps"), "{slide}");
}

/// Runs symstrat in the folder of a rule's program, which is called `mine`.
fn with_rule(program: &Program, arguments: &str) -> Pty {
    shell(&format!("cd '{}'; exec \"$0\" {arguments} --rule mine=rule", program.0.path().display()))
}

#[test]
fn the_explorer_keeps_the_steps_before_a_rule_fails_and_does_not_ask_again() {
    let program = Program::picking_first(r#"*step\":3,*) echo no idea >&2; exit 1;;"#);
    let mut pty = with_rule(&program, "figure2 --policy classic:mine");
    pty.wait_for("! shows why the rule fails");
    assert!(!pty.parser.screen().contents().contains("no idea"));
    pty.press("!");
    pty.wait_for("no idea");
    pty.press("q");
    pty.wait_for("The rule mine fails at step 3, so the run ends.");
    pty.press(LEFT);
    pty.wait_for("step 2 of 3");
    pty.press("c");
    pty.wait_for("--rule 'mine=./rule'");
    assert_eq!(program.read("log").lines().count(), 5);
}

#[test]
fn a_hanging_rule_is_stopped_by_a_quit_and_by_any_signal() {
    let ends = [
        ("", "q"),
        ("", "TERM"),
        ("solve", "\x03"),
        ("trace", "HUP"),
        ("compare", "\x03"),
        ("compare", "TERM"),
        ("shrink", "\x03"),
    ];
    for (command, end) in ends {
        let program = Program::picking_first("*step*) sleep 999 & echo $! >> pids; wait;;");
        let arguments = format!("{command} figure2 --policy classic:mine --rule-timeout 999");
        let mut pty = with_rule(&program, &arguments);
        pty.poll(|_| (program.read("pids").lines().count() == 2).then_some(()));
        if end.len() == 1 {
            pty.press(end);
        } else {
            signal(&pty, end);
        }
        pty.wait_for_exit();
        pty.poll(|_| (!program.is_running()).then_some(()));
    }
}

#[test]
fn a_hang_up_keeps_the_result_of_a_search_and_leaves_no_folder() {
    // The test passes the game as given, and then hangs.
    let test = "[ -e log ] && sleep 999; echo >> log";
    let searches = [
        (Program::shell(test), "shrink figure2 --test rule --timeout 999", "pids", 2),
        (
            Program::picking_first(""),
            "hunt 4 --seconds 999 --rule mine=rule --policy classic:mine",
            "log",
            1000,
        ),
    ];
    for (program, search, file, lines) in searches {
        let temporary = TempDir::new().unwrap();
        let mut pty = shell(&format!(
            "cd '{}'; TMPDIR='{}' exec \"$0\" {search} -o found.pg",
            program.0.path().display(),
            temporary.path().display()
        ));
        pty.poll(|_| (program.read(file).lines().count() >= lines).then_some(()));
        signal(&pty, "HUP");
        assert!(pty.wait_for_exit().success(), "{search}");
        assert!(program.read("found.pg").starts_with("parity "), "{search}");
        assert_eq!(fs::read_dir(&temporary).unwrap().count(), 0);
    }
}

#[test]
fn r_runs_a_familys_program_again_and_the_command_names_it() {
    let program = Program::shell(r#"echo "0 $1 0 0 \"run$(wc -l < pids | tr -d ' ')\";""#);
    let mut pty = with_rule(&program, "mine:4 --family mine=rule");
    pty.wait_for("run1");
    pty.press("r");
    pty.wait_for("run2");
    pty.press("c");
    pty.wait_for("--family");
}
