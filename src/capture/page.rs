//! A page that is held whole: decode, check, splice.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use bytes::Bytes;

use super::format::{self, Format};
use super::held::Held;
use super::{BODY_BOUND_HEADERS, Head, Release, policy};
use crate::check::{Checked, Extent, Input, Insertion, Syntax};
use crate::options::Mode;
use crate::report::{Report, panel};
use crate::site::{Reason, Site, Subject, Verdict};

/// Up to this size, a check takes less time than handing it to another thread is worth.
const QUICK_SIZE: usize = 128 * 1024;

/// A whole page with all that its check needs, so that any thread can do it.
pub(crate) struct Page {
    pub(super) site: Arc<Site>,
    pub(super) subject: Subject,
    pub(super) body: Bytes,
    pub(super) format: Format,
    pub(super) delivery: Delivery,
}

/// What the page is for, which decides whether and how it can show a panel.
pub(super) struct Delivery {
    is_from_script: bool,
    is_attachment: bool,
    security_policy: String,
}

impl Delivery {
    pub fn new(head: &Head<'_>, is_from_script: bool) -> Self {
        let security_policy =
            head.headers.get("Content-Security-Policy").unwrap_or_default().into();
        Self { is_from_script, is_attachment: head.is_attachment(), security_policy }
    }
}

impl Page {
    /// Whether the check may take long. A compressed page can be of any size inside.
    pub fn is_heavy(&self) -> bool {
        self.body.len() > QUICK_SIZE || !self.format.codings.is_identity()
    }

    pub fn check(&self) -> Release {
        // The page is only read here, so a panic cannot have left it half changed.
        let outcome = catch_unwind(AssertUnwindSafe(|| self.judge()));
        match outcome.unwrap_or(Err(Reason::Panicked)) {
            Ok((release, verdict)) => {
                release.with_verdict(self.subject.clone(), verdict).with_exact_length()
            }
            Err(reason) => self.unchecked(reason),
        }
    }

    pub fn unchecked(&self, reason: Reason) -> Release {
        let verdict = Verdict::Unchecked(reason);
        self.unchanged().with_verdict(self.subject.clone(), verdict).with_exact_length()
    }

    fn judge(&self) -> Result<(Release, Verdict), Reason> {
        let options = &self.site.options;
        let decoded =
            self.format.codings.decode(&self.body, || Held::new(&self.site), Held::push)?;
        let html = decoded.as_ref().map_or(&self.body[..], Held::as_ref);
        if html.is_empty() {
            return Err(Reason::EmptyInside);
        }
        let extent =
            if self.delivery.is_from_script { Extent::FragmentIfBare } else { Extent::Document };
        let input = Input {
            doctype: options.doctype,
            insertion: Insertion::Panel,
            ..self.format.input(html, extent)?
        };
        let mut checked = (self.site.engine)(input);

        if options.judge(&mut checked.report) {
            return Ok((self.unchanged(), Verdict::Valid(checked.report.into())));
        }
        let release = if options.mode == Mode::Strict {
            self.refused(&checked.report)
        } else if options.shows_panel() && !checked.is_fragment && !self.delivery.is_attachment {
            self.with_panel(&checked, decoded)
        } else {
            self.unchanged()
        };
        Ok((release, Verdict::Invalid(checked.report.into())))
    }

    fn unchanged(&self) -> Release {
        Release::untouched(self.body.clone())
    }

    fn with_panel(&self, checked: &Checked, decoded: Option<Held>) -> Release {
        let styling = self.styling(self.format.syntax);
        let panel = format::encode(&panel::panel(&checked.report, styling), checked.encoding);
        let at = checked.end_of_body;
        let body = match decoded {
            None => vec![self.body.slice(..at), panel.into(), self.body.slice(at..)],
            Some(html) => {
                let (before, after) = html.as_ref().split_at(at);
                let encoded = self.format.codings.encode(&[before, &panel, after]);
                vec![html.replaced_by(encoded).into_bytes()]
            }
        };
        Release { body, remove: BODY_BOUND_HEADERS, ..Release::default() }
    }

    /// Headers are overwritten and the coding is kept, since some containers cannot remove one.
    fn refused(&self, report: &Report) -> Release {
        let page = panel::strict_page(report, &self.subject.path, self.styling(Syntax::Html));
        let mut set = vec![
            ("Content-Type", "text/html; charset=utf-8".to_owned()),
            ("Cache-Control", "no-store".to_owned()),
        ];
        if self.delivery.is_attachment {
            set.push(("Content-Disposition", "inline".to_owned()));
        }
        let body = vec![self.format.codings.encode(&[page]).into()];
        Release { status: Some(500), set, remove: BODY_BOUND_HEADERS, body, record: None }
    }

    fn styling(&self, syntax: Syntax) -> panel::Styling<'_> {
        let has_shadow_roots = syntax == Syntax::Html && !self.delivery.is_from_script;
        policy::styling(&self.delivery.security_policy, has_shadow_roots)
    }
}
