use crate::check::rules::prelude::*;

rule! {
    RULE,
    id: "double-caption",
    severity: Warning,
    standard: "https://html.spec.whatwg.org/multipage/tables.html#the-caption-element",
    /// A table with a `<caption>` is all the content of a figure that has a `<figcaption>`.
    invalid: "<figure><figcaption>Sales</figcaption><table><caption>Sales</caption></table></figure>",
    valid: "<figure><figcaption>Sales</figcaption><table></table></figure>",
}

#[derive(Default)]
struct Figure {
    depth: usize,
    has_figcaption: bool,
    other_children: usize,
    table_caption: Option<Span>,
}

#[derive(Default)]
pub(super) struct FigureCaption {
    open: Vec<Figure>,
}

impl Check for FigureCaption {
    const RULES: &[&Rule] = &[&RULE];

    #[inline]
    fn open(&mut self, page: &mut Page<'_>, element: &Element<'_, '_>) {
        if let Some(figure) = self.open.last_mut() {
            match (element.tag, page.depth() - figure.depth) {
                (Tag::Figcaption, 1) => figure.has_figcaption = true,
                (_, 1) => figure.other_children += 1,
                (Tag::Caption, 2) => figure.table_caption = Some(element.span),
                _ => {}
            }
        }
        if element.tag == Tag::Figure {
            self.open.push(Figure { depth: page.depth(), ..Figure::default() });
        }
    }

    #[inline]
    fn close(&mut self, page: &mut Page<'_>, frame: &Frame, _: Span) {
        if let Some(Figure {
            has_figcaption: true,
            other_children: 1,
            table_caption: Some(caption),
            ..
        }) = self.open.pop_if(|_| frame.tag == Tag::Figure)
            && !frame.has_text
        {
            page.report(&RULE, caption, "The figure around this table already has a caption.")
                .with_hint("Keep the `<figcaption>` alone.");
        }
    }
}
