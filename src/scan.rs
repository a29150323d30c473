//! Looks at sixteen bytes at once. Most runs in a page are shorter than the call to `memchr` is
//! worth, and a loop over their bytes ends on a branch that no processor can predict.

use wide::u8x16;

pub(crate) const WIDTH: usize = 16;

/// Sixteen bytes. A question about them is answered with all ones or all zeros in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Window(u8x16);

pub(crate) type Lanes = u8x16;

impl Window {
    #[inline(always)]
    pub fn of(bytes: &[u8]) -> Self {
        Self(u8x16::from(first_bytes(bytes)))
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        self.0.simd_eq(u8x16::splat(byte))
    }

    #[inline(always)]
    pub fn is_between(self, first: u8, last: u8) -> Lanes {
        (self.0 - u8x16::splat(first)).simd_le(u8x16::splat(last - first))
    }

    #[inline(always)]
    pub fn is_whitespace(self) -> Lanes {
        self.is(b' ') | (self.is_between(b'\t', b'\r') & !self.is(0x0B))
    }

    #[inline(always)]
    pub fn is_alphanumeric(self) -> Lanes {
        Self(self.0 | u8x16::splat(0x20)).is_between(b'a', b'z') | self.is_between(b'0', b'9')
    }

    /// The first `length` bytes as a number, the first of them lowest. `length` is below `WIDTH`.
    #[inline(always)]
    pub fn prefix(self, length: usize) -> u128 {
        u128::from_le_bytes(self.0.to_array()) & ((1 << (8 * length)) - 1)
    }
}

/// The start of `bytes`, filled up with NUL.
#[inline(always)]
pub(crate) const fn first_bytes(bytes: &[u8]) -> [u8; WIDTH] {
    if let Some(&window) = bytes.first_chunk() { window } else { padded(bytes) }
}

/// Two loads that overlap are much quicker than a copy of any length.
#[inline]
const fn padded(bytes: &[u8]) -> [u8; WIDTH] {
    let length = bytes.len();
    let number = if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u64::from_le_bytes(first) as u128 | (u64::from_le_bytes(last) as u128) << (8 * (length - 8))
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u32::from_le_bytes(first) as u64 | (u32::from_le_bytes(last) as u64) << (8 * (length - 4)))
            as u128
    } else if let [first, .., last] | [first @ last] = *bytes {
        let middle = bytes[length / 2] as u32;
        (first as u32 | middle << (8 * (length / 2)) | (last as u32) << (8 * (length - 1))) as u128
    } else {
        0
    };
    number.to_le_bytes()
}

/// The first lane that is set, or `WIDTH`.
#[inline(always)]
pub(crate) fn first(lanes: Lanes) -> usize {
    (lanes.to_bitmask() | 1 << WIDTH).trailing_zeros() as usize
}

/// How many bytes come before the first that `ends` the run.
#[inline(always)]
pub(crate) fn until(bytes: &[u8], ends: impl Fn(Window) -> Lanes) -> usize {
    let mut at = 0;
    while let Some(chunk) = bytes[at..].first_chunk::<WIDTH>() {
        let found = ends(Window::of(chunk)).to_bitmask();
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        at += WIDTH;
    }
    // The last window overlaps bytes that are known to end nothing.
    let at = bytes.len().saturating_sub(WIDTH);
    (at + first(ends(Window::of(&bytes[at..])))).min(bytes.len())
}

/// How many bytes at the start are ASCII white space.
#[inline(always)]
pub(crate) fn whitespace(bytes: &[u8]) -> usize {
    until(bytes, |window| !window.is_whitespace())
}

/// The bytes that `masks` looks at.
pub(crate) const BLOCK: usize = 64;

/// For each question, a bit for each of the first `BLOCK` bytes, filled up with NUL.
#[inline(always)]
pub(crate) fn masks<const N: usize>(bytes: &[u8], ask: impl Fn(Window) -> [Lanes; N]) -> [u64; N] {
    let mut filled = [0; BLOCK];
    let block = bytes.first_chunk::<BLOCK>().unwrap_or_else(|| {
        filled[..bytes.len()].copy_from_slice(bytes);
        &filled
    });
    let mut masks = [0; N];
    for at in (0..BLOCK).step_by(WIDTH) {
        for (mask, lanes) in masks.iter_mut().zip(ask(Window::of(&block[at..]))) {
            *mask |= u64::from(lanes.to_bitmask()) << at;
        }
    }
    masks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_class_holds_the_bytes_that_the_standard_library_says() {
        for byte in 0..=u8::MAX {
            let window = Window::of(&[byte; WIDTH]);
            assert_eq!(window.is_whitespace().all(), byte.is_ascii_whitespace(), "{byte}");
            assert_eq!(window.is_alphanumeric().all(), byte.is_ascii_alphanumeric(), "{byte}");
            assert_eq!(window.is_between(0x80, 0xBF).all(), byte & 0xC0 == 0x80, "{byte}");
        }
    }

    #[test]
    fn a_run_ends_at_any_place_and_never_in_the_filling() {
        for length in 0..3 * WIDTH {
            for end in 0..=length {
                let bytes = [vec![b'a'; end], vec![0; length - end]].concat();
                assert_eq!(until(&bytes, |window| window.is(0)), end);
                assert_eq!(until(&bytes, |window| window.is(b'b')), length);
            }
        }
    }

    #[test]
    fn a_short_window_is_filled_up_with_nul() {
        let bytes: [u8; WIDTH] = std::array::from_fn(|at| 0xF0 - at as u8);
        for length in 0..=WIDTH {
            let mut expected = bytes;
            expected[length..].fill(0);
            assert_eq!(first_bytes(&bytes[..length]), expected);
        }
    }

    #[test]
    fn masks_have_the_first_byte_lowest() {
        let bytes = format!("ab{}b", "-".repeat(40));
        let found = masks(bytes.as_bytes(), |window| [window.is(b'a'), window.is(b'b')]);
        assert_eq!(found, [1, 2 | 1 << 42]);
    }
}
