//! Tabular data.

use super::prelude::*;

const CAPTION: Kinds = only(&[T::Caption]);
const COLGROUP: Kinds = only(&[T::Colgroup]);
const THEAD: Kinds = only(&[T::Thead]);
const TBODY: Kinds = only(&[T::Tbody]);
const TFOOT: Kinds = only(&[T::Tfoot]);
const TR: Kinds = only(&[T::Tr]);

/// A caption, column groups, a head, bodies or bare rows, and a foot, all optional.
const TABLE: Model = &[
    then(&[(CAPTION.or(COLGROUP), 1), (THEAD, 2), (TBODY, 3), (TR, 4), (TFOOT, 5)]),
    then(&[(COLGROUP, 1), (THEAD, 2), (TBODY, 3), (TR, 4), (TFOOT, 5)]),
    then(&[(TBODY, 3), (TR, 4), (TFOOT, 5)]),
    then(&[(TBODY, 3), (TFOOT, 5)]),
    then(&[(TR, 4), (TFOOT, 5)]),
    then(&[]),
];

const SPAN: (A, Value) = (A::Span, IntegerIn(1, 1000));
const COLSPAN: (A, Value) = (A::Colspan, IntegerIn(1, 1000));
const ROWSPAN: (A, Value) = (A::Rowspan, IntegerIn(0, 65534));
const OLD_COLUMN: &[A] = &[A::Align, A::Char, A::Charoff, A::Valign, A::Width];
const OLD_CELL: &[A] = &[
    A::Abbr, A::Align, A::Axis, A::Background, A::Bgcolor, A::Char, A::Charoff, A::Height, A::Nowrap,
    A::Scope, A::Valign, A::Width,
];

const fn row_group(tag: T) -> ElementSpec {
    const ROWS: Model = &[any(TR.or(SCRIPT_SUPPORTING))];
    element(tag).contains(ROWS).obsolete(&[A::Align, A::Background, A::Char, A::Charoff, A::Height, A::Valign])
}

pub(super) const ELEMENTS: &[ElementSpec] = &[
    element(T::Table).is(FLOW).contains(TABLE)
        .obsolete(&[
            A::Align, A::Background, A::Bgcolor, A::Border, A::Bordercolor, A::Cellpadding, A::Cellspacing,
            A::Dataformatas, A::Datapagesize, A::Datasrc, A::Frame, A::Height, A::Rules, A::Summary, A::Valign, A::Width,
        ]),
    element(T::Caption).contains(FLOW_CONTENT).forbids(only(&[T::Table])).obsolete(&[A::Align]),
    element(T::Colgroup).contains(&[any(only(&[T::Col, T::Template]))]).attributes(&[SPAN]).obsolete(OLD_COLUMN),
    element(T::Col).attributes(&[SPAN]).obsolete(OLD_COLUMN),
    row_group(T::Thead), row_group(T::Tbody), row_group(T::Tfoot),
    element(T::Tr).contains(&[any(only(&[T::Td, T::Th]).or(SCRIPT_SUPPORTING))])
        .obsolete(&[A::Align, A::Background, A::Bgcolor, A::Char, A::Charoff, A::Height, A::Valign]),
    element(T::Td).contains(FLOW_CONTENT).attributes(&[COLSPAN, ROWSPAN, (A::Headers, IdRefs)]).obsolete(OLD_CELL),
    element(T::Th).contains(FLOW_CONTENT).forbids(HEADING.or(SECTIONING).or(only(&[T::Header, T::Footer])))
        .attributes(&[
            COLSPAN, ROWSPAN, (A::Headers, IdRefs), (A::Abbr, Any),
            (A::Scope, OneOf(&["row", "col", "rowgroup", "colgroup"])),
        ])
        .obsolete(OLD_CELL),
];
