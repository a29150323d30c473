//! The findings in the panel, grouped by rule.

use super::Panel;
use crate::report::markup::Markup;
use crate::report::selection::Group;
use crate::report::text::counted;
use crate::report::{Finding, Report, Span};

/// With the bound on each text, these bound the panel however many findings a page has.
pub(super) const MOST_FINDINGS: usize = 100;

const MOST_BYTES: usize = 128 * 1024;

pub(super) fn write(out: &mut Markup, panel: &Panel<'_>) {
    let groups = panel.report.by_rule(MOST_FINDINGS);
    let mut omitted = panel.report.total();
    for (index, group) in groups.iter().enumerate() {
        let Some(room) = MOST_BYTES.checked_sub(out.len()) else { break };
        // Long findings of one rule leave the later rules their share of the room.
        self::group(out, panel, group, out.len() + room / (groups.len() - index));
        omitted -= group.total;
    }
    more(out, omitted, "of other rules");
}

fn group(out: &mut Markup, panel: &Panel<'_>, group: &Group<'_>, last_byte: usize) {
    let severity = group.severity.as_str();
    out.raw(r#"<details class="hv-group" open=""><summary class="hv-rule"><b class="hv-"#);
    out.raw(severity).raw("\">").text(group.rule).raw("</b> ");
    out.raw(&counted(group.total, severity)).raw(r#"</summary><ol class="hv-findings">"#);
    let mut omitted = group.total;
    for shown in &group.shown {
        finding(out, panel, shown);
        omitted -= 1;
        if out.len() > last_byte {
            break;
        }
    }
    more(out.raw("</ol>"), omitted, "of this rule");
    out.raw("</details>");
}

fn more(out: &mut Markup, omitted: usize, kind: &str) {
    if omitted > 0 {
        out.raw(r#"<p class="hv-more">&#8230; and "#).number(omitted);
        out.raw(" more ").raw(kind).raw("</p>");
    }
}

fn finding(out: &mut Markup, panel: &Panel<'_>, finding: &Finding) {
    out.raw(r#"<li><p class="hv-title"><span>"#).prose(finding.message()).raw("</span>");
    // A service may say something of the page as a whole.
    if panel.report.validator().is_some() && finding.span == Span::default() {
        out.raw("</p>");
    } else {
        place(out, panel.report, finding);
    }
    if let Some(hint) = finding.hint() {
        out.raw(r#"<p class="hv-advice"><b>Hint:</b> "#).prose(hint).raw("</p>");
    }
    out.raw(r#"<p class="hv-advice hv-setting"><b>Silence:</b> <code>"#);
    out.text(&(panel.setting)(finding)).raw("</code></p></li>");
}

/// The end of the title, and the source.
fn place(out: &mut Markup, report: &Report, finding: &Finding) {
    let position = report.position(finding.span.start);
    out.raw(" <small>");
    if let Some(template) = finding.template() {
        out.raw("<b>").text(template).raw("</b> &#183; ");
    }
    out.raw("line ").number(position.line).raw(", column ").number(position.column);

    out.raw(r#"</small></p><div class="hv-source"><p><small>"#).number(position.line);
    excerpt(out.raw("</small> "), report, finding.span).raw("</p>");
    for related in finding.related().iter().take(Finding::MOST_RELATED) {
        out.raw(r#"<p class="hv-cause"><small>"#).number(report.position(related.span.start).line);
        excerpt(out.raw("</small> <span>"), report, related.span);
        out.raw(" <i>").prose(related.message()).raw("</i></span></p>");
    }
    out.raw("</div>");
}

/// It is no `<pre>`, since that would not wrap where the panel has no styles.
fn excerpt<'a>(out: &'a mut Markup, report: &Report, span: Span) -> &'a mut Markup {
    let excerpt = report.excerpt(span);
    out.raw("<samp>").text(excerpt.before).raw("<mark>").text(excerpt.place).raw("</mark>");
    out.text(excerpt.after).raw("</samp>")
}
