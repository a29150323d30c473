//! Turns a content model into the smallest deterministic automaton.

use std::collections::{BTreeMap, BTreeSet};

use crate::tokens::Tokens;

pub const TEXT: &str = "#text";

pub type Names = BTreeSet<String>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Name(String),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    /// SGML's `&`: all of them, in any order.
    All(Vec<Term>),
    Repeated(Box<Term>),
}

#[derive(Debug, PartialEq, Eq)]
pub struct State {
    /// What leads to a valid end most quickly. It is empty where the content may end.
    pub needs: Names,
    /// By the state that they lead to.
    pub next: BTreeMap<usize, Names>,
}

impl Term {
    pub fn read(tokens: &mut Tokens<'_>) -> Result<Self, String> {
        let term = match tokens.take_one()? {
            "#PCDATA" => Self::Repeated(Self::Name(TEXT.into()).into()),
            "(" => {
                let mut parts = vec![Self::read(tokens)?];
                let connector = tokens.take_one()?;
                let mut sign = connector;
                while sign != ")" {
                    parts.push(Self::read(tokens)?);
                    sign = tokens.take_one()?;
                }
                match connector {
                    "|" => Self::Choice(parts),
                    "&" => Self::All(parts),
                    _ => Self::Sequence(parts),
                }
            }
            name => Self::Name(name.to_ascii_lowercase()),
        };
        // After a space, `+` begins the inclusions.
        let Some(count @ ('?' | '*' | '+')) = tokens.rest.chars().next() else { return Ok(term) };
        tokens.next();
        Ok(match count {
            '?' => Self::Choice(vec![term, Self::Sequence(Vec::new())]),
            '*' => Self::Repeated(term.into()),
            _ => Self::Sequence(vec![term.clone(), Self::Repeated(term.into())]),
        })
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Self::Name(_) => false,
            Self::Sequence(parts) | Self::All(parts) => parts.iter().all(Self::may_be_empty),
            Self::Choice(parts) => parts.iter().any(Self::may_be_empty),
            Self::Repeated(_) => true,
        }
    }

    /// Each name that can come first, with what must follow it.
    fn steps(&self) -> Vec<(String, Vec<Self>)> {
        let then = |first: &Self, rest: &[Self]| -> Vec<_> {
            let steps = first.steps().into_iter();
            steps.map(|(name, left)| (name, [&left, rest].concat())).collect()
        };
        match self {
            Self::Name(name) => vec![(name.clone(), Vec::new())],
            Self::Choice(parts) => parts.iter().flat_map(Self::steps).collect(),
            Self::Repeated(part) => then(part, std::slice::from_ref(self)),
            Self::Sequence(parts) => (0..parts.len())
                .take_while(|&at| parts[..at].iter().all(Self::may_be_empty))
                .flat_map(|at| then(&parts[at], &parts[at + 1..]))
                .collect(),
            Self::All(parts) => (0..parts.len())
                .flat_map(|at| {
                    then(&parts[at], &[Self::All([&parts[..at], &parts[at + 1..]].concat())])
                })
                .collect(),
        }
    }
}

/// Whether the content may end here, and where each name leads.
type Row = (bool, BTreeMap<String, usize>);

/// The first state is the start.
pub fn states(model: Term) -> Vec<State> {
    let rows = merged(&rows(model));
    let mut distances: Vec<_> = rows.iter().map(|row| if row.0 { 0 } else { rows.len() }).collect();
    for _ in &rows {
        for (at, (_, next)) in rows.iter().enumerate() {
            distances[at] = next.values().fold(distances[at], |d, &to| d.min(distances[to] + 1));
        }
    }
    let state = |((_, steps), &distance): (&Row, &usize)| {
        let mut state = State { needs: Names::new(), next: BTreeMap::new() };
        for (name, &to) in steps {
            state.next.entry(to).or_default().insert(name.clone());
            if distances[to] < distance {
                state.needs.insert(name.clone());
            }
        }
        state
    };
    rows.iter().zip(&distances).map(state).collect()
}

/// A state is the set of terms that may still follow.
fn rows(model: Term) -> Vec<Row> {
    let mut found = vec![BTreeSet::from([model])];
    let mut rows = Vec::new();
    while let Some(terms) = found.get(rows.len()) {
        let may_end = terms.iter().any(Term::may_be_empty);
        let mut next: BTreeMap<String, BTreeSet<Term>> = BTreeMap::new();
        for (name, rest) in terms.iter().flat_map(Term::steps) {
            next.entry(name).or_default().insert(Term::Sequence(rest));
        }
        let next = next.into_iter().map(|(name, terms)| (name, number(&mut found, terms)));
        rows.push((may_end, next.collect()));
    }
    rows
}

/// Merges the states that no content can tell apart.
fn merged(rows: &[Row]) -> Vec<Row> {
    let mut classes = vec![0; rows.len()];
    loop {
        let mut distinct = Vec::new();
        let by_class = |(may_end, next): &Row| -> Row {
            (*may_end, next.iter().map(|(name, &to)| (name.clone(), classes[to])).collect())
        };
        let finer: Vec<_> = rows.iter().map(|row| number(&mut distinct, by_class(row))).collect();
        if finer == classes {
            return distinct;
        }
        classes = finer;
    }
}

fn number<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compiled(model: &str) -> Vec<State> {
        states(Term::read(&mut Tokens::new(model)).unwrap())
    }

    fn matches(model: &str, content: &str) -> bool {
        let states = compiled(model);
        let step = |at: usize, name| {
            states[at].next.iter().find(|(_, names)| names.contains(name)).map(|(&to, _)| to)
        };
        content.split_whitespace().try_fold(0, step).is_some_and(|at| states[at].needs.is_empty())
    }

    #[test]
    fn an_and_group_takes_its_parts_in_any_order_but_not_mixed() {
        assert!(matches("(a+ & b?)", "b a a") && matches("(a+ & b?)", "a"));
        assert!(!matches("(a+ & b?)", "a b a") && !matches("(a+ & b?)", "b"));
    }

    #[test]
    fn a_state_needs_what_is_not_optional() {
        assert_eq!(compiled("(a?, (b*|c*), d+)")[0].needs, Names::from(["d".into()]));
    }

    #[test]
    fn mixed_content_is_one_state() {
        assert_eq!(compiled("(#PCDATA | a | (b | c))*").len(), 1);
    }
}
