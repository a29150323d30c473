//! Inline SVG and MathML. Their faults are of the same kinds as HTML's, and share its rule ids.

mod attributes;
mod content_model;
mod element_names;
mod nested_link;
mod wording;
mod xmlns;

family!(Foreign {
    element_names: element_names::ElementNames,
    content_model: content_model::ContentModel,
    nested_link: nested_link::NestedLink,
    xmlns: xmlns::Xmlns,
    attributes: attributes::Attributes,
});
