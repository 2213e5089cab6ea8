//! 128-bit NEON registers with PMULL.

use core::arch::aarch64::*;
use core::arch::asm;

use super::Level;
use crate::backends::{Bytewise, Carryless, Vector};

#[derive(Clone, Copy)]
pub struct Neon(());

impl Neon {
    #[inline(always)]
    pub fn new(_: Level) -> Self {
        Self(())
    }
}

/// The intrinsics take `u64` operands, and LLVM then moves their sums through general registers.
macro_rules! multiplier {
    ($name:ident, $instruction:literal) => {
        #[target_feature(enable = "neon,aes")]
        #[inline]
        fn $name(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            let product;
            // SAFETY: the instruction is enabled here, and writes its output register alone.
            unsafe {
                asm!(
                    $instruction,
                    lateout(vreg) product,
                    in(vreg) a,
                    in(vreg) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}
multiplier!(pmull, "pmull {:v}.1q, {:v}.1d, {:v}.1d");
multiplier!(pmull2, "pmull2 {:v}.1q, {:v}.2d, {:v}.2d");

impl Vector for Neon {
    type V = uint64x2_t;
    const INTERLEAVE: usize = 4;

    unaligned_access!();

    intrinsic_methods! {
        fn splat(self, word: u64) -> Self::V { vdupq_n_u64(word) }
        fn xor(self, a: Self::V, b: Self::V) -> Self::V { veorq_u64(a, b) }
    }
}

impl Carryless for Neon {
    type Narrow = Self;

    single_block!();

    intrinsic_methods! {
        fn first_block(self, v: Self::V) -> [u64; 2] {
            [vgetq_lane_u64::<0>(v), vgetq_lane_u64::<1>(v)]
        }
        fn lows(self, a: Self::V, b: Self::V) -> Self::V { vzip1q_u64(a, b) }
        fn highs(self, a: Self::V, b: Self::V) -> Self::V { vzip2q_u64(a, b) }
        fn and(self, a: Self::V, b: Self::V) -> Self::V { vandq_u64(a, b) }
        fn add_words(self, a: Self::V, b: Self::V) -> Self::V { vaddq_u64(a, b) }
        fn mul_lows(self, a: Self::V, b: Self::V) -> Self::V { pmull(a, b) }
        fn mul_highs(self, a: Self::V, b: Self::V) -> Self::V { pmull2(a, b) }
        fn mul_low_high(self, a: Self::V, b: Self::V) -> Self::V { pmull(a, self.highs(b, b)) }
    }

    #[inline(always)]
    fn reduce64(self, product: Self::V) -> Self::V {
        let modulus = self.splat(0x1b);
        let first = self.mul_highs(product, modulus);
        self.xor(self.xor(product, first), self.mul_highs(first, modulus))
    }
}

impl Bytewise for Neon {
    intrinsic_methods! {
        fn splat_byte(self, byte: u8) -> Self::V { vreinterpretq_u64_u8(vdupq_n_u8(byte)) }
        fn gf8_mul(self, a: Self::V, b: Self::V) -> Self::V {
            let (a, b) = (vreinterpretq_p8_u64(a), vreinterpretq_p8_u64(b));
            let first = vreinterpretq_u8_p16(vmull_p8(vget_low_p8(a), vget_low_p8(b)));
            let second = vreinterpretq_u8_p16(vmull_high_p8(a, b));
            let (low, high) = (vuzp1q_u8(first, second), vuzp2q_u8(first, second));
            // X^8 = X^4 + X^3 + X + 1. The bits that this pushes past X^7 are folded in first.
            let high = veorq_u8(high, veorq_u8(vshrq_n_u8::<4>(high), vshrq_n_u8::<5>(high)));
            let folded = vmulq_p8(vreinterpretq_p8_u8(high), vdupq_n_p8(0x1b));
            vreinterpretq_u64_u8(veorq_u8(low, vreinterpretq_u8_p8(folded)))
        }
    }
}
