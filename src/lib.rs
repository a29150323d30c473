//! Checks every HTML response of a running application, and shows the errors on the page.
#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Each adapter uses a part of the core, so only a build with all of them can tell what is unused.
#![cfg_attr(not(all(feature = "actix", feature = "cli")), allow(dead_code, unused_imports))]

#[cfg(feature = "host")]
mod capture;
mod check;
#[cfg(any(feature = "host", feature = "cli"))]
#[doc(hidden)]
pub mod internal;
mod options;
mod report;
#[cfg(feature = "host")]
mod site;

pub use check::check;
pub use options::{Mode, OptionError};
pub use report::{Finding, Position, Related, Report, Severity};
