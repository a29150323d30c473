use crate::check::rules::prelude::*;

rule! {
    RULE,
    id: "named-anchor",
    severity: Error,
    standard: "https://html.spec.whatwg.org/multipage/obsolete.html#obsolete-but-conforming-features",
    /// An `<a>` that is not a link marks a place with `name`.
    ///
    /// The standard only discourages this. It is an error because validator.w3.org fails the page.
    invalid: r#"<a name="prices"></a><p>Prices</p>"#,
    valid: r#"<p id="prices">Prices</p>"#,
}

#[derive(Default)]
pub(super) struct NamedAnchor;

impl Check for NamedAnchor {
    const RULES: &[&Rule] = &[&RULE];

    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if is_named_anchor(element) && !page.opening.is_excused {
            page.report(&RULE, element.span, "`<a name>` is an obsolete way to mark a place.")
                .with_hint("Put an `id` on the element that links should lead to.");
        }
    }
}

#[inline]
pub(super) fn is_named_anchor(element: &Element<'_, '_>) -> bool {
    element.tag == Tag::A && element.has(Attr::Name) && !element.has(Attr::Href)
}
