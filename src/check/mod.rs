//! The engine: bytes in, report out. It knows nothing of HTTP.

mod checker;
mod input;
mod names;
mod page;
mod parse;
mod rules;
mod spec;
mod values;
mod wording;

#[cfg(test)]
mod tests;

pub(crate) use input::{Checked, Extent, Input, Origin, Syntax};

use crate::report::Report;
use checker::Checker;
use page::Page;
use parse::{Context, Decoded, xml};

/// Checks one HTML document, given as text or as the bytes of a file.
///
/// Any bytes at all give a report.
///
/// ```
/// let report = html_validator::check("<!DOCTYPE html><html lang=en><title>Hi</title></p>");
/// assert!(!report.is_valid());
/// assert_eq!(report.findings()[0].rule(), "stray-end-tag");
/// ```
pub fn check(html: impl AsRef<[u8]>) -> Report {
    check_input(Input::file(html.as_ref())).report
}

pub(crate) fn check_input(input: Input<'_>) -> Checked {
    let decoded = Decoded::new(&input);
    let context = match input.extent {
        Extent::Document => Context::Document,
        Extent::FragmentIfBare if input.syntax == Syntax::Xml => xml::context_of(&decoded.text),
        Extent::FragmentIfBare => Context::of(&decoded.text),
    };
    let is_fragment = context == Context::Fragment;
    let entities = xml::EntityStore::new();
    let mut checker = Checker::new(Page::new(&decoded, input.syntax, is_fragment));
    let end_of_body = match input.syntax {
        Syntax::Html => parse::parse(&decoded.text, context, &mut checker),
        Syntax::Xml => xml::parse(&decoded.text, context, &entities, &mut checker),
    };
    let findings = checker.finish();
    Checked {
        end_of_body: decoded.insertion_offset(end_of_body),
        encoding: decoded.encoding,
        is_fragment,
        report: Report::new(decoded.text, findings),
    }
}

/// The id of every rule.
pub(crate) fn rule_ids() -> Vec<&'static str> {
    rules::all().iter().map(|rule| rule.id).collect()
}
