//! What a page's Content-Security-Policy allows the panel. The policy itself is never changed.

use crate::report::panel::Styling;

/// The best styling that every policy in the header allows.
pub(super) fn styling(header: &str, has_shadow_roots: bool) -> Styling<'_> {
    let sources_for = |directive: &'static str| {
        header.split(',').filter_map(move |policy| sources(policy, directive))
    };
    let allows_sheet = |nonce: Option<&str>| {
        sources_for("style-src-elem").all(|sources| {
            allows_inline(sources) || nonces(sources).any(|known| Some(known) == nonce)
        })
    };
    let sheet = [None]
        .into_iter()
        .chain(sources_for("style-src-elem").flat_map(nonces).map(Some))
        .find(|&nonce| allows_sheet(nonce));
    match sheet {
        Some(nonce) if has_shadow_roots => Styling::Sheet { nonce },
        _ if sources_for("style-src-attr").all(allows_inline) => Styling::Attributes,
        _ => Styling::Bare,
    }
}

/// The source list that governs `directive` in one policy, if any does.
fn sources<'a>(policy: &'a str, directive: &str) -> Option<&'a str> {
    [directive, "style-src", "default-src"].into_iter().find_map(|wanted| {
        policy.split(';').map(str::trim).find_map(|entry| {
            let (name, sources) = entry.split_once([' ', '\t']).unwrap_or((entry, ""));
            name.eq_ignore_ascii_case(wanted).then_some(sources)
        })
    })
}

/// A nonce or a hash in the list switches `'unsafe-inline'` off.
fn allows_inline(sources: &str) -> bool {
    let has = |prefix: &str| sources.split_ascii_whitespace().any(|it| after(it, prefix).is_some());
    has("'unsafe-inline'") && !["'nonce-", "'sha256-", "'sha384-", "'sha512-"].into_iter().any(has)
}

fn nonces(sources: &str) -> impl Iterator<Item = &str> {
    sources.split_ascii_whitespace().filter_map(|it| after(it, "'nonce-")?.strip_suffix('\''))
}

fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_panel_uses_only_what_every_policy_allows() {
        let plain = Styling::Sheet { nonce: None };
        let with_nonce = Styling::Sheet { nonce: Some("n1") };
        for (header, expected) in [
            ("", plain),
            ("script-src 'nonce-n1'", plain),
            ("default-src 'none'; Style-Src 'self' 'UNSAFE-INLINE'", plain),
            ("default-src 'self' 'nonce-n1'", with_nonce),
            ("style-src 'unsafe-inline' 'nonce-n1'", with_nonce),
            ("style-src 'nonce-n0' 'nonce-n1', style-src 'nonce-n1'", with_nonce),
            ("style-src 'unsafe-inline'; style-src-elem 'self'", Styling::Attributes),
            ("style-src 'unsafe-inline' 'sha256-abc'", Styling::Bare),
            ("style-src 'nonce-n1', default-src 'self'", Styling::Bare),
            ("style-src", Styling::Bare),
        ] {
            assert_eq!(styling(header, true), expected, "{header}");
        }
    }

    #[test]
    fn without_shadow_roots_only_attributes_are_left() {
        assert_eq!(styling("", false), Styling::Attributes);
        assert_eq!(styling("style-src 'nonce-n1'", false), Styling::Bare);
    }
}
