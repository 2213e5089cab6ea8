//! The injective recurrence on field elements.

use rand_core::Rng;

use super::key::{read_key, write_key};
use crate::backends::Backend;
use crate::error::Error;
use crate::field::{BuiltIn, Characteristic, Field};
use crate::ring::{Algorithm, Ring};
use crate::wipe::wipe;

/// P₀ = z and Pᵢ = aᵢ + (bᵢ + y)(Pᵢ₋₁ + u): one product for two elements, over any field.
///
/// | `KEYS` | key | u, y, z | two messages of n pairs collide with probability at most |
/// |---|---|---|---|
/// | 3 | u, y, z | as given | n/\|F\| |
/// | 2 | x, y | x², y, x | (n + 1)/\|F\| |
/// | 1 | x | x², x³, x | (3n − 1)/\|F\| |
///
/// This is no MAC, even with a pad added: the last `a` passes straight to the output, so anyone can
/// change it and the tag together. [`Mac`](crate::mac::Mac) is one.
///
/// ```
/// use polychain::{field::Mersenne61 as F, hash::Recurrence};
///
/// let h = Recurrence::from_key([1, 2, 3].map(F::new));
/// assert_eq!(h.hash(&[[F::new(10), F::new(20)]]).value(), 10 + (20 + 2) * (3 + 1));
/// ```
#[derive(Clone)]
pub struct Recurrence<F: Field, const KEYS: usize = 3> {
    uyz: [F; 3],
}

impl<F: Field, const KEYS: usize> Recurrence<F, KEYS> {
    /// The hash with this key, of one, two or three elements, unchecked. **It must be uniform.** If
    /// z + u = 0, as when a binary field's key is one element three times, the first b is ignored.
    pub fn from_key(key: [F; KEYS]) -> Self {
        const { assert!(matches!(KEYS, 1..=3), "the key has one, two or three elements") };
        let uyz = match key[..] {
            [x] => [x * x, x * x * x, x],
            [x, y] => [x * x, y, x],
            _ => core::array::from_fn(|i| key[i]),
        };
        Self { uyz }
    }

    /// The key, for [`from_key`](Self::from_key).
    pub fn key(&self) -> [F; KEYS] {
        let [u, y, z] = self.uyz;
        core::array::from_fn(|i| if KEYS == 3 { [u, y, z][i] } else { [z, y][i] })
    }

    /// A uniform key.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::from_key(core::array::from_fn(|_| F::random(rng)))
    }

    /// The table's bound for messages of exactly `pairs` pairs, in a field of `field_size` elements.
    /// For messages of different lengths, pass one more than the longer.
    pub const fn collision_bound(pairs: u64, field_size: f64) -> f64 {
        let degree = match KEYS {
            3 => pairs,
            2 => pairs.saturating_add(1),
            _ => pairs.saturating_mul(3).saturating_sub(1),
        };
        degree as f64 / field_size
    }

    /// The hash of pairs (a, b).
    pub fn hash(&self, pairs: &[[F; 2]]) -> F {
        self.hash_with(Backend::active(), pairs)
    }

    /// [`from_key`](Self::from_key), for a key that was read. In a small field a uniform key has
    /// z + u = 0 too often for that to show a mistake.
    pub(crate) fn checked(key: [F; KEYS]) -> Result<Self, Error> {
        let is_large = match F::CHARACTERISTIC {
            Characteristic::Two { bits } => bits >= 30,
            Characteristic::Odd(p) | Characteristic::AtLeast(p) => p >> 30 > 0,
        };
        let hash = Self::from_key(key);
        let is_weak = is_large && hash.uyz[0] + hash.uyz[2] == F::ZERO;
        if is_weak { Err(Error::WeakKey) } else { Ok(hash) }
    }

    fn wipe(&mut self) {
        wipe(&mut self.uyz, F::ZERO);
    }
}

/// # On a chosen backend
impl<F: Field, const KEYS: usize> Recurrence<F, KEYS> {
    /// [`hash`](Self::hash) on a given backend.
    pub fn hash_with(&self, backend: Backend, pairs: &[[F; 2]]) -> F {
        F::run_one(backend, Run(&self.uyz, pairs))
    }
}

/// For the built-in fields.
impl<F: BuiltIn, const KEYS: usize> Recurrence<F, KEYS> {
    /// The length of a key.
    pub const KEY_BYTES: usize = KEYS * size_of::<F>();

    /// The hash with this key, as little-endian bytes.
    ///
    /// # Errors
    ///
    /// [`Error::KeyLength`] unless there are [`KEY_BYTES`](Self::KEY_BYTES) bytes,
    /// and [`Error::NotCanonical`]. [`Error::WeakKey`] if z + u = 0 in a field of 2³⁰ elements or more.
    /// In a smaller one, uniform keys do that by chance, which the bound allows for.
    pub fn from_key_bytes(bytes: &[u8]) -> Result<Self, Error> {
        read_key(bytes).and_then(Self::checked)
    }

    /// Writes the bytes that [`from_key_bytes`](Self::from_key_bytes) reads.
    ///
    /// # Errors
    ///
    /// [`Error::BufferLength`] unless there is room for exactly [`KEY_BYTES`](Self::KEY_BYTES).
    pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
        write_key(&[&self.key()], bytes)
    }
}

secret!([F: Field, const KEYS: usize] Recurrence<F, KEYS>);

struct Run<'a, F>(&'a [F; 3], &'a [[F; 2]]);

impl<F: Field> Algorithm<F> for Run<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let [u, y, z] = self.0;
        let (u, y, mut p) = (ring.splat(u), ring.splat(y), ring.splat(z));
        for [a, b] in self.1 {
            p = ring.mul_add(ring.add(ring.splat(b), y), ring.add(p, u), ring.splat(a));
        }
        ring.first(p, F::ZERO)
    }
}
