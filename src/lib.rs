//! Checks every HTML response of a running application, and shows the errors on the page.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod check;
mod report;

pub use check::check;
pub use report::{Finding, Position, Related, Report, Severity};
