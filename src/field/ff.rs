//! Fields from the `ff` crate.

use ff::PrimeField;
use rand_core::Rng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::definition::{Characteristic, Field, Origin};

/// Any [`ff::PrimeField`] as a [`Field`].
///
/// Some implementors are binary fields, such as `vsss_rs::Gf256`. They are recognized at run time,
/// and get the circuits and keys of characteristic 2, though [`Field::CHARACTERISTIC`] cannot say so.
///
/// A type whose operators leave their results unreduced, such as k256's `FieldElement`, is refused
/// with [`Error::BrokenField`](crate::Error). A call that returns no `Result` panics with that
/// message.
///
/// ```
/// use polychain::field::Ff;
///
/// /// 1 + 2x + 3x², over a curve's scalars or any other such field.
/// fn quadratic<F: ff::PrimeField>(x: F) -> F {
///     polychain::eval(&[1, 2, 3].map(|c| Ff(F::from(c))), Ff(x)).0
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Ff<F>(pub F);

impl<F: PrimeField> Field for Ff<F> {
    const ZERO: Self = Self(F::ZERO);
    const ONE: Self = Self(F::ONE);
    // `ff` leaves the modulus's encoding open, but its length bounds it.
    const CHARACTERISTIC: Characteristic =
        Characteristic::AtLeast(2u32.saturating_pow(F::NUM_BITS - 1));
    const ORIGIN: Origin = Origin::Ff { bits: F::NUM_BITS };

    fn invert(self) -> CtOption<Self> {
        self.0.invert().map(Self)
    }

    /// As uniform as the wrapped field's own sampling.
    fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self(F::random(rng))
    }

    // In a field of one word, the field's own products are as quick as those of integers.
    const WORD_BITS: u32 = if F::NUM_BITS > 64 { 63 } else { 0 };

    #[inline]
    fn to_small(&self) -> Option<u32> {
        let repr = self.0.to_repr();
        let (value, rest) = match is_big_endian::<F>() {
            true => repr
                .as_ref()
                .split_last_chunk()
                .map(|(rest, &low)| (u32::from_be_bytes(low), rest))?,
            false => repr
                .as_ref()
                .split_first_chunk()
                .map(|(&low, rest)| (u32::from_le_bytes(low), rest))?,
        };
        (rest.iter().fold(0, |all, byte| all | byte) == 0).then_some(value)
    }

    #[inline]
    fn dot_words(elements: &[Self], words: &[u64]) -> Self {
        let mut products =
            elements.iter().zip(words).map(|(element, &word)| element.0 * F::from(word));
        Self(
            products
                .next()
                .map_or(F::ZERO, |first| products.fold(first, |sum, product| sum + product)),
        )
    }

    fn fingerprint(&self) -> u32 {
        // `ff` leaves the order of the bytes open, so small points show at one end or the other.
        let repr = self.0.to_repr();
        match (repr.as_ref().first_chunk(), repr.as_ref().last_chunk()) {
            (Some(&first), Some(&last)) => u32::from_le_bytes(first) ^ u32::from_be_bytes(last),
            _ => 0,
        }
    }
}

/// `ff` leaves the order of a scalar's bytes open, and those of 1 tell it.
#[inline]
pub(super) fn is_big_endian<S: PrimeField>() -> bool {
    S::ONE.to_repr().as_ref().first() != Some(&1)
}

impl<F: PrimeField> Ff<F> {
    #[inline(always)]
    fn operate<const SIGN: char>(self, other: Self) -> Self {
        Self(match SIGN {
            '+' => self.0 + other.0,
            '-' => self.0 - other.0,
            _ => self.0 * other.0,
        })
    }
}

operators!([F: PrimeField] Ff<F>);

impl<F: PrimeField> From<F> for Ff<F> {
    #[inline]
    fn from(element: F) -> Self {
        Self(element)
    }
}

impl<F: PrimeField> ConstantTimeEq for Ff<F> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<F: PrimeField> ConditionallySelectable for Ff<F> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(F::conditional_select(&a.0, &b.0, choice))
    }
}

#[cfg(feature = "zeroize")]
impl<F: PrimeField> zeroize::DefaultIsZeroes for Ff<F> {}
