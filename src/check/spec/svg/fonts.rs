//! The fonts of SVG 1.1.

use super::prelude::*;

const ADVANCE: AttributeGroup = &[(&["horiz-adv-x", "vert-adv-y", "vert-origin-x", "vert-origin-y"], Any)];
const OUTLINE: AttributeGroup = &[(&["d"], PATH_DATA)];

pub(super) const ELEMENTS: &[ForeignSpec] = &[
    element(&["font"])
        .contains(&[
            any(&[DESCRIPTIVE]), exactly(1, &[&["font-face"]]), exactly(1, &[&["missing-glyph"]]),
            any(&[&["glyph", "hkern", "vkern"]]),
        ])
        .with(presentation_and![ADVANCE]).requires(&["horiz-adv-x"])
        .attributes(&[(&["horiz-origin-x", "horiz-origin-y"], Any)]),
    element(&["glyph"]).contains(CONTAINER).with(presentation_and![OUTLINE, ADVANCE])
        .attributes(&[(&["unicode", "glyph-name", "orientation", "arabic-form"], Any)]),
    element(&["missing-glyph"]).contains(CONTAINER).with(presentation_and![OUTLINE, ADVANCE]),
    element(&["hkern", "vkern"]).requires(&["k"]).attributes(&[(&["u1", "g1", "u2", "g2", "k"], Any)]),
    element(&["font-face"]).contains(&[any(&[DESCRIPTIVE]), optional(&[&["font-face-src"]])])
        .attributes(&[(&[
            "font-family", "font-style", "font-variant", "font-weight", "font-stretch", "font-size",
            "unicode-range", "units-per-em", "panose-1", "stemv", "stemh", "slope", "cap-height", "x-height",
            "accent-height", "ascent", "descent", "widths", "bbox", "ideographic", "alphabetic", "mathematical",
            "hanging", "v-ideographic", "v-alphabetic", "v-mathematical", "v-hanging", "underline-position",
            "underline-thickness", "strikethrough-position", "strikethrough-thickness", "overline-position",
            "overline-thickness",
        ], Any)]),
    element(&["font-face-src"]).contains(&[at_least(1, &[&["font-face-uri", "font-face-name"]])]),
    element(&["font-face-uri"]).contains(&[any(&[&["font-face-format"]])]).with(&[LINK]),
    element(&["font-face-format"]).attributes(&[(&["string"], Any)]),
    element(&["font-face-name"]).attributes(&[(&["name"], Any)]),
];
