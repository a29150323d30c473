//! Decides which findings count: `ignore`, `allow`, regions and the baseline.

mod allowed;
mod baseline;
mod fingerprint;
mod remedy;

pub(crate) use baseline::{Baseline, Recording};
pub(crate) use fingerprint::{Entry, Fingerprint, Places, kind};
pub(crate) use remedy::remedy;

use crate::check::{self, Checked, Input, Markers};
use crate::options::{OptionError, Options};
use crate::report::{Finding, Report};

/// Which page it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Whereabouts<'a> {
    /// What the globs of `ignore` match.
    pub path: &'a str,
    /// What the baseline knows it by.
    pub route: &'a str,
}

/// The options that take findings out of a report, with the baseline that they name.
#[derive(Debug)]
pub(crate) struct Judge {
    options: Options,
    baseline: Option<Baseline>,
}

impl Judge {
    pub fn new(options: &Options) -> Self {
        Self { options: options.clone(), baseline: None }
    }

    /// Opens the baseline, if the options name one.
    pub fn with_baseline(self, recording: Recording) -> Result<Self, OptionError> {
        Ok(Self { baseline: Baseline::of(&self.options, recording)?, ..self })
    }

    pub fn baseline(&self) -> Option<&Baseline> {
        self.baseline.as_ref()
    }

    /// `input` with the options that the engine itself must know.
    pub fn input<'a>(&'a self, input: Input<'a>) -> Input<'a> {
        let allow = Some(&self.options.allow).filter(|allow| !allow.is_empty());
        Input { allow, doctype: self.options.doctype, ..input }
    }

    /// Checks a page with the built-in engine, and judges it.
    pub fn check(&self, input: Input<'_>, page: Whereabouts<'_>) -> Checked {
        let input = self.input(input);
        let mut checked = check::check_input(input);
        self.judge(&mut checked.report, input, page);
        checked
    }

    /// Leaves the findings that count, and says whether the page is valid. `report` is what any
    /// validator said of `input`.
    pub fn judge(&self, report: &mut Report, input: Input<'_>, page: Whereabouts<'_>) -> bool {
        self.baseline.iter().for_each(|baseline| baseline.begin_page(page.route));
        if report.validator().is_some() {
            report.sift(|text, is_xml, findings| Markers::of(text, is_xml).apply(findings));
        }
        if report.total() > 0 {
            let ignored = self.options.ignore.at(page.path);
            report.retain_rules(|rule| !ignored.contains(rule));
            if report.has_only_counted() {
                self.recheck(report, input, page);
            } else if self.has_sieve() {
                report.sift(|text, is_xml, findings| {
                    let places = Places::new(text, is_xml);
                    findings.retain(|finding| !self.silences(&places, finding, page));
                });
            }
        }
        self.baseline.iter().for_each(Baseline::end_page);
        report.judged_at(self.options.level);
        report.is_valid()
    }

    fn has_sieve(&self) -> bool {
        self.baseline.is_some() || !self.options.allow.is_empty()
    }

    fn silences(&self, places: &Places<'_>, finding: &Finding, page: Whereabouts<'_>) -> bool {
        allowed::silences(&self.options.allow, places, finding)
            || self.baseline.as_ref().is_some_and(|it| it.knows(page.route, places, finding))
    }

    /// Past its limit for a rule, the engine only counts. What it counted may be silenced or not,
    /// so it runs once more, and is told of each finding whether it is worth its room.
    fn recheck(&self, report: &mut Report, input: Input<'_>, page: Whereabouts<'_>) {
        let may_have_regions = report.text().contains("html-validator-disable");
        if !may_have_regions && !self.has_sieve() {
            return;
        }
        let (places, ignored) = (Places::of(report), self.options.ignore.at(page.path));
        let regions = may_have_regions.then(|| places.outline().markers().regions);
        let sieve = |finding: &Finding| {
            ignored.contains(finding.rule)
                || regions.as_ref().is_some_and(|regions| regions.silence(finding))
                || self.silences(&places, finding, page)
        };
        let sifted = check::check_sifted(input, Some(&sieve)).report;
        report.take_findings_of(sifted);
    }
}

#[cfg(test)]
mod tests;
