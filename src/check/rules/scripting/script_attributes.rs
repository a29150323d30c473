//! Which attributes apply to which kind of script.
//!
//! <https://html.spec.whatwg.org/multipage/scripting.html#the-script-element>

use crate::check::rules::attributes::{ATTRIBUTE_NOT_ALLOWED, check_value};
use crate::check::rules::prelude::*;
use crate::check::values::Value;
use crate::check::values::script::{ScriptKind, script_type};
use crate::check::wording::alternatives;

fn applies(attr: Attr, kind: ScriptKind, is_external: bool) -> bool {
    let is_program = matches!(kind, ScriptKind::Classic | ScriptKind::Module);
    match attr {
        Attr::Src | Attr::Crossorigin | Attr::Referrerpolicy => is_program,
        Attr::Blocking | Attr::Fetchpriority | Attr::Integrity => is_program && is_external,
        Attr::Async => kind == ScriptKind::Module || (is_program && is_external),
        Attr::Defer => kind == ScriptKind::Classic && is_external,
        Attr::Nomodule => kind == ScriptKind::Classic,
        Attr::Charset => is_external,
        _ => true,
    }
}

fn describe(kind: ScriptKind, is_external: bool) -> &'static str {
    match kind {
        ScriptKind::Classic => "A script without `src`",
        ScriptKind::Module if is_external => "A module script",
        ScriptKind::Module => "A module script without `src`",
        ScriptKind::ImportMap => "An import map",
        ScriptKind::SpeculationRules => "A set of speculation rules",
        ScriptKind::Data => "This `type` makes the script a block of data, which",
    }
}

#[derive(Default)]
pub(super) struct ScriptAttributes;

impl Check for ScriptAttributes {
    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if element.tag == Tag::Script && !element.attributes.is_empty() {
            by_kind(page, element);
            obsolete_values(page, element);
        }
    }
}

fn by_kind(page: &mut Page<'_>, script: &Element<'_, '_>) {
    let declared = script.value(Attr::Type);
    let (kind, is_external) = (ScriptKind::of(declared), script.has(Attr::Src));
    let strays = script.attributes.iter().filter(|it| !applies(it.attr, kind, is_external));
    let Some(first) = strays.clone().next() else { return };
    // A malformed type has been reported, and is the cause.
    if !page.opening.is_excused && declared.is_some_and(|name| script_type(name).is_err()) {
        return;
    }
    let names: Vec<&str> = strays.map(|attribute| attribute.attr.name()).collect();
    let message = format!("{} cannot have {}.", describe(kind, is_external), alternatives(&names));
    page.report(&ATTRIBUTE_NOT_ALLOWED, first.span, message).with_hint(match kind {
        ScriptKind::Data if is_external => "Browsers do not load it. Keep the URL in `data-src`.",
        ScriptKind::Module if first.attr == Attr::Defer => "Modules are always deferred.",
        _ => "Remove what does not apply.",
    });
}

/// These attributes are obsolete, which is a warning. With most values they are also errors.
fn obsolete_values(page: &mut Page<'_>, script: &Element<'_, '_>) {
    if let Some(charset) = script.get(Attr::Charset).filter(|_| script.has(Attr::Src)) {
        check_value(page, script, charset, Value::Charset);
    }
    if let Some(language) = script.get(Attr::Language)
        && language.value.eq_ignore_ascii_case("javascript")
        && script.has(Attr::Type)
        && !script.value_is(Attr::Type, "text/javascript")
    {
        let message = "`language=\"JavaScript\"` can only go with `type=\"text/javascript\"`.";
        page.report(&ATTRIBUTE_NOT_ALLOWED, language.span, message).with_hint("Remove `language`.");
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::{assert_finds, report};

    #[track_caller]
    fn assert_script_finds(attributes: &str, expected: &[&str]) {
        assert_finds(&format!("<script {attributes}></script>"), expected);
    }

    #[test]
    fn loading_attributes_need_something_to_load() {
        assert_script_finds("src=a async defer integrity=sha256-a nomodule", &[]);
        assert_script_finds("type=module async crossorigin", &[]);
        for attributes in ["defer", "async", "type=module src=a defer", "type=a/b src=a"] {
            assert_script_finds(attributes, &["attribute-not-allowed"]);
        }
    }

    #[test]
    fn one_finding_names_all_that_do_not_apply() {
        let report = report("<script async defer></script>");
        let messages: Vec<&str> = report.findings().iter().map(|it| it.message()).collect();
        assert_eq!(messages, ["A script without `src` cannot have `async` or `defer`."]);
    }

    #[test]
    fn a_misspelt_type_is_the_only_finding() {
        assert_script_finds("type=modul src=a async", &["bad-attribute-value"]);
    }

    #[test]
    fn a_charset_other_than_utf_8_is_an_error() {
        assert_script_finds("src=a charset=UTF-8", &["obsolete-attribute"]);
        assert_script_finds("src=a charset=latin1", &["obsolete-attribute", "bad-attribute-value"]);
    }
}
