//! The panel that shows findings on the page, and the page that strict mode sends instead.
//!
//! It is ASCII, so that it can be spliced into a page in any encoding, and it is both valid HTML
//! and well-formed XML.

mod markup;
mod style;

use markup::Markup;
use style::Part;
pub(crate) use style::Styling;

use super::{Finding, Report, Severity, Span, text};

/// With the bound on each text, these bound the panel however many findings a page has.
const MOST_FINDINGS: usize = 100;

const MOST_BYTES: usize = 96 * 1024;

/// The panel, from its opening marker to its closing one.
pub(crate) fn panel(report: &Report, styling: Styling<'_>) -> String {
    render(report, styling, Part::Floating)
}

/// A page of its own that holds only the findings of the page at `path`.
pub(crate) fn strict_page(report: &Report, path: &str, styling: Styling<'_>) -> String {
    let mut page = Markup::new(styling);
    page.raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")
        .raw("<meta name=\"viewport\" content=\"width=device-width\"><title>Invalid HTML: ")
        .text(path)
        .raw("</title></head><body><h1>Invalid HTML</h1><p>The page at <code>")
        .text(path)
        .raw("</code> was withheld, because html-validator is in strict mode.</p>")
        .raw(&render(report, styling, Part::InFlow))
        .raw("</body></html>\n");
    page.finish()
}

fn render(report: &Report, styling: Styling<'_>, placement: Part) -> String {
    let counts = text::counts(report);
    let mut out = Markup::new(styling);
    // An XML page may bind the namespace to a prefix. HTML allows the attribute and ignores it.
    out.raw("<!--html-validator--><div xmlns=\"http://www.w3.org/1999/xhtml\"");
    out.raw(" lang=\"en\" dir=\"ltr\" data-html-validator=\"\">");
    if let Styling::Sheet { nonce } = styling {
        // A shadow root keeps the page's CSS and ours apart, and lets `<style>` stand in a body.
        out.raw("<template shadowrootmode=\"open\"><style");
        if let Some(nonce) = nonce {
            out.raw(" nonce=\"").text(nonce).raw("\"");
        }
        out.raw(">").raw(&style::sheet()).raw("</style>");
    }
    out.start_with("details", &[Part::Panel, placement], " open=\"\"");
    out.start("summary", Part::Summary).raw("<strong>Invalid HTML:</strong> ").text(&counts);
    out.raw(" ").start("span", Part::Brand).text(report.standard());
    out.raw(" &#183; html-validator</span></summary>");
    findings(&mut out, report);
    out.raw("</details>");
    if let Styling::Sheet { .. } = styling {
        // Seen only where no shadow root is attached, as when a script parses the page.
        out.raw("</template>html-validator: ").text(&counts);
    }
    out.raw("</div><!--/html-validator-->");
    out.finish()
}

fn findings(out: &mut Markup<'_>, report: &Report) {
    let mut omitted = report.total();
    out.start("ol", Part::List);
    for shown in report.most_important(MOST_FINDINGS).0 {
        if out.len() > MOST_BYTES {
            break;
        }
        finding(out, report, shown);
        omitted -= 1;
    }
    if omitted > 0 {
        out.start("li", Part::Finding).raw(&format!("&#8230; and {omitted} more</li>"));
    }
    out.raw("</ol>");
}

fn finding(out: &mut Markup<'_>, report: &Report, finding: &Finding) {
    let position = report.position(finding.span.start);
    let severity = if finding.severity() == Severity::Error { Part::Error } else { Part::Warning };
    out.start("li", Part::Finding).start("div", Part::Heading);
    out.start_with("span", &[Part::Badge, severity], "").text(finding.severity().as_str());
    out.raw("</span> ").prose(finding.message()).raw(" ").start("span", Part::Where);
    out.text(finding.rule()).raw(" &#183; ");
    out.raw(&format!("line {}, column {}</span></div>", position.line, position.column));

    excerpt(out, report, finding.span, Part::Place, "");
    for related in finding.related().iter().take(Finding::MOST_RELATED) {
        excerpt(out, report, related.span, Part::RelatedPlace, related.message());
    }
    if let Some(hint) = finding.hint() {
        out.start("div", Part::Hint).raw("<strong>Hint:</strong> ").prose(hint).raw("</div>");
    }
    out.raw("</li>");
}

fn excerpt(out: &mut Markup<'_>, report: &Report, span: Span, mark: Part, note: &str) {
    let excerpt = report.excerpt(span);
    out.start("pre", Part::Excerpt).start("span", Part::Line);
    out.raw(&format!("{:>4} </span>", report.position(span.start).line)).text(excerpt.before);
    out.start("mark", mark).text(excerpt.place).raw("</mark>").text(excerpt.after);
    if !note.is_empty() {
        out.raw("  ").start("span", Part::Note).raw("&#8592; ").prose(note).raw("</span>");
    }
    out.raw("</pre>");
}

#[cfg(test)]
mod tests;
