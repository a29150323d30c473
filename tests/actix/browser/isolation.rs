//! The page's CSS and the panel's leave each other alone.

use super::{Page, assert_is_styled_and_in_sight, look, open_by_keyboard};
use crate::support::Tab;

const HOSTILE: [(&str, &str); 8] = [
    ("unset", "*, ::before, ::after { all: unset !important }"),
    ("hidden", "div, details, summary, li, p, [data-html-validator] { display: none !important }"),
    ("specific", "html:not(#a):not(#b) body * { color: red !important; padding: 2em !important }"),
    ("generated", "::before, ::after { content: 'X' !important; display: block !important }"),
    ("tiny", "html { font-size: 1px } body { font: italic 3px/9 serif; letter-spacing: 1em }"),
    (
        "rtl",
        "* { direction: rtl !important; text-transform: uppercase; writing-mode: vertical-rl }",
    ),
    ("untouchable", "body { visibility: hidden; pointer-events: none; white-space: nowrap }"),
    ("covered", "p { position: fixed; inset: 0; z-index: 2147483647; background: teal }"),
];

#[test]
fn hostile_css_changes_nothing_in_the_panel() {
    let Some(mut tab) = Tab::open() else { return };
    let mut looks = |name: &str, css: &str| {
        Page::in_both_syntaxes(&format!("<style>{css}</style>\n"), "").map(|(syntax, page)| {
            let case = format!("hostile-{name}-{syntax}");
            let _server = page.show(&mut tab);
            let (closed, open) = (look(&mut tab), open_by_keyboard(&mut tab, &case));
            tab.screenshot(&case);
            assert_is_styled_and_in_sight(&open, &case);
            [closed, open]
        })
    };
    let unharmed = looks("none", "");
    assert_eq!(unharmed[0], unharmed[1], "HTML and XHTML differ");
    for (name, css) in HOSTILE {
        assert_eq!(looks(name, css), unharmed, "{name}");
    }
}

/// A transform, a filter or containment makes `position: fixed` relative to the body.
#[test]
fn the_panel_stays_in_sight_whatever_the_body_does() {
    let Some(mut tab) = Tab::open() else { return };
    for css in [
        "body { transform: translateZ(0); height: 5000px }",
        "body { filter: saturate(1); height: 5000px; max-width: 500px; margin: auto }",
        "body { will-change: transform }",
        "body { transform: scale(1); overflow-x: hidden; min-height: 300vh }",
        "html, body { height: 100%; margin: 0; overflow: hidden } body { contain: paint }",
        "body { overflow: hidden; height: 10px }",
    ] {
        let _server = Page::html(&format!("<style>{css}</style>"), "").show(&mut tab);
        assert_is_styled_and_in_sight(&look(&mut tab), css);
        tab.evaluate("scrollTo(0, 1000)");
        assert_is_styled_and_in_sight(&open_by_keyboard(&mut tab, css), css);
    }
}

#[test]
fn the_page_looks_the_same_with_the_panel_and_still_takes_clicks() {
    const PAGE: &str = "[
        document.elementFromPoint(30, 30).tagName,
        document.documentElement.scrollHeight,
        ...[document.body, ...document.querySelectorAll('p[id], main, main *')].map(element => {
            const style = getComputedStyle(element);
            const values = [...style].map(name => style.getPropertyValue(name));
            return JSON.stringify([element.getBoundingClientRect(), values]);
        }),
    ]";
    let Some(mut tab) = Tab::open() else { return };
    let head = "<style>body { display: grid; gap: 30px }</style>";
    let end = "<main class='hv-floating'><details class='hv-panel' open=''>\
        <summary class='hv-badge'>A</summary><p><code>B</code><mark>C</mark></p></details></main>";
    for (syntax, page) in Page::in_both_syntaxes(head, end) {
        let server = page.show(&mut tab);
        open_by_keyboard(&mut tab, syntax);
        let with_panel = tab.evaluate(PAGE);
        tab.visit(&server.url("/plain"));
        assert!(with_panel == tab.evaluate(PAGE), "{syntax}");
    }
}
