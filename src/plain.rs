//! Checks pages with options and without a server, for the test helpers of Rust and Java.

use encoding_rs::Encoding;

use crate::check::{self, Extent, Input, Insertion, Origin, Syntax};
use crate::options::{OptionError, Options, Settings};
use crate::report::Report;
use crate::silence::{Judge, Recording, Whereabouts};

/// A page, and what its source knows of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct PlainPage<'a> {
    /// The page.
    pub bytes: &'a [u8],
    /// What findings are shown under, what `ignore` matches and what the baseline knows it by.
    pub name: &'a str,
    /// Whether it is a fragment if it has no doctype or `<html>`.
    pub is_fragment: bool,
    /// Whether it is XHTML that is served as XML.
    pub is_xml: bool,
    /// As in `Content-Type`. Without one, or with an unknown one, the bytes are read as a file is.
    pub charset: Option<&'a str>,
}

/// The options that bear on one page, ready for any number of pages and threads.
#[derive(Debug)]
pub struct PageChecker {
    judge: Judge,
}

impl PageChecker {
    /// Reads the `config` file, the environment and the baseline too.
    pub fn new(settings: Settings) -> Result<Self, OptionError> {
        let options = Options::new(check::rule_ids).with(&settings, &Options::environment())?;
        Ok(Self { judge: Judge::new(&options).with_baseline(Recording::Adds)? })
    }

    /// The findings that count. [`Report::is_valid`] follows the option `level`.
    pub fn check(&self, page: &PlainPage<'_>) -> Report {
        self.check_at(page, Whereabouts { path: page.name, route: page.name })
    }

    /// Why findings could not be recorded, once all that can be is in the baseline.
    pub fn recording_failure(&self) -> Option<String> {
        self.judge.baseline()?.finish()?.err()
    }

    pub(crate) fn check_at(&self, page: &PlainPage<'_>, whereabouts: Whereabouts<'_>) -> Report {
        let charset = page.charset.and_then(|it| Encoding::for_label_no_replacement(it.as_bytes()));
        let input = Input {
            origin: if charset.is_some() { Origin::Response { charset } } else { Origin::File },
            syntax: if page.is_xml { Syntax::Xml } else { Syntax::Html },
            extent: if page.is_fragment { Extent::FragmentIfBare } else { Extent::Document },
            insertion: Insertion::Nothing,
            ..Input::file(page.bytes)
        };
        self.judge.check(input, whereabouts).report
    }
}
