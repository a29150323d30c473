use crate::check::rules::prelude::*;
use crate::check::rules::structure::UNKNOWN_ELEMENT;
use crate::check::spec::foreign::Language;
use crate::check::wording::nearest;

#[derive(Default)]
pub(super) struct ElementNames;

impl Check for ElementNames {
    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if let Some(language) = Language::of(element.namespace)
            && language.element(element.name).is_none()
        {
            report(page, language, element);
        }
    }
}

#[cold]
fn report(page: &mut Page<'_>, language: &Language, element: &Element<'_, '_>) {
    let known = language.elements().flat_map(|spec| spec.names).copied();
    let hint = match nearest(element.name, known) {
        _ if Tag::from_name(element.name) != Tag::Other => {
            let holder =
                if element.namespace == Namespace::Svg { "foreignObject" } else { "mtext" };
            format!("Close the `<{}>` before it, or put it in `<{holder}>`.", language.root)
        }
        Some(meant) => format!("Did you mean `<{meant}>`?"),
        None => "Browsers ignore it. Remove it.".into(),
    };
    let message = format!("{} has no element `<{}>`.", language.name, shorten(element.name));
    page.report(&UNKNOWN_ELEMENT, element.span, message).with_hint(hint);
    page.opening.is_excused = true;
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::{assert_finds, report};

    #[test]
    fn a_misspelt_element_gets_a_suggestion_and_no_other_finding() {
        let example = "<svg><lineargradiant x1=0><stop/></lineargradiant></svg>";
        assert_finds(example, &["unknown-element"]);
        assert_eq!(report(example).findings()[0].hint(), Some("Did you mean `<linearGradient>`?"));
    }

    #[test]
    fn each_language_has_its_own_names() {
        assert_finds("<math><rect/></math><svg><my-icon/></svg>", &["unknown-element"; 2]);
    }
}
