//! The `Field` trait.

use core::ops::{Add, Mul, Sub};

use rand_core::Rng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use crate::backends::Backend;
use crate::error::{Error, require};
use crate::ring::operations::{Convolution, Operation, Power};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{Algorithm, Number, Ring};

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

/// Who vouches for a field.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// This crate.
    BuiltIn,
    /// The user, who states the characteristic.
    User,
    /// The `ff` crate, whose "prime" fields include GF(2^bits).
    Ff { bits: u32 },
}

/// A finite field.
///
/// Chains over your field are constant-time if its operators are. [`wrap_field!`](crate::wrap_field)
/// writes this implementation for a type that you already have, and [`check`](super::check) tests
/// it.
///
/// ```
/// use core::ops::{Add, Mul, Sub};
/// use polychain::field::{Characteristic, Field};
/// use polychain::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
/// use polychain::{Monic, rand_core::Rng};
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
    /// The characteristic. Where a wrong one would give a chain that does not suit the field,
    /// making that chain fails with [`Error::WrongCharacteristic`](crate::Error).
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

    /// How far the constants above can be relied on.
    #[doc(hidden)]
    const ORIGIN: Origin = Origin::User;

    /// A number that equal elements share, for public ones.
    #[doc(hidden)]
    fn fingerprint(&self) -> u32 {
        0
    }

    /// `dot_words` takes integers up to 2^WORD_BITS. It is below 64, and zero if they gain nothing here.
    #[doc(hidden)]
    const WORD_BITS: u32 = 0;

    /// A public element as an integer, if it is quick to see that it is a small one.
    #[doc(hidden)]
    fn to_small(&self) -> Option<u32> {
        None
    }

    /// Σ element·word, for public words whose sum is at most 2^WORD_BITS.
    #[doc(hidden)]
    fn dot_words(elements: &[Self], words: &[u64]) -> Self {
        elements
            .iter()
            .zip(words)
            .fold(Self::ZERO, |sum, (&element, &word)| sum + element * crate::ring::integer(word))
    }

    /// A public element over a word above zero, if that is quicker than an inversion.
    #[doc(hidden)]
    fn over_word(self, _word: u64) -> Option<Self> {
        None
    }

    /// Runs an algorithm on the best ring for one element. Users cannot name `Algorithm`.
    #[doc(hidden)]
    #[inline(always)]
    fn run_one<A: Algorithm<Self>>(_: Backend, algorithm: A) -> A::Output {
        require(check_operators::<Self>());
        algorithm.run(Operators)
    }

    /// Does the same on the best ring for many elements.
    #[doc(hidden)]
    #[inline(always)]
    fn run_many<A: Algorithm<Self>>(backend: Backend, algorithm: A) -> A::Output {
        Self::run_one(backend, algorithm)
    }
}

impl<F: Field> Number for F {
    const IS_BUILT_IN: bool = matches!(F::ORIGIN, Origin::BuiltIn);

    inline_methods! {
        fn zero() -> F { F::ZERO }
        fn one() -> F { F::ONE }
        fn reciprocal(self) -> F { reciprocal(self) }
        fn convolve(a: &[F], b: &[F]) -> F { F::convolve_with(Backend::active(), a, b) }
        fn mul_with(self, backend: Backend, other: F) -> F { F::run_one(backend, Operation::<F, '*'>(self, other)) }
        fn equals(&self, other: &F) -> Choice { self.ct_eq(other) }
    }

    #[inline]
    fn convolve_with(backend: Backend, a: &[F], b: &[F]) -> F {
        F::run_one(backend, Convolution(a, b, F::ZERO))
    }
}

/// The inverse of an element that is known not to be zero.
pub fn reciprocal<F: Field>(element: F) -> F {
    element.invert().unwrap_or(F::ZERO)
}

/// The same on a given backend, which matters to the built-in binary fields alone.
pub fn reciprocal_with<F: Field>(backend: Backend, element: F) -> F {
    match const { (F::ORIGIN, F::CHARACTERISTIC) } {
        (Origin::BuiltIn, Characteristic::Two { bits }) => {
            F::run_one(backend, Power(element, (u128::MAX >> (128 - bits)) - 1))
        }
        _ => reciprocal(element),
    }
}

/// The characteristic that chooses circuits: the stated one, unless `ff` hides a binary field.
#[inline]
pub fn characteristic<F: Field>() -> Characteristic {
    match F::ORIGIN {
        Origin::Ff { bits } if F::ONE + F::ONE == F::ZERO => Characteristic::Two { bits },
        _ => F::CHARACTERISTIC,
    }
}

/// Refuses the types from `ff` whose operators leave their results unreduced.
#[inline]
#[allow(clippy::eq_op, reason = "the operators are what is being tested")]
pub fn check_operators<F: Field>() -> Result<(), Error> {
    law(!matches!(F::ORIGIN, Origin::Ff { .. }) || F::ONE - F::ONE == F::ZERO, NORMALIZED)
}

/// The law that a type breaks if its operators leave their results unreduced.
pub const NORMALIZED: &str = "a − a = 0, with no normalizing between steps";

/// Gives an error that names the law, unless it holds.
#[inline]
pub fn law(holds: bool, law: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::BrokenField { law }) }
}

/// A field's own operators, which reduce every product.
#[derive(Clone, Copy, Debug)]
pub struct Operators;

impl<F: Field> Ring<F> for Operators {
    type Value = F;
    type Factor = F;
    type Sum = Option<F>;
    const ZERO: F = F::ZERO;
    const EMPTY: Option<F> = None;
    const TUNING: Tuning = tuning::OPERATORS;

    inline_methods! {
        fn splat(self, element: &F) -> F { *element }
        fn add(self, a: F, b: F) -> F { a + b }
        fn sub(self, a: F, b: F) -> F { a - b }
        fn factor(self, b: F) -> F { b }
        fn accumulate(self, sum: Option<F>, a: F, b: F) -> Option<F> {
            let product = a * b;
            Some(sum.map_or(product, |sum| sum + product))
        }
        fn accumulate_pair(self, sum: Option<F>, a: [F; 2], b: [F; 2]) -> Option<F> {
            self.accumulate(sum, a[0] + b[0], a[1] + b[1])
        }
        fn reduce(self, sum: Option<F>) -> F { sum.unwrap_or(F::ZERO) }
        fn store(self, value: F, elements: &mut [F]) { elements[0] = value }
    }
}
