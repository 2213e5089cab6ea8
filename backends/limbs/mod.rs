//! Integers of several limbs in general registers, lowest limb first, with carry chains.
//!
//! Every length is a constant, so the loops unroll. A result of `S` limbs is taken modulo their range.

pub mod multiplier;
#[cfg(polychain_umaal)]
mod umaal;

#[cfg(not(polychain_umaal))]
pub use multiplier::mul_add as mul_add_limb;
#[cfg(polychain_umaal)]
pub use umaal::mul_add as mul_add_limb;

use super::barrier::mask;

/// 64 bits where the core has a carry flag, a conditional move and a 128-bit product. Elsewhere LLVM
/// compiles comparisons and carries of wider integers to branches.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub type Limb = u64;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub type Limb = u32;

/// The bits of a limb.
pub const BITS: usize = Limb::BITS as usize;
/// Whether that is 64.
pub const WIDE: bool = BITS == 64;

/// The limbs that hold this many bits.
pub const fn count(bits: usize) -> usize {
    bits.div_ceil(BITS)
}

/// An integer's limbs.
#[inline(always)]
pub const fn split<const S: usize>(value: u128) -> [Limb; S] {
    let (mut limbs, mut i) = ([0; S], 0);
    while i < S && i < count(128) {
        (limbs[i], i) = ((value >> (i * BITS)) as Limb, i + 1);
    }
    limbs
}

/// The inverse of [`split`].
#[inline(always)]
pub const fn join(limbs: &[Limb]) -> u128 {
    let (mut value, mut i) = (0, 0);
    while i < limbs.len() && i < count(128) {
        (value, i) = (value | (limbs[i] as u128) << (i * BITS), i + 1);
    }
    value
}

/// a + b + carry, and the carry out.
#[inline(always)]
pub const fn add_carry<const S: usize>(
    mut a: [Limb; S],
    b: [Limb; S],
    mut carry: bool,
) -> ([Limb; S], bool) {
    let mut i = 0;
    while i < S {
        let (sum, first) = a[i].overflowing_add(b[i]);
        let (sum, second) = sum.overflowing_add(carry as Limb);
        (a[i], carry, i) = (sum, first | second, i + 1);
    }
    (a, carry)
}

/// a + b.
#[inline(always)]
pub const fn add<const S: usize>(a: [Limb; S], b: [Limb; S]) -> [Limb; S] {
    add_carry(a, b, false).0
}

/// a − b, and whether that borrowed.
#[inline(always)]
pub const fn sub_borrow<const S: usize>(mut a: [Limb; S], b: [Limb; S]) -> ([Limb; S], bool) {
    let (mut borrow, mut i) = (false, 0);
    while i < S {
        let (rest, first) = a[i].overflowing_sub(b[i]);
        let (rest, second) = rest.overflowing_sub(borrow as Limb);
        (a[i], borrow, i) = (rest, first | second, i + 1);
    }
    (a, borrow)
}

/// a if the condition holds, and otherwise zero, with no branch.
#[inline(always)]
pub fn when<const S: usize>(condition: bool, mut a: [Limb; S]) -> [Limb; S] {
    let mask = mask(condition);
    for limb in &mut a {
        *limb &= mask;
    }
    a
}

/// a >> bits, in `S` limbs.
#[inline(always)]
pub const fn shr<const S: usize>(a: &[Limb], bits: usize) -> [Limb; S] {
    let (mut result, mut i, skipped, shift) = ([0; S], 0, bits / BITS, bits % BITS);
    while i < S && i + skipped < a.len() {
        result[i] = a[i + skipped] >> shift;
        if shift > 0 && i + skipped + 1 < a.len() {
            result[i] |= a[i + skipped + 1] << (BITS - shift);
        }
        i += 1;
    }
    result
}

/// a modulo 2^bits, in `S` limbs.
#[inline(always)]
pub const fn low<const S: usize>(a: &[Limb], bits: usize) -> [Limb; S] {
    let (mut result, mut i) = ([0; S], 0);
    while i < S && i < a.len() && i * BITS < bits {
        let excess = ((i + 1) * BITS).saturating_sub(bits);
        (result[i], i) = (a[i] & Limb::MAX >> excess, i + 1);
    }
    result
}

/// a·b + c + d, a row for each limb of b. The addends cost UMAAL nothing.
#[inline(always)]
pub fn mul_add<const A: usize, const B: usize, const S: usize>(
    a: [Limb; A],
    b: [Limb; B],
    c: [Limb; A],
    d: [Limb; B],
) -> [Limb; S] {
    let mut result = shr(&c, 0);
    for i in 0..B {
        let mut carry = d[i];
        for j in 0..A {
            if i + j < S {
                [result[i + j], carry] = mul_add_limb(a[j], b[i], result[i + j], carry);
            }
        }
        if i + A < S {
            result[i + A] = carry;
        }
    }
    result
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
        addend.swap_with_slice(&mut sum[..A]);
    }
    add(sum, mul_add(a, b, addend, [0; A]))
}
