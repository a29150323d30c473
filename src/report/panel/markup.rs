//! Writes ASCII markup in which text always stays text.

use super::style::{Part, Styling};
use crate::report::boundary_at_or_before;
use crate::report::text::harmless;

/// Bytes of one text. A message may quote a value of any length.
const LONGEST_TEXT: usize = 400;

pub(super) struct Markup<'a> {
    out: String,
    styling: Styling<'a>,
}

impl<'a> Markup<'a> {
    pub fn new(styling: Styling<'a>) -> Self {
        Self { out: String::new(), styling }
    }

    pub fn len(&self) -> usize {
        self.out.len()
    }

    pub fn finish(self) -> String {
        self.out
    }

    /// Markup of our own.
    pub fn raw(&mut self, markup: &str) -> &mut Self {
        self.out.push_str(markup);
        self
    }

    pub fn start(&mut self, tag: &str, part: Part) -> &mut Self {
        self.start_with(tag, &[part], "")
    }

    pub fn start_with(&mut self, tag: &str, parts: &[Part], attributes: &str) -> &mut Self {
        let joined = |piece: fn(Part) -> &'static str, separator: &str| {
            parts.iter().copied().map(piece).collect::<Vec<_>>().join(separator)
        };
        let style = match self.styling {
            Styling::Sheet { .. } => format!(" class=\"{}\"", joined(Part::class, " ")),
            Styling::Attributes => format!(" style=\"all:revert;{}\"", joined(Part::css, ";")),
            Styling::Bare => String::new(),
        };
        self.raw("<").raw(tag).raw(&style).raw(attributes).raw(">")
    }

    /// Text from anywhere, for content or for an attribute value in double quotes.
    pub fn text(&mut self, text: &str) -> &mut Self {
        let (text, ellipsis) = shortened(text);
        text.chars().for_each(|c| self.character(c));
        self.raw(ellipsis)
    }

    /// A message, with what it has in backticks shown as code.
    pub fn prose(&mut self, message: &str) -> &mut Self {
        let (mut rest, ellipsis) = shortened(message);
        while let Some((words, tail)) = rest.split_once('`')
            && let Some((code, tail)) = tail.split_once('`')
        {
            self.text(words).start("code", Part::Code).text(code).raw("</code>");
            rest = tail;
        }
        self.text(rest).raw(ellipsis)
    }

    fn character(&mut self, c: char) {
        let is_noncharacter = matches!(c, '\u{fdd0}'..='\u{fdef}') || c as u32 & 0xFFFE == 0xFFFE;
        match if is_noncharacter { char::REPLACEMENT_CHARACTER } else { harmless(c) } {
            '<' => self.out.push_str("&lt;"),
            '>' => self.out.push_str("&gt;"),
            '&' => self.out.push_str("&amp;"),
            '"' => self.out.push_str("&quot;"),
            c if c.is_ascii() => self.out.push(c),
            c => self.out.push_str(&format!("&#{};", c as u32)),
        }
    }
}

fn shortened(text: &str) -> (&str, &'static str) {
    let end = boundary_at_or_before(text, LONGEST_TEXT);
    (&text[..end], if end < text.len() { "&#8230;" } else { "" })
}
