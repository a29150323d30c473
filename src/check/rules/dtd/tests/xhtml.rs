use super::{XHTML, assert_each, xhtml};
use crate::check::rules::testing::assert_finds;

#[test]
fn xhtml_must_be_well_formed_though_it_is_served_as_html() {
    let bodies = [
        "<p>a<br>b</p>",
        "<p>a & b</p>",
        "<p>a ]]> b</p>",
        "<ul>a</li></ul>",
        "<table><caption>a<tr><td/></tr></table>",
        "<p title=a></p>",
        "<p><b>a<div></div></p>",
        "<ul><li>a<li>b</li></ul>",
        "<p><img src=\"a alt=\"b\"/></p>",
    ];
    assert_each(xhtml, "xml-not-well-formed", &bodies);
}

#[test]
fn the_entities_are_those_of_the_dtd_and_the_page() {
    assert_each(xhtml, "", &["<p title='&eacute;'>&nbsp;&apos;</p>"]);
    assert_each(xhtml, "xml-not-well-formed", &["<p>&check;</p>"]);
    let own = |body: &str| xhtml(body).replacen("\">", "\" [<!ENTITY a '<li>]</li>'>]>", 1);
    assert_each(own, "", &["<ul>&a;</ul>"]);
    assert_each(own, "element-not-allowed", &["<p>&a;</p>"]);
}

#[test]
fn names_keywords_and_ids_are_case_sensitive() {
    assert_each(xhtml, "", &["<p id='a'/><p id='A'/><p id='é' dir=' ltr '/>"]);
    assert_each(xhtml, "unknown-element", &["<P></P>"]);
    assert_each(xhtml, "attribute-not-allowed", &["<p onClick='a'/>"]);
    assert_each(xhtml, "bad-attribute-value", &["<p dir='LTR'/>", "<pre xml:space='default'/>"]);
}

#[test]
fn no_tag_is_implied_and_nothing_is_excluded() {
    assert_each(xhtml, "", &["", "<table><tr><td/></tr></table><p><a><b><a/></b></a></p>"]);
    assert_each(xhtml, "element-not-allowed", &["<p><div/></p>", "<table><td/><td/></table>"]);
    assert_each(xhtml, "missing-child", &["<ul/>"]);
    assert_finds(&format!("{XHTML}<p/>"), &["element-not-allowed"]);
}

#[test]
fn white_space_is_text_where_it_is_escaped_or_in_an_empty_element() {
    assert_each(xhtml, "", &["<ul> <li/>\n</ul><hr></hr>"]);
    let bodies =
        ["<ul>&#32;<li/></ul>", "<ul><![CDATA[ ]]><li/></ul>", "<hr> </hr>", "<hr><!----></hr>"];
    assert_each(xhtml, "text-not-allowed", &bodies);
}

#[test]
fn namespaces_are_attributes_like_others_but_any_prefix_may_be_declared() {
    assert_each(xhtml, "", &["<p xmlns:shop='urn:shop'/>"]);
    assert_each(xhtml, "attribute-not-allowed", &["<p xmlns='urn:a'/>", "<p shop:id='1'/>"]);
    let root =
        |namespace: &str| xhtml("").replace("<html>", &format!("<html xmlns='{namespace}'>"));
    assert_each(root, "", &["http://www.w3.org/1999/xhtml"]);
    assert_each(root, "bad-attribute-value", &["http://www.w3.org/1999/html"]);
}

#[test]
fn xhtml_1_1_has_ruby() {
    let ruby = "<p><ruby><rb>a</rb><rt>b</rt></ruby></p>";
    assert_finds(&xhtml(ruby).replace("1.0 Strict", "1.1"), &[]);
    assert!(!crate::check(xhtml(ruby)).is_valid());
}
