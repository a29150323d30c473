//! What this project's own JNI crate and command need. It is not public API, and any release may
//! change it.

#[cfg(feature = "cli")]
pub use crate::command::run as run_command;
#[cfg(feature = "host")]
pub use crate::{
    capture::{
        BODY_BOUND_HEADERS, Capture, Head, Headers, REQUEST_HEADERS, RESPONSE_HEADERS, Release,
        Request, Step,
    },
    options::Settings,
    site::{LogLevel, LogLine, Record, Site},
    spool::{BodyCopy, Finished, Spool, Spooler, Stored},
};
