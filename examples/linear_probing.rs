//! A set by linear probing, whose expected time is constant under 5-wise independence.

use polychain::hash::KWise;

/// A set of keys other than zero, which marks a free slot. It must never fill up.
#[derive(Debug)]
pub struct Table(Vec<u64>);

impl Table {
    const SLOTS: usize = 1 << 20;
    /// The keys at a load of 70%.
    pub const KEYS: u64 = Self::SLOTS as u64 * 7 / 10;

    /// An empty set.
    pub fn empty() -> Self {
        Self(vec![0; Self::SLOTS])
    }

    /// The slot that holds the key, or the free one where it would go.
    #[inline]
    fn find(&self, key: u64, hash: u64) -> usize {
        let mut slot = hash as usize % Self::SLOTS;
        while self.0[slot] != key && self.0[slot] != 0 {
            slot = (slot + 1) % Self::SLOTS;
        }
        slot
    }

    /// Adds a key.
    #[inline]
    pub fn insert(&mut self, key: u64, hash: u64) {
        let slot = self.find(key, hash);
        self.0[slot] = key;
    }

    /// Whether a key was added.
    #[inline]
    pub fn contains(&self, key: u64, hash: u64) -> bool {
        self.0[self.find(key, hash)] == key
    }
}

fn main() {
    let hash = KWise::<5>::random(&mut polychain::rand_core::UnwrapErr(getrandom::SysRng));
    let mut table = Table::empty();
    (1..=Table::KEYS).for_each(|key| table.insert(key, hash.hash(key)));
    for key in 1..=2 * Table::KEYS {
        assert_eq!(table.contains(key, hash.hash(key)), key <= Table::KEYS);
    }
    println!("all {} keys are found, and none of as many others", Table::KEYS);
}
