//! A figure with a caption keeps its role.

use super::allowed_role::ROLE_NOT_ALLOWED;
use super::prelude::*;
use crate::check::parse::NodeId;

/// An open `<figure>` that was given another role.
struct Figure {
    node: NodeId,
    role: Span,
    caption: Option<Span>,
}

#[derive(Default)]
pub(super) struct Figures {
    open: Vec<Figure>,
}

impl Figures {
    pub fn open(&mut self, subject: &Subject<'_, '_>, role: &Attribute<'_>) {
        if subject.element.tag == Tag::Figure
            && !matches!(subject.role, Role::Figure | Role::DocExample)
        {
            self.open.push(Figure { node: subject.element.node, role: role.span, caption: None });
        }
    }

    /// A caption counts from its first text: templates often leave it empty.
    #[inline]
    pub fn note_text(&mut self, page: &Page<'_>) {
        if let Some(figure) = self.open.last_mut()
            && page.ancestor(Tag::Figure).is_some_and(|frame| frame.node == figure.node)
            && let Some(caption) = page.ancestor(Tag::Figcaption).filter(|it| it.node > figure.node)
        {
            figure.caption.get_or_insert(caption.span);
        }
    }

    pub fn close(&mut self, page: &mut Page<'_>, frame: &Frame, at: Span) {
        if let Some(Figure { role, caption: Some(caption), .. }) =
            self.open.pop_if(|figure| figure.node == frame.node)
        {
            page.report(
                &ROLE_NOT_ALLOWED,
                role,
                "A `<figure>` with a caption cannot change its role.",
            )
            .with_related(caption, "This is its caption.")
            .with_related(at, "The figure ends here.")
            .with_hint("Remove `role`: only a figure is named by its `<figcaption>`.");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    #[test]
    fn only_its_own_caption_fixes_the_role_of_a_figure() {
        let caption = "<figcaption>A</figcaption>";
        assert_finds(&format!("<figure role=group>{caption}</figure>"), &["role-not-allowed"]);
        assert_finds(&format!("<figure role=doc-example>{caption}</figure>"), &[]);
        assert_finds(&format!("<figure role=group><figure>{caption}</figure></figure>"), &[]);
    }

    #[test]
    fn an_empty_caption_does_not_count() {
        assert_finds("<figure role=group>A<figcaption> <b></b></figcaption></figure>", &[]);
    }
}
