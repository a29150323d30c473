//! One source expression of a policy.
//!
//! <https://www.w3.org/TR/CSP3/#framework-directive-source-list>

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use sha2::{Digest, Sha256, Sha384, Sha512};

use crate::check::values::text::{ByteSet, after_prefix, is_digits, is_one_of};
use crate::check::values::url;

static LABEL: ByteSet = ByteSet::alphanumeric_and(b"-");
static BASE64: ByteSet = ByteSet::alphanumeric_and(b"+/-_");

pub(super) const KEYWORDS: &[&str] = &[
    "'self'",
    "'none'",
    "'unsafe-inline'",
    "'unsafe-eval'",
    "'unsafe-hashes'",
    "'unsafe-allow-redirects'",
    "'wasm-unsafe-eval'",
    "'trusted-types-eval'",
    "'strict-dynamic'",
    "'inline-speculation-rules'",
    "'report-sample'",
    "'report-sha256'",
    "'report-sha384'",
    "'report-sha512'",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Algorithm {
    Sha256,
    Sha384,
    Sha512,
}

impl Algorithm {
    /// The length of a digest in Base64, without padding.
    pub fn base64_length(self) -> usize {
        match self {
            Self::Sha256 => 43,
            Self::Sha384 => 64,
            Self::Sha512 => 86,
        }
    }

    /// The digest in Base64, without padding.
    pub fn digest(self, text: &str) -> String {
        match self {
            Self::Sha256 => STANDARD_NO_PAD.encode(Sha256::digest(text)),
            Self::Sha384 => STANDARD_NO_PAD.encode(Sha384::digest(text)),
            Self::Sha512 => STANDARD_NO_PAD.encode(Sha512::digest(text)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source<'a> {
    Keyword,
    Nonce(&'a str),
    Hash {
        algorithm: Algorithm,
        digest: &'a str,
    },
    Scheme(&'a str),
    /// The host may be `*`, or start with `*.`.
    Host {
        scheme: Option<&'a str>,
        host: &'a str,
        path: &'a str,
    },
}

impl<'a> Source<'a> {
    pub fn parse(word: &'a str) -> Option<Self> {
        if let Some(quoted) = word.strip_prefix('\'') {
            return match is_one_of(word, KEYWORDS) {
                true => Some(Self::Keyword),
                false => Self::nonce_or_hash(quoted.strip_suffix('\'')?),
            };
        }
        match url::split_scheme(word) {
            Some((scheme, "")) => Some(Self::Scheme(scheme)),
            Some((scheme, rest)) if rest.starts_with("//") => Self::host(Some(scheme), &rest[2..]),
            _ => Self::host(None, word),
        }
    }

    fn nonce_or_hash(text: &'a str) -> Option<Self> {
        if let Some(nonce) = after_prefix(text, "nonce-") {
            return (!nonce.is_empty()).then_some(Self::Nonce(nonce));
        }
        let (name, digest) = text.split_once('-')?;
        let (_, algorithm) = [
            ("sha256", Algorithm::Sha256),
            ("sha384", Algorithm::Sha384),
            ("sha512", Algorithm::Sha512),
        ]
        .into_iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        BASE64.spells(digest.trim_end_matches('=')).then_some(Self::Hash { algorithm, digest })
    }

    fn host(scheme: Option<&'a str>, text: &'a str) -> Option<Self> {
        let (authority, path) = text.split_at(text.find('/').unwrap_or(text.len()));
        let (host, port) = authority.split_once(':').unwrap_or((authority, "*"));
        let labels = host.strip_prefix("*.").unwrap_or(host);
        let is_valid = (host == "*" || labels.split('.').all(|label| LABEL.spells(label)))
            && (port == "*" || is_digits(port))
            && url::check(path).is_ok();
        is_valid.then_some(Self::Host { scheme, host, path })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_host_may_have_a_scheme_wildcards_and_a_path() {
        let host = Source::Host { scheme: Some("https"), host: "*.a.example", path: "/b/" };
        assert_eq!(Source::parse("https://*.a.example:*/b/"), Some(host));
        assert_eq!(Source::parse("a:80"), Some(Source::Host { scheme: None, host: "a", path: "" }));
        assert_eq!(Source::parse("data:"), Some(Source::Scheme("data")));
    }

    #[test]
    fn malformed_sources_are_refused() {
        for word in ["a.*", "a_b", "//a", "http://", "a:b", "'", "'self", "'nonce-'", "'sha1-a'"] {
            assert_eq!(Source::parse(word), None, "{word}");
        }
    }
}
