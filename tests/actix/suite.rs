//! html-validator on a real Actix server, asked over loopback.

mod browser;
mod buffering;
mod logging;
mod remote;
mod shared_cases;
mod stacking;
mod streaming;
mod support;
