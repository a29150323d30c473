//! Which doctypes put a page into quirks mode. There, a `<table>` does not close a paragraph.

use crate::check::parse::Doctype;

const WHOLE_PUBLIC_IDS: &[&str] =
    &["-//w3o//dtd w3 html strict 3.0//en//", "-/w3c/dtd html 4.0 transitional/en", "html"];

const IBM_SYSTEM_ID: &str = "http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd";

/// Public ids that begin with `OWNER//dtd TITLE//`, by owner.
#[rustfmt::skip]
const PUBLIC_IDS: &[(&str, &[&str])] = &[
    ("+//silmaril", &["html pro v0r11 19970101"]),
    ("-//as", &["html 3.0 aswedit + extensions"]),
    ("-//advasoft ltd", &["html 3.0 aswedit + extensions"]),
    ("-//ietf", &[
        "html", "html 2.0", "html 2.0 level 1", "html 2.0 level 2", "html 2.0 strict",
        "html 2.0 strict level 1", "html 2.0 strict level 2", "html 2.1e", "html 3", "html 3.0",
        "html 3.2", "html 3.2 final", "html level 0", "html level 1", "html level 2", "html level 3",
        "html strict", "html strict level 0", "html strict level 1", "html strict level 2",
        "html strict level 3",
    ]),
    ("-//metrius", &["metrius presentational"]),
    ("-//microsoft", &[
        "internet explorer 2.0 html", "internet explorer 2.0 html strict",
        "internet explorer 2.0 tables", "internet explorer 3.0 html",
        "internet explorer 3.0 html strict", "internet explorer 3.0 tables",
    ]),
    ("-//netscape comm. corp.", &["html", "strict html"]),
    ("-//o'reilly and associates", &["html 2.0", "html extended 1.0", "html extended relaxed 1.0"]),
    ("-//sq", &["html 2.0 hotmetal + extensions"]),
    ("-//softquad software", &["hotmetal pro 6.0::19990601::extensions to html 4.0"]),
    ("-//softquad", &["hotmetal pro 4.0::19971010::extensions to html 4.0"]),
    ("-//spyglass", &["html 2.0 extended"]),
    ("-//sun microsystems corp.", &["hotjava html", "hotjava strict html"]),
    ("-//w3c", &[
        "html 3 1995-03-24", "html 3.2", "html 3.2 draft", "html 3.2 final", "html 3.2s draft",
        "html 4.0 frameset", "html 4.0 transitional", "html experimental 19960712",
        "html experimental 970421", "w3 html",
    ]),
    ("-//w3o", &["w3 html 3.0"]),
    ("-//webtechs", &["mozilla html", "mozilla html 2.0"]),
];

pub(super) fn is_quirks(doctype: &Doctype<'_>) -> bool {
    let public_id = doctype.public_id.unwrap_or_default().to_ascii_lowercase();
    let is_old = |(owner, rest): (&str, &str)| {
        let Some((title, _)) = rest.split_once("//") else { return false };
        let is_loose = matches!(title, "html 4.01 frameset" | "html 4.01 transitional");
        (owner == "-//w3c" && is_loose && doctype.system_id.is_none())
            || PUBLIC_IDS.iter().any(|(known, titles)| *known == owner && titles.contains(&title))
    };
    doctype.forces_quirks
        || !doctype.name.eq_ignore_ascii_case("html")
        || doctype.system_id.is_some_and(|id| id.eq_ignore_ascii_case(IBM_SYSTEM_ID))
        || WHOLE_PUBLIC_IDS.contains(&&*public_id)
        || public_id.split_once("//dtd ").is_some_and(is_old)
}
