//! Which findings are shown where there is no room for all.

use super::{Finding, Report, Severity};

impl Report {
    /// At most `most` findings in page order, and how many are left out. No warning takes the
    /// room of an error.
    pub(crate) fn most_important(&self, most: usize) -> (impl Iterator<Item = &Finding>, usize) {
        let mut errors = self.count(Severity::Error).min(most);
        let mut warnings = most - errors;
        let shown = self.findings().iter().filter(move |finding| {
            let is_error = finding.severity() == Severity::Error;
            let room = if is_error { &mut errors } else { &mut warnings };
            room.checked_sub(1).map(|left| *room = left).is_some()
        });
        (shown.take(most), self.total().saturating_sub(most))
    }
}
