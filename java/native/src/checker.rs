//! The checkers of Java's plain API.

use std::io;

use html_validator::internal::{PageChecker, PlainPage, Settings};

use crate::fields::Writer;
use crate::handles::Handles;
use crate::report;

static CHECKERS: Handles<PageChecker> = Handles::new();

pub fn open(settings: Settings) -> io::Result<i64> {
    // The builder's methods are spelled as init-params are.
    let checker = PageChecker::new(settings)
        .map_err(|error| io::Error::other(error.to_string().replacen("init-param", "option", 1)))?;
    Ok(CHECKERS.open(checker))
}

pub fn close(handle: i64) {
    CHECKERS.close(handle);
}

/// Returns the fields of the report.
pub fn check(handle: i64, page: &PlainPage<'_>) -> io::Result<Vec<u8>> {
    let checker = CHECKERS.get(handle).ok_or_else(|| io::Error::other("The checker is closed."))?;
    let report = checker.check(page);
    if let Some(why) = checker.recording_failure() {
        return Err(io::Error::other(why));
    }
    let mut fields = Writer::default();
    report::write(&mut fields, &report, page.name, report.is_valid());
    Ok(fields.0)
}
