//! A page on its way to a service, with what our own parser knows of it.

use std::time::Instant;

use bytes::Bytes;
use encoding_rs::{Encoding, UTF_8};

use super::Failure;
use super::caller::Caller;
use super::http::Client;
use super::places::Unit;
use crate::check::{self, Checked, Decoded, EncodingSource, Input, Insertion, Origin, Syntax};
use crate::options::Protocol;

pub(super) struct Submission {
    page: Bytes,
    content_type: String,
    /// The encoding and the place of the panel, which no service tells.
    outline: Checked,
    /// Nothing declares the encoding, and we read it as UTF-8 where Nu reads a byte at a time.
    is_undeclared_utf8: bool,
}

impl Submission {
    /// `None` for a fragment, which a service would judge as a broken document.
    pub fn new(page: Bytes, input: Input<'_>, content_type: String) -> Option<Self> {
        // The service may have findings where the engine has none.
        let insertion = match input.insertion {
            Insertion::Panel => Insertion::Anything,
            other => other,
        };
        let outline = check::check_input(Input { insertion, most_per_rule: 0, ..input });
        let is_undeclared_utf8 = input.syntax == Syntax::Html
            && outline.encoding == UTF_8
            && Decoded::new(&input).source == EncodingSource::Guess;
        (!outline.is_fragment).then_some(Self { page, content_type, outline, is_undeclared_utf8 })
    }

    pub async fn check(
        self,
        caller: &Caller,
        client: &Client,
        since: Instant,
    ) -> Result<Checked, Failure> {
        let upload = caller.endpoint.upload(self.page.clone(), &self.content_type);
        let verdict = caller.call(client, &upload, since).await?;
        let unit = match caller.endpoint.protocol {
            Protocol::Nu if self.is_undeclared_utf8 => Unit::Byte,
            Protocol::Nu => Unit::Utf16,
            Protocol::W3c => Unit::Character,
        };
        let (text, _) = self.outline.encoding.decode_with_bom_removal(&self.page);
        let report = verdict.into_report(&text, unit).read_as_xml(self.outline.report.is_xml());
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
