//! What each role supports, needs and holds.

use crate::check::names::Attr::{
    self, AriaActivedescendant as ACTIVE, AriaAutocomplete as AUTOCOMPLETE, AriaChecked as CHECKED,
    AriaColcount as COLCOUNT, AriaColindex as COLINDEX, AriaColindextext as COLINDEXTEXT,
    AriaColspan as COLSPAN, AriaDisabled as DISABLED, AriaErrormessage as ERROR,
    AriaExpanded as EXPANDED, AriaHaspopup as POPUP, AriaInvalid as INVALID, AriaLevel as LEVEL,
    AriaModal as MODAL, AriaMultiline as MULTILINE, AriaMultiselectable as MULTISELECTABLE,
    AriaOrientation as ORIENTATION, AriaPlaceholder as PLACEHOLDER, AriaPosinset as POSINSET,
    AriaPressed as PRESSED, AriaReadonly as READONLY, AriaRequired as REQUIRED,
    AriaRowcount as ROWCOUNT, AriaRowindex as ROWINDEX, AriaRowindextext as ROWINDEXTEXT,
    AriaRowspan as ROWSPAN, AriaSelected as SELECTED, AriaSetsize as SETSIZE, AriaSort as SORT,
    AriaValuemax as MAX, AriaValuemin as MIN, AriaValuenow as NOW, AriaValuetext as VALUETEXT,
};
use crate::check::names::{Role, Tag};
use Role as R;

/// They organise the standard, and are not for pages.
pub(crate) const ABSTRACT_ROLES: &[&str] = &[
    "command", "composite", "input", "landmark", "range", "roletype", "section", "sectionhead",
    "select", "structure", "widget", "window",
];

/// The states and properties of a role, apart from the global ones.
///
/// What WAI-ARIA 1.1 allowed stays allowed, above all `aria-expanded` on sections and landmarks.
pub(crate) const fn states_of(role: Role) -> &'static [Attr] {
    match role {
        R::Alert | R::Banner | R::Complementary | R::Contentinfo | R::Definition | R::Directory
            | R::Document | R::Feed | R::Figure | R::Form | R::Image | R::Img | R::List | R::Log
            | R::Main | R::Marquee | R::Math | R::Navigation | R::Note | R::Region | R::Status
            | R::Tabpanel | R::Term | R::Timer | R::Tooltip => &[EXPANDED],
        R::Alertdialog | R::Dialog => &[EXPANDED, MODAL],
        R::Application => &[ACTIVE, DISABLED, ERROR, EXPANDED, INVALID, POPUP],
        R::Article => &[EXPANDED, POSINSET, SETSIZE],
        R::Button => &[DISABLED, EXPANDED, POPUP, PRESSED],
        R::Cell => &[COLINDEX, COLINDEXTEXT, COLSPAN, ROWINDEX, ROWINDEXTEXT, ROWSPAN],
        R::Checkbox | R::Switch => &[CHECKED, DISABLED, ERROR, EXPANDED, INVALID, READONLY, REQUIRED],
        R::Columnheader | R::Rowheader => &[
            COLINDEX, COLINDEXTEXT, COLSPAN, DISABLED, ERROR, EXPANDED, INVALID, POPUP, READONLY,
            REQUIRED, ROWINDEX, ROWINDEXTEXT, ROWSPAN, SELECTED, SORT,
        ],
        R::Combobox => &[
            ACTIVE, AUTOCOMPLETE, DISABLED, ERROR, EXPANDED, INVALID, ORIENTATION, POPUP, READONLY,
            REQUIRED,
        ],
        R::Comment => &[LEVEL, POSINSET, SETSIZE],
        R::Grid => &[ACTIVE, COLCOUNT, DISABLED, EXPANDED, LEVEL, MULTISELECTABLE, READONLY, ROWCOUNT],
        R::Gridcell => &[
            COLINDEX, COLINDEXTEXT, COLSPAN, DISABLED, ERROR, EXPANDED, INVALID, LEVEL, POPUP,
            READONLY, REQUIRED, ROWINDEX, ROWINDEXTEXT, ROWSPAN, SELECTED,
        ],
        R::Group => &[ACTIVE, DISABLED, EXPANDED],
        R::Heading => &[EXPANDED, LEVEL],
        R::Link | R::DocBacklink | R::DocBiblioref | R::DocGlossref | R::DocNoteref => {
            &[DISABLED, EXPANDED, POPUP]
        }
        R::Listbox => &[ACTIVE, DISABLED, ERROR, INVALID, MULTISELECTABLE, ORIENTATION, READONLY, REQUIRED],
        R::Listitem => &[EXPANDED, LEVEL, POSINSET, SETSIZE],
        R::Menu | R::Menubar | R::Toolbar => &[ACTIVE, DISABLED, EXPANDED, ORIENTATION],
        R::Menuitem => &[DISABLED, EXPANDED, POPUP, POSINSET, SETSIZE],
        R::Menuitemcheckbox => &[CHECKED, DISABLED, EXPANDED, POPUP, POSINSET, SETSIZE],
        R::Menuitemradio => &[CHECKED, DISABLED, EXPANDED, POPUP, POSINSET, SELECTED, SETSIZE],
        R::Meter | R::Progressbar => &[MAX, MIN, NOW, VALUETEXT],
        R::Option | R::Radio => &[CHECKED, DISABLED, POSINSET, SELECTED, SETSIZE],
        R::Radiogroup => &[ACTIVE, DISABLED, ERROR, EXPANDED, INVALID, ORIENTATION, READONLY, REQUIRED],
        R::Row => &[
            ACTIVE, COLINDEX, DISABLED, EXPANDED, LEVEL, POSINSET, ROWINDEX, ROWINDEXTEXT, SELECTED,
            SETSIZE,
        ],
        R::Rowgroup => &[ACTIVE, EXPANDED],
        R::Scrollbar => &[DISABLED, MAX, MIN, NOW, ORIENTATION, VALUETEXT],
        R::Search => &[EXPANDED, ORIENTATION],
        R::Searchbox | R::Textbox => &[
            ACTIVE, AUTOCOMPLETE, DISABLED, ERROR, INVALID, MULTILINE, PLACEHOLDER, POPUP, READONLY,
            REQUIRED,
        ],
        R::Separator => &[DISABLED, EXPANDED, MAX, MIN, NOW, ORIENTATION, VALUETEXT],
        R::Slider => &[DISABLED, ERROR, INVALID, MAX, MIN, NOW, ORIENTATION, POPUP, READONLY, VALUETEXT],
        R::Spinbutton => &[ACTIVE, DISABLED, ERROR, INVALID, MAX, MIN, NOW, READONLY, REQUIRED, VALUETEXT],
        R::Tab => &[DISABLED, EXPANDED, POPUP, POSINSET, SELECTED, SETSIZE],
        R::Table => &[COLCOUNT, ROWCOUNT],
        R::Tablist => &[ACTIVE, DISABLED, EXPANDED, LEVEL, MULTISELECTABLE, ORIENTATION],
        R::Tree => &[ACTIVE, DISABLED, ERROR, EXPANDED, INVALID, MULTISELECTABLE, ORIENTATION, REQUIRED],
        R::Treegrid => &[
            ACTIVE, COLCOUNT, DISABLED, ERROR, EXPANDED, INVALID, LEVEL, MULTISELECTABLE,
            ORIENTATION, READONLY, REQUIRED, ROWCOUNT,
        ],
        R::Treeitem => &[CHECKED, DISABLED, EXPANDED, LEVEL, POPUP, POSINSET, SELECTED, SETSIZE],
        _ => &[],
    }
}

pub(crate) fn required_state(role: Role) -> Option<Attr> {
    match role {
        R::Checkbox | R::Menuitemcheckbox | R::Menuitemradio | R::Radio | R::Switch => Some(CHECKED),
        R::Combobox => Some(EXPANDED),
        R::Heading => Some(LEVEL),
        R::Meter | R::Scrollbar | R::Slider => Some(NOW),
        _ => None,
    }
}

/// The roles of which one must hold or own an element with this role. Empty if any will do.
pub(crate) fn context_of(role: Role) -> &'static [Role] {
    match role {
        R::Cell | R::Columnheader | R::Gridcell | R::Rowheader => &[R::Row],
        R::Listitem => &[R::List, R::Directory, R::Group],
        R::Menuitem | R::Menuitemcheckbox => &[R::Menu, R::Menubar],
        R::Menuitemradio => &[R::Menu, R::Menubar, R::Group],
        R::Option => &[R::Listbox],
        R::Row => &[R::Table, R::Grid, R::Treegrid, R::Rowgroup],
        R::Rowgroup => &[R::Table, R::Grid, R::Treegrid],
        R::Tab => &[R::Tablist],
        R::Treeitem => &[R::Tree, R::Group],
        _ => &[],
    }
}

/// The HTML elements that provide a context by themselves.
pub(crate) fn elements_with_role(role: Role) -> &'static [Tag] {
    match role {
        R::Group => &[Tag::Details, Tag::Fieldset, Tag::Optgroup],
        R::List => &[Tag::Menu, Tag::Ol, Tag::Ul],
        R::Listbox => &[Tag::Datalist, Tag::Select],
        R::Row => &[Tag::Tr],
        R::Table => &[Tag::Table],
        _ => &[],
    }
}

/// The roles of the items that a container is made of.
pub(crate) fn items_of(container: Role) -> &'static [Role] {
    match container {
        R::List => &[R::Listitem],
        R::Listbox => &[R::Option, R::Group],
        R::Menu | R::Menubar => {
            &[R::Menuitem, R::Menuitemcheckbox, R::Menuitemradio, R::Group, R::Separator]
        }
        R::Rowgroup => &[R::Row],
        R::Tablist => &[R::Tab],
        R::Tree => &[R::Treeitem],
        _ => &[],
    }
}

/// What to do instead of using a role that authors should no longer use.
pub(crate) fn replacement_of(role: Role) -> Option<&'static str> {
    match role {
        R::Directory => Some("Use `list`, or a `<ul>` without a role."),
        R::DocBiblioentry | R::DocEndnote => Some("Use `listitem`, or an `<li>` without a role."),
        R::Generic => Some("Use `none`, or a `<div>` or `<span>` without a role."),
        _ => None,
    }
}

/// They cannot be given a name.
pub(crate) const NAMELESS_ROLES: &[Role] = &[
    R::Caption, R::Code, R::Deletion, R::Emphasis, R::Generic, R::Insertion, R::Mark, R::Paragraph,
    R::Presentation, R::Strong, R::Subscript, R::Suggestion, R::Superscript,
];

/// They count as interactive content.
pub(crate) const INTERACTIVE_ROLES: &[Role] = &[
    R::Button, R::Checkbox, R::Combobox, R::Grid, R::Gridcell, R::Listbox, R::Menu, R::Menubar,
    R::Menuitem, R::Menuitemcheckbox, R::Menuitemradio, R::Option, R::Radio, R::Scrollbar,
    R::Searchbox, R::Slider, R::Spinbutton, R::Switch, R::Tab, R::Textbox, R::Treeitem,
];

/// Assistive technology presents each as one thing, so controls inside it are out of reach.
pub(crate) const LEAVES: &[Role] = &[
    R::Button, R::Checkbox, R::Image, R::Img, R::Link, R::Math, R::Menuitem, R::Menuitemcheckbox,
    R::Menuitemradio, R::Option, R::Progressbar, R::Radio, R::Separator, R::Slider, R::Switch, R::Tab,
];

/// They cannot hold a heading.
pub(crate) const HEADINGLESS: &[Role] = &[R::Button, R::Img, R::Progressbar, R::Separator, R::Slider];

/// A heading cannot hold them.
pub(crate) const NOT_IN_HEADINGS: &[Role] = &[
    R::Alert, R::Alertdialog, R::Application, R::Dialog, R::Directory, R::Document, R::Feed,
    R::Listbox, R::Log, R::Marquee, R::Math, R::Note, R::Status, R::Tabpanel, R::Timer, R::Toolbar,
];
