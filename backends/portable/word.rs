//! One 64-bit integer as a register.

use crate::backends::barrier::{all_pinned, end_block, hidden, in_order, mask, opaque, select};
use crate::backends::integers::repeat;
use crate::backends::limbs::multiplier::mul32;
use crate::backends::limbs::{self, Limb, WIDE, count, join, split};
use crate::backends::{HAS_SELECT, Integers, Plain, Vector};

const LIMBS: usize = count(64);

/// A 64-bit word in general registers. It is one limb on a 64-bit core, and two on a smaller one.
#[derive(Clone, Copy)]
pub struct Word;

#[inline(always)]
fn limbs(word: u64) -> [Limb; LIMBS] {
    split(word.into())
}

#[inline(always)]
fn word(limbs: &[Limb]) -> u64 {
    join(limbs) as u64
}

impl Vector for Word {
    type V = u64;
    const BYTES: usize = 8;
    const ZERO: u64 = 0;
    const INTERLEAVE: usize = 1;

    inline_methods! {
        fn load<T: Plain>(self, items: &[T]) -> u64 { T::word(items, 0) }
        fn store<T: Plain>(self, v: u64, items: &mut [T]) { T::set_words(items, [v]) }
        fn splat(self, word: u64) -> u64 { word }
        fn xor(self, a: u64, b: u64) -> u64 { a ^ b }
        fn and(self, a: u64, b: u64) -> u64 { a & b }
        fn add(self, a: u64, b: u64) -> u64 { a.wrapping_add(b) }
        fn shl(self, a: u64, bits: u32) -> u64 { a << bits }
        fn shr(self, a: u64, bits: u32) -> u64 { a >> bits }
        fn pinned(self, v: u64) -> u64 { word(&all_pinned(limbs(v))) }
    }
}

impl Integers for Word {
    inline_methods! {
        fn sub(self, a: u64, b: u64) -> u64 { a.wrapping_sub(b) }
        fn mul32(self, a: u64, b: u64) -> u64 { mul32(a as u32, b as u32) }
        fn below(self, a: u64, b: u64) -> u64 {
            let mask = mask(limbs::sub_borrow(limbs(a), limbs(b)).1);
            word(&[mask, mask])
        }
        fn mul_low(self, a: u64, b: u64) -> u64 {
            if HAS_SELECT { a.wrapping_mul(b) } else { self.mul_add_wide(a, b, 0)[0] }
        }
        fn transpose(self, a: u64, b: u64) -> [u64; 2] { [a, b] }
    }

    #[inline(always)]
    fn splat_item<T: Plain>(self, item: T) -> u64 {
        // Each step is hidden, or LLVM would see a product, which may not be constant-time.
        let (mut half, mut bits) = (item.bits() as u32, 8 * size_of::<T>() as u32);
        if WIDE || bits == 64 {
            return repeat(item.bits() as u64, bits);
        }
        unroll!(_step < 2 => if bits < 32 {
            (half, bits) = (opaque(half << bits) | half, 2 * bits);
        }; 0 1);
        u64::from(opaque(half)) << 32 | u64::from(half)
    }

    #[inline(always)]
    fn reduce_once_32(self, a: u64, modulus: u32) -> u64 {
        if HAS_SELECT {
            return self.reduce_once(a, modulus.into());
        }
        let rest = (a as u32).wrapping_sub(modulus);
        // The sign is hidden, or LLVM would see a choice, which on Cortex-M0 is a branch.
        let sign = hidden((rest as i32 >> 31) as Limb);
        rest.wrapping_add(word(&[sign]) as u32 & modulus).into()
    }

    #[inline(always)]
    fn add_fixing_carry(self, a: u64, b: u64, fix: u64) -> u64 {
        if HAS_SELECT {
            let (sum, carry) = a.overflowing_add(b);
            return select(carry, sum.wrapping_add(fix), sum);
        }
        let (sum, carry) = limbs::add_carry(limbs(a), limbs(b), false);
        word(&limbs::add(sum, limbs::when(carry, limbs(fix))))
    }

    #[inline(always)]
    fn sub_fixing_borrow(self, a: u64, b: u64, fix: u64) -> u64 {
        if HAS_SELECT {
            let (rest, borrow) = a.overflowing_sub(b);
            return select(borrow, rest.wrapping_sub(fix), rest);
        }
        let (rest, borrow) = limbs::sub_borrow(limbs(a), limbs(b));
        // Thumb-2 has a conditional move, and there LLVM chains a whole word's borrows.
        let (rest, borrow) =
            if cfg!(polychain_umaal) { a.overflowing_sub(b) } else { (word(&rest), borrow) };
        word(&limbs::add(limbs(rest), limbs::when(borrow, limbs(fix.wrapping_neg()))))
    }

    #[cfg_attr(any(not(polychain_small_flash), polychain_umaal), inline(always))]
    #[cfg_attr(all(polychain_small_flash, not(polychain_umaal)), inline(never))]
    fn mul_add_wide(self, a: u64, b: u64, c: u64) -> [u64; 2] {
        let total: [Limb; 2 * LIMBS] = limbs::mul_add(limbs(a), limbs(b), limbs(c), [0; LIMBS]);
        end_block([word(&total), word(&total[LIMBS..])])
    }

    #[cfg_attr(any(not(polychain_small_flash), polychain_umaal), inline(always))]
    #[cfg_attr(all(polychain_small_flash, not(polychain_umaal)), inline(never))]
    fn accumulate_wide(self, [low, middle, high]: [u64; 3], a: u64, b: u64) -> [u64; 3] {
        let both = u128::from(middle) << 64 | u128::from(low);
        if WIDE {
            let (sum, carry) = both.overflowing_add(u128::from(ordered(a)) * u128::from(b));
            return [ordered(sum as u64), (sum >> 64) as u64, self.pinned(high + u64::from(carry))];
        }
        let mut sum: [Limb; 2 * LIMBS + 1] = split(both);
        sum[2 * LIMBS] = high as Limb;
        let sum = limbs::accumulate(sum, limbs(a), limbs(b));
        [word(&sum), word(&sum[LIMBS..]), word(&sum[2 * LIMBS..])]
    }
}

/// Keeps x86's products in order. AArch64 has the registers to schedule them freely.
#[inline(always)]
fn ordered(value: u64) -> u64 {
    if cfg!(target_arch = "x86_64") { word(&[in_order(value as Limb)]) } else { value }
}

/// Returns all ones if a < b, in a `const fn`. The borrow is b's top bit if the two differ there, and
/// otherwise that of a − b.
#[inline(always)]
pub const fn borrow_mask(a: u64, b: u64) -> u64 {
    let rest = a.wrapping_sub(b);
    let top = ((rest ^ (a ^ b) & (b ^ rest)) >> 32) as i32;
    opaque((top >> 31) as u32) as i32 as u64
}

/// The low and the high word of a product, as a `const fn`.
#[inline]
pub const fn mul64(a: u64, b: u64) -> [u64; 2] {
    if WIDE {
        let product = a as u128 * b as u128;
        return [product as u64, (product >> 64) as u64];
    }
    let (a0, a1, b0, b1) = (a as u32, (a >> 32) as u32, b as u32, (b >> 32) as u32);
    let low = mul32(a0, b0);
    let left = mul32(a0, b1) + (low >> 32);
    let right = mul32(a1, b0) + left as u32 as u64;
    [right << 32 | low as u32 as u64, mul32(a1, b1) + (left >> 32) + (right >> 32)]
}
