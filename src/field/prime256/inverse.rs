//! Inversion in constant time, by the division steps of Bernstein and Yang's "Fast constant-time gcd
//! computation and modular inversion".
//!
//! A step halves g after adding f to it if it is odd, and may first replace (f, g) by (g, −f). That keeps
//! the gcd, and g reaches zero. The choices depend only on low bits, so a batch of steps runs on one limb of
//! each and yields a matrix, which is then applied to the whole numbers.

use super::modulus::{Constants, Integer, N};
use crate::backends::barrier::hidden;
use crate::backends::limbs::{
    BITS, Limb, add, add_row, addend, and, mul_add_limb, not, shr, sub_borrow,
};

/// An integer in two's complement.
type Signed = [Limb; N + 1];

/// The steps in a batch. The sizes of a matrix row's two entries then sum to at most 2^BATCH.
const BATCH: usize = BITS - 2;
/// With δ starting at 1/2, this many steps suffice for any f and g below 2^256. Bernstein, Maxwell and
/// Wuille computed the bound, in github.com/sipa/safegcd-bounds.
const STEPS: usize = 590;
// The largest intermediate is below 2^(BATCH + 1)·p, and must leave the sign bit free.
const _: () = assert!(BATCH + 1 + 256 < (N + 1) * BITS);

/// numerator/a modulo p, or zero if a is. Both are below p.
#[inline(never)]
pub fn divide(m: &Constants, numerator: &Integer, a: &Integer) -> Integer {
    // Throughout, d·a = f·numerator and e·a = g·numerator, modulo p.
    let (mut f, mut g): (Signed, Signed) = (shr(&m.p, 0), shr(a, 0));
    let (mut d, mut e): (Signed, Signed) = ([0; N + 1], shr(numerator, 0));
    let mut eta = Limb::MAX;
    for _ in 0..STEPS.div_ceil(BATCH) {
        let [first, second] = batch(&mut eta, f[0], g[0]);
        (f, g) = (halved(combination(first, &f, &g)), halved(combination(second, &f, &g)));
        (d, e) = (
            halved_modulo(m, combination(first, &d, &e)),
            halved_modulo(m, combination(second, &d, &e)),
        );
    }
    // Now f = ±1, unless a is zero, in which case d is too.
    let is_negative = sign(f[N]);
    let signed = add(and(d, !is_negative), and(add(not(d), addend(1)), is_negative));
    shr(&raised(m, signed), 0)
}

/// All ones if the limb's top bit is set.
#[inline(always)]
fn sign(limb: Limb) -> Limb {
    hidden((limb >> (BITS - 1)).wrapping_neg())
}

/// The matrix that takes (f, g) to 2^BATCH times their values after a batch. η is −δ − 1/2.
#[inline(always)]
fn batch(eta: &mut Limb, f: Limb, g: Limb) -> [[Limb; 2]; 2] {
    // Each row is a number's low limb, and then its two entries of the matrix.
    let (mut top, mut bottom): ([Limb; 3], [Limb; 3]) = ([f, 1, 0], [g, 0, 1]);
    for _ in 0..BATCH {
        let (is_positive, is_odd) = (sign(*eta), hidden((bottom[0] & 1).wrapping_neg()));
        let swaps = is_positive & is_odd;
        unroll!(i < 3 => {
            // g gains f, or loses it if δ > 0. On a swap, adding that difference turns f into the old g.
            bottom[i] = bottom[i].wrapping_add((top[i] ^ is_positive).wrapping_sub(is_positive) & is_odd);
            top[i] = top[i].wrapping_add(bottom[i] & swaps);
        }; 0 1 2);
        *eta = (*eta ^ swaps).wrapping_sub(1);
        (bottom[0], top[1], top[2]) = (bottom[0] >> 1, top[1] << 1, top[2] << 1);
    }
    [[top[1], top[2]], [bottom[1], bottom[2]]]
}

/// u·a + v·b, for signed u and v.
#[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
fn combination([u, v]: [Limb; 2], a: &Signed, b: &Signed) -> Signed {
    let mut sum = [0; N + 2];
    add_row(&mut sum, a, u, 0);
    add_row(&mut sum, b, v, 0);
    // Read as unsigned, a negative factor is 2^BITS too large.
    let (excess, mut shifted) = (add(and(*a, sign(u)), and(*b, sign(v))), [0; N + 1]);
    unroll!(i < N => shifted[i + 1] = excess[i]);
    sub_borrow(shr(&sum, 0), shifted).0
}

/// a/2^BATCH, for a multiple of that.
#[inline(always)]
fn halved(a: Signed) -> Signed {
    let mut quotient: Signed = shr(&a, BATCH);
    quotient[N] |= sign(a[N]) << (BITS - BATCH);
    quotient
}

/// a/2^BATCH modulo p, for |a| < 2^BATCH·p.
#[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
fn halved_modulo(m: &Constants, mut a: Signed) -> Signed {
    // This multiple of p clears the low bits, and leaves a quotient between −p and 2p.
    let [multiple, _] = mul_add_limb(a[0], m.inverse as Limb, 0, 0);
    add_row(&mut a, &m.p, multiple & Limb::MAX >> (BITS - BATCH), 0);
    raised(m, sub_borrow(raised(m, halved(a)), shr(&m.p, 0)).0)
}

/// a, plus p if it is negative.
#[inline(always)]
fn raised(m: &Constants, a: Signed) -> Signed {
    add(a, and(shr(&m.p, 0), sign(a[N])))
}
