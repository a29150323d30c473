//! Colours for a terminal.

use std::fmt::{self, Display, Formatter};

use super::Severity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colours {
    Off,
    On,
}

/// These are from the terminal's own palette, so they suit a light and a dark background.
#[derive(Clone, Copy)]
pub(crate) enum Ink {
    Bold,
    Red,
    Green,
    Yellow,
    Blue,
}

impl Ink {
    pub fn of(severity: Severity) -> Self {
        if severity == Severity::Error { Self::Red } else { Self::Yellow }
    }

    fn escape(self) -> &'static str {
        match self {
            Self::Bold => "\x1b[1m",
            Self::Red => "\x1b[1;31m",
            Self::Green => "\x1b[1;32m",
            Self::Yellow => "\x1b[1;33m",
            Self::Blue => "\x1b[1;94m",
        }
    }
}

impl Colours {
    pub fn paint<T: Display>(self, ink: Ink, text: T) -> Painted<T> {
        Painted { ink: (self == Self::On).then_some(ink), text }
    }
}

/// A width in the format applies to the text, and not to the escape sequences.
pub(crate) struct Painted<T> {
    ink: Option<Ink>,
    text: T,
}

impl<T: Display> Display for Painted<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(ink) = self.ink else { return self.text.fmt(f) };
        f.write_str(ink.escape())?;
        self.text.fmt(f)?;
        f.write_str("\x1b[0m")
    }
}
