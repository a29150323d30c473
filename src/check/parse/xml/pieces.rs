//! Cuts XML into pieces with quick-xml, and starts it again where it would stop or go astray.
//! Ordinary text and tags are cut without it, which is quicker.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::cursor::{Cursor, ascii_name_length};
use crate::check::values::text::after_prefix;
use crate::scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Text,
    /// It begins with `&`.
    Reference,
    Cdata,
    Comment,
    Instruction,
    Doctype,
    StartTag,
    EndTag,
    StrayLessThan,
    UnknownMarkup,
    /// All the rest, which is inside this kind of markup.
    Unfinished(&'static str),
}

/// A tag with a stray quote seems to run on, and what it covers is read again. This many readings
/// of the whole text are allowed, which keeps the time linear.
const REREADINGS: usize = 16;

pub(super) struct Pieces<'a> {
    text: &'a str,
    at: usize,
    /// With the offset at which it began.
    reader: Option<(Reader<&'a [u8]>, usize)>,
    may_reread: usize,
}

impl<'a> Pieces<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, reader: None, may_reread: text.len().saturating_mul(REREADINGS) }
    }

    /// Takes back the end of the last piece.
    pub fn resume_at(&mut self, at: usize) {
        if at < self.at
            && let Some(left) = self.may_reread.checked_sub(self.at - at)
        {
            (self.at, self.reader, self.may_reread) = (at, None, left);
        }
    }

    /// Text, or a whole tag with an ASCII name.
    #[inline]
    fn ordinary(&self) -> Option<(Kind, usize)> {
        let bytes = &self.text.as_bytes()[self.at..];
        let (kind, name_start) = match bytes {
            [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => (Kind::EndTag, 2),
            [b'<', letter, ..] if letter.is_ascii_alphabetic() => (Kind::StartTag, 1),
            [b'<' | b'&' | 0xEF, ..] => return None,
            _ => {
                let length = scan::until(bytes, |window| window.is(b'<') | window.is(b'&'));
                return Some((Kind::Text, self.at + length));
            }
        };
        let mut at = name_start + ascii_name_length(&bytes[name_start..]);
        bytes.get(at).filter(|next| matches!(next, b'>' | b' ' | b'/' | b'\n'))?;
        while *bytes.get(at)? != b'>' {
            if let quote @ (b'"' | b'\'') = bytes[at] {
                at += 1 + scan::until(&bytes[at + 1..], |window| window.is(quote));
            }
            at += 1 + scan::until(bytes.get(at + 1..)?, |it| {
                it.is(b'>') | it.is(b'"') | it.is(b'\'')
            });
        }
        Some((kind, self.at + at + 1))
    }

    /// `known` is the piece, if it was found without quick-xml.
    #[inline]
    fn cut(&mut self, known: Option<(Kind, usize)>) -> (Kind, Cursor<'a>) {
        let known = known.or_else(|| self.irregular()).inspect(|_| self.reader = None);
        let (kind, end) = known.unwrap_or_else(|| self.read());
        let start = std::mem::replace(&mut self.at, end);
        (kind, Cursor::new(&self.text[..end], start))
    }

    /// What quick-xml would misread: it takes any `<` for markup, and drops a leading U+FEFF.
    fn irregular(&self) -> Option<(Kind, usize)> {
        let mut cursor = Cursor::new(self.text, self.at);
        if cursor.eat("\u{FEFF}") {
            return Some((Kind::Text, cursor.at));
        }
        if !cursor.eat("<") || cursor.eat("?") {
            return None;
        }
        if cursor.eat("!") {
            let starts = |word| cursor.rest().starts_with(word);
            if starts("--") || starts("[CDATA[") || after_prefix(cursor.rest(), "doctype").is_some()
            {
                return None;
            }
            cursor.take_while(|c| !matches!(c, '<' | '>'));
            cursor.eat(">");
            return Some((Kind::UnknownMarkup, cursor.at));
        }
        cursor.eat("/");
        let ends_name = |c: char| c.is_ascii_whitespace() || matches!(c, '/' | '>' | '<');
        let is_tag = cursor.name().is_some() && cursor.peek().is_none_or(ends_name);
        (!is_tag).then_some((Kind::StrayLessThan, self.at + 1))
    }

    fn read(&mut self) -> (Kind, usize) {
        let rest = &self.text[self.at..];
        let (reader, base) = self.reader.get_or_insert_with(|| {
            let mut reader = Reader::from_str(rest);
            let config = reader.config_mut();
            config.allow_dangling_amp = true;
            config.allow_unmatched_ends = true;
            config.check_end_names = false;
            (reader, self.at)
        });
        let event = reader.read_event();
        let mut end = *base + reader.buffer_position() as usize;
        if matches!(event, Err(_) | Ok(Event::Eof))
            || self.text.get(self.at..end).is_none_or(str::is_empty)
        {
            end = self.text.len();
        }
        let kind = match (event, rest.as_bytes()) {
            (_, [b'&', ..]) => Kind::Reference,
            (Ok(Event::CData(_)), _) => Kind::Cdata,
            (Ok(Event::Comment(_)), _) => Kind::Comment,
            (Ok(Event::PI(_) | Event::Decl(_)), _) => Kind::Instruction,
            (_, [b'<', b'?', ..]) => Kind::Unfinished("a processing instruction"),
            (_, [b'<', b'!', b'-', ..]) => Kind::Unfinished("a comment"),
            (_, [b'<', b'!', b'[', ..]) => Kind::Unfinished("a CDATA section"),
            (_, [b'<', b'!', ..]) => Kind::Doctype,
            (_, [b'<', b'/', ..]) => Kind::EndTag,
            (_, [b'<', ..]) => Kind::StartTag,
            _ => Kind::Text,
        };
        (kind, end)
    }
}

impl<'a> Iterator for Pieces<'a> {
    /// The cursor is at the start of the piece, and its text ends with the piece.
    type Item = (Kind, Cursor<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        (self.at < self.text.len()).then(|| self.cut(self.ordinary()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_pieces_end_where_quick_xml_ends_them() {
        let parts: Vec<&str> = "<a|</a|<a:b|<|>|>|/| |\n|\t|=|'|\"|&|;|x|é|\u{FEFF}|<!--|-->|<?|?>"
            .split('|')
            .collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let text: String =
                (0..random.usize(1..12)).map(|_| parts[random.usize(..parts.len())]).collect();
            let mut the_long_way = Pieces::new(&text);
            for (kind, piece) in Pieces::new(&text) {
                let (expected_kind, expected) = the_long_way.cut(None);
                assert_eq!((kind, piece.rest()), (expected_kind, expected.rest()), "{text:?}");
            }
        }
    }
}
