//! SVG Animations.

use super::prelude::*;

const TIMING: AttributeGroup = &[
    (&["begin", "dur", "end", "min", "max", "repeatCount", "repeatDur", "to", "onbegin", "onend", "onrepeat"], Any),
    (&["restart"], OneOfExact(&["always", "never", "whenNotActive"])),
    (&["fill"], OneOfExact(&["remove", "freeze"])),
];
const TARGET: AttributeGroup = &[(&["attributeName", "attributeType"], Any)];
const VALUES: AttributeGroup = &[
    (&["values", "keyTimes", "keySplines", "from", "by"], Any),
    (&["calcMode"], OneOfExact(&["discrete", "linear", "paced", "spline"])),
    (&["additive"], OneOfExact(&["replace", "sum"])),
    (&["accumulate"], OneOfExact(&["none", "sum"])),
];

const ANIMATE: ForeignSpec = element(&["animate", "animateColor"]).contains(DESCRIBED)
    .with(&[TARGET, TIMING, VALUES, LINK, CONDITIONAL]).requires(&["attributeName"]);

pub(super) const ELEMENTS: &[ForeignSpec] = &[
    ANIMATE,
    ANIMATE.named(&["set"]).with(&[TARGET, TIMING, LINK, CONDITIONAL]),
    ANIMATE.named(&["animateTransform"])
        .attributes(&[(&["type"], OneOfExact(&["translate", "scale", "rotate", "skewX", "skewY"]))]),
    element(&["animateMotion"]).contains(&[any(&[DESCRIPTIVE]), optional(&[&["mpath"]]), any(&[DESCRIPTIVE])])
        .with(&[TIMING, VALUES, LINK, CONDITIONAL])
        .attributes(&[(&["path", "keyPoints", "rotate", "origin"], Any)]),
    element(&["mpath"]).contains(DESCRIBED).with(&[LINK]),
];
