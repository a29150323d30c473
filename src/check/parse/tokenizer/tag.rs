//! Start tags, end tags and their attributes.

use std::borrow::Cow;

use super::{Tokenizer, find_either};
use crate::check::names::{Attr, Tag};
use crate::check::parse::{Attribute, Attributes, TokenError};
use crate::report::Span;

#[derive(Debug, Default)]
pub(in crate::check::parse) struct TagToken<'a> {
    pub tag: Tag,
    pub name: Cow<'a, str>,
    pub attributes: Attributes<'a>,
    pub self_closing: bool,
}

const ENDS_TAG_NAME: u8 = 1;
const ENDS_ATTRIBUTE_NAME: u8 = 2;
const ENDS_UNQUOTED_VALUE: u8 = 4;
const CHANGED_IN_NAME: u8 = 8;
const WRONG_IN_NAME: u8 = 16;
const WRONG_IN_UNQUOTED_VALUE: u8 = 32;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 128 {
        classes[byte as usize] = classes_of(byte);
        byte += 1;
    }
    classes
};

const fn classes_of(byte: u8) -> u8 {
    match byte {
        b'\t' | b'\n' | 0x0C | b'\r' | b' ' | b'>' => {
            ENDS_TAG_NAME | ENDS_ATTRIBUTE_NAME | ENDS_UNQUOTED_VALUE
        }
        b'/' => ENDS_TAG_NAME | ENDS_ATTRIBUTE_NAME,
        b'=' => ENDS_ATTRIBUTE_NAME | WRONG_IN_UNQUOTED_VALUE,
        b'"' | b'\'' | b'<' => WRONG_IN_NAME | WRONG_IN_UNQUOTED_VALUE,
        b'`' => WRONG_IN_UNQUOTED_VALUE,
        0 | b'A'..=b'Z' => CHANGED_IN_NAME,
        _ => 0,
    }
}

impl<'a> Tokenizer<'a> {
    /// Reads from the first letter of the name. The answer is `false` if the page ends first.
    pub(super) fn tag(&mut self, tag: &mut TagToken<'a>) -> bool {
        let start = self.at;
        let seen = self.skip_until(ENDS_TAG_NAME);
        tag.name = self.name_since(start, seen);
        tag.tag = Tag::from_name(&tag.name);
        tag.self_closing = false;
        if !tag.attributes.is_empty() {
            tag.attributes.clear();
        }
        loop {
            self.skip_whitespace();
            match self.rest() {
                [] => {
                    self.ends_inside_token(TokenError::EofInTag);
                    return false;
                }
                [b'>', ..] => {
                    self.at += 1;
                    return true;
                }
                [b'/', b'>', ..] => {
                    tag.self_closing = true;
                    self.at += 2;
                    return true;
                }
                [b'/', rest @ ..] => {
                    if !rest.is_empty() {
                        self.error_at(TokenError::UnexpectedSolidusInTag, self.at);
                    }
                    self.at += 1;
                }
                _ => self.attribute(&mut tag.attributes),
            }
        }
    }

    pub(super) fn end_tag(&mut self, tag: &mut TagToken<'a>) -> bool {
        let is_whole = self.tag(tag);
        if is_whole && !tag.attributes.is_empty() {
            self.error_in_token(TokenError::EndTagWithAttributes);
        }
        if tag.self_closing {
            self.error_in_token(TokenError::EndTagWithTrailingSolidus);
        }
        is_whole
    }

    #[inline]
    fn attribute(&mut self, attributes: &mut Attributes<'a>) {
        let start = self.at;
        if self.peek() == Some(b'=') {
            self.error_at(TokenError::UnexpectedEqualsSignBeforeAttributeName, start);
            self.at += 1;
        }
        let seen = self.skip_until(ENDS_ATTRIBUTE_NAME);
        if seen & WRONG_IN_NAME != 0 {
            self.report_each(start, WRONG_IN_NAME, TokenError::UnexpectedCharacterInAttributeName);
        }
        let name = self.name_since(start, seen);
        let name_end = self.at;
        self.skip_whitespace();
        let (value, end) = if self.peek() == Some(b'=') {
            self.at += 1;
            (self.value(), self.at)
        } else {
            (Cow::Borrowed(""), name_end)
        };
        let span = Span::new(start, end);
        if !attributes.add(Attribute { attr: Attr::from_name(&name), name, value, span }) {
            self.error(TokenError::DuplicateAttribute, start, name_end);
        }
    }

    #[inline]
    fn value(&mut self) -> Cow<'a, str> {
        self.skip_whitespace();
        let start = self.at;
        match self.peek() {
            Some(quote @ (b'"' | b'\'')) => return self.quoted_value(quote),
            Some(b'>') => self.error_at(TokenError::MissingAttributeValue, start),
            _ => {}
        }
        if self.skip_until(ENDS_UNQUOTED_VALUE) & WRONG_IN_UNQUOTED_VALUE != 0 {
            let error = TokenError::UnexpectedCharacterInUnquotedAttributeValue;
            self.report_each(start, WRONG_IN_UNQUOTED_VALUE, error);
        }
        self.decoded_value(start, self.at)
    }

    #[inline]
    fn quoted_value(&mut self, quote: u8) -> Cow<'a, str> {
        self.at += 1;
        let (start, rest) = (self.at, self.rest());
        let plain_length = find_either(quote, b'&', rest).unwrap_or(rest.len());
        let (value, length) = if rest.get(plain_length) == Some(&b'&') {
            let length = memchr::memchr(quote, rest).unwrap_or(rest.len());
            (self.decoded_value(start, start + length), length)
        } else {
            (self.plain_value(start, start + plain_length), plain_length)
        };
        self.at = self.source.len().min(start + length + 1);
        if self.peek().is_some_and(|next| CLASSES[usize::from(next)] & ENDS_TAG_NAME == 0) {
            self.error_at(TokenError::MissingWhitespaceBetweenAttributes, self.at);
        }
        value
    }

    /// Skips to a byte of the class `end`, and gives the classes of the bytes on the way.
    #[inline]
    fn skip_until(&mut self, end: u8) -> u8 {
        let (mut seen, mut length) = (0, 0);
        for &byte in self.rest() {
            let classes = CLASSES[usize::from(byte)];
            if classes & end != 0 {
                break;
            }
            seen |= classes;
            length += 1;
        }
        self.at += length;
        seen
    }

    #[inline]
    fn name_since(&self, start: usize, seen: u8) -> Cow<'a, str> {
        let raw = &self.source[start..self.at];
        if seen & CHANGED_IN_NAME == 0 {
            return Cow::Borrowed(raw);
        }
        Cow::Owned(raw.to_ascii_lowercase().replace('\0', "\u{FFFD}"))
    }

    #[cold]
    fn report_each(&mut self, start: usize, class: u8, error: TokenError) {
        for at in start..self.at {
            if CLASSES[usize::from(self.source.as_bytes()[at])] & class != 0 {
                self.error_at(error, at);
            }
        }
    }
}
