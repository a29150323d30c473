use icu_normalizer::ComposingNormalizerBorrowed;

use crate::check::rules::prelude::*;

rule! {
    RULE,
    id: "unnormalized-text",
    severity: Warning,
    standard: "https://www.w3.org/TR/charmod-norm/#unicodeNormalization",
    /// Text is not in Unicode Normalization Form C.
    ///
    /// It looks the same as the normalized text, but does not match it in a search.
    invalid: r"<p>Cafe\xCC\x81</p>",
    valid: "<p>Café</p>",
}

#[derive(Default)]
pub(super) struct Normalization;

impl Check for Normalization {
    const RULES: &[&Rule] = &[&RULE];

    #[inline]
    fn text(&mut self, page: &mut Page<'_>, text: Text<'_>, is_whitespace: bool) {
        if is_whitespace
            || matches!(page.parent().tag, Tag::Script | Tag::Style)
            || text.raw.is_ascii()
        {
            return;
        }
        let (normalized, rest) = ComposingNormalizerBorrowed::new_nfc().split_normalized(text.raw);
        if !rest.is_empty() {
            let span = Span::new(text.span().start + normalized.len(), text.trimmed_span().end);
            page.report(&RULE, span, "This text is not in Unicode Normalization Form C.")
                .with_hint("Normalize it where it enters the application.");
        }
    }
}
