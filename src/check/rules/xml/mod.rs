//! What holds only for pages that are parsed as XML.

mod declaration;
mod entities;
mod namespaces;
mod stylesheet;
mod well_formed;
mod xhtml;

family!(Xml {
    well_formed: well_formed::WellFormed,
    namespaces: namespaces::Namespaces,
    entities: entities::Entities,
    declaration: declaration::Declaration,
    stylesheet: stylesheet::Stylesheet,
    xhtml: xhtml::Xhtml,
});
