//! The names of ARIA roles.

super::names! {
    /// A role that authors may use. Abstract roles are `Other`.
    Role {
        // WAI-ARIA
        Alert "alert", Alertdialog "alertdialog", Application "application", Article "article",
        Banner "banner", Blockquote "blockquote", Button "button", Caption "caption", Cell "cell",
        Checkbox "checkbox", Code "code", Columnheader "columnheader", Combobox "combobox",
        Comment "comment", Complementary "complementary", Contentinfo "contentinfo",
        Definition "definition", Deletion "deletion", Dialog "dialog", Directory "directory",
        Document "document", Emphasis "emphasis", Feed "feed", Figure "figure", Form "form",
        Generic "generic", Grid "grid", Gridcell "gridcell", Group "group", Heading "heading",
        Image "image", Img "img", Insertion "insertion", Link "link", List "list",
        Listbox "listbox", Listitem "listitem", Log "log", Main "main", Mark "mark",
        Marquee "marquee", Math "math", Menu "menu", Menubar "menubar", Menuitem "menuitem",
        Menuitemcheckbox "menuitemcheckbox", Menuitemradio "menuitemradio", Meter "meter",
        Navigation "navigation", None "none", Note "note", Option "option", Paragraph "paragraph",
        Presentation "presentation", Progressbar "progressbar", Radio "radio",
        Radiogroup "radiogroup", Region "region", Row "row", Rowgroup "rowgroup",
        Rowheader "rowheader", Scrollbar "scrollbar", Search "search", Searchbox "searchbox",
        Sectionfooter "sectionfooter", Sectionheader "sectionheader", Separator "separator",
        Slider "slider", Spinbutton "spinbutton", Status "status", Strong "strong",
        Subscript "subscript", Suggestion "suggestion", Superscript "superscript", Switch "switch",
        Tab "tab", Table "table", Tablist "tablist", Tabpanel "tabpanel", Term "term",
        Textbox "textbox", Time "time", Timer "timer", Toolbar "toolbar", Tooltip "tooltip",
        Tree "tree", Treegrid "treegrid", Treeitem "treeitem",
        // Graphics
        GraphicsDocument "graphics-document", GraphicsObject "graphics-object",
        GraphicsSymbol "graphics-symbol",
        // Digital publishing
        DocAbstract "doc-abstract", DocAcknowledgments "doc-acknowledgments",
        DocAfterword "doc-afterword", DocAppendix "doc-appendix", DocBacklink "doc-backlink",
        DocBiblioentry "doc-biblioentry", DocBibliography "doc-bibliography",
        DocBiblioref "doc-biblioref", DocChapter "doc-chapter", DocColophon "doc-colophon",
        DocConclusion "doc-conclusion", DocCover "doc-cover", DocCredit "doc-credit",
        DocCredits "doc-credits", DocDedication "doc-dedication", DocEndnote "doc-endnote",
        DocEndnotes "doc-endnotes", DocEpigraph "doc-epigraph", DocEpilogue "doc-epilogue",
        DocErrata "doc-errata", DocExample "doc-example", DocFootnote "doc-footnote",
        DocForeword "doc-foreword", DocGlossary "doc-glossary", DocGlossref "doc-glossref",
        DocIndex "doc-index", DocIntroduction "doc-introduction", DocNoteref "doc-noteref",
        DocNotice "doc-notice", DocPagebreak "doc-pagebreak", DocPagefooter "doc-pagefooter",
        DocPageheader "doc-pageheader", DocPagelist "doc-pagelist", DocPart "doc-part",
        DocPreface "doc-preface", DocPrologue "doc-prologue", DocPullquote "doc-pullquote",
        DocQna "doc-qna", DocSubtitle "doc-subtitle", DocTip "doc-tip", DocToc "doc-toc",
    }
}

impl Role {
    /// Whether it takes an element's own meaning away.
    pub const fn is_presentational(self) -> bool {
        matches!(self, Self::None | Self::Presentation)
    }
}
