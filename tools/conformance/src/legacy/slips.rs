//! Random changes to a legacy page. Many leave it valid.

use std::ops::Range;

use fastrand::Rng;

use super::page::Page;

const ELEMENTS: &str = "a abbr address applet area b base basefont bdo blockquote body br button \
    caption center col colgroup dd del dir div dl dt embed fieldset font form frame frameset h2 head \
    hr html iframe img input ins isindex label legend li link map menu meta nav nobr noframes \
    noscript object ol optgroup option p param pre q rb ruby script select span style sub table \
    tbody td textarea tfoot th thead title tr u ul DIV";

const ATTRIBUTES: &str = "align alt bgcolor border checked class clear colspan compact data-x dir \
    for headers height href id lang language name nowrap onclick rel role scope shape span start \
    style tabindex target title type valign version width xml:lang xml:space xmlns xmlns:x CLASS";

const VALUES: &str = "|a|a b|1|-1| 2 |50%|left|CENTER|ltr|top|nowrap|preserve|en-GB|#fff|a/b|é|_a\
    |a&b|a&amp;b|&#65;|<|>";

const SNIPPETS: &str = "text|&|& |&amp|&nbsp;|&apos;|&check;|&copy=1|&#150;|&#1;|&#x41;|&#X41;|&#xg;\
    |&#1114112;|<|< |>|/|]]>|<>|</>|<!>|<!-- a -->|<!-- a -- b -->|<!------>|<!-------->|<!-- a --->\
    |<!--|<![CDATA[a<b]]>|<![if IE]>|<![IGNORE[<a>]]>|<?a b?>|<?a>|<!DOCTYPE html>|\u{1}|\u{C}|\u{85}\
    |<br>|<br/>|<hr />|<p/>|<b/a/|<b<i>a</i</b>|<img src=\"a\" alt=\"\">|<img src=\"a\" alt=\"\" />\
    |<meta content=\"a\">|<meta content=\"a\"/>|<label for=\"none\">a</label>|<ul><li>a</li></ul>\
    |<table><tr><td>a</td></tr></table>|<table><tr><td>a</table>|<ins><p>a</p></ins>\
    |<script type=\"a\">a<b</script>|<script type=\"a\">'</b>'</script>|<script type=\"a\"/>\
    |<form action=\"a\"><p>a</p></form>|<a href=a/b>a</a>|<a href=a/b/c>a</a>|<object></object>";

pub fn with_slip(page: &Page, random: &mut Rng) -> Page {
    let text = &page.text;
    let tags: Vec<Range<usize>> = (text.match_indices('<').map(|(at, _)| at))
        .filter(|&at| at >= page.start)
        .filter_map(|at| Some(at..at + text[at..].find('>')? + 1))
        .collect();
    let (tag, other) = (random.choice(&tags), random.choice(&tags));
    let (Some(tag), Some(other)) = (tag.cloned(), other.cloned()) else { return page.clone() };
    let mut pick = |list: &'static str, separator| {
        random.choice(list.split(separator).collect::<Vec<_>>()).unwrap_or_default()
    };
    let (element, attribute) = (pick(ELEMENTS, ' '), pick(ATTRIBUTES, ' '));
    let (value, snippet) = (pick(VALUES, '|'), pick(SNIPPETS, '|'));
    let at = |offset| offset..offset;
    let before_end = at(tag.end - if text[..tag.end].ends_with("/>") { 2 } else { 1 });
    let characters: Vec<_> = text[tag.clone()].char_indices().collect();
    let (offset, character) = characters[random.usize(..characters.len())];
    let (range, new) = match random.u8(..14) {
        0 => (tag, String::new()),
        1 => (at(tag.end), text[other].to_owned()),
        2 => (tag.start + offset..tag.start + offset + character.len_utf8(), String::new()),
        3 => (tag.clone(), text[tag].replace('"', "")),
        4 => (tag.clone(), text[tag].to_ascii_uppercase()),
        5 => (at(tag.end), format!("<{element}>")),
        6 => (at(tag.end), format!("<{element}></{element}>")),
        7 => (at(tag.end), format!("<{element}>a</{element}>")),
        8 | 9 => (before_end, format!(" {attribute}=\"{value}\"")),
        10 if random.bool() => (before_end, format!(" {attribute}={value}")),
        10 => (before_end, format!(" {}", if random.bool() { attribute } else { value })),
        _ => (at(tag.end), snippet.to_owned()),
    };
    let before = text[..range.start].chars().rev().take(40).collect::<Vec<_>>();
    let (before, old) = (before.iter().rev().collect::<String>(), &text[range.clone()]);
    let description = format!("{}: after {before:?}, {old:?} to {new:?}", page.description);
    let mut changed = Page { description, ..page.clone() };
    changed.text.replace_range(range, &new);
    changed
}
