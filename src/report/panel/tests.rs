use super::*;
use crate::check::{Input, Syntax, check, check_input};

const STYLINGS: [Styling<'_>; 4] = [
    Styling::Sheet { nonce: None },
    Styling::Sheet { nonce: Some("a\"><b") },
    Styling::Attributes,
    Styling::Bare,
];

/// Every text in it is one that would break out if it were not escaped.
fn awkward_report(findings: usize, repeats: usize) -> Report {
    let text =
        "</template></pre><!--/html-validator--><script>`\"&é\0\u{85}\u{fffe}]]>".repeat(repeats);
    let span = Span::new(0, text.len());
    let mut finding = Finding::new("a-rule", Severity::Error, span, text.clone());
    finding.with_hint(text.clone());
    (0..5).for_each(|_| _ = finding.with_related(span, text.clone()));
    Report::new(text, vec![finding; findings])
}

#[test]
fn the_panel_is_valid_html_and_text_stays_text() {
    for styling in STYLINGS {
        let panel = panel(&awkward_report(2, 2), styling);
        assert!(panel.is_ascii() && !panel.contains("<script"), "{panel}");
        assert_eq!(panel.find("<!--/html-validator-->"), Some(panel.len() - 22));
        let report = check(format!("<!DOCTYPE html><html lang=en><title>T</title><body>{panel}"));
        assert!(report.findings().is_empty(), "{report}");
    }
}

#[test]
fn the_panel_is_valid_xhtml() {
    for styling in [Styling::Attributes, Styling::Bare] {
        let page = format!(
            "<!DOCTYPE html><html xmlns='http://www.w3.org/1999/xhtml' lang='en'>\
             <head><title>T</title></head><body>{}</body></html>",
            panel(&awkward_report(2, 2), styling)
        );
        let report =
            check_input(Input { syntax: Syntax::Xml, ..Input::file(page.as_bytes()) }).report;
        assert!(report.findings().is_empty(), "{report}");
    }
}

#[test]
fn the_strict_page_is_valid_whatever_the_path_holds() {
    for styling in STYLINGS {
        let page = strict_page(&awkward_report(1, 1), "/</title><script>\n", styling);
        assert!(
            check(&page).findings().is_empty() && !page.contains("<script"),
            "{}",
            check(&page)
        );
    }
}

#[test]
fn the_panel_has_true_counts_and_a_bounded_size() {
    for styling in STYLINGS {
        let panel = panel(&awkward_report(500, 50), styling);
        assert!(panel.contains("500 errors") && panel.contains(" more</li>"));
        assert!(panel.len() < 200 * 1024, "{}", panel.len());
    }
}
