//! Every MathML element: those of MathML Core, and the rest of MathML 3.
//!
//! The tables are formatted by hand, so that an entry reads like the standard's.

#[rustfmt::skip]
mod attributes;
#[rustfmt::skip]
mod presentation;
#[rustfmt::skip]
mod semantics;

pub(super) use attributes::GLOBAL;

use super::foreign::ForeignSpec;

/// What every table file uses.
mod prelude {
    pub(super) use super::super::foreign::*;
    pub(super) use super::attributes::*;
    pub(super) use crate::check::values::Value::{self, Any, Custom, OneOf};
    pub(super) use crate::check::values::{mathml, svg};
}

pub(super) const CHAPTERS: &[&[ForeignSpec]] = &[presentation::ELEMENTS, semantics::ELEMENTS];
