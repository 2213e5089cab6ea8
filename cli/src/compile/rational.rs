//! The rationals, with a limit on the work that they may take.

use std::fmt::{self, Display};
use std::ops::{Add, Mul, Sub};

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use polychain::generic::Number;

use super::numbers::Element;
use super::{limits, work};

fn has_work_left() -> bool {
    work::done() <= limits::RATIONAL_WORK
}

/// Keys grow to thousands of words, where dashu's greatest common divisor is far faster than num's.
#[derive(Clone, PartialEq)]
pub struct Rational(RBig);

impl Rational {
    fn words(&self) -> u64 {
        (self.0.numerator().bit_len() + self.0.denominator().bit_len()) as u64 / 64
    }

    /// The decoder cannot be stopped, so past the limit it finishes quickly on zeros.
    fn bounded(self, other: Self, operation: fn(RBig, RBig) -> RBig) -> Self {
        work::spend((self.words() + 16) * (other.words() + 16));
        Self(if has_work_left() { operation(self.0, other.0) } else { RBig::ZERO })
    }
}

macro_rules! operators {
    ($($Op:ident::$op:ident),*) => {$(
        impl $Op for Rational {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                self.bounded(other, $Op::$op)
            }
        }
    )*};
}
operators!(Add::add, Sub::sub, Mul::mul);

impl Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Number for Rational {
    fn zero() -> Self {
        Self(RBig::ZERO)
    }

    fn one() -> Self {
        Self(RBig::ONE)
    }

    fn reciprocal(self) -> Self {
        if self.0.is_zero() { self } else { Self(RBig::ONE / self.0) }
    }

    fn convolve(a: &[Self], b: &[Self]) -> Self {
        let pairs = a.iter().zip(b.iter().rev()).take_while(|_| has_work_left());
        pairs.fold(Self::zero(), |sum, (a, b)| sum + a.clone() * b.clone())
    }
}

impl Element for Rational {
    fn from_integer(n: BigUint) -> Self {
        Self(UBig::from_le_bytes(&n.to_bytes_le()).into())
    }

    fn to_rational(&self) -> BigRational {
        let convert = |n: &IBig| BigInt::from_signed_bytes_le(&n.to_le_bytes());
        BigRational::new_raw(convert(self.0.numerator()), convert(self.0.denominator().as_ibig()))
    }

    fn weight(&self) -> u64 {
        (self.words() + 16).pow(2)
    }

    fn within_limit() -> Result<(), String> {
        if has_work_left() {
            return Ok(());
        }
        Err("the rationals grow past the limit of work; lower the degree, or use a prime field"
            .into())
    }
}
