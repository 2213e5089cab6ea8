//! Fields from the `ff` crate.

use core::ops::{Add, Mul, Neg, Sub};

use ff::PrimeField;
use rand_core::Rng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::{Characteristic, Field};

/// Any [`ff::PrimeField`] as a [`Field`].
///
/// ```
/// use bls12_381::Scalar;
/// use polychain::field::Ff;
/// use polychain::{Chain, Monic};
///
/// let p = Monic::from_coefficients(&[1, 2, 3, 4, 5].map(|c| Ff(Scalar::from(c))));
/// assert_eq!(p.eval(Ff(Scalar::from(10))).0, Scalar::from(154_321));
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

    fn invert(self) -> CtOption<Self> {
        self.0.invert().map(Self)
    }

    /// As uniform as the wrapped field's own sampling.
    fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self(F::random(rng))
    }
}

macro_rules! forward {
    ($($Op:ident::$op:ident),*) => {$(
        impl<F: PrimeField> $Op for Ff<F> {
            type Output = Self;

            #[inline]
            fn $op(self, other: Self) -> Self {
                Self(self.0.$op(other.0))
            }
        }
    )*};
}
forward!(Add::add, Sub::sub, Mul::mul);

impl<F: PrimeField> Neg for Ff<F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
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
