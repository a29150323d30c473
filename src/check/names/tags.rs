//! The names of HTML elements.

super::names! {
    /// An element name that HTML knows.
    Tag {
        // Current
        A "a", Abbr "abbr", Address "address", Area "area", Article "article", Aside "aside",
        Audio "audio", B "b", Base "base", Bdi "bdi", Bdo "bdo", Blockquote "blockquote",
        Body "body", Br "br", Button "button", Canvas "canvas", Caption "caption", Cite "cite",
        Code "code", Col "col", Colgroup "colgroup", Data "data", Datalist "datalist", Dd "dd",
        Del "del", Details "details", Dfn "dfn", Dialog "dialog", Div "div", Dl "dl", Dt "dt",
        Em "em", Embed "embed", Fieldset "fieldset", Figcaption "figcaption", Figure "figure",
        Footer "footer", Form "form", H1 "h1", H2 "h2", H3 "h3", H4 "h4", H5 "h5", H6 "h6",
        Head "head", Header "header", Hgroup "hgroup", Hr "hr", Html "html", I "i", Iframe "iframe",
        Img "img", Input "input", Ins "ins", Kbd "kbd", Label "label", Legend "legend", Li "li",
        Link "link", Main "main", Map "map", Mark "mark", Menu "menu", Meta "meta", Meter "meter",
        Nav "nav", Noscript "noscript", Object "object", Ol "ol", Optgroup "optgroup",
        Option "option", Output "output", P "p", Picture "picture", Pre "pre", Progress "progress",
        Q "q", Rp "rp", Rt "rt", Ruby "ruby", S "s", Samp "samp", Script "script", Search "search",
        Section "section", Select "select", Selectedcontent "selectedcontent", Slot "slot",
        Small "small", Source "source", Span "span", Strong "strong", Style "style", Sub "sub",
        Summary "summary", Sup "sup", Table "table", Tbody "tbody", Td "td", Template "template",
        Textarea "textarea", Tfoot "tfoot", Th "th", Thead "thead", Time "time", Title "title",
        Tr "tr", Track "track", U "u", Ul "ul", Var "var", Video "video", Wbr "wbr",
        // Obsolete
        Acronym "acronym", Applet "applet", Basefont "basefont", Bgsound "bgsound", Big "big",
        Blink "blink", Center "center", Dir "dir", Font "font", Frame "frame", Frameset "frameset",
        Isindex "isindex", Keygen "keygen", Listing "listing", Marquee "marquee",
        Menuitem "menuitem", Multicol "multicol", Nextid "nextid", Nobr "nobr", Noembed "noembed",
        Noframes "noframes", Param "param", Plaintext "plaintext", Rb "rb", Rtc "rtc",
        Spacer "spacer", Strike "strike", Tt "tt", Xmp "xmp",
        // Known to the parser alone
        Image "image", Math "math", Svg "svg",
    }
}

impl Tag {
    pub const HEADINGS: &[Self] = &[Self::H1, Self::H2, Self::H3, Self::H4, Self::H5, Self::H6];

    pub const fn is_heading(self) -> bool {
        matches!(self, Self::H1 | Self::H2 | Self::H3 | Self::H4 | Self::H5 | Self::H6)
    }
}
