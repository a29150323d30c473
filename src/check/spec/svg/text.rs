//! Text.

use super::prelude::*;

const POSITIONS: AttributeGroup = &[(&["x", "y", "dx", "dy", "rotate"], Any)];
const LENGTH: AttributeGroup = &[
    (&["textLength"], Any),
    (&["lengthAdjust"], OneOfExact(&["spacing", "spacingAndGlyphs"])),
];
const GLYPH_NAME: AttributeGroup = &[(&["glyphRef", "format"], Any)];

const INLINE: Names = &[content::TEXT, "tspan", "a", "tref", "altGlyph"];
const SPAN_ANIMATION: Names = &["animate", "set", "animateColor"];

pub(super) const ELEMENTS: &[ForeignSpec] = &[
    element(&["text"]).contains(&[any(&[INLINE, &["textPath"], DESCRIPTIVE, ANIMATION])])
        .with(&[POSITIONS, TRANSFORM, PAINT, FONT, TEXT_LAYOUT, GRAPHICS, COLOR, WRITING_MODE, LENGTH, VECTOR_EFFECT, CONDITIONAL]),
    element(&["tspan"]).contains(&[any(&[INLINE, DESCRIPTIVE, SPAN_ANIMATION])])
        .with(&[POSITIONS, PAINT, FONT, TEXT_LAYOUT, GRAPHICS, COLOR, LENGTH, VECTOR_EFFECT, CONDITIONAL]),
    element(&["textPath"]).contains(&[any(&[INLINE, DESCRIPTIVE, SPAN_ANIMATION])])
        .with(&[LINK, PAINT, FONT, TEXT_LAYOUT, GRAPHICS, COLOR, LENGTH, VECTOR_EFFECT, CONDITIONAL])
        .attributes(&[
            (&["startOffset"], Any),
            (&["path"], PATH_DATA),
            (&["method"], OneOfExact(&["align", "stretch"])),
            (&["spacing"], OneOfExact(&["auto", "exact"])),
            (&["side"], OneOfExact(&["left", "right"])),
        ]),

    // SVG 1.1 only
    element(&["tref"]).contains(&[any(&[DESCRIPTIVE, SPAN_ANIMATION])])
        .with(&[LINK, POSITIONS, PAINT, FONT, TEXT_LAYOUT, GRAPHICS, COLOR, LENGTH, CONDITIONAL]),
    element(&["altGlyph"]).contains(ONLY_TEXT)
        .with(&[LINK, GLYPH_NAME, POSITIONS, PAINT, FONT, TEXT_LAYOUT, GRAPHICS, COLOR, CONDITIONAL]),
    element(&["altGlyphDef"]).contains(&[at_least(1, &[&["glyphRef", "altGlyphItem"]])]),
    element(&["altGlyphItem"]).contains(&[at_least(1, &[&["glyphRef"]])]),
    element(&["glyphRef"]).with(&[LINK, GLYPH_NAME, FONT]).attributes(&[(&["x", "y", "dx", "dy"], Any)]),
];
