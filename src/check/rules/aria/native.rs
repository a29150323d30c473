use super::prelude::*;

rule! {
    NATIVE_CONFLICT,
    id: "aria-conflicts-with-html",
    severity: Error,
    standard: "https://w3c.github.io/html-aria/#docconformance-attr",
    /// An `aria-*` attribute contradicts an HTML attribute, or claims a state that the browser
    /// keeps by itself.
    invalid: r#"<input type="checkbox" aria-checked="true">"#,
    valid: r#"<input type="checkbox" checked>"#,
}

rule! {
    REDUNDANT_STATE,
    id: "redundant-aria-attribute",
    severity: Warning,
    standard: "https://w3c.github.io/html-aria/#docconformance-attr",
    /// An `aria-*` attribute says what HTML already says, or can say better.
    invalid: r#"<input required aria-required="true">"#,
    valid: "<input required>",
}

/// How a state goes with the HTML attribute for the same thing.
enum Agreement {
    Repeats,
    Contradicts,
    /// The two cannot be used together, whatever their values.
    Competes,
}

pub(super) fn check(page: &mut Page<'_>, subject: &Subject<'_, '_>, state: &Attribute<'_>) -> bool {
    if !subject.is_html() {
        return false;
    }
    let name = state.attr.name();
    if let Some((native, agreement)) = counterpart(subject, state) {
        let (rule, verb) = match agreement {
            Agreement::Repeats => (&REDUNDANT_STATE, "only repeats"),
            Agreement::Contradicts => (&NATIVE_CONFLICT, "contradicts"),
            Agreement::Competes => (&NATIVE_CONFLICT, "cannot be used together with"),
        };
        page.report(rule, state.span, format!("`{name}` {verb} `{}`.", native.name))
            .with_related(native.span, "Screen readers go by this.")
            .with_hint(format!("Remove `{name}`."));
    } else if state.attr == Attr::AriaChecked && subject.is_natively_checked() {
        let message = format!("{} cannot have `{name}`.", subject.description());
        page.report(&NATIVE_CONFLICT, state.span, message)
            .with_hint("The browser knows whether it is checked. Use `checked`.");
    } else if let Some(hint) = native_way(subject, state) {
        let message = format!("{} should not have `{name}`.", subject.description());
        page.report(&REDUNDANT_STATE, state.span, message).with_hint(hint);
    } else {
        return false;
    }
    true
}

/// The HTML attribute that the element has for the same thing.
fn counterpart<'e, 'a>(
    subject: &Subject<'e, 'a>,
    state: &Attribute<'_>,
) -> Option<(&'e Attribute<'a>, Agreement)> {
    let element = subject.element;
    let agreement = |is_same| if is_same { Agreement::Repeats } else { Agreement::Contradicts };
    let flag = |attr| Some((element.get(attr)?, agreement(state.value == "true")));
    let number =
        |attr| element.get(attr).map(|native| (native, agreement(native.value == state.value)));
    let rival = |attr| Some((element.get(attr)?, Agreement::Competes));
    match state.attr {
        // What a search reveals would stay hidden from screen readers.
        Attr::AriaHidden if element.value_is(Attr::Hidden, "until-found") => rival(Attr::Hidden),
        Attr::AriaHidden => flag(Attr::Hidden),
        Attr::AriaDisabled => flag(Attr::Disabled),
        Attr::AriaRequired => flag(Attr::Required),
        Attr::AriaReadonly if state.value == "true" && is_editable(element) => {
            Some((element.get(Attr::Contenteditable)?, Agreement::Contradicts))
        }
        Attr::AriaReadonly => flag(Attr::Readonly),
        Attr::AriaColspan => number(Attr::Colspan),
        Attr::AriaRowspan => number(Attr::Rowspan),
        Attr::AriaPlaceholder => rival(Attr::Placeholder),
        Attr::AriaExpanded => rival(Attr::Popovertarget).or_else(|| rival(Attr::Command)),
        Attr::AriaValuemax if has_range(element) => rival(Attr::Max),
        Attr::AriaValuemin if has_range(element) => rival(Attr::Min),
        _ => None,
    }
}

fn is_editable(element: &Element<'_, '_>) -> bool {
    element.has(Attr::Contenteditable) && !element.value_is(Attr::Contenteditable, "false")
}

fn has_range(element: &Element<'_, '_>) -> bool {
    matches!(element.tag, Tag::Input | Tag::Meter | Tag::Progress)
}

/// How HTML says the same on this element.
fn native_way(subject: &Subject<'_, '_>, state: &Attribute<'_>) -> Option<&'static str> {
    let element = subject.element;
    // A text field that is made a spin button has no `min` and `max`.
    let is_ranged = has_range(element) && !subject.input_type().is_some_and(|it| it.is_text());
    let is_ranged =
        is_ranged && (subject.role == Role::Other || subject.role == subject.host.implicit);
    Some(match (element.tag, state.attr) {
        (_, Attr::AriaValuemax) if is_ranged => "Use `max`.",
        (_, Attr::AriaValuemin) if is_ranged && element.tag != Tag::Progress => "Use `min`.",
        (Tag::Option, Attr::AriaSelected) => "Use `selected`.",
        (Tag::Select, Attr::AriaMultiselectable) => "Use `multiple`.",
        (Tag::Input, Attr::AriaHaspopup) if element.has(Attr::List) => {
            "`list` already tells screen readers of the suggestions."
        }
        (Tag::A, Attr::AriaDisabled) if element.has(Attr::Href) && state.value == "true" => {
            "The link still works. To disable it, remove `href` and add `role=\"link\"`."
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::{assert_finds, places};

    const CONFLICT: &[&str] = &["aria-conflicts-with-html"];
    const REDUNDANT: &[&str] = &["redundant-aria-attribute"];

    #[test]
    fn agreeing_is_redundant_and_disagreeing_is_an_error() {
        assert_finds("<p hidden aria-hidden=true>", REDUNDANT);
        assert_finds("<p hidden aria-hidden=false>", CONFLICT);
        assert_finds("<table><tr><td colspan=1 aria-colspan=1></table>", REDUNDANT);
        assert_finds("<table><tr><td colspan=1 aria-colspan=2></table>", CONFLICT);
    }

    #[test]
    fn some_pairs_conflict_whatever_their_values() {
        assert_finds("<p hidden=until-found aria-hidden=true>", CONFLICT);
        assert_finds("<input placeholder=A aria-placeholder=A>", CONFLICT);
        assert_finds(
            "<button popovertarget=a aria-expanded=true></button><p id=a popover>",
            CONFLICT,
        );
    }

    #[test]
    fn a_range_is_given_in_html() {
        assert_finds("<input type=range aria-valuemax=5>", REDUNDANT);
        assert_finds("<input role=spinbutton aria-valuemax=5>", &[]);
        assert_eq!(
            places("<input type=range max=5 aria-valuemax=5>"),
            [["aria-valuemax=5", "max=5"]]
        );
    }

    #[test]
    fn only_what_is_editable_cannot_be_read_only() {
        assert_finds("<p role=textbox contenteditable aria-readonly=true>", CONFLICT);
        assert_finds("<p role=textbox contenteditable=false aria-readonly=true>", &[]);
    }
}
