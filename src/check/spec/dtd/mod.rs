//! The DTDs of HTML 4.01, XHTML 1.0 and XHTML 1.1.

mod attribute;
mod element;
mod names;
mod tables;

pub(crate) use attribute::{Attribute, Kind};
pub(crate) use element::{Content, ElementType};
pub(crate) use names::{Name, Set, entity, entity_names, set};

use tables::{html4, xhtml1, xhtml11};

/// What the tables are written in.
mod notation {
    pub(super) use super::Dtd;
    pub(super) use super::attribute::Kind::*;
    pub(super) use super::attribute::{Attribute, text, typed};
    pub(super) use super::element::Content::*;
    pub(super) use super::element::{element, state};
    pub(super) use super::names::{Set, set};

    pub(super) const NONE: Set = Set::NONE;
}

pub(crate) static ALL: [&Dtd; 7] = [
    &html4::STRICT,
    &html4::TRANSITIONAL,
    &html4::FRAMESET,
    &xhtml1::STRICT,
    &xhtml1::TRANSITIONAL,
    &xhtml1::FRAMESET,
    &xhtml11::DTD,
];

pub(crate) struct Dtd {
    pub title: &'static str,
    pub is_xml: bool,
    pub public_id: &'static str,
    system_ids: &'static [&'static str],
    elements: [Option<&'static ElementType>; Name::COUNT],
}

impl Dtd {
    const fn sgml(
        title: &'static str,
        public_id: &'static str,
        system_ids: &'static [&'static str],
    ) -> Self {
        Self { title, is_xml: false, public_id, system_ids, elements: [None; Name::COUNT] }
    }

    const fn xml(
        title: &'static str,
        public_id: &'static str,
        system_ids: &'static [&'static str],
    ) -> Self {
        Self { is_xml: true, ..Self::sgml(title, public_id, system_ids) }
    }

    /// The elements of `base`, with `types` added or put in their place.
    const fn declares(mut self, base: Option<&Self>, mut types: &'static [ElementType]) -> Self {
        if let Some(base) = base {
            self.elements = base.elements;
        }
        while let [declared, rest @ ..] = types {
            let mut names = declared.names;
            while let Some(name) = names.take_first() {
                self.elements[name.index()] = Some(declared);
            }
            types = rest;
        }
        self
    }

    /// The DTD that a doctype means. As in the W3C's catalog, a known URL wins over the name.
    pub fn identified_by(public_id: Option<&str>, url: Option<&str>) -> Option<&'static Self> {
        let at_url = ALL.into_iter().find(|dtd| url.is_some_and(|it| dtd.system_ids.contains(&it)));
        let Some(public_id) = public_id else { return at_url };
        let is_named =
            |dtd: &&Self| public_id.split_ascii_whitespace().eq(dtd.public_id.split(' '));
        let named = ALL.into_iter().find(is_named)?;
        Some(at_url.filter(|dtd| dtd.is_xml == named.is_xml).unwrap_or(named))
    }

    /// Looks an element up as it is written. Only XML tells letter cases apart.
    #[inline]
    pub fn element(&self, written: &str) -> Option<(Name, &'static ElementType)> {
        let name = Name::of(written)?;
        if self.is_xml && written.bytes().any(|byte| byte.is_ascii_uppercase()) {
            return None;
        }
        Some((name, self.declaration(name)?))
    }

    #[inline]
    pub fn declaration(&self, name: Name) -> Option<&'static ElementType> {
        self.elements[name.index()]
    }

    pub fn element_names(&self) -> impl Iterator<Item = Name> {
        Set::ALL.names().filter(|&name| self.declaration(name).is_some())
    }

    /// Whether a name or a keyword in a page is the one that the DTD has.
    #[inline]
    pub fn is_same(&self, written: &str, declared: &str) -> bool {
        if self.is_xml { written == declared } else { written.eq_ignore_ascii_case(declared) }
    }

    /// The DTD of the same language that has the presentational elements and attributes too.
    pub fn transitional(&self) -> &'static Self {
        if self.is_xml { &xhtml1::TRANSITIONAL } else { &html4::TRANSITIONAL }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_dtds_have_as_many_elements_as_their_standards() {
        assert_eq!(ALL.map(|dtd| dtd.element_names().count()), [77, 89, 91, 77, 89, 91, 83]);
    }

    #[test]
    fn the_attributes_of_any_element_fit_in_one_word() {
        for element in ALL.iter().flat_map(|dtd| dtd.elements.iter().flatten()) {
            assert!(element.attributes().count() <= u64::BITS as usize);
        }
    }

    #[test]
    fn a_known_url_wins_over_the_name_of_the_same_language() {
        let title = |id, url| Dtd::identified_by(id, url).map(|dtd| dtd.title);
        let (strict, loose) =
            ("-//W3C//DTD  HTML 4.01//EN", "http://www.w3.org/TR/html4/loose.dtd");
        assert_eq!(title(Some(strict), Some("my.dtd")), Some("HTML 4.01 Strict"));
        assert_eq!(title(Some(strict), Some(loose)), Some("HTML 4.01 Transitional"));
        assert_eq!(title(None, Some(loose)), Some("HTML 4.01 Transitional"));
        assert_eq!(title(Some("-//W3C//DTD XHTML 1.1//EN"), Some(loose)), Some("XHTML 1.1"));
        assert_eq!(title(Some("-//W3C//DTD HTML 3.2//EN"), Some(loose)), None);
    }
}
