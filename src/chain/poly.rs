//! Any polynomial with a number of coefficients that is known at compile time.

use rand_core::Rng;

use super::formula::Formula;
use super::interface::chain;
use crate::backends::Backend;
use crate::circuit::suitability::checked;
use crate::circuit::{Circuit, Shape};
use crate::decode;
use crate::error::require;
use crate::field::{Field, reciprocal_with};
use crate::ring::operations::power;
use crate::ring::{Number, Ring};

/// Any `K` coefficients: a monic chain of degree K − 1, and one more product for the leading one.
///
/// Degrees are public, so time reveals whether the last coefficient is zero, and nothing else. If
/// it is zero, evaluation takes up to 2·log₂ K more products; [`DynPoly`](crate::DynPoly) drops
/// leading zeros instead.
///
/// ```
/// use polychain::field::Mersenne61;
/// use polychain::Poly;
///
/// let p = Poly::new(&[1, 2, 3, 4].map(Mersenne61::new));
/// assert_eq!(p.eval(Mersenne61::new(10)).value(), 4321);
/// ```
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Poly<F, const K: usize> {
    keys: [F; K],
}

impl<F: Field, const K: usize> Poly<F, K> {
    /// Decodes the coefficients of x⁰ to x^(K−1), at the cost of
    /// [`Monic::from_coefficients`](crate::Monic::from_coefficients) and an inversion.
    ///
    /// # Panics
    ///
    /// With [`Error::WrongCharacteristic`](crate::Error)'s message, if `F` misstates it.
    pub fn new(coefficients: &[F; K]) -> Self {
        Self::new_with(Backend::active(), coefficients)
    }

    /// The polynomial with these keys: those of a monic M of degree K − 1, and then c. It is c·M,
    /// or M − x^(K−1) if c is zero, so every list of keys is a different polynomial.
    pub const fn from_keys(keys: [F; K]) -> Self {
        Self { keys }
    }

    /// A uniform polynomial of degree below `K`, with no decoding.
    ///
    /// # Panics
    ///
    /// With [`Error::WrongCharacteristic`](crate::Error)'s message, if `F` misstates it.
    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        require(checked::<F>(K.saturating_sub(1)));
        Self { keys: core::array::from_fn(|_| F::random(rng)) }
    }

    /// The keys, which mean the same in every release.
    pub const fn keys(&self) -> &[F; K] {
        &self.keys
    }

    /// The coefficients of x⁰ to x^(K−1).
    pub fn coefficients(&self) -> [F; K] {
        let mut coefficients = [F::ZERO; K];
        to_coefficients::<F, K>(Shape::<F, K, 1>::circuit(), &self.keys, &mut coefficients);
        coefficients
    }

    #[cfg(feature = "zeroize")]
    fn wipe(&mut self) {
        crate::wipe::wipe(&mut self.keys, F::ZERO);
    }
}

/// # On a chosen backend
impl<F: Field, const K: usize> Poly<F, K> {
    /// [`new`](Self::new) on a given backend, with the same panic.
    pub fn new_with(backend: Backend, coefficients: &[F; K]) -> Self {
        let mut keys = *coefficients;
        require(decode::decode::<F, K>(backend, monic_part(backend, &mut keys)));
        Self { keys }
    }
}

chain!(Poly);

/// Returns the factor of the monic part: the leading coefficient, or 1 if that is zero.
fn factor<F: Field>(leading: F) -> F {
    F::conditional_select(&leading, &F::ONE, leading.ct_eq(&F::ZERO))
}

/// Divides by the leading coefficient, and gives the lower ones. Decoding those gives a `Poly`'s keys.
pub(crate) fn monic_part<F: Field>(backend: Backend, values: &mut [F]) -> &mut [F] {
    let [lower @ .., leading] = values else { return &mut [] };
    let inverse = reciprocal_with(backend, factor(*leading));
    lower.iter_mut().for_each(|c| *c = c.mul_with(backend, inverse));
    lower
}

/// The coefficients of the `Poly` with these keys.
pub(super) fn to_coefficients<F: Field, const N: usize>(
    circuit: Circuit<'_>,
    keys: &[F],
    values: &mut [F],
) {
    if let ([keys @ .., leading], [lower @ .., top]) = (keys, values) {
        decode::coefficients::<F, N>(circuit, keys, lower);
        let factor = factor(*leading);
        lower.iter_mut().for_each(|c| *c = *c * factor);
        *top = *leading;
    }
}

/// The value of a `Poly` with these keys, given that of its monic part.
#[inline(always)]
pub(super) fn with_leading<F: Field, R: Ring<F>>(
    ring: R,
    keys: &[F],
    x: R::Value,
    monic: R::Value,
) -> R::Value {
    match keys {
        [] => R::ZERO,
        [constant] => ring.splat(constant),
        [lower @ .., leading] if *leading == F::ZERO => {
            ring.normalize(ring.sub(monic, power(ring, x, lower.len() as u128)))
        }
        [.., leading] => ring.mul(ring.splat(leading), monic),
    }
}

impl<F: Field, const K: usize> Formula<F> for Poly<F, K> {
    const DEGREE: usize = Shape::<F, K, 1>::UNROLLED;
    const SLOTS: usize = Shape::<F, K, 1>::SLOTS;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        with_leading(ring, &self.keys, x, Shape::<F, K, 1>::apply(ring, &self.keys, x, slots))
    }
}
