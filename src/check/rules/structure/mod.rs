//! Which elements exist, and where each may be.

mod content_model;
mod element_names;
mod forbidden_descendant;

family!(Structure {
    element_names: element_names::ElementNames,
    content_model: content_model::ContentModel,
    forbidden_descendant: forbidden_descendant::ForbiddenDescendant,
});
