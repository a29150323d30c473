//! The `html-validator` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    html_validator::internal::run_command()
}
