//! On generated tag soup, our tree and html5ever's are equal.
//!
//! html5ever departs from the standard in a few places. The soups steer round those, and
//! `where_html5ever_departs_from_the_standard` pins them.

use std::fmt::Write;

use html5ever::tendril::TendrilSink;
use html5ever::tree_builder::TreeBuilderOpts;
use html5ever::{ParseOpts, ns, parse_document};
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use proptest::prelude::*;

use super::dom::Dom;
use super::soup::{seeded, soup, soup_closing};

fn outline_by_html5ever(source: &str) -> String {
    let tree_builder = TreeBuilderOpts { scripting_enabled: false, ..Default::default() };
    let dom = parse_document(RcDom::default(), ParseOpts { tree_builder, ..Default::default() })
        .one(source);
    let mut outline = String::new();
    write_children(&dom.document, 0, &mut outline);
    outline
}

fn write_children(parent: &Handle, depth: usize, outline: &mut String) {
    for child in parent.children.borrow().iter() {
        write!(outline, "{:depth$}", "").unwrap();
        match &child.data {
            NodeData::Doctype { name, .. } => writeln!(outline, "doctype {name}").unwrap(),
            NodeData::Text { contents } => writeln!(outline, "{:?}", &**contents.borrow()).unwrap(),
            NodeData::Comment { contents } => {
                writeln!(outline, "comment {:?}", &**contents).unwrap()
            }
            NodeData::Element { name, attrs, template_contents, .. } => {
                let namespace = match name.ns {
                    ns!(svg) => "Svg",
                    ns!(mathml) => "MathMl",
                    _ => "Html",
                };
                let attrs = attrs.borrow();
                let attributes: Vec<_> =
                    attrs.iter().map(|it| (&*it.name.local, &*it.value)).collect();
                writeln!(outline, "<{namespace} {}> {attributes:?}", name.local).unwrap();
                write_children(
                    template_contents.borrow().as_ref().unwrap_or(child),
                    depth + 1,
                    outline,
                );
            }
            NodeData::Document | NodeData::ProcessingInstruction { .. } => unreachable!(),
        }
    }
}

fn assert_equal_trees(source: &str) -> Result<(), TestCaseError> {
    let (ours, theirs) = (Dom::outline(source), outline_by_html5ever(source));
    prop_assert!(ours == theirs, "ours:\n{ours}\nhtml5ever:\n{theirs}");
    Ok(())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn misnested_formatting(source in soup("a|b|b|i|nobr|font|p|div|span|button|li|object|table|td")) {
        assert_equal_trees(&source)?;
    }

    #[test]
    fn tables_and_foster_parenting(
        source in soup("table|table|caption|colgroup|col|tbody|tfoot|tr|td|th|b|p|form|input|select|style"),
    ) {
        assert_equal_trees(&source)?;
    }

    #[test]
    fn heads_bodies_and_framesets(
        source in soup("html|head|body|frameset|frame|noframes|noscript|meta|link|title|script|template|p|br|b"),
    ) {
        assert_equal_trees(&source)?;
    }

    #[test]
    fn templates(source in soup("template|template|caption|colgroup|col|tbody|tr|td|div|form|script|html|body")) {
        assert_equal_trees(&source)?;
    }

    #[test]
    fn foreign_content(source in soup("svg|svg|math|clippath|g|mrow|font|a|p|br|div|span|table|td|script")) {
        assert_equal_trees(&source)?;
    }

    #[test]
    fn html_inside_foreign_content(
        source in soup_closing(
            "svg|svg|math|foreignObject|desc|title|g|mi|mtext|mglyph|font|a|p|br|div|table|td",
            "svg|math|title|p|br|div|table|td",
        ),
    ) {
        assert_equal_trees(&source)?;
    }

    #[test]
    fn lists_forms_and_ruby(
        source in soup("ul|li|dl|dt|dd|p|address|h1|h2|form|select|option|optgroup|hr|input|button|ruby|rb|rt|rtc|rp|b|x-y"),
    ) {
        assert_equal_trees(&source)?;
    }

    #[test]
    fn raw_text_and_the_rest(
        source in soup("pre|listing|textarea|xmp|iframe|noembed|plaintext|image|img|param|applet|marquee|dialog|details|frameset|p|b|table"),
    ) {
        assert_equal_trees(&source)?;
    }
}

#[test]
fn where_html5ever_departs_from_the_standard() {
    let cases = [
        // A doctype is a token like any other, so it ends the pending text of a table.
        ("<table> <!DOCTYPE html>a", r#"  "a"|  table|   " ""#),
        // A `<thead>` is closed by a caption, as the other row groups are.
        ("<body><template><thead><caption>", "  template|   thead|   caption"),
        // White space in a template that holds rows reopens nothing.
        ("<body><template><tr><b></tr> ", r#"  template|   tr|   b|   " ""#),
        // The places where SVG and MathML hold HTML are special, and bound scopes.
        ("<span><svg><desc></span><i>", "  span|   svg|    desc|     i"),
        (
            "<p><math><annotation-xml encoding=text/html><p>",
            "  p|   math|    annotation-xml|     p",
        ),
    ];
    for (source, expected) in cases {
        let outline = Dom::outline(source);
        let in_body = outline.lines().skip(3).map(|line| match line.split_once('<') {
            Some((indent, element)) => {
                indent.to_owned() + element.split([' ', '>']).nth(1).unwrap()
            }
            None => line.to_owned(),
        });
        assert_eq!(in_body.collect::<Vec<_>>().join("|"), expected, "{source}");
    }
}
