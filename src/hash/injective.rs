//! The injective recurrence on bytes, in lanes.

use rand_core::Rng;

use super::bound::probability;
use super::key::{check_elements, key_words, next_element, read_key, write_key};
use super::short::Short;
use super::string::StringHash;
use crate::backends::{Backend, Carryless, SMALL_FLASH, Slice, Vector};
use crate::error::Error;
use crate::field::BinaryField;
use crate::field::block::add_unreduced;
use crate::ring::Number;
use crate::wipe::wipe;

/// A string hash with one product for each pair of elements, and a key of four: u, y, z, w.
///
/// The message, of ℓ bytes, is padded with zeros to N pairs. Pair i goes to lane i mod `LANES`,
/// where P starts at z and becomes a + (b + y)(P + u). The hash is ℓ·w + Σ P⁽ʲ⁾·w^(j+2), over the
/// lanes that got a pair. Lanes run in vectors when their number is a multiple of four.
///
/// ```
/// use polychain::{field::Gf64, hash::Injective};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let key = Injective::<Gf64, 16>::random(&mut rng);
/// assert_ne!(key.hash(b"message"), key.hash(b"message\0"));
/// ```
#[derive(Clone)]
pub struct Injective<F: BinaryField, const LANES: usize> {
    key: [F; 4],
    /// The lanes' weights w², w³ and so on, each in a 128-bit block of its own.
    weights: [[u64; 2]; LANES],
}

impl<F: BinaryField, const LANES: usize> Injective<F, LANES> {
    const PAIR: usize = 2 * F::BYTES;
    pub(crate) const UNKEYED: Self = Self { key: [F::ZERO; 4], weights: [[0; 2]; LANES] };

    /// The length of a key.
    pub const KEY_BYTES: usize = 4 * F::BYTES;

    /// The hash with key u, y, z, w, unchecked. **All four must be uniform.** If w is zero, so is
    /// every digest, and if z = u, each lane's first b is ignored.
    pub fn from_key(key: [F; 4]) -> Self {
        Self::prepare(Backend::active(), key)
    }

    /// The hash with this key, as little-endian bytes.
    ///
    /// # Errors
    ///
    /// [`Error::KeyLength`] unless there are [`KEY_BYTES`](Self::KEY_BYTES) bytes,
    /// [`Error::ZeroKeyElement`] if w is zero, and [`Error::RepeatedKeyElement`] if z = u.
    pub fn from_key_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::from_key_bytes_with(Backend::active(), bytes)
    }

    /// Writes the bytes that [`from_key_bytes`](Self::from_key_bytes) reads.
    ///
    /// # Errors
    ///
    /// [`Error::BufferLength`] unless there is room for exactly [`KEY_BYTES`](Self::KEY_BYTES).
    pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
        write_key(&[&self.key], bytes)
    }

    /// A uniform key.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::from_key(core::array::from_fn(|_| F::random(rng)))
    }

    /// The most probable that the hashes of two different messages of at most `len` bytes are to
    /// differ by any given value, zero included, over a uniform key: (⌈N/LANES⌉ + LANES + 2)/|F|.
    pub const fn collision_bound(len: u64) -> f64 {
        let rows = len.div_ceil((Self::PAIR * LANES) as u64);
        probability(rows + LANES as u64 + 2, 8 * F::BYTES)
    }

    pub(super) fn from_words(backend: Backend, mut next_word: impl FnMut() -> u64) -> Self {
        Self::prepare(backend, core::array::from_fn(|_| next_element(&mut next_word)))
    }

    pub(crate) fn from_bytes(backend: Backend, key: &[u8]) -> Self {
        Self::from_words(backend, key_words(key))
    }

    pub(crate) fn set_bytes(&mut self, backend: Backend, key: &[u8]) {
        *self = Self::from_bytes(backend, key);
    }

    fn prepare(backend: Backend, key: [F; 4]) -> Self {
        const { assert!(LANES > 0, "there must be at least one lane") };
        let mut power = key[3];
        let weights = core::array::from_fn(|_| {
            power = power.mul_with(backend, key[3]);
            power.to_words()
        });
        Self { key, weights }
    }

    pub(crate) fn wipe(&mut self) {
        wipe(&mut self.key, F::ZERO);
        wipe(&mut self.weights, [0; 2]);
    }

    /// a + (b + y)(P + u).
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn step<C: Carryless>(&self, c: C, p: C::V, [a, b]: [C::V; 2]) -> C::V {
        let [u, y, ..] = &self.key;
        c.xor(a, F::mul_in_turn(c, c.xor(b, y.splat(c)), c.xor(p, u.splat(c))))
    }

    #[inline(always)]
    fn load_pairs<C: Carryless>(c: C, bytes: &[u8]) -> [C::V; 2] {
        let second = if F::BYTES == 16 { c.load(bytes.after(C::BYTES)) } else { C::ZERO };
        F::split_pairs(c, [c.load(bytes), second])
    }

    /// Reads rows of one pair for each lane, which must fill whole registers.
    #[inline(always)]
    fn absorb_rows<C: Carryless>(&self, c: C, lanes: &mut [[u64; 2]; LANES], rows: &[u8]) {
        let [u, y, ..] = &self.key;
        if let (16, Some(loops)) = (F::BYTES, c.loops()) {
            return loops.recurrence([u.to_words(), y.to_words()], lanes, rows, F::WRAP);
        }
        let mut values = const { [C::ZERO; LANES] };
        unroll!(i < { LANES / C::BLOCKS } => values[i] = c.load(lanes.after(i * C::BLOCKS).as_flattened()));
        let mut rest = rows;
        while let Some((row, later)) = rest.split_at_checked(LANES * Self::PAIR) {
            unroll!(i < { LANES / C::BLOCKS } => {
                values[i] = self.step(c, values[i], Self::load_pairs(c, row.after(i * C::BLOCKS * Self::PAIR)));
            });
            rest = later;
        }
        unroll!(i < { LANES / C::BLOCKS } => c.store(values[i], lanes.after_mut(i * C::BLOCKS).as_flattened_mut()));
    }

    /// Reads a pair for each of these lanes.
    #[inline(always)]
    fn absorb_pairs<C: Carryless>(&self, c: C, lanes: &mut [[u64; 2]], pairs: &[u8]) {
        for i in 0..lanes.len().min(pairs.len() / Self::PAIR) {
            let pair = Self::load_pairs(c, pairs.after(i * Self::PAIR));
            c.store(self.step(c, c.load(&lanes[i]), pair), &mut lanes[i]);
        }
    }

    #[inline(always)]
    fn length_term<C: Carryless>(&self, c: C, len: u64) -> [C::V; 3] {
        F::product_by_word(c, c.word(len), self.key[3].splat(c))
    }
}

/// # On a chosen backend
impl<F: BinaryField, const LANES: usize> Injective<F, LANES> {
    /// [`from_key_bytes`](Self::from_key_bytes) on a given backend, with the same errors.
    pub fn from_key_bytes_with(backend: Backend, bytes: &[u8]) -> Result<Self, Error> {
        check_elements(bytes, [4, F::BYTES], 3..4, Some([0, 2]))?;
        read_key(bytes).map(|key| Self::prepare(backend, key))
    }
}

impl<F: BinaryField, const LANES: usize> StringHash for Injective<F, LANES> {
    type Digest = F;
    type State = [[u64; 2]; LANES];
    type Unit = [u8; 32];
    const ZEROS: Self::Unit = [0; 32];
    const BLANK: Self::State = [[0; 2]; LANES];
    /// A message counts as short only while each lane gets at most one pair.
    const SHORT: usize = if LANES * Self::PAIR < 64 { LANES * Self::PAIR } else { 64 };

    #[inline(always)]
    fn start<C: Carryless>(&self, c: C, _: Option<u64>) -> Self::State {
        // The lanes are stored at the width at which they will be loaded, or that load would wait for the
        // stores.
        let (z, mut lanes) = (&self.key[2], Self::BLANK);
        let mut registers = lanes.chunks_exact_mut(C::BLOCKS);
        for register in &mut registers {
            c.store(z.splat(c), register.as_flattened_mut());
        }
        registers.into_remainder().fill(z.to_words());
        lanes
    }

    #[inline(always)]
    fn absorb<C: Carryless>(&self, c: C, lanes: &mut Self::State, position: u64, units: &[u8]) {
        let next = (position / Self::PAIR as u64 % LANES as u64) as usize;
        let (head, rest) = units.cut(units.len().min((LANES - next) % LANES * Self::PAIR));
        let (rows, last) = rest.cut(rest.len() - rest.len() % (LANES * Self::PAIR));
        self.absorb_pairs(c.narrow(), lanes.after_mut(next), head);
        if rows.is_empty() {
        } else if const { SMALL_FLASH } {
            for row in rows.chunks_exact(LANES * Self::PAIR) {
                self.absorb_pairs(c.narrow(), lanes, row);
            }
        } else if const { LANES % C::BLOCKS == 0 } {
            self.absorb_rows(c, lanes, rows);
        } else {
            self.absorb_rows(c.narrow(), lanes, rows);
        }
        self.absorb_pairs(c.narrow(), lanes, last);
    }

    #[inline(always)]
    fn finish<C: Carryless>(&self, c: C, lanes: &mut Self::State, tail: &[u8], len: u64) -> F {
        let (n, pairs) = (c.narrow(), len.div_ceil(Self::PAIR as u64));
        let (mut sum, used) = (self.length_term(n, len), pairs.min(LANES as u64) as usize);
        let first = (len - tail.len() as u64) / Self::PAIR as u64;
        for (i, pair) in (first..).zip(tail.chunks(Self::PAIR)) {
            let lane = &mut lanes[(i % LANES as u64) as usize];
            let blocks = [n.load_padded(pair, 0), n.load_padded(pair, 16)];
            n.store(self.step(n, n.load(lane), F::split_pairs(n, blocks)), lane);
        }
        for (i, lane) in lanes.before(used).iter().enumerate() {
            sum = add_unreduced(n, sum, F::product(n, n.load(lane), n.load(&self.weights[i])));
        }
        F::from_words(n.first_block(F::reduce(n, sum)))
    }

    #[inline(always)]
    fn short<C: Carryless>(&self, c: C, message: Short<'_>) -> F {
        let (mut sum, stride) = (self.length_term(c, message.len() as u64), Self::PAIR / 16);
        let pairs = if message.len() == 0 { 0 } else { message.last_index() / stride + 1 };
        for i in 0..pairs.min(LANES) {
            let second = if stride == 2 { message.block(c, 2 * i + 1) } else { C::ZERO };
            let pair = F::split_pairs(c, [message.block(c, stride * i), second]);
            let lane = self.step(c, self.key[2].splat(c), pair);
            sum = add_unreduced(c, sum, F::product(c, lane, c.load(&self.weights[i])));
        }
        F::from_words(c.first_block(F::reduce(c, sum)))
    }
}

string_hash!([F: BinaryField, const LANES: usize] Injective<F, LANES> -> F);
