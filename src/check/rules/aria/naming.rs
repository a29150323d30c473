use super::prelude::*;

rule! {
    NAME_NOT_ALLOWED,
    id: "aria-name-not-allowed",
    severity: Error,
    standard: "https://w3c.github.io/html-aria/#docconformance-naming",
    /// `aria-label`, `aria-labelledby` or `aria-braillelabel` is on an element that cannot have a
    /// name, such as a `<div>` or `<span>` without a role.
    ///
    /// Most screen readers do not read such a label.
    invalid: r#"<span aria-label="Four stars">****</span>"#,
    valid: r#"<span role="img" aria-label="Four stars">****</span>"#,
}

pub(super) fn check(page: &mut Page<'_>, subject: &Subject<'_, '_>, state: &Attribute<'_>) -> bool {
    let is_name =
        matches!(state.attr, Attr::AriaLabel | Attr::AriaLabelledby | Attr::AriaBraillelabel);
    if !is_name || !aria::is_nameless(subject.element) {
        return false;
    }
    let what = if !subject.element.has(Attr::Role) {
        subject.description()
    } else if aria::NAMELESS_ROLES.contains(&subject.role) {
        format!("the role `{}`", subject.role.name())
    } else {
        return false;
    };
    let hint = match (subject.element.tag, subject.host.roles) {
        (Tag::A | Tag::Area, _) => "Give it an `href`, or a role such as `button`.",
        (_, aria::Roles::Any) => {
            "Give it a role that takes a name, such as `group` or `img`, or write the text in it."
        }
        _ => "Write the text in the element instead.",
    };
    let message = format!("`{}` cannot give a name to {what}.", state.attr.name());
    page.report(&NAME_NOT_ALLOWED, state.span, message).with_hint(hint);
    true
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    const REFUSED: &[&str] = &["aria-name-not-allowed"];

    #[test]
    fn a_link_takes_a_name_only_with_an_href() {
        assert_finds("<a href=/ aria-label=A></a>", &[]);
        assert_finds("<a aria-label=A></a>", REFUSED);
    }

    #[test]
    fn the_role_must_be_one_that_takes_a_name() {
        assert_finds("<my-card role=group aria-label=A></my-card>", &[]);
        assert_finds("<my-card aria-label=A></my-card>", REFUSED);
        assert_finds("<span role=emphasis aria-braillelabel=A></span>", REFUSED);
    }
}
