//! What the command prints, and the code it exits with.

use std::io::{self, BufWriter, StdoutLock, Write};
use std::process::ExitCode;

use super::source::Source;
use crate::report::text::{Listing, Plain, counted};
use crate::report::{Report, Severity, json};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Json,
}

/// One page's share of the output, ready to print.
#[derive(Default)]
pub(super) struct Section {
    /// In JSON, each message has a comma before it.
    bytes: Vec<u8>,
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
    pub fn checked(format: Format, source: &Source, report: &Report, is_valid: bool) -> Self {
        let mut bytes = Vec::new();
        match format {
            _ if report.findings().is_empty() => {}
            Format::Text => bytes = Listing::new(report, &source.name()).to_string().into_bytes(),
            Format::Json => {
                let url = source.url();
                for finding in report.findings() {
                    message(&mut bytes, url.as_deref(), |it| json::finding(it, report, finding));
                }
            }
        }
        let totals = Totals {
            checked: 1,
            invalid: usize::from(!is_valid),
            unchecked: 0,
            errors: report.count(Severity::Error),
            warnings: report.count(Severity::Warning),
        };
        Self { bytes, complaint: None, totals }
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
        Self { bytes, complaint: Some(complaint), totals }
    }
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

    pub fn print(&mut self, Section { bytes, complaint, totals }: Section) -> io::Result<()> {
        if let Some(complaint) = complaint {
            self.out.flush()?;
            complain(&complaint);
        }
        if !bytes.is_empty() {
            let has_needless_comma = self.format == Format::Json && !self.has_messages;
            self.out.write_all(&bytes[usize::from(has_needless_comma)..])?;
            self.has_messages = true;
        }
        self.totals.checked += totals.checked;
        self.totals.invalid += totals.invalid;
        self.totals.unchecked += totals.unchecked;
        self.totals.errors += totals.errors;
        self.totals.warnings += totals.warnings;
        Ok(())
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
