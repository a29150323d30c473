//! Generated tag soup.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// Seeded, so that a failure repeats. `PROPTEST_CASES` asks for a longer run.
pub(crate) fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) fn joined(
    pieces: impl Strategy<Value = String>,
    most: usize,
) -> impl Strategy<Value = String> {
    prop::collection::vec(pieces, 0..most).prop_map(|pieces| pieces.concat())
}

/// One of the pieces between `|`.
pub(crate) fn one_of(pieces: &'static str) -> impl Strategy<Value = String> {
    select(pieces.split('|').collect::<Vec<_>>()).prop_map(str::to_owned)
}

const ATTRIBUTES: &str = "||||| id=a| id=b| type=hidden| color=red| encoding=text/html\
    | viewbox='0&amp;1' definitionurl=\"a\r\nb\"|/";
const BETWEEN_TAGS: &str = "x|x| |\n|\r\n|a b|&amp;|&#32;|&#10;|\0|<!--c-->|<![CDATA[d]]>";
const DOCTYPES: &str = "|<!DOCTYPE html>|<!DOCTYPE html>|<!DOCTYPE html>\
    |<!DOCTYPE html PUBLIC '-//W3C//DTD HTML 4.01 Transitional//EN'>\
    |<!DOCTYPE html PUBLIC '-//W3C//DTD HTML 4.01 Transitional//EN' 'loose.dtd'>\
    |<!DOCTYPE HTML PUBLIC '-//IETF//DTD HTML 2.0 Strict//EN'>";

/// Start tags, end tags and text, with element names from the list.
pub(crate) fn soup(names: &'static str) -> impl Strategy<Value = String> {
    soup_closing(names, names)
}

/// The same, with another list for the end tags.
pub(crate) fn soup_closing(
    names: &'static str,
    closed: &'static str,
) -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        5 => (one_of(names), one_of(ATTRIBUTES)).prop_map(|(name, rest)| format!("<{name}{rest}>")),
        3 => one_of(closed).prop_map(|name| format!("</{name}>")),
        2 => one_of(BETWEEN_TAGS),
    ];
    (one_of(DOCTYPES), joined(piece, 40)).prop_map(|(doctype, rest)| doctype + &rest)
}
