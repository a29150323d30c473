//! `headers` refers to header cells of the same table.

use foldhash::HashSet;

use crate::check::rules::ids::DANGLING_ID;
use crate::check::rules::prelude::*;

#[derive(Default)]
struct Table {
    header_ids: HashSet<Box<str>>,
    references: Vec<(Box<str>, Span)>,
}

#[derive(Default)]
pub(super) struct Headers {
    open: Vec<Table>,
}

impl Check for Headers {
    #[inline]
    fn open(&mut self, _: &mut Page<'_>, element: &Element<'_, '_>) {
        match (element.tag, self.open.last_mut()) {
            (Tag::Table, _) => self.open.push(Table::default()),
            (Tag::Td | Tag::Th, Some(table)) => {
                table.header_ids.extend(
                    element.value(Attr::Id).filter(|_| element.tag == Tag::Th).map(Box::from),
                );
                table.references.extend(
                    element.get(Attr::Headers).map(|it| (it.value.as_ref().into(), it.span)),
                );
            }
            _ => {}
        }
    }

    #[inline]
    fn close(&mut self, page: &mut Page<'_>, frame: &Frame, _: Span) {
        let Some(table) = self.open.pop_if(|_| frame.tag == Tag::Table) else { return };
        for (ids, span) in &table.references {
            for id in ids.split_ascii_whitespace().filter(|id| !table.header_ids.contains(*id)) {
                let message = format!(
                    "`headers` refers to `{}`, but no `<th>` of this table has that id.",
                    shorten(id)
                );
                page.report(&DANGLING_ID, *span, message);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    #[test]
    fn a_header_is_a_th_of_the_same_table() {
        assert_finds("<table><tr><td headers=a><th id=a></table>", &[]);
        assert_finds("<table><tr><td headers=a><td id=a></table>", &["dangling-id"]);
        assert_finds(
            "<table><tr><th id=a></table><table><tr><td headers=a></table>",
            &["dangling-id"],
        );
    }
}
