//! Content models, as small state machines over an element's children.

use super::Kinds;
use super::category::{FLOW, PHRASING, SCRIPT_SUPPORTING, TRANSPARENT};

/// An element's content starts in the first state.
pub(crate) type Model = &'static [State];

pub(crate) struct State {
    /// What may come next, and the state that it leads to. The first match counts.
    pub next: &'static [(Kinds, u8)],
    /// What may come next and leaves the state as it is, where nothing in `next` matches.
    pub repeats: Kinds,
    /// What is missing if the element ends here.
    pub missing: Option<&'static str>,
}

/// Any number of these.
pub(super) const fn any(kinds: Kinds) -> State {
    State { next: &[], repeats: kinds, missing: None }
}

/// One of these, with any scripts and templates before it.
pub(super) const fn then(next: &'static [(Kinds, u8)]) -> State {
    any(SCRIPT_SUPPORTING).then(next)
}

impl State {
    pub(super) const fn then(self, next: &'static [(Kinds, u8)]) -> Self {
        Self { next, ..self }
    }

    pub(super) const fn missing(self, what: &'static str) -> Self {
        Self { missing: Some(what), ..self }
    }
}

pub(super) const NOTHING: Model = &[any(Kinds::NONE)];
pub(crate) const ANYTHING: Model = &[any(Kinds::ALL)];
pub(super) const ONLY_TEXT: Model = &[any(super::category::TEXT)];
pub(super) const FLOW_CONTENT: Model = &[any(FLOW)];
pub(super) const PHRASING_CONTENT: Model = &[any(PHRASING)];
pub(super) const TRANSPARENT_CONTENT: Model = &[any(TRANSPARENT)];
