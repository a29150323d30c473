//! What a result depends on. Two keys are equal only if every byte of their pages is.

use std::hash::{BuildHasher, Hash, Hasher};
use std::mem::{Discriminant, discriminant};

use encoding_rs::Encoding;

use crate::check::{Extent, Input, Insertion, Origin, Syntax};
use crate::options::Doctype;

/// `B` lends, shares or owns the page.
#[derive(Clone)]
pub(crate) struct Key<B> {
    pub(super) hash: u64,
    terms: Terms,
    pub(super) page: B,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Terms {
    kinds: Kinds,
    charset: Option<&'static Encoding>,
    most_per_rule: usize,
    /// A cache serves one set of options.
    has_allow: bool,
    posted_as: Option<String>,
}

type Kinds = (
    Discriminant<Origin>,
    Discriminant<Syntax>,
    Discriminant<Extent>,
    Discriminant<Doctype>,
    Discriminant<Insertion>,
);

impl<'a> Key<&'a [u8]> {
    pub(super) fn new(
        input: &Input<'a>,
        posted_as: Option<String>,
        hasher: &impl BuildHasher,
    ) -> Self {
        // No `..` here: a new field of `Input` must become a part of the key.
        let Input { bytes, origin, syntax, extent, doctype, insertion, most_per_rule, allow } =
            *input;
        let charset = match origin {
            Origin::File => None,
            Origin::Response { charset } => charset,
        };
        let kinds = (
            discriminant(&origin),
            discriminant(&syntax),
            discriminant(&extent),
            discriminant(&doctype),
            discriminant(&insertion),
        );
        let terms = Terms { kinds, charset, most_per_rule, has_allow: allow.is_some(), posted_as };
        Self { hash: hasher.hash_one((&terms, bytes)), terms, page: bytes }
    }
}

impl<B> Key<B> {
    /// The same key, with the same bytes held in another way.
    pub fn holding<C>(&self, page: C) -> Key<C> {
        Key { hash: self.hash, terms: self.terms.clone(), page }
    }
}

impl<B: AsRef<[u8]>, C: AsRef<[u8]>> PartialEq<Key<C>> for Key<B> {
    fn eq(&self, other: &Key<C>) -> bool {
        self.hash == other.hash
            && self.terms == other.terms
            && self.page.as_ref() == other.page.as_ref()
    }
}

impl<B: AsRef<[u8]>> Eq for Key<B> {}

impl<B> Hash for Key<B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

/// A page may be private, so it stays out of debug output.
impl<B> std::fmt::Debug for Key<B> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Key").finish_non_exhaustive()
    }
}
