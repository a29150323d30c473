//! The dashboard's page. It has no script and loads nothing.

use std::sync::LazyLock;
use std::time::SystemTime;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use sha2::{Digest, Sha256};

use super::overview::{Overview, RouteOverview, Row, timestamp};
use super::{DashboardRequest, Resource};
use crate::options::Token;
use crate::report::Severity;
use crate::report::markup::Markup;
use crate::report::text::counted;
use crate::site::PageStatus;
use crate::site::ledger::{Found, Seen};

/// A browser hashes the sheet with its line ends made plain, whatever a checkout did to them.
static STYLE: LazyLock<String> = LazyLock::new(|| include_str!("page.css").replace('\r', ""));

pub(super) static SECURITY_POLICY: LazyLock<String> = LazyLock::new(|| {
    let hash = BASE64_STANDARD.encode(Sha256::digest(&*STYLE));
    format!(
        "default-src 'none'; style-src 'sha256-{hash}'; img-src data:; base-uri 'none'; \
         form-action 'none'; frame-ancestors 'none'"
    )
});

/// Routes past this many findings are links to a page of their own, which has room for them all.
const MOST_SHOWN: usize = 1000;

/// Routes past this many findings start folded.
const MOST_UNFOLDED: usize = 100;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

pub(super) fn render(overview: &Overview, request: &DashboardRequest<'_>, token: &Token) -> String {
    let (route, rule) = (request.parameter("route"), request.parameter("rule"));
    // Links are relative, so that they hold behind a proxy that changes the start of the path.
    let folder = match request.path.rsplit('/').next().unwrap_or_default() {
        "" => "./".to_owned(),
        name => format!("./{}/", utf8_percent_encode(name, ESCAPED)),
    };
    let mut page = Page {
        out: Markup::default(),
        overview,
        folder,
        query: format!("?token={}", utf8_percent_encode(&token.0, ESCAPED)),
        route: route.as_deref(),
        rule: rule.as_deref(),
    };
    page.whole();
    page.out.finish()
}

struct Page<'a> {
    out: Markup,
    overview: &'a Overview,
    folder: String,
    query: String,
    /// The only route and the only rule to show, if there are such.
    route: Option<&'a str>,
    rule: Option<&'a str>,
}

impl<'a> Page<'a> {
    fn whole(&mut self) {
        self.out.raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
        self.out.raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        self.out.raw("<title>Findings &#183; html-validator</title>");
        // Without an icon, a browser would ask the application for one.
        self.out.raw("<link rel=\"icon\" href=\"data:,\"><style>").raw(&STYLE);
        self.out.raw("</style></head><body>");
        self.header();
        self.out.raw("<main>");
        self.totals();
        for sentence in self.overview.left_out() {
            self.out.raw("<p class=\"notice\">").text(&sentence).raw("</p>");
        }
        if self.route.is_none() && self.rule.is_none() {
            self.rules();
            self.findings();
            self.reasons("Unchecked pages", false);
            self.reasons("Checked by the built-in engine instead", true);
            self.valid_routes();
        } else {
            self.filter();
            self.findings();
        }
        self.out.raw("</main></body></html>\n");
    }

    fn header(&mut self) {
        self.out.raw("<header><div><h1>html-validator</h1><p>Pages served since ");
        self.time(self.overview.since);
        self.out.raw(". Times are in UTC.</p></div><nav aria-label=\"Downloads\">");
        for (resource, label) in [
            (Resource::Json, "JSON"),
            (Resource::Junit, "JUnit XML"),
            (Resource::Baseline, "Baseline"),
            (Resource::Metrics, "Metrics"),
        ] {
            self.out.raw("<a href=\"").raw(&self.folder).raw(resource.name()).raw(&self.query);
            self.out.raw("\">").raw(label).raw("</a> ");
        }
        self.out.raw("</nav></header>");
    }

    fn totals(&mut self) {
        let Overview { totals, routes, .. } = self.overview;
        let findings = |it| routes.iter().map(|route| route.count(it)).sum::<usize>();
        let pages = |status| totals.pages[status] as usize;
        self.out.raw("<dl class=\"totals\">");
        for (label, class, count) in [
            ("Errors", "error", findings(Severity::Error)),
            ("Warnings", "warning", findings(Severity::Warning)),
            ("Invalid pages", "error", pages(PageStatus::Invalid)),
            ("Valid pages", "valid", pages(PageStatus::Valid)),
            ("Unchecked pages", "warning", pages(PageStatus::Unchecked)),
        ] {
            let class = if count == 0 { "zero" } else { class };
            self.out.raw("<div><dt>").raw(label).raw("</dt><dd class=\"").raw(class).raw("\">");
            self.out.number(count).raw("</dd></div>");
        }
        self.out.raw("</dl>");
    }

    fn filter(&mut self) {
        self.out.raw("<p class=\"notice\">Only");
        for (name, value) in [(" route <code>", self.route), (" rule <code>", self.rule)] {
            value.iter().for_each(|value| _ = self.out.raw(name).text(value).raw("</code>"));
        }
        self.out.raw(". ");
        self.link(None, None, "Show everything");
        self.out.raw("</p>");
    }

    fn rules(&mut self) {
        let columns = ["Rule", "Findings", "Routes"];
        self.table("By rule", &columns, &self.overview.rules(), |page, rule| {
            page.severity(rule.severity);
            page.link(None, Some(rule.rule), rule.rule);
            page.out.raw("</th><td>").number(rule.findings).raw("</td><td>").number(rule.routes);
            rule.seen
        });
    }

    fn reasons(&mut self, title: &str, is_stand_in: bool) {
        let reasons = |route: &'a RouteOverview| route.reasons.iter().map(move |it| (route, it));
        let rows = self.overview.routes.iter().flat_map(reasons);
        let rows: Vec<_> = rows.filter(|(_, row)| row.first.is_stand_in == is_stand_in).collect();
        self.table(title, &["Route and reason", "Pages"], &rows, |page, (route, row)| {
            page.out.raw("<code>").text(&route.name).raw("</code><br>").text(&row.first.reason);
            page.out.raw("</th><td>").number(row.seen.pages as usize);
            row.seen
        });
    }

    fn valid_routes(&mut self) {
        let is_valid =
            |it: &&RouteOverview| it.findings.is_empty() && it.pages[PageStatus::Valid] > 0;
        let routes: Vec<_> = self.overview.routes.iter().filter(is_valid).collect();
        self.table("Routes without findings", &["Route", "Valid pages"], &routes, |page, route| {
            page.out.raw("<code>").text(&route.name).raw("</code></th><td>");
            page.out.number(route.pages[PageStatus::Valid] as usize);
            route.seen
        });
    }

    /// `cells` writes from inside the first cell of a row to the end of the last of `columns`.
    fn table<T>(
        &mut self,
        title: &str,
        columns: &[&str],
        rows: &[T],
        cells: impl Fn(&mut Self, &T) -> Seen,
    ) {
        if rows.is_empty() {
            return;
        }
        self.out.raw("<section><h2>").raw(title).raw("</h2><table><thead><tr>");
        for column in columns {
            self.out.raw("<th scope=\"col\">").raw(column).raw("</th>");
        }
        self.out.raw("<th scope=\"col\" class=\"when\">First seen</th>");
        self.out.raw("<th scope=\"col\" class=\"when\">Last seen</th></tr></thead><tbody>");
        for row in rows {
            self.out.raw("<tr><th scope=\"row\">");
            let seen = cells(self, row);
            for time in [seen.first, seen.last] {
                self.out.raw("</td><td class=\"when\">");
                self.time(time);
            }
            self.out.raw("</td></tr>\n");
        }
        self.out.raw("</tbody></table></section>");
    }

    fn findings(&mut self) {
        self.out.raw("<section><h2>By route</h2>");
        let mut shown = 0;
        for route in &self.overview.routes {
            let is_wanted = |row: &&Row<Found>| self.rule.is_none_or(|it| it == row.first.rule);
            let rows: Vec<_> = route.findings.iter().filter(is_wanted).collect();
            if rows.is_empty() || self.route.is_some_and(|name| name != route.name) {
                continue;
            }
            self.summary(route, shown < MOST_UNFOLDED);
            shown += rows.len();
            if shown > MOST_SHOWN {
                self.out.raw("<p>");
                self.link(Some(&route.name), self.rule, "Show the findings of this route");
                self.out.raw("</p></details>\n");
                continue;
            }
            self.out.raw("<ol>");
            rows.into_iter().for_each(|row| self.finding(row));
            self.out.raw("</ol></details>\n");
        }
        if shown == 0 {
            self.out.raw("<p class=\"empty\">No findings so far. Browse the site, and reload.</p>");
        }
        self.out.raw("</section>");
    }

    fn summary(&mut self, route: &RouteOverview, is_open: bool) {
        self.out.raw(if is_open { "<details open>" } else { "<details>" });
        self.out.raw("<summary><code>").text(&route.name).raw("</code> ");
        for severity in [Severity::Error, Severity::Warning] {
            if let count @ 1.. = route.count(severity) {
                self.badge(severity, &counted(count, severity.as_str()));
            }
        }
        self.out.raw("<span class=\"aside\">").number(route.pages[PageStatus::Invalid] as usize);
        self.out.raw(" of ").raw(&counted(route.seen.pages as usize, "page")).raw(" invalid");
        let cut = if route.pages_cut_short > 0 { ", and some findings left out" } else { "" };
        self.out.raw(cut).raw("</span></summary>");
    }

    fn finding(&mut self, Row { first: found, seen, most_on_page }: &Row<Found>) {
        self.out.raw("<li><p>");
        self.severity(found.severity);
        self.out.prose(&found.message).raw("</p>");
        let [before, place, after] = &found.excerpt;
        if found.excerpt.iter().any(|text| !text.is_empty()) {
            self.out.raw("<pre><span>").number(found.position.line).raw("</span> ").text(before);
            self.out.raw("<mark>").text(place).raw("</mark>").text(after).raw("</pre>");
        }
        if let Some(hint) = &found.hint {
            self.out.raw("<p><b>Hint:</b> ").prose(hint).raw("</p>");
        }
        self.out.raw("<dl class=\"facts\"><div><dt>Rule</dt><dd>");
        self.link(None, Some(found.rule), found.rule);
        let place = format!("{}:{}:{}", found.path, found.position.line, found.position.column);
        let origins = [("Template", &found.template), ("View", &found.view), ("At", &Some(place))];
        for (label, name) in origins {
            name.iter().for_each(|name| _ = self.fact(label).text(name));
        }
        self.out.raw("</dd></div></dl><dl class=\"facts\"><div><dt>Seen on</dt><dd>");
        self.out.raw(&counted(seen.pages as usize, "page"));
        if *most_on_page > 1 {
            self.out.raw(", up to ").number(*most_on_page).raw(" times on one");
        }
        for (label, time) in [("First seen", seen.first), ("Last seen", seen.last)] {
            self.fact(label);
            self.time(time);
        }
        self.out.raw("</dd></div></dl></li>\n");
    }

    /// Ends one fact and begins the next.
    fn fact(&mut self, label: &str) -> &mut Markup {
        self.out.raw("</dd></div><div><dt>").raw(label).raw("</dt><dd>")
    }

    fn severity(&mut self, severity: Severity) {
        self.badge(severity, severity.as_str());
    }

    fn badge(&mut self, severity: Severity, label: &str) {
        self.out.raw("<span class=\"badge ").raw(severity.as_str()).raw("\">");
        self.out.raw(label).raw("</span> ");
    }

    fn link(&mut self, route: Option<&str>, rule: Option<&str>, label: &str) {
        self.out.raw("<a href=\"").raw(&self.query);
        for (name, value) in [("route", route), ("rule", rule)] {
            if let Some(value) = value {
                self.out.raw(&format!("&amp;{name}={}", utf8_percent_encode(value, ESCAPED)));
            }
        }
        self.out.raw("\">").text(label).raw("</a>");
    }

    fn time(&mut self, time: SystemTime) {
        let time = timestamp(time);
        self.out.raw("<time datetime=\"").raw(&time).raw("\">");
        self.out.raw(&time.trim_end_matches('Z').replace('T', " ")).raw("</time>");
    }
}
