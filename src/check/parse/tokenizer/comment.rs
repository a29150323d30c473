//! Comments, what is read as one, and CDATA sections.

use memchr::{memchr, memchr_iter, memmem};

use super::{Token, Tokenizer};
use crate::check::parse::{Text, TokenError};

impl<'a> Tokenizer<'a> {
    pub(super) fn comment(&mut self) -> Token<'a> {
        self.at += "<!--".len();
        let (start, rest) = (self.at, &self.source[self.at..]);
        if let Some(end) = [">", "->"].iter().find(|end| rest.starts_with(**end)) {
            self.at += end.len();
            self.error_in_token(TokenError::AbruptClosingOfEmptyComment);
            return Token::Comment("");
        }
        let closed = memchr_iter(b'>', rest.as_bytes()).find_map(|end| {
            let inside = &rest[..end];
            inside.strip_suffix("--").or_else(|| inside.strip_suffix("--!")).map(|data| (data, end))
        });
        let length = closed.map_or(rest.len(), |(_, end)| end);
        for at in memchr_iter(b'<', &rest.as_bytes()[..length]) {
            if at + "<!--".len() < length && rest[at..].starts_with("<!--") {
                self.error(TokenError::NestedComment, start + at, start + at + "<!--".len());
            }
        }
        let Some((data, end)) = closed else {
            self.ends_inside_token(TokenError::EofInComment);
            let data = ["--!", "--", "-"].iter().find_map(|end| rest.strip_suffix(end));
            return Token::Comment(data.unwrap_or(rest));
        };
        self.at = start + end + 1;
        if rest[..end].ends_with('!') {
            self.error(TokenError::IncorrectlyClosedComment, start + data.len(), self.at);
        }
        Token::Comment(data)
    }

    /// Reads up to the next `>` as a comment, whose data starts `skipped` bytes on.
    pub(super) fn bogus_comment(&mut self, skipped: usize, error: TokenError) -> Token<'a> {
        let start = self.at + skipped;
        self.at = start;
        let end = match memchr(b'>', self.rest()) {
            Some(length) => start + length,
            None => {
                self.unfinished = Some(self.token_start);
                self.source.len()
            }
        };
        self.at = self.source.len().min(end + 1);
        self.error_in_token(error);
        Token::Comment(&self.source[start..end])
    }

    pub(super) fn cdata(&mut self) -> Option<Token<'a>> {
        self.at += "<![CDATA[".len();
        let start = self.at;
        let end = match memmem::find(self.rest(), b"]]>") {
            Some(length) => {
                self.at += length + "]]>".len();
                start + length
            }
            None => {
                self.ends_inside_token(TokenError::EofInCdata);
                self.at
            }
        };
        (start < end).then(|| Token::Text(Text::plain(self.source, start, end)))
    }
}
