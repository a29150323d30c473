//! Filter Effects.

use super::prelude::*;

const PRIMITIVES: Names = &[
    "feBlend", "feColorMatrix", "feComponentTransfer", "feComposite", "feConvolveMatrix",
    "feDiffuseLighting", "feDisplacementMap", "feDropShadow", "feFlood", "feGaussianBlur", "feImage",
    "feMerge", "feMorphology", "feOffset", "feSpecularLighting", "feTile", "feTurbulence",
];
const LIGHT_SOURCES: Names = &["feDistantLight", "fePointLight", "feSpotLight"];
const CHANGES: Names = &["animate", "set"];

const RESULT: AttributeGroup = &[(&["result"], Any)];
const INPUT: AttributeGroup = &[(&["in"], Any)];
const EDGE_MODE: Value = OneOfExact(&["duplicate", "wrap", "none"]);

const PART: ForeignSpec = element(&[]).contains(&[any(&[CHANGES, DESCRIPTIVE])]);
const PRIMITIVE: ForeignSpec = PART.with(&[INPUT, RESULT, BOX, FILTER_COLOR]);
const LIT: ForeignSpec = element(&[])
    .contains(&[any(&[DESCRIPTIVE]), exactly(1, &[LIGHT_SOURCES]), any(&[CHANGES, &["animateColor"], DESCRIPTIVE])])
    .with(&[INPUT, RESULT, BOX, FILTER_COLOR, LIGHTING, COLOR]);

pub(super) const ELEMENTS: &[ForeignSpec] = &[
    element(&["filter"]).contains(&[any(&[PRIMITIVES, CHANGES, DESCRIPTIVE])]).with(presentation_and![BOX, LINK])
        .attributes(&[(&["filterUnits", "primitiveUnits"], UNITS), (&["filterRes"], Any)]),

    PRIMITIVE.named(&["feBlend"]).attributes(&[
        (&["in2"], Any),
        (&["mode"], OneOfExact(&[
            "normal", "multiply", "screen", "overlay", "darken", "lighten", "color-dodge", "color-burn",
            "hard-light", "soft-light", "difference", "exclusion", "hue", "saturation", "color", "luminosity",
        ])),
    ]),
    PRIMITIVE.named(&["feColorMatrix"]).attributes(&[
        (&["values"], Any),
        (&["type"], OneOfExact(&["matrix", "saturate", "hueRotate", "luminanceToAlpha"])),
    ]),
    PRIMITIVE.named(&["feComponentTransfer"]).contains(&[
        any(&[DESCRIPTIVE]),
        optional(&[&["feFuncR"]]), optional(&[&["feFuncG"]]), optional(&[&["feFuncB"]]), optional(&[&["feFuncA"]]),
    ]),
    PART.named(&["feFuncR", "feFuncG", "feFuncB", "feFuncA"]).requires(&["type"]).attributes(&[
        (&["type"], OneOfExact(&["identity", "table", "discrete", "linear", "gamma"])),
        (&["tableValues", "slope", "intercept", "amplitude", "exponent", "offset"], Any),
    ]),
    PRIMITIVE.named(&["feComposite"]).attributes(&[
        (&["in2", "k1", "k2", "k3", "k4"], Any),
        (&["operator"], OneOfExact(&["over", "in", "out", "atop", "xor", "lighter", "arithmetic"])),
    ]),
    PRIMITIVE.named(&["feConvolveMatrix"]).requires(&["order", "kernelMatrix"]).attributes(&[
        (&["order", "kernelMatrix", "divisor", "bias", "targetX", "targetY", "kernelUnitLength"], Any),
        (&["edgeMode"], EDGE_MODE),
        (&["preserveAlpha"], BOOLEAN),
    ]),
    PRIMITIVE.named(&["feDisplacementMap"]).attributes(&[
        (&["in2", "scale"], Any),
        (&["xChannelSelector", "yChannelSelector"], OneOfExact(&["R", "G", "B", "A"])),
    ]),
    element(&["feDropShadow"]).contains(&[any(&[CHANGES, DESCRIPTIVE, &["script"]])])
        .with(presentation_and![INPUT, RESULT, BOX]).attributes(&[(&["dx", "dy", "stdDeviation"], Any)]),
    element(&["feFlood"]).contains(&[any(&[CHANGES, &["animateColor"], DESCRIPTIVE])])
        .with(&[FLOOD, INPUT, RESULT, BOX, FILTER_COLOR, COLOR]),
    PRIMITIVE.named(&["feGaussianBlur"]).attributes(&[(&["stdDeviation"], Any), (&["edgeMode"], EDGE_MODE)]),
    element(&["feImage"]).contains(&[any(&[CHANGES, &["animateTransform"], DESCRIPTIVE])])
        .with(presentation_and![EMBEDDING, LINK, RESULT, BOX, ASPECT_RATIO, CROSS_ORIGIN]),
    element(&["feMerge"]).contains(&[any(&[&["feMergeNode"], DESCRIPTIVE])]).with(&[RESULT, BOX, FILTER_COLOR]),
    PART.named(&["feMergeNode"]).with(&[INPUT]),
    PRIMITIVE.named(&["feMorphology"]).attributes(&[(&["radius"], Any), (&["operator"], OneOfExact(&["erode", "dilate"]))]),
    PRIMITIVE.named(&["feOffset"]).attributes(&[(&["dx", "dy"], Any)]),
    PRIMITIVE.named(&["feTile"]),
    PART.named(&["feTurbulence"]).with(&[RESULT, BOX, FILTER_COLOR]).attributes(&[
        (&["baseFrequency", "numOctaves", "seed"], Any),
        (&["stitchTiles"], OneOfExact(&["stitch", "noStitch"])),
        (&["type"], OneOfExact(&["fractalNoise", "turbulence"])),
    ]),

    LIT.named(&["feDiffuseLighting"]).attributes(&[(&["surfaceScale", "diffuseConstant", "kernelUnitLength"], Any)]),
    LIT.named(&["feSpecularLighting"])
        .attributes(&[(&["surfaceScale", "specularConstant", "specularExponent", "kernelUnitLength"], Any)]),
    PART.named(&["feDistantLight"]).attributes(&[(&["azimuth", "elevation"], Any)]),
    PART.named(&["fePointLight"]).attributes(&[(&["x", "y", "z"], Any)]),
    PART.named(&["feSpotLight"])
        .attributes(&[(&["x", "y", "z", "pointsAtX", "pointsAtY", "pointsAtZ", "specularExponent", "limitingConeAngle"], Any)]),
];
