//! Cuts XML into pieces with quick-xml, and starts it again where it would stop or go astray.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::cursor::Cursor;
use crate::check::values::text::after_prefix;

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

    fn next(&mut self) -> Option<Self::Item> {
        if self.at == self.text.len() {
            return None;
        }
        let irregular = self.irregular().inspect(|_| self.reader = None);
        let (kind, end) = irregular.unwrap_or_else(|| self.read());
        let start = std::mem::replace(&mut self.at, end);
        Some((kind, Cursor::new(&self.text[..end], start)))
    }
}
