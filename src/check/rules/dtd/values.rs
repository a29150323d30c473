//! The types of attribute values.

use crate::check::parse::sgml::is_name_character;
use crate::check::spec::dtd::{Attribute, Dtd, Kind};
use crate::check::values::name::{continues_xml_name, starts_xml_name};
use crate::check::wording::alternatives;

/// What the value must be, if it is not.
#[inline]
pub(super) fn unmet(dtd: &Dtd, declared: &Attribute, value: &str) -> Option<String> {
    // White space around any value but text means nothing.
    let word = if declared.kind == Kind::Text { value } else { value.trim_ascii() };
    if let Some(fixed) = declared.fixed_value {
        return (word != fixed).then(|| format!("`{fixed}`"));
    }
    let is_token = |word: &str| match dtd.is_xml {
        true => !word.is_empty() && word.chars().all(|c| c == ':' || continues_xml_name(c)),
        false => !word.is_empty() && word.bytes().all(is_name_character),
    };
    let starts_name = |c: char| match dtd.is_xml {
        true => c == ':' || starts_xml_name(c),
        false => c.is_ascii_alphabetic(),
    };
    let is_name = |word: &str| word.starts_with(starts_name) && is_token(word);
    let (is_met, needed) = match declared.kind {
        Kind::Text => return None,
        Kind::OneOf(keywords) => {
            let is_listed = keywords.iter().any(|keyword| dtd.is_same(word, keyword));
            return (!is_listed).then(|| alternatives(keywords).to_ascii_lowercase());
        }
        Kind::Number => {
            (!word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit()), "digits alone")
        }
        Kind::Id | Kind::IdRef | Kind::Name => {
            (is_name(word), "a letter, and then only letters, digits, `-`, `_`, `:` and `.`")
        }
        Kind::Token => (is_token(word), "one word of letters, digits, `-`, `_`, `:` and `.`"),
        Kind::IdRefs => (
            !word.is_empty() && word.split_ascii_whitespace().all(is_name),
            "one or more ids, each of which begins with a letter",
        ),
        Kind::Tokens => (
            !word.is_empty() && word.split_ascii_whitespace().all(is_token),
            "one or more words of letters, digits, `-`, `_`, `:` and `.`",
        ),
    };
    (!is_met).then(|| needed.into())
}
