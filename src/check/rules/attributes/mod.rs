//! Which attributes an HTML element takes, and what they may hold.

mod allowed;
mod by_context;
mod named_anchor;
mod required;
mod value;

pub(super) use allowed::{ATTRIBUTE_NOT_ALLOWED, is_data_attribute};
pub(super) use required::{MISSING_ATTRIBUTE, is_misspelt};
pub(super) use value::{BAD_VALUE, check_value, report_problem, report_under};

family!(Attributes {
    allowed: allowed::Allowed,
    by_context: by_context::ByContext,
    named_anchor: named_anchor::NamedAnchor,
    required: required::Required
});
