//! The table model.

mod columns;
mod grid;
mod headers;

family!(Tables { grid: grid::Grid, headers: headers::Headers });
