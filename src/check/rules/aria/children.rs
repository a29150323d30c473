use super::ancestry::Ancestor;
use super::prelude::*;

rule! {
    ROLE_NOT_ALLOWED_HERE,
    id: "role-not-allowed-here",
    severity: Error,
    standard: "https://w3c.github.io/aria/#mustContain",
    /// A list, menu, tree, tab list or row group holds an item with a role that is not one of its
    /// parts.
    ///
    /// To turn a list into something else, change the role of the list as well as of its items.
    invalid: r#"<ul><li role="presentation"><a href="/">Home</a></ul>"#,
    valid: r#"<ul role="menu"><li role="presentation"><a role="menuitem" href="/">Home</a></ul>"#,
}

const LISTS: &[Role] =
    &[Role::List, Role::Listbox, Role::Menu, Role::Menubar, Role::Tablist, Role::Tree];

/// What an item of an `<ol>` or `<menu>` may be, where roles further out leave its list unclear.
#[rustfmt::skip]
const ITEMS: &[Role] = &[
    Role::Listitem, Role::Menuitem, Role::Menuitemcheckbox, Role::Menuitemradio, Role::None,
    Role::Option, Role::Presentation, Role::Radio, Role::Separator, Role::Tab, Role::Treeitem,
    Role::Directory, Role::DocBiblioentry, Role::DocEndnote,
];

/// Each has a role of its own, so that what it holds is not a child of a list around it.
#[rustfmt::skip]
const CONTAINERS: &[Tag] = &[
    Tag::Article, Tag::Aside, Tag::Dd, Tag::Details, Tag::Dialog, Tag::Fieldset, Tag::Figure,
    Tag::Footer, Tag::Form, Tag::Header, Tag::Li, Tag::Main, Tag::Nav, Tag::Section, Tag::Table,
];

/// The element that refuses a role.
struct Holder {
    role: Role,
    span: Span,
    takes: &'static [Role],
}

impl Holder {
    fn of(&Ancestor { role, span, .. }: &Ancestor) -> Self {
        Self { role, span, takes: aria::items_of(role) }
    }
}

pub(super) fn check(
    page: &mut Page<'_>,
    subject: &Subject<'_, '_>,
    attribute: &Attribute<'_>,
    ancestry: &Ancestry,
) -> bool {
    let role = subject.role;
    let list = if subject.element.tag == Tag::Li { list_of(page, role, ancestry) } else { None };
    let mut holders = list.into_iter().chain(parent_of(page, subject, ancestry));
    let Some(holder) = holders.find(|holder| !holder.takes.contains(&role)) else { return false };
    let (outer, written) = (holder.role.name(), shorten(&attribute.value));
    let message = format!("An item of this `{outer}` cannot have the role `{written}`.");
    let hint = format!("Use {}, or change the role of the `{outer}`.", role_names(holder.takes));
    page.report(&ROLE_NOT_ALLOWED_HERE, attribute.span, message)
        .with_related(holder.span, format!("This element is the `{outer}`."))
        .with_hint(hint);
    true
}

fn is_wrapper(role: Role) -> bool {
    role.is_presentational() || role == Role::Generic
}

/// The list that decides which role an `<li>` may have.
fn list_of(page: &Page<'_>, role: Role, ancestry: &Ancestry) -> Option<Holder> {
    if let Some(list) = ancestry.nearest(LISTS) {
        return (list.role == Role::List || !is_wrapper(role)).then(|| Holder::of(list));
    }
    let parent = page.parent();
    let is_plain_list =
        matches!(parent.tag, Tag::Menu | Tag::Ol | Tag::Ul) && !parent.has(Attr::Role);
    // The Nu checker is lenient below any element with a role, and a fragment may be below one.
    let is_lenient = !ancestry.is_empty() || page.is_fragment;
    let takes_most = parent.tag == Tag::Ul || page.opening.is_excused;
    let is_tolerated = if takes_most { role != Role::Group } else { ITEMS.contains(&role) };
    let list = Holder { role: Role::List, span: parent.span, takes: aria::items_of(Role::List) };
    (is_plain_list && !(is_lenient && is_tolerated)).then_some(list)
}

/// The nearest element with a role, if it is particular about the roles of its children.
fn parent_of(page: &Page<'_>, subject: &Subject<'_, '_>, ancestry: &Ancestry) -> Option<Holder> {
    if !subject.is_html() || is_wrapper(subject.role) {
        return None;
    }
    let mut ancestors = ancestry.outwards();
    let parent = ancestors.next()?;
    let takes: &[Role] = match (parent.role, ancestors.next().map(|outer| outer.role)) {
        (Role::Rowgroup, _) => aria::items_of(Role::Rowgroup),
        (Role::Group, Some(Role::Tree)) => aria::items_of(Role::Tree),
        (Role::Group, Some(Role::Menu | Role::Menubar)) => {
            &[Role::Menuitem, Role::Menuitemcheckbox, Role::Menuitemradio]
        }
        (Role::List, _) if subject.role == Role::Group && !is_in_container(page, parent) => {
            aria::items_of(Role::List)
        }
        _ => return None,
    };
    Some(Holder { takes, ..Holder::of(parent) })
}

fn is_in_container(page: &Page<'_>, list: &Ancestor) -> bool {
    CONTAINERS.iter().filter_map(|&tag| page.ancestor(tag)).any(|frame| frame.node > list.node)
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::{assert_finds, places};

    const REFUSED: &[&str] = &["role-not-allowed-here"];

    #[test]
    fn the_finding_points_at_the_role_and_at_the_list() {
        let found = places("<ul role=tablist><li role=button>A</ul>");
        assert_eq!(found, [["role=button", "<ul role=tablist>"]]);
    }

    #[test]
    fn the_nearest_list_decides_what_an_item_may_be() {
        assert_finds("<ul role=menu><li role=none><ul role=tablist><li role=tab></ul></ul>", &[]);
        assert_finds("<ul role=menu><li role=none><ul><li role=tab></ul></ul>", REFUSED);
        assert_finds("<ul role=none><li role=button></ul>", &[]);
    }

    #[test]
    fn a_group_in_a_menu_or_tree_holds_only_its_items() {
        assert_finds("<div role=menu><div role=group><p role=menuitem></div></div>", &[]);
        assert_finds("<div role=tree><div role=group><p role=note></div></div>", REFUSED);
    }

    #[test]
    fn a_row_group_holds_rows_and_wrappers() {
        let table = |child| format!("<div role=table><div role=rowgroup>{child}</div></div>");
        assert_finds(&table("<p role=row><p role=none>"), &[]);
        assert_finds(&table("<p role=cell>"), REFUSED);
    }

    #[test]
    fn a_group_may_be_in_an_item_of_a_list_but_not_in_the_list() {
        assert_finds("<div role=list><div role=listitem><p role=group></div></div>", &[]);
        assert_finds("<div role=list><div><p role=group></div></div>", REFUSED);
    }
}
