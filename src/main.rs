//! The `ft2c` command.

fn main() -> std::process::ExitCode {
    ft2c::run_command_line()
}
