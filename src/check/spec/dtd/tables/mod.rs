//! The facts of the DTDs, as `tools/dtd-tables` writes them.

#[rustfmt::skip]
pub(super) mod html4;
#[rustfmt::skip]
pub(super) mod names;
#[rustfmt::skip]
pub(super) mod xhtml1;
#[rustfmt::skip]
pub(super) mod xhtml11;
