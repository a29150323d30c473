//! What each framework leaves in the markup that a server sends.

#[derive(Debug)]
pub(super) struct Preset {
    pub name: &'static str,
    /// Patterns of attribute names. A `\` in front makes a `*` stand for itself.
    pub attributes: &'static [&'static str],
    /// An element or `*`, an attribute, and what its value begins with.
    pub scoped: &'static [[&'static str; 3]],
    /// Elements that the framework replaces with their content.
    pub wrappers: &'static [&'static str],
    /// Custom elements that may also stand around rows and items.
    pub frames: &'static [&'static str],
    /// Whether it fills elements from the `<template>` inside them.
    pub has_templates: bool,
}

const NOTHING: Preset = Preset {
    name: "",
    attributes: &[],
    scoped: &[],
    wrappers: &[],
    frames: &[],
    has_templates: false,
};

/// The `data-*` forms are for the older doctypes, which have no such attributes.
#[rustfmt::skip]
pub(super) const PRESETS: &[Preset] = &[
    Preset {
        name: "htmx",
        attributes: &[
            "hx-*", "data-hx-*", "sse-connect", "sse-swap", "sse-close", "data-sse-*", "ws-connect",
            "ws-send", "data-ws-*", "preload-images", "classes", "path-deps", "remove-me",
        ],
        scoped: &[["*", "preload", ""]],
        ..NOTHING
    },
    Preset { name: "alpine", attributes: &["x-*", "@*", ":*"], has_templates: true, ..NOTHING },
    Preset {
        name: "vue",
        attributes: &[
            "v-*", "@*", ":*", "#*", ".*", "ref", "key", "slot-scope", "inline-template", "data-v-*",
            "data-server-rendered", "data-allow-mismatch",
        ],
        scoped: &[["*", "is", "vue:"]],
        wrappers: &[
            "component", "keep-alive", "suspense", "teleport", "transition", "transition-group",
        ],
        has_templates: true,
        ..NOTHING
    },
    Preset {
        name: "angular",
        attributes: &[
            "ng*", "data-ng-*", "x-ng-*", "_ngcontent-*", "_nghost-*", "jsaction", "[*]", "(*)",
            r"\**", "#*", "let-*", "i18n", "i18n-*", "routerlink*", "formcontrolname",
            "formgroupname", "formarrayname", "xmlns:ng",
        ],
        wrappers: &["ng-container", "ng-content", "ng-template"],
        ..NOTHING
    },
    // Livewire brings Alpine with it.
    Preset {
        name: "livewire",
        attributes: &["wire:*", "x-*", "@*", ":*"],
        has_templates: true,
        ..NOTHING
    },
    Preset {
        name: "turbo",
        attributes: &["data-turbo*"],
        frames: &["turbo-frame", "turbo-stream", "turbo-stream-source", "turbo-cable-stream-source"],
        ..NOTHING
    },
    Preset {
        name: "thymeleaf",
        attributes: &[
            "th:*", "data-th-*", "xmlns:th", "sec:*", "data-sec-*", "xmlns:sec", "layout:*",
            "data-layout-*", "xmlns:layout",
        ],
        wrappers: &["th:block", "th-block"],
        ..NOTHING
    },
    Preset {
        name: "open-graph",
        attributes: &[
            "xmlns:og", "xmlns:fb", "xmlns:article", "xmlns:book", "xmlns:music", "xmlns:profile",
            "xmlns:video", "xmlns:website",
        ],
        scoped: &[["meta", "property", ""], ["html", "prefix", ""], ["head", "prefix", ""]],
        ..NOTHING
    },
];

/// Someone who writes one of these expects a preset, and not an attribute of that name.
pub(super) const WITHOUT_PRESET: &[&str] =
    &["bootstrap", "ember", "jquery", "knockout", "react", "stimulus", "svelte", "unpoly"];

/// What stands before the name of an attribute that a framework sets. Longer ones come first.
#[rustfmt::skip]
pub(super) const BINDINGS: &[&str] = &[
    "x-bind:", "v-bind:", "wire:bind:", ":", ".", "[attr.", "[", "data-th-", "th:", "data-ng-",
    "ng-attr-", "ng-", "ng",
];

/// These set attributes whose names are in their values.
pub(super) const SPREADS: &[&str] = &["x-bind", "v-bind", "th:attr"];

/// These fill their element.
#[rustfmt::skip]
pub(super) const FILLERS: &[&str] = &[
    "x-text", "x-html", "v-text", "v-html", "wire:text", "ng-bind", "ng-bind-html", "[textcontent]",
    "[innertext]", "[innerhtml]", "th:text", "th:utext", "th:insert", "th:replace",
];
