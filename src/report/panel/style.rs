//! The look of the panel, and the ways in which it reaches a page.

use std::sync::LazyLock;

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

/// How the panel gets its look, which depends on what the page allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Styling<'a> {
    /// [`SHADOW`] in a shadow root, with the page's own nonce if its policy asks for one.
    Shadow { nonce: Option<&'a str> },
    /// [`SCOPED`], for XML and for pages that a script will parse: neither attaches a shadow root.
    Scoped,
    /// The policy allows no style of ours, so the browser's own have to do.
    Bare,
}

/// A style sheet that is the same in every response.
pub(crate) struct Sheet {
    pub(super) css: String,
    /// What allows it in a Content-Security-Policy, such as `'sha256-…'`.
    pub hash_source: String,
}

impl Sheet {
    fn new(css: String) -> Self {
        let hash_source = format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(&css)));
        Self { css, hash_source }
    }
}

/// Nothing is inherited from the page, and the host takes no room in it.
const HOST: &str = "all:initial;display:contents;direction:ltr";

const SCOPE: &str = "[data-html-validator]";

/// Important rules of a shadow root win even over the page's important rules for its host.
pub(crate) static SHADOW: LazyLock<Sheet> = LazyLock::new(|| {
    let host = important(":host", HOST) + &important(":host::before,:host::after", "content:none");
    Sheet::new(host + &rules(|selector, declarations| format!("{selector}{{{declarations}}}")))
});

/// Important rules in a layer win over the page's important rules, however specific those are.
pub(crate) static SCOPED: LazyLock<Sheet> = LazyLock::new(|| {
    let generated = format!("{SCOPE}::before,{SCOPE}::after,{SCOPE} ::before,{SCOPE} ::after");
    let css = [
        important(SCOPE, HOST),
        important(
            &format!("{SCOPE} *,{generated}"),
            "all:revert;direction:ltr;unicode-bidi:revert",
        ),
        important(&format!("{SCOPE} svg"), "display:none"),
        rules(|selector, declarations| important(&format!("{SCOPE} {selector}"), declarations)),
    ];
    Sheet::new(format!("@layer html-validator{{{}}}", css.concat()))
});

/// For strict mode's page, which is all ours.
pub(crate) static PAGE: LazyLock<Sheet> = LazyLock::new(|| {
    let page = "body{max-width:960px;margin:0 auto;padding:12px 12px 40px;\
        font:16px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}h1{margin:16px 0 0}";
    Sheet::new(format!("{page}{}", SHADOW.css))
});

fn important(selector: &str, declarations: &str) -> String {
    format!("{selector}{{{}!important}}", declarations.replace(';', "!important;"))
}

/// The style sheet without its comments, with each rule as `write` has it.
fn rules(write: impl Fn(&str, &str) -> String) -> String {
    let lines = include_str!("panel.css").lines().filter(|line| !line.starts_with("/*"));
    let rule = |line: &str| match line.strip_suffix(" }").and_then(|it| it.split_once(" { ")) {
        Some((selector, declarations)) => {
            write(selector, &declarations.replace(": ", ":").replace("; ", ";").replace(", ", ","))
        }
        None => line.to_owned(),
    };
    lines.map(rule).collect()
}
