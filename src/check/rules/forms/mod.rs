//! Labels and form controls.

mod autofocus;
mod controls;
mod label;
mod number_ranges;
mod option;
mod select;

family!(Forms {
    autofocus: autofocus::Autofocus,
    controls: controls::Controls,
    label: label::Label,
    number_ranges: number_ranges::NumberRanges,
    option: option::OptionLabel,
    select: select::Select,
});
