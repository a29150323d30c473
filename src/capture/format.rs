//! How the bytes of an HTML response are to be read.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::Head;
use super::coding::Codings;
use crate::check::{Extent, Input, Origin, Syntax};
use crate::site::Reason;

/// Neither the panel nor the log shows more findings, so no more of one rule are kept.
const MOST_PER_RULE: usize = 1000;

#[derive(Debug)]
pub(crate) struct Format {
    pub syntax: Syntax,
    pub codings: Codings,
    charset: Option<String>,
}

impl Format {
    /// `None` for what is not HTML. Bodies are never sniffed.
    pub fn of(head: &Head<'_>) -> Option<Result<Self, Reason>> {
        let media_type = head.media_type();
        let syntax = if media_type.is("text/html") {
            Syntax::Html
        } else if media_type.is("application/xhtml+xml") {
            Syntax::Xml
        } else {
            return None;
        };
        let charset = media_type.charset().map(str::to_owned);
        Some(Codings::of(head).map(|codings| Self { syntax, codings, charset }))
    }

    /// The label in `Content-Type`.
    pub fn charset(&self) -> Option<&str> {
        self.charset.as_deref()
    }

    /// The engine's input for a body whose codings have been undone.
    pub fn input<'a>(&self, bytes: &'a [u8], extent: Extent) -> Result<Input<'a>, Reason> {
        let charset = match &self.charset {
            Some(label) if Encoding::for_bom(bytes).is_none() => Some(
                Encoding::for_label_no_replacement(label.as_bytes())
                    .ok_or_else(|| Reason::UnknownCharset(label.clone()))?,
            ),
            _ => None,
        };
        let origin = Origin::Response { charset };
        Ok(Input {
            origin,
            syntax: self.syntax,
            extent,
            most_per_rule: MOST_PER_RULE,
            ..Input::file(bytes)
        })
    }
}

/// Markup in a page's encoding. What that lacks becomes character references.
pub(crate) fn encode(markup: &str, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_16LE {
        markup.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        markup.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(markup).0.into_owned()
    }
}
