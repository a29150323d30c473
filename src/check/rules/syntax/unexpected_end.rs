use crate::check::parse::TokenError::{self, *};
use crate::check::rules::prelude::*;

rule! {
    RULE,
    id: "unexpected-end",
    severity: Error,
    standard: "https://html.spec.whatwg.org/multipage/parsing.html#parse-error-eof-in-tag",
    /// The page ends in the middle of a tag, a comment or a doctype.
    ///
    /// Either the page was cut short, or a missing quote or `-->` has swallowed the rest of it.
    invalid: r#"<p>See <a href="/terms>the terms</a>.</p>"#,
    valid: r#"<p>See <a href="/terms">the terms</a>.</p>"#,
}

#[derive(Default)]
pub(super) struct UnexpectedEnd;

impl Check for UnexpectedEnd {
    const RULES: &[&Rule] = &[&RULE];

    fn token_error(&mut self, page: &mut Page<'_>, error: TokenError, span: Span) {
        let (what, missing) = match error {
            EofBeforeTagName | EofInTag => ("tag", "a missing quote or `>`"),
            EofInComment => ("comment", "a missing `-->`"),
            EofInScriptHtmlCommentLikeText => ("`<!--` in a script", "a missing `-->`"),
            EofInDoctype => ("doctype", "a missing `>`"),
            EofInCdata => ("CDATA section", "a missing `]]>`"),
            _ => return,
        };
        page.report(&RULE, span, format!("The page ends inside this {what}."))
            .with_related(Span::new(span.end, span.end), "The page ends here.")
            .with_hint(format!("Look for {missing}, or see why the page was cut short."));
    }
}
