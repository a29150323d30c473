use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn fingerprints(frame: &str, body: &str) -> BTreeSet<Fingerprint> {
    let report = crate::check(page(frame, body));
    assert_ne!(rules(&report), NONE, "{body}");
    let places = Places::of(&report);
    report.findings().iter().map(|finding| places.fingerprint(finding)).collect()
}

#[test]
fn other_lines_and_other_data_keep_the_fingerprint() {
    for (before, after) in [
        (
            "<p><img src=a.png>",
            "\n\n<h1>New</h1>\n<p class=x id=b>Text<IMG\nsrc='/b/c.jpg' width=3>",
        ),
        ("<p id=order-1><p id=order-1>", "<p id=cart><p id=x><p id=cart><p id=x>"),
        ("<a href='/a b'>a</a>", "<a title=b href='/search?q=x|y z'>b</a>"),
        ("<ul>Nothing</ul>", "<ul><li>a</li>3 more &amp; others</ul>"),
        ("<p>1 < 2", "<p>Price < 30 and size < 4"),
        (r#"<p title="The "Blue Moon" bar">"#, r#"<p title="A "Red" sky at night">"#),
        ("<p row-17=a _ngcontent-c1a2>", "<p row-204=b _ngcontent-c7ff>"),
        ("<p><jo@example.org></p>", "<p><sam.lee@example.com></p>"),
        ("<table><tr><td foo></table>", "<table><tbody><tr><td foo></td></tr></tbody></table>"),
        ("<main><div></main>", "<main><div><p>More text</main>"),
    ] {
        assert_eq!(fingerprints(TODAY, before), fingerprints(TODAY, after), "{after}");
    }
}

#[test]
fn more_rows_of_the_same_broken_row_add_no_fingerprint() {
    for (frame, list, row) in [
        (TODAY, "<ul>{}</ul>", "<li class='row{n}'><img src={n}.png>"),
        (TODAY, "<table>{}</table>", "<tr id=r{n}><td><span>{n}<td></b>"),
        (TODAY, "<main>{}</main><footer foo></footer>", "<div class=post-{n}><img src=a>"),
        (TODAY, "<div>{}</div>", "<p><b>{n}</p><p><img src=a></p>"),
        (TODAY, "<div>{}</div>", "<p>{n}<div></div></p>"),
        (HTML4, "<ul>{}</ul>", "<li><font>{n}</font><ul></ul>"),
        (XHTML1, "<ul>{}</ul>", r#"<li><a href="?a={n}&b">a</a><img src="a"/></li>"#),
    ] {
        let rows = |count: usize| {
            let rows: String = (0..count).map(|n| row.replace("{n}", &n.to_string())).collect();
            fingerprints(frame, &page(list, &rows))
        };
        assert_eq!(rows(1), rows(2), "{row}");
        assert_eq!(rows(1), rows(60), "{row}");
    }
}

#[test]
fn replies_to_replies_are_the_same_place() {
    for (start, end) in [
        ("<ul><li><p foo></p>", "</li></ul>"),
        ("<div class=comment><p foo></p><div class=replies>", "</div></div>"),
    ] {
        let nested = |depth| fingerprints(TODAY, &(start.repeat(depth) + &end.repeat(depth)));
        assert_eq!(nested(1), nested(7), "{start}");
    }
}

#[test]
fn another_element_attribute_or_place_is_a_new_finding() {
    for (frame, known, new) in [
        (TODAY, "<p foo>", "<p bar>"),
        (TODAY, "<p foo>", "<h2 foo>a</h2>"),
        (TODAY, "<h1 foo>a</h1>", "<h2 foo>a</h2>"),
        (TODAY, "<p dir=up>", "<p hidden=no>"),
        (TODAY, "<main><img src=a></main>", "<footer><img src=a></footer>"),
        (TODAY, "<p><img src=a>", "<p><a href=/><img src=a></a>"),
        (
            TODAY,
            "<div class=a><img src=a></div>",
            "<div class=a><div class=b><img src=a></div></div>",
        ),
        (TODAY, "<div></b></div>", "<div></i></div>"),
        (TODAY, "<div><span></div>", "<div><label></div>"),
        (TODAY, "<ul><p></ul>", "<ul><div></div></ul>"),
        (TODAY, "<p><spam></spam>", "<p><blimk></blimk>"),
        (TODAY, "<p id=a><b id=a></b>", "<p id=a><i id=a></i>"),
        (TODAY, "<p>a<tr>", "<p>a<td>"),
        (TODAY, "<map name=m><area href=a></map>", "<map name=m><area shape=rect></map>"),
        (HTML4, "<textarea rows=1></textarea>", "<textarea cols=1></textarea>"),
        (XHTML1, "<ul></ul>", "<ol></ol>"),
    ] {
        assert!(fingerprints(frame, known).is_disjoint(&fingerprints(frame, new)), "{new}");
    }
}

#[test]
fn the_wording_of_a_message_does_not_count() {
    let report = crate::check(page(TODAY, "<p foo><a target=a>a</a></b>"));
    let places = Places::of(&report);
    for finding in report.findings() {
        let reworded = Finding { message: "Other `words`.".into(), hint: None, ..finding.clone() };
        assert_eq!(places.entry(&reworded), places.entry(finding));
    }
}

#[test]
fn an_entry_shows_only_names_from_the_standards() {
    let body = "<main id=secret><secret-box><a href='/secret x' secret>a</a></secret></secret-box>
        <svg><g><set/></g></svg><ul>secret</ul></main>";
    let report = crate::check(page(TODAY, body));
    let places = Places::of(&report);
    let shown: Vec<_> = report.findings().iter().map(|it| places.entry(it).place).collect();
    let expected = [
        "body>main>?>a@href",
        "body>main>?>a@?",
        "body>main>?>/?",
        "body>main>svg>g>set@attributeName",
        "body>main>ul>#content",
    ];
    assert_eq!(shown, expected);
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "<p", "<b", "<table>", "<tr>", "<svg>", "<template", "<th:block", "</th:block>", "<turbo-frame",
    "</turbo-frame>", "</template>", "</p>", "</b>", "<script>", "</script>", ">", "/>", "<", " ", "=",
    "\"", "'", " x-a", " :alt", " @é", "é", "\0", "\r\n", "&a;", "<!--", "-->", "<![CDATA[", "]]>",
    "<!-- BEGIN a -->", "<!-- END a -->", "<!-- html-validator-disable -->",
    "<!-- html-validator-enable -->", "</body>", "<html", "<frameset>", "<select>",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn on_any_page_a_place_is_one_printable_word(
        frame in prop::sample::select(&[TODAY, HTML4, XHTML1, XML, "{}"][..]),
        pieces in prop::collection::vec(prop::sample::select(PIECES), 0..40),
    ) {
        let page = page(frame, &pieces.concat());
        let report = report(&[("allow", "alpine, turbo, thymeleaf")], &page);
        let places = Places::of(&report);
        for finding in report.findings() {
            let place = places.entry(finding).place;
            prop_assert!(!place.is_empty() && place.bytes().all(|byte| byte.is_ascii_graphic()));
            prop_assert!(remedy(&report, finding).value.is_ascii());
            kind(&report, finding);
        }
    }
}
