//! Writing files, and running out of memory or readers.
#![cfg(unix)]

use std::{
    fs,
    os::unix::fs::{PermissionsExt, symlink},
};

use assert_cmd::Command;
use predicates::str::contains;

use crate::support::symstrat;

/// Runs a line of the shell, in which `$0` is the binary.
fn shell(line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_symstrat")]);
    command
}

#[test]
fn standard_output_by_its_name_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    shell("echo precious > log; \"$0\" solve figure1 -o /dev/stdout >> log")
        .current_dir(&folder)
        .assert()
        .success();
    assert!(
        fs::read_to_string(folder.path().join("log")).unwrap().starts_with("precious\nparitysol")
    );
}

#[test]
fn a_dangling_link_is_followed_and_a_read_only_file_refused() {
    let folder = tempfile::tempdir().unwrap();
    let (link, target) = (folder.path().join("link"), folder.path().join("target"));
    symlink("target", &link).unwrap();
    symstrat("solve figure1 -o").arg(&link).assert().success();
    assert!(link.is_symlink() && target.is_file());
    fs::set_permissions(&target, fs::Permissions::from_mode(0o444)).unwrap();
    symstrat("solve figure2 -o").arg(&link).assert().code(2).stderr(contains("read-only"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_limit_on_the_size_of_files_is_an_error_and_spares_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old"), "precious").unwrap();
    for arguments in ["generate steady:500 > new", "solve steady:500 -o old"] {
        let mut command = shell(&format!("ulimit -f 2; \"$0\" {arguments}"));
        command.current_dir(&folder).assert().code(2).stderr(contains("too large"));
    }
    assert_eq!(fs::read_to_string(folder.path().join("old")).unwrap(), "precious");
}

#[test]
fn hard_links_stay_and_one_to_the_game_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file", "link"].map(|name| folder.path().join(name));
    fs::write(&file, "0 0 0 0;").unwrap();
    fs::hard_link(&file, &link).unwrap();
    symstrat("solve").arg(&file).arg("-o").arg(&link).assert().code(2).stderr(contains("own file"));
    for game in ["figure2", "figure1"] {
        symstrat(&format!("solve {game} -o")).arg(&link).assert().success();
        symstrat(&format!("verify {game}")).arg(&file).assert().success();
    }
}

#[test]
fn a_wrong_folder_is_refused_before_an_endless_run() {
    symstrat("solve switchallsubexp:60 --policy classic -o no/such/folder")
        .assert()
        .code(2)
        .stderr(contains("cannot write"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_game_beyond_the_memory_is_refused() {
    for arguments in ["generate random:1000000,degree=500", "random:750000"] {
        shell(&format!("ulimit -v 1000000; \"$0\" {arguments}"))
            .assert()
            .code(2)
            .stderr(contains("does not fit in memory"));
    }
}

#[test]
fn compare_keeps_its_exit_code_when_nobody_reads() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut compare = std::process::Command::new(env!("CARGO_BIN_EXE_symstrat"));
    assert_eq!(
        compare
            .args(["compare", "figure2", "--max-steps", "1"])
            .stdout(writer)
            .status()
            .unwrap()
            .code(),
        Some(1)
    );
}
