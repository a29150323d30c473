use super::prelude::*;
use crate::check::rules::attributes::{report_problem, report_under};
use crate::check::values::Problem;
use crate::report::Severity;

rule! {
    BAD_STATE_VALUE,
    id: "bad-aria-value",
    severity: Error,
    standard: "https://w3c.github.io/aria/#propcharacteristic_value",
    /// The value of an `aria-*` attribute is not of the kind that it takes.
    ///
    /// Unlike HTML's boolean attributes, a state needs `true` or `false` spelt out, in lower case.
    invalid: r#"<span aria-hidden="yes">*</span>"#,
    valid: r#"<span aria-hidden="true">*</span>"#,
}

/// Whether it is written as a name alone. Browsers treat it as absent.
pub(super) fn is_bare(page: &Page<'_>, state: &Attribute<'_>) -> bool {
    state.value.is_empty() && !page.source[state.span.range()].contains('=')
}

pub(super) fn check_bare(
    page: &mut Page<'_>,
    subject: &Subject<'_, '_>,
    state: &Attribute<'_>,
) -> bool {
    if !is_bare(page, state) {
        return false;
    }
    // A required state is reported as missing.
    if aria::required_state(subject.role) != Some(state.attr) {
        let problem = Problem::warning("Unlike a boolean attribute of HTML, it then does nothing.")
            .hint("Give it a value, or remove it.");
        report_problem(page, subject.element, state, problem);
    }
    true
}

pub(super) fn check(page: &mut Page<'_>, subject: &Subject<'_, '_>, state: &Attribute<'_>) -> bool {
    if page.opening.is_excused {
        return false;
    }
    let Err(problem) = aria::grammar_of(state.attr).check(&state.value) else { return false };
    if subject.is_custom() {
        let problem = Problem { severity: Severity::Warning, ..problem };
        report_problem(page, subject.element, state, problem);
    } else {
        report_under(page, &BAD_STATE_VALUE, subject.element, state, problem);
    }
    true
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::{assert_finds, report};

    #[test]
    fn each_kind_of_value_has_its_grammar() {
        for (role, attribute, good, bad) in [
            ("button", "pressed", "mixed", "yes"),
            ("note", "hidden", "undefined", "True"),
            ("note", "relevant", "text additions", "all text"),
            ("note", "relevant", "all", ""),
            ("note", "controls", "a b", " "),
            ("article", "setsize", "-1", "-2"),
            ("article", "posinset", "1", "0"),
            ("progressbar", "valuenow", "-1.5e2", "50%"),
        ] {
            let page = |value| format!("<p role={role} aria-{attribute}='{value}'>");
            assert_finds(&page(good), &[]);
            assert_finds(&page(bad), &["bad-aria-value"]);
        }
    }

    #[test]
    fn a_name_alone_counts_as_absent() {
        assert_finds("<p aria-hidden>", &["doubtful-attribute-value"]);
        assert_finds("<p aria-hidden=''>", &["bad-aria-value"]);
        assert_finds("<p role=checkbox aria-checked>", &["missing-aria-attribute"]);
    }

    #[test]
    fn a_misspelt_keyword_gets_a_suggestion() {
        let report = report("<p aria-live=polit>");
        assert_eq!(report.findings()[0].hint(), Some("Did you mean `polite`?"));
    }

    #[test]
    fn on_a_custom_element_it_is_only_doubtful() {
        assert_finds("<my-icon aria-hidden=yes></my-icon>", &["doubtful-attribute-value"]);
    }
}
