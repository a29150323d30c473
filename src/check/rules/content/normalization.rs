use icu_normalizer::ComposingNormalizerBorrowed;

use crate::check::rules::prelude::*;
use crate::scan;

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
            || is_plainly_composed(text.raw.as_bytes())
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

/// Nothing below U+0300 combines, and nor do the dashes and quotes from U+2002 to U+203F.
#[inline]
fn is_plainly_composed(mut bytes: &[u8]) -> bool {
    loop {
        bytes = match &bytes[scan::until(bytes, |window| window.is_between(0xCC, 0xFF))..] {
            [] => return true,
            [0xE2, 0x80, 0x82..=0xBF, rest @ ..] => rest,
            _ => return false,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_plainly_composed_is_normalized_beside_any_letter() {
        let texts = ('\0'..'\u{2100}').map(|character| format!("e{character}e"));
        let plain: Vec<_> = texts.filter(|text| is_plainly_composed(text.as_bytes())).collect();
        assert_eq!(plain.len(), 0x300 + 62);
        assert!(
            plain.iter().all(|text| ComposingNormalizerBorrowed::new_nfc().is_normalized(text))
        );
    }
}
