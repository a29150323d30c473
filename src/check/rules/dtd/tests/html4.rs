use super::{FRAMESET, LOOSE, STRICT, assert_each, loose};
use crate::check::rules::testing::{assert_finds, places};

fn strict(body: &str) -> String {
    format!("{STRICT}<title>T</title>{body}")
}

fn whole(page: &str) -> String {
    format!("{LOOSE}{page}")
}

#[test]
fn tags_may_be_left_out_where_the_dtd_says_so() {
    let bodies = [
        "text",
        "<p>a<p>b<ul><li>c<li><p>d</ul><dl><dt>e<dd>f</dl>",
        "<table><caption>a</caption><col><thead><tr><th>b<tbody><tr><td>c<td>d<tr><td>e</table>",
        "<table><thead><tr><td></thead><tr><td></table>",
        "<form action=a><select><option>a<option>b</select></form></body></html> <!-- end -->",
    ];
    assert_each(loose, "", &bodies);
}

#[test]
fn strict_has_neither_presentation_nor_bare_text() {
    assert_each(strict, "text-not-allowed", &["<p></p>text <b>and</b> more", "<body>a</body>"]);
    assert_each(strict, "obsolete-element", &["<center><p>a</center><p>", "<p><font size=1>a"]);
    assert_each(strict, "attribute-not-allowed", &["<p align=left>", "<p><a target=a></a>"]);
}

#[test]
fn a_frameset_takes_its_noframes_before_or_after_its_frames() {
    let frames = |inside: &str| format!("{FRAMESET}<title>T</title><frameset>{inside}</frameset>");
    assert_each(frames, "", &["<frame><noframes><p>a</noframes>", "<noframes>a</noframes><frame>"]);
    assert_each(frames, "element-not-allowed", &["<frame><noframes>a</noframes><frame>"]);
    assert_each(frames, "missing-child", &["", "<frame><noframes></noframes>"]);
}

#[test]
fn inclusions_and_exclusions_reach_to_any_depth() {
    assert_each(loose, "", &["<ul><ins>a</ins><li></ul>", "<p><del><div></div></del>"]);
    assert_each(loose, "nested-in-itself", &["<a><b><a></a></b></a>"]);
    assert_each(
        loose,
        "forbidden-descendant",
        &["<pre><b><sub></sub></b></pre>", "<dir><li><p></dir>"],
    );
}

#[test]
fn misplaced_content_is_one_finding_however_much_follows() {
    let bodies = [
        "<font><p>a</p><p>b</p></font>",
        "<table><form action=a><tr><td>a<tr><td>b</form></table>",
        "<table><td>a<td>b</tr></table>",
        "<div><li>a<li>b</ul></div>",
        "<b><p>a</b></p>",
    ];
    assert_each(loose, "element-not-allowed", &bodies);
    assert_each(loose, "text-not-allowed", &["<ul>a <b>b</b></li></ul>", "<ul>&#32;<li></ul>"]);
    assert_each(loose, "misplaced-content", &["<p></body>a<p>b", "<p></html><p>"]);
}

#[test]
fn a_missing_end_tag_explains_what_then_seems_misplaced() {
    let bodies = [
        "<h1>a<p>b<p>c",
        "<table><caption>a<tr><td></table>",
        "<div><script type=a>a</div>",
        "<p><b><i>a</b></i>",
        "<ul><li><b>a<li>b<li>c</ul>",
        "<table><tr><td><font>a<td>b<tr><td>c</table>",
        "<div><a>a <b><a>b</a></b></div>",
    ];
    assert_each(loose, "unclosed-element", &bodies);
    assert_eq!(places(&loose("<div><b id=a>x</div>")), [["</div>", "<b id=a>"]]);
}

#[test]
fn a_stray_paragraph_end_points_at_what_ended_the_paragraph() {
    assert_eq!(places(&loose("<p>a<div>b</div></p>")), [["</p>", "<div>"]]);
    assert_each(
        loose,
        "stray-end-tag",
        &["<br></br>", "a</b>", "a</nav>", "<fieldset>a</legend><p></fieldset>"],
    );
}

#[test]
fn required_children_are_missed_once() {
    assert_each(loose, "missing-child", &["", "<ul></ul>", "<table><tr><tr><td></table>"]);
    let pages = ["", "<body><p>a", "<html><head></head><body>", "<head><meta content=a><body>"];
    assert_each(whole, "missing-child", &pages);
    assert_each(whole, "element-not-allowed", &["<h1>a</h1><p>b", "<head><p></p><title></title>a"]);
}

#[test]
fn content_that_ends_the_head_early_is_the_finding() {
    let page = whole("<head><title>T</title><br><meta content=a><link></head><body><p></body>");
    assert_eq!(places(&page), [["<br>", "<meta content=a>"]]);
    assert_each(loose, "element-not-allowed", &["<p><meta content=a>"]);
}

#[test]
fn an_unknown_element_is_the_only_finding_about_it_and_its_content() {
    let bodies = [
        "<nav a=b><li>a</nav>b",
        "a<spna>b</span>",
        "<ul><spam><li></spam></ul>",
        "a<embed src=a></embed>",
    ];
    assert_each(loose, "unknown-element", &bodies);
}

#[test]
fn attribute_values_have_types() {
    let valid = [
        "<P ALIGN=Center title='a<b>'class = \"a b\" dir=' &#108;tr '>",
        "<table border><tr><td nowrap colspan=' 2 '></table>",
    ];
    assert_each(loose, "", &valid);
    let invalid =
        ["<p align=top>", "<p id=1>", "<p lang=''>", "<p title>", "<ol start=-1><li></ol>"];
    assert_each(loose, "bad-attribute-value", &invalid);
    assert_each(whole, "bad-attribute-value", &["<html version=5><title></title>a"]);
}

#[test]
fn attributes_are_declared_and_come_once() {
    assert_each(loose, "attribute-not-allowed", &["<p hidden>", "<form actoin=a></form>"]);
    assert_each(loose, "duplicate-attribute", &["<p id=a ID=b>", "<p center align=left>"]);
    assert_each(loose, "missing-attribute", &["<form></form>", "<script></script>a"]);
    assert_each(loose, "missing-alt", &["<img src=a>"]);
}

#[test]
fn ids_are_the_same_in_any_letter_case() {
    assert_each(loose, "", &["<label for=A></label><p id=a><a name=a></a>"]);
    assert_each(loose, "duplicate-id", &["<p id=a><p id=A>"]);
    assert_each(loose, "dangling-id", &["<table><tr><td id=a headers='a b c'></table>"]);
}

#[test]
fn references_need_no_semicolon_but_a_declared_name() {
    assert_each(loose, "", &["&amp &copy=1 & &# &#X41; &#65a &#tab; a < b </ c> <! d>"]);
    let invalid = ["&apos;", "&amp.", "&#xg;", "&#1114112;", "<a href='?a=1&b=2&c=3'></a>"];
    assert_each(loose, "bad-character-reference", &invalid);
    assert_each(loose, "sgml-unused-character", &["&#150;", "&#xD800;"]);
    assert_each(loose, "forbidden-character", &["a\u{C}", "<!--\u{1}-->a", "\u{85}"]);
}

#[test]
fn each_pair_of_hyphens_begins_or_ends_a_comment() {
    assert_each(loose, "", &["<!-- a -- -- b -- ><!><!------><b>--><?a <b>a"]);
    let invalid =
        ["<!-- a -- <b> -->a", "<!-- a --->a", "<!--------->a<!-- b -->", "<![if IE]>a", "a]]>"];
    assert_each(loose, "malformed-comment", &invalid);
}

#[test]
fn marked_sections_hide_or_keep_their_markup() {
    assert_each(loose, "", &["<![CDATA[<a>&b]]>", "<![ IGNORE [<a><![[]]>]]>a", "<![[<b>]]></b>"]);
}

#[test]
fn any_end_tag_ends_a_script() {
    assert_each(loose, "", &["a<script type=a>a<b && '<\\/b></ b>'</SCRIPT>"]);
    assert_each(loose, "stray-end-tag", &["<div><script type=a>'</b></div>'</script></div>"]);
}

#[test]
fn a_malformed_tag_is_one_finding() {
    let invalid = [
        "<table width=100%><tr><td></table>",
        "<a href=\"a>b</a> <a href=\"c\">d</a>",
        "<a href=\"a>b</a>",
        "<img src=\"a\"\" alt=b>",
        "<p title=>",
        "<p id=a\"><label for=\"a\"></label>",
        "<p id=\"a><label for=\"a\"></label>",
    ];
    assert_each(loose, "malformed-attribute", &invalid);
    assert_each(loose, "malformed-tag", &["<p></p a>"]);
    assert_each(loose, "unexpected-end", &["<div><b", "<div><!-- a", "<div><a href='a"]);
}

#[test]
fn a_short_tag_is_a_warning_while_the_page_stays_valid() {
    assert_each(loose, "sgml-short-tag", &["a<br/>", "<b/a/", "<b>a</>", "<b<i></i></b>"]);
    assert_each(loose, "sgml-short-tag", &["<meta content=a /><p>", "<a href=a/b>c</a>"]);
}

#[test]
fn a_short_tag_is_the_error_where_it_makes_the_page_invalid() {
    let bodies =
        ["<a href=a/b/c>d</a>", "<div><a name=a /></div>", "<img src=a/b alt=c>", "<p a</p>"];
    assert_each(loose, "malformed-tag", &bodies);
    assert_each(strict, "malformed-tag", &["<meta content=a /><p>"]);
    assert_each(whole, "malformed-tag", &["<head><title></title><link /><link></head><body>"]);
}

#[test]
fn a_hundred_elements_may_be_open() {
    let nested = |depth| loose(&("<div>".repeat(depth) + &"</div>".repeat(depth)));
    assert_finds(&nested(98), &[]);
    assert_finds(&nested(99), &["sgml-limit"]);
    assert_finds(&loose(&format!("<p title='{}'>", "a".repeat(70_000))), &["sgml-limit"]);
}
