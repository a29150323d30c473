use crate::check::rules::prelude::*;
use crate::check::values::is_javascript_mime_type;

rule! {
    NEEDLESS_TYPE,
    id: "needless-type",
    severity: Warning,
    standard: "https://html.spec.whatwg.org/multipage/obsolete.html#obsolete-but-conforming-features",
    /// A `<script>` or `<style>` has a `type` that only says what the default is.
    invalid: r#"<script type="text/javascript" src="app.js"></script>"#,
    valid: r#"<script src="app.js"></script>"#,
}

#[derive(Default)]
pub(super) struct NeedlessType;

impl Check for NeedlessType {
    const RULES: &[&Rule] = &[&NEEDLESS_TYPE];

    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        let message = match element.tag {
            Tag::Script if element.value(Attr::Type).is_some_and(is_javascript_mime_type) => {
                "A `<script>` is JavaScript without this `type`."
            }
            Tag::Style if element.value_is(Attr::Type, "text/css") => {
                "A `<style>` is CSS without this `type`."
            }
            _ => return,
        };
        if let Some(attribute) = element.get(Attr::Type) {
            page.report(&NEEDLESS_TYPE, attribute.span, message).with_hint("Remove it.");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    #[test]
    fn a_style_can_only_be_css() {
        assert_finds("<style type=TEXT/CSS></style>", &["needless-type"]);
        assert_finds("<style type=text/less></style>", &["bad-attribute-value"]);
    }
}
