//! Element and attribute names as small integers.

mod attributes;
mod roles;
mod table;
mod tags;

pub(crate) use attributes::Attr;
pub(crate) use roles::Role;
pub(crate) use table::NameTable;
pub(crate) use tags::Tag;

/// What the tokenizer needs to read the names of elements and attributes alike.
pub(crate) trait Name {
    /// See [`NameTable::index_of_short`].
    fn from_head(head: u128) -> Self;
    fn from_text(name: &str) -> Self;
}

/// Declares an enum of known names. Every other name is `Other`.
macro_rules! names {
    ($(#[$doc:meta])* $enum:ident { $($variant:ident $name:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub(crate) enum $enum {
            $($variant,)*
            #[default]
            Other,
        }

        impl $enum {
            const NAMES: &[&str] = &[$($name,)*];
            pub const KNOWN: &[Self] = &[$(Self::$variant,)*];
            /// The length of a table that is indexed by this enum.
            pub const COUNT: usize = Self::NAMES.len() + 1;

            fn table() -> &'static $crate::check::names::NameTable<1024> {
                static TABLE: $crate::check::names::NameTable<1024> =
                    $crate::check::names::NameTable::new($enum::NAMES);
                &TABLE
            }

            /// Looks a name up in any letter case.
            pub fn from_name(name: &str) -> Self {
                Self::table().index_of(name).map_or(Self::Other, |index| Self::KNOWN[index])
            }

            /// The name in lower case. It is empty for `Other`.
            pub const fn name(self) -> &'static str {
                if matches!(self, Self::Other) { "" } else { Self::NAMES[self as usize] }
            }
        }

        impl $crate::check::names::Name for $enum {
            #[inline(always)]
            fn from_head(head: u128) -> Self {
                Self::table().index_of_short(head).map_or(Self::Other, |index| Self::KNOWN[index])
            }

            fn from_text(name: &str) -> Self {
                Self::from_name(name)
            }
        }
    };
}
use names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Namespace {
    Html,
    Svg,
    MathMl,
    /// Any other, or none. Only XML has such elements.
    Other,
}

impl Namespace {
    pub const XLINK: &str = "http://www.w3.org/1999/xlink";

    /// It is empty for `Other`.
    pub const fn uri(self) -> &'static str {
        match self {
            Self::Html => "http://www.w3.org/1999/xhtml",
            Self::Svg => "http://www.w3.org/2000/svg",
            Self::MathMl => "http://www.w3.org/1998/Math/MathML",
            Self::Other => "",
        }
    }
}

/// A set of attributes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct AttrSet([u64; Attr::COUNT.div_ceil(64)]);

impl AttrSet {
    pub const EMPTY: Self = Self([0; Attr::COUNT.div_ceil(64)]);

    pub const fn of(mut attrs: &[Attr]) -> Self {
        let mut set = Self::EMPTY;
        while let [first, rest @ ..] = attrs {
            set.insert(*first);
            attrs = rest;
        }
        set
    }

    pub const fn insert(&mut self, attr: Attr) {
        self.0[attr as usize / 64] |= 1 << (attr as usize % 64);
    }

    pub const fn contains(&self, attr: Attr) -> bool {
        self.0[attr as usize / 64] & (1 << (attr as usize % 64)) != 0
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |shared, (a, b)| shared | (a & b)) != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_known_name_is_found_in_any_letter_case() {
        for &tag in Tag::KNOWN {
            assert_eq!(Tag::from_name(&tag.name().to_uppercase()), tag);
        }
        for &attr in Attr::KNOWN {
            assert_eq!(Attr::from_name(attr.name()), attr);
        }
    }

    #[test]
    fn near_misses_are_other() {
        for name in ["", "dvi", "h\u{11}", "divv", "blockquot", "é", "a\0", "blockquoteblockquote"]
        {
            assert_eq!(Tag::from_name(name), Tag::Other);
        }
    }
}
