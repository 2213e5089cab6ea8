//! Residues modulo 2^89 − 1 in general registers.

use super::{Mersenne89, P};
use crate::backends::limbs::{self, Limb, add, count, join, low, shr, split};
use crate::ring::Ring;
use crate::ring::tuning::{self, Tuning};

type Value = [Limb; count(96)];
type Sum = [Limb; count(192)];

/// A tidy value is below 2^89 + 2^14, and a loose one below 2^93. So 36 products of tidy values, or
/// the 17 loose ones of a circuit, are below 2^191.
#[derive(Clone, Copy)]
pub struct InLimbs;

/// 2^89 = 1, so this is tidy for any `a` below 2^103.
#[inline(always)]
fn fold(a: &[Limb]) -> Value {
    add(low(a, 89), shr(a, 89))
}

#[cfg_attr(target_pointer_width = "64", inline(always))]
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
fn finish(sum: Sum, c: Value) -> Value {
    fold(&add::<{ count(128) }>(add(low(&sum, 89), shr(&sum, 89)), shr(&c, 0)))
}

#[cfg_attr(target_pointer_width = "64", inline(always))]
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
fn accumulate(sum: Sum, a: Value, b: Value) -> Sum {
    limbs::accumulate(sum, a, b)
}

impl Ring<Mersenne89> for InLimbs {
    type Value = Value;
    type Factor = Value;
    type Sum = Sum;
    const ZERO: Value = split(0);
    const EMPTY: Sum = split(0);
    const TUNING: Tuning = tuning::MERSENNE89_SCALAR;
    const HEADROOM: usize = if limbs::WIDE { 13 } else { 6 };

    inline_methods! {
        fn splat(self, element: &Mersenne89) -> Value { split(element.0) }
        fn add(self, a: Value, b: Value) -> Value { add(a, b) }
        fn sub(self, a: Value, b: Value) -> Value { limbs::sub_borrow(add(a, split(2 * P)), b).0 }
        fn mul(self, a: Value, b: Value) -> Value { self.mul_add(a, b, Self::ZERO) }
        fn mul_add(self, a: Value, b: Value, c: Value) -> Value { finish(accumulate(Self::EMPTY, a, b), c) }
        fn tidy(self, a: Value) -> Value { fold(&a) }
        fn factor(self, b: Value) -> Value { b }
        fn accumulate(self, sum: Sum, a: Value, b: Value) -> Sum { accumulate(sum, a, b) }
        fn accumulate_pair(self, sum: Sum, a: [Value; 2], b: [Value; 2]) -> Sum {
            accumulate(sum, add(a[0], b[0]), add(a[1], b[1]))
        }
        fn reduce(self, sum: Sum) -> Value { finish(sum, Self::ZERO) }
        fn reduce_add(self, sum: Sum, c: Value) -> Value { finish(sum, c) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, value: Value, elements: &mut [Mersenne89]) {
        // The value is at least p exactly if one more reaches 2^89.
        let excess = shr(&add(value, split(1)), 89);
        elements[0].0 = join(&low::<{ count(96) }>(&add(value, excess), 89));
    }
}
