//! SGML's omitted tags: where a child goes when the current element cannot take it.

use super::content::Contents;
use super::open_elements::{Child, MOST_IMPLIED_ENDS, Open};
use crate::check::spec::dtd::{Name, Set};

/// The longest run of start tags that can be left out is `<html><head>`.
const MOST_IMPLIED_STARTS: usize = 2;

/// The tags to imply before a child.
pub(super) struct Route {
    /// The elements above this depth end.
    pub depth: usize,
    /// Then this many of the required elements begin.
    pub starts: usize,
}

impl Contents {
    /// The route that SGML takes, if there is one.
    pub fn route(&self, child: Child) -> Option<Route> {
        self.search(child, |open| open.needs() == Set::NONE)
    }

    /// A route that ends elements which lack a child, as in `<tr><tr>`.
    pub fn route_past_unfinished(&self, child: Child) -> Option<Route> {
        self.search(child, |_| true).filter(|route| route.starts == 0)
    }

    fn search(&self, child: Child, may_end: impl Fn(&Open) -> bool) -> Option<Route> {
        for (depth, open) in self.open.iter().enumerate().rev().take(MOST_IMPLIED_ENDS) {
            if let Some(starts) = self.starts_before(open, child, MOST_IMPLIED_STARTS) {
                return Some(Route { depth, starts });
            } else if !open.may_omit_end() || !may_end(open) {
                break;
            }
        }
        None
    }

    fn starts_before(&self, parent: &Open, child: Child, most: usize) -> Option<usize> {
        if parent.after(child.name).is_some() {
            return Some(0);
        }
        let implied = Open::inside(parent, self.implied_in(parent, child)?);
        Some(1 + self.starts_before(&implied, child, most.checked_sub(1)?)?)
    }

    /// The element that `parent` needs next, if its start tag may be left out before `cause`.
    pub fn implied_in(&self, parent: &Open, cause: Child) -> Option<Child> {
        let name: Name = parent.needs().names().next().filter(|_| parent.needs().len() == 1)?;
        let declared = self.dtd.declaration(name).filter(|declared| declared.may_omit_start)?;
        Some(Child { name, declared, span: cause.span })
    }

    /// The depth at which a page goes on after a fault: outside any misplaced `<li>` or `<td>`,
    /// which the next one would have ended.
    pub fn depth_outside_misplaced(&self) -> usize {
        let candidates = self.open.iter().enumerate().rev().take(MOST_IMPLIED_ENDS);
        let unended = candidates.take_while(|(_, open)| open.may_omit_end());
        unended.filter(|(_, open)| open.is_misplaced).last().map_or(self.depth(), |(at, _)| at - 1)
    }
}
