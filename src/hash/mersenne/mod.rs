//! The injective recurrence on bytes, modulo a Mersenne prime.

mod packing;

use rand_core::Rng;

use super::bound::{partial, probability};
use super::key::{check_key, is_zero, key_words, write_key};
use super::short::Short;
use super::string::StringHash;
use crate::backends::portable::BLOCK;
use crate::backends::{Backend, Carryless};
use crate::error::Error;
use crate::ring::{Algorithm, Ring};
use crate::wipe::wipe;
use packing::{LANES, Packing, Padded, padded, step};

/// A string hash on the integer multiplier, for processors that have no carry-less one. `F` is
/// [`Mersenne61`](crate::field::Mersenne61) or [`Mersenne89`](crate::field::Mersenne89).
///
/// The message, of ℓ bytes, is padded with zeros to N pairs (a, b) of little-endian integers of 7
/// bytes, or 11. Pair i goes to lane i mod 4, where P starts at z and becomes a + (b + y)(P + u). The
/// hash is c₀ + c₁·(ℓ·w + Σ P⁽ʲ⁾·w^(j+2)), over the lanes that got a pair.
///
/// Some bits of a bare residue would be no safe short hash. c₀ and c₁ make them one:
/// see [`partial_collision_bound`](Self::partial_collision_bound). As a `Hasher` it gives the low 64
/// bits of v XOR 8v, for the digest v, so that a table which reads the top bits finds some.
///
/// ```
/// use polychain::{field::Mersenne61, hash::MersenneHash};
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let key = MersenneHash::<Mersenne61>::random(&mut rng);
/// assert_ne!(key.hash(b"message").value(), key.hash(b"message\0").value());
/// assert!(MersenneHash::<Mersenne61>::collision_bound(1 << 20) < 2f64.powi(-45));
/// ```
#[derive(Clone)]
pub struct MersenneHash<F: Packing> {
    uy: [F; 2],
    /// z, w, c₀ and c₁.
    rest: [F; 4],
    /// c₁·w, c₁·w² and so on.
    weights: [F; LANES + 1],
}

impl<F: Packing> MersenneHash<F> {
    /// The length of a key: u, y, z, w, c₀ and c₁, each in 8 or 16 little-endian bytes.
    pub const KEY_BYTES: usize = 6 * size_of::<F>();

    /// The hash with this key. Every byte must be random. Modulo 2^b − 1, the first four elements
    /// are cut to b − 1 bits and the last two to b.
    ///
    /// # Errors
    ///
    /// [`Error::KeyLength`] unless there are [`KEY_BYTES`](Self::KEY_BYTES) bytes.
    /// [`Error::ZeroKeyElement`] if w or c₁ is zero, which c₁ also is in erased flash, and
    /// [`Error::WeakKey`] if u and z both are. The digest would ignore some or all of the message.
    pub fn from_key_bytes(bytes: &[u8]) -> Result<Self, Error> {
        check_key(bytes, Self::KEY_BYTES)?;
        let [u, _, z, w, _, c1] = Self::cut(key_words(bytes));
        let is_zero = |bits: u128| is_zero(bits.to_le_bytes());
        if is_zero(w) {
            Err(Error::ZeroKeyElement { index: 3 })
        } else if is_zero(c1) || is_zero(c1 ^ (1 << F::BITS) - 1) {
            Err(Error::ZeroKeyElement { index: 5 })
        } else if is_zero(u | z) {
            Err(Error::WeakKey)
        } else {
            Ok(Self::from_words(key_words(bytes)))
        }
    }

    /// Writes bytes that [`from_key_bytes`](Self::from_key_bytes) reads as the same hash.
    ///
    /// # Errors
    ///
    /// [`Error::BufferLength`] unless there is room for exactly [`KEY_BYTES`](Self::KEY_BYTES).
    pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
        write_key(&[&self.uy, &self.rest], bytes)
    }

    /// A key from uniform bytes.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::from_words(|| rng.next_u64())
    }

    /// The most probable that two different messages of at most `len` bytes are to collide, over
    /// uniform key bytes: (⌈N/4⌉ + 8)/2^60, or over 2^88. It is 1 if a length can reach the modulus.
    ///
    /// Before c₀ and c₁, the difference is a polynomial that is not zero, as for
    /// [`Injective`](super::Injective), of degree at most ⌈N/4⌉ + 6. Its variables are uniform on
    /// 2^(b−1) values. The other 2 cover the last step.
    pub const fn collision_bound(len: u64) -> f64 {
        if len as u128 >= (1 << F::BITS) - 1 {
            return 1.0;
        }
        probability(len.div_ceil(size_of::<F::Row>() as u64) + 8, F::BITS - 1)
    }

    /// The same for any `bits` fixed bits of the two digests: `collision_bound(len)` + 2^−bits.
    ///
    /// Uniform c₀ and c₁ would give different values independent, uniform digests, which agree on
    /// those bits with probability below 2^−bits + 2^(1−b). Each is within 2^−b of uniform.
    ///
    /// # Panics
    ///
    /// If a digest has fewer bits.
    #[track_caller]
    pub const fn partial_collision_bound(len: u64, bits: u32) -> f64 {
        assert!(bits as usize <= F::BITS, "a digest has fewer bits than that");
        partial(Self::collision_bound(len), bits)
    }

    fn cut(mut next_word: impl FnMut() -> u64) -> [u128; 6] {
        core::array::from_fn(|i| {
            let (low, high) = (next_word(), if F::BITS > 64 { next_word() } else { 0 });
            let mask = u128::MAX >> (128 - F::BITS + usize::from(i < 4));
            (u128::from(high) << 64 | u128::from(low)) & mask
        })
    }

    pub(super) fn from_words(next_word: impl FnMut() -> u64) -> Self {
        let [u, y, z, w, c0, c1] = Self::cut(next_word).map(F::reduced);
        let mut weight = c1;
        let weights = core::array::from_fn(|_| {
            weight = weight * w;
            weight
        });
        Self { uy: [u, y], rest: [z, w, c0, c1], weights }
    }

    fn wipe(&mut self) {
        wipe(&mut self.uy, F::ZERO);
        wipe(&mut self.rest, F::ZERO);
        wipe(&mut self.weights, F::ZERO);
    }
}

/// Reads the last, partial row, and joins the lanes.
struct LastRow<'a, F: Packing> {
    key: &'a MersenneHash<F>,
    lanes: &'a [F; LANES],
    tail: &'a Padded,
    tail_len: usize,
    len: u64,
}

impl<F: Packing> Algorithm<F> for LastRow<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let Self { key, lanes, tail, tail_len, len } = self;
        let length = ring.splat(&F::reduced(len.into()));
        let mut sum = ring.propagate(ring.accumulate(
            R::EMPTY,
            length,
            ring.factor(ring.splat(&key.weights[0])),
        ));
        unroll!(j < LANES => if len > (2 * F::BYTES * j) as u64 {
            let mut value = ring.splat(&lanes[j]);
            if tail_len > 2 * F::BYTES * j {
                value = step(ring, &key.uy, value, tail, j);
            }
            sum = ring.propagate(ring.accumulate(sum, value, ring.factor(ring.splat(&key.weights[j + 1]))));
        }; 0 1 2 3);
        ring.first(ring.reduce_add(sum, ring.splat(&key.rest[2])), F::ZERO)
    }
}

impl<F: Packing> StringHash for MersenneHash<F> {
    type Digest = F;
    type State = [F; LANES];
    type Unit = F::Row;
    const ZEROS: F::Row = F::ZEROS;
    const BLANK: Self::State = [F::ZERO; LANES];
    const SHORT: usize = if Self::UNIT < 64 { Self::UNIT } else { 64 };
    const CARRYLESS: bool = false;

    #[inline(always)]
    fn start<C: Carryless>(&self, _: C, _: Option<u64>) -> Self::State {
        unroll!([F::ZERO; LANES], _lane => self.rest[0])
    }

    #[inline(always)]
    fn absorb<C: Carryless>(&self, _: C, lanes: &mut Self::State, _: u64, rows: &[u8]) {
        F::absorb(&self.uy, lanes, rows);
    }

    #[inline(always)]
    fn finish<C: Carryless>(&self, _: C, lanes: &mut Self::State, tail: &[u8], len: u64) -> F {
        F::run_one(
            Backend::PORTABLE,
            LastRow { key: self, lanes, tail: &padded(tail), tail_len: tail.len(), len },
        )
    }

    #[inline(always)]
    fn short<C: Carryless>(&self, c: C, message: Short<'_>) -> F {
        let (mut tail, tail_len) = ([[0; 2]; 6], message.len());
        unroll!(i < 4 => tail[i] = message.block(BLOCK, i); 0 1 2 3);
        let lanes = &self.start(c, None);
        F::run_one(
            Backend::PORTABLE,
            LastRow { key: self, lanes, tail: &tail, tail_len, len: tail_len as u64 },
        )
    }

    #[inline(always)]
    fn low_word(digest: F) -> u64 {
        let low = digest.bits() as u64;
        low ^ low << 3
    }
}

string_hash!([F: Packing] MersenneHash<F> -> F);
