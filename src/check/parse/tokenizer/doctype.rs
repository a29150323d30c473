//! The doctype.

use super::Tokenizer;
use crate::check::parse::TokenError::{self, *};

/// Its parts are as they are written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Doctype<'a> {
    pub name: &'a str,
    pub public_id: Option<&'a str>,
    pub system_id: Option<&'a str>,
    /// It is so malformed that the page is in quirks mode.
    pub forces_quirks: bool,
}

/// The errors that differ between the public and the system identifier.
struct IdentifierErrors {
    missing: TokenError,
    missing_quote: TokenError,
    abrupt: TokenError,
}

const PUBLIC: IdentifierErrors = IdentifierErrors {
    missing: MissingDoctypePublicIdentifier,
    missing_quote: MissingQuoteBeforeDoctypePublicIdentifier,
    abrupt: AbruptDoctypePublicIdentifier,
};

const SYSTEM: IdentifierErrors = IdentifierErrors {
    missing: MissingDoctypeSystemIdentifier,
    missing_quote: MissingQuoteBeforeDoctypeSystemIdentifier,
    abrupt: AbruptDoctypeSystemIdentifier,
};

impl<'a> Tokenizer<'a> {
    /// Reads from after `<!DOCTYPE`. In every state, the next `>` ends the doctype.
    pub(super) fn doctype(&mut self) -> Doctype<'a> {
        let mut doctype = Doctype::default();
        let error = self.doctype_parts(&mut doctype).err();
        doctype.forces_quirks =
            error.is_some_and(|error| error != UnexpectedCharacterAfterDoctypeSystemIdentifier);
        match memchr::memchr(b'>', self.rest()) {
            Some(length) => self.at += length + 1,
            None => {
                self.at = self.source.len();
                self.unfinished = Some(self.token_start);
            }
        }
        if let Some(error) = error {
            self.error_in_token(error);
        }
        doctype
    }

    fn doctype_parts(&mut self, doctype: &mut Doctype<'a>) -> Result<(), TokenError> {
        let spaced = self.skip_whitespace();
        if self.at_doctype_end()? {
            return Err(MissingDoctypeName);
        }
        if !spaced {
            self.error_at(MissingWhitespaceBeforeDoctypeName, self.at);
        }
        doctype.name = self.take_until(|byte| byte.is_ascii_whitespace() || byte == b'>');
        self.skip_whitespace();
        if self.at_doctype_end()? {
            return Ok(());
        }
        let unspaced = if self.skip_keyword("public") {
            let unspaced = MissingWhitespaceAfterDoctypePublicKeyword;
            self.identifier(&mut doctype.public_id, &PUBLIC, unspaced)?;
            if self.rest().trim_ascii_start().starts_with(b">") {
                return Ok(());
            }
            MissingWhitespaceBetweenDoctypePublicAndSystemIdentifiers
        } else if self.skip_keyword("system") {
            MissingWhitespaceAfterDoctypeSystemKeyword
        } else {
            return Err(InvalidCharacterSequenceAfterDoctypeName);
        };
        self.identifier(&mut doctype.system_id, &SYSTEM, unspaced)?;
        self.skip_whitespace();
        if self.at_doctype_end()? {
            Ok(())
        } else {
            Err(UnexpectedCharacterAfterDoctypeSystemIdentifier)
        }
    }

    fn identifier(
        &mut self,
        identifier: &mut Option<&'a str>,
        errors: &IdentifierErrors,
        unspaced: TokenError,
    ) -> Result<(), TokenError> {
        let spaced = self.skip_whitespace();
        if self.at_doctype_end()? {
            return Err(errors.missing);
        }
        let Some(quote @ (b'"' | b'\'')) = self.peek() else { return Err(errors.missing_quote) };
        if !spaced {
            self.error_at(unspaced, self.at);
        }
        self.at += 1;
        *identifier = Some(self.take_until(|byte| byte == quote || byte == b'>'));
        if self.at_doctype_end()? {
            return Err(errors.abrupt);
        }
        self.at += 1;
        Ok(())
    }

    fn at_doctype_end(&self) -> Result<bool, TokenError> {
        self.peek().map(|byte| byte == b'>').ok_or(EofInDoctype)
    }

    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.rest().iter().take_while(|&&byte| !is_end(byte)).count();
        &self.source[start..self.at]
    }
}
