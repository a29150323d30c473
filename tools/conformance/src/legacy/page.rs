//! A page that declares one of the seven DTDs.

/// The middle of a public identifier.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Dtd(&'static str);

pub const DTDS: [Dtd; 7] = [
    Dtd("HTML 4.01"),
    Dtd("HTML 4.01 Transitional"),
    Dtd("HTML 4.01 Frameset"),
    Dtd("XHTML 1.0 Strict"),
    Dtd("XHTML 1.0 Transitional"),
    Dtd("XHTML 1.0 Frameset"),
    Dtd("XHTML 1.1"),
];

impl Dtd {
    pub fn is_xml(self) -> bool {
        self.0.starts_with('X')
    }

    fn public_id(self) -> String {
        format!("\"-//W3C//DTD {}//EN\"", self.0)
    }

    fn doctype(self) -> String {
        format!("<!DOCTYPE html PUBLIC {} \"unread.dtd\">", self.public_id())
    }
}

#[derive(Clone)]
pub struct Page {
    pub description: String,
    pub dtd: Dtd,
    pub text: String,
    /// Where the doctype ends.
    pub start: usize,
}

impl Page {
    /// Both sides get the same characters: what is not UTF-8 is taken for ISO 8859-1.
    pub fn read(description: String, bytes: Vec<u8>) -> Option<Self> {
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect());
        let text = text.trim_start_matches('\u{FEFF}').to_owned();
        let doctype = text.to_ascii_lowercase().find("<!doctype")?;
        let start = doctype + text[doctype..].find('>')? + 1;
        let dtd = DTDS.into_iter().find(|dtd| text[doctype..start].contains(&dtd.public_id()))?;
        Some(Self { description, dtd, text, start })
    }

    pub fn framesets() -> impl Iterator<Item = Self> {
        [(DTDS[2], ""), (DTDS[5], " /")].into_iter().map(|(dtd, slash)| {
            let text = include_str!("../../pages/frames.html").replace(" /", slash);
            Self { description: "frames.html".into(), dtd, text, start: 0 }
        })
    }

    /// A page with frames stays in its DTD, and no other page is put in that.
    pub fn in_each_dtd(&self) -> impl Iterator<Item = Self> {
        let kind = |dtd: Dtd| (dtd.is_xml(), dtd.0.ends_with("Frameset"));
        DTDS.into_iter().filter(move |&dtd| kind(dtd) == kind(self.dtd)).map(|dtd| Self {
            description: format!("{} as {}", self.description, dtd.0),
            dtd,
            text: dtd.doctype() + &self.text[self.start..],
            start: dtd.doctype().len(),
        })
    }
}
