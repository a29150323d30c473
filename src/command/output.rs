//! What the command prints, and the code it exits with.

use std::io::{self, BufWriter, StdoutLock, Write};
use std::process::ExitCode;

use super::source::Source;
use crate::report::text::{Listing, Plain, counted};
use crate::report::{Finding, Report, Severity, json};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Json,
}

/// Up to this many findings are formatted by the thread that found them. More would take several
/// times their own memory, so they are formatted as they are printed.
const BATCH: usize = 5000;

/// One page's share of the output.
pub(super) struct Section {
    /// In JSON, each message has a comma before it.
    bytes: Vec<u8>,
    unformatted: Option<(Source, Report)>,
    complaint: Option<String>,
    totals: Totals,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    checked: usize,
    invalid: usize,
    unchecked: usize,
    errors: usize,
    warnings: usize,
}

impl Section {
    pub fn checked(format: Format, source: &Source, report: Report, is_valid: bool) -> Self {
        let totals = Totals {
            checked: 1,
            invalid: usize::from(!is_valid),
            unchecked: 0,
            errors: report.count(Severity::Error),
            warnings: report.count(Severity::Warning),
        };
        let complaint = report
            .stand_in_reason()
            .map(|why| format!("the built-in engine checked {}: {why}", Plain(&source.name())));
        let (bytes, unformatted) = match (report.findings().len(), format) {
            (0, _) => (Vec::new(), None),
            (BATCH.., _) => (Vec::new(), Some((source.clone(), report))),
            (_, Format::Text) => (Listing::new(&report, &source.name()).to_string().into(), None),
            (_, Format::Json) => (messages(source, &report, report.findings()), None),
        };
        Self { bytes, unformatted, complaint, totals }
    }

    /// `kind` is the checker's word for the cause: `io` or `internal`.
    pub fn unchecked(format: Format, source: &Source, kind: &str, why: &str) -> Self {
        let mut bytes = Vec::new();
        if format == Format::Json {
            message(&mut bytes, source.url().as_deref(), |it| {
                it.string("type", "non-document-error").string("subType", kind);
                it.string("message", why);
            });
        }
        let complaint = format!("cannot check {}: {}", Plain(&source.name()), Plain(why));
        let totals = Totals { unchecked: 1, ..Totals::default() };
        Self { bytes, unformatted: None, complaint: Some(complaint), totals }
    }
}

fn messages(source: &Source, report: &Report, findings: &[Finding]) -> Vec<u8> {
    let (mut bytes, url) = (Vec::new(), source.url());
    for finding in findings {
        message(&mut bytes, url.as_deref(), |it| json::finding(it, report, finding));
    }
    bytes
}

fn message(out: &mut Vec<u8>, url: Option<&str>, members: impl FnOnce(&mut json::Object<'_>)) {
    out.extend_from_slice(b",\n");
    json::object(out, |object| {
        if let Some(url) = url {
            object.string("url", url);
        }
        members(object);
    });
}

pub(super) struct Output {
    out: BufWriter<StdoutLock<'static>>,
    format: Format,
    has_messages: bool,
    totals: Totals,
}

impl Output {
    pub fn start(format: Format) -> io::Result<Self> {
        let mut out = BufWriter::new(io::stdout().lock());
        if format == Format::Json {
            out.write_all(b"{\"messages\":[")?;
        }
        Ok(Self { out, format, has_messages: false, totals: Totals::default() })
    }

    pub fn print(&mut self, section: Section) -> io::Result<()> {
        let Section { bytes, unformatted, complaint, totals } = section;
        if let Some(complaint) = complaint {
            self.out.flush()?;
            complain(&complaint);
        }
        match (unformatted, self.format) {
            (None, _) => self.write(&bytes)?,
            (Some((source, report)), Format::Text) => {
                write!(self.out, "{}", Listing::new(&report, &source.name()))?;
            }
            (Some((source, report)), Format::Json) => {
                let mut batches = report.findings().chunks(BATCH);
                batches.try_for_each(|batch| self.write(&messages(&source, &report, batch)))?;
            }
        }
        self.totals.checked += totals.checked;
        self.totals.invalid += totals.invalid;
        self.totals.unchecked += totals.unchecked;
        self.totals.errors += totals.errors;
        self.totals.warnings += totals.warnings;
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        let has_needless_comma = self.format == Format::Json && !self.has_messages;
        self.has_messages = true;
        self.out.write_all(&bytes[usize::from(has_needless_comma)..])
    }

    pub fn finish(mut self) -> io::Result<ExitCode> {
        let Totals { checked, invalid, unchecked, errors, warnings } = self.totals;
        match self.format {
            Format::Json => self.out.write_all(b"]}\n")?,
            Format::Text => {
                let (errors, warnings) = (counted(errors, "error"), counted(warnings, "warning"));
                let checked = counted(checked, "page");
                write!(self.out, "{checked} checked, {invalid} invalid: {errors}, {warnings}.")?;
                if unchecked > 0 {
                    write!(self.out, " {unchecked} could not be checked.")?;
                }
                writeln!(self.out)?;
            }
        }
        self.out.flush()?;
        Ok(if unchecked > 0 { could_not_check() } else { u8::from(invalid > 0).into() })
    }
}

pub(super) fn could_not_check() -> ExitCode {
    ExitCode::from(2)
}

/// Unlike `eprintln!`, it does not panic when standard error is closed.
pub(super) fn complain(text: &str) {
    _ = writeln!(io::stderr(), "html-validator: {text}");
}
