//! Attributes of the types ID and IDREF.

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use foldhash::HashMap;

use crate::check::rules::ids::{DANGLING_ID, DUPLICATE_ID};
use crate::check::rules::prelude::*;

pub(super) struct Ids<'a> {
    /// SGML does not tell letter cases apart.
    ignores_case: bool,
    /// Each with its first attribute, unless that has been reported.
    defined: HashMap<Cow<'a, str>, Option<Span>>,
    /// The attribute's name, its value and its place.
    references: Vec<(&'static str, Cow<'a, str>, Span)>,
}

impl<'a> Ids<'a> {
    pub fn new(ignores_case: bool) -> Self {
        Self { ignores_case, defined: HashMap::default(), references: Vec::new() }
    }

    fn key<'v>(&self, id: Cow<'v, str>) -> Cow<'v, str> {
        if self.ignores_case && id.bytes().any(|byte| byte.is_ascii_uppercase()) {
            id.trim_ascii().to_ascii_lowercase().into()
        } else if id.trim_ascii().len() < id.len() {
            id.trim_ascii().to_owned().into()
        } else {
            id
        }
    }

    pub fn define(&mut self, page: &mut Page<'_>, id: Cow<'a, str>, span: Span) {
        let key = self.key(id.clone());
        let first = match self.defined.entry(key) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(free) => {
                free.insert(Some(span));
                None
            }
        };
        let Some(first) = first else { return };
        let hint = match self.ignores_case {
            true => "Give each element its own id. In HTML 4, letter case makes no difference.",
            false => "Give each element its own id, or use a class.",
        };
        page.report(&DUPLICATE_ID, span, format!("The id `{}` is already in use.", shorten(&id)))
            .with_related(first, "First used here.")
            .with_hint(hint);
    }

    /// Notes the id of an element that cannot have one.
    pub fn excuse(&mut self, id: Cow<'a, str>) {
        self.defined.entry(self.key(id)).or_default();
    }

    pub fn refer(&mut self, attribute: &'static str, ids: Cow<'a, str>, span: Span) {
        self.references.push((attribute, ids, span));
    }

    pub fn finish(self, page: &mut Page<'_>) {
        for (attribute, ids, span) in &self.references {
            let is_dangling = |id: &&str| !self.defined.contains_key(&*self.key((*id).into()));
            if let Some(id) = ids.split_ascii_whitespace().find(is_dangling).map(shorten) {
                let message =
                    format!("`{attribute}` refers to `{id}`, but no element has that id.");
                page.report(&DANGLING_ID, *span, message);
            }
        }
    }
}
