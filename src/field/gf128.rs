//! GF(2^128).

use super::block::{BinaryField, Blockwise, InBlock};
use crate::backends::portable::IS_INSTRUCTION;
use crate::backends::{Carryless, SMALL_STACK, Vector, WIDE_REGISTERS, limbs};

element! {
    /// GF(2^128), modulo X^128 + X^7 + X^2 + X + 1. This is GHASH's field, without its reflection
    /// of bits.
    ///
    /// ```
    /// use polychain::field::Gf128;
    ///
    /// assert_eq!((Gf128::new(1 << 127) * Gf128::new(2)).value(), 0x87);
    /// ```
    Gf128(u128),
    characteristic: Characteristic::Two { bits: 128 },
    largest: u128::MAX,
    one: 1,
    reduced: core::convert::identity::<u128>,
    uses: [Uses::Block, Uses::Blocks],
    rings: |c, _| { if MANY => Blockwise(c), else => Blockwise(c.narrow()) },
}

impl BinaryField for Gf128 {
    type Raw = u128;
}

impl InBlock for Gf128 {
    const WRAP: u64 = 0x87;
    type Sixteen = [u8; 256];
    const SIXTEEN_ZEROS: Self::Sixteen = [0; 256];

    inline_methods! {
        fn splat<C: Carryless>(&self, c: C) -> C::V { c.broadcast(c.narrow().load(core::slice::from_ref(self))) }
        fn split_pairs<C: Carryless>(c: C, [a, b]: [C::V; 2]) -> [C::V; 2] { c.unzip_blocks(a, b) }
        fn product_by_word<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
            let (low, middle) = (c.mul_lows(a, b), c.mul_low_high(a, b));
            [low, if C::KARATSUBA { c.xor(middle, low) } else { middle }, C::ZERO]
        }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
        // If this were inlined, LLVM would hoist each factor's sum of halves out of loops, and spill it. On
        // a 32-bit core a call is worse, since the copies of its arguments take more stack than that.
        if const { C::EMULATED && SMALL_STACK && WIDE_REGISTERS } {
            return out_of_line(c, a, b);
        }
        product(c, a, b)
    }

    #[inline(always)]
    fn inner_product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
        if const { C::EMULATED || !C::KARATSUBA } {
            return Self::product(c, a, b);
        }
        // The middle product goes last, or the multiplier waits for its factors.
        let sums = c.pinned(c.xor(c.lows(a, b), c.highs(a, b)));
        let (low, high) = (c.pinned(c.mul_lows(a, b)), c.pinned(c.mul_highs(a, b)));
        [low, c.pinned(c.mul_low_high(sums, sums)), high]
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn reduce<C: Carryless>(c: C, [low, middle, high]: [C::V; 3]) -> C::V {
        let middle = if C::KARATSUBA { c.xor(middle, c.xor(low, high)) } else { middle };
        fold(c, [low, middle, high])
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn mul_in_turn<C: Carryless>(c: C, a: C::V, b: C::V) -> C::V {
        // With four blocks to a register, such a loop has too few registers in flight to keep the
        // multiplier busy. Karatsuba's shuffles would then only add latency.
        if const { C::BLOCKS < 4 } {
            return Self::reduce(c, product(c, a, b));
        }
        let middle = c.xor(c.mul_low_high(a, b), c.mul_low_high(b, a));
        fold(c, [c.mul_lows(a, b), middle, c.mul_highs(a, b)])
    }

    #[inline(always)]
    fn add_integer<C: Carryless>(&self, c: C, a: C::V) -> C::V {
        if const { limbs::WIDE } {
            let sum = Self::from_words(c.first_block(a)).0.wrapping_add(self.0);
            return c.block(sum as u64, (sum >> 64) as u64);
        }
        // The carry comes from bit logic, since a comparison may branch on 32-bit cores.
        let ([a0, a1], [b0, b1]) = (c.first_block(a), self.to_words());
        let low = a0.wrapping_add(b0);
        let carry = (a0 & b0 | (a0 | b0) & !low) >> 63;
        c.block(low, a1.wrapping_add(b1).wrapping_add(carry))
    }
}

/// Reduces low + middle·X^64 + high·X^128. Since X^128 = `WRAP`, each word of `high` is multiplied by that
/// and added two words lower.
#[inline(always)]
fn fold<C: Carryless>(c: C, [low, middle, high]: [C::V; 3]) -> C::V {
    let middle = c.xor(middle, times_wrap::<C, true>(c, high));
    let folded = if const { !C::EMULATED && !C::SHUFFLES } {
        // Where a product costs no more than a shuffle, a third one shortens the wait for `middle`.
        c.xor(times_wrap::<C, false>(c, high), times_wrap::<C, true>(c, middle))
    } else {
        times_wrap::<C, false>(c, c.xor(high, c.highs(middle, middle)))
    };
    c.xor(c.xor(low, c.lows(C::ZERO, middle)), folded)
}

/// Multiplies each block's low or high word by X⁷ + X² + X + 1, which equals X^128.
#[inline(always)]
fn times_wrap<C: Carryless, const HIGH: bool>(c: C, v: C::V) -> C::V {
    if const { C::EMULATED && !IS_INSTRUCTION } {
        let w = c.first_block(v)[usize::from(HIGH)];
        c.block(w ^ w << 1 ^ w << 2 ^ w << 7, w >> 63 ^ w >> 62 ^ w >> 57)
    } else if HIGH {
        c.mul_highs(v, c.splat(Gf128::WRAP))
    } else {
        c.mul_lows(v, c.splat(Gf128::WRAP))
    }
}

#[inline(always)]
fn product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
    let middle = if C::KARATSUBA {
        // This is Karatsuba's middle product. `reduce` subtracts the outer two from it, once for a whole
        // sum.
        let sums = c.xor(c.lows(a, b), c.highs(a, b));
        c.mul_low_high(sums, sums)
    } else {
        // Written out, these two cancel when the compiler sees a square.
        c.xor(c.mul_low_high(a, b), c.mul_low_high(b, a))
    };
    [c.mul_lows(a, b), middle, c.mul_highs(a, b)]
}

#[inline(never)]
fn out_of_line<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
    product(c, a, b)
}
