//! The content of elements that hold no tags, such as `<script>`, `<style>` and `<title>`.

use memchr::{memchr, memchr_iter, memchr2};

use super::{Token, Tokenizer, starts_with_keyword};
use crate::check::parse::TokenError;

/// Inside a script, `<!--` and then `<script>` make the next `</script>` plain text.
#[derive(Clone, Copy, PartialEq)]
enum Escape {
    None,
    Comment,
    ScriptInComment,
}

impl<'a> Tokenizer<'a> {
    pub(super) fn raw_text(&mut self) -> Token<'a> {
        let text = &self.source.as_bytes()[self.at..self.text_end];
        match self.text_has_references.then(|| memchr(b'&', text)).flatten() {
            Some(0) => self.reference_in_text(),
            Some(length) => self.text_up_to(self.at + length),
            None => self.text_up_to(self.text_end),
        }
    }

    pub(super) fn end_of_raw_text(&self, name: &str) -> usize {
        let rest = self.rest();
        let end = memchr_iter(b'<', rest).find(|&at| is_end_tag(&rest[at..], name));
        self.at + end.unwrap_or(rest.len())
    }

    pub(super) fn end_of_script(&mut self) -> usize {
        let bytes = self.source.as_bytes();
        let (mut at, mut escape) = (self.at, Escape::None);
        let mut comment_start = at;
        loop {
            let found = match escape {
                Escape::None => memchr(b'<', &bytes[at..]),
                _ => memchr2(b'<', b'>', &bytes[at..]),
            };
            let Some(distance) = found else { break };
            at += distance;
            let here = &bytes[at..];
            escape = match escape {
                Escape::ScriptInComment if is_end_tag(here, "script") => Escape::Comment,
                _ if is_end_tag(here, "script") => return at,
                Escape::None if here.starts_with(b"<!--") => {
                    comment_start = at;
                    Escape::Comment
                }
                _ if here[0] == b'>' && bytes[..at].ends_with(b"--") => Escape::None,
                Escape::Comment if here[0] == b'<' && is_name(&here[1..], "script") => {
                    Escape::ScriptInComment
                }
                unchanged => unchanged,
            };
            at += 1;
        }
        if escape != Escape::None {
            self.error(TokenError::EofInScriptHtmlCommentLikeText, comment_start, bytes.len());
        }
        bytes.len()
    }
}

#[inline]
fn is_end_tag(bytes: &[u8], name: &str) -> bool {
    bytes.strip_prefix(b"</").is_some_and(|rest| is_name(rest, name))
}

fn is_name(bytes: &[u8], name: &str) -> bool {
    starts_with_keyword(bytes, name)
        && bytes.get(name.len()).is_some_and(|&b| b.is_ascii_whitespace() || b == b'/' || b == b'>')
}
