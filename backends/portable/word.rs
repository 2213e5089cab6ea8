//! One 64-bit integer as a register.

use core::hint::select_unpredictable;

use super::clmul::SHORT_MULTIPLIER;
use crate::backends::vector::mul_add_by_halves;
use crate::backends::{Bytewise, Plain, Vector, Words};

/// Whether the target has a carry flag, a conditional move and a 128-bit product. Elsewhere LLVM
/// compiles comparisons and `u128` carries to branches.
pub const NATIVE_64: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

#[derive(Clone, Copy)]
pub struct Word<const NATIVE: bool>;

/// All ones if the top bit is set.
#[inline(always)]
fn spread_top_bit(word: u64) -> u64 {
    // Hidden from the optimizer, which would otherwise see a condition and may branch on it.
    let mask = u64::from(core::hint::black_box(((word >> 32) as i32 >> 31) as u32));
    mask << 32 | mask
}

impl<const NATIVE: bool> Vector for Word<NATIVE> {
    type V = u64;
    const BYTES: usize = 8;
    const ZERO: u64 = 0;
    const INTERLEAVE: usize = 1;

    #[inline(always)]
    fn load<T: Plain>(self, items: &[T]) -> u64 {
        T::word(items, 0)
    }

    #[inline(always)]
    fn store<T: Plain>(self, v: u64, items: &mut [T]) {
        T::set_word(items, 0, v);
    }

    inline_methods! {
        fn splat(self, word: u64) -> u64 { word }
        fn xor(self, a: u64, b: u64) -> u64 { a ^ b }
    }
}

impl<const NATIVE: bool> Bytewise for Word<NATIVE> {
    #[inline(always)]
    fn splat_byte(self, byte: u8) -> u64 {
        // A 32-bit product, since a 64-bit one may not be constant-time.
        let half = u64::from(core::hint::black_box(u32::from(byte) * 0x0101_0101));
        half << 32 | half
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn gf8_mul(self, a: u64, mut b: u64) -> u64 {
        const ONES: u64 = 0x0101_0101_0101_0101;
        // 0x80 − bit is 0x7f or 0x80 in each byte, with no borrow between bytes.
        let spread = |bits: u64| ((ONES << 7) - (bits & ONES)) ^ ONES << 7;
        let mut product = 0;
        for bit in 0..8 {
            product ^= spread(a >> bit) & b;
            b = (b << 1 & !ONES) ^ (spread(b >> 7) & (0x1b * ONES));
        }
        product
    }
}

impl<const NATIVE: bool> Words for Word<NATIVE> {
    inline_methods! {
        fn add(self, a: u64, b: u64) -> u64 { a.wrapping_add(b) }
        fn sub(self, a: u64, b: u64) -> u64 { a.wrapping_sub(b) }
        fn mask(self, a: u64, mask: u64) -> u64 { a & mask }
        fn shl(self, a: u64, bits: u32) -> u64 { a << bits }
        fn shr(self, a: u64, bits: u32) -> u64 { a >> bits }
    }

    #[inline(always)]
    fn mul32(self, a: u64, b: u64) -> u64 {
        let (a, b) = (a as u32, b as u32);
        if SHORT_MULTIPLIER { mul32_short(a, b) } else { u64::from(a) * u64::from(b) }
    }

    #[inline(always)]
    fn add_fixing_carry(self, a: u64, b: u64, fix: u64) -> u64 {
        let (sum, carry) = a.overflowing_add(b);
        if NATIVE {
            select_unpredictable(carry, sum.wrapping_add(fix), sum)
        } else {
            sum.wrapping_add(fix & spread_top_bit(a & b | (a | b) & !sum))
        }
    }

    #[inline(always)]
    fn sub_fixing_borrow(self, a: u64, b: u64, fix: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        if NATIVE {
            select_unpredictable(borrow, difference.wrapping_sub(fix), difference)
        } else {
            difference.wrapping_sub(fix & spread_top_bit(!a & b | (!a | b) & difference))
        }
    }

    #[inline(always)]
    fn load_pairs<T: Plain>(self, items: &[T]) -> [u64; 2] {
        [T::word(items, 0), T::word(items, 1)]
    }

    #[inline(always)]
    fn store_pairs<T: Plain>(self, [low, high]: [u64; 2], items: &mut [T]) {
        T::set_word(items, 0, low);
        T::set_word(items, 1, high);
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn mul_add_wide(self, a: u64, b: u64, c: u64) -> [u64; 2] {
        if NATIVE { a.carrying_mul(b, c).into() } else { mul_add_by_halves(self, a, b, c) }
    }
}

/// A 32×32→64 product from four 16×16→32 ones.
#[inline(never)]
fn mul32_short(a: u32, b: u32) -> u64 {
    // Without the barrier LLVM recognizes the pattern and emits the long multiplication.
    let [a0, a1, b0, b1] = core::hint::black_box([a & 0xffff, a >> 16, b & 0xffff, b >> 16]);
    let low = a0 * b0;
    let left = a0 * b1 + (low >> 16);
    let right = a1 * b0 + (left & 0xffff);
    let high = a1 * b1 + (left >> 16) + (right >> 16);
    u64::from(high) << 32 | u64::from(right << 16 | low & 0xffff)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn routines_for_32_bit_cores_match_128_bit_arithmetic() {
        const EDGES: [u64; 8] =
            [0, 1, 0xffff, 0xffff_ffff, 1 << 32, 1 << 63, 0x9e37_79b9_7f4a_7c15, u64::MAX];
        let w = Word::<false>;
        for a in EDGES {
            for b in EDGES {
                let (x, y) = (u128::from(a), u128::from(b));
                let [low, high] = w.mul_add_wide(a, b, a).map(u128::from);
                assert_eq!(high << 64 | low, x * y + x);
                assert_eq!(w.add_fixing_carry(a, b, 7), (x + y + 7 * ((x + y) >> 64)) as u64);
                let fix = if a < b { 7 } else { 0 };
                assert_eq!(w.sub_fixing_borrow(a, b, 7), x.wrapping_sub(y + fix) as u64);
                assert_eq!(mul32_short(a as u32, b as u32), (a << 32 >> 32) * (b << 32 >> 32));
            }
        }
    }
}
