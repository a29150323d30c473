//! A page on its way to a service, with what our own parser knows of it.

use std::time::Instant;

use bytes::Bytes;
use encoding_rs::Encoding;

use super::Failure;
use super::caller::Caller;
use super::http::Client;
use crate::check::{self, Checked, Decoded, EncodingSource, Input, Insertion, Origin, Syntax};
use crate::report::Report;

pub(super) struct Submission {
    page: Bytes,
    content_type: String,
    /// The encoding and the place of the panel, which no service tells.
    outline: Checked,
}

impl Submission {
    /// `None` for a fragment, which a service would judge as a broken document.
    pub fn new(page: Bytes, input: Input<'_>, content_type: String) -> Option<Self> {
        // The service may have findings where the engine has none.
        let insertion = match input.insertion {
            Insertion::Panel => Insertion::Anything,
            other => other,
        };
        let mut outline = check::check_input(Input { insertion, most_per_rule: 0, ..input });
        // Its copy of the page would wait outside the budget.
        outline.report = Report::new("", Vec::new()).read_as_xml(outline.report.is_xml());
        (!outline.is_fragment).then_some(Self { page, content_type, outline })
    }

    pub async fn check(
        self,
        caller: &Caller,
        client: &Client,
        since: Instant,
    ) -> Result<Checked, Failure> {
        let upload = caller.endpoint.upload(self.page.clone(), &self.content_type);
        let verdict = caller.call(client, &upload, since).await?;
        let report =
            verdict.into_report(&self.page, self.outline.encoding, self.outline.report.is_xml());
        Ok(Checked { report, ..self.outline })
    }
}

/// The page's own bytes are sent, so the service is told what a browser is told. The label is
/// kept as it was written, since services compare it with the page's `<meta>`.
pub(super) fn content_type(input: &Input<'_>, label: Option<&str>) -> String {
    let media_type = match input.syntax {
        Syntax::Html => "text/html",
        Syntax::Xml => "application/xhtml+xml",
    };
    let charset = match input.origin {
        Origin::Response { charset } => charset.map(|charset| {
            let names_it = |label: &&str| Encoding::for_label(label.as_bytes()) == Some(charset);
            label.filter(names_it).map_or(charset.name(), str::trim)
        }),
        Origin::File => (Decoded::new(input).source == EncodingSource::Bytes).then_some("utf-8"),
    };
    charset.map_or_else(|| media_type.to_owned(), |name| format!("{media_type}; charset={name}"))
}
