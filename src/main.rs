//! The `symstrat` command.

fn main() -> std::process::ExitCode {
    symstrat::run_command_line()
}
