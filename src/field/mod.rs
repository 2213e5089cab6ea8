//! Finite fields: six built in, and the [`Field`] trait for your own.
//!
//! | field | raw | modulus |
//! |---|---|---|
//! | [`Gf8`] | `u8` | X^8 + X^4 + X^3 + X + 1, as in AES |
//! | [`Gf64`] | `u64` | X^64 + X^4 + X^3 + X + 1 |
//! | [`Gf128`] | `u128` | X^128 + X^7 + X^2 + X + 1 |
//! | [`Mersenne61`] | `u64` | 2^61 − 1 |
//! | [`Mersenne89`] | `u128` | 2^89 − 1 |
//! | [`Goldilocks`] | `u64` | 2^64 − 2^32 + 1 |
//!
//! Bit i of a binary element is the coefficient of X^i, and bytes are little-endian. Arithmetic is
//! constant-time. An element's `Debug` prints its value; the types that hold keys never do.

#[macro_use]
mod element;
pub(crate) mod binary;
#[cfg(feature = "ff")]
mod ff;
mod gf128;
pub(crate) mod gf64;
pub(crate) mod gf8;
mod goldilocks;
mod mersenne61;
mod mersenne89;
mod prime;
pub(crate) mod ring;

use core::ops::{Add, Mul, Sub};

use rand_core::Rng;
use subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};

#[cfg(feature = "ff")]
pub use self::ff::Ff;
use crate::Backend;
pub use binary::BinaryField;
pub use gf8::Gf8;
pub use gf64::Gf64;
pub use gf128::Gf128;
pub use goldilocks::Goldilocks;
pub use mersenne61::Mersenne61;
pub use mersenne89::Mersenne89;
use ring::{Kernel, Lanes, Operators};

/// A field's characteristic, which decides its circuits and so the meaning of stored keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Characteristic {
    /// The field is GF(2^bits).
    Two {
        /// The degree of the field over GF(2).
        bits: u32,
    },
    /// This odd prime.
    Odd(u32),
    /// An odd prime that is at least this. All values from 2^14 up give the same circuits, so
    /// `AtLeast(u32::MAX)` serves every large field.
    AtLeast(u32),
}

/// A finite field.
///
/// Chains over your field are constant-time if its operators are.
///
/// ```
/// use core::ops::{Add, Mul, Sub};
/// use polychain::field::{Characteristic, Field};
/// use polychain::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
/// use polychain::{Chain, Monic, rand_core::Rng};
///
/// /// The integers modulo 65,537.
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// struct Fermat(u64);
/// const P: u64 = 65_537;
///
/// impl Add for Fermat { type Output = Self; fn add(self, b: Self) -> Self { Self((self.0 + b.0) % P) } }
/// impl Sub for Fermat { type Output = Self; fn sub(self, b: Self) -> Self { Self((self.0 + P - b.0) % P) } }
/// impl Mul for Fermat { type Output = Self; fn mul(self, b: Self) -> Self { Self(self.0 * b.0 % P) } }
///
/// impl ConstantTimeEq for Fermat {
///     fn ct_eq(&self, b: &Self) -> Choice { self.0.ct_eq(&b.0) }
/// }
///
/// impl ConditionallySelectable for Fermat {
///     fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
///         Self(u64::conditional_select(&a.0, &b.0, choice))
///     }
/// }
///
/// impl Field for Fermat {
///     const ZERO: Self = Self(0);
///     const ONE: Self = Self(1);
///     const CHARACTERISTIC: Characteristic = Characteristic::Odd(P as u32);
///
///     fn invert(self) -> CtOption<Self> {
///         CtOption::new(self.pow(u128::from(P) - 2), !self.ct_eq(&Self::ZERO))
///     }
///
///     fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
///         loop {
///             let candidate = rng.next_u64() >> 47;
///             if candidate < P { return Self(candidate) }
///         }
///     }
/// }
///
/// // x^7 + 7x^6 + … + 2x + 1 at 10.
/// let p = Monic::from_coefficients(&[1, 2, 3, 4, 5, 6, 7].map(Fermat));
/// assert_eq!(p.eval(Fermat(10)), Fermat(17_654_321 % P));
/// ```
pub trait Field:
    Copy
    + PartialEq
    + ConstantTimeEq
    + ConditionallySelectable
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
{
    /// The additive identity.
    const ZERO: Self;
    /// The multiplicative identity.
    const ONE: Self;
    /// The characteristic.
    const CHARACTERISTIC: Characteristic;

    /// The inverse, which is none for zero.
    fn invert(self) -> CtOption<Self>;

    /// An exactly uniform element. Time may depend on random bits that are thrown away.
    fn random<R: Rng + ?Sized>(rng: &mut R) -> Self;

    /// A power. Time depends on the exponent, which is public, and not on `self`.
    fn pow(self, exponent: u128) -> Self {
        match exponent {
            0 => Self::ONE,
            _ => Self::run_one(Backend::active(), Power(self, exponent)),
        }
    }

    /// Runs a kernel on the best arithmetic for one element. Users cannot name `Kernel`.
    #[doc(hidden)]
    #[inline(always)]
    fn run_one<K: Kernel<Self>>(_: Backend, kernel: K) -> K::Output {
        kernel.run(Operators)
    }

    /// Runs a kernel on the best arithmetic for many elements.
    #[doc(hidden)]
    #[inline(always)]
    fn run_many<K: Kernel<Self>>(backend: Backend, kernel: K) -> K::Output {
        Self::run_one(backend, kernel)
    }
}

struct Power<F>(F, u128);

impl<F: Field> Kernel<F> for Power<F> {
    type Output = F;

    #[inline(always)]
    fn run<R: Lanes<F>>(self, ring: R) -> F {
        ring.first(ring::power(ring, ring.splat(&self.0), self.1))
    }
}

/// The inverse of an element that is known not to be zero.
pub(crate) fn reciprocal<F: Field>(element: F) -> F {
    element.invert().unwrap_or(F::ZERO)
}
