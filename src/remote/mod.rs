//! What leaves the process, over awc.
#![allow(dead_code, unused_imports)]

mod address;
#[cfg(feature = "cli")]
mod fetch;
mod http;
mod runtime;

pub(crate) use address::Address;
#[cfg(feature = "cli")]
pub(crate) use fetch::fetch;
pub(crate) use runtime::Runtime;
