//! What the engine is asked, and what it answers.

use encoding_rs::Encoding;

use crate::options::{Allow, Doctype};
use crate::report::Report;

/// Where the bytes come from, which decides their encoding.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin {
    /// The BOM, then UTF-8 if the bytes are, then `<meta>`, then windows-1252.
    File,
    /// The BOM, then the charset of `Content-Type`, then `<meta>`.
    Response { charset: Option<&'static Encoding> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Html,
    Xml,
}

/// Whether the bytes are a whole document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Document,
    /// A fragment, unless it has a doctype or `<html>`.
    FragmentIfBare,
}

/// What the caller may put at the end of the body. Under a DTD, finding that place takes a second
/// parse, which is spared where it would not be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Insertion {
    Nothing,
    /// A panel, if there are findings.
    Panel,
    Anything,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'a> {
    pub bytes: &'a [u8],
    pub origin: Origin,
    pub syntax: Syntax,
    pub extent: Extent,
    pub doctype: Doctype,
    pub insertion: Insertion,
    /// Further findings of a rule are only counted.
    pub most_per_rule: usize,
    /// Markup that the rules are not shown.
    pub allow: Option<&'a Allow>,
}

impl<'a> Input<'a> {
    /// An HTML document that came without a `Content-Type`.
    pub fn file(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            origin: Origin::File,
            syntax: Syntax::Html,
            extent: Extent::Document,
            doctype: Doctype::Auto,
            insertion: Insertion::Anything,
            most_per_rule: usize::MAX,
            allow: None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Checked {
    pub report: Report,
    /// The encoding that the bytes were read in.
    pub encoding: &'static Encoding,
    pub is_fragment: bool,
    /// An offset into the input bytes: before the real `</body>`, or else the last place where a
    /// browser shows inserted markup. It holds only for what `Input::insertion` announced.
    pub end_of_body: usize,
}
