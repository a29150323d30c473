//! What people need from a page's content: its language, text for images, and headings.

mod language;
mod missing_alt;

family!(Content { language: language::Language, missing_alt: missing_alt::MissingAlt });
