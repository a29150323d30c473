//! What the builders take for a size or a time: a typed value, or text as in any other place.

use std::time::Duration;

/// A number of bytes, or text such as `"16MB"` or `"512 KiB"`.
pub trait IntoSize {
    fn into_text(self) -> String;
}

macro_rules! sizes {
    ($($type:ty),*) => {$(
        impl IntoSize for $type {
            fn into_text(self) -> String {
                self.to_string()
            }
        }
    )*};
}

// `i32` is the type of a bare literal.
sizes!(usize, u64, u32, i32, &str, String);

/// A [`Duration`], or text such as `"2 s"` or `"500ms"`.
pub trait IntoTime {
    fn into_text(self) -> String;
}

impl IntoTime for Duration {
    fn into_text(self) -> String {
        format!("{}s {}ns", self.as_secs(), self.subsec_nanos())
    }
}

impl IntoTime for &str {
    fn into_text(self) -> String {
        self.to_owned()
    }
}

impl IntoTime for String {
    fn into_text(self) -> String {
        self
    }
}
