use super::prelude::*;

rule! {
    REPEATED_MAIN_ROLE,
    id: "repeated-main-role",
    severity: Warning,
    standard: "https://w3c.github.io/aria/#main",
    /// More than one element that is not `hidden` has the role `main`.
    invalid: r#"<main>News</main> <div role="main">Weather</div>"#,
    valid: r#"<main>News</main> <div role="complementary">Weather</div>"#,
}

#[derive(Default)]
pub(super) struct MainRole {
    first: Option<(Tag, Span)>,
}

impl MainRole {
    pub fn note(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if element.has(Attr::Hidden) {
            return;
        }
        match self.first {
            None => self.first = Some((element.tag, element.span)),
            // Two `<main>` elements are an error of HTML.
            Some((Tag::Main, _)) if element.tag == Tag::Main => {}
            Some((_, first)) => {
                page.report(&REPEATED_MAIN_ROLE, element.span, "The page already has a main part.")
                    .with_related(first, "It begins here.")
                    .with_hint("Keep the role `main` on one of them, or mark the other `hidden`.");
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    #[test]
    fn a_hidden_main_part_does_not_count() {
        assert_finds("<p role=main hidden><p role=main>", &[]);
        assert_finds("<p role=main><p role=main>", &["repeated-main-role"]);
    }
}
