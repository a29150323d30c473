//! Writes DTDs as Rust source.

use std::collections::BTreeMap;

use crate::automaton::{Names, State};
use crate::dtd::{Attribute, Content, Dtd, Element};

const WIDTH: usize = 100;
/// A longer set of names becomes a constant.
const MOST_NAMES_IN_PLACE: usize = 10;
/// Attributes that this many elements have in common become a constant.
const FEWEST_SHARERS: usize = 5;

/// Breaks lines at spaces, inside a string with a backslash.
pub fn wrapped(indent: &str, text: &str) -> String {
    let (mut lines, mut line) = (String::new(), indent.to_owned());
    let mut is_in_string = false;
    for word in text.replace(", ", ",\t").split_inclusive([' ', '\t']).fold(Vec::new(), join_calls)
    {
        if line.len() + word.len() >= WIDTH && line.len() > indent.len() + 4 {
            lines += &if is_in_string {
                format!("{line}\\\n")
            } else {
                format!("{}\n", line.trim_end())
            };
            line = format!("{indent}    ");
        }
        line += &word.replace('\t', " ");
        is_in_string ^= word.matches('"').count() % 2 == 1;
    }
    lines + &line + "\n"
}

/// Keeps the name of an attribute on one line with its type.
fn join_calls(mut words: Vec<String>, word: &str) -> Vec<String> {
    match words.last_mut() {
        Some(last) if last.contains("typed(\"") && last.matches('\t').count() == 1 => *last += word,
        _ => words.push(word.into()),
    }
    words
}

pub fn quoted<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> String {
    texts.into_iter().map(|text| format!("{:?}", text.as_ref())).collect::<Vec<_>>().join(", ")
}

fn spaced(names: &Names) -> String {
    names.iter().map(String::as_str).collect::<Vec<_>>().join(" ")
}

fn attribute(attribute: &Attribute) -> Result<String, String> {
    let Attribute { name, kind, values, is_required, fixed } = attribute;
    let typed = |kind: &str| format!("typed({name:?}, {kind})");
    let mut source = match kind.as_str() {
        "CDATA" => format!("text({name:?})"),
        "" => typed(&format!("OneOf(&[{}])", quoted(values))),
        "ID" => typed("Id"),
        "IDREF" => typed("IdRef"),
        "IDREFS" => typed("IdRefs"),
        "NAME" => typed("Name"),
        "NMTOKEN" => typed("Token"),
        "NMTOKENS" => typed("Tokens"),
        "NUMBER" => typed("Number"),
        other => return Err(format!("{name} has the unknown type {other}")),
    };
    if *is_required {
        source += ".required()";
    }
    if let Some(value) = fixed {
        source += &format!(".fixed({value:?})");
    }
    Ok(source)
}

fn attribute_list(attributes: &[&Attribute]) -> Result<String, String> {
    let items: Result<Vec<_>, _> = attributes.iter().copied().map(attribute).collect();
    Ok(format!("&[{}]", items?.join(", ")))
}

/// One file: DTDs of which each adds to the one before, and the constants that they share.
#[derive(Default)]
pub struct Family {
    /// By their values.
    constant_names: BTreeMap<String, String>,
    pub constants: String,
    /// By element, as the DTD before declared it.
    declared: BTreeMap<String, String>,
}

impl Family {
    /// The elements that differ from those of the DTD before.
    pub fn elements(&mut self, dtd: &Dtd, variant: &str) -> Result<String, String> {
        if let Some(name) = self.declared.keys().find(|name| !dtd.elements.contains_key(*name)) {
            return Err(format!("{variant} lacks {name}, which the DTD before it has"));
        }
        let mut holders: BTreeMap<&Attribute, Names> = BTreeMap::new();
        for (name, attributes) in &dtd.attributes {
            for attribute in attributes {
                holders.entry(attribute).or_default().insert(name.clone());
            }
        }
        let mut alike: BTreeMap<Vec<String>, Names> = BTreeMap::new();
        for (name, element) in &dtd.elements {
            let mut parts = self.structure(name, element, variant);
            let attributes = dtd.attributes.get(name).map_or(&[][..], Vec::as_slice);
            parts.extend(self.attributes(attributes, &holders, variant)?);
            if self.declared.insert(name.clone(), parts.concat()) != Some(parts.concat()) {
                alike.entry(parts).or_default().insert(name.clone());
            }
        }
        let entries = alike.iter().map(|(parts, names)| (spaced(names), parts));
        Ok(entries.collect::<BTreeMap<_, _>>().iter().map(|it| entry(it.0, it.1)).collect())
    }

    fn structure(&mut self, name: &str, element: &Element, variant: &str) -> Vec<String> {
        let mut set = |names: &Names, role: &str| {
            let value = format!("set({:?})", spaced(names));
            match names.len() {
                0 => "NONE".into(),
                1..=MOST_NAMES_IN_PLACE => value,
                _ => self.constant(&format!("{role}_{name}"), variant, "Set", value),
            }
        };
        let is_loop = |state: &State, to| state.needs.is_empty() && state.next.keys().eq([&to]);
        let mut parts = match &element.content {
            Content::Empty => vec!["Empty)".into()],
            Content::Cdata => vec!["Cdata)".into()],
            Content::Model(states) => match &states[..] {
                [only] if is_loop(only, 0) => vec![format!("Any({}))", set(&only.next[&0], "in"))],
                [first, more] if is_loop(more, 1) && first.next == more.next => {
                    vec![format!("OneOrMore({}))", set(&first.needs, "in"))]
                }
                _ => {
                    let state = |State { needs, next }: &State| {
                        let steps =
                            next.iter().map(|(to, on)| format!("({}, {to})", set(on, "in")));
                        let steps = steps.collect::<Vec<_>>().join(", ");
                        format!("state({}, &[{steps}]),", set(needs, "in"))
                    };
                    let states = states.iter().map(state);
                    ["States(&[".into()].into_iter().chain(states).chain(["]))".into()]).collect()
                }
            },
        };
        let mut calls = String::new();
        for (call, is_so) in
            [("omits_start", element.omits_start), ("omits_end", element.omits_end)]
        {
            if is_so {
                calls += &format!(".{call}()");
            }
        }
        for (call, names) in [("includes", &element.includes), ("excludes", &element.excludes)] {
            if !names.is_empty() {
                calls += &format!(".{call}({:?})", spaced(names));
            }
        }
        let last = parts.len() - 1;
        parts[last] += &calls;
        parts
    }

    fn attributes(
        &mut self,
        attributes: &[Attribute],
        holders: &BTreeMap<&Attribute, Names>,
        variant: &str,
    ) -> Result<Vec<String>, String> {
        let mut own = Vec::new();
        let mut groups: Vec<Vec<&Attribute>> = Vec::new();
        for attribute in attributes {
            let sharers = &holders[attribute];
            if attribute.is_required || sharers.len() < FEWEST_SHARERS {
                own.push(attribute);
            } else if let Some(group) = groups.iter_mut().find(|it| holders[it[0]] == *sharers) {
                group.push(attribute);
            } else {
                groups.push(vec![attribute]);
            }
        }
        own.sort_by_key(|attribute| !attribute.is_required);
        let mut shared = Vec::new();
        for mut group in groups {
            group.sort();
            let name = group[0].name.clone() + if group.len() > 1 { "_etc" } else { "" };
            shared.push(self.constant(&name, variant, "&[Attribute]", attribute_list(&group)?));
        }
        let shared = (!shared.is_empty()).then(|| format!(".shares(&[{}])", shared.join(", ")));
        let own = (!own.is_empty()).then(|| attribute_list(&own)).transpose()?;
        Ok(shared.into_iter().chain(own.map(|list| format!(".has({list})"))).collect())
    }

    fn constant(&mut self, name: &str, variant: &str, kind: &str, value: String) -> String {
        if let Some(name) = self.constant_names.get(&value) {
            return name.clone();
        }
        let plain = name.to_ascii_uppercase().replace([':', '-'], "_");
        let numbered = (2..).map(|number| format!("{plain}_{variant}_{number}"));
        let mut candidates =
            [plain.clone(), format!("{plain}_{variant}")].into_iter().chain(numbered);
        let is_free = |name: &String| self.constant_names.values().all(|taken| taken != name);
        let name = candidates.find(is_free).unwrap_or_default();
        self.constants += &wrapped("", &format!("const {name}: {kind} = {value};"));
        self.constant_names.insert(value, name.clone());
        name
    }
}

fn entry(names: &str, parts: &[String]) -> String {
    let mut lines = vec![format!("element({names:?}, {}", parts[0])];
    for part in &parts[1..] {
        match lines.last_mut() {
            Some(line) if part.starts_with('.') && line.len() + part.len() < WIDTH - 10 => {
                *line += part;
            }
            _ => lines.push(part.clone()),
        }
    }
    let last = lines.len() - 1;
    lines[last].push(',');
    let indent = |at| if at == 0 { "    " } else { "        " };
    lines.iter().enumerate().map(|(at, line)| wrapped(indent(at), line)).collect()
}
