//! How an invalid page shows its findings: with a panel, or as strict mode's refusal.

use super::held::Held;
use super::{BODY_BOUND_HEADERS, Head, Page, Release, format, policy};
use crate::check::{Checked, Syntax};
use crate::report::{Report, panel};

/// What the page is for, which decides whether and how it can show a panel.
pub(super) struct Delivery {
    pub is_from_script: bool,
    pub is_attachment: bool,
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
    pub(super) fn with_panel(&self, checked: &Checked, decoded: Option<Held>) -> Release {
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
    pub(super) fn refused(&self, report: &Report) -> Release {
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
