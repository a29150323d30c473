//! Presentation markup.

use super::prelude::*;

pub(super) const EXPRESSION: Names = &[
    "mi", "mo", "mn", "mrow", "mtext", "mspace", "ms", "msub", "msup", "msubsup", "mfrac", "msqrt", "mroot",
    "mstyle", "merror", "mpadded", "mphantom", "mfenced", "menclose", "munder", "mover", "munderover",
    "mmultiscripts", "mtable", "maligngroup", "malignmark", "mstack", "mlongdiv", "maction", "semantics",
];
const STACK_ROW: Names = &["msgroup", "msrow", "mscarries", "msline"];

const ROW: ForeignSpec = element(&[]).contains(&[any(&[EXPRESSION])]);
const TWO: ForeignSpec = element(&[]).contains(&[exactly(2, &[EXPRESSION])]);
const THREE: ForeignSpec = element(&[]).contains(&[exactly(3, &[EXPRESSION])]);
const TOKEN: ForeignSpec = element(&["mi", "mn", "mtext"]).with(&[FONT])
    .contains(&[any(&[&[content::TEXT, content::PHRASING, "mglyph", "malignmark", "math"]])]);
const SCRIPTS: Run = pairs(&[EXPRESSION, &["none"]]);

pub(super) const ELEMENTS: &[ForeignSpec] = &[
    ROW.named(&["math"]).with(INHERITED).attributes(&[
        (&["display"], OneOf(&["block", "inline"])),
        (&["alttext", "mode", "macros"], Any),
        (&["overflow"], OneOf(&["linebreak", "scroll", "elide", "truncate", "scale"])),
        (&["maxwidth", "altimg-width", "altimg-height"], LENGTH),
        (&["altimg-valign"], Custom(|value| mathml::length_or(value, &["top", "middle", "bottom"]))),
        (&["altimg", "cdgroup"], URI),
    ]),

    // Tokens
    TOKEN,
    TOKEN.named(&["mo"]).with(&[OPERATOR, LINE_BREAKING, FONT]),
    TOKEN.named(&["ms"]).with(&[QUOTES, FONT]),
    element(&["mspace"]).with(&[SIZE, LINE_BREAKING, FONT]),
    element(&["mglyph"]).with(&[FONT]).attributes(&[
        (&["src"], URI), (&["alt"], Any), (&["width", "height", "valign"], LENGTH), (&["index"], Value::Integer),
    ]),

    // General layout
    ROW.named(&["mrow", "msqrt", "merror", "mphantom"]),
    TWO.named(&["mfrac"]).with(&[FRACTION]),
    TWO.named(&["mroot"]),
    ROW.named(&["mstyle"]).with(INHERITED),
    ROW.named(&["mpadded"])
        .attributes(&[(&["width", "height", "depth", "lspace", "voffset"], Custom(mathml::padding))]),
    ROW.named(&["mfenced"]).with(&[FENCES]),
    ROW.named(&["menclose"]).with(&[NOTATION]),
    element(&["maction"]).contains(&[at_least(1, &[EXPRESSION])]).with(&[SELECTION])
        .attributes(&[(&["actiontype"], Any)]).requires(&["actiontype"]),

    // Scripts and limits
    TWO.named(&["msub"]).with(&[SUBSCRIPT]),
    TWO.named(&["msup"]).with(&[SUPERSCRIPT]),
    THREE.named(&["msubsup"]).with(&[SUBSCRIPT, SUPERSCRIPT]),
    TWO.named(&["munder"]).with(&[UNDER]),
    TWO.named(&["mover"]).with(&[OVER]),
    THREE.named(&["munderover"]).with(&[UNDER, OVER]),
    element(&["mmultiscripts"]).with(&[SUBSCRIPT, SUPERSCRIPT])
        .contains(&[exactly(1, &[EXPRESSION]), SCRIPTS, optional(&[&["mprescripts"]]), SCRIPTS]),
    element(&["mprescripts", "none"]),

    // Tables
    element(&["mtable"]).contains(&[any(&[&["mtr", "mlabeledtr"]])])
        .with(&[ALIGNMENT, TABLE, ROW_ALIGNMENT, GROUP_ALIGNMENT]),
    element(&["mtr"]).contains(&[any(&[&["mtd"]])]).with(&[ALIGNMENT, GROUP_ALIGNMENT]),
    element(&["mlabeledtr"]).contains(&[at_least(1, &[&["mtd"]])]).with(&[ALIGNMENT, GROUP_ALIGNMENT]),
    ROW.named(&["mtd"]).with(&[SPANS, GROUP_ALIGNMENT]).attributes(&[
        (&["rowalign"], OneOf(&["top", "bottom", "center", "baseline", "axis"])),
        (&["columnalign"], OneOf(&["left", "center", "right"])),
    ]),
    element(&["maligngroup"]).with(&[GROUP_ALIGNMENT]),
    element(&["malignmark"]).with(&[EDGE]),

    // Elementary math
    element(&["mstack"]).contains(&[any(&[EXPRESSION, STACK_ROW])]).with(&[STACK, ROW_ALIGNMENT]),
    element(&["mlongdiv"]).contains(&[at_least(3, &[EXPRESSION, STACK_ROW])]).with(&[DIVISION, POSITION, SHIFT]),
    element(&["msgroup"]).contains(&[any(&[EXPRESSION, STACK_ROW])]).with(&[POSITION, SHIFT]),
    element(&["msrow"]).contains(&[any(&[EXPRESSION, &["none"]])]).with(&[POSITION]),
    element(&["mscarries"]).contains(&[any(&[EXPRESSION, &["none", "mscarry"]])]).with(&[POSITION, CARRY, SCRIPT_SIZE]),
    element(&["mscarry"]).contains(&[any(&[EXPRESSION, &["none"]])]).with(&[CARRY]),
    element(&["msline"]).with(&[POSITION, LINE]),
];
