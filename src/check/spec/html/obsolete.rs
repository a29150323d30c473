//! Obsolete elements and attributes, and what to use instead.

use super::prelude::*;

const CSS: &str = "Use CSS instead.";
const FRAMES: &str = "Use `<iframe>` and CSS, or put the page together on the server.";
const PRE: &str = "Use `<pre>`, and write `<` and `&` as `&lt;` and `&amp;`.";

pub(super) const ELEMENTS: &[ElementSpec] = &[
    element(T::Acronym).is(PHRASING).replaced_by("Use `<abbr>`."),
    element(T::Applet).is(PHRASING).replaced_by("Use `<embed>` or `<object>`."),
    element(T::Basefont).is(PHRASING).replaced_by(CSS),
    element(T::Bgsound).is(PHRASING).replaced_by("Use `<audio>`."),
    element(T::Big).is(PHRASING).replaced_by(CSS),
    element(T::Blink).is(PHRASING).replaced_by(CSS),
    element(T::Center).is(FLOW).replaced_by(CSS),
    element(T::Dir).is(FLOW).replaced_by("Use `<ul>`."),
    element(T::Font).is(PHRASING).replaced_by(CSS),
    element(T::Frame).replaced_by(FRAMES),
    element(T::Frameset).replaced_by(FRAMES),
    element(T::Isindex).is(FLOW).replaced_by("Use a `<form>` with a text field."),
    element(T::Keygen).is(PHRASING).replaced_by("Use the Web Cryptography API."),
    element(T::Listing).is(FLOW).replaced_by(PRE),
    element(T::Marquee).is(PHRASING).replaced_by("Use a CSS animation."),
    element(T::Menuitem).is(FLOW).replaced_by("Handle the `contextmenu` event in a script."),
    element(T::Multicol).is(FLOW).replaced_by("Use CSS columns."),
    element(T::Nextid).is(METADATA).replaced_by("Remove it."),
    element(T::Nobr).is(PHRASING).replaced_by("Use `white-space: nowrap` in CSS."),
    element(T::Noembed).is(PHRASING).replaced_by("Use `<object>` with fallback content."),
    element(T::Noframes).is(FLOW).replaced_by(FRAMES),
    element(T::Param).is(PHRASING).replaced_by("Put the URL in the `data` attribute of the `<object>`."),
    element(T::Plaintext).is(FLOW).replaced_by("Serve the file as `text/plain`."),
    element(T::Spacer).is(PHRASING).replaced_by(CSS),
    element(T::Strike).is(PHRASING).replaced_by("Use `<del>` for an edit, and `<s>` for what is no longer true."),
    element(T::Tt).is(PHRASING).replaced_by("Use `<code>`, `<kbd>`, `<samp>` or CSS."),
    element(T::Xmp).is(FLOW).replaced_by(PRE),
];

/// Unlike other obsolete attributes, these no longer work in any browser.
pub(crate) const REMOVED_EVERYWHERE: &[A] = &[A::Contextmenu, A::Dropzone];

pub(crate) fn attribute_replacement(attr: A) -> &'static str {
    match attr {
        A::Name => "Use `id` instead.",
        A::Abbr | A::Axis | A::Scope => "Make the cell a `<th>`, with `scope` or `abbr`.",
        A::Accept => "Put it on the `<input>`.",
        A::Charset => "Send the charset in the `Content-Type` of the linked file.",
        A::Coords | A::Shape => "Use `<area>` for an image map.",
        A::Longdesc => "Link to the description with `<a>`.",
        A::Lowsrc => "Use a progressive image.",
        A::Manifest => "Use a service worker.",
        A::Summary => "Describe the table in a `<caption>`.",
        A::Archive | A::Classid | A::Code | A::Codebase | A::Codetype => "Use `data` and `type` instead.",
        A::Contextmenu | A::Datafld | A::Dataformatas | A::Datasrc | A::Dropzone | A::Event | A::For => {
            "Use a script instead."
        }
        A::Datapagesize | A::Declare | A::Ismap | A::Label | A::Language | A::Methods | A::Nohref | A::Profile
        | A::Scheme | A::Standby | A::Target | A::Typemustmatch | A::Urn | A::Usemap | A::Version => "Remove it.",
        _ => CSS,
    }
}
