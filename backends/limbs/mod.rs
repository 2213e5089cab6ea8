//! Integers of several limbs in general registers, lowest limb first, with carry chains.
//!
//! Every length is a constant, and the code is straight-line. A result of `S` limbs is taken modulo their range.

#[cfg(all(feature = "aarch64-pmull", target_arch = "aarch64"))]
mod aarch64;
mod load;
pub mod multiplier;
#[cfg(test)]
mod tests;
#[cfg(polychain_umaal)]
pub mod umaal;

// `Prime256` adds, subtracts and multiplies by these three, which may be assembly and so are not `const`.
#[cfg(all(feature = "aarch64-pmull", target_arch = "aarch64"))]
pub use aarch64::{add_row as add_row_256, overflowing_add as add_256, sub_borrow as sub_256};
#[cfg(not(all(feature = "aarch64-pmull", target_arch = "aarch64")))]
pub use {add_row as add_row_256, overflowing_add as add_256, sub_borrow as sub_256};

pub use load::{first_if_aligned, if_aligned, if_aligned_mut, load};
#[cfg(not(polychain_umaal))]
pub use multiplier::mul_add as mul_add_limb;
#[cfg(polychain_umaal)]
pub use umaal::mul_add as mul_add_limb;

use super::barrier::{all_pinned, in_order, mask, opaque};
use super::target::COMPARISONS_BRANCH;
pub use super::target::{LIMB_BITS as BITS, Limb, WIDE_LIMBS as WIDE};

/// The limbs that hold this many bits.
pub const fn count(bits: usize) -> usize {
    bits.div_ceil(BITS)
}

/// Splits an integer into limbs. The shifts are constant, because a build for size would call a routine for
/// a variable one.
#[inline(always)]
pub const fn split<const S: usize>(mut value: u128) -> [Limb; S] {
    let mut limbs = [0; S];
    unroll!(i < 4 => if i < S {
        (limbs[i], value) = (value as Limb, value >> BITS);
    }; 0 1 2 3);
    limbs
}

/// The inverse of [`split`].
#[inline(always)]
pub const fn join(limbs: &[Limb]) -> u128 {
    let mut value = 0;
    unroll!(i < { count(128) } => if i < limbs.len() {
        value |= (limbs[i] as u128) << (i * BITS);
    }; 0 1 2 3);
    value
}

/// Returns a limb's top bit, through a barrier that keeps the optimizer from seeing a condition in it.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "a limb has either width")]
const fn top_bit(limb: Limb) -> Limb {
    opaque((limb >> (BITS - 1)) as u32) as Limb
}

/// Prepares a constant to be added. Where comparisons branch it goes through a barrier, or LLVM would find
/// its carries by comparing.
#[inline(always)]
pub fn addend<const S: usize>(value: u128) -> [Limb; S] {
    if COMPARISONS_BRANCH { all_pinned(split(value)) } else { split(value) }
}

/// a + b + carry, and the carry out.
#[inline(always)]
pub const fn add_carry<const S: usize>(
    mut a: [Limb; S],
    b: [Limb; S],
    carry: bool,
) -> ([Limb; S], bool) {
    if !COMPARISONS_BRANCH {
        return chained(a, b, carry);
    }
    // LLVM compiles a carry as a comparison unless it goes straight into the next addition, so here it comes
    // from bit logic.
    let mut carry = carry as Limb;
    unroll!(i < S => {
        let sum = a[i].wrapping_add(b[i]).wrapping_add(carry);
        (a[i], carry) = (sum, top_bit(a[i] & b[i] | (a[i] | b[i]) & !sum));
    });
    (a, carry & 1 == 1)
}

/// Does the same, in the form that LLVM compiles to a chain of additions with carry.
#[inline(always)]
const fn chained<const S: usize>(
    mut a: [Limb; S],
    b: [Limb; S],
    mut carry: bool,
) -> ([Limb; S], bool) {
    unroll!(i < S => {
        let (sum, first) = a[i].overflowing_add(b[i]);
        let (sum, second) = sum.overflowing_add(carry as Limb);
        (a[i], carry) = (sum, first | second);
    });
    (a, carry)
}

/// a + b, and the carry out.
#[inline(always)]
#[allow(dead_code, reason = "AArch64 has assembly for it")]
pub fn overflowing_add<const S: usize>(a: [Limb; S], b: [Limb; S]) -> ([Limb; S], bool) {
    add_carry(a, b, false)
}

/// a + b.
#[inline(always)]
pub const fn add<const S: usize>(a: [Limb; S], b: [Limb; S]) -> [Limb; S] {
    // LLVM compiles two limbs best as one `u128`. If they are apart, it may move them to a vector.
    if const { WIDE && S == 2 } {
        split(join(&a).wrapping_add(join(&b)))
    } else {
        chained(a, b, false).0
    }
}

/// a − b, and whether that borrowed.
#[inline(always)]
pub const fn sub_borrow<const S: usize>(mut a: [Limb; S], b: [Limb; S]) -> ([Limb; S], bool) {
    if COMPARISONS_BRANCH {
        // A borrow is b's top bit where the two differ there, and otherwise that of the difference.
        let mut borrow = 0;
        unroll!(i < S => {
            let rest = a[i].wrapping_sub(b[i]).wrapping_sub(borrow);
            (a[i], borrow) = (rest, top_bit(rest ^ (a[i] ^ b[i]) & (b[i] ^ rest)));
        });
        return (a, borrow & 1 == 1);
    } else if cfg!(target_arch = "arm") {
        // On ARM, LLVM chains carries but not borrows, so this uses a − b = !(!a + b).
        let (sum, borrow) = add_carry(not(a), b, false);
        return (not(sum), borrow);
    }
    let mut borrow = false;
    unroll!(i < S => {
        let (rest, first) = a[i].overflowing_sub(b[i]);
        let (rest, second) = rest.overflowing_sub(borrow as Limb);
        (a[i], borrow) = (rest, first | second);
    });
    (a, borrow)
}

/// Every bit inverted.
#[inline(always)]
pub const fn not<const S: usize>(mut a: [Limb; S]) -> [Limb; S] {
    unroll!(i < S => a[i] = !a[i]);
    a
}

/// a if the condition holds, and otherwise zero, with no branch.
#[inline(always)]
pub fn when<const S: usize>(condition: bool, a: [Limb; S]) -> [Limb; S] {
    and(a, mask(condition))
}

/// Each limb & mask.
#[inline(always)]
pub const fn and<const S: usize>(mut a: [Limb; S], mask: Limb) -> [Limb; S] {
    unroll!(i < S => a[i] &= mask);
    a
}

/// Keeps limbs in the general registers of a 64-bit core. LLVM would break the carry chain of a constant,
/// or move limbs to vectors and back.
#[inline(always)]
pub fn held<const S: usize>(a: [Limb; S]) -> [Limb; S] {
    if WIDE { all_pinned(a) } else { a }
}

/// a >> bits, in `S` limbs.
#[inline(always)]
pub const fn shr<const S: usize>(a: &[Limb], bits: usize) -> [Limb; S] {
    let (mut result, skipped, shift) = ([0; S], bits / BITS, bits % BITS);
    unroll!(i < S => if i + skipped < a.len() {
        result[i] = a[i + skipped] >> shift;
        if shift > 0 && i + skipped + 1 < a.len() {
            result[i] |= a[i + skipped + 1] << (BITS - shift);
        }
    });
    result
}

/// a modulo 2^bits, in `S` limbs.
#[inline(always)]
pub const fn low<const S: usize>(a: &[Limb], bits: usize) -> [Limb; S] {
    let mut result = [0; S];
    unroll!(i < S => if i < a.len() && i * BITS < bits {
        result[i] = a[i] & Limb::MAX >> ((i + 1) * BITS).saturating_sub(bits);
    });
    result
}

/// Computes a·b + c + d by the schoolbook method, with one row for each limb of b. UMAAL adds c and d for
/// free.
#[inline(always)]
pub fn mul_add<const A: usize, const B: usize, const S: usize>(
    a: [Limb; A],
    b: [Limb; B],
    c: [Limb; A],
    d: [Limb; B],
) -> [Limb; S] {
    const { assert!(A <= 4 && B <= 4) };
    let mut result = shr(&c, 0);
    unroll!(i < B => {
        let (factor, mut carry) = (in_turn(b[i]), d[i]);
        unroll!(j < A => if i + j < S {
            let [low, high] = mul_add_limb(a[j], factor, result[i + j], carry);
            (result[i + j], carry) = (in_turn(low), in_turn(high));
        }; 0 1 2 3);
        if i + A < S {
            result[i + A] = carry;
        }
    }; 0 1 2 3);
    result
}

/// Keeps a 32-bit core's products in order. A 64-bit core has few enough of them to schedule freely.
#[inline(always)]
fn in_turn(limb: Limb) -> Limb {
    if WIDE { limb } else { in_order(limb) }
}

/// sum + a·b + carry·B^A, for a sum of A + 1 limbs. It gives the carry out, which like the one in is 0
/// or 1.
#[inline(always)]
pub fn add_row<const A: usize>(sum: &mut [Limb], a: &[Limb; A], b: Limb, carry: Limb) -> Limb {
    debug_assert!(carry <= 1);
    let mut high = 0;
    unroll!(j < A => [sum[j], high] = mul_add_limb(a[j], b, sum[j], high));
    let (first, second);
    (high, first) = high.overflowing_add(carry);
    (sum[A], second) = sum[A].overflowing_add(high);
    Limb::from(first | second)
}

/// sum + a·b.
#[inline(always)]
pub fn accumulate<const A: usize, const S: usize>(
    mut sum: [Limb; S],
    a: [Limb; A],
    b: [Limb; A],
) -> [Limb; S] {
    let mut addend = [0; A];
    if cfg!(polychain_umaal) {
        unroll!(i < A => (addend[i], sum[i]) = (sum[i], 0); 0 1 2 3);
    }
    add(sum, mul_add(a, b, addend, [0; A]))
}
