//! What the SGML tokenizer finds wrong. The rules put it into words.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SgmlError {
    ForbiddenCharacter,
    UndeclaredEntity,
    /// A numeric reference beyond Unicode, or `&#` and a word.
    NoSuchCharacter,
    /// A reference to a control character or a surrogate.
    UnusedCharacter,
    /// `--` has ended a comment, and more follows it than `>`.
    TextAfterComment,
    UnknownDeclaration,
    MisplacedDoctype,
    UnknownSection,
    StraySectionEnd,
    /// The page ends inside this kind of markup.
    Unfinished(&'static str),
    JunkInTag,
    JunkInEndTag,
    MissingValue,
    ValueNeedsQuotes,
    UnclosedValue,
    /// `</` and a letter inside a script or a style sheet.
    EndTagInCdata,
}
