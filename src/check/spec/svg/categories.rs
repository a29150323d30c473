//! The categories of elements that content models name.

use super::prelude::*;

pub(super) const DESCRIPTIVE: Names = &["title", "desc", "metadata"];
pub(super) const ANIMATION: Names = &["animate", "set", "animateTransform", "animateMotion", "animateColor"];
pub(super) const SHAPE: Names = &["path", "rect", "circle", "polygon", "line", "ellipse", "polyline"];
/// What is drawn where it stands, beside the shapes.
pub(super) const RENDERED: Names = &["g", "use", "text", "svg", "a", "image", "switch", "foreignObject"];
/// What is drawn only where something refers to it, or never.
pub(super) const NEVER_RENDERED: Names = &[
    "defs", "symbol", "clipPath", "mask", "linearGradient", "radialGradient", "pattern", "filter",
    "marker", "style", "script", "view", "cursor", "color-profile", "font", "font-face", "altGlyphDef",
];

pub(super) const CONTAINER: &[Run] = &[any(&[SHAPE, RENDERED, DESCRIPTIVE, NEVER_RENDERED, ANIMATION])];
pub(super) const DESCRIBED: &[Run] = &[any(&[DESCRIPTIVE])];
pub(super) const ANIMATED: &[Run] = &[any(&[DESCRIPTIVE, ANIMATION])];
pub(super) const ONLY_TEXT: &[Run] = &[any(&[&[content::TEXT]])];
pub(super) const EMBEDDED_HTML: &[Run] = &[any(&[&[content::FLOW, content::TEXT, content::DOCUMENT, "svg"]])];
