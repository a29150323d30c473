//! Characters that may not appear anywhere in a page.

use crate::check::parse::TokenError;
use crate::report::Span;
use crate::scan::{self, BLOCK, Lanes, Window};

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::check::parse) struct Characters {
    pub has_null: bool,
    pub has_return: bool,
}

/// One pass over the whole page, so that no state of the tokenizer has to look for them.
pub(in crate::check::parse) fn scan_characters(
    source: &str,
    mut report: impl FnMut(TokenError, Span),
) -> Characters {
    let bytes = source.as_bytes();
    let mut found =
        Characters { has_null: false, has_return: memchr::memchr(b'\r', bytes).is_some() };
    for (index, block) in bytes.chunks(BLOCK).enumerate() {
        let [mut suspects] = scan::masks(block, |window| [may_start_forbidden(window)]);
        while suspects != 0 {
            let at = index * BLOCK + suspects.trailing_zeros() as usize;
            suspects &= suspects - 1;
            let Some(character) = source[at..].chars().next() else { break };
            let error = match u32::from(character) {
                0 => TokenError::UnexpectedNullCharacter,
                0x0C => continue,
                _ if character.is_control() => TokenError::ControlCharacterInInputStream,
                code if is_noncharacter(code) => TokenError::NoncharacterInInputStream,
                _ => continue,
            };
            found.has_null |= character == '\0';
            report(error, Span::new(at, at + character.len_utf8()));
        }
    }
    found
}

/// C1 controls start with 0xC2, and noncharacters with 0xEF or more. Form feeds are too rare to be
/// worth a test here.
#[inline(always)]
fn may_start_forbidden(window: Window) -> Lanes {
    let is_space = window.is_between(b'\t', b'\n') | window.is(b'\r');
    let is_control = (window.is_between(0, 0x1F) & !is_space) | window.is(0x7F);
    is_control | window.is(0xC2) | window.is_between(0xEF, 0xFF)
}

pub(super) fn is_noncharacter(code: u32) -> bool {
    (0xFDD0..=0xFDEF).contains(&code) || code & 0xFFFE == 0xFFFE
}
