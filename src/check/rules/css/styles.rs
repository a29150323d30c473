//! Finds the CSS of a page.

use super::faults::{RULES, report};
use super::places::Places;
use super::sheet::Reader;
use super::statement::Contents;
use crate::check::parse::NodeId;
use crate::check::rules::prelude::*;

#[derive(Default)]
pub(in crate::check::rules) struct Css {
    reader: Reader,
    /// The open `<style>`, its text so far, and where that is written.
    style: Option<NodeId>,
    sheet: String,
    places: Places,
}

impl Check for Css {
    const RULES: &[&Rule] = RULES;

    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if let Some(attribute) = element.get(Attr::Style) {
            self.check_attribute(page, element, attribute);
        }
        let is_style = element.tag == Tag::Style
            || element.namespace == Namespace::Svg && element.name == "style";
        if is_style && element.value(Attr::Type).is_none_or(is_css_type) {
            self.style = Some(element.node);
            self.sheet.clear();
            self.places.clear();
        }
    }

    #[inline]
    fn text(&mut self, page: &mut Page<'_>, text: Text<'_>, _: bool) {
        if self.style.is_some_and(|style| style == page.parent().node) {
            let piece = if text.raw.starts_with('&') { text.decoded() } else { text.raw.into() };
            self.places.add(self.sheet.len(), text.span(), piece == text.raw);
            self.sheet.push_str(&piece);
        }
    }

    #[inline]
    fn close(&mut self, page: &mut Page<'_>, frame: &Frame, at: Span) {
        // A `<style>` that the end of the page closes has been reported, and holds the rest of it.
        if self.style.take_if(|style| *style == frame.node).is_some()
            && at.start < page.source.len()
        {
            for &(fault, span) in self.reader.read(&self.sheet, Contents::Rules) {
                report(page, fault, &self.sheet[span.range()], self.places.in_page(span));
            }
        }
    }
}

impl Css {
    fn check_attribute(
        &mut self,
        page: &mut Page<'_>,
        element: &Element<'_, '_>,
        style: &Attribute<'_>,
    ) {
        let faults = self.reader.read(&style.value, Contents::Declarations);
        if faults.is_empty() || element.namespace == Namespace::Other {
            return;
        }
        let places = Places::of_attribute(page.source, style.span, &style.value);
        for &(fault, span) in faults {
            report(page, fault, &style.value[span.range()], places.in_page(span));
        }
    }
}

fn is_css_type(kind: &str) -> bool {
    kind.is_empty() || kind.eq_ignore_ascii_case("text/css")
}
