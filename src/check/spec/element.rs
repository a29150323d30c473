//! The entry of one HTML element.

use super::category::{FLOW, PHRASING};
use super::model::{ANYTHING, NOTHING};
use super::{Kinds, Model};
use crate::check::names::{Attr, AttrSet, Tag};
use crate::check::values::Value;

#[derive(Clone, Copy)]
pub(crate) struct ElementSpec {
    pub tag: Tag,
    /// Its name, and the categories that it has whatever its attributes are.
    pub kinds: Kinds,
    pub content: Model,
    /// What cannot be anywhere inside it.
    pub forbidden: Kinds,
    /// Beside the global ones.
    pub attributes: &'static [(Attr, Value)],
    /// The same as a set, since most attributes on a page are not among them.
    listed: AttrSet,
    /// It needs at least one of these, if there are any.
    pub required: &'static [Attr],
    /// Attributes that mean nothing without another one.
    pub dependent: &'static [(&'static [Attr], Attr)],
    pub obsolete_attributes: &'static [Attr],
    /// What to do instead, if the element itself is obsolete.
    pub replacement: Option<&'static str>,
}

/// A void element that is allowed only where a content model names it.
pub(super) const fn element(tag: Tag) -> ElementSpec {
    ElementSpec {
        tag,
        kinds: Kinds::of(&[tag]),
        content: NOTHING,
        forbidden: Kinds::NONE,
        attributes: &[],
        listed: AttrSet::EMPTY,
        required: &[],
        dependent: &[],
        obsolete_attributes: &[],
        replacement: None,
    }
}

impl ElementSpec {
    /// The values that one of its own attributes takes.
    #[inline]
    pub fn grammar_of(&self, attr: Attr) -> Option<Value> {
        if !self.listed.contains(attr) {
            return None;
        }
        self.attributes.iter().find(|(known, _)| *known == attr).map(|&(_, value)| value)
    }

    /// All phrasing content is flow content too.
    pub(super) const fn is(self, categories: Kinds) -> Self {
        let implied = if categories.meets(PHRASING) { FLOW } else { Kinds::NONE };
        Self { kinds: self.kinds.or(categories).or(implied), ..self }
    }

    pub(super) const fn contains(self, content: Model) -> Self {
        Self { content, ..self }
    }

    pub(super) const fn forbids(self, forbidden: Kinds) -> Self {
        Self { forbidden, ..self }
    }

    pub(super) const fn attributes(self, attributes: &'static [(Attr, Value)]) -> Self {
        let (mut listed, mut rest) = (AttrSet::EMPTY, attributes);
        while let [(attr, _), later @ ..] = rest {
            listed.insert(*attr);
            rest = later;
        }
        Self { attributes, listed, ..self }
    }

    pub(super) const fn requires(self, required: &'static [Attr]) -> Self {
        Self { required, ..self }
    }

    pub(super) const fn only_with(self, dependent: &'static [(&'static [Attr], Attr)]) -> Self {
        Self { dependent, ..self }
    }

    pub(super) const fn obsolete(self, obsolete_attributes: &'static [Attr]) -> Self {
        Self { obsolete_attributes, ..self }
    }

    pub(super) const fn replaced_by(self, replacement: &'static str) -> Self {
        Self { replacement: Some(replacement), content: ANYTHING, ..self }
    }
}
