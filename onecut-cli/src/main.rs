//! The `onecut` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(onecut_cli::run(std::env::args_os()))
}
