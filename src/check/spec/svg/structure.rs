//! Document structure, links, scripts and styles.

use super::prelude::*;

pub(super) const ELEMENTS: &[ForeignSpec] = &[
    element(&["svg"]).contains(CONTAINER)
        .with(presentation_and![VIEW_BOX, BOX, ASPECT_RATIO, TRANSFORM, ZOOM, CONDITIONAL])
        .attributes(&[
            (&["version"], Custom(svg::version)),
            (&["baseProfile", "onunload", "onzoom", "contentScriptType", "contentStyleType"], Any),
        ]),
    element(&["g", "defs"]).contains(CONTAINER).with(presentation_and![TRANSFORM, CONDITIONAL]),
    element(&["symbol"]).contains(CONTAINER).with(presentation_and![VIEW_BOX, BOX, ASPECT_RATIO])
        .attributes(&[(&["refX", "refY"], Any)]),
    element(&["use"]).contains(ANIMATED)
        .with(presentation_and![EMBEDDING, LINK, BOX, TRANSFORM, VECTOR_EFFECT, CONDITIONAL]),
    element(&["switch"]).contains(&[any(&[SHAPE, RENDERED, DESCRIPTIVE, ANIMATION])])
        .with(presentation_and![TRANSFORM, CONDITIONAL]),
    element(&["a"])
        .contains(&[any(&[SHAPE, RENDERED, DESCRIPTIVE, NEVER_RENDERED, ANIMATION, &[content::TEXT]])])
        .with(presentation_and![LINK, TRANSFORM, CONDITIONAL])
        .attributes(&[
            (&["target"], Custom(svg::target)),
            (&["rel", "download"], Any),
            (&["ping"], Value::HttpUrls),
            (&["hreflang"], Value::Language),
            (&["type"], Value::MimeType),
            (&["referrerpolicy"], Value::ReferrerPolicy),
            (&["xlink:show"], OneOfExact(&["new", "replace"])),
            (&["xlink:actuate"], OneOfExact(&["onRequest"])),
        ]),
    element(&["view"]).contains(DESCRIBED).with(&[VIEW_BOX, ASPECT_RATIO, ZOOM])
        .attributes(&[(&["viewTarget"], Any)]),

    element(&["title"]).contains(EMBEDDED_HTML),
    element(&["desc"]).opaque(),
    element(&["metadata"]).contains(&[any(&[&[content::TEXT, content::FOREIGN, "svg"]])]),

    element(&["script"]).contains(ONLY_TEXT).with(&[LINK, CROSS_ORIGIN]).attributes(&[(&["type"], Any)]),
    element(&["style"]).contains(ONLY_TEXT).attributes(&[(&["type", "media", "title"], Any)]),
];
