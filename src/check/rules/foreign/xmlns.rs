use crate::check::rules::attributes::{ATTRIBUTE_NOT_ALLOWED, report_problem};
use crate::check::rules::prelude::*;
use crate::check::values::Problem;

/// The HTML parser chooses namespaces by itself, so a declaration can only agree with it. The XML
/// parser keeps declarations to itself.
#[derive(Default)]
pub(super) struct Xmlns;

pub(super) fn is_declaration(attribute: &Attribute<'_>) -> bool {
    attribute.attr == Attr::Xmlns || attribute.name.starts_with("xmlns:")
}

impl Check for Xmlns {
    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if element.namespace == Namespace::Html {
            return;
        }
        for attribute in element.attributes.iter().filter(|it| is_declaration(it)) {
            let uri = match &*attribute.name {
                "xmlns" => element.namespace.uri(),
                "xmlns:xlink" => Namespace::XLINK,
                name => {
                    let message = format!("`{}` declares nothing in HTML.", shorten(name));
                    page.report(&ATTRIBUTE_NOT_ALLOWED, attribute.span, message)
                        .with_hint("Remove it, and the names that have its prefix.");
                    continue;
                }
            };
            if attribute.value != uri {
                let problem = Problem::error(format!("It can only be `{uri}`."));
                report_problem(
                    page,
                    element,
                    attribute,
                    problem.hint("In HTML it can be left out."),
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    #[test]
    fn only_the_elements_own_namespace_and_xlink_can_be_declared() {
        assert_finds(
            "<svg xmlns=http://www.w3.org/2000/svg xmlns:xlink=http://www.w3.org/1999/xlink></svg>",
            &[],
        );
        assert_finds("<svg xmlns=https://www.w3.org/2000/svg></svg>", &["bad-attribute-value"]);
        assert_finds("<math xmlns=http://www.w3.org/2000/svg></math>", &["bad-attribute-value"]);
        assert_finds("<svg xmlns:dc=urn:a></svg>", &["attribute-not-allowed"]);
    }
}
