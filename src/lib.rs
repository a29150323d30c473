//! Checks every HTML response of a running application, and shows the errors on the page.
#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Each adapter uses a part of the core, so only a build with all of them can tell what is unused.
#![cfg_attr(not(all(feature = "actix", feature = "cli")), allow(dead_code, unused_imports))]

#[cfg(feature = "actix")]
mod actix;
#[cfg(feature = "host")]
mod capture;
mod check;
#[cfg(feature = "cli")]
mod command;
#[cfg(any(feature = "host", feature = "cli"))]
#[doc(hidden)]
pub mod internal;
mod options;
mod report;
#[cfg(feature = "host")]
mod site;
#[cfg(feature = "host")]
mod spool;

#[cfg(feature = "actix")]
pub use actix::{Builder, HtmlValidator, buffering};
pub use check::check;
pub use options::{Mode, OptionError};
pub use report::{Finding, Position, Related, Report, Severity};
