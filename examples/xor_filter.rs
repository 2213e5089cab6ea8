//! An XOR filter: approximate membership from three bytes of a table.

use polychain::hash::KWise;

/// Each key's three cells XOR to its fingerprint.
#[derive(Debug)]
pub struct Filter(Vec<u8>);

impl Filter {
    const THIRD: usize = (1 << 20) / 3;
    /// The keys at a load of 75%.
    pub const KEYS: u64 = 3 * Self::THIRD as u64 * 3 / 4;

    /// One cell in each third of the table, from three overlapping windows of the hash.
    #[inline]
    fn cells(hash: u64) -> [usize; 3] {
        [0, 1, 2].map(|i| {
            let window = hash.rotate_left(19 * i as u32) >> 32;
            i * Self::THIRD + ((window * Self::THIRD as u64) >> 32) as usize
        })
    }

    /// Whether the key with this hash may be in the set.
    #[inline]
    pub fn contains(&self, hash: u64) -> bool {
        self.mismatch(hash) == 0
    }

    #[inline]
    fn mismatch(&self, hash: u64) -> u8 {
        Self::cells(hash).iter().fold(hash as u8, |sum, &cell| sum ^ self.0[cell])
    }

    /// Peels off keys that have a cell to themselves, and fills those cells in reverse. Fails
    /// rarely, and then another hash function will do.
    pub fn build(hashes: &[u64]) -> Option<Self> {
        // For each cell, how many keys use it and the XOR of their hashes.
        let mut users = vec![(0u32, 0u64); 3 * Self::THIRD];
        for &hash in hashes {
            for cell in Self::cells(hash) {
                users[cell] = (users[cell].0 + 1, users[cell].1 ^ hash);
            }
        }
        let mut ready: Vec<usize> = (0..users.len()).filter(|&cell| users[cell].0 == 1).collect();
        let mut peeled = Vec::with_capacity(hashes.len());
        while let Some(own) = ready.pop() {
            let (1, hash) = users[own] else { continue };
            peeled.push((own, hash));
            for cell in Self::cells(hash) {
                users[cell] = (users[cell].0 - 1, users[cell].1 ^ hash);
                if users[cell].0 == 1 {
                    ready.push(cell);
                }
            }
        }
        let mut filter = Self(vec![0; users.len()]);
        for &(own, hash) in peeled.iter().rev() {
            filter.0[own] = filter.mismatch(hash);
        }
        (peeled.len() == hashes.len()).then_some(filter)
    }
}

fn main() {
    let rng = &mut polychain::rand_core::UnwrapErr(getrandom::SysRng);
    let keys: Vec<u64> = (0..Filter::KEYS).collect();
    let mut hashes = keys.clone();
    let (hash, filter) = loop {
        let hash = KWise::<5>::random(rng);
        hash.hash_many(&keys, &mut hashes);
        if let Some(filter) = Filter::build(&hashes) {
            break (hash, filter);
        }
    };
    assert!(keys.iter().all(|&key| filter.contains(hash.hash(key))));
    let others = Filter::KEYS..Filter::KEYS + 1_000_000;
    let rate = others.filter(|&key| filter.contains(hash.hash(key))).count() as f64 / 1e6;
    println!(
        "all {} keys are found; 1 in {:.0} others is, for an ideal 256",
        keys.len(),
        1.0 / rate
    );
    assert!((rate * 256.0 - 1.0).abs() < 0.15);
}
