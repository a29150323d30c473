//! Finds the doctype of a page before any parser has been chosen.

use super::Tokenizer;
use crate::report::Span;

/// A doctype with a public or a system identifier, read as SGML, which takes in XML's too.
pub(crate) struct DeclaredType<'a> {
    pub root: &'a str,
    pub public_id: Option<&'a str>,
    pub system_id: Option<&'a str>,
    /// Its own declarations, from after the `[`.
    pub subset: Option<&'a str>,
    /// It holds something after its identifiers, or lacks its `>`.
    pub is_malformed: bool,
    pub span: Span,
}

impl<'a> DeclaredType<'a> {
    /// Only white space, comments and processing instructions may come before it.
    pub fn of(source: &'a str) -> Option<Self> {
        let mut prolog = Tokenizer::at_start(source);
        loop {
            prolog.skip_space();
            let start = prolog.at;
            if prolog.eat("<!--") {
                prolog.skip_past(start, "-->", "comment")?;
            } else if prolog.eat("<?") {
                prolog.skip_past(start, ">", "processing instruction")?;
            } else if prolog.eat("<!") && prolog.name().eq_ignore_ascii_case("doctype") {
                return prolog.doctype(start);
            } else {
                return None;
            }
        }
    }
}

impl<'a> Tokenizer<'a> {
    fn doctype(&mut self, start: usize) -> Option<DeclaredType<'a>> {
        self.skip_separators();
        let root = self.name();
        self.skip_separators();
        let keyword = self.name();
        let public_id = if keyword.eq_ignore_ascii_case("public") {
            Some(self.identifier()?)
        } else if keyword.eq_ignore_ascii_case("system") {
            None
        } else {
            return None;
        };
        let system_id = self.identifier();
        self.skip_separators();
        let subset = self.eat("[").then(|| self.subset());
        self.skip_separators();
        let is_malformed = !self.take_while(|byte| !matches!(byte, b'<' | b'>')).is_empty();
        let is_malformed = !self.eat(">") || is_malformed;
        let span = Span::new(start, self.at);
        Some(DeclaredType { root, public_id, system_id, subset, is_malformed, span })
    }

    fn skip_separators(&mut self) {
        self.skip_space();
        while self.eat("--") {
            self.skip_past(self.at, "--", "comment");
            self.skip_space();
        }
    }

    fn identifier(&mut self) -> Option<&'a str> {
        self.skip_separators();
        let start = self.at;
        let identifier = self.quoted().filter(|text| !text.contains(['<', '>']));
        if identifier.is_none() {
            self.at = start;
        }
        identifier
    }

    fn quoted(&mut self) -> Option<&'a str> {
        let quote = ["\"", "'"].into_iter().find(|quote| self.eat(quote))?;
        let start = self.at;
        Some(&self.source[start..self.skip_past(start, quote, "literal")?])
    }

    fn subset(&mut self) -> &'a str {
        let start = self.at;
        loop {
            self.take_while(|byte| !matches!(byte, b']' | b'"' | b'\'' | b'<'));
            let end = self.at;
            if self.eat("]") || self.peek().is_none() {
                return &self.source[start..end];
            } else if self.eat("<!--") {
                self.skip_past(end, "-->", "comment");
            } else if !self.eat("<") {
                self.quoted();
            }
        }
    }
}
