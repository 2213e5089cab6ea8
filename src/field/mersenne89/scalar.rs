//! Residues modulo 2^89 − 1 in general registers.

use super::{Mersenne89, P};
use crate::backends::barrier::all_pinned;
use crate::backends::limbs::{self, Limb, add, count, join, low, shr, split};
use crate::backends::{SMALL_FLASH, WIDE_MULTIPLIER};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{ADDENDS, MERGED, Ring, TERMS};

type Limbs = [Limb; count(96)];
type Products = [Limb; count(192)];

/// A reduced value is below 2^89 + 2^14, and an unreduced one below 2^93. So 36 products of reduced values, or
/// the 17 unreduced ones of a circuit, are below 2^191.
#[derive(Clone, Copy)]
pub struct InLimbs;

// In units of 2^89, a reduced value is below 2 and an unreduced one below 16, so their products are in units of 2^178.
const _: () =
    assert!(2 * (ADDENDS + 1) <= 16 && 4 * TERMS <= 1 << 13 && 16 * 16 * MERGED <= 1 << 13);

/// Folds at bit 89, since 2^89 = 1. An input below 2^103 gives a result below 2^89 + 2^14.
#[inline(always)]
fn fold(a: &[Limb]) -> Limbs {
    debug_assert!(join(a) >> 103 == 0);
    add(low(a, 89), shr(a, 89))
}

// At level 3 these are not forced inline, so that LLVM simplifies them once, and not in every copy.
#[cfg_attr(not(polychain_for_size), inline)]
#[cfg_attr(polychain_for_size, inline(always))]
fn plus(a: Limbs, b: Limbs) -> Limbs {
    add(a, b)
}

#[inline(always)]
fn limbs_of(element: &Mersenne89) -> Limbs {
    split(element.0)
}

#[cfg_attr(not(any(polychain_small_flash, polychain_for_size)), inline)]
#[cfg_attr(all(not(polychain_small_flash), polychain_for_size), inline(always))]
#[cfg_attr(polychain_small_flash, inline(never))]
fn finish(sum: &Products, c: &Limbs) -> Limbs {
    fold(&add::<{ count(128) }>(add(low(sum, 89), shr(sum, 89)), shr(c, 0)))
}

#[cfg_attr(not(any(polychain_small_flash, polychain_for_size)), inline)]
#[cfg_attr(all(not(polychain_small_flash), polychain_for_size), inline(always))]
#[cfg_attr(polychain_small_flash, inline(never))]
fn add_product(sum: &mut Products, a: &Limbs, b: &Limbs) {
    *sum = limbs::accumulate(*sum, *a, *b);
}

/// The call takes references, since a build for size would copy each argument by `memcpy`.
#[inline(always)]
fn accumulate(mut sum: Products, a: Limbs, b: Limbs) -> Products {
    add_product(&mut sum, &a, &b);
    sum
}

impl Ring<Mersenne89> for InLimbs {
    type Value = Limbs;
    type Factor = Limbs;
    type Sum = Products;
    const ZERO: Limbs = split(0);
    const EMPTY: Products = split(0);
    const TUNING: Tuning = tuning::MERSENNE89_SCALAR;
    const HEADROOM: usize = if limbs::WIDE { 13 } else { 6 };
    const MERGES: bool = WIDE_MULTIPLIER;
    const IS_PRIME: bool = true;

    inline_methods! {
        fn splat(self, element: &Mersenne89) -> Limbs { limbs_of(element) }
        fn add(self, a: Limbs, b: Limbs) -> Limbs { plus(a, b) }
        fn sub(self, a: Limbs, b: Limbs) -> Limbs { limbs::sub_borrow(add(a, limbs::addend(2 * P)), b).0 }
        fn mul(self, a: Limbs, b: Limbs) -> Limbs { self.mul_add(a, b, Self::ZERO) }
        fn mul_add(self, a: Limbs, b: Limbs, c: Limbs) -> Limbs {
            // The barrier keeps a build for size from calling `memset` for these zeros.
            let zeros = if SMALL_FLASH { all_pinned(Self::EMPTY) } else { Self::EMPTY };
            finish(&accumulate(zeros, a, b), &c)
        }
        fn normalize(self, a: Limbs) -> Limbs { fold(&a) }
        fn factor(self, b: Limbs) -> Limbs { b }
        fn accumulate(self, sum: Products, a: Limbs, b: Limbs) -> Products { accumulate(sum, a, b) }
        fn accumulate_pair(self, sum: Products, a: [Limbs; 2], b: [Limbs; 2]) -> Products {
            accumulate(sum, plus(a[0], b[0]), plus(a[1], b[1]))
        }
        fn reduce(self, sum: Products) -> Limbs { finish(&sum, &Self::ZERO) }
        fn reduce_add(self, sum: Products, c: Limbs) -> Limbs { finish(&sum, &c) }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: Limbs, elements: &mut [Mersenne89]) {
        // The value is at least p exactly if one more reaches 2^89.
        let excess = shr(&add(value, limbs::addend(1)), 89);
        elements[0].0 = join(&low::<{ count(96) }>(&add(value, excess), 89));
    }
}
