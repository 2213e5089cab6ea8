//! 512-bit registers with VPCLMULQDQ, GFNI and IFMA, as in Ice Lake, Zen 4 and later.

use core::arch::asm;
use core::arch::x86_64::*;

use super::pclmul::Xmm;
use super::shared::BUILT_FOR_AVX2;
use crate::backends::{ByteMap, ByteMultiplier, Carryless, Integers, Plain, Vector};

backend! {
    name: "avx512",
    detect: ["avx512f", "avx512vl", "avx512bw", "avx512dq", "avx512ifma"],
    enable: "avx512f,avx512vl,avx512bw,avx512dq,avx512ifma,vpclmulqdq,gfni",
    improves: uses @ (Block | Blocks | Bytes | Halves | Words | RowsOrDigits) if !BUILT_FOR_AVX2 || !matches!(uses, Block),
    registers: (Zmm(()), Zmm(())),
}

#[derive(Clone, Copy)]
pub struct Zmm(());

impl Zmm {
    intrinsic_methods! {
        fn negative_bytes(self, a: __m512i) -> __m512i { _mm512_movm_epi8(_mm512_movepi8_mask(a)) }
    }
}

/// Compiles the work of `once!` with these target features.
///
/// # Safety
///
/// The CPU must have them.
#[target_feature(enable = "avx512f,avx512vl,avx512bw,avx512dq,avx512ifma,vpclmulqdq,gfni")]
#[inline]
unsafe fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl Vector for Zmm {
    const INTERLEAVE: usize = 4;
    const REGISTERS: usize = 32;

    register!(__m512i);

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves this backend.
        unsafe { with_avx512(work) }
    }

    intrinsic_methods! {
        fn splat(self, word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn xor(self, a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn and(self, a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn add(self, a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi64(a, b) }
        fn pinned(self, v: __m512i) -> __m512i { whole(v) }
        fn shl(self, a: __m512i, bits: u32) -> __m512i { _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
        fn shr(self, a: __m512i, bits: u32) -> __m512i { _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
    }
}

impl Carryless for Zmm {
    type Narrow = Xmm;
    // Zen 4 and 5 start a product only every other cycle, so saving one is worth some shuffles.
    const KARATSUBA: bool = true;

    carryless_methods!(
        _mm512_clmulepi64_epi128,
        _mm512_unpacklo_epi64,
        _mm512_unpackhi_epi64,
        _mm512_shuffle_epi8,
    );

    inline_methods! {
        fn narrow(self) -> Xmm { Xmm(()) }
    }

    intrinsic_methods! {
        fn broadcast(self, block: __m128i) -> __m512i { _mm512_broadcast_i32x4(block) }
        fn fold(self, v: __m512i) -> __m128i {
            let v = _mm256_xor_si256(_mm512_castsi512_si256(v), _mm512_extracti64x4_epi64::<1>(v));
            _mm_xor_si128(_mm256_castsi256_si128(v), _mm256_extracti128_si256::<1>(v))
        }
        fn unzip_blocks(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0xdd>(a, b)]
        }
        fn first_block(self, v: __m512i) -> [u64; 2] {
            self.narrow().first_block(_mm512_castsi512_si128(v))
        }
    }

    #[inline(always)]
    fn load_padded(self, bytes: &[u8], offset: usize) -> __m512i {
        // An empty slice may point anywhere, and a masked load from an unmapped page is slow.
        let Some(bytes @ [_, ..]) = bytes.get(offset..) else { return Self::ZERO };
        let mask = u64::MAX >> (64 - bytes.len().min(64));
        // SAFETY: `self` proves the instruction, and the mask selects bytes of the slice alone.
        unsafe { _mm512_maskz_loadu_epi8(mask, bytes.as_ptr().cast()) }
    }
}

/// Makes LLVM compute every bit. Where only a product's low half is read, it would otherwise use
/// the 64-bit multiplication, which takes Intel's cores three times as long.
#[target_feature(enable = "avx512f")]
#[inline]
unsafe fn whole(mut v: __m512i) -> __m512i {
    // SAFETY: the assembly is empty.
    unsafe { asm!("/* {} */", inout(zmm_reg) v, options(pure, nomem, nostack, preserves_flags)) };
    v
}

impl Integers for Zmm {
    const IFMA: bool = true;
    const BYTE_MULTIPLIER: ByteMultiplier = ByteMultiplier::Gfni;

    integer_methods! {
        _mm512_sub_epi64, _mm512_unpacklo_epi64, _mm512_unpackhi_epi64, _mm512_shuffle_epi32,
        _mm512_sub_epi32, _mm512_min_epu32, _mm512_add_epi8, _mm512_add_epi16, _mm512_srai_epi16,
        _mm512_set1_epi8, _mm512_set1_epi16, _mm512_set1_epi32,
    }

    intrinsic_methods! {
        fn mul32(self, a: __m512i, b: __m512i) -> __m512i { whole(_mm512_mul_epu32(a, b)) }
        fn add_fixing_carry(self, a: __m512i, b: __m512i, fix: u64) -> __m512i {
            let sum = self.add(a, b);
            _mm512_mask_add_epi64(sum, _mm512_cmplt_epu64_mask(sum, b), sum, self.splat(fix))
        }
        fn sub_fixing_borrow(self, a: __m512i, b: __m512i, fix: u64) -> __m512i {
            let rest = self.sub(a, b);
            _mm512_mask_sub_epi64(rest, _mm512_cmplt_epu64_mask(a, b), rest, self.splat(fix))
        }
        fn reduce_once(self, a: __m512i, modulus: u64) -> __m512i {
            _mm512_min_epu64(a, self.sub(a, self.splat(modulus)))
        }
        fn blend(self, low: __m512i, high: __m512i) -> __m512i {
            _mm512_mask_blend_epi32(0xaaaa, low, high)
        }
        fn mul_add_52(self, sums: [__m512i; 2], a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_madd52lo_epu64(sums[0], a, b), _mm512_madd52hi_epu64(sums[1], a, b)]
        }
        fn mul_aes(self, a: __m512i, b: __m512i) -> __m512i { _mm512_gf2p8mul_epi8(a, b) }
        fn affine(self, a: __m512i, map: &ByteMap) -> __m512i {
            _mm512_gf2p8affine_epi64_epi8::<0>(a, self.splat(map.matrix))
        }
    }
}
