//! Integer products whose time depends on neither factor, built from the instructions that the core has.

use crate::backends::barrier::opaque;
use crate::backends::target::{Limb, WIDE_LIMBS};

/// The widest product that a core makes in constant time.
#[derive(Clone, Copy)]
pub enum Multiplier {
    /// The core has no multiplier. The compiler would call a routine that branches on the factors.
    Absent,
    /// Only the low 32 bits of a product are safe. Cortex-M0 has no more, and Cortex-M3's long product ends
    /// early for small factors.
    Short,
    /// Both halves of a product take constant time.
    Long,
}

/// The multiplier of this target.
pub const MULTIPLIER: Multiplier = if cfg!(any(
    target_arch = "msp430",
    target_arch = "avr",
    all(any(target_arch = "riscv32", target_arch = "riscv64"), not(target_feature = "m")),
)) {
    Multiplier::Absent
} else if cfg!(all(
    target_arch = "arm",
    not(any(target_abi = "eabihf", polychain_umaal, polychain_long_multiplier)),
)) {
    Multiplier::Short
} else {
    Multiplier::Long
};

/// a·b + c + d, low limb first. It fits, since (B − 1)² + 2(B − 1) = B² − 1. A backend may replace this.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "a limb has either width")]
pub const fn mul_add(a: Limb, b: Limb, c: Limb, d: Limb) -> [Limb; 2] {
    if WIDE_LIMBS {
        let total = a as u128 * b as u128 + c as u128 + d as u128;
        [total as Limb, (total >> 64) as Limb]
    } else {
        let total = mul32(a as u32, b as u32) + c as u64 + d as u64;
        [total as Limb, (total >> 32) as Limb]
    }
}

/// The full product.
#[inline(always)]
pub const fn mul32(a: u32, b: u32) -> u64 {
    match MULTIPLIER {
        Multiplier::Absent => by_shifts(a, b),
        Multiplier::Short => by_halves(a, b),
        Multiplier::Long => a as u64 * b as u64,
    }
}

/// The product's low half.
#[inline(always)]
pub const fn wrapping_mul32(a: u32, b: u32) -> u32 {
    if let Multiplier::Absent = MULTIPLIER { by_shifts(a, b) as u32 } else { a.wrapping_mul(b) }
}

#[inline(never)]
const fn by_halves(a: u32, b: u32) -> u64 {
    // Without the barrier LLVM recognizes the pattern and emits the long multiplication.
    let (a0, a1, b0, b1) = (opaque(a & 0xffff), a >> 16, b & 0xffff, b >> 16);
    let low = a0 * b0;
    let left = a0 * b1 + (low >> 16);
    let right = a1 * b0 + (left & 0xffff);
    let high = a1 * b1 + (left >> 16) + (right >> 16);
    (high as u64) << 32 | (right << 16 | low & 0xffff) as u64
}

#[inline(never)]
const fn by_shifts(a: u32, mut b: u32) -> u64 {
    let (mut product, mut bits) = (0u64, 32);
    while bits > 0 {
        product = (product << 1) + (a & opaque((b as i32 >> 31) as u32)) as u64;
        (b, bits) = (b << 1, bits - 1);
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_routines_for_small_cores_match_the_long_product() {
        const EDGES: [u32; 7] = [0, 1, 0xffff, 1 << 16, 1 << 31, 0x9e37_79b9, u32::MAX];
        for (a, b) in EDGES.into_iter().flat_map(|a| EDGES.map(|b| (a, b))) {
            assert_eq!([by_halves(a, b), by_shifts(a, b)], [u64::from(a) * u64::from(b); 2]);
        }
    }
}
