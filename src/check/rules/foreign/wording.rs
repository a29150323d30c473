//! How messages name the elements of SVG and MathML.

use crate::check::rules::prelude::*;
use crate::check::spec::foreign::{ForeignSpec, Language, Run};
use crate::check::wording::alternatives;

/// A longer list of elements would not help in a message.
const MOST_NAMED: usize = 10;

/// With the capitals that SVG gives it.
pub(super) fn name_of(page: &Page<'_>, frame: &Frame) -> String {
    let written = page.name_of(frame);
    let elements = Language::of(frame.namespace).into_iter().flat_map(Language::elements);
    let mut names = elements.flat_map(|spec| spec.names);
    names
        .find(|name| name.eq_ignore_ascii_case(&written))
        .map_or(written.into(), |&name| name.into())
}

pub(super) fn parents_of(element: &Element<'_, '_>) -> Option<String> {
    let holds = |spec: &&ForeignSpec| spec.content.iter().any(|run| run.takes(element.name));
    let parents = Language::of(element.namespace)?.elements().filter(holds);
    listed(parents.flat_map(|spec| spec.names))
}

/// What a run lacks, which is `count` children.
pub(super) fn missing((run, count): (&Run, usize)) -> String {
    listed(run.children.iter().copied().flatten()).unwrap_or_else(|| match count {
        _ if run.is_paired => "a superscript or `<none/>` to complete a pair of scripts".into(),
        1 if run.least == 1 => "a child element".into(),
        _ => format!("{} child elements, and has {}", run.least, run.least - count),
    })
}

fn listed(names: impl Iterator<Item = &'static &'static str>) -> Option<String> {
    let tags: Vec<String> = names.take(MOST_NAMED + 1).map(|name| format!("<{name}>")).collect();
    let tags: Vec<&str> = tags.iter().map(String::as_str).collect();
    (1..=MOST_NAMED).contains(&tags.len()).then(|| alternatives(&tags))
}
