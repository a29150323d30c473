//! The engine: bytes in, report out. It knows nothing of HTTP.

mod input;
mod values;
mod wording;

pub(crate) use input::{Checked, Extent, Input, Origin, Syntax};

use crate::report::Report;

/// Checks one HTML document.
pub fn check(html: impl AsRef<[u8]>) -> Report {
    check_input(Input::file(html.as_ref())).report
}

pub(crate) fn check_input(input: Input<'_>) -> Checked {
    Checked {
        report: Report::new("", Vec::new()),
        encoding: encoding_rs::UTF_8,
        is_fragment: false,
        end_of_body: input.bytes.len(),
    }
}

/// The id of every rule.
pub(crate) fn rule_ids() -> Vec<&'static str> {
    Vec::new()
}
