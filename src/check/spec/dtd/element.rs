//! What a DTD declares about an element.

use super::{Attribute, Name, Set, set};

/// A content model, as an automaton that starts in state 0.
pub(crate) enum Content {
    Empty,
    /// Text without tags or references, in SGML.
    Cdata,
    Any(Set),
    OneOrMore(Set),
    States(&'static [State]),
}

pub(crate) struct State {
    needs: Set,
    next: &'static [(Set, u8)],
}

pub(super) const fn state(needs: Set, next: &'static [(Set, u8)]) -> State {
    State { needs, next }
}

impl Content {
    #[inline]
    pub fn after(&self, state: u8, name: Name) -> Option<u8> {
        match self {
            Self::Empty | Self::Cdata => None,
            Self::Any(names) | Self::OneOrMore(names) => names.has(name).then_some(1),
            Self::States(states) => {
                states[usize::from(state)].next.iter().find(|(on, _)| on.has(name)).map(|it| it.1)
            }
        }
    }

    /// The names of which one must still come. It is empty where the content may end.
    #[inline]
    pub fn needs(&self, state: u8) -> Set {
        match self {
            Self::OneOrMore(names) if state == 0 => *names,
            Self::States(states) => states[usize::from(state)].needs,
            _ => Set::NONE,
        }
    }

    /// The names that can come next.
    pub fn expects(&self, state: u8) -> Set {
        match self {
            Self::Empty | Self::Cdata => Set::NONE,
            Self::Any(names) | Self::OneOrMore(names) => *names,
            Self::States(states) => {
                states[usize::from(state)].next.iter().fold(Set::NONE, |all, step| all.or(step.0))
            }
        }
    }

    /// Whether this name has a place anywhere in the content.
    pub fn mentions(&self, name: Name) -> bool {
        let count = if let Self::States(states) = self { states.len() } else { 1 };
        (0..count).any(|state| self.after(state as u8, name).is_some())
    }
}

pub(crate) struct ElementType {
    pub(super) names: Set,
    pub content: Content,
    pub may_omit_start: bool,
    pub may_omit_end: bool,
    /// Allowed anywhere inside, at any depth.
    pub inclusions: Set,
    /// Allowed nowhere inside, at any depth.
    pub exclusions: Set,
    /// The required ones come first.
    own: &'static [Attribute],
    shared: &'static [&'static [Attribute]],
}

pub(super) const fn element(names: &str, content: Content) -> ElementType {
    ElementType {
        names: set(names),
        content,
        may_omit_start: false,
        may_omit_end: false,
        inclusions: Set::NONE,
        exclusions: Set::NONE,
        own: &[],
        shared: &[],
    }
}

impl ElementType {
    /// What holds the root element.
    pub const DOCUMENT: &Self = &element(
        "",
        Content::States(&[state(set("html"), &[(set("html"), 1)]), state(Set::NONE, &[])]),
    );
    /// Stands in for an element that the DTD lacks.
    pub const UNDECLARED: &Self = &element("", Content::Any(Set::ALL)).omits_end();

    pub(super) const fn omits_start(self) -> Self {
        Self { may_omit_start: true, ..self }
    }

    pub(super) const fn omits_end(self) -> Self {
        Self { may_omit_end: true, ..self }
    }

    pub(super) const fn includes(self, names: &str) -> Self {
        Self { inclusions: set(names), ..self }
    }

    pub(super) const fn excludes(self, names: &str) -> Self {
        Self { exclusions: set(names), ..self }
    }

    pub(super) const fn has(self, own: &'static [Attribute]) -> Self {
        Self { own, ..self }
    }

    pub(super) const fn shares(self, shared: &'static [&'static [Attribute]]) -> Self {
        Self { shared, ..self }
    }

    /// The required ones come first.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = &'static Attribute> + use<> {
        self.own.iter().chain(self.shared.iter().copied().flatten())
    }

    #[inline]
    pub fn required_attributes(&self) -> impl Iterator<Item = &'static Attribute> + use<> {
        self.own.iter().take_while(|attribute| attribute.is_required)
    }

    /// The first attribute that fits, with its place among `attributes`.
    #[inline]
    pub fn attribute(
        &self,
        fits: impl Fn(&Attribute) -> bool,
    ) -> Option<(usize, &'static Attribute)> {
        let mut passed = 0;
        for &group in [&self.own].into_iter().chain(self.shared) {
            if let Some(index) = group.iter().position(&fits) {
                return Some((passed + index, &group[index]));
            }
            passed += group.len();
        }
        None
    }
}
