use encoding_rs::{Encoding, UTF_8};

use super::well_formed::NOT_WELL_FORMED;
use crate::check::parse::EncodingSource;
use crate::check::parse::xml::pseudo_attributes;
use crate::check::rules::prelude::*;
use crate::check::values::text::is_one_of;

rule! {
    BAD_ENCODING,
    id: "xml-bad-encoding",
    severity: Error,
    standard: "https://www.w3.org/TR/xml/#charencoding",
    /// The XML declaration names an unknown encoding, uses a nickname, or contradicts the bytes.
    invalid: r#"<?xml version="1.0" encoding="UTF-16"?><html xmlns="http://www.w3.org/1999/xhtml" lang="en"><head><title>Home</title></head><body/></html>"#,
    valid: r#"<?xml version="1.0" encoding="UTF-8"?><html xmlns="http://www.w3.org/1999/xhtml" lang="en"><head><title>Home</title></head><body/></html>"#,
}

rule! {
    DOUBTFUL_ENCODING,
    id: "xml-doubtful-encoding",
    severity: Warning,
    standard: "https://www.w3.org/TR/xml/#charencoding",
    /// The XML declaration names a legacy encoding, or another one than `Content-Type` does.
    ///
    /// XML parsers need only know UTF-8 and UTF-16.
    invalid: r#"<?xml version="1.0" encoding="windows-1252"?><html xmlns="http://www.w3.org/1999/xhtml" lang="en"><head><title>Home</title></head><body/></html>"#,
    valid: r#"<?xml version="1.0" encoding="UTF-8"?><html xmlns="http://www.w3.org/1999/xhtml" lang="en"><head><title>Home</title></head><body/></html>"#,
}

/// Registered names that the Encoding standard folds into another encoding.
const OTHER_NAMES: &[&str] =
    &["us-ascii", "iso-8859-1", "iso-8859-9", "iso-8859-11", "tis-620", "gb2312", "utf-16"];

#[derive(Default)]
pub(super) struct Declaration;

impl Check for Declaration {
    const RULES: &[&Rule] = &[&BAD_ENCODING, &DOUBTFUL_ENCODING];

    fn instruction(&mut self, page: &mut Page<'_>, target: &str, data: &str, span: Span) {
        if target == "xml"
            && let Some(label) = check_declaration_syntax(page, data, span)
        {
            check_encoding(page, label, span);
        }
    }
}

/// Gives the encoding that a well-formed declaration names.
pub(in crate::check::rules) fn check_declaration_syntax<'d>(
    page: &mut Page<'_>,
    data: &'d str,
    span: Span,
) -> Option<&'d str> {
    encoding_label(data).unwrap_or_else(|reason| {
        let message = format!("The XML declaration is malformed. {reason}");
        page.report(&NOT_WELL_FORMED, span, message)
            .with_hint(r#"Write `<?xml version="1.0" encoding="UTF-8"?>`."#);
        None
    })
}

fn encoding_label(data: &str) -> Result<Option<&str>, &'static str> {
    let mut attributes = pseudo_attributes(data)?.into_iter().peekable();
    let mut take = |wanted| attributes.next_if(|&(name, _)| name == wanted).map(|(_, value)| value);
    let (version, label, standalone) = (take("version"), take("encoding"), take("standalone"));
    if attributes.next().is_some() {
        Err("It can hold `version`, `encoding` and `standalone`, in that order.")
    } else if version != Some("1.0") {
        Err("Browsers read only version 1.0.")
    } else if !matches!(standalone, None | Some("yes" | "no")) {
        Err("`standalone` is `yes` or `no`.")
    } else {
        Ok(label)
    }
}

fn check_encoding(page: &mut Page<'_>, label: &str, span: Span) {
    let (actual, quoted) = (page.decoded.encoding, shorten(label));
    let is_utf16 = |encoding: &'static Encoding| encoding.name().starts_with("UTF-16");
    let (rule, message) = match Encoding::for_label_no_replacement(label.as_bytes()) {
        None => (&BAD_ENCODING, format!("Browsers know no encoding `{quoted}`.")),
        Some(named) if named != actual && !(is_utf16(named) && is_utf16(actual)) => {
            let is_overruled = page.decoded.source == EncodingSource::Header;
            let rule = if is_overruled { &DOUBTFUL_ENCODING } else { &BAD_ENCODING };
            (rule, format!("The page declares `{quoted}`, but is read as {}.", actual.name()))
        }
        Some(named) if !is_one_of(label, &[named.name()]) && !is_one_of(label, OTHER_NAMES) => {
            (&BAD_ENCODING, format!("The proper name of `{quoted}` is `{}`.", named.name()))
        }
        Some(named) if named == UTF_8 || is_utf16(named) || is_one_of(label, &["us-ascii"]) => {
            return;
        }
        Some(_) => (&DOUBTFUL_ENCODING, format!("Not every XML parser knows `{quoted}`.")),
    };
    page.report(rule, span, message).with_hint("Write the page in UTF-8, and declare `UTF-8`.");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_of_the_declaration_have_a_fixed_order() {
        assert_eq!(encoding_label(" version='1.0' encoding='a' standalone='no'"), Ok(Some("a")));
        for data in ["", " encoding='a' version='1.0'", " version='1.1'", " version=1.0"] {
            assert!(encoding_label(data).is_err(), "{data}");
        }
    }
}
