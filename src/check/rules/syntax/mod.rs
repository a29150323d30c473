//! What the parser reports: the encoding, the tokens, and tags that do not nest.

mod character_references;
mod characters;
mod comments;
mod doctype;
mod misplaced;
mod nesting;
mod tags;
mod unexpected_end;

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
