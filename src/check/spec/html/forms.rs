//! Forms and their controls.

use super::grouping::PHRASING_OR_HEADINGS;
use super::input;
use super::prelude::*;
use crate::check::parse::Element;

pub(super) const NAME: (A, Value) = (A::Name, NonEmpty);
pub(super) const FORM: (A, Value) = (A::Form, Id);
pub(super) const DISABLED: (A, Value) = (A::Disabled, Boolean);
pub(super) const METHOD: Value = OneOf(&["get", "post", "dialog"]);
pub(super) const ENCODING: Value =
    OneOf(&["application/x-www-form-urlencoded", "multipart/form-data", "text/plain"]);
pub(super) const POPOVER_ACTION: Value = OneOf(&["toggle", "show", "hide"]);

const LEGEND: Kinds = only(&[T::Legend]);
const IN_OPTGROUP: Kinds = only(&[T::Option, T::Noscript, T::Div]).or(SCRIPT_SUPPORTING);
const IN_SELECT: Kinds = IN_OPTGROUP.or(only(&[T::Optgroup, T::Hr]));
const IN_OPTION: Model = &[any(PHRASING.or(only(&[T::Div])))];

pub(super) fn option_model(option: &Element<'_, '_>, parent: T) -> Model {
    if option.has(A::Label) || parent == T::Datalist { ONLY_TEXT } else { IN_OPTION }
}

pub(super) const ELEMENTS: &[ElementSpec] = &[
    element(T::Form).is(FLOW).contains(FLOW_CONTENT).forbids(only(&[T::Form]))
        .attributes(&[
            (A::Action, NonEmptyUrl), (A::Method, METHOD), NAME, (A::AcceptCharset, Charset),
            (A::Autocomplete, OneOf(&["on", "off"])), (A::Enctype, ENCODING), (A::Novalidate, Boolean),
            (A::Target, Target),
        ])
        .obsolete(&[A::Accept]),
    element(T::Label).is(PHRASING.or(INTERACTIVE)).contains(PHRASING_CONTENT).forbids(only(&[T::Label]))
        .attributes(&[(A::For, Id)])
        .obsolete(&[A::Datafld, A::Dataformatas, A::Datasrc]),
    element(T::Input).is(PHRASING).attributes(input::ATTRIBUTES)
        .obsolete(&[
            A::Align, A::Border, A::Datafld, A::Dataformatas, A::Datasrc, A::Hspace, A::Ismap, A::Usemap, A::Vspace,
        ]),
    element(T::Button).is(PHRASING.or(INTERACTIVE).or(LABELABLE)).contains(PHRASING_CONTENT)
        .forbids(INTERACTIVE.or(FOCUSABLE))
        .attributes(&[
            (A::Type, OneOf(&["submit", "reset", "button"])), NAME, (A::Value, Any), DISABLED, FORM,
            (A::Command, Command), (A::Commandfor, Id), (A::Formaction, NonEmptyUrl),
            (A::Formenctype, ENCODING), (A::Formmethod, METHOD), (A::Formnovalidate, Boolean),
            (A::Formtarget, Target), (A::Popovertarget, Id), (A::Popovertargetaction, POPOVER_ACTION),
        ])
        .obsolete(&[A::Datafld, A::Dataformatas, A::Datasrc]),
    element(T::Select).is(PHRASING.or(INTERACTIVE).or(LABELABLE))
        .contains(&[any(Kinds::NONE).then(&[(only(&[T::Button]), 1), (IN_SELECT, 1)]), any(IN_SELECT)])
        .attributes(&[
            NAME, DISABLED, FORM, (A::Autocomplete, Autocomplete), (A::Multiple, Boolean),
            (A::Required, Boolean), (A::Size, PositiveInteger),
        ])
        .obsolete(&[A::Datafld, A::Dataformatas, A::Datasrc]),
    element(T::Datalist).is(PHRASING).contains(&[any(PHRASING).then(&[(only(&[T::Option]), 0)])]),
    element(T::Optgroup).contains(&[any(Kinds::NONE).then(&[(LEGEND, 1), (IN_OPTGROUP, 1)]), any(IN_OPTGROUP)])
        .attributes(&[(A::Label, Any), DISABLED]),
    element(T::Option).contains(IN_OPTION).forbids(INTERACTIVE.or(FOCUSABLE).or(only(&[T::Datalist, T::Object])))
        .attributes(&[(A::Value, Any), (A::Selected, Boolean), (A::Label, NonEmpty), DISABLED])
        .obsolete(&[A::Dataformatas, A::Datasrc, A::Name]),
    element(T::Selectedcontent).is(PHRASING),
    element(T::Textarea).is(PHRASING.or(INTERACTIVE).or(LABELABLE)).contains(ONLY_TEXT)
        .attributes(&[
            NAME, DISABLED, FORM, (A::Autocomplete, Autocomplete), (A::Cols, PositiveInteger),
            (A::Dirname, NonEmpty), (A::Maxlength, NonNegativeInteger), (A::Minlength, NonNegativeInteger),
            (A::Placeholder, Any), (A::Readonly, Boolean), (A::Required, Boolean),
            (A::Rows, PositiveInteger), (A::Wrap, OneOf(&["soft", "hard"])),
        ])
        .obsolete(&[A::Datafld, A::Datasrc]),
    element(T::Output).is(PHRASING.or(LABELABLE)).contains(PHRASING_CONTENT)
        .attributes(&[(A::For, IdRefs), FORM, NAME]),
    element(T::Progress).is(PHRASING.or(LABELABLE)).contains(PHRASING_CONTENT).forbids(only(&[T::Progress]))
        .attributes(&[(A::Value, NonNegativeFloat), (A::Max, PositiveFloat)]),
    element(T::Meter).is(PHRASING.or(LABELABLE)).contains(PHRASING_CONTENT).forbids(only(&[T::Meter]))
        .attributes(&[
            (A::Value, Float), (A::Min, Float), (A::Max, Float), (A::Low, Float), (A::High, Float), (A::Optimum, Float),
        ])
        .requires(&[A::Value]),
    element(T::Fieldset).is(FLOW).contains(&[any(Kinds::NONE).then(&[(LEGEND, 1), (FLOW, 1)]), any(FLOW)])
        .attributes(&[NAME, DISABLED, FORM])
        .obsolete(&[A::Datafld]),
    element(T::Legend).contains(PHRASING_OR_HEADINGS).obsolete(&[A::Align, A::Datafld, A::Dataformatas, A::Datasrc]),
];
