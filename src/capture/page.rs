//! A page that is held whole: decode, check, splice.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use bytes::Bytes;

use super::Release;
use super::delivery::Delivery;
use super::format::Format;
use super::held::Held;
use crate::check::{Extent, Input, Insertion};
use crate::options::Mode;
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
}
