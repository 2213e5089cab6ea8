//! Elements of a field that is chosen at run time. Their arithmetic is not constant-time.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Display};
use std::ops::{Add, BitXor, Mul, Sub};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;
use polychain::generic::Number;

use super::field::Field;
use super::work::spend;

thread_local! {
    static PRIME: RefCell<BigUint> = const { RefCell::new(BigUint::ZERO) };
    /// A binary modulus: its degree, and its lower terms.
    static BINARY: Cell<(u32, u128)> = const { Cell::new((0, 0)) };
}

/// Makes this thread's elements those of a field.
pub fn select(field: &Field) {
    match field {
        Field::Rationals => {}
        Field::Prime(p) => PRIME.set(p.clone()),
        Field::Binary(m) => {
            let degree = m.bits() - 1;
            BINARY.set((degree as u32, low_bits(&(m - (BigUint::one() << degree)))));
        }
    }
}

fn low_bits(n: &BigUint) -> u128 {
    n.iter_u64_digits().take(2).rfold(0, |bits, word| bits << 64 | u128::from(word))
}

pub trait Element: Number + Display {
    /// The element with this canonical integer, which must be below the field's size.
    fn from_integer(n: BigUint) -> Self;
    /// The canonical integer, or the rational itself.
    fn to_rational(&self) -> BigRational;
    /// Roughly what a product with it costs, in products of words. Each operation counts its own work.
    fn weight(&self) -> u64;

    /// Fails if the arithmetic so far has passed a limit. All its results are then void.
    fn within_limit() -> Result<(), String> {
        Ok(())
    }
}

macro_rules! operators {
    ($type:ty: $($Op:ident::$op:ident($a:ident, $b:ident) = $value:expr;)*) => {$(
        impl $Op for $type {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                $value
            }
        }
    )*

        impl Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

#[derive(Clone, PartialEq)]
pub struct Residue(BigUint);

impl Residue {
    fn below(sum: BigUint, p: &BigUint) -> Self {
        Self(if sum < *p { sum } else { sum - p })
    }
}

operators! {
    Residue:
    Add::add(a, b) = PRIME.with_borrow(|p| Self::below(a + b, p));
    Sub::sub(a, b) = PRIME.with_borrow(|p| Self(if a < b { a + p - b } else { a - b }));
    Mul::mul(a, b) = Self::convolve(&[Self(a)], &[Self(b)]);
}

impl Number for Residue {
    fn zero() -> Self {
        Self(BigUint::ZERO)
    }

    fn one() -> Self {
        Self(BigUint::one())
    }

    fn reciprocal(self) -> Self {
        // Euclid takes a step for about every two bits, and each allocates.
        spend(self.0.bits() * (self.0.bits() / 16 + 100));
        PRIME.with_borrow(|p| Self(self.0.modinv(p).unwrap_or_default()))
    }

    fn convolve(a: &[Self], b: &[Self]) -> Self {
        spend(a.len() as u64 * Self::one().weight());
        let sum: BigUint = a.iter().zip(b.iter().rev()).map(|(a, b)| &a.0 * &b.0).sum();
        PRIME.with_borrow(|p| Self(sum % p))
    }
}

impl Element for Residue {
    fn from_integer(n: BigUint) -> Self {
        Self(n)
    }

    fn to_rational(&self) -> BigRational {
        BigInt::from(self.0.clone()).into()
    }

    fn weight(&self) -> u64 {
        PRIME.with_borrow(|p| (p.bits() / 64 + 8).pow(2))
    }
}

/// A polynomial over GF(2), modulo any other.
#[derive(Clone, Copy, PartialEq)]
pub struct Bits(pub u128);

fn carryless(a: u128, b: u128) -> Bits {
    let (degree, lower) = BINARY.get();
    spend(Bits(0).weight());
    let (a, b, top) = (a.max(b), a.min(b), 1 << (degree - 1));
    Bits((0..128 - b.leading_zeros()).rfold(0, |sum, bit| {
        let double = if sum & top == 0 { sum << 1 } else { ((sum ^ top) << 1) ^ lower };
        if (b >> bit) & 1 == 1 { double ^ a } else { double }
    }))
}

operators! {
    Bits:
    Add::add(a, b) = Self(BitXor::bitxor(a, b));
    Sub::sub(a, b) = Self(BitXor::bitxor(a, b));
    Mul::mul(a, b) = carryless(a, b);
}

impl Number for Bits {
    fn zero() -> Self {
        Self(0)
    }

    fn one() -> Self {
        Self(1)
    }

    /// a² · a⁴ ⋯ a^(2^(n−1)) = a^(2^n − 2).
    fn reciprocal(self) -> Self {
        let squares = std::iter::successors(Some(self), |&a| Some(a * a));
        squares.take(BINARY.get().0 as usize).skip(1).fold(Self(1), Mul::mul)
    }
}

impl Element for Bits {
    fn from_integer(n: BigUint) -> Self {
        Self(low_bits(&n))
    }

    fn to_rational(&self) -> BigRational {
        BigInt::from(self.0).into()
    }

    fn weight(&self) -> u64 {
        128
    }
}
