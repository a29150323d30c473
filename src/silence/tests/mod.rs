mod allow;
mod baseline;
mod fingerprints;
mod markers;
mod remote;

use super::remedy::Remedy;
use super::*;
use crate::check::{Syntax, rule_ids};
use crate::options::Settings;

const TODAY: &str = "<!DOCTYPE html><html lang=en><title>T</title><body>{}";
const HTML4: &str = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN">
<html lang="en"><head><title>T</title></head><body><div>{}</div></body></html>"#;
const XHTML1: &str = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">
<html xmlns="http://www.w3.org/1999/xhtml"><head><title>T</title></head><body><div>{}</div></body></html>"#;
/// It is served as XML.
const XML: &str = r#"<?xml version="1.0"?>
<html xmlns="http://www.w3.org/1999/xhtml" lang="en"><head><title>T</title></head><body>{}</body></html>"#;

const NONE: [&str; 0] = [];

fn page(frame: &str, body: &str) -> String {
    frame.replace("{}", body)
}

fn try_judge(params: &[(&str, &str)], recording: Recording) -> Result<Judge, OptionError> {
    let given = Settings::init_params(params.iter().map(|&(n, v)| (n.to_owned(), v.to_owned())));
    Judge::new(&Options::new(rule_ids).with(&given, &Settings::default())?).with_baseline(recording)
}

fn judge(params: &[(&str, &str)]) -> Judge {
    try_judge(params, Recording::Adds).unwrap()
}

/// As a server checks it, but with room for only ten findings of a rule.
fn report_at(judge: &Judge, path: &str, page: &str) -> Report {
    let syntax = if page.starts_with("<?xml") { Syntax::Xml } else { Syntax::Html };
    let input = Input { syntax, most_per_rule: 10, ..Input::file(page.as_bytes()) };
    judge.check(input, Whereabouts { path, route: path }).report
}

fn report(params: &[(&str, &str)], page: &str) -> Report {
    report_at(&judge(params), "/", page)
}

fn rules(report: &Report) -> Vec<&'static str> {
    report.findings().iter().map(|finding| finding.rule).collect()
}

#[test]
fn ignore_applies_by_path() {
    let judge = judge(&[("ignore", "duplicate-id, missing-* in /old/**\n stray-end-tag in *.jsp")]);
    let page = page(TODAY, "<img src=a id=a><p id=a></b>");
    assert_eq!(rules(&report_at(&judge, "/new/a", &page)), ["missing-alt", "stray-end-tag"]);
    assert_eq!(rules(&report_at(&judge, "/old/a", &page)), ["stray-end-tag"]);
    assert_eq!(rules(&report_at(&judge, "/old/b/a.jsp", &page)), NONE);
}

#[test]
fn a_config_file_takes_a_table_of_paths_however_it_was_saved() {
    let text = "[ignore]\n'/**' = 'duplicate-id'\n'/a,b/**' = ['missing-alt', 'css-*']\n";
    let (folder, page) = (tempfile::tempdir().unwrap(), page(TODAY, "<img src=a id=a><p id=a>"));
    let path = folder.path().join("config.toml");
    let utf16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        [text.into(), format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into_bytes(), utf16]
    {
        std::fs::write(&path, bytes).unwrap();
        let judge = judge(&[("config", path.to_str().unwrap())]);
        assert_eq!(rules(&report_at(&judge, "/", &page)), ["missing-alt"]);
        assert_eq!(rules(&report_at(&judge, "/a,b/c", &page)), NONE);
    }
    std::fs::write(&path, "[[ignore]]\npath = '/a'").unwrap();
    let error = try_judge(&[("config", path.to_str().unwrap())], Recording::Adds).unwrap_err();
    assert!(error.to_string().contains("a table such as"), "{error}");
}

#[test]
fn a_slip_in_an_item_by_path_is_refused_with_its_cure() {
    for (item, cure) in [
        ("mising-alt in /old/**", "Did you mean `missing-alt`?"),
        ("missing-alt in old/**", "Did you mean `/old/**`?"),
        ("/old/**", "`RULE in /GLOB`"),
    ] {
        let error = try_judge(&[("ignore", item)], Recording::Adds).unwrap_err().to_string();
        assert!(error.contains(cure), "{error}");
    }
}

#[test]
fn the_remedy_is_the_narrowest_setting_and_it_works() {
    for (frame, body, option, value) in [
        (TODAY, "<p hx-get=/a>", "allow", "htmx"),
        (TODAY, "<p @click=a>", "allow", "alpine"),
        (TODAY, "<p v-if=b @click=a>", "allow", "vue"),
        (TODAY, "<p [(ngModel)]=a>", "allow", "angular"),
        (TODAY, "<th:block>a</th:block>", "allow", "thymeleaf"),
        (TODAY, "<ul><turbo-frame><li></li></turbo-frame></ul>", "allow", "turbo"),
        (TODAY, "<p Product=1>", "allow", "product"),
        (TODAY, "<p due=1>", "allow", "attribute:due"),
        (TODAY, "<p a,b=1>", "ignore", "attribute-not-allowed"),
        (TODAY, "<img src=a>", "ignore", "missing-alt"),
        (
            &HTML4.replace("<title>", "<meta property=og:a content=b><title>"),
            "",
            "allow",
            "open-graph",
        ),
    ] {
        let page = page(frame, body);
        let found = report(&[], &page);
        let remedy = remedy(&found, found.findings().last().unwrap());
        assert_eq!(remedy, Remedy { option, value: value.into() }, "{body}");
        assert_eq!(rules(&report(&[(option, value)], &page)), NONE, "{body}");
    }
}
