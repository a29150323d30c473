use crate::check::parse::TokenError::{self, *};
use crate::check::rules::prelude::*;

rule! {
    RULE,
    id: "bad-character-reference",
    severity: Error,
    standard: "https://html.spec.whatwg.org/multipage/syntax.html#character-references",
    /// A character reference is unknown, lacks its semicolon, or stands for a forbidden character.
    ///
    /// Browsers show it as it is written, or guess: `&copy=1` in text becomes `©=1`.
    invalid: "<p>Fish &amp chips</p>",
    valid: "<p>Fish &amp; chips</p>",
}

const ESCAPE: &str = "For a plain ampersand, write `&amp;`.";
const BY_CODE_POINT: &str = "Write the character itself, or use its Unicode code point.";

#[derive(Default)]
pub(super) struct CharacterReferences;

impl Check for CharacterReferences {
    const RULES: &[&Rule] = &[&RULE];

    fn token_error(&mut self, page: &mut Page<'_>, error: TokenError, span: Span) {
        let (fault, hint) = match error {
            MissingSemicolonAfterCharacterReference => ("lacks its semicolon", ESCAPE),
            UnknownNamedCharacterReference => ("is not one that HTML has", ESCAPE),
            AbsenceOfDigitsInNumericCharacterReference => ("has no digits", ESCAPE),
            CharacterReferenceOutsideUnicodeRange => {
                ("is beyond the end of Unicode", BY_CODE_POINT)
            }
            ControlCharacterReference => ("stands for a control character", BY_CODE_POINT),
            NoncharacterCharacterReference => ("stands for a noncharacter", "Remove it."),
            NullCharacterReference => ("stands for NUL", "Remove it."),
            SurrogateCharacterReference => ("stands for half of a UTF-16 pair", BY_CODE_POINT),
            _ => return,
        };
        let message =
            format!("The character reference `{}` {fault}.", shorten(&page.source[span.range()]));
        page.report(&RULE, span, message).with_hint(hint);
    }
}
