//! Integers of several limbs in general registers, lowest limb first, with carry chains.
//!
//! Every length is a constant, so the loops unroll. A result of `S` limbs is taken modulo their range.

pub mod multiplier;
#[cfg(polychain_umaal)]
pub mod umaal;

#[cfg(not(polychain_umaal))]
pub use multiplier::mul_add as mul_add_limb;
#[cfg(polychain_umaal)]
pub use umaal::mul_add as mul_add_limb;

use super::barrier::{in_order, mask, pinned};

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

/// An integer's limbs. The shifts are constant, or a build for size would call a routine for each.
#[inline(always)]
pub const fn split<const S: usize>(mut value: u128) -> [Limb; S] {
    let (mut limbs, mut i) = ([0; S], 0);
    while i < S {
        (limbs[i], value, i) = (value as Limb, value >> BITS, i + 1);
    }
    limbs
}

/// The inverse of [`split`].
#[inline(always)]
pub const fn join(mut limbs: &[Limb]) -> u128 {
    let mut value = 0;
    while let [rest @ .., top] = limbs {
        (value, limbs) = (value << BITS | *top as u128, rest);
    }
    value
}

/// The limbs of little-endian bytes.
#[inline(always)]
#[allow(unsafe_code)]
pub fn load<const LEN: usize, const S: usize>(bytes: &[u8; LEN]) -> [Limb; S] {
    const STRICT: bool =
        cfg!(any(target_arch = "riscv32", all(target_arch = "arm", not(target_has_atomic = "32"))));
    let (mut limbs, halves) = ([0; S], bytes.as_ptr().cast::<u16>());
    // These cores would load each byte alone. An address is no secret.
    if STRICT && LEN % 2 == 0 && halves.is_aligned() {
        for i in 0..LEN / 2 {
            // SAFETY: it is aligned, and within the bytes.
            limbs[16 * i / BITS] |=
                Limb::from(u16::from_le(unsafe { halves.add(i).read() })) << (16 * i % BITS);
        }
        return limbs.map(pinned);
    }
    for (i, limb) in limbs.iter_mut().enumerate() {
        // The last limb overlaps the one before it, so that it is one load too.
        let start = (i * BITS / 8).min(LEN - BITS / 8);
        *limb = bytes[start..].first_chunk().map_or(0, |&bytes| Limb::from_le_bytes(bytes))
            >> (i * BITS - 8 * start);
    }
    limbs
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

/// a + b and the carry out, for a long chain of secrets. On AArch64 the carries are pinned, which a
/// `const fn` cannot do: in a loop, LLVM takes adding one for a choice, and branches.
#[inline(always)]
pub fn overflowing_add<const S: usize>(mut a: [Limb; S], b: [Limb; S]) -> ([Limb; S], bool) {
    if !cfg!(target_arch = "aarch64") {
        return add_carry(a, b, false);
    }
    let mut carry = 0;
    for (a, b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry);
        (*a, carry) = (sum, pinned(Limb::from(first | second)));
    }
    (a, carry != 0)
}

/// a + b.
#[inline(always)]
pub const fn add<const S: usize>(a: [Limb; S], b: [Limb; S]) -> [Limb; S] {
    // LLVM knows two limbs best as one integer. Apart, it may move them to vectors.
    if WIDE && S == 2 { split(join(&a).wrapping_add(join(&b))) } else { add_carry(a, b, false).0 }
}

/// a − b, and whether that borrowed.
#[inline(always)]
pub const fn sub_borrow<const S: usize>(mut a: [Limb; S], b: [Limb; S]) -> ([Limb; S], bool) {
    if cfg!(target_arch = "arm") {
        // There LLVM chains carries, and not borrows.
        let (sum, borrow) = add_carry(not(a), b, false);
        return (not(sum), borrow);
    }
    let (mut borrow, mut i) = (false, 0);
    while i < S {
        let (rest, first) = a[i].overflowing_sub(b[i]);
        let (rest, second) = rest.overflowing_sub(borrow as Limb);
        (a[i], borrow, i) = (rest, first | second, i + 1);
    }
    (a, borrow)
}

/// Every bit inverted.
#[inline(always)]
pub const fn not<const S: usize>(mut a: [Limb; S]) -> [Limb; S] {
    let mut i = 0;
    while i < S {
        (a[i], i) = (!a[i], i + 1);
    }
    a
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

/// The same limbs, in general registers. LLVM would break the carry chain of a constant, or move limbs
/// to vectors and back.
#[inline(always)]
pub fn held<const S: usize>(mut a: [Limb; S]) -> [Limb; S] {
    if WIDE {
        for limb in &mut a {
            *limb = pinned(*limb);
        }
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
    let in_order = |limb| if WIDE { limb } else { in_order(limb) };
    for i in 0..B {
        let (factor, mut carry) = (in_order(b[i]), d[i]);
        for j in 0..A {
            if i + j < S {
                [result[i + j], carry] =
                    mul_add_limb(a[j], factor, result[i + j], carry).map(in_order);
            }
        }
        if i + A < S {
            result[i + A] = carry;
        }
    }
    result
}

/// sum + a·b + carry·B^A, for a sum of A + 1 limbs. It gives the carry out, which like the one in is 0
/// or 1.
#[inline(always)]
pub fn add_row<const A: usize>(sum: &mut [Limb], a: &[Limb; A], b: Limb, carry: Limb) -> Limb {
    let mut high = 0;
    for j in 0..A {
        [sum[j], high] = mul_add_limb(a[j], b, sum[j], high);
    }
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
        addend.swap_with_slice(&mut sum[..A]);
    }
    add(sum, mul_add(a, b, addend, [0; A]))
}
