//! The types of `<input>`, and the attributes that apply to each.

use super::forms::{DISABLED, ENCODING, FORM, METHOD, NAME, POPOVER_ACTION};
use super::prelude::*;
use crate::check::parse::Element;
use crate::check::values::autocomplete::Control;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputType {
    Text, Hidden, Search, Tel, Url, Email, Password, Date, Month, Week, Time, DatetimeLocal, Number,
    Range, Color, Checkbox, Radio, File, Submit, Image, Reset, Button,
}

use InputType as I;

const TYPES: [InputType; 22] = [
    I::Text, I::Hidden, I::Search, I::Tel, I::Url, I::Email, I::Password, I::Date, I::Month, I::Week,
    I::Time, I::DatetimeLocal, I::Number, I::Range, I::Color, I::Checkbox, I::Radio, I::File, I::Submit,
    I::Image, I::Reset, I::Button,
];

const KEYWORDS: [&str; 22] = [
    "text", "hidden", "search", "tel", "url", "email", "password", "date", "month", "week",
    "time", "datetime-local", "number", "range", "color", "checkbox", "radio", "file", "submit",
    "image", "reset", "button",
];

/// For all types together. `InputType::grammar` narrows some.
pub(super) const ATTRIBUTES: &[(A, Value)] = &[
    (A::Type, OneOf(&KEYWORDS)), NAME, (A::Value, Any), (A::Placeholder, NoLineBreaks), DISABLED, FORM,
    (A::Accept, Accept), (A::Alpha, Boolean), (A::Alt, NonEmpty), (A::Autocomplete, Autocomplete),
    (A::Capture, OneOf(&["user", "environment", ""])), (A::Checked, Boolean),
    (A::Colorspace, OneOf(&["limited-srgb", "display-p3"])), (A::Dirname, NonEmpty),
    (A::Formaction, NonEmptyUrl), (A::Formenctype, ENCODING), (A::Formmethod, METHOD),
    (A::Formnovalidate, Boolean), (A::Formtarget, Target), (A::Height, NonNegativeInteger),
    (A::List, Id), (A::Max, Any), (A::Maxlength, NonNegativeInteger), (A::Min, Any),
    (A::Minlength, NonNegativeInteger), (A::Multiple, Boolean), (A::Pattern, Pattern),
    (A::Popovertarget, Id), (A::Popovertargetaction, POPOVER_ACTION), (A::Readonly, Boolean),
    (A::Required, Boolean), (A::Size, PositiveInteger), (A::Src, NonEmptyUrl), (A::Step, Step),
    (A::Switch, Boolean), (A::Webkitdirectory, Boolean), (A::Width, NonNegativeInteger),
];

impl InputType {
    /// `None` for an unknown type, which is reported by itself.
    pub fn of(input: &Element<'_, '_>) -> Option<Self> {
        let Some(keyword) = input.value(A::Type) else { return Some(I::Text) };
        KEYWORDS.iter().position(|known| known.eq_ignore_ascii_case(keyword)).map(|index| TYPES[index])
    }

    pub fn all() -> impl Iterator<Item = Self> {
        TYPES.into_iter()
    }

    pub fn keyword(self) -> &'static str {
        KEYWORDS[self as usize]
    }

    pub fn is_text(self) -> bool {
        matches!(self, I::Text | I::Search | I::Tel | I::Url | I::Email | I::Password)
    }

    fn is_date_or_number(self) -> bool {
        matches!(self, I::Date | I::Month | I::Week | I::Time | I::DatetimeLocal | I::Number)
    }

    pub fn is_button(self) -> bool {
        matches!(self, I::Submit | I::Image | I::Reset | I::Button)
    }

    pub fn takes(self, attr: A) -> bool {
        let is_typed_in = self.is_text() || self.is_date_or_number();
        match attr {
            A::Accept | A::Capture | A::Webkitdirectory => self == I::File,
            A::Alpha | A::Colorspace => self == I::Color,
            A::Alt | A::Height | A::Src | A::Width => self == I::Image,
            A::Autocomplete => is_typed_in || matches!(self, I::Hidden | I::Range | I::Color),
            A::Checked => matches!(self, I::Checkbox | I::Radio),
            A::Dirname => self.is_text() || matches!(self, I::Hidden | I::Submit | I::Reset | I::Button),
            A::Formaction | A::Formenctype | A::Formmethod | A::Formnovalidate | A::Formtarget => {
                matches!(self, I::Submit | I::Image)
            }
            A::List => (is_typed_in && self != I::Password) || matches!(self, I::Range | I::Color),
            A::Max | A::Min | A::Step => self.is_date_or_number() || self == I::Range,
            A::Maxlength | A::Minlength | A::Pattern | A::Size => self.is_text(),
            A::Multiple => matches!(self, I::Email | I::File),
            A::Placeholder => self.is_text() || self == I::Number,
            A::Popovertarget | A::Popovertargetaction => self.is_button(),
            A::Readonly => is_typed_in,
            A::Required => is_typed_in || matches!(self, I::Checkbox | I::Radio | I::File),
            A::Switch => self == I::Checkbox,
            A::Value => !matches!(self, I::File | I::Image),
            _ => true,
        }
    }

    /// The grammar of an attribute whose values depend on the type.
    pub fn grammar(self, input: &Element<'_, '_>, attr: A) -> Option<Value> {
        match (attr, self) {
            (A::Min | A::Max, _) => self.scale().copied(),
            (A::Value, I::Range) => Some(Float),
            (A::Value, I::Url) => Some(EmptyOr(&AbsoluteUrl)),
            (A::Value, I::Email) => Some(EmptyOr(if input.has(A::Multiple) { &Emails } else { &Email })),
            (A::Value, I::Color) => Some(EmptyOr(&Color)),
            (A::Value, _) if self.is_text() => Some(NoLineBreaks),
            (A::Value, _) => self.scale().map(EmptyOr),
            (A::Autocomplete, _) => self.autofill_control().map(AutocompleteFor),
            _ => None,
        }
    }

    fn scale(self) -> Option<&'static Value> {
        match self {
            I::Date => Some(&Date),
            I::Month => Some(&Month),
            I::Week => Some(&Week),
            I::Time => Some(&Time),
            I::DatetimeLocal => Some(&LocalDateTime),
            I::Number | I::Range => Some(&Float),
            _ => None,
        }
    }

    fn autofill_control(self) -> Option<Control> {
        match self {
            I::Text => Some(Control::Text),
            I::Password => Some(Control::Password),
            I::Email => Some(Control::Email),
            I::Url => Some(Control::Url),
            I::Tel => Some(Control::Tel),
            I::Number => Some(Control::Number),
            I::Month => Some(Control::Month),
            I::Date => Some(Control::Date),
            _ => None,
        }
    }
}
