//! Sections, grouping content and interactive elements.

use super::prelude::*;

const HEADER_OR_FOOTER: Kinds = only(&[T::Header, T::Footer]);
const H1_TO_H6: Kinds = only(T::HEADINGS);
const DT: Kinds = only(&[T::Dt]);
const DD: Kinds = only(&[T::Dd]);
const DIV: Kinds = only(&[T::Div]);
const FIGCAPTION: Kinds = only(&[T::Figcaption]);
const LIST_ITEMS: Model = &[any(only(&[T::Li]).or(SCRIPT_SUPPORTING))];
pub(super) const PHRASING_OR_HEADINGS: Model = &[any(PHRASING.or(HEADING))];

/// Groups of terms and descriptions, either all bare or each in a `<div>`.
const DESCRIPTION_LIST: Model = &[
    then(&[(DT, 1), (DIV, 3)]),
    then(&[(DT, 1), (DD, 2)]).missing("a `<dd>` after its last `<dt>`"),
    then(&[(DT, 1), (DD, 2)]),
    then(&[(DIV, 3)]),
];

pub(super) const TERM_GROUP: Model = &[
    then(&[(DT, 1)]).missing("a `<dt>` and a `<dd>`"),
    then(&[(DT, 1), (DD, 2)]).missing("a `<dd>`"),
    then(&[(DD, 2)]),
];

/// The caption is first or last.
const FIGURE: Model = &[
    any(Kinds::NONE).then(&[(FIGCAPTION, 1), (FLOW, 2)]),
    any(FLOW),
    any(FLOW).then(&[(FIGCAPTION, 3)]),
    any(Kinds::NONE),
];

const fn block(tag: T) -> ElementSpec {
    element(tag).is(FLOW).contains(FLOW_CONTENT)
}

const fn heading(tag: T) -> ElementSpec {
    element(tag).is(FLOW).contains(PHRASING_CONTENT).obsolete(&[A::Align])
}

pub(super) const ELEMENTS: &[ElementSpec] = &[
    element(T::Body).contains(FLOW_CONTENT)
        .obsolete(&[
            A::Alink, A::Background, A::Bgcolor, A::Bottommargin, A::Leftmargin, A::Link,
            A::Marginheight, A::Marginwidth, A::Rightmargin, A::Text, A::Topmargin, A::Vlink,
        ]),
    block(T::Article), block(T::Section), block(T::Nav), block(T::Aside), block(T::Main), block(T::Search),
    heading(T::H1), heading(T::H2), heading(T::H3), heading(T::H4), heading(T::H5), heading(T::H6),
    element(T::Hgroup).is(FLOW)
        .contains(&[
            then(&[(only(&[T::P]), 0), (H1_TO_H6, 1)]).missing("a heading"),
            then(&[(only(&[T::P]), 1)]),
        ]),
    block(T::Header).forbids(HEADER_OR_FOOTER),
    block(T::Footer).forbids(HEADER_OR_FOOTER),
    block(T::Address).forbids(HEADING.or(SECTIONING).or(HEADER_OR_FOOTER).or(only(&[T::Address]))),

    element(T::P).is(FLOW).contains(PHRASING_CONTENT).obsolete(&[A::Align]),
    element(T::Hr).is(FLOW).obsolete(&[A::Align, A::Color, A::Noshade, A::Size, A::Width]),
    element(T::Pre).is(FLOW).contains(PHRASING_CONTENT).obsolete(&[A::Width]),
    block(T::Blockquote).attributes(&[(A::Cite, Url)]),
    element(T::Ol).is(FLOW).contains(LIST_ITEMS)
        .attributes(&[(A::Reversed, Boolean), (A::Start, Integer), (A::Type, OneOfExact(&["1", "a", "A", "i", "I"]))])
        .obsolete(&[A::Compact]),
    element(T::Ul).is(FLOW).contains(LIST_ITEMS).obsolete(&[A::Compact, A::Type]),
    element(T::Menu).is(FLOW).contains(LIST_ITEMS).obsolete(&[A::Compact, A::Label, A::Type]),
    element(T::Li).contains(FLOW_CONTENT).attributes(&[(A::Value, Integer)]).obsolete(&[A::Type]),
    element(T::Dl).is(FLOW).contains(DESCRIPTION_LIST).obsolete(&[A::Compact]),
    element(T::Dt).contains(FLOW_CONTENT).forbids(HEADING.or(SECTIONING).or(HEADER_OR_FOOTER)),
    element(T::Dd).contains(FLOW_CONTENT),
    element(T::Figure).is(FLOW).contains(FIGURE),
    element(T::Figcaption).contains(FLOW_CONTENT),
    block(T::Div).obsolete(&[A::Align, A::Datafld, A::Dataformatas, A::Datasrc]),

    element(T::Details).is(FLOW.or(INTERACTIVE))
        .contains(&[any(Kinds::NONE).then(&[(only(&[T::Summary]), 1)]).missing("a `<summary>` first"), any(FLOW)])
        .attributes(&[(A::Open, Boolean), (A::Name, NonEmpty)]),
    element(T::Summary).contains(PHRASING_OR_HEADINGS),
    block(T::Dialog).attributes(&[(A::Open, Boolean), (A::Closedby, OneOf(&["any", "closerequest", "none"]))]),
];
