//! What became of one page.

use std::fmt;
use std::hash::BuildHasher;
use std::mem::discriminant;
use std::time::Duration;

use foldhash::quality::FixedState;

use super::{PageStatus, Subject};
use crate::report::Report;

/// One page's outcome, to be handed to [`Site::log`](super::Site::log).
#[derive(Debug)]
pub struct Record {
    pub(crate) subject: Subject,
    pub(crate) verdict: Verdict,
}

impl Record {
    /// Why the page is unchecked, or why the built-in engine stood in.
    pub(super) fn reason(&self) -> Option<String> {
        match &self.verdict {
            Verdict::Unchecked(reason) => Some(reason.to_string()),
            checked => checked.report()?.stand_in_reason().map(str::to_owned),
        }
    }

    /// It is the same for reasons that differ only in a size, a name or a service's own words.
    pub(super) fn reason_key(&self) -> Option<u64> {
        const TELLING_BYTES: usize = 35;
        let (kind, cause) = match &self.verdict {
            Verdict::Unchecked(reason @ (Reason::Adapter(cause) | Reason::Remote(cause))) => {
                (Some(discriminant(reason)), cause.as_str())
            }
            Verdict::Unchecked(reason) => (Some(discriminant(reason)), ""),
            checked => (None, checked.report()?.stand_in_reason()?),
        };
        let start = &cause.as_bytes()[..cause.len().min(TELLING_BYTES)];
        Some(FixedState::default().hash_one((kind, start)))
    }
}

#[derive(Debug)]
pub(crate) enum Verdict {
    Valid(Box<Report>),
    Invalid(Box<Report>),
    Unchecked(Reason),
}

impl Verdict {
    pub fn as_str(&self) -> &'static str {
        self.status().as_str()
    }

    pub fn status(&self) -> PageStatus {
        match self {
            Self::Valid(_) => PageStatus::Valid,
            Self::Invalid(_) => PageStatus::Invalid,
            Self::Unchecked(_) => PageStatus::Unchecked,
        }
    }

    pub fn report(&self) -> Option<&Report> {
        match self {
            Self::Valid(report) | Self::Invalid(report) => Some(report),
            Self::Unchecked(_) => None,
        }
    }

    pub fn is_outside_sample(&self) -> bool {
        matches!(self, Self::Unchecked(Reason::NotSampled))
    }
}

/// Why a page is unchecked. Its text is short and printable ASCII, since it goes into a header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    NotSampled,
    TooLarge {
        limit: usize,
    },
    InflatesTooFar {
        limit: usize,
    },
    BudgetSpent {
        limit: usize,
    },
    TooSlow {
        limit: Duration,
    },
    UnknownCoding(String),
    CorruptCoding(&'static str),
    EmptyInside,
    UnknownCharset(String),
    WrongLength {
        declared: u64,
    },
    BodyFailed,
    ClientGone,
    Panicked,
    Adapter(String),
    /// The remote validator gave no verdict, and `fallback` is off.
    Remote(String),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotSampled => f.write_str("not in the sample (sampleRate)"),
            Self::TooLarge { limit } => write!(f, "larger than maxBodySize ({limit} bytes)"),
            Self::InflatesTooFar { limit } => {
                write!(f, "larger than maxBodySize ({limit} bytes) after decompression")
            }
            Self::BudgetSpent { limit } => {
                write!(f, "the pages being held would pass maxBufferedTotal ({limit} bytes)")
            }
            Self::TooSlow { limit } => {
                write!(f, "unfinished after maxBufferTime ({} ms)", limit.as_millis())
            }
            Self::UnknownCoding(name) => write!(f, "unknown Content-Encoding {}", quoted(name)),
            Self::CorruptCoding(name) => write!(f, "corrupt or truncated {name} compression"),
            Self::EmptyInside => f.write_str("empty after decompression"),
            Self::UnknownCharset(name) => write!(f, "unknown charset {}", quoted(name)),
            Self::WrongLength { declared } => {
                write!(f, "the body does not have its declared Content-Length ({declared})")
            }
            Self::BodyFailed => f.write_str("the application failed before the end of the body"),
            Self::ClientGone => f.write_str("the client hung up"),
            Self::Adapter(cause) | Self::Remote(cause) => f.write_str(&printable(cause, 200)),
            Self::Panicked => f.write_str("internal error in html-validator; please report it"),
        }
    }
}

fn quoted(text: &str) -> String {
    format!("'{}'", printable(text, 40))
}

fn printable(text: &str, longest: usize) -> String {
    text.chars().take(longest).map(|c| if matches!(c, ' '..='~') { c } else { '?' }).collect()
}
