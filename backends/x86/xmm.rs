//! 128-bit registers with PCLMULQDQ.

use core::arch::asm;
use core::arch::x86_64::*;

use crate::backends::{Bytewise, Carryless, Vector};

#[derive(Clone, Copy)]
pub struct Xmm(());

impl Xmm {
    #[target_feature(enable = "sse4.1,pclmulqdq")]
    #[inline]
    pub fn new() -> Self {
        Self(())
    }
}

impl Vector for Xmm {
    type V = __m128i;
    const INTERLEAVE: usize = 2;

    unaligned_access!();

    intrinsic_methods! {
        fn splat(self, word: u64) -> __m128i { _mm_set1_epi64x(word as i64) }
        fn xor(self, a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
    }
}

impl Carryless for Xmm {
    type Narrow = Self;

    single_block!();

    blockwise_methods!(
        _mm_clmulepi64_si128,
        _mm_unpacklo_epi64,
        _mm_unpackhi_epi64,
        _mm_add_epi64,
        _mm_and_si128,
        _mm_slli_epi64,
        _mm_srli_epi64,
        _mm_shuffle_epi8,
    );

    #[inline(always)]
    fn block(self, mut low: u64, mut high: u64) -> __m128i {
        // Pins the words to general registers. Otherwise LLVM loads as one vector what a caller
        // has just stored as two words, and that stalls for longer than a short hash takes.
        // SAFETY: the assembly is empty.
        unsafe {
            asm!("/* {} {} */", inout(reg) low, inout(reg) high, options(pure, nomem, nostack, preserves_flags));
        }
        self.lows(self.splat(low), self.splat(high))
    }

    intrinsic_methods! {
        fn first_block(self, v: __m128i) -> [u64; 2] {
            [_mm_cvtsi128_si64(v) as u64, _mm_extract_epi64::<1>(v) as u64]
        }
    }
}

impl Bytewise for Xmm {
    intrinsic_methods! {
        fn splat_byte(self, byte: u8) -> __m128i { _mm_set1_epi8(byte as i8) }
        fn gf8_mul(self, a: __m128i, b: __m128i) -> __m128i {
            gf8_by_shifts!(self, a, b, _mm_add_epi8, _mm_cmpgt_epi8, _mm_and_si128)
        }
        fn gf8_scale(self, a: __m128i, factor: __m128i) -> __m128i {
            gf8_by_halves!(self, a, factor, _mm_and_si128, _mm_srli_epi64, _mm_shuffle_epi8)
        }
    }
}
