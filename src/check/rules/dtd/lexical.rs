//! Puts the faults in SGML's syntax into words.

use std::borrow::Cow;

use crate::check::parse::sgml::SgmlError::{self, *};
use crate::check::parse::xml::html_entity;
use crate::check::rules::prelude::*;
use crate::check::rules::syntax::{
    BAD_REFERENCE, FORBIDDEN_CHARACTER, MALFORMED_ATTRIBUTE, MALFORMED_COMMENT, MALFORMED_DOCTYPE,
    MALFORMED_TAG, STRAY_END_TAG, UNEXPECTED_END,
};
use crate::check::spec::dtd::entity_names;
use crate::check::wording::nearest;

rule! {
    UNUSED_CHARACTER,
    id: "sgml-unused-character",
    severity: Warning,
    standard: "https://www.w3.org/TR/html401/sgml/sgmldecl.html",
    /// An HTML 4 page refers by number to a character that HTML 4 leaves unused.
    ///
    /// It is usually a windows-1252 code that was taken for a Unicode one.
    invalid: r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN"><title>12 &#128;</title><p>"#,
    valid: r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN"><title>12 &#8364;</title><p>"#,
}

const BY_CODE_POINT: &str = "Write the character itself, or use its Unicode code point.";

#[cold]
pub(super) fn report(page: &mut Page<'_>, error: SgmlError, span: Span) {
    let source = &page.source[span.range()];
    let written = shorten(source);
    let (rule, message, hint): (_, Cow<'_, str>, Cow<'_, str>) = match error {
        ForbiddenCharacter => {
            let code = source.chars().next().map_or(0, u32::from);
            let message = format!("The control character U+{code:04X} is not allowed.");
            (&FORBIDDEN_CHARACTER, message.into(), "Remove it.".into())
        }
        UndeclaredEntity => {
            let message = format!("HTML 4 has no entity `{written}`.");
            (&BAD_REFERENCE, message.into(), entity_advice(source))
        }
        NoSuchCharacter => {
            let message = format!("`{written}` stands for no character.");
            (&BAD_REFERENCE, message.into(), BY_CODE_POINT.into())
        }
        UnusedCharacter => {
            let message = format!("`{written}` stands for a character that HTML 4 does not use.");
            (&UNUSED_CHARACTER, message.into(), BY_CODE_POINT.into())
        }
        Unfinished(what) => (
            &UNEXPECTED_END,
            format!("The page ends inside this {what}.").into(),
            "Close it, or see why the page was cut short.".into(),
        ),
        _ => {
            let Some((rule, message, hint)) = fixed_words(error) else { return };
            (rule, message.into(), hint.into())
        }
    };
    page.report(rule, span, message).with_hint(hint);
}

fn fixed_words(error: SgmlError) -> Option<(&'static Rule, &'static str, &'static str)> {
    Some(match error {
        TextAfterComment => (
            &MALFORMED_COMMENT,
            "In HTML 4, this `--` ends the comment.",
            "Keep two hyphens in a row out of comments.",
        ),
        UnknownDeclaration => {
            (&MALFORMED_COMMENT, "`<!` begins no comment here.", "A comment begins with `<!--`.")
        }
        UnknownSection => (
            &MALFORMED_COMMENT,
            "This is neither a comment nor a marked section.",
            "Put a condition inside a comment, as in `<!--[if !IE]>-->`.",
        ),
        StraySectionEnd => (&MALFORMED_COMMENT, "This `]]>` ends no section.", "Write `]]&gt;`."),
        MisplacedDoctype => {
            (&MALFORMED_DOCTYPE, "A doctype can only be at the start of the page.", "Remove it.")
        }
        JunkInTag => (
            &MALFORMED_ATTRIBUTE,
            "This does not belong in a tag.",
            "Look for a missing or extra quote, or a missing `>`.",
        ),
        JunkInEndTag => {
            (&MALFORMED_TAG, "An end tag can hold only a name.", "Put `>` right after the name.")
        }
        MissingValue => (
            &MALFORMED_ATTRIBUTE,
            "The tag ends after `=`, without a value.",
            "For an empty value, write `\"\"`.",
        ),
        ValueNeedsQuotes => (
            &MALFORMED_ATTRIBUTE,
            "In HTML 4, a value without quotes can hold only letters, digits, `-`, `_`, `:` and `.`.",
            "Put the whole value in double quotes.",
        ),
        UnclosedValue => (&MALFORMED_ATTRIBUTE, "This value has no closing quote.", "Add one."),
        EndTagInCdata => (
            &STRAY_END_TAG,
            "In HTML 4, `</` and a letter end a script or a style sheet.",
            "Write `<\\/` there.",
        ),
        _ => return None,
    })
}

fn entity_advice(reference: &str) -> Cow<'static, str> {
    let name = reference.strip_prefix('&').and_then(|rest| rest.strip_suffix(';'));
    if let Some(characters) = name.and_then(html_entity) {
        let numeric: String = characters.chars().map(|c| format!("&#{};", u32::from(c))).collect();
        format!("Only today's HTML has that name. Write `{numeric}`.").into()
    } else if let Some(meant) = name.and_then(|name| nearest(name, entity_names())) {
        format!("Did you mean `&{meant};`?").into()
    } else {
        "For a plain ampersand, write `&amp;`, in a URL too.".into()
    }
}
