//! Monic polynomials of a degree that is known at compile time.

use rand_core::Rng;

use super::formula::Formula;
use super::interface::chain;
use crate::backends::Backend;
use crate::circuit::Shape;
use crate::circuit::suitability::checked;
use crate::decode;
use crate::error::require;
use crate::field::Field;
use crate::ring::Ring;

/// x^N plus `N` lower coefficients, stored as exactly `N` keys.
///
/// Evaluation takes at most ⌊N/2⌋ + 1 products, except where the fallback chain adds up to
/// 2⌈log₂ N⌉ − 1 more: above degree 26 in characteristic 2, and at some degrees in an odd
/// characteristic below N/4. `N` is at most 65,535.
///
/// ```
/// use polychain::field::Gf64;
/// use polychain::Monic;
///
/// let coefficients = [9, 7, 5, 3].map(Gf64::new);
/// let p = Monic::from_coefficients(&coefficients);
/// assert_eq!(p.eval(Gf64::new(1)).value(), 9 ^ 7 ^ 5 ^ 3 ^ 1);
///
/// // Keys can be stored, and loading them needs no decoder.
/// assert_eq!(Monic::from_keys(*p.keys()).coefficients(), coefficients);
/// ```
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Monic<F, const N: usize> {
    keys: [F; N],
}

impl<F: Field, const N: usize> Monic<F, N> {
    /// Decodes the coefficients of x⁰ to x^(N−1) into keys.
    ///
    /// This takes on the order of N² field operations, and stack for
    /// [`scratch_len`](crate::generic::scratch_len) elements, which [`generic`](crate::generic)
    /// takes from the caller instead.
    ///
    /// # Panics
    ///
    /// With [`Error::WrongCharacteristic`](crate::Error)'s message, if `F` misstates it.
    #[inline]
    pub fn from_coefficients(coefficients: &[F; N]) -> Self {
        Self::from_coefficients_with(Backend::active(), coefficients)
    }

    /// The polynomial with these keys. Every list of keys is a different polynomial.
    pub const fn from_keys(keys: [F; N]) -> Self {
        Self { keys }
    }

    /// A uniform monic polynomial, with no decoding. Its values at any `N` distinct points are
    /// independent and uniform.
    ///
    /// # Panics
    ///
    /// With [`Error::WrongCharacteristic`](crate::Error)'s message, if `F` misstates it.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        require(checked::<F>(N));
        Self { keys: core::array::from_fn(|_| F::random(rng)) }
    }

    /// The keys, which mean the same in every release.
    pub const fn keys(&self) -> &[F; N] {
        &self.keys
    }

    /// The coefficients of x⁰ to x^(N−1).
    pub fn coefficients(&self) -> [F; N] {
        let mut lower = [F::ZERO; N];
        decode::coefficients::<F, N>(Shape::<F, N, 0>::circuit(), &self.keys, &mut lower);
        lower
    }

    pub(crate) fn wipe(&mut self) {
        crate::wipe::wipe(&mut self.keys, F::ZERO);
    }
}

/// # On a chosen backend
impl<F: Field, const N: usize> Monic<F, N> {
    /// [`from_coefficients`](Self::from_coefficients) on a given backend, with the same panic.
    #[inline]
    pub fn from_coefficients_with(backend: Backend, coefficients: &[F; N]) -> Self {
        let mut keys = *coefficients;
        require(decode::decode::<F, N>(backend, &mut keys));
        Self { keys }
    }
}

chain!(Monic);

impl<F: Field, const N: usize> Formula<F> for Monic<F, N> {
    const DEGREE: usize = Shape::<F, N, 0>::UNROLLED;
    const SLOTS: usize = Shape::<F, N, 0>::SLOTS;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        if N == 0 {
            ring.splat(&F::ONE)
        } else {
            Shape::<F, N, 0>::apply(ring, &self.keys, x, slots)
        }
    }
}
