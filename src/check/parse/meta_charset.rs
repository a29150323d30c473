//! Finds the encoding that a page declares, before the page is decoded.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};

use super::tokenizer::{TagToken, Token, Tokenizer};
use crate::check::names::{Attr, Tag};

/// The standard asks for the first 1,024 bytes. Browsers also obey a later `<meta>`, by reloading.
const SCANNED_BYTES: usize = 64 * 1024;

pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(SCANNED_BYTES)]);
    let mut tokenizer = Tokenizer::new(&start, true);
    let mut tag = TagToken::default();
    loop {
        match tokenizer.next(&mut tag, false) {
            Token::End => return None,
            Token::StartTag if tag.tag == Tag::Meta => {
                if let Some(encoding) = encoding_of_meta(&tag) {
                    return Some(encoding);
                }
            }
            Token::StartTag if matches!(tag.tag, Tag::Script | Tag::Style) => {
                tokenizer.read_as_text(tag.tag);
            }
            _ => {}
        }
    }
}

fn encoding_of_meta(meta: &TagToken<'_>) -> Option<&'static Encoding> {
    let value = |attr| meta.attributes.get(attr).map(|attribute| &*attribute.value);
    let label = value(Attr::Charset).or_else(|| {
        value(Attr::HttpEquiv).filter(|name| name.eq_ignore_ascii_case("content-type"))?;
        charset_in_content_type(value(Attr::Content)?)
    })?;
    // A page whose `<meta>` could be read as ASCII is not in UTF-16, whatever it says.
    Some(match Encoding::for_label(label.as_bytes())? {
        encoding if encoding == UTF_16BE || encoding == UTF_16LE => UTF_8,
        encoding if encoding == X_USER_DEFINED => WINDOWS_1252,
        encoding => encoding,
    })
}

/// The label in the `content` of `<meta http-equiv="content-type">`.
pub(crate) fn charset_in_content_type(content: &str) -> Option<&str> {
    let lower_case = content.to_ascii_lowercase();
    let after_equals = lower_case
        .match_indices("charset")
        .find_map(|(at, word)| content[at + word.len()..].trim_ascii_start().strip_prefix('='))?;
    let label = after_equals.trim_ascii_start();
    match label.chars().next()? {
        quote @ ('"' | '\'') => label[1..].split_once(quote).map(|(quoted, _)| quoted),
        _ => label.split(|c: char| c == ';' || c.is_ascii_whitespace()).next(),
    }
}
