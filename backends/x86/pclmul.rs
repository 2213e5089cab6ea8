//! 128-bit registers with PCLMULQDQ.

use core::arch::asm;
use core::arch::x86_64::*;

use super::shared::BUILT_FOR_AVX2;
use crate::backends::{ByteMap, Carryless, Integers, Plain, Vector, integers};

backend! {
    name: "pclmul",
    detect: ["pclmulqdq", "ssse3", "sse4.1"],
    enable: "sse4.1,pclmulqdq",
    improves: Block | Blocks | Byte | Bytes | Halves,
    registers: (Xmm::<{ !BUILT_FOR_AVX2 }>(()), Xmm::<{ !BUILT_FOR_AVX2 }>(())),
}

/// A 128-bit register. `ALONE` says that it is the widest there is, because the CPU has no AVX2.
#[derive(Clone, Copy)]
pub struct Xmm<const ALONE: bool = false>(pub(super) ());

impl<const ALONE: bool> Xmm<ALONE> {
    intrinsic_methods! {
        fn negative_bytes(self, a: __m128i) -> __m128i { _mm_cmpgt_epi8(Self::ZERO, a) }
    }
}

/// Compiles the work of `once!` with these target features.
///
/// # Safety
///
/// The CPU must have them.
#[target_feature(enable = "sse4.1,pclmulqdq")]
#[inline]
unsafe fn with_pclmul<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl<const ALONE: bool> Vector for Xmm<ALONE> {
    const INTERLEAVE: usize = 2;
    const IS_RARE: bool = ALONE;

    register!(__m128i);

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves this backend.
        unsafe { with_pclmul(work) }
    }

    intrinsic_methods! {
        fn splat(self, word: u64) -> __m128i { _mm_set1_epi64x(word as i64) }
        fn xor(self, a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
        fn and(self, a: __m128i, b: __m128i) -> __m128i { _mm_and_si128(a, b) }
        fn add(self, a: __m128i, b: __m128i) -> __m128i { _mm_add_epi64(a, b) }
        fn pinned(self, mut v: __m128i) -> __m128i {
            asm!("/* {} */", inout(xmm_reg) v, options(pure, nomem, nostack, preserves_flags));
            v
        }
        fn shl(self, a: __m128i, bits: u32) -> __m128i { _mm_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn shr(self, a: __m128i, bits: u32) -> __m128i { _mm_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
    }
}

impl<const ALONE: bool> Carryless for Xmm<ALONE> {
    type Narrow = Self;

    carryless_methods!(
        _mm_clmulepi64_si128,
        _mm_unpacklo_epi64,
        _mm_unpackhi_epi64,
        _mm_shuffle_epi8,
    );

    inline_methods! {
        fn narrow(self) -> Self { self }
        fn broadcast(self, block: __m128i) -> __m128i { block }
        fn fold(self, v: __m128i) -> __m128i { v }
    }

    #[inline(always)]
    fn block(self, mut low: u64, mut high: u64) -> __m128i {
        // This keeps the words in general registers. Otherwise LLVM loads as one vector what a caller has
        // just stored as two words, and that load stalls for longer than a short hash takes.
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

impl<const ALONE: bool> Integers for Xmm<ALONE> {
    integer_methods! {
        _mm_sub_epi64, _mm_unpacklo_epi64,
        _mm_unpackhi_epi64, _mm_shuffle_epi32, _mm_sub_epi32, _mm_min_epu32,
        _mm_add_epi8, _mm_add_epi16, _mm_srai_epi16, _mm_set1_epi8, _mm_set1_epi16, _mm_set1_epi32,
    }

    intrinsic_methods! {
        fn mul32(self, a: __m128i, b: __m128i) -> __m128i { _mm_mul_epu32(a, b) }
        fn affine(self, a: __m128i, map: &ByteMap) -> __m128i {
            let [low, high] = integers::half_bytes(self, a);
            self.xor(_mm_shuffle_epi8(self.load(&[map.halves[0]]), low), _mm_shuffle_epi8(self.load(&[map.halves[1]]), high))
        }
        fn blend(self, low: __m128i, high: __m128i) -> __m128i { _mm_blend_epi16::<0xcc>(low, high) }
    }
}
