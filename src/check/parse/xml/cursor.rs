//! Reads the small parts of XML's grammar.

use crate::check::values::name::{continues_xml_name, starts_xml_name};
use crate::scan;

pub(super) const SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    #[inline]
    pub fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.bytes().starts_with(expected.as_bytes());
        if is_there {
            self.at += expected.len();
        }
        is_there
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Whether there was any.
    #[inline]
    pub fn space(&mut self) -> bool {
        let length = self
            .bytes()
            .iter()
            .take_while(|&&byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'))
            .count();
        self.at += length;
        length > 0
    }

    #[inline]
    pub fn name(&mut self) -> Option<&'a str> {
        if !self.bytes().first()?.is_ascii_alphabetic() {
            self.peek().filter(|&c| c == ':' || starts_xml_name(c))?;
        }
        self.name_token()
    }

    #[inline]
    pub fn name_token(&mut self) -> Option<&'a str> {
        let start = self.at;
        self.at += ascii_name_length(self.bytes());
        if self.bytes().first().is_some_and(|byte| !byte.is_ascii()) {
            self.take_while(|c| c == ':' || continues_xml_name(c));
        }
        (start < self.at).then(|| &self.text[start..self.at])
    }

    /// What is between a pair of quotes.
    pub fn quoted(&mut self) -> Option<&'a str> {
        let [quote @ (b'"' | b'\''), inside @ ..] = self.bytes() else { return None };
        let length = scan::until(inside, |window| window.is(*quote));
        inside.get(length)?;
        let value = &self.text[self.at + 1..][..length];
        self.at += value.len() + 2;
        Some(value)
    }

    /// What is before `end`, which is skipped too.
    pub fn up_to(&mut self, end: &str) -> Option<&'a str> {
        let (before, _) = self.rest().split_once(end)?;
        self.at += before.len() + end.len();
        Some(before)
    }

    /// Reads on from an `&`. Where no reference begins there, it skips only the `&`.
    pub fn reference(&mut self) -> Option<Reference<'a>> {
        self.at += 1;
        let mut ahead = *self;
        let reference = if ahead.eat("#") {
            let radix = if ahead.eat("x") { 16 } else { 10 };
            let digits = ahead.take_while(|c| c.is_digit(radix));
            let code = u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
            (!digits.is_empty()).then_some(Reference::Character(code))?
        } else {
            Reference::Entity(ahead.name()?)
        };
        ahead.eat(";").then(|| {
            *self = ahead;
            reference
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum Reference<'a> {
    Character(u32),
    Entity(&'a str),
}

#[inline(always)]
pub(super) fn ascii_name_length(bytes: &[u8]) -> usize {
    scan::until(bytes, |it| {
        !(it.is_alphanumeric() | it.is_between(b'-', b'.') | it.is(b':') | it.is(b'_'))
    })
}

/// The character with this code, if XML has it.
pub(super) fn xml_character(code: u32) -> Option<char> {
    char::from_u32(code)
        .filter(|&c| (c >= ' ' || SPACE.contains(&c)) && !matches!(c, '\u{FFFE}' | '\u{FFFF}'))
}
