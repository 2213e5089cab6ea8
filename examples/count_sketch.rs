//! CountSketch: estimates each key's frequency from a few rows of counters.

use polychain::hash::KWise;

/// One row. A hash's top bits choose the counter, and its low bit the sign.
#[derive(Debug)]
pub struct Row(Vec<i32>);

impl Row {
    /// Counters in a row.
    pub const WIDTH: usize = 1 << 16;

    /// A row of zeros.
    pub fn empty() -> Self {
        Self(vec![0; Self::WIDTH])
    }

    fn place(hash: u64) -> (usize, i32) {
        ((hash >> (64 - Self::WIDTH.ilog2())) as usize, (hash & 1) as i32 * 2 - 1)
    }

    /// Counts the key with this hash once more.
    #[inline]
    pub fn add(&mut self, hash: u64) {
        let (counter, sign) = Self::place(hash);
        self.0[counter] += sign;
    }

    fn estimate(&self, hash: u64) -> i32 {
        let (counter, sign) = Self::place(hash);
        self.0[counter] * sign
    }
}

fn main() {
    let rng = &mut polychain::rand_core::UnwrapErr(getrandom::SysRng);
    let frequency = |key: u64| (50_000 / key) as usize + 1;
    let keys = 1..=200_000;
    let stream: Vec<u64> =
        keys.clone().flat_map(|k| std::iter::repeat_n(k, frequency(k))).collect();

    let mut hashes = vec![0; stream.len()];
    let rows = [(); 15].map(|()| {
        let (hash, mut row) = (KWise::<5>::random(rng), Row::empty());
        hash.hash_many(&stream, &mut hashes);
        hashes.iter().for_each(|&h| row.add(h));
        (hash, row)
    });

    // A row's error has variance at most F₂/width, so by Chebyshev it passes ten deviations with
    // probability 1/100. The median of 15 rows then does with probability below 10⁻¹².
    let f2: f64 = keys.clone().map(|key| (frequency(key) as f64).powi(2)).sum();
    let bound = 10.0 * (f2 / Row::WIDTH as f64).sqrt();
    let errors = keys.map(|key| {
        let mut estimates = rows.each_ref().map(|(hash, row)| row.estimate(hash.hash(key)));
        estimates.sort_unstable();
        estimates[7].abs_diff(frequency(key) as i32)
    });
    let worst = errors.max().unwrap_or(0);
    println!("{} updates: the worst error is {worst}, and the bound is {bound:.0}", stream.len());
    assert!(f64::from(worst) <= bound);
}
