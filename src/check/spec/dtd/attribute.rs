//! What a DTD declares about an attribute.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Id,
    IdRef,
    IdRefs,
    Name,
    Number,
    /// Like a name, but it may begin with any of a name's characters.
    Token,
    Tokens,
    OneOf(&'static [&'static str]),
}

pub(crate) struct Attribute {
    pub name: &'static str,
    pub kind: Kind,
    pub is_required: bool,
    /// The only value that it may have.
    pub fixed_value: Option<&'static str>,
}

pub(super) const fn text(name: &'static str) -> Attribute {
    typed(name, Kind::Text)
}

pub(super) const fn typed(name: &'static str, kind: Kind) -> Attribute {
    Attribute { name, kind, is_required: false, fixed_value: None }
}

impl Attribute {
    pub(super) const fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    pub(super) const fn fixed(self, value: &'static str) -> Self {
        Self { fixed_value: Some(value), ..self }
    }
}
