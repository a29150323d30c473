//! The narrowest setting that silences a finding.

use super::allowed::UNWANTED;
use crate::check::{attribute_name, tag_name};
use crate::options::Allow;
use crate::report::{Finding, Report, boundary_at_or_before};

/// How far back from an attribute the start of its tag is looked for.
const LONGEST_TAG: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remedy {
    /// `allow` or `ignore`.
    pub option: &'static str,
    /// It holds only ASCII letters, digits and `-_:.`.
    pub value: String,
}

/// It reads only the text at the finding's place, and so is quick.
pub(crate) fn remedy(report: &Report, finding: &Finding) -> Remedy {
    match item_to_allow(report.text(), finding) {
        Some(value) => Remedy { option: "allow", value },
        None => Remedy { option: "ignore", value: finding.rule.to_owned() },
    }
}

fn item_to_allow(text: &str, finding: &Finding) -> Option<String> {
    let written = text.get(finding.span.range())?;
    match finding.rule {
        "unknown-element" | "element-not-allowed" | "misplaced-content" => {
            Allow::item_for_element(tag_name(written)).map(str::to_owned)
        }
        rule if UNWANTED.contains(&rule) => {
            let name = match written.starts_with('<') || rule.starts_with("w3c-") {
                true => finding.quotations().next()?,
                false => attribute_name(written),
            };
            let from = boundary_at_or_before(text, finding.span.start.saturating_sub(LONGEST_TAG));
            let before = &text[from..finding.span.start + usize::from(written.starts_with('<'))];
            let tag = before.rfind('<').map_or("", |at| &before[at..]);
            Allow::item_for_attribute(tag_name(tag), name, tag)
        }
        _ => None,
    }
}
