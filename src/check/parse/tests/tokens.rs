//! On generated fragments of syntax, our tokens and parse errors are html5gum's.

use std::collections::BTreeMap;
use std::fmt::Write;

use proptest::prelude::*;

use super::soup::{joined, one_of, seeded};
use crate::check::names::Tag;
use crate::check::parse::text::normalized;
use crate::check::parse::tokenizer::{TagToken, Token, Tokenizer, scan_characters};

const RAW_TEXT: [Tag; 3] = [Tag::Script, Tag::Style, Tag::Title];

/// Adjacent text is joined, and the errors are sorted: their order is not the standard's concern.
#[derive(Debug, Default, PartialEq)]
struct Tokens {
    stream: String,
    errors: Vec<String>,
}

impl Tokens {
    fn settled(mut self) -> Self {
        // html5gum does not look at the last attribute of a tag that is cut short.
        if self.errors.iter().any(|error| error == "EofInTag") {
            self.errors.retain(|error| error != "DuplicateAttribute");
        }
        self.errors.sort();
        self
    }
}

fn ours(source: &str) -> Tokens {
    let mut tokens = Tokens::default();
    scan_characters(source, |error, _| tokens.errors.push(format!("{error:?}")));
    let (mut tokenizer, mut tag) = (Tokenizer::new(source, true), TagToken::default());
    let stream = &mut tokens.stream;
    loop {
        match tokenizer.next(&mut tag, false) {
            Token::StartTag => {
                let attributes: BTreeMap<_, _> =
                    tag.attributes.iter().map(|it| (&it.name, &it.value)).collect();
                write!(stream, "[start {} {attributes:?} {}]", tag.name, tag.self_closing).unwrap();
                if RAW_TEXT.contains(&tag.tag) {
                    tokenizer.read_as_text(tag.tag);
                }
            }
            Token::EndTag => write!(stream, "[end {}]", tag.name).unwrap(),
            Token::Text(text) => stream.push_str(&text.decoded()),
            Token::Comment(data) => write!(stream, "[comment {}]", normalized(data)).unwrap(),
            Token::Doctype(it) => {
                let ids = (it.public_id.map(normalized), it.system_id.map(normalized));
                let name = normalized(it.name).to_ascii_lowercase();
                write!(stream, "[doctype {name} {ids:?} {}]", it.forces_quirks).unwrap();
            }
            Token::End => break,
        }
    }
    tokens.errors.extend(tokenizer.errors.iter().map(|(error, _)| format!("{error:?}")));
    tokens.settled()
}

fn by_html5gum(source: &str) -> Tokens {
    let text = |bytes: &[u8]| String::from_utf8(bytes.to_vec()).unwrap();
    let mut emitter = html5gum::DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut tokens = Tokens::default();
    let stream = &mut tokens.stream;
    for token in html5gum::Tokenizer::new_with_emitter(source, emitter).flatten() {
        match token {
            html5gum::Token::StartTag(tag) => {
                let attributes: BTreeMap<_, _> =
                    tag.attributes.iter().map(|(name, value)| (text(name), text(value))).collect();
                write!(stream, "[start {} {attributes:?} {}]", text(&tag.name), tag.self_closing)
                    .unwrap();
            }
            html5gum::Token::EndTag(tag) => write!(stream, "[end {}]", text(&tag.name)).unwrap(),
            html5gum::Token::String(it) => stream.push_str(&text(&it).replace('\0', "\u{FFFD}")),
            html5gum::Token::Comment(data) => write!(stream, "[comment {}]", text(&data)).unwrap(),
            html5gum::Token::Doctype(it) => {
                let ids = (
                    it.public_identifier.as_ref().map(|id| text(id)),
                    it.system_identifier.as_ref().map(|id| text(id)),
                );
                write!(stream, "[doctype {} {ids:?} {}]", text(&it.name), it.force_quirks).unwrap();
            }
            html5gum::Token::Error(error) => tokens.errors.push(format!("{:?}", error.value)),
        }
    }
    tokens.settled()
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn tags_and_attributes(source in joined(one_of("<a|<B|</a|<|</|>|/|=|\"|'|`| | |\r\n|id|X|é|&amp;|&lt|\0|\u{1}|\u{85}|\u{FFFE}"), 16)) {
        prop_assert_eq!(ours(&source), by_html5gum(&source));
    }

    #[test]
    fn character_references(source in joined(one_of("&|&|&#|&#x|;|=|amp|not|notin|acE|it|0|13|80|9f|D800|FFFF|1114112| |<a b='|<a b=|'|>"), 12)) {
        prop_assert_eq!(ours(&source), by_html5gum(&source));
    }

    #[test]
    fn comments(source in joined(one_of("<!--|<!--|<!|<?|<![CDATA[|-|--|!|>|<|x|\r"), 12)) {
        prop_assert_eq!(ours(&source), by_html5gum(&source));
    }

    #[test]
    fn doctypes(rest in joined(one_of(" | |html| html|PUBLIC| public|system|'a'|\"b\"|'|\"|x|>"), 9)) {
        let source = format!("<!DocType{rest}");
        prop_assert_eq!(ours(&source), by_html5gum(&source));
    }

    #[test]
    fn raw_text(source in joined(one_of("<script>|<script>|</script>|</SCRIPT|<script|<title>|</title>|<style>|</style|<!--|-->|-|>|<|/| |x|&amp;"), 14)) {
        prop_assert_eq!(ours(&source), by_html5gum(&source));
    }
}
