//! 512-bit registers: AVX-512 with VPCLMULQDQ, GFNI and IFMA, as in Ice Lake, Zen 4 and later.

use core::arch::x86_64::*;

use super::Xmm;
use crate::backends::{Bytewise, Carryless, Ifma, Plain, Vector, Words};

#[derive(Clone, Copy)]
pub struct Zmm(());

impl Zmm {
    #[target_feature(enable = "avx512f,avx512bw,avx512ifma,vpclmulqdq,gfni")]
    #[inline]
    pub fn new() -> Self {
        Self(())
    }
}

impl Vector for Zmm {
    type V = __m512i;
    const INTERLEAVE: usize = 4;

    unaligned_access!();

    intrinsic_methods! {
        fn splat(self, word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn xor(self, a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
    }
}

impl Carryless for Zmm {
    type Narrow = Xmm;

    blockwise_methods!(
        _mm512_clmulepi64_epi128,
        _mm512_unpacklo_epi64,
        _mm512_unpackhi_epi64,
        _mm512_add_epi64,
        _mm512_and_si512,
        _mm512_slli_epi64,
        _mm512_srli_epi64,
        _mm512_shuffle_epi8,
    );

    intrinsic_methods! {
        fn narrow(self) -> Xmm { Xmm::new() }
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

impl Bytewise for Zmm {
    intrinsic_methods! {
        fn splat_byte(self, byte: u8) -> __m512i { _mm512_set1_epi8(byte as i8) }
        fn gf8_mul(self, a: __m512i, b: __m512i) -> __m512i { _mm512_gf2p8mul_epi8(a, b) }
    }
}

impl Words for Zmm {
    word_methods!(
        _mm512_add_epi64,
        _mm512_sub_epi64,
        _mm512_and_si512,
        _mm512_sllv_epi64,
        _mm512_srlv_epi64,
        _mm512_mul_epu32,
        _mm512_unpacklo_epi64,
        _mm512_unpackhi_epi64,
    );

    intrinsic_methods! {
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
        fn join32(self, low: __m512i, high: __m512i) -> __m512i {
            _mm512_mask_shuffle_epi32::<0xa0>(low, 0xaaaa, high)
        }
    }
}

impl Ifma for Zmm {
    intrinsic_methods! {
        fn mul_add_low(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
            _mm512_madd52lo_epu64(sum, a, b)
        }
        fn mul_add_high(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
            _mm512_madd52hi_epu64(sum, a, b)
        }
    }
}
