//! A page that is held whole: decode, check, splice.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Instant;

use bytes::Bytes;
use percent_encoding::percent_decode_str;

use super::Release;
use super::delivery::Delivery;
use super::format::Format;
use super::held::Held;
use crate::check::{Checked, Extent, Input, Insertion};
use crate::options::Mode;
use crate::report::Report;
use crate::silence::Whereabouts;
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

impl Page {
    /// Whether the check may take long. A compressed page can be of any size inside.
    pub fn is_heavy(&self) -> bool {
        self.body.len() > QUICK_SIZE || !self.format.codings.is_identity()
    }

    /// It blocks while a remote validator is asked.
    pub fn check(&self) -> Release {
        #[cfg(feature = "remote")]
        if let Some(service) = &self.site.service {
            return self.check_remotely(service);
        }
        self.check_by(|input| Ok(self.built_in(input)))
    }

    /// `examine` gives the result, with only the findings that count.
    pub(super) fn check_by(
        &self,
        examine: impl FnOnce(Input<'_>) -> Result<Checked, Reason>,
    ) -> Release {
        let start = Instant::now();
        // The page is only read here, so a panic cannot have left it half changed.
        let outcome = catch_unwind(AssertUnwindSafe(|| self.judge(examine)));
        self.site.spend(start.elapsed());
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

    /// `None` for a page that is not compressed.
    pub(super) fn decoded(&self) -> Result<Option<Held>, Reason> {
        self.format.codings.decode(&self.body, || Held::new(&self.site), Held::push)
    }

    pub(super) fn input<'a>(&'a self, html: &'a [u8]) -> Result<Input<'a>, Reason> {
        if html.is_empty() {
            return Err(Reason::EmptyInside);
        }
        let extent =
            if self.delivery.is_from_script { Extent::FragmentIfBare } else { Extent::Document };
        let input = Input { insertion: Insertion::Panel, ..self.format.input(html, extent)? };
        Ok(self.site.judge.input(input))
    }

    pub(super) fn built_in(&self, input: Input<'_>) -> Checked {
        let mut checked = self.site.cache.check(input, self.site.engine);
        self.sift(&mut checked.report, input);
        checked
    }

    /// Leaves the findings that count, and says whether the page is valid.
    pub(super) fn sift(&self, report: &mut Report, input: Input<'_>) -> bool {
        let path = percent_decode_str(&self.subject.path).decode_utf8_lossy();
        self.site.judge.judge(
            report,
            input,
            Whereabouts { path: &path, route: self.subject.route() },
        )
    }

    fn judge(
        &self,
        examine: impl FnOnce(Input<'_>) -> Result<Checked, Reason>,
    ) -> Result<(Release, Verdict), Reason> {
        let options = &self.site.options;
        let decoded = self.decoded()?;
        let html = decoded.as_ref().map_or(&self.body[..], Held::as_ref);
        let checked = examine(self.input(html)?)?;
        if checked.report.is_valid() {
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
}
