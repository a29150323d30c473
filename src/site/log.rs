//! Lines for the host's own log, and the findings file.

use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use super::{Reason, Record, Verdict};
use crate::report::json::{self, Object};
use crate::report::text;

/// Findings of one page that are written out, so that a flood of errors cannot fill a disk.
const MOST_IN_HOST_LOG: usize = 20;
const MOST_IN_FILE: usize = 1000;

/// The version of the lines in the file.
const VERSION: usize = 1;

/// How much a line matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogLevel {
    /// All is as it was asked to be.
    Debug,
    /// Something that happens in normal service.
    Info,
    /// An invalid or unchecked page.
    Warn,
    /// A failure of ours.
    Error,
}

/// One entry for the host's own log. Control characters from a page or request are replaced.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LogLine {
    /// How much it matters.
    pub level: LogLevel,
    /// The text. That of an invalid page has several lines.
    pub text: String,
}

pub(super) fn for_host(Record { subject, verdict }: &Record) -> LogLine {
    let (level, detail) = match verdict {
        Verdict::Valid(report) => (LogLevel::Debug, text::counts(report)),
        Verdict::Invalid(report) => {
            let findings = text::Listing::new(report, &subject.path).at_most(MOST_IN_HOST_LOG);
            (LogLevel::Warn, format!("{}\n{findings}", text::counts(report)))
        }
        Verdict::Unchecked(reason) => {
            let level = match reason {
                Reason::NotSampled => LogLevel::Debug,
                Reason::ClientGone => LogLevel::Info,
                Reason::Panicked => LogLevel::Error,
                _ => LogLevel::Warn,
            };
            (level, reason.to_string())
        }
    };
    LogLine { level, text: format!("{subject} is {}: {}", verdict.as_str(), detail.trim_end()) }
}

/// The file is opened for each page, so that it may be rotated or deleted at any time.
#[derive(Debug)]
pub(super) struct LogFile {
    path: PathBuf,
    /// The lock also keeps the lines of one page together.
    is_failing: Mutex<bool>,
}

impl LogFile {
    pub fn new(path: &Path) -> Self {
        Self { path: path.to_owned(), is_failing: Mutex::new(false) }
    }

    /// Returns a complaint for the first of a run of failures.
    pub fn append(&self, record: &Record) -> Option<LogLine> {
        let lines = json_lines(record);
        if lines.is_empty() {
            return None;
        }
        let mut is_failing = self.is_failing.lock().unwrap_or_else(PoisonError::into_inner);
        let outcome = self.write(&lines);
        let was_failing = std::mem::replace(&mut *is_failing, outcome.is_err());
        let error = outcome.err().filter(|_| !was_failing)?;
        let text = format!(
            "Cannot write the logFile {}: {error}. Until it can be written, findings are only in \
             this log.",
            self.path.display()
        );
        Some(LogLine { level: LogLevel::Error, text })
    }

    fn write(&self, lines: &[u8]) -> io::Result<()> {
        OpenOptions::new().create(true).append(true).open(&self.path)?.write_all(lines)
    }
}

fn json_lines(Record { subject, verdict }: &Record) -> Vec<u8> {
    let mut lines = Vec::new();
    let time = humantime::format_rfc3339_millis(SystemTime::now()).to_string();
    let mut line = |members: &dyn Fn(&mut Object<'_>)| {
        json::object(&mut lines, |line| {
            line.number("version", VERSION).string("time", &time);
            line.string("method", &subject.method).string("path", &subject.path);
            members(line.string("status", verdict.as_str()));
        });
        lines.push(b'\n');
    };
    match verdict {
        Verdict::Valid(report) | Verdict::Invalid(report) => {
            let (shown, omitted) = report.most_important(MOST_IN_FILE);
            for finding in shown {
                line(&|line| json::finding(line, report, finding));
            }
            if omitted > 0 {
                line(&|line| _ = line.string("type", "omitted").number("count", omitted));
            }
        }
        Verdict::Unchecked(Reason::NotSampled) => {}
        Verdict::Unchecked(reason) => {
            line(&|line| {
                _ = line.string("type", "unchecked").string("reason", &reason.to_string())
            });
        }
    }
    lines
}
