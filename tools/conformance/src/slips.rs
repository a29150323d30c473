//! The slips that templates make.
//!
//! The pages are written with every end tag and with double quotes, so a plain scan finds their
//! tags and attributes, without the parser that is being measured.

use std::ops::Range;

use fastrand::Rng;

pub struct Slip {
    pub page: String,
    pub description: String,
}

/// What a template writes when its data is missing, unescaped or of the wrong type.
const VALUES: [&str; 20] = [
    "",
    " ",
    "null",
    "undefined",
    "true",
    "false",
    "0",
    "-1",
    "1.5",
    "100%",
    "12px",
    "${item.id}",
    "{{ name }}",
    "two words",
    "[object Object]",
    "a\"b",
    "Größe",
    "#",
    "a&b=c",
    "05/01/2025",
];

const TEXTS: [&str; 10] = [
    "text",
    "&nbsp;",
    "a < b",
    "R&D",
    "<br>",
    "</br>",
    "<!-- note -->",
    "<?= $x ?>",
    "<% x %>",
    "<p></p>",
];

const WRAPPERS: [&str; 10] =
    ["div", "span", "p", "a href=\"/\"", "b", "form", "label", "li", "section", "button"];

/// `None` where the page has no place for the slip that was drawn.
pub fn random_slip(page: &str, random: &mut Rng) -> Option<Slip> {
    let tags = tags(page);
    let start_tags: Vec<_> =
        tags.iter().filter(|tag| !page[tag.start..].starts_with("</")).collect();
    let tag = random.choice(&tags)?.clone();
    let (start, other) = (*random.choice(&start_tags)?, *random.choice(&start_tags)?);
    let (element, name) = (element(page, &tags, start), name(page, start));
    let attribute = random.choice(attributes(page, start));
    let name_end = start.start + 1 + name.len();
    let (range, new): (Range<usize>, String) = match random.u8(..16) {
        0 => (tag, String::new()),
        1 => (tag.clone(), page[tag].repeat(2)),
        2 => (element, String::new()),
        3 => (element.clone(), page[element].repeat(2)),
        4 => (tag.end..tag.end, page[element].into()),
        5 => (start.end..element.end - name.len() - "</>".len(), String::new()),
        6 => {
            let wrapper = random.choice(WRAPPERS)?;
            let wrapped =
                format!("<{wrapper}>{}</{}>", &page[element.clone()], wrapper.split(' ').next()?);
            (element, wrapped)
        }
        7 => {
            let renamed = self::name(page, other);
            let inside = page[name_end..element.end].strip_suffix(&format!("</{name}>"))?;
            (element, format!("<{renamed}{inside}</{renamed}>"))
        }
        8 => (tag.end..tag.end, random.choice(TEXTS)?.into()),
        9 => (attribute?, String::new()),
        10 => (name_end..name_end, page[random.choice(attributes(page, other))?].into()),
        11 => {
            let at = random.usize(tag);
            (at..at + 1, String::new())
        }
        12 => (start.end - 1..start.end, "/>".into()),
        _ => {
            let attribute = attribute?;
            let value_start = attribute.start + page[attribute.clone()].find('"')? + 1;
            (value_start..attribute.end - 1, random.choice(VALUES)?.into())
        }
    };
    let old = page.get(range.clone())?;
    let before = &page[page[..range.start].rfind('<').unwrap_or(0)..range.start];
    Some(Slip {
        page: [&page[..range.start], &new, &page[range.end..]].concat(),
        description: format!(
            "after {:?}, {:?} became {:?}",
            brief(before),
            brief(old),
            brief(&new)
        ),
    })
}

fn brief(text: &str) -> String {
    text.chars().take(90).collect()
}

fn tags(page: &str) -> Vec<Range<usize>> {
    let starts =
        page.match_indices('<').map(|(at, _)| at).filter(|&at| !page[at..].starts_with("<!"));
    starts.filter_map(|at| Some(at..at + page[at..].find('>')? + 1)).collect()
}

fn name<'a>(page: &'a str, tag: &Range<usize>) -> &'a str {
    page[tag.clone()]
        .trim_start_matches(['<', '/'])
        .split([' ', '>', '/'])
        .next()
        .unwrap_or_default()
}

/// From a start tag to its end tag, or the tag alone if it has none.
fn element(page: &str, tags: &[Range<usize>], start: &Range<usize>) -> Range<usize> {
    let mut depth = 0;
    let mut namesakes =
        tags.iter().filter(|tag| tag.start >= start.start && name(page, tag) == name(page, start));
    let end = namesakes.find(|tag| {
        depth += if page[tag.start..].starts_with("</") { -1 } else { 1 };
        depth == 0
    });
    start.start..end.unwrap_or(start).end
}

/// Each with the space before it.
fn attributes(page: &str, tag: &Range<usize>) -> Vec<Range<usize>> {
    let mut is_quoted = false;
    let edges = page[tag.clone()].match_indices(|character| {
        is_quoted ^= character == '"';
        !is_quoted && matches!(character, ' ' | '>')
    });
    let edges: Vec<usize> = edges.map(|(at, _)| tag.start + at).collect();
    edges.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_scan_finds_whole_elements_and_attributes() {
        let page = r#"<div id="a b" hidden><div></div><br></div>"#;
        let tags = tags(page);
        assert_eq!(element(page, &tags, &tags[0]), 0..page.len());
        assert_eq!(&page[element(page, &tags, &tags[3])], "<br>");
        let found: Vec<_> = attributes(page, &tags[0]).into_iter().map(|it| &page[it]).collect();
        assert_eq!(found, [r#" id="a b""#, " hidden"]);
    }
}
