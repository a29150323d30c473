//! What a service says about a page, in either protocol, and the report that it becomes.

use encoding_rs::Encoding;

use super::places::{self, Point, Unit};
use crate::check::Markers;
use crate::report::{Author, Finding, Report, Severity, Span, boundary_at_or_before};

/// A message may quote any amount of the page.
const LONGEST_MESSAGE: usize = 2000;

#[derive(Debug)]
pub(super) struct Verdict {
    pub author: Author,
    pub unit: Unit,
    /// Its columns are those of the page as it read it, which may not be as we did.
    pub guessed_encoding: Option<&'static Encoding>,
    pub messages: Vec<Message>,
}

#[derive(Debug)]
pub(super) struct Message {
    pub rule: &'static str,
    pub severity: Severity,
    pub text: String,
    /// Its first and last character. `None` for a message about the page as a whole.
    pub place: Option<[Point; 2]>,
}

impl Verdict {
    pub fn into_report(self, page: &[u8], encoding: &'static Encoding, is_xml: bool) -> Report {
        let page = &*self.guessed_encoding.unwrap_or(encoding).decode_with_bom_removal(page).0;
        let nowhere = [Point { line: 0, column: 0 }; 2];
        let points: Vec<Point> =
            self.messages.iter().flat_map(|message| message.place.unwrap_or(nowhere)).collect();
        let characters = places::characters_at(page, self.unit, &points);
        let findings =
            self.messages.into_iter().zip(characters.chunks(2)).map(|(message, ends)| {
                let Message { rule, severity, mut text, .. } = message;
                if text.len() > LONGEST_MESSAGE {
                    text = format!("{}…", &text[..boundary_at_or_before(&text, LONGEST_MESSAGE)]);
                }
                let span = Span::new(ends[0].start.min(ends[1].start), ends[1].end);
                Finding::new(rule, severity, places::widened(page, span), text)
            });
        let mut findings = findings.collect();
        Markers::of(page, is_xml).apply(&mut findings);
        Report::new(page, findings).read_as_xml(is_xml).by(self.author)
    }
}
