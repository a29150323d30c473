//! The names of HTML attributes.

super::names! {
    /// An attribute name that HTML knows. Event handlers and `data-*` are `Other`.
    Attr {
        // Global
        Accesskey "accesskey", Autocapitalize "autocapitalize", Autocorrect "autocorrect",
        Autofocus "autofocus", Class "class", Contenteditable "contenteditable", Dir "dir",
        Draggable "draggable", Enterkeyhint "enterkeyhint", Exportparts "exportparts",
        Headingoffset "headingoffset", Headingreset "headingreset", Hidden "hidden", Id "id",
        Inert "inert", Inputmode "inputmode", Is "is", Itemid "itemid", Itemprop "itemprop",
        Itemref "itemref", Itemscope "itemscope", Itemtype "itemtype", Lang "lang", Nonce "nonce",
        Part "part", Popover "popover", Slot "slot", Spellcheck "spellcheck", Style "style",
        Tabindex "tabindex", Title "title", Translate "translate",
        Writingsuggestions "writingsuggestions", XmlLang "xml:lang", XmlBase "xml:base",
        XmlSpace "xml:space", Xmlns "xmlns",
        // Of some elements
        Abbr "abbr", Accept "accept", AcceptCharset "accept-charset", Action "action",
        Allow "allow", Allowfullscreen "allowfullscreen", Alpha "alpha", Alt "alt", As "as",
        Async "async", Autocomplete "autocomplete", Autoplay "autoplay", Blocking "blocking",
        Capture "capture", Charset "charset", Checked "checked", Cite "cite", Closedby "closedby",
        Color "color", Colorspace "colorspace", Cols "cols", Colspan "colspan", Command "command",
        Commandfor "commandfor", Content "content", Controls "controls", Coords "coords",
        Crossorigin "crossorigin", Data "data", Datetime "datetime", Decoding "decoding",
        Default "default", Defer "defer", Dirname "dirname", Disabled "disabled",
        Disablepictureinpicture "disablepictureinpicture",
        Disableremoteplayback "disableremoteplayback", Download "download", Enctype "enctype",
        Fetchpriority "fetchpriority", For "for", Form "form", Formaction "formaction",
        Formenctype "formenctype", Formmethod "formmethod", Formnovalidate "formnovalidate",
        Formtarget "formtarget", Headers "headers", Height "height", High "high", Href "href",
        Hreflang "hreflang", HttpEquiv "http-equiv", Imagesizes "imagesizes",
        Imagesrcset "imagesrcset", Integrity "integrity", Ismap "ismap", Kind "kind", Label "label",
        List "list", Loading "loading", Loop "loop", Low "low", Max "max", Maxlength "maxlength",
        Media "media", Method "method", Min "min", Minlength "minlength", Multiple "multiple",
        Muted "muted", Name "name", Nomodule "nomodule", Novalidate "novalidate", Open "open",
        Optimum "optimum", Pattern "pattern", Ping "ping", Placeholder "placeholder",
        Playsinline "playsinline", Popovertarget "popovertarget",
        Popovertargetaction "popovertargetaction", Poster "poster", Preload "preload",
        Readonly "readonly", Referrerpolicy "referrerpolicy", Rel "rel", Required "required",
        Reversed "reversed", Rows "rows", Rowspan "rowspan", Sandbox "sandbox", Scope "scope",
        Selected "selected", Shadowrootclonable "shadowrootclonable",
        Shadowrootcustomelementregistry "shadowrootcustomelementregistry",
        Shadowrootdelegatesfocus "shadowrootdelegatesfocus", Shadowrootmode "shadowrootmode",
        Shadowrootserializable "shadowrootserializable",
        Shadowrootslotassignment "shadowrootslotassignment", Shape "shape", Size "size",
        Sizes "sizes", Span "span", Src "src", Srcdoc "srcdoc", Srclang "srclang", Srcset "srcset",
        Start "start", Step "step", Switch "switch", Target "target", Type "type", Usemap "usemap",
        Value "value", Webkitdirectory "webkitdirectory", Width "width", Wrap "wrap",
        // RDFa
        About "about", Datatype "datatype", Inlist "inlist", Prefix "prefix", Property "property",
        Resource "resource", Rev "rev", Typeof "typeof", Vocab "vocab",
        // Obsolete
        Align "align", Alink "alink", Allowtransparency "allowtransparency", Archive "archive",
        Axis "axis", Background "background", Bgcolor "bgcolor", Border "border",
        Bordercolor "bordercolor", Bottommargin "bottommargin", Cellpadding "cellpadding",
        Cellspacing "cellspacing", Char "char", Charoff "charoff", Classid "classid", Clear "clear",
        Code "code", Codebase "codebase", Codetype "codetype", Compact "compact",
        Contextmenu "contextmenu", Datafld "datafld", Dataformatas "dataformatas",
        Datapagesize "datapagesize", Datasrc "datasrc", Declare "declare", Dropzone "dropzone",
        Event "event", Frame "frame", Frameborder "frameborder", Framespacing "framespacing",
        Hspace "hspace", Language "language", Leftmargin "leftmargin", Link "link",
        Longdesc "longdesc", Lowsrc "lowsrc", Manifest "manifest", Marginheight "marginheight",
        Marginwidth "marginwidth", Methods "methods", Nohref "nohref", Noshade "noshade",
        Nowrap "nowrap", Profile "profile", Rightmargin "rightmargin", Rules "rules",
        Scheme "scheme", Scrolling "scrolling", Standby "standby", Summary "summary", Text "text",
        Topmargin "topmargin", Typemustmatch "typemustmatch", Urn "urn", Valign "valign",
        Version "version", Vlink "vlink", Vspace "vspace",
        // ARIA
        Role "role", AriaActivedescendant "aria-activedescendant",
        AriaAtomic "aria-atomic", AriaAutocomplete "aria-autocomplete",
        AriaBraillelabel "aria-braillelabel",
        AriaBrailleroledescription "aria-brailleroledescription", AriaBusy "aria-busy",
        AriaChecked "aria-checked", AriaColcount "aria-colcount", AriaColindex "aria-colindex",
        AriaColindextext "aria-colindextext", AriaColspan "aria-colspan",
        AriaControls "aria-controls", AriaCurrent "aria-current",
        AriaDescribedby "aria-describedby", AriaDescription "aria-description",
        AriaDetails "aria-details", AriaDisabled "aria-disabled", AriaDropeffect "aria-dropeffect",
        AriaErrormessage "aria-errormessage", AriaExpanded "aria-expanded",
        AriaFlowto "aria-flowto", AriaGrabbed "aria-grabbed", AriaHaspopup "aria-haspopup",
        AriaHidden "aria-hidden", AriaInvalid "aria-invalid", AriaKeyshortcuts "aria-keyshortcuts",
        AriaLabel "aria-label", AriaLabelledby "aria-labelledby", AriaLevel "aria-level",
        AriaLive "aria-live", AriaModal "aria-modal", AriaMultiline "aria-multiline",
        AriaMultiselectable "aria-multiselectable", AriaOrientation "aria-orientation",
        AriaOwns "aria-owns", AriaPlaceholder "aria-placeholder", AriaPosinset "aria-posinset",
        AriaPressed "aria-pressed", AriaReadonly "aria-readonly", AriaRelevant "aria-relevant",
        AriaRequired "aria-required", AriaRoledescription "aria-roledescription",
        AriaRowcount "aria-rowcount", AriaRowindex "aria-rowindex",
        AriaRowindextext "aria-rowindextext", AriaRowspan "aria-rowspan",
        AriaSelected "aria-selected", AriaSetsize "aria-setsize", AriaSort "aria-sort",
        AriaValuemax "aria-valuemax", AriaValuemin "aria-valuemin", AriaValuenow "aria-valuenow",
        AriaValuetext "aria-valuetext",
    }
}

impl Attr {
    /// Whether this is a known `aria-*` attribute.
    pub const fn is_aria(self) -> bool {
        Self::AriaActivedescendant as usize <= self as usize
            && self as usize <= Self::AriaValuetext as usize
    }
}
