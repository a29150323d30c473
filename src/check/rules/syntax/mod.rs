//! What the parser reports: the encoding, the tokens, and tags that do not nest.

mod character_references;
mod characters;
mod comments;
mod doctype;
mod misplaced;
mod nesting;
mod tags;
mod unexpected_end;

pub(super) use character_references::RULE as BAD_REFERENCE;
pub(super) use characters::{FORBIDDEN_CHARACTER, report_malformed_bytes};
pub(super) use comments::MALFORMED_COMMENT;
pub(super) use doctype::MALFORMED_DOCTYPE;
pub(super) use misplaced::{MISPLACED_CONTENT, NESTED_IN_ITSELF};
pub(super) use nesting::{STRAY_END_TAG, UNCLOSED_ELEMENT};
pub(super) use tags::{DUPLICATE_ATTRIBUTE, MALFORMED_ATTRIBUTE, MALFORMED_TAG};
pub(super) use unexpected_end::RULE as UNEXPECTED_END;

family!(Syntax {
    characters: characters::Characters,
    character_references: character_references::CharacterReferences,
    comments: comments::Comments,
    doctype: doctype::DoctypeCheck,
    tags: tags::Tags,
    unexpected_end: unexpected_end::UnexpectedEnd,
    nesting: nesting::Nesting,
    misplaced: misplaced::Misplaced,
});
