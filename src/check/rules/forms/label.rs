use crate::check::rules::prelude::*;
use crate::check::spec::category::LABELABLE;

rule! {
    RULE,
    id: "ambiguous-label",
    severity: Error,
    standard: "https://html.spec.whatwg.org/multipage/forms.html#the-label-element",
    /// A label holds a control that it does not label.
    ///
    /// A label belongs to one control: the one that `for` names, or else the first one inside it.
    invalid: r#"<label>Name <input name="first"> <input name="last"></label>"#,
    valid: r#"<label>First name <input name="first"></label> <label>Last name <input name="last"></label>"#,
}

struct OpenLabel {
    target: Option<(Box<str>, Span)>,
    control: Option<Span>,
}

#[derive(Default)]
pub(super) struct Label {
    open: Vec<OpenLabel>,
}

impl Check for Label {
    const RULES: &[&Rule] = &[&RULE];

    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if element.tag == Tag::Label {
            let target = element.get(Attr::For).map(|it| (it.value.as_ref().into(), it.span));
            self.open.push(OpenLabel { target, control: None });
        } else if let Some(label) = self.open.last_mut()
            && element.tag != Tag::Other
            && page.opening.kinds.meets(LABELABLE)
        {
            check_control(page, label, element);
        }
    }

    #[inline]
    fn close(&mut self, _: &mut Page<'_>, frame: &Frame, _: Span) {
        if frame.tag == Tag::Label {
            self.open.pop();
        }
    }
}

fn check_control(page: &mut Page<'_>, label: &mut OpenLabel, control: &Element<'_, '_>) {
    let first = *label.control.get_or_insert(control.span);
    if first != control.span {
        page.report(&RULE, control.span, "This is the second control in one label.")
            .with_related(first, "This is the first.")
            .with_hint("Give each control a label of its own.");
    } else if let Some((id, span)) = &label.target
        && control.value(Attr::Id) != Some(id)
    {
        page.report(
            &RULE,
            control.span,
            format!("This `<{}>` is inside a label that is for `{}`.", control.name, shorten(id)),
        )
        .with_related(*span, "The label names its control here.")
        .with_hint("Give the control that id, or remove `for`.");
    }
}

#[cfg(test)]
mod tests {
    use crate::check::rules::testing::assert_finds;

    #[test]
    fn a_label_holds_only_the_control_that_it_names() {
        assert_finds("<label for=a><input type=hidden><input id=a></label>", &[]);
        assert_finds("<label for=a><input id=b></label><input id=a>", &["ambiguous-label"]);
    }
}
