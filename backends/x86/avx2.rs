//! 256-bit integers, beside the 128-bit multiplier.

use core::arch::asm;
use core::arch::x86_64::*;

use super::adx;
use super::pclmul::Xmm;
use super::shared::BUILT_FOR_AVX2;
use crate::backends::{ByteMap, ByteMultiplier, Integers, Plain, Vector, integers, limbs};

backend! {
    name: "avx2",
    detect: ["avx2"],
    enable: "avx2,pclmulqdq",
    improves: uses @ (Block | Blocks | Byte | Bytes | Halves | Words) if !BUILT_FOR_AVX2 || !matches!(uses, Block | Blocks | Byte),
    registers: (Xmm::<false>(()), Ymm::<PLAIN>(())),
}

/// The values of `HAS`, which names the one extension that a 256-bit register uses beside AVX2.
pub const PLAIN: u8 = 0;
#[cfg(not(polychain_old_rustc))]
pub const VPCLMUL: u8 = 1;
pub const GFNI: u8 = 2;
pub const ADX: u8 = 3;

#[derive(Clone, Copy)]
pub struct Ymm<const HAS: u8>(pub(super) ());

impl<const HAS: u8> Ymm<HAS> {
    intrinsic_methods! {
        fn negative_bytes(self, a: __m256i) -> __m256i { _mm256_cmpgt_epi8(Self::ZERO, a) }
    }
}

/// An optimization barrier. It is not `pure`, so that several barriers also keep their order.
///
/// # Safety
///
/// The CPU must have AVX.
#[target_feature(enable = "avx")]
#[inline]
unsafe fn pinned(mut v: __m256i) -> __m256i {
    // SAFETY: the assembly is empty.
    unsafe { asm!("/* {} */", inout(ymm_reg) v, options(nomem, nostack, preserves_flags)) };
    v
}

/// Compiles the work of `once!` with these target features.
///
/// # Safety
///
/// The CPU must have them.
#[target_feature(enable = "avx2,pclmulqdq")]
#[inline]
unsafe fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Compiles the work of `once!` with these target features.
///
/// # Safety
///
/// The CPU must have them.
#[cfg(not(polychain_old_rustc))]
#[target_feature(enable = "avx2,vpclmulqdq")]
#[inline]
unsafe fn with_vpclmul<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Compiles the work of `once!` with these target features.
///
/// # Safety
///
/// The CPU must have them.
#[cfg(not(polychain_old_rustc))]
#[target_feature(enable = "avx2,pclmulqdq,gfni")]
#[inline]
unsafe fn with_gfni<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl<const HAS: u8> Vector for Ymm<HAS> {
    const INTERLEAVE: usize = 2;

    register!(__m256i);

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves this backend, and the one that `HAS` names.
        unsafe {
            match const { HAS } {
                #[cfg(not(polychain_old_rustc))]
                VPCLMUL => with_vpclmul(work),
                #[cfg(not(polychain_old_rustc))]
                GFNI => with_gfni(work),
                _ => with_avx2(work),
            }
        }
    }

    intrinsic_methods! {
        fn splat(self, word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn and(self, a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn add(self, a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi64(a, b) }
        fn shl(self, a: __m256i, bits: u32) -> __m256i { _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn shr(self, a: __m256i, bits: u32) -> __m256i { _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn pinned(self, v: __m256i) -> __m256i { pinned(v) }
    }
}

#[clippy::msrv = "1.89"]
impl<const HAS: u8> Integers for Ymm<HAS> {
    const BYTE_MULTIPLIER: ByteMultiplier =
        if HAS == GFNI { ByteMultiplier::Gfni } else { ByteMultiplier::Absent };

    integer_methods! {
        _mm256_sub_epi64, _mm256_unpacklo_epi64, _mm256_unpackhi_epi64, _mm256_shuffle_epi32,
        _mm256_sub_epi32, _mm256_min_epu32, _mm256_add_epi8, _mm256_add_epi16, _mm256_srai_epi16,
        _mm256_set1_epi8, _mm256_set1_epi16, _mm256_set1_epi32,
    }

    intrinsic_methods! {
        fn mul32(self, a: __m256i, b: __m256i) -> __m256i { _mm256_mul_epu32(a, b) }
        fn blend(self, low: __m256i, high: __m256i) -> __m256i { _mm256_blend_epi32::<0xaa>(low, high) }
        // AVX2 compares signed words only.
        fn below(self, a: __m256i, b: __m256i) -> __m256i {
            let sign = self.splat(1 << 63);
            _mm256_cmpgt_epi64(self.xor(b, sign), self.xor(a, sign))
        }
        fn add_row(self, sum: &mut [u64], a: &[u64; 4], b: u64, carry: u64) -> u64 {
            if HAS == ADX { adx::add_row(sum, a, b, carry) } else { limbs::add_row(sum, a, b, carry) }
        }
        #[cfg(not(polychain_old_rustc))]
        fn mul_aes(self, a: __m256i, b: __m256i) -> __m256i {
            if HAS == GFNI { _mm256_gf2p8mul_epi8(a, b) } else { unreachable!() }
        }
        fn affine(self, a: __m256i, map: &ByteMap) -> __m256i {
            #[cfg(not(polychain_old_rustc))]
            if HAS == GFNI {
                return _mm256_gf2p8affine_epi64_epi8::<0>(a, self.splat(map.matrix));
            }
            let [low, high] = integers::half_bytes(self, a);
            let low = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(Xmm::<false>(()).load(&[map.halves[0]])), low);
            self.xor(low, _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(Xmm::<false>(()).load(&[map.halves[1]])), high))
        }
    }
}
