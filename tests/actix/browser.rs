//! The panel as Chromium shows it.

use actix_web::{App, HttpResponse, web};
use html_validator::HtmlValidator;
use serde_json::{Map, Value, json};

use crate::support::{Server, Tab};

const START: &str = "<!DOCTYPE html><html lang=en><title>T</title><p id=a>One<p id=a>é日本";
const HOSTILE_CSS: &str =
    "<style>div,details,summary,li{display:none!important;color:red!important}</style>";
const XHTML: &str = include_str!("../cases/bodies/broken.xhtml");

/// Loads every page in a frame, and prints what a person would see of each panel.
const PROBE: &str = r#"<script>onload = () => {
  const seen = {};
  for (const frame of document.querySelectorAll("iframe")) {
    const host = frame.contentDocument.querySelector("[data-html-validator]");
    const root = host?.shadowRoot ?? host, summary = root?.querySelector("summary");
    if (!summary?.checkVisibility()) continue;
    const finding = root.querySelector("li"), wasOpen = finding.checkVisibility();
    const hasText = root.querySelector("details").innerText.includes("\u65e5\u672c");
    summary.click();
    const yellow = frame.contentWindow.getComputedStyle(summary).backgroundColor == "rgb(255, 216, 77)";
    seen[frame.name] = {hasText, collapses: wasOpen && !finding.checkVisibility(), yellow};
  }
  document.body.textContent = "RESULT" + JSON.stringify(seen) + "RESULT";
}</script>"#;

struct Page {
    name: &'static str,
    media_type: &'static str,
    policy: Option<&'static str>,
    body: Vec<u8>,
    is_styled: bool,
}

fn pages() -> Vec<Page> {
    let page = |name, end: &str| Page {
        name,
        media_type: "text/html; charset=utf-8",
        policy: None,
        body: format!("{START}{end}").into(),
        is_styled: true,
    };
    let under =
        |name, policy, is_styled| Page { policy: Some(policy), is_styled, ..page(name, "") };
    let utf16 = format!("\u{feff}{START}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    vec![
        page("plain", "</body></html>"),
        page("hostile-css", HOSTILE_CSS),
        page("ends-in-script", "<script>let a = '</body>"),
        page("ends-in-comment", "<!-- </body>"),
        page("ends-in-tag", "<a title='</body>"),
        page("ends-in-textarea", "<textarea></body>"),
        page("ends-in-template", "<template><p>"),
        page("ends-in-select", "<select><option>One"),
        page("ends-in-table", "<table><tr><td>One</td>"),
        page("ends-in-svg", "<svg><g>"),
        under("nonce", "default-src 'none'; style-src 'nonce-abcd'", true),
        under("unsafe-inline", "style-src 'unsafe-inline'", true),
        under("no-inline-style", "default-src 'self'", false),
        Page { body: utf16, ..page("utf16", "") },
        Page { media_type: "application/xhtml+xml", body: XHTML.into(), ..page("xhtml", "") },
    ]
}

#[test]
fn chromium_shows_a_panel_that_collapses_on_every_kind_of_page() {
    let server = Server::start(|| {
        let page = async |name: web::Path<String>| {
            let page = pages().into_iter().find(|page| page.name == *name).unwrap();
            let mut response = HttpResponse::Ok();
            if let Some(policy) = page.policy {
                response.insert_header(("Content-Security-Policy", policy));
            }
            response.content_type(page.media_type).body(page.body)
        };
        let probe = async || {
            let frame =
                |page: &Page| format!("<iframe name={0} src=/page/{0}></iframe>", page.name);
            let frames: String = pages().iter().map(frame).collect();
            HttpResponse::Ok().content_type("text/html").body(frames + PROBE)
        };
        App::new()
            .route("/", web::to(probe))
            .service(web::resource("/page/{name}").to(page).wrap(HtmlValidator))
    });
    let Some(mut tab) = Tab::open() else { return };
    tab.visit(&server.url("/"));
    let dom = tab.evaluate("document.body.textContent");

    let seen: Map<String, Value> =
        serde_json::from_str(dom.as_str().unwrap().split("RESULT").nth(1).unwrap()).unwrap();
    for Page { name, is_styled, .. } in pages() {
        let expected = json!({"hasText": true, "collapses": true, "yellow": is_styled});
        assert_eq!(seen.get(name), Some(&expected), "{name} in {seen:#?}");
    }
}
