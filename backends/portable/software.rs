//! Carry-less products from integer products.
//!
//! The method is that of BearSSL's GHASH. It keeps every k-th bit of each operand. A column of the integer
//! product then counts the pairs of bits that meet in it. While that count stays below 2^k, no carry
//! reaches the next column, and its low bit is the carry-less product's.
#![allow(dead_code, reason = "a core with the instruction needs little of this")]

use crate::backends::WIDE_MULTIPLIER;
use crate::backends::barrier::opaque;
use crate::backends::limbs::multiplier::{MULTIPLIER, Multiplier};

/// Whether the core has an instruction that replaces these routines.
pub const IS_INSTRUCTION: bool = false;

/// The product's low and high words.
#[inline]
pub fn mul64(a: u64, b: u64) -> [u64; 2] {
    match MULTIPLIER {
        Multiplier::Long if WIDE_MULTIPLIER => mul64_wide(a, b),
        _ => karatsuba64(a, b, mul_halves),
    }
}

/// The product of two halves.
#[inline(always)]
pub fn mul_halves(a: u32, b: u32) -> u64 {
    if let Multiplier::Long = MULTIPLIER { mul32(a, b) } else { mul32_short(a, b) }
}

/// The product of two quarters.
#[inline(always)]
pub fn mul16(a: u16, b: u16) -> u32 {
    if let Multiplier::Absent = MULTIPLIER { mul16_by_shifts(a, b) } else { mul16_short(a, b) }
}

#[inline(never)]
fn mul16_by_shifts(a: u16, b: u16) -> u32 {
    let term = |i: u32| u32::from(a) << i & opaque((u32::from(b) >> i & 1).wrapping_neg());
    (0..16).fold(0, |product, i| product ^ term(i))
}

/// This takes twenty 64×64→128 products. The low four bits of `a` are multiplied apart, so that at most 15
/// bits meet in a column.
#[inline(always)]
fn mul64_wide(a: u64, b: u64) -> [u64; 2] {
    const COMB: u64 = 0x1111_1111_1111_1111;
    let wide = |x: u64, y: u64| u128::from(x) * u128::from(y);
    let mut product = 0;
    unroll!(column < 4 => {
        let mut sum = 0;
        unroll!(i < 4 => sum ^= wide(a & COMB << 4 << i, b & COMB << ((column + 4 - i) % 4)); 0 1 2 3);
        product ^= sum & (u128::from(COMB) << 64 | u128::from(COMB)) << column;
        // Four adjacent bits are multiplied by bits that lie four apart, so no two products meet.
        product ^= wide(a & 0xf, b & COMB << column);
    }; 0 1 2 3);
    [product as u64, (product >> 64) as u64]
}

#[inline(always)]
pub fn karatsuba64(a: u64, b: u64, mul: impl Fn(u32, u32) -> u64) -> [u64; 2] {
    let (a0, a1, b0, b1) = (a as u32, (a >> 32) as u32, b as u32, (b >> 32) as u32);
    let (low, high) = (mul(a0, b0), mul(a1, b1));
    let middle = mul(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    [low ^ middle << 32, high ^ middle >> 32]
}

/// This takes sixteen 32×32→64 products.
///
/// At most 8 bits meet in a column, and 8 meet in just one. Two products whose fullest columns differ sum
/// to at most 15, so they may be added as integers, which a multiply-accumulate does for free.
#[inline(never)]
fn mul32(a: u32, b: u32) -> u64 {
    const COMB: u32 = 0x1111_1111;
    let part = |i: u32, j: u32| u64::from(a & COMB << i) * u64::from(b & COMB << j);
    let column = |sum: u64, i: u32| sum & 0x1111_1111_1111_1111 << i;
    column((part(0, 0) + part(1, 3)) ^ part(2, 2) ^ part(3, 1), 0)
        | column((part(0, 1) + part(2, 3)) ^ (part(1, 0) + part(3, 2)), 1)
        | column((part(0, 2) + part(3, 3)) ^ part(1, 1) ^ part(2, 0), 2)
        | column(part(0, 3) ^ part(1, 2) ^ part(2, 1) ^ part(3, 0), 3)
}

#[inline(never)]
fn mul32_short(a: u32, b: u32) -> u64 {
    let (a0, a1, b0, b1) = (a as u16, (a >> 16) as u16, b as u16, (b >> 16) as u16);
    let (low, high) = (mul16(a0, b0), mul16(a1, b1));
    let middle = mul16(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    u64::from(low ^ middle << 16) | u64::from(high ^ middle >> 16) << 32
}

/// This takes nine 16×16→32 products, in which at most 6 bits meet in a column.
#[inline(always)]
fn mul16_short(a: u16, b: u16) -> u32 {
    const COMB: u32 = 0x4924_9249;
    let part = |i: u32, j: u32| (u32::from(a) & COMB << i) * (u32::from(b) & COMB << j);
    (part(0, 0) ^ part(1, 2) ^ part(2, 1)) & COMB
        | (part(0, 1) ^ part(1, 0) ^ part(2, 2)) & COMB << 1
        | (part(0, 2) ^ part(1, 1) ^ part(2, 0)) & COMB << 2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_routine_matches_shift_and_xor_on_dense_operands() {
        let mut operands = [u64::MAX; 200];
        for (i, operand) in (0u64..).zip(&mut operands[1..]) {
            *operand = match i {
                0..64 => !(1 << i),
                64..128 => u64::MAX >> (i - 64),
                _ => i.wrapping_mul(0x9e37_79b9_7f4a_7c15),
            };
        }
        for a in operands {
            for b in operands {
                let bits = (0..64).filter(|i| b >> i & 1 == 1);
                let product = bits.fold(0, |sum, i| sum ^ u128::from(a) << i);
                let expected = [product as u64, (product >> 64) as u64];
                assert_eq!(mul64_wide(a, b), expected);
                assert_eq!(karatsuba64(a, b, mul32), expected);
                assert_eq!(karatsuba64(a, b, mul32_short), expected);
                assert_eq!(mul16_by_shifts(a as u16, b as u16), mul16_short(a as u16, b as u16));
            }
        }
    }
}
