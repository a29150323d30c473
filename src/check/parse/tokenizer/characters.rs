//! Characters that may not appear anywhere in a page.

use crate::check::parse::TokenError;
use crate::report::Span;

const BLOCK: usize = 64;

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
        if !block.iter().fold(false, |any, &byte| any | may_start_forbidden(byte)) {
            continue;
        }
        for (offset, _) in block.iter().enumerate().filter(|&(_, &byte)| may_start_forbidden(byte))
        {
            let at = index * BLOCK + offset;
            let Some(character) = source[at..].chars().next() else { continue };
            let error = match u32::from(character) {
                0 => TokenError::UnexpectedNullCharacter,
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

/// Without branches, so that it vectorizes. C1 controls start with 0xC2, and noncharacters with
/// 0xEF or more.
#[inline]
fn may_start_forbidden(byte: u8) -> bool {
    let is_space = (byte == b'\t') | (byte == b'\n') | (byte == 0x0C) | (byte == b'\r');
    ((byte < 0x20) & !is_space) | (byte == 0x7F) | (byte == 0xC2) | (byte >= 0xEF)
}

pub(super) fn is_noncharacter(code: u32) -> bool {
    (0xFDD0..=0xFDEF).contains(&code) || code & 0xFFFE == 0xFFFE
}
