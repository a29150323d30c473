//! What leaves the process: pages for a Nu or W3C service, and the command's requests for URLs.

mod address;
mod caller;
mod endpoint;
mod failure;
#[cfg(feature = "cli")]
mod fetch;
mod gate;
mod http;
mod nu;
mod places;
mod runtime;
mod service;
mod soap;
mod submission;
mod verdict;
mod xml;

pub(crate) use address::Address;
pub(crate) use caller::Patience;
pub(crate) use failure::Failure;
#[cfg(feature = "cli")]
pub(crate) use fetch::fetch;
pub(crate) use runtime::Runtime;
pub(crate) use service::{Answer, Inquiry, Service};
