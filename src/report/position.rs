//! Turns byte offsets into lines and columns.

/// A place in a page. Both numbers start at 1, and columns count UTF-16 code units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// Checkpoints are by bytes and not by lines, so that a look-up in one huge line stays cheap.
const STRIDE: usize = 128;

/// The position of every `STRIDE`th byte.
#[derive(Clone, Debug)]
pub(super) struct PositionIndex(Vec<Position>);

impl PositionIndex {
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut position = Position { line: 1, column: 1 };
        let mut checkpoints = Vec::with_capacity(bytes.len() / STRIDE + 1);
        checkpoints.push(position);
        for block in 0..bytes.len() / STRIDE {
            position = advance(position, bytes, block * STRIDE, (block + 1) * STRIDE);
            checkpoints.push(position);
        }
        Self(checkpoints)
    }

    pub fn position(&self, text: &str, offset: usize) -> Position {
        let offset = offset.min(text.len());
        let block = offset / STRIDE;
        advance(self.0[block], text.as_bytes(), block * STRIDE, offset)
    }
}

/// Moves over at most `STRIDE` bytes. The sums are in `u8` so that they vectorize well.
fn advance(from: Position, bytes: &[u8], start: usize, end: usize) -> Position {
    let block = &bytes[start..end];
    let (line_feeds, unusual) = block.iter().fold((0u8, false), |(count, unusual), &byte| {
        (count + u8::from(byte == b'\n'), unusual | (byte == b'\r') | (byte >= 0x80))
    });
    if !unusual && line_feeds == 0 {
        return Position { line: from.line, column: from.column + block.len() };
    }
    let ends_line = |at: usize| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
    let lone_returns = if unusual {
        memchr::memchr_iter(b'\r', block).filter(|at| ends_line(start + at)).count()
    } else {
        0
    };
    let last_break = memchr::memrchr2_iter(b'\n', b'\r', block).find(|at| ends_line(start + at));
    let (column, tail) = match last_break {
        Some(at) => (1, &block[at + 1..]),
        None => (from.column, block),
    };
    let units = tail
        .iter()
        .fold(0u8, |units, &byte| units + u8::from(byte & 0xC0 != 0x80) + u8::from(byte >= 0xF0));
    Position {
        line: from.line + usize::from(line_feeds) + lone_returns,
        column: column + usize::from(units),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once_and_columns_are_utf16_across_checkpoints() {
        let text = "a\r\nb\rc\né😀x".repeat(300);
        let index = PositionIndex::new(&text);
        for (round, (offset, _)) in text.match_indices('x').enumerate() {
            let position = index.position(&text, offset);
            assert_eq!((position.line, position.column), (4 + 3 * round, 4));
        }
    }

    #[test]
    fn an_offset_past_the_end_is_the_end() {
        assert_eq!(PositionIndex::new("ab").position("ab", 9), Position { line: 1, column: 3 });
    }
}
