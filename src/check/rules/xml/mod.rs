//! What holds only for pages that are parsed as XML.

mod declaration;
mod entities;
mod namespaces;
mod stylesheet;
mod well_formed;
mod xhtml;

pub(super) use declaration::check_declaration_syntax;

// What a page that is checked against a DTD must meet too.
family!(XmlSyntax { well_formed: well_formed::WellFormed, entities: entities::Entities });

family!(Xml {
    well_formed: well_formed::WellFormed,
    namespaces: namespaces::Namespaces,
    entities: entities::Entities,
    declaration: declaration::Declaration,
    stylesheet: stylesheet::Stylesheet,
    xhtml: xhtml::Xhtml,
});
