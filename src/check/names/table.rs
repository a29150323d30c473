//! A hash table of names that is built at compile time.

use crate::scan::{WIDTH, first_bytes};

/// Finds a name in a fixed list, in any letter case. `SLOTS` is a power of two, and at least twice
/// the length of the list.
///
/// The key is the name's head: its first sixteen bytes in lower case, as one number. The hash is
/// safe against crafted pages because they can only look names up: the longest probe is fixed when
/// the table is built.
pub(crate) struct NameTable<const SLOTS: usize> {
    names: &'static [&'static str],
    heads: [u128; SLOTS],
    indexes: [u16; SLOTS],
}

const EMPTY: u16 = u16::MAX;

impl<const SLOTS: usize> NameTable<SLOTS> {
    pub const fn new(names: &'static [&'static str]) -> Self {
        assert!(SLOTS.is_power_of_two() && SLOTS >= 2 * names.len());
        let mut table = Self { names, heads: [0; SLOTS], indexes: [EMPTY; SLOTS] };
        let mut index = 0;
        while index < names.len() {
            let head = head_of(names[index]);
            let mut slot = Self::first_slot(head);
            while table.indexes[slot] != EMPTY {
                slot = (slot + 1) % SLOTS;
            }
            (table.heads[slot], table.indexes[slot]) = (head, index as u16);
            index += 1;
        }
        table
    }

    #[inline]
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.probe(head_of(name), |index| {
            let known = self.names[index];
            known.len() == name.len() && (name.len() <= WIDTH || known.eq_ignore_ascii_case(name))
        })
    }

    /// For a name in lower case and without NUL that is shorter than a head, and so is all in it.
    #[inline(always)]
    pub fn index_of_short(&self, head: u128) -> Option<usize> {
        self.probe(head, |_| true)
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.names.iter().copied()
    }

    /// The name as the list spells it.
    pub fn get(&self, name: &str) -> Option<&'static str> {
        self.index_of(name).map(|index| self.names[index])
    }

    #[inline(always)]
    fn probe(&self, head: u128, has_same_rest: impl Fn(usize) -> bool) -> Option<usize> {
        let mut slot = Self::first_slot(head);
        while self.indexes[slot] != EMPTY {
            let index = usize::from(self.indexes[slot]);
            if self.heads[slot] == head && has_same_rest(index) {
                return Some(index);
            }
            slot = (slot + 1) % SLOTS;
        }
        None
    }

    #[inline(always)]
    const fn first_slot(head: u128) -> usize {
        let folded = head as u64 ^ ((head >> 64) as u64).rotate_left(3);
        (folded.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOTS.trailing_zeros())) as usize
    }
}

#[inline]
const fn head_of(name: &str) -> u128 {
    let mut head = first_bytes(name.as_bytes());
    head.make_ascii_lowercase();
    u128::from_le_bytes(head)
}
