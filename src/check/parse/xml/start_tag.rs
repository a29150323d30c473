//! Turns a start tag into an element with a namespace.

use std::borrow::Cow;

use foldhash::HashSet;

use super::namespaces::{Binding, split};
use super::nesting::Open;
use super::tag::{Ending, WrittenTag};
use super::{Parser, XmlError};
use crate::check::names::{Attr, Namespace, Tag};
use crate::check::parse::{Attribute, Attributes, Element, Markup, NodeId, Sink};
use crate::check::values::text::Seen;
use crate::report::Span;

/// XML is case-sensitive, and the tables of names are not.
fn is_lower_case(name: &str) -> bool {
    !name.bytes().any(|byte| byte.is_ascii_uppercase())
}

/// The prefix that an attribute declares.
fn declared_prefix(name: &str) -> Option<&str> {
    match split(name).ok()? {
        ("", "xmlns") => Some(""),
        ("xmlns", prefix) => Some(prefix),
        _ => None,
    }
}

impl<'a, S: Sink<'a>> Parser<'_, 'a, S> {
    pub(super) fn start_tag(&mut self, written: &WrittenTag<'a>, attributes: &mut Attributes<'a>) {
        let span = self.place(written.span);
        self.end_omitted(written.name, span);
        let scope = self.namespaces.scope();
        self.declare_namespaces(written);
        let (namespace, name, mut markup) = match self.element_name(written) {
            Ok((namespace, name)) => (namespace, name, Markup::Written),
            Err(error) => {
                self.error(error, span);
                (Namespace::Other, written.name.into(), Markup::Misplaced)
            }
        };
        let is_html = namespace == Namespace::Html && is_lower_case(&name);
        let tag = if is_html { Tag::from_name(&name) } else { Tag::Other };
        if self.open.is_empty() && !self.is_fragment() {
            if self.has_root {
                self.outside_root(span);
                markup = Markup::Misplaced;
            } else if tag != Tag::Html && markup == Markup::Written {
                self.error(XmlError::WrongRoot, span);
                markup = Markup::Misplaced;
            }
        }
        self.has_root = true;
        self.read_attributes(written, attributes);
        self.last_node = NodeId(self.last_node.0 + 1);
        let node = self.last_node;
        let element = Element { node, tag, namespace, name: &name, attributes, span, markup };
        self.sink.open(&element, self.current_place());
        let is_malformed = written.error.is_some();
        let open = Open { name: written.name, node, tag, start_tag: span, scope, is_malformed };
        self.enter(open, written.ending == Ending::SelfClosing);
    }

    fn declare_namespaces(&mut self, written: &WrittenTag<'a>) {
        let mut seen = Seen::default();
        for attribute in &written.attributes {
            let Some(prefix) = declared_prefix(attribute.name) else { continue };
            let uri = self.attribute_value(attribute.value);
            let error = if seen.repeats(prefix) {
                Some(XmlError::DuplicateAttribute(attribute.name))
            } else {
                self.namespaces.declare(prefix, uri)
            };
            if let Some(error) = error {
                self.error(error, attribute.span);
            }
        }
    }

    fn element_name(
        &mut self,
        written: &WrittenTag<'a>,
    ) -> Result<(Namespace, Cow<'a, str>), XmlError<'a>> {
        let (prefix, local) = split(written.name)?;
        let binding = self.namespaces.get(prefix);
        let namespace = binding.map_or(Namespace::Other, |binding| binding.namespace);
        let meant = match (prefix, local, namespace) {
            ("", "html", Namespace::Other) if self.open.is_empty() => Namespace::Html,
            ("", "svg", Namespace::Html) => Namespace::Svg,
            ("", "math", Namespace::Html) => Namespace::MathMl,
            (_, _, Namespace::Other) => {
                return match binding {
                    Some(binding) => Ok((namespace, binding.name(written.name, prefix, local))),
                    None if prefix.is_empty() => Ok((namespace, local.into())),
                    None => Err(XmlError::UndeclaredPrefix(prefix)),
                };
            }
            _ => return Ok((namespace, local.into())),
        };
        // Going on as if it were there spares a finding for each element inside.
        self.error(XmlError::MissingNamespace(meant.uri()), written.span);
        self.namespaces.bind("", meant.uri().into());
        Ok((meant, local.into()))
    }

    /// Leaves out the declarations of namespaces, and what has been reported.
    fn read_attributes(&mut self, written: &WrittenTag<'a>, attributes: &mut Attributes<'a>) {
        attributes.clear();
        let mut prefixed = HashSet::default();
        for attribute in written.attributes.iter().filter(|it| declared_prefix(it.name).is_none()) {
            let (value, span) = (self.attribute_value(attribute.value), self.place(attribute.span));
            let (name, is_new) = match self.attribute_prefix(attribute.name, span) {
                Some((Some(binding), prefix, local)) => (
                    binding.name(attribute.name, prefix, local),
                    prefixed.insert((binding.identity, local)),
                ),
                Some((None, ..)) => (attribute.name.into(), true),
                None => continue,
            };
            let attr = if is_lower_case(&name) { Attr::from_name(&name) } else { Attr::Other };
            if !(is_new && attributes.add(Attribute { attr, name, value, span })) {
                self.error(XmlError::DuplicateAttribute(attribute.name), span);
            }
        }
    }

    fn attribute_prefix(
        &mut self,
        name: &'a str,
        span: Span,
    ) -> Option<(Option<Binding>, &'a str, &'a str)> {
        let error = match split(name) {
            Ok(("", local)) => return Some((None, "", local)),
            Ok((prefix, local)) => match self.namespaces.get(prefix) {
                Some(binding) => return Some((Some(binding), prefix, local)),
                None => XmlError::UndeclaredPrefix(prefix),
            },
            Err(error) => error,
        };
        self.error(error, span);
        None
    }
}
