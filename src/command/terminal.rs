//! What the terminal can show, if there is one.

use std::env;
use std::io::{self, IsTerminal};

use crate::report::colour::Colours;

/// The colours of standard output, by the value of `--color`.
pub(super) fn colours(choice: &str) -> Colours {
    let is_wanted = || env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    match choice {
        "always" => Colours::On,
        "auto" if takes_escapes(&io::stdout()) && is_wanted() => Colours::On,
        _ => Colours::Off,
    }
}

pub(super) fn takes_escapes(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && match env::var_os("TERM") {
            Some(kind) => kind != "dumb",
            // The old console of Windows would print them.
            None => !cfg!(windows) || env::var_os("WT_SESSION").is_some(),
        }
}
