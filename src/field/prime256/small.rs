//! Public elements that are small integers, as the points of shares often are. Time here depends on them.

use super::modulus::N;
use super::{Modulus256, Prime256};
use crate::backends::limbs::{BITS, Limb, add_row, join, mul_add_limb, shr};

/// The k for which the stored form plus k·p has a low limb of zero. An integer x is stored as x·R − k·p, so
/// for a small one this is about x·R/p.
#[inline(always)]
pub fn multiple<M: Modulus256>(element: &Prime256<M>) -> Limb {
    mul_add_limb(element.0[0], Prime256::<M>::M.inverse as Limb, 0, 0)[0]
}

/// The element as an integer, by one row of products. It finds any below 2^32 for which x·R/p fits a limb.
#[inline(always)]
pub fn value<M: Modulus256>(element: &Prime256<M>) -> Option<u32> {
    let (mut sum, mut low): ([Limb; N + 1], _) = (shr(&element.0, 0), 0);
    add_row(&mut sum, &Prime256::<M>::M.p, multiple(element), 0);
    unroll!(i < N => low |= sum[i]);
    if low == 0 { u32::try_from(join(&[sum[N]])).ok() } else { None }
}

/// a/d, for a divisor from 1 to half a limb's range. It is (a + k·p)/d, for the k below d that makes the
/// division exact, and so needs only an inverse modulo d.
#[inline(never)]
pub fn quotient<M: Modulus256>(a: &Prime256<M>, d: u64) -> Prime256<M> {
    let (d, p) = (d as Limb, &Prime256::<M>::M.p);
    let inverse = inverse_modulo(short_division(&mut { *p }, d), d);
    let k =
        short_division(&mut mul_add_limb(d - short_division(&mut { a.0 }, d), inverse, 0, 0), d);
    let mut sum: [Limb; N + 1] = shr(&a.0, 0);
    add_row(&mut sum, p, k, 0);
    short_division(&mut sum, d);
    Prime256::stored(shr(&sum, 0))
}

/// Replaces the limbs by their quotient, and gives the remainder.
#[inline(always)]
fn short_division(limbs: &mut [Limb], d: Limb) -> Limb {
    let mut rest = 0;
    for limb in limbs.iter_mut().rev() {
        let both = join(&[*limb, rest]);
        let quotient = if BITS == 64 {
            (both / join(&[d])) as Limb
        } else {
            (both as u64 / join(&[d]) as u64) as Limb
        };
        (*limb, rest) = (quotient, limb.wrapping_sub(quotient.wrapping_mul(d)));
    }
    rest
}

/// 1/a modulo d, by Euclid's algorithm, for an a below d that shares no factor with it.
fn inverse_modulo(a: Limb, d: Limb) -> Limb {
    // Each remainder is its cofactor times a, modulo d. The cofactors alternate in sign, and wrap.
    let (mut older, mut newer): ([Limb; 2], [Limb; 2]) = ([d, 0], [a, 1]);
    while newer[0] > 1 {
        let quotient = older[0] / newer[0];
        (older, newer) =
            (newer, [older[0] % newer[0], older[1].wrapping_sub(quotient.wrapping_mul(newer[1]))]);
    }
    if newer[1] >> (BITS - 1) == 1 { newer[1].wrapping_add(d) } else { newer[1] }
}
