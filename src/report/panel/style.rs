//! The look of the panel, written once for a style sheet and for `style` attributes.

/// How the panel gets its look, which depends on what the page allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Styling<'a> {
    /// A style sheet in a shadow root, with the page's own nonce if its policy asks for one.
    Sheet { nonce: Option<&'a str> },
    /// For XML, and for pages that a script will parse: neither attaches a shadow root.
    Attributes,
    /// The policy allows no inline style, so the browser's own styles have to do.
    Bare,
}

macro_rules! parts {
    ($($part:ident => $css:expr,)*) => {
        #[derive(Clone, Copy)]
        pub(super) enum Part { $($part,)* }

        impl Part {
            const ALL: &[Self] = &[$(Self::$part,)*];

            pub fn class(self) -> &'static str {
                match self { $(Self::$part => stringify!($part),)* }
            }

            pub fn css(self) -> &'static str {
                match self { $(Self::$part => $css,)* }
            }
        }
    };
}

parts! {
    Panel => "box-sizing:border-box;border:1px solid #c79a00;border-radius:10px;overflow:auto;\
        background:#fffdf3;color:#27220f;font:14px/1.5 system-ui,sans-serif;text-align:left",
    Floating => "position:fixed;z-index:2147483647;inset:auto 0 12px;margin:0 auto;\
        width:fit-content;max-height:60vh;max-width:min(960px,100% - 24px);box-shadow:0 6px 28px #0004",
    InFlow => "max-width:960px",
    Summary => "position:sticky;top:0;padding:9px 16px;background:#ffd84d;cursor:pointer",
    Brand => "float:right;margin-left:32px;color:#5f4c00",
    List => "margin:0;padding:0;list-style:none",
    Finding => "padding:11px 16px;border-top:1px solid #eee0a8;overflow-wrap:anywhere",
    Heading => "margin-bottom:6px",
    Badge => "margin-right:4px;padding:1px 8px 2px;border-radius:9px;font-size:12px;\
        font-weight:600",
    Error => "background:#c4271c;color:#fff",
    Warning => "background:#ffe58a;color:#5f4300",
    Where => "display:inline-block;margin-left:4px;color:#6d6443;font-size:12px",
    Code => "padding:1px 4px;border-radius:4px;background:#c79a0030;\
        font:13px ui-monospace,monospace",
    Excerpt => "margin:0;padding:3px 8px;background:#2a2719;color:#f1ecd6;white-space:pre-wrap;\
        font:13px/1.5 ui-monospace,monospace",
    Line => "margin-right:8px;color:#a9a078",
    Place => "border-radius:3px;background:#ffd84d;color:#27220f",
    RelatedPlace => "border-radius:3px;background:#5d5533;color:#fff",
    Note => "color:#ffd84d;font:12px system-ui,sans-serif",
    Hint => "margin-top:6px;color:#4d4628",
}

pub(super) fn sheet() -> String {
    // Important rules of a shadow root win even over the page's important rules for its host.
    let host = ":host{all:initial!important;display:contents!important}\
        :host::before,:host::after{content:none!important}";
    let rules = Part::ALL.iter().map(|part| format!(".{}{{{}}}", part.class(), part.css()));
    rules.fold(host.to_owned(), |sheet, rule| sheet + &rule)
}
