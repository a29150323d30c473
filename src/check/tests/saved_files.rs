//! A page gives the same findings on the same lines, however it was saved.

use encoding_rs::WINDOWS_1252;

use crate::check::check;

const PAGE: &str = "<!DOCTYPE html>
<html lang='fr'>
<title>Café</title>
<pre>
é</pre>
<p id='é' title='a
b'>« Crème » <span>
<p id='é'><img src='a'>
<svg viewbox='0 0 1 1'></svg><ul>x</ul>
</html>
";

fn findings(bytes: &[u8]) -> Vec<(&'static str, usize, usize)> {
    let report = check(bytes);
    let placed =
        report.findings().iter().map(|finding| (finding.rule, report.position(finding.span.start)));
    placed.map(|(rule, position)| (rule, position.line, position.column)).collect()
}

const EXPECTED: [(&str, usize, usize); 4] = [
    ("unclosed-element", 8, 1),
    ("duplicate-id", 8, 4),
    ("missing-alt", 8, 11),
    ("text-not-allowed", 9, 34),
];

#[test]
fn a_bom_line_ends_and_upper_case_change_nothing() {
    let variants = [
        PAGE.to_owned(),
        format!("\u{FEFF}{PAGE}"),
        PAGE.replace('\n', "\r\n"),
        PAGE.replace('\n', "\r"),
        PAGE.to_ascii_uppercase(),
    ];
    for page in variants {
        assert_eq!(findings(page.as_bytes()), EXPECTED, "{page:?}");
    }
}

#[test]
fn a_legacy_encoding_adds_one_finding() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        [0xFEFF].into_iter().chain(PAGE.encode_utf16()).flat_map(bytes).collect()
    };
    for bytes in
        [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), WINDOWS_1252.encode(PAGE).0.into_owned()]
    {
        let (about_encoding, rest): (Vec<_>, Vec<_>) =
            findings(&bytes).into_iter().partition(|it| it.0.contains("encoding"));
        assert_eq!((about_encoding.len(), rest), (1, EXPECTED.to_vec()));
    }
}
