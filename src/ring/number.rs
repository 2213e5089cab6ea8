//! What the decoders need of a number.

use core::ops::{Add, Mul, Sub};

use subtle::Choice;

use crate::backends::Backend;

/// An element of any field: one that is infinite, or is chosen at run time, or whose elements are
/// not `Copy`. Every [`Field`](crate::field::Field) is one. See [`generic`](crate::generic).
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
