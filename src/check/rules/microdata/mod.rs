//! Microdata.

mod item_attributes;
mod properties;

family!(Microdata {
    item_attributes: item_attributes::ItemAttributes,
    properties: properties::Properties
});
