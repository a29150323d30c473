//! Lists of texts as they cross the boundary. `Fields.java` is the other half.
//!
//! JNI strings are modified UTF-8, so each text is real UTF-8 and ends with a byte that UTF-8 never
//! holds. A list inside the list has its length first.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::Write;

const END: u8 = 0xFF;

pub type Pairs<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn text(&mut self) -> Cow<'a, str> {
        let end = self.0.iter().position(|&byte| byte == END).unwrap_or(self.0.len());
        let text = String::from_utf8_lossy(&self.0[..end]);
        self.0 = self.0.get(end + 1..).unwrap_or_default();
        text
    }

    /// All that is left, as names and values.
    pub fn pairs(&mut self) -> Pairs<'a> {
        std::iter::from_fn(|| (!self.0.is_empty()).then(|| (self.text(), self.text()))).collect()
    }
}

#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn text(&mut self, text: impl Display) -> &mut Self {
        write!(self.0, "{text}").expect("a vector takes every write");
        self.0.push(END);
        self
    }

    pub fn list(&mut self, texts: &[impl Display]) -> &mut Self {
        texts.iter().fold(self.text(texts.len()), Self::text)
    }

    pub fn pairs(&mut self, pairs: &[(impl Display, impl Display)]) -> &mut Self {
        pairs.iter().fold(self.text(pairs.len() * 2), |it, (name, value)| it.text(name).text(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn empty_texts_nul_and_astral_characters_arrive_as_they_are() {
        let mut writer = Writer::default();
        writer.text("").text("a\0😀").text("ÿ");
        let mut reader = Reader(&writer.0);
        assert_eq!(reader.text(), "");
        assert_eq!(reader.pairs(), [("a\0😀".into(), "ÿ".into())]);
    }
}
