//! The test gate without a server: checks with options, and an assertion.

use std::path::PathBuf;

use crate::options::{Doctype, OptionError, Settings, Value};
use crate::plain::{PageChecker, PlainPage};
use crate::report::{Report, Severity};
use crate::silence::Whereabouts;

/// Checks pages with options, and without a server.
///
/// The options mean what they do on the middleware. They win over the [`config`](Self::config)
/// file, and `HTML_VALIDATOR_*` variables win over them.
///
/// ```
/// use html_validator::Checker;
///
/// let row = r#"<tr hx-get="/orders/7"><td>Milk</td></tr>"#;
///
/// Checker::new().allow("htmx").fragment(true).check(row)?.assert_valid();
/// # Ok::<(), html_validator::OptionError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Checker {
    settings: Settings,
    is_fragment: bool,
}

impl Checker {
    /// A checker with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// The lowest severity that makes a page invalid. The default is [`Severity::Error`].
    pub fn level(self, level: Severity) -> Self {
        self.with("level", Value::Text(level.as_str().into()))
    }

    /// Which standard a page is checked against. The default is [`Doctype::Auto`].
    pub fn doctype(self, doctype: Doctype) -> Self {
        self.with("doctype", Value::Text(doctype.as_str().into()))
    }

    /// Leaves out the findings of a rule, such as `"css-*"` or `"missing-alt in /legacy/**"`. Each
    /// call adds one.
    pub fn ignore(self, rule: impl Into<String>) -> Self {
        self.with("ignore", Value::List(vec![rule.into()]))
    }

    /// Accepts a framework's markup, such as `"htmx"`, or attributes, such as `"up-*"`. Each call
    /// adds one.
    pub fn allow(self, preset_or_pattern: impl Into<String>) -> Self {
        self.with("allow", Value::List(vec![preset_or_pattern.into()]))
    }

    /// Leaves out the findings that this file lists for the page's name.
    pub fn baseline(self, path: impl Into<PathBuf>) -> Self {
        self.with("baseline", Value::Path(path.into()))
    }

    /// `true` adds each finding to the [`baseline`](Self::baseline), so that none counts.
    pub fn record_baseline(self, is_on: bool) -> Self {
        self.with("record_baseline", Value::Text(is_on.to_string()))
    }

    /// Reads options from this TOML file, which may be the server's.
    pub fn config(self, path: impl Into<PathBuf>) -> Self {
        self.with("config", Value::Path(path.into()))
    }

    /// `true` checks what has no doctype or `<html>` as a piece of a page.
    pub fn fragment(self, is_fragment: bool) -> Self {
        Self { is_fragment, ..self }
    }

    /// Checks a page, given as text or as the bytes of a file.
    ///
    /// # Errors
    ///
    /// When an option has a bad value, or the baseline cannot be read or recorded.
    pub fn check(&self, html: impl AsRef<[u8]>) -> Result<Report, OptionError> {
        self.check_named("", html)
    }

    /// Checks a page that has a name, such as `/cart`. Findings are shown under it, the globs of
    /// [`ignore`](Self::ignore) match it, and the baseline knows the page by it. A name that ends in
    /// `.xhtml` is read as XML.
    ///
    /// # Errors
    ///
    /// As for [`check`](Self::check).
    pub fn check_named(&self, name: &str, html: impl AsRef<[u8]>) -> Result<Report, OptionError> {
        let is_xml = name.ends_with(".xhtml");
        let page = PlainPage { bytes: html.as_ref(), name, is_xml, ..PlainPage::default() };
        self.check_page(page, Whereabouts { path: name, route: name })
    }

    pub(crate) fn check_page(
        &self,
        page: PlainPage<'_>,
        whereabouts: Whereabouts<'_>,
    ) -> Result<Report, OptionError> {
        let checker = PageChecker::new(self.settings.clone())?;
        let page = PlainPage { is_fragment: page.is_fragment || self.is_fragment, ..page };
        let report = checker.check_at(&page, whereabouts).named(page.name);
        checker.recording_failure().map_or(Ok(report), |why| Err(OptionError(why)))
    }

    fn with(mut self, name: &str, value: Value) -> Self {
        self.settings.set(name, value);
        self
    }
}

/// Panics if a document has an error, with the findings as a compiler would print them.
///
/// It is short for `check(html).assert_valid()`. For options, see [`Checker`].
///
/// ```should_panic
/// html_validator::assert_valid("<!DOCTYPE html><html lang=en><title>Hi</title></p>");
/// ```
#[track_caller]
pub fn assert_valid(html: impl AsRef<[u8]>) {
    crate::check(html).assert_valid();
}
