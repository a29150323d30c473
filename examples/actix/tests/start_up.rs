//! The example, run as a process.

use std::process::Command;

#[test]
fn a_bad_environment_variable_stops_start_up_and_is_named_without_a_logger() {
    let output = Command::new(env!("CARGO_BIN_EXE_actix-example"))
        .envs([("PORT", "0"), ("RUST_LOG", "off"), ("HTML_VALIDATOR_MODE", "strct")])
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(!output.status.success());
    assert!(
        message.contains("`HTML_VALIDATOR_MODE`") && message.contains("`strict`?"),
        "{message}"
    );
}
