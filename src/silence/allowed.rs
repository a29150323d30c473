//! The findings that `allow` answers for. Most never arise, since the engine blanks that markup out.

use super::Places;
use crate::check::{Node, Outline};
use crate::options::Allow;
use crate::report::Finding;

/// These say that an attribute should not be there.
pub(super) const UNWANTED: &[&str] =
    &["attribute-not-allowed", "obsolete-attribute", "nu-attribute", "w3c-attribute"];

/// These say that an attribute is absent, which a framework may yet set.
const ABSENT: &[&str] = &[
    "missing-alt",
    "missing-aria-attribute",
    "missing-attribute",
    "missing-lang",
    "unlabelled-option",
    "nu-error",
    "w3c-error",
];

/// These say that content is absent, which a framework may yet fill in.
const EMPTY: &[&str] = &[
    "bad-time",
    "empty-heading",
    "empty-row-or-column",
    "empty-title",
    "missing-child",
    "missing-heading",
    "missing-placeholder-option",
    "unlabelled-option",
];

pub(super) fn silences(allow: &Allow, places: &Places<'_>, finding: &Finding) -> bool {
    let is_in = |rules: &[&str]| rules.contains(&finding.rule);
    if allow.is_empty() || ![UNWANTED, ABSENT, EMPTY].into_iter().any(is_in) {
        return false;
    }
    let outline = places.outline();
    let Some(node) = outline.start_tag_at(finding.origin().start) else { return false };
    if is_in(UNWANTED) {
        let attribute = places.attribute(node, finding);
        return attribute.is_some_and(|it| allow.takes(outline.name(node), it.name, it.value));
    }
    (is_in(ABSENT) && is_bound(allow, outline, node, finding))
        || (is_in(EMPTY) && is_filled(allow, outline, node))
}

fn is_bound(allow: &Allow, outline: &Outline<'_>, node: &Node, finding: &Finding) -> bool {
    let (element, attributes) = (outline.name(node), outline.attributes(node));
    let allowed = || attributes.iter().filter(|it| allow.takes(element, it.name, it.value));
    let is_set_later = |name: &str| {
        let is_it = |other: &str| other.eq_ignore_ascii_case(name);
        !attributes.iter().any(|it| is_it(it.name))
            && allowed().any(|it| Allow::bound_by(it.name).is_some_and(is_it))
    };
    // Another validator has one rule for all its errors, which a spread must not answer for.
    let has_spread = || allowed().any(|it| Allow::is_spread(it.name));
    finding.quotations().any(is_set_later) || (finding.rule.starts_with("missing-") && has_spread())
}

fn is_filled(allow: &Allow, outline: &Outline<'_>, node: &Node) -> bool {
    let (element, attributes) = (outline.name(node), outline.attributes(node));
    let is_time = element.eq_ignore_ascii_case("time");
    let fills = |name: &str| {
        Allow::is_filler(name) || (is_time && Allow::bound_by(name) == Some("datetime"))
    };
    (node.has_template_child && allow.has_templates())
        || attributes.iter().any(|it| fills(it.name) && allow.takes(element, it.name, it.value))
}
