//! The parser, beside independent implementations of the same standard.

mod dom;
pub(in crate::check) mod soup;
mod tokens;
mod trees;
