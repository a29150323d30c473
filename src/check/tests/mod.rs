//! The engine as a whole.

mod any_input;
mod end_of_body;
mod saved_files;
