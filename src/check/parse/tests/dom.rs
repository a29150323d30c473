//! A tree built from the parser's events.

use std::collections::HashMap;
use std::fmt::Write;

use crate::check::parse::text::normalized;
use crate::check::parse::*;
use crate::report::Span;

enum Child {
    Element(NodeId),
    Text(String),
    Other(String),
}

#[derive(Default)]
struct Node {
    name: String,
    attributes: Vec<(String, String)>,
    parent: Option<NodeId>,
    children: Vec<Child>,
}

#[derive(Default)]
pub(super) struct Dom {
    nodes: HashMap<NodeId, Node>,
}

impl Dom {
    /// One line for each node, indented by depth.
    pub fn outline(source: &str) -> String {
        let mut dom = Self::default();
        parse(source, Context::Document, &mut dom);
        let mut outline = String::new();
        dom.write(NodeId::DOCUMENT, 0, &mut outline);
        outline
    }

    fn write(&self, parent: NodeId, depth: usize, outline: &mut String) {
        for child in &self.nodes[&parent].children {
            write!(outline, "{:depth$}", "").unwrap();
            match child {
                Child::Text(text) => writeln!(outline, "{text:?}").unwrap(),
                Child::Other(line) => writeln!(outline, "{line}").unwrap(),
                Child::Element(node) => {
                    let Node { name, attributes, .. } = &self.nodes[node];
                    writeln!(outline, "<{name}> {attributes:?}").unwrap();
                    self.write(*node, depth + 1, outline);
                }
            }
        }
    }

    fn node(&mut self, node: NodeId) -> &mut Node {
        self.nodes.entry(node).or_default()
    }

    fn index_in_parent(&mut self, node: NodeId) -> Option<(NodeId, usize)> {
        let parent = self.node(node).parent?;
        let is_node = |child: &Child| matches!(child, Child::Element(other) if *other == node);
        Some((parent, self.node(parent).children.iter().position(is_node).unwrap()))
    }

    fn insert(&mut self, child: Child, place: Place) {
        let (parent, index) = match place {
            Place::Document => (NodeId::DOCUMENT, self.node(NodeId::DOCUMENT).children.len()),
            Place::In(parent) => (parent, self.node(parent).children.len()),
            Place::Before(table) => self.index_in_parent(table).unwrap(),
        };
        if let Child::Element(node) = child {
            self.node(node).parent = Some(parent);
        }
        let children = &mut self.node(parent).children;
        match (children[..index].last_mut(), child) {
            (Some(Child::Text(before)), Child::Text(text)) => before.push_str(&text),
            (_, child) => children.insert(index, child),
        }
    }
}

impl<'a> Sink<'a> for Dom {
    fn token_error(&mut self, _: TokenError, _: Span) {}
    fn tree_error(&mut self, _: TreeError, _: Span) {}
    fn close(&mut self, _: NodeId, _: Span) {}

    fn doctype(&mut self, doctype: &Doctype<'a>, _: Span) {
        let line = format!("doctype {}", doctype.name.to_ascii_lowercase());
        self.insert(Child::Other(line), Place::Document);
    }

    fn open(&mut self, element: &Element<'_, 'a>, place: Place) {
        if let Markup::Reopened(original) = element.markup {
            self.copy(original, element.node);
        } else {
            self.node(element.node).name = format!("{:?} {}", element.namespace, element.name);
            self.add_attributes(element.node, element.attributes);
        }
        self.insert(Child::Element(element.node), place);
    }

    fn text(&mut self, text: Text<'a>, place: Place) {
        self.insert(Child::Text(text.decoded().into()), place);
    }

    fn comment(&mut self, data: &'a str, place: Place) {
        self.insert(Child::Other(format!("comment {:?}", normalized(data))), place);
    }

    fn add_attributes(&mut self, node: NodeId, attributes: &Attributes<'a>) {
        let present = &mut self.node(node).attributes;
        for attribute in attributes.iter() {
            if !present.iter().any(|(name, _)| *name == attribute.name) {
                present.push((attribute.name.to_string(), attribute.value.to_string()));
            }
        }
    }

    fn copy(&mut self, original: NodeId, copy: NodeId) {
        let Node { name, attributes, .. } = self.node(original);
        let node = Node { name: name.clone(), attributes: attributes.clone(), ..Node::default() };
        self.nodes.insert(copy, node);
    }

    fn move_node(&mut self, node: NodeId, to: Option<Place>) {
        if let Some((parent, index)) = self.index_in_parent(node) {
            self.node(parent).children.remove(index);
        }
        if let Some(place) = to {
            self.insert(Child::Element(node), place);
        }
    }

    fn move_children(&mut self, from: NodeId, to: NodeId) {
        for child in std::mem::take(&mut self.node(from).children) {
            self.insert(child, Place::In(to));
        }
    }
}
