//! Whether a page is valid here is what OpenSP says of it.

mod any_input;
mod choice;
mod html4;
mod xhtml;

use crate::check::rules::testing::assert_finds;

const STRICT: &str = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN">"#;
const LOOSE: &str = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">"#;
const FRAMESET: &str = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Frameset//EN">"#;
const XHTML: &str = r#"<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "a.dtd">"#;

fn loose(body: &str) -> String {
    format!("{LOOSE}<title>T</title>{body}")
}

fn xhtml(body: &str) -> String {
    format!("{XHTML}<html><head><title>T</title></head><body>{body}</body></html>")
}

/// Each example has exactly the one finding, or none where the rule is empty.
#[track_caller]
fn assert_each(page: impl Fn(&str) -> String, rule: &str, examples: &[&str]) {
    let expected: Vec<_> = rule.split_whitespace().collect();
    for example in examples {
        assert_finds(&page(example), &expected);
    }
}
