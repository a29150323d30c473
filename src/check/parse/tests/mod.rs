//! The parser, beside independent implementations of the same standard.

mod dom;
mod soup;
mod tokens;
mod trees;
