//! The engine as a whole.

mod any_input;
mod end_of_body;
mod one_slip;
mod saved_files;
