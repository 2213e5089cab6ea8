//! One 64-bit integer as a register.

pub use super::barrier::opaque;
use super::barrier::select;
use super::clmul::SHORT_MULTIPLIER;
use crate::backends::integers::{accumulate_by_comparing, mul_add_by_halves, repeat};
use crate::backends::{Integers, Plain, Vector};

/// Whether the target has a carry flag, a conditional move and a 128-bit product. Elsewhere LLVM
/// compiles comparisons and `u128` carries to branches.
pub const NATIVE_64: bool = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));

#[derive(Clone, Copy)]
pub struct Word<const NATIVE: bool>;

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
        T::set_words(items, [v]);
    }

    inline_methods! {
        fn splat(self, word: u64) -> u64 { word }
        fn xor(self, a: u64, b: u64) -> u64 { a ^ b }
        fn and(self, a: u64, b: u64) -> u64 { a & b }
        fn add(self, a: u64, b: u64) -> u64 { a.wrapping_add(b) }
        fn pinned(self, v: u64) -> u64 { pinned(v) }
    }
}

impl<const NATIVE: bool> Integers for Word<NATIVE> {
    const SCALAR_64: bool = NATIVE;

    inline_methods! {
        fn sub(self, a: u64, b: u64) -> u64 { a.wrapping_sub(b) }
        fn shl(self, a: u64, bits: u32) -> u64 { a << bits }
        fn shr(self, a: u64, bits: u32) -> u64 { a >> bits }
        fn mul32(self, a: u64, b: u64) -> u64 { mul32(a as u32, b as u32) }
        fn below(self, a: u64, b: u64) -> u64 { borrow_mask(a, b) }
        fn transpose(self, a: u64, b: u64) -> [u64; 2] { [a, b] }
    }

    #[inline(always)]
    fn splat_item<T: Plain>(self, item: T) -> u64 {
        // Hidden, or LLVM would see a 64-bit product, which may not be constant-time.
        let half = repeat(item.bits() as u64, 8 * size_of::<T>() as u32);
        if NATIVE || size_of::<T>() == 8 { half } else { repeat(opaque(half as u32).into(), 32) }
    }

    #[inline(always)]
    fn add_fixing_carry(self, a: u64, b: u64, fix: u64) -> u64 {
        let (sum, carry) = a.overflowing_add(b);
        if NATIVE {
            select(carry, sum.wrapping_add(fix), sum)
        } else {
            sum.wrapping_add(fix & self.below(sum, b))
        }
    }

    #[inline(always)]
    fn sub_fixing_borrow(self, a: u64, b: u64, fix: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        if NATIVE {
            select(borrow, difference.wrapping_sub(fix), difference)
        } else {
            difference.wrapping_sub(fix & self.below(a, b))
        }
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[cfg_attr(not(target_pointer_width = "64"), inline(never))]
    fn mul_add_wide(self, a: u64, b: u64, c: u64) -> [u64; 2] {
        if !NATIVE {
            return mul_add_by_halves(self, a, b, c);
        }
        let total = u128::from(a) * u128::from(b) + u128::from(c);
        [total as u64, (total >> 64) as u64]
    }

    #[inline(always)]
    fn accumulate_wide(self, [low, middle, high]: [u64; 3], a: u64, b: u64) -> [u64; 3] {
        if !NATIVE {
            return accumulate_by_comparing(self, [low, middle, high], a, b);
        }
        let sum = u128::from(middle) << 64 | u128::from(low);
        let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
        [sum as u64, (sum >> 64) as u64, pinned(high + u64::from(carry))]
    }
}

/// All ones if a < b. The borrow is b's top bit if the two differ there, and otherwise a − b's.
#[inline(always)]
pub const fn borrow_mask(a: u64, b: u64) -> u64 {
    let rest = a.wrapping_sub(b);
    let top = ((rest ^ (a ^ b) & (b ^ rest)) >> 32) as i32;
    repeat(opaque((top >> 31) as u32) as u64, 32)
}

/// The low and the high word of a product, as a `const fn`.
#[inline]
pub const fn mul64(a: u64, b: u64) -> [u64; 2] {
    if NATIVE_64 {
        let product = a as u128 * b as u128;
        return [product as u64, (product >> 64) as u64];
    }
    let (a0, a1, b0, b1) = (a as u32, (a >> 32) as u32, b as u32, (b >> 32) as u32);
    let low = mul32(a0, b0);
    let left = mul32(a0, b1) + (low >> 32);
    let right = mul32(a1, b0) + left as u32 as u64;
    [right << 32 | low as u32 as u64, mul32(a1, b1) + (left >> 32) + (right >> 32)]
}

/// A word that stays in its general register. LLVM would otherwise save several carry flags to add
/// them later, or move sums to vectors and back for each product. Either doubles the instructions.
#[inline(always)]
fn pinned(#[allow(unused_mut)] mut word: u64) -> u64 {
    #[cfg(any(
        all(feature = "x86-pclmul", target_arch = "x86_64"),
        all(feature = "aarch64-pmull", target_arch = "aarch64"),
    ))]
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) word, options(pure, nomem, nostack, preserves_flags));
    }
    word
}

/// The full product, in time that depends on neither factor.
#[inline(always)]
pub const fn mul32(a: u32, b: u32) -> u64 {
    if SHORT_MULTIPLIER { mul32_short(a, b) } else { a as u64 * b as u64 }
}

/// A 32×32→64 product from four 16×16→32 ones.
#[inline(never)]
const fn mul32_short(a: u32, b: u32) -> u64 {
    // Without the barrier LLVM recognizes the pattern and emits the long multiplication.
    let (a0, a1, b0, b1) = (opaque(a & 0xffff), opaque(a >> 16), b & 0xffff, b >> 16);
    let low = a0 * b0;
    let left = a0 * b1 + (low >> 16);
    let right = a1 * b0 + (left & 0xffff);
    let high = a1 * b1 + (left >> 16) + (right >> 16);
    (high as u64) << 32 | (right << 16 | low & 0xffff) as u64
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
