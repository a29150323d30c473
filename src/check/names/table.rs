//! A hash table of names that is built at compile time.

/// Finds a name in a fixed list, in any letter case. `SLOTS` is a power of two, and at least twice
/// the length of the list.
///
/// The hash reads four bytes, whatever the length. That is safe against crafted pages because
/// they can only look names up: the longest probe is fixed when the table is built.
pub(crate) struct NameTable<const SLOTS: usize> {
    names: &'static [&'static str],
    slots: [u16; SLOTS],
}

const EMPTY: u16 = u16::MAX;

impl<const SLOTS: usize> NameTable<SLOTS> {
    pub const fn new(names: &'static [&'static str]) -> Self {
        assert!(SLOTS.is_power_of_two() && SLOTS >= 2 * names.len());
        let mut slots = [EMPTY; SLOTS];
        let mut index = 0;
        while index < names.len() {
            let mut slot = hash(names[index].as_bytes()) % SLOTS;
            while slots[slot] != EMPTY {
                slot = (slot + 1) % SLOTS;
            }
            slots[slot] = index as u16;
            index += 1;
        }
        Self { names, slots }
    }

    #[inline]
    pub fn index_of(&self, name: &str) -> Option<usize> {
        if name.is_empty() {
            return None;
        }
        let mut slot = hash(name.as_bytes()) % SLOTS;
        loop {
            let index = usize::from(self.slots[slot]);
            let known = self.names.get(index)?;
            if known.len() == name.len()
                && known
                    .bytes()
                    .zip(name.bytes())
                    .all(|(a, b)| a == b || a.eq_ignore_ascii_case(&b))
            {
                return Some(index);
            }
            slot = (slot + 1) % SLOTS;
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.names.iter().copied()
    }

    /// The name as the list spells it.
    pub fn get(&self, name: &str) -> Option<&'static str> {
        self.index_of(name).map(|index| self.names[index])
    }
}

const fn hash(name: &[u8]) -> usize {
    let length = name.len();
    let sample = [name[0], name[length / 2], name[length * 3 / 4], name[length - 1]];
    let folded = (u32::from_le_bytes(sample) | 0x2020_2020) as u64;
    (((folded << 8) ^ length as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
}
