//! The first occurrence of an entry, copied out of its page so that the page can be freed.

use std::sync::Arc;

use super::Sighting;
use crate::report::{Finding, Position, Report, Severity, boundary_at_or_before};
use crate::silence::{self, Places};
use crate::site::{Record, Subject};

/// Bytes of one text. A message may quote a value of any length.
const LONGEST_TEXT: usize = 400;

#[derive(Clone, Debug)]
pub(in crate::site) enum Sample {
    Finding(Arc<Found>),
    Reason(Arc<Excuse>),
}

impl Sample {
    /// The sample of each sighting, by its key.
    pub fn all(record: &Record, sightings: &[Sighting]) -> Vec<(u64, Self)> {
        let Record { subject, verdict } = record;
        let page = verdict.report().map(|report| (report, Places::of(report)));
        let sample = |sighting: &Sighting| match (&page, sighting.finding) {
            (Some((report, places)), Some(index)) => {
                let finding = &report.findings()[index];
                Self::Finding(Found::new(subject, report, finding, places.entry(finding)).into())
            }
            _ => Self::Reason(Arc::new(Excuse {
                reason: record.reason().unwrap_or_default(),
                is_stand_in: page.is_some(),
                path: subject.short_path().to_owned(),
            })),
        };
        sightings.iter().map(|sighting| (sighting.key, sample(sighting))).collect()
    }
}

/// Why a page was not checked, or not by the remote validator.
#[derive(Debug)]
pub(in crate::site) struct Excuse {
    pub reason: String,
    pub is_stand_in: bool,
    pub path: String,
}

impl Excuse {
    /// Its `type` in JSON.
    pub fn kind(&self) -> &'static str {
        if self.is_stand_in { "stand-in" } else { "unchecked" }
    }
}

/// Its texts are raw: escape them before showing them.
#[derive(Debug)]
pub(in crate::site) struct Found {
    pub rule: &'static str,
    pub severity: Severity,
    pub message: String,
    pub hint: Option<String>,
    pub position: Position,
    /// What stands before the place, the place, and what follows it.
    pub excerpt: [String; 3],
    pub template: Option<String>,
    pub view: Option<String>,
    pub path: String,
    pub in_baseline: silence::Entry,
}

impl Found {
    fn new(subject: &Subject, report: &Report, finding: &Finding, entry: silence::Entry) -> Self {
        let excerpt = report.excerpt(finding.span);
        Self {
            rule: finding.rule,
            severity: finding.severity,
            message: shortened(finding.message()),
            hint: finding.hint().map(shortened),
            position: report.position(finding.span.start),
            excerpt: [excerpt.before, excerpt.place, excerpt.after].map(str::to_owned),
            template: finding.template().map(shortened),
            view: subject.view().map(str::to_owned),
            path: subject.short_path().to_owned(),
            in_baseline: entry,
        }
    }
}

fn shortened(text: &str) -> String {
    let end = boundary_at_or_before(text, LONGEST_TEXT);
    [&text[..end], if end < text.len() { "…" } else { "" }].concat()
}
