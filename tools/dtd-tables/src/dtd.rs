//! Reads a DTD, in as much of SGML and XML as the W3C's use.

use std::collections::BTreeMap;

use crate::automaton::{Names, State, Term, states};
use crate::catalog::{Catalog, read_file};
use crate::tokens::{Tokens, is_name_character, unquoted, without_comments};

#[derive(Default)]
pub enum Content {
    #[default]
    Empty,
    Cdata,
    Model(Vec<State>),
}

#[derive(Default)]
pub struct Element {
    pub omits_start: bool,
    pub omits_end: bool,
    pub content: Content,
    pub includes: Names,
    pub excludes: Names,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Attribute {
    pub name: String,
    /// A keyword such as `CDATA`. It is empty where the values are listed.
    pub kind: String,
    pub values: Vec<String>,
    pub is_required: bool,
    pub fixed: Option<String>,
}

#[derive(Default)]
pub struct Dtd {
    pub elements: BTreeMap<String, Element>,
    pub attributes: BTreeMap<String, Vec<Attribute>>,
    pub characters: BTreeMap<String, u32>,
    parameters: BTreeMap<String, Parameter>,
}

enum Parameter {
    Text(String),
    Public(String),
}

impl Dtd {
    pub fn read(&mut self, text: &str, catalog: &Catalog) -> Result<(), String> {
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let unfinished = || format!("cannot read `{}`", rest.lines().next().unwrap_or(rest));
            rest = if rest.starts_with("<!--") {
                rest.split_once("-->").ok_or_else(unfinished)?.1
            } else if rest.starts_with("<?") {
                rest.split_once('>').ok_or_else(unfinished)?.1
            } else if let Some(section) = rest.strip_prefix("<![") {
                let (keyword, inside) = section.split_once('[').ok_or_else(unfinished)?;
                let end = section_end(inside).ok_or_else(unfinished)?;
                if self.expanded(keyword).trim() == "INCLUDE" {
                    self.read(&inside[..end], catalog)?;
                }
                &inside[end + "]]>".len()..]
            } else if let Some(declaration) = rest.strip_prefix("<!") {
                let mut tokens = Tokens::new(declaration);
                tokens.find(|&token| token == ">").ok_or_else(unfinished)?;
                self.declare(&declaration[..declaration.len() - tokens.rest.len() - 1])?;
                tokens.rest
            } else {
                let reference = rest.strip_prefix('%').and_then(|rest| rest.split_once(';'));
                let (name, after) = reference.ok_or_else(unfinished)?;
                let text = match self.parameters.get(name).ok_or_else(unfinished)? {
                    Parameter::Text(text) => text.clone(),
                    Parameter::Public(id) => read_file(catalog.file(id)?)?,
                };
                self.read(&text, catalog)?;
                after
            }
            .trim_start();
        }
        Ok(())
    }

    /// With its parameter entities replaced.
    fn expanded(&self, text: &str) -> String {
        let mut pieces = text.split('%');
        let mut expanded = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let end = piece.find(|c| !is_name_character(c)).unwrap_or(piece.len());
            let (name, rest) = piece.split_at(end);
            match self.parameters.get(name) {
                Some(Parameter::Text(text)) => {
                    expanded.extend([text, rest.strip_prefix(';').unwrap_or(rest)]);
                }
                _ => expanded.extend(["%", piece]),
            }
        }
        expanded
    }

    fn declare(&mut self, declaration: &str) -> Result<(), String> {
        let declaration = without_comments(declaration);
        let mut tokens = Tokens::new(&declaration);
        match tokens.take_one()? {
            "ENTITY" => self.entity(tokens),
            "ELEMENT" => self.element(Tokens::new(&self.expanded(tokens.rest))),
            "ATTLIST" => self.attribute_list(Tokens::new(&self.expanded(tokens.rest))),
            "NOTATION" => Ok(()),
            other => Err(format!("unknown declaration {other}")),
        }
    }

    /// The first declaration of a name is the one that counts. A parameter entity of XHTML 1.1
    /// lacks its `%` by mistake, and is left out.
    fn entity(&mut self, mut tokens: Tokens<'_>) -> Result<(), String> {
        let is_parameter = tokens.eat("%");
        let name = tokens.take_one()?.to_owned();
        let is_public = tokens.eat("PUBLIC");
        let literal = tokens.find_map(unquoted).ok_or(format!("{name} has no value"))?;
        if is_parameter {
            let text = self.expanded(literal);
            let value = if is_public { Parameter::Public(text) } else { Parameter::Text(text) };
            self.parameters.entry(name).or_insert(value);
        } else if !name.starts_with("XHTML.") {
            // XML escapes `<` and `&` twice: `&#38;#60;`.
            let digits = literal.rsplit('#').next().unwrap_or(literal).trim_end_matches(';');
            let code = digits.parse().map_err(|_| format!("{name} is not one character"))?;
            self.characters.entry(name).or_insert(code);
        }
        Ok(())
    }

    fn element(&mut self, mut tokens: Tokens<'_>) -> Result<(), String> {
        for name in tokens.names()? {
            let mut tokens = Tokens::new(tokens.rest);
            let mut may_omit = || !tokens.eat("-") && tokens.eat("O");
            let (omits_start, omits_end) = (may_omit(), may_omit());
            let content = match tokens.peek() {
                Some("(") => Content::Model(states(Term::read(&mut tokens)?)),
                _ if tokens.eat("EMPTY") => Content::Empty,
                _ if tokens.eat("CDATA") => Content::Cdata,
                _ => return Err(format!("cannot read the content of {name}")),
            };
            let mut exceptions = |sign| -> Result<Names, String> {
                let names = if tokens.eat(sign) { tokens.names()? } else { Vec::new() };
                Ok(names.into_iter().map(str::to_ascii_lowercase).collect())
            };
            let (excludes, includes) = (exceptions("-")?, exceptions("+")?);
            let element = Element { omits_start, omits_end, content, includes, excludes };
            self.elements.entry(name.to_ascii_lowercase()).or_insert(element);
        }
        Ok(())
    }

    fn attribute_list(&mut self, mut tokens: Tokens<'_>) -> Result<(), String> {
        let elements = tokens.names()?;
        while let Some(name) = tokens.next() {
            let (kind, values) = match tokens.peek() {
                Some("(") => ("", tokens.names()?),
                _ => (tokens.take_one()?, Vec::new()),
            };
            let is_fixed = tokens.eat("#FIXED");
            let default = tokens.take_one()?;
            let attribute = Attribute {
                name: name.into(),
                kind: kind.into(),
                values: values.into_iter().map(String::from).collect(),
                is_required: default == "#REQUIRED",
                fixed: is_fixed.then(|| unquoted(default).unwrap_or(default).into()),
            };
            for element in &elements {
                let list = self.attributes.entry(element.to_ascii_lowercase()).or_default();
                if list.iter().all(|earlier| earlier.name != name) {
                    list.push(attribute.clone());
                }
            }
        }
        Ok(())
    }
}

/// Where the `]]>` is that ends a marked section, which may hold others.
fn section_end(inside: &str) -> Option<usize> {
    let ends = inside.match_indices("]]>").map(|(at, _)| at).enumerate();
    ends.into_iter()
        .find(|&(inner, at)| inside[..at].matches("<![").count() == inner)
        .map(|it| it.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Dtd {
        let mut dtd = Dtd::default();
        dtd.read(text, &Catalog::default()).unwrap();
        dtd
    }

    #[test]
    fn the_first_declaration_outside_ignored_sections_counts() {
        let dtd = read(
            r#"<!ENTITY % off "IGNORE"> <![ %off; [ <![ INCLUDE [ ]]> <!ENTITY % names "X"> ]]>
            <!ENTITY % names "A|B"> <!ENTITY % names "Y">
            <!ELEMENT (%names;) - O (C)+ -(A) +(D) -- a comment's > --> "#,
        );
        assert_eq!(dtd.elements.keys().collect::<Vec<_>>(), ["a", "b"]);
        let Element { omits_start, omits_end, includes, excludes, .. } = &dtd.elements["b"];
        assert!(!omits_start && *omits_end && includes.contains("d") && excludes.contains("a"));
    }

    #[test]
    fn attributes_have_a_type_and_may_be_required_or_fixed() {
        let dtd = read("<!ATTLIST a b ID #REQUIRED c (x|y) #FIXED 'x'>");
        let [b, c] = &dtd.attributes["a"][..] else { panic!("not two attributes") };
        assert!(b.is_required && b.kind == "ID" && c.values == ["x", "y"]);
        assert_eq!(c.fixed.as_deref(), Some("x"));
    }
}
