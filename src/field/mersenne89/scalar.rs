//! Residues modulo 2^89 − 1 in one `u128`, for 64-bit cores.

use crate::backends::portable::WORD;
use crate::backends::{Integers, Plain};
use crate::field::crossovers::{self, Crossovers};
use crate::field::ring::{Lanes, Ring};

pub const P: u128 = (1 << 89) - 1;

/// A tidy value is below 2^89 + 2^14, and a loose one below 2^93.
#[derive(Clone, Copy)]
pub struct Wide;

/// The products of the low words, of a low and a high word, and of the high words. The first's
/// carries join the last. 36 products of tidy values, or the 17 loose ones of a circuit, leave the
/// others below 2^99 and 2^63.
#[derive(Clone, Copy)]
pub struct Columns(u128, u128, u64);

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
fn words(a: u128) -> [u64; 2] {
    [a as u64, (a >> 64) as u64]
}

#[inline(always)]
fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

#[inline(always)]
fn fold(a: u128) -> u128 {
    (a & P) + (a >> 89)
}

/// low + high·2^64 + c, for a `high` below 2^127.
#[inline(always)]
fn finish(low: u64, high: u128, c: u128) -> u128 {
    fold((join(low, high as u64) & P) + (high >> 25) + c)
}

impl<E: Plain> Ring<E> for Wide {
    type Value = u128;
    type Factor = u128;
    type Sum = Columns;
    const ZERO: u128 = 0;
    const EMPTY: Columns = Columns(0, 0, 0);
    const ODD: bool = true;
    const MERGES: bool = true;
    const HEADROOM: usize = 13;

    inline_methods! {
        fn splat(self, element: &E) -> u128 { element.bits() }
        fn add(self, a: u128, b: u128) -> u128 { a + b }
        fn sub(self, a: u128, b: u128) -> u128 { a + 2 * P - b }
        fn mul(self, a: u128, b: u128) -> u128 { Ring::<E>::mul_add(self, a, b, 0) }
        fn tidy(self, a: u128) -> u128 { fold(a) }
        fn factor(self, b: u128) -> u128 { b }
        fn accumulate_pair(self, sum: Columns, a: [u128; 2], b: [u128; 2]) -> Columns {
            Ring::<E>::accumulate(self, sum, a[0] + b[0], a[1] + b[1])
        }
        fn reduce(self, sum: Columns) -> u128 { Ring::<E>::reduce_add(self, sum, 0) }
        fn reduce_add(self, Columns(low, middle, high): Columns, c: u128) -> u128 {
            finish(low as u64, join((low >> 64) as u64, high) + middle, c)
        }
    }

    #[inline(always)]
    fn mul_add(self, a: u128, b: u128, c: u128) -> u128 {
        let ([a0, a1], [b0, b1]) = (words(a), words(b));
        let [low, carry] = words(wide(a0, b0));
        finish(low, join(carry, a1 * b1) + wide(a0, b1) + wide(a1, b0), c)
    }

    #[inline(always)]
    fn accumulate(self, Columns(low, middle, high): Columns, a: u128, b: u128) -> Columns {
        let ([a0, a1], [b0, b1], [low0, low1]) = (words(a), words(b), words(low));
        let [low0, low1, high] = WORD.accumulate_wide([low0, low1, high], a0, b0);
        Columns(join(low0, low1), middle + wide(a0, b1) + wide(a1, b0), high + a1 * b1)
    }
}

impl<E: Plain> Lanes<E> for Wide {
    const CROSSOVERS: Crossovers = crossovers::MERSENNE89_SCALAR;

    #[inline(always)]
    fn store(self, value: u128, elements: &mut [E]) {
        elements[0] = E::from_bits((value + ((value + 1) >> 89)) & P);
    }
}
