//! What the decoders need of a number.

use core::ops::{Add, Mul, Sub};

use subtle::Choice;

use super::definition::{Field, Origin, reciprocal};
use super::element::Operation;
use super::ring::{Kernel, Lanes, Ring, TERMS};
use crate::Backend;

/// An element of any field: one that is infinite, or is chosen at run time, or whose elements are
/// not `Copy`. Every [`Field`] is one. See [`generic`](crate::generic).
///
/// A modulus that is chosen at run time goes in a static or a thread-local variable.
pub trait Number:
    Clone + PartialEq + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// The additive identity.
    fn zero() -> Self;
    /// The multiplicative identity.
    fn one() -> Self;
    /// The inverse of a number that is not zero.
    fn reciprocal(self) -> Self;

    /// Σ a\[i\]·b\[n − 1 − i\], for two slices of length n. Decoding spends most of its time here, so
    /// a type that can postpone its reductions should replace this.
    fn convolve(a: &[Self], b: &[Self]) -> Self {
        a.iter().zip(b.iter().rev()).fold(Self::zero(), |sum, (a, b)| sum + a.clone() * b.clone())
    }

    /// Whether its stated size can be relied on.
    #[doc(hidden)]
    const IS_BUILT_IN: bool = false;

    /// A product on a given backend.
    #[doc(hidden)]
    #[inline(always)]
    fn mul_with(self, _: Backend, other: Self) -> Self {
        self * other
    }

    /// `convolve` on a given backend.
    #[doc(hidden)]
    #[inline(always)]
    fn convolve_with(_: Backend, a: &[Self], b: &[Self]) -> Self {
        Self::convolve(a, b)
    }

    /// `==`, in constant time where the type can.
    #[doc(hidden)]
    fn equals(&self, other: &Self) -> Choice {
        u8::from(self == other).into()
    }
}

impl<F: Field> Number for F {
    const IS_BUILT_IN: bool = matches!(F::ORIGIN, Origin::BuiltIn);

    inline_methods! {
        fn zero() -> F { F::ZERO }
        fn one() -> F { F::ONE }
        fn reciprocal(self) -> F { reciprocal(self) }
        fn convolve(a: &[F], b: &[F]) -> F { F::convolve_with(Backend::active(), a, b) }
        fn mul_with(self, backend: Backend, other: F) -> F {
            // One byte is not worth a call.
            if size_of::<F>() == 1 { self * other } else { F::run_one(backend, Operation::<F, '*'>(self, other)) }
        }
        fn equals(&self, other: &F) -> Choice { self.ct_eq(other) }
    }

    #[inline]
    fn convolve_with(backend: Backend, a: &[F], b: &[F]) -> F {
        F::run_one(backend, Convolution(a, b))
    }
}

struct Convolution<'a, F>(&'a [F], &'a [F]);

impl<F: Field> Kernel<F> for Convolution<'_, F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) -> F {
        let (Self(mut a, mut b), mut total, mut sum) = (self, R::ZERO, R::EMPTY);
        if a.len() >= 4 {
            while let (Some((front, a_rest)), Some((b_rest, back))) =
                (a.split_first_chunk::<RUN>(), b.split_last_chunk::<RUN>())
            {
                total = ring.reduce_add(add_groups(ring, R::EMPTY, front, back), total);
                (a, b) = (a_rest, b_rest);
            }
            sum = add_groups(ring, sum, a, b);
            (a, b) = (a.chunks_exact(4).remainder(), b.rchunks_exact(4).remainder());
        }
        for (a, b) in a.iter().zip(b.iter().rev()).take(3) {
            sum = ring.accumulate(sum, ring.splat(a), ring.factor(ring.splat(b)));
        }
        ring.first(ring.reduce_add(sum, total), F::ZERO)
    }
}

/// The products between two reductions. The total so far counts as one more.
const RUN: usize = 32;
const _: () = assert!(RUN < TERMS);

/// Adds the products of whole groups of four, from the front of `a` and the back of `b`.
#[inline(always)]
fn add_groups<F, R: Ring<F>>(ring: R, mut sum: R::Sum, a: &[F], b: &[F]) -> R::Sum {
    for (a, b) in a.chunks_exact(4).zip(b.rchunks_exact(4)) {
        for i in 0..4 {
            sum = ring.accumulate(sum, ring.splat(&a[i]), ring.factor(ring.splat(&b[3 - i])));
        }
        sum = ring.settle(sum);
    }
    sum
}

/// The integer n as a number.
pub fn integer<N: Number>(n: u64) -> N {
    (0..u64::BITS - n.leading_zeros()).rev().fold(N::zero(), |sum, bit| {
        let double = sum.clone() + sum;
        if n >> bit & 1 == 1 { double + N::one() } else { double }
    })
}

/// The true characteristic, if it is at most `limit`.
pub fn small_characteristic<N: Number>(limit: u32) -> Option<u32> {
    let mut sum = N::one();
    (2..=limit).find(|_| {
        sum = sum.clone() + N::one();
        sum == N::zero()
    })
}
