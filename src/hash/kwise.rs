//! K-wise independent hashing of 64-bit integers.

use rand_core::Rng;

use super::key::{read_key, write_key};
use crate::backends::portable::WORD;
use crate::backends::{Backend, Carryless, Integers, Job, Uses};
use crate::chain::formula::{Formula, Many};
use crate::chain::{Chain, Monic};
use crate::circuit::Shape;
use crate::error::Error;
use crate::field::gf64::Packed;
use crate::field::{Field, Gf64};
use crate::ring::{Algorithm, Ring};

/// A uniform monic polynomial of degree `K` over GF(2^64), for K ≥ 2. Over a uniform key, the
/// hashes of any `K` distinct inputs are independent and uniform.
///
/// For the same over a prime field, evaluate [`Monic::random`]: `Monic<Mersenne61, K>` gives K-wise
/// independent values below 2^61 − 1, for inputs that are distinct modulo that prime.
///
/// ```
/// use polychain::hash::KWise;
///
/// let mut rng = polychain::rand_core::UnwrapErr(getrandom::SysRng);
/// let h = KWise::<5>::random(&mut rng);
/// let mut hashes = [0; 3];
/// h.hash_many(&[1, 2, 3], &mut hashes);
/// assert_eq!(hashes[1], h.hash(2));
/// assert!(h.hash_to_range(2, 1000) < 1000);
/// ```
#[derive(Clone)]
pub struct KWise<const K: usize>(Monic<Gf64, K>);

impl<const K: usize> KWise<K> {
    /// The hash with these keys, which are those of a [`Monic`] over [`Gf64`].
    pub const fn from_keys(words: [u64; K]) -> Self {
        const { assert!(K >= 2, "independence starts at K = 2") };
        let (mut keys, mut i) = ([Gf64::ZERO; K], 0);
        while i < K {
            keys[i] = Gf64::new(words[i]);
            i += 1;
        }
        Self(Monic::from_keys(keys))
    }

    /// A uniform key.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::from_keys(core::array::from_fn(|_| rng.next_u64()))
    }

    /// The keys, for [`from_keys`](Self::from_keys).
    #[inline(always)]
    pub fn keys(&self) -> [u64; K] {
        self.0.keys().map(Gf64::value)
    }

    /// The length of a key.
    pub const KEY_BYTES: usize = 8 * K;

    /// The hash with this key, as little-endian bytes.
    ///
    /// # Errors
    ///
    /// [`Error::KeyLength`] unless there are [`KEY_BYTES`](Self::KEY_BYTES) bytes.
    pub fn from_key_bytes(bytes: &[u8]) -> Result<Self, Error> {
        read_key(bytes).map(|keys| Self::from_keys(keys.map(Gf64::value)))
    }

    /// Writes the bytes that [`from_key_bytes`](Self::from_key_bytes) reads.
    ///
    /// # Errors
    ///
    /// [`Error::BufferLength`] unless there is room for exactly [`KEY_BYTES`](Self::KEY_BYTES).
    pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
        write_key(&[self.0.keys()], bytes)
    }

    /// The probability that two different inputs collide, over a uniform key: 2^−64.
    pub const fn collision_bound() -> f64 {
        super::bound::probability(1, 64)
    }

    /// The hash of `x`.
    #[inline]
    pub fn hash(&self, x: u64) -> u64 {
        self.hash_with(Backend::active(), x)
    }

    /// The hash of `x`, scaled to 0..`n`. The results are still K-wise independent, and each value
    /// has probability within 2^−64 of 1/n.
    ///
    /// # Panics
    ///
    /// If `n` is zero.
    #[inline]
    #[track_caller]
    pub fn hash_to_range(&self, x: u64, n: u64) -> u64 {
        assert!(n > 0, "the range is empty");
        WORD.mul_add_wide(self.hash(x), n, 0)[1]
    }

    /// Writes the hash of each input.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn hash_many(&self, inputs: &[u64], hashes: &mut [u64]) {
        self.hash_many_with(Backend::active(), inputs, hashes);
    }

    fn wipe(&mut self) {
        self.0.wipe();
    }
}

/// # On a chosen backend
impl<const K: usize> KWise<K> {
    /// [`hash`](Self::hash) on a given backend.
    #[inline]
    pub fn hash_with(&self, backend: Backend, x: u64) -> u64 {
        self.0.eval_with(backend, Gf64::new(x)).value()
    }

    /// [`hash_many`](Self::hash_many) on a given backend, with the same panic.
    #[inline]
    #[track_caller]
    pub fn hash_many_with(&self, backend: Backend, inputs: &[u64], hashes: &mut [u64]) {
        backend.run(BareWords(Many::new(self, inputs, hashes)));
    }
}

secret!([const K: usize] KWise<K>);

/// A batch of bare integers, which safe code cannot view as `Gf64`.
struct BareWords<'a, const K: usize>(Many<'a, KWise<K>, u64>);

impl<const K: usize> Job for BareWords<'_, K> {
    type Output = ();
    const USES: Uses = Uses::Blocks;

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) {
        self.0.run(Packed(c));
    }
}

impl<const K: usize> Formula<u64> for KWise<K> {
    const DEGREE: usize = Shape::<Gf64, K, 0>::UNROLLED;
    const SLOTS: usize = Shape::<Gf64, K, 0>::SLOTS;

    #[inline(always)]
    fn apply<R: Ring<u64>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        Shape::<Gf64, K, 0>::apply(ring, &self.keys(), x, slots)
    }
}
