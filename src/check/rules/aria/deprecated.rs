use super::prelude::*;

rule! {
    DEPRECATED_ARIA,
    id: "deprecated-aria",
    severity: Warning,
    standard: "https://w3c.github.io/html-aria/#docconformance-deprecated",
    /// A role or an attribute is one that authors should not use, at all or together.
    ///
    /// `aria-disabled`, `aria-errormessage`, `aria-haspopup` and `aria-invalid` are only for the
    /// roles that list them.
    invalid: r#"<p draggable="true" aria-grabbed="false">Milk</p>"#,
    valid: r#"<p draggable="true">Milk</p>"#,
}

pub(super) fn check_role(
    page: &mut Page<'_>,
    subject: &Subject<'_, '_>,
    attribute: &Attribute<'_>,
) -> bool {
    let Some(replacement) = aria::replacement_of(subject.role) else { return false };
    let message = format!("Pages should not use the role `{}`.", subject.role.name());
    page.report(&DEPRECATED_ARIA, attribute.span, message).with_hint(replacement);
    true
}

pub(super) fn check_state(page: &mut Page<'_>, subject: &Subject<'_, '_>, state: &Attribute<'_>) {
    let (attr, role) = (state.attr, subject.role);
    let message = if matches!(attr, Attr::AriaDropeffect | Attr::AriaGrabbed) {
        format!("`{}` is deprecated.", attr.name())
    } else if is_deprecated_on(role, attr) {
        format!("`{}` is deprecated on the role `{}`.", attr.name(), role.name())
    } else {
        return;
    };
    page.report(&DEPRECATED_ARIA, state.span, message)
        .with_hint("Screen readers may ignore it. Remove it.");
}

fn is_deprecated_on(role: Role, attr: Attr) -> bool {
    match role {
        // `ignored-role` speaks for the last two.
        Role::Other | Role::None | Role::Presentation => false,
        Role::Listitem if attr == Attr::AriaLevel => true,
        _ => aria::is_formerly_global(attr) && !aria::states_of(role).contains(&attr),
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    #[test]
    fn a_formerly_global_state_is_for_the_roles_that_list_it() {
        assert_finds("<p role=button aria-disabled=true>", &[]);
        assert_finds("<p role=main aria-disabled=true>", &["deprecated-aria"]);
    }

    #[test]
    fn a_discouraged_role_is_not_an_error() {
        assert_finds("<ul role=directory></ul>", &["deprecated-aria"]);
        assert_finds("<p role=generic>", &["deprecated-aria"]);
    }
}
