//! Every HTML element, in the order of the standard's chapters.
//!
//! The tables are formatted by hand, so that an entry reads like the standard's.

#[rustfmt::skip]
mod embedded;
#[rustfmt::skip]
mod forms;
#[rustfmt::skip]
mod global;
#[rustfmt::skip]
mod grouping;
#[rustfmt::skip]
mod input;
#[rustfmt::skip]
mod metadata;
#[rustfmt::skip]
mod obsolete;
#[rustfmt::skip]
mod tables;
#[rustfmt::skip]
mod text;

pub(crate) use global::{EVENT_HANDLERS, WINDOW_EVENT_HANDLERS, global_attribute};
pub(crate) use input::InputType;
pub(crate) use obsolete::{REMOVED_EVERYWHERE, attribute_replacement};

use super::category::{FLOW, FOCUSABLE, INTERACTIVE, LABELABLE, PHRASING};
use super::element::element;
use super::model::{ANYTHING, TRANSPARENT_CONTENT};
use super::{ElementSpec, Kinds, Model};
use crate::check::names::{Attr, Namespace, Tag};
use crate::check::parse::Element;

/// What every table file uses.
mod prelude {
    pub(super) use super::super::category::*;
    pub(super) use super::super::element::element;
    pub(super) use super::super::model::*;
    pub(super) use super::super::{ElementSpec, Kinds};
    pub(super) use super::global::{BLOCKING, CROSS_ORIGIN, FETCH_PRIORITY};
    pub(super) use crate::check::names::{Attr as A, Tag as T};
    pub(super) use crate::check::values::Value::{self, *};

    pub(super) const fn only(tags: &[T]) -> Kinds {
        Kinds::of(tags)
    }
}

const CHAPTERS: &[&[ElementSpec]] = &[
    metadata::ELEMENTS,
    grouping::ELEMENTS,
    text::ELEMENTS,
    embedded::ELEMENTS,
    tables::ELEMENTS,
    forms::ELEMENTS,
    obsolete::ELEMENTS,
];

/// The entry of `Tag::Other` serves custom elements, `<svg>` and `<math>`.
static BY_TAG: [ElementSpec; Tag::COUNT] = {
    let mut table = [element(Tag::Other).is(PHRASING).contains(TRANSPARENT_CONTENT); Tag::COUNT];
    let mut chapters = CHAPTERS;
    while let [chapter, later @ ..] = chapters {
        let mut entries = *chapter;
        while let [entry, rest @ ..] = entries {
            table[entry.tag as usize] = *entry;
            entries = rest;
        }
        chapters = later;
    }
    table
};

#[inline]
pub(crate) fn spec_of(tag: Tag) -> &'static ElementSpec {
    &BY_TAG[tag as usize]
}

/// Whether it never has an end tag.
pub(crate) fn is_void(tag: Tag) -> bool {
    use Tag::*;
    matches!(
        tag,
        Area | Base | Br | Col | Embed | Hr | Img | Input | Link | Meta | Source | Track | Wbr
    )
}

/// The elements whose content models name this one.
pub(crate) fn parents_of(tag: Tag) -> Kinds {
    let child = Kinds::of(&[tag]);
    let names_child = |spec: &&ElementSpec| {
        let mut accepted = spec
            .content
            .iter()
            .flat_map(|state| state.next.iter().map(|&(kinds, _)| kinds).chain([state.repeats]));
        accepted.any(|kinds| kinds != Kinds::ALL && kinds.meets(child))
    };
    BY_TAG.iter().filter(names_child).fold(Kinds::NONE, |all, spec| all.or(Kinds::of(&[spec.tag])))
}

/// Whether the name is of the form that HTML leaves to authors. It may still be a bad one.
pub(crate) fn is_custom(element: &Element<'_, '_>) -> bool {
    element.namespace == Namespace::Html && element.tag == Tag::Other && element.name.contains('-')
}

/// An element's name and categories, some of which depend on its attributes.
#[inline]
pub(crate) fn kinds_of(element: &Element<'_, '_>) -> Kinds {
    let when = |condition, kinds| if condition { kinds } else { Kinds::NONE };
    let conditional = match element.tag {
        Tag::A => when(element.has(Attr::Href), INTERACTIVE),
        Tag::Audio | Tag::Video => when(element.has(Attr::Controls), INTERACTIVE),
        Tag::Img => when(element.has(Attr::Usemap) || element.has(Attr::Controls), INTERACTIVE),
        Tag::Input => when(!element.value_is(Attr::Type, "hidden"), INTERACTIVE.or(LABELABLE)),
        // A script can make a custom element form-associated.
        Tag::Other => when(is_custom(element), LABELABLE),
        _ => Kinds::NONE,
    };
    let is_focusable = element.has(Attr::Tabindex) && element.namespace == Namespace::Html;
    spec_of(element.tag).kinds.or(conditional).or(when(is_focusable, FOCUSABLE))
}

/// An element's content model, where `accepted` is what its parent accepts in its place.
#[inline]
pub(crate) fn model_of(element: &Element<'_, '_>, parent: Tag, accepted: Kinds) -> Model {
    match element.tag {
        Tag::Div if parent == Tag::Dl => grouping::TERM_GROUP,
        Tag::Div if !accepted.meets(FLOW) => TRANSPARENT_CONTENT,
        Tag::Noscript if parent == Tag::Head => metadata::NOSCRIPT_IN_HEAD,

        Tag::Other if element.namespace != Namespace::Html => ANYTHING,
        Tag::Audio | Tag::Video if element.has(Attr::Src) => embedded::MEDIA_WITH_SRC,
        Tag::Colgroup if element.has(Attr::Span) => super::model::NOTHING,
        Tag::Time if !element.has(Attr::Datetime) => super::model::ONLY_TEXT,
        Tag::Option => forms::option_model(element, parent),
        tag => spec_of(tag).content,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_element_has_exactly_one_entry() {
        for &tag in Tag::KNOWN {
            let entries = CHAPTERS.iter().copied().flatten().filter(|it| it.tag == tag).count();
            let is_html = !matches!(tag, Tag::Image | Tag::Math | Tag::Svg);
            assert_eq!(entries, usize::from(is_html), "{tag:?}");
        }
    }

    #[test]
    fn every_transition_leads_to_a_state() {
        for entry in &BY_TAG {
            for (_, state) in entry.content.iter().flat_map(|state| state.next) {
                assert!(usize::from(*state) < entry.content.len(), "{:?}", entry.tag);
            }
        }
    }
}
