//! The paper's ChainHash.

use core::mem::MaybeUninit;

use rand_core::Rng;

use super::bound::probability;
use super::finalizer::Finalizer;
use super::key::{check_elements, key_words, split_mix};
use super::short::Short;
use super::string::{StringHash, unhoisted};
use crate::backends::{Carryless, Slice, Vector};
use crate::error::{Error, check_buffer};
use crate::field::gf64::reduce;
use crate::field::{Field, Gf64};
use crate::wipe::wipe;

/// The paper's 64-bit string hash, with blocks of `W` words that are split `S` ways.
///
/// Carry-less NH compresses each sub-block to a pair of words, the injective recurrence joins the
/// pairs, and a quintic chain makes the result 5-wise independent. (W, S) is (8, 1), (32, 1) or
/// (128, 2); anything else does not compile:
///
/// ```compile_fail
/// polychain::hash::ChainHash::<16, 1>::from_seed(0);
/// ```
///
/// Prefer [`ChainHashV3`](super::ChainHashV3), whose key is smaller. The authors also report that
/// this version fails SMHasher3's all-zeros test for some seeds, though its bound holds.
///
/// ```
/// use polychain::hash::ChainHash;
///
/// let key: ChainHash = ChainHash::from_seed(1);
/// assert_ne!(key.hash(b""), key.hash(b"\0"));
/// assert_eq!(<ChainHash>::collision_bound(256), 3.0 / 2f64.powi(64));
/// ```
#[derive(Clone)]
#[repr(C)]
pub struct ChainHash<const W: usize = 32, const S: usize = 1> {
    k: [u64; W],
    /// The keys u and y. The state is kept as P + u, so adding these to a pair (a, b) turns a step into one
    /// multiply-add.
    shift: [u64; 2],
    z: u64,
    finalizer: Finalizer<Gf64>,
}

impl<const W: usize, const S: usize> ChainHash<W, S> {
    /// The length of a key: the words k₀…k_{W−1}, u, y, z, c₀…c₄, τ.
    pub const KEY_BYTES: usize = 8 * (W + 9);
    const SUB_BLOCK: usize = 8 * W / S;

    /// The hash with this key.
    ///
    /// # Errors
    ///
    /// [`Error::KeyLength`] unless there are [`KEY_BYTES`](Self::KEY_BYTES) bytes, and
    /// [`Error::RepeatedKeyElement`] if z = u, since half of the first pair would be ignored.
    pub fn from_key_bytes(bytes: &[u8]) -> Result<Self, Error> {
        check_elements(bytes, [W + 9, 8], 0..0, Some([W, W + 2]))?;
        Ok(Self::from_words(key_words(bytes)))
    }

    /// Writes the bytes that [`from_key_bytes`](Self::from_key_bytes) reads.
    ///
    /// # Errors
    ///
    /// [`Error::BufferLength`] unless there is room for exactly [`KEY_BYTES`](Self::KEY_BYTES).
    pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
        check_buffer(bytes, Self::KEY_BYTES)?;
        let finalizer = self.finalizer.0.iter().map(|element| &element.0);
        let words = self.k.iter().chain(&self.shift).chain([&self.z]).chain(finalizer);
        for (word, bytes) in words.zip(bytes.chunks_mut(8)) {
            bytes.copy_from_slice(&word.to_le_bytes());
        }
        Ok(())
    }

    /// A uniform key.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::from_words(|| rng.next_u64())
    }

    /// The key that SplitMix64 gives for a seed. The collision bound does not cover such keys.
    pub const fn from_seed(seed: u64) -> Self {
        let mut key = Self::blank();
        let mut i = 0;
        while i < W + 9 {
            *key.word(i) = split_mix(seed, i);
            i += 1;
        }
        key
    }

    /// The most probable that two different messages of at most `len` bytes are to collide, over a
    /// uniform key: (S·n + 2)/2^64 for n blocks of 8W bytes, and at least one block.
    pub const fn collision_bound(len: u64) -> f64 {
        let blocks = if len == 0 { 1 } else { len.div_ceil(8 * W as u64) };
        probability(S as u64 * blocks + 2, 64)
    }

    const fn blank() -> Self {
        const {
            assert!(
                matches!((W, S), (8, 1) | (32, 1) | (128, 2)),
                "(W, S) must be (8, 1), (32, 1) or (128, 2)"
            )
        };
        Self { k: [0; W], shift: [0; 2], z: 0, finalizer: Finalizer([Gf64::ZERO; 6]) }
    }

    const fn word(&mut self, i: usize) -> &mut u64 {
        match i.checked_sub(W) {
            None => &mut self.k[i],
            Some(i @ 0..2) => &mut self.shift[i],
            Some(2) => &mut self.z,
            Some(i) => &mut self.finalizer.0[i - 3].0,
        }
    }

    pub(super) fn from_words(mut next_word: impl FnMut() -> u64) -> Self {
        let mut key = Self::blank();
        (0..W + 9).for_each(|i| *key.word(i) = next_word());
        key
    }

    fn wipe(&mut self) {
        (0..W + 9).for_each(|i| wipe(core::slice::from_mut(self.word(i)), 0));
    }

    /// Adds the carry-less NH of 64 bytes, which start at byte `offset` of a block. NH is the sum of the
    /// products of neighbouring words, each masked by a word of the key.
    #[inline(always)]
    fn compress<C: Carryless>(&self, c: C, mut sum: C::V, offset: usize, unit: &[u8]) -> C::V {
        let (unit, key) = (unit.before(64), self.k.after(offset / 8).before(8));
        unroll!(i < { 64 / C::BYTES } => {
            let pairs = c.xor(c.load(unit.after(i * C::BYTES)), c.load(key.after(i * C::BYTES / 8)));
            sum = c.xor(sum, c.mul_low_high(pairs, pairs));
        }; 0 1 2 3);
        sum
    }

    /// One step of the recurrence, from P + u to P′ + u.
    #[inline(always)]
    fn step<C: Carryless>(&self, c: C, shifted: C::V, pair: C::V) -> C::V {
        let pair = c.xor(pair, c.load(&self.shift));
        c.xor(reduce(c, c.mul_low_high(shifted, pair)), pair)
    }

    /// Takes the last `steps` steps, and gives the digest. The first of them reads `pair`, and the others
    /// read zeros.
    #[inline(always)]
    fn end<C: Carryless>(
        &self,
        c: C,
        mut shifted: C::V,
        mut pair: C::V,
        steps: usize,
        len: u64,
    ) -> u64 {
        for _ in 0..steps {
            (shifted, pair) = (self.step(c, shifted, pair), C::ZERO);
        }
        // The last pair's first word passes straight through, and the length with it.
        self.finalizer.apply(c, c.xor(shifted, c.splat(self.shift[0] ^ len))).value()
    }
}

/// # In place
impl<const W: usize, const S: usize> ChainHash<W, S> {
    /// [`from_key_bytes`](Self::from_key_bytes), [built in place](crate::Backend#small-stacks). It
    /// multiplies nothing, so it takes no backend.
    /// Its errors are those of `from_key_bytes`.
    pub fn from_key_bytes_in<'a>(
        place: &'a mut MaybeUninit<Self>,
        bytes: &[u8],
    ) -> Result<&'a mut Self, Error> {
        check_elements(bytes, [W + 9, 8], 0..0, Some([W, W + 2]))?;
        let (key, mut next_word) = (place.write(const { Self::blank() }), key_words(bytes));
        (0..W + 9).for_each(|i| *key.word(i) = next_word());
        Ok(key)
    }
}

impl<const W: usize, const S: usize> StringHash for ChainHash<W, S> {
    type Digest = u64;
    /// The state is P + u, and then the NH sum of the unfinished sub-block.
    type State = [[u64; 2]; 2];
    type Unit = [u8; 64];
    const ZEROS: Self::Unit = [0; 64];
    const BLANK: Self::State = [[0; 2]; 2];

    #[inline(always)]
    fn start<C: Carryless>(&self, c: C, _: Option<u64>) -> Self::State {
        let (c, mut state) = (c.narrow(), Self::BLANK);
        c.store(c.splat(self.z ^ self.shift[0]), &mut state[0]);
        state
    }

    #[inline(always)]
    fn absorb<C: Carryless>(&self, c: C, state: &mut Self::State, position: u64, mut units: &[u8]) {
        let n = c.narrow();
        let (mut shifted, mut sum) = (n.load(&state[0]), n.load(&state[1]));
        let mut offset = (position % (8 * W as u64)) as usize;
        while !units.is_empty() {
            // Whole blocks are unrolled, unless a product is a call, beside which the loop costs nothing.
            if const { !C::EMULATED } && offset == 0 && units.len() >= 8 * W {
                let key = unhoisted::<C, _>(self, 8 * W / C::BYTES);
                unroll!(s < S => {
                    let mut pair = C::ZERO;
                    unroll!(i < { Self::SUB_BLOCK / 64 } => {
                        let at = s * Self::SUB_BLOCK + 64 * i;
                        pair = key.compress(c, pair, at, units.after(at));
                    }; 0 1 2 3 4 5 6 7);
                    shifted = self.step(n, shifted, c.fold(pair));
                }; 0 1);
                units = units.after(8 * W);
                continue;
            }
            sum = n.xor(sum, c.fold(self.compress(c, C::ZERO, offset, units)));
            (offset, units) = ((offset + 64) % (8 * W), units.after(64));
            if offset % Self::SUB_BLOCK == 0 {
                (shifted, sum) = (self.step(n, shifted, sum), n.splat(0));
            }
        }
        n.store(shifted, &mut state[0]);
        n.store(sum, &mut state[1]);
    }

    #[inline(always)]
    fn finish<C: Carryless>(&self, c: C, state: &mut Self::State, tail: &[u8], len: u64) -> u64 {
        let (c, end) = (c.narrow(), (len % (8 * W as u64)) as usize);
        let mut sum = c.load(&state[1]);
        for at in (0..tail.len()).step_by(16) {
            let key = c.load(self.k.after((end - tail.len() + at) / 8));
            let pair = c.xor(c.load_padded(tail, at), key);
            sum = c.xor(sum, c.mul_low_high(pair, pair));
        }
        let steps = if end == 0 { 0 } else { S - end / Self::SUB_BLOCK };
        self.end(c, c.load(&state[0]), sum, steps, len)
    }

    #[inline(always)]
    fn short<C: Carryless>(&self, c: C, message: Short<'_>) -> u64 {
        let mut sum = C::ZERO;
        if message.len() > 0 {
            for i in 0..message.last_index().min(3) + 1 {
                let pair = c.xor(message.block(c, i), c.load(self.k.after(2 * i)));
                sum = c.xor(sum, c.mul_low_high(pair, pair));
            }
        }
        self.end(c, c.splat(self.z ^ self.shift[0]), sum, S, message.len() as u64)
    }
}

string_hash!([const W: usize, const S: usize] ChainHash<W, S> -> u64);
