//! Scripts, and the security policy that governs what a page runs and loads.

mod needless_type;
mod policy;
mod script_attributes;
mod script_text;

family!(Scripting {
    script_attributes: script_attributes::ScriptAttributes,
    script_text: script_text::ScriptText,
    needless_type: needless_type::NeedlessType,
    policy: policy::Policies,
});
