//! WAI-ARIA with its modules for publishing and graphics, and what ARIA in HTML lets each element
//! have.

#[rustfmt::skip]
mod elements;
#[rustfmt::skip]
mod roles;
#[rustfmt::skip]
mod states;

pub(crate) use elements::{
    Host, Roles, States, host_of, is_list_box, is_nameless, is_never_hidden,
};
pub(crate) use roles::{
    ABSTRACT_ROLES, HEADINGLESS, INTERACTIVE_ROLES, LEAVES, NAMELESS_ROLES, NOT_IN_HEADINGS,
    context_of, elements_with_role, items_of, replacement_of, required_state, states_of,
};
pub(crate) use states::{ARIA, grammar_of, is_formerly_global, is_global};
