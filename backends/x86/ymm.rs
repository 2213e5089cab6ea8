//! 256-bit registers: AVX2, alone or with VPCLMULQDQ or GFNI.

use core::arch::x86_64::*;

use super::Xmm;
use crate::backends::{Bytewise, Carryless, Plain, Vector, Words};

#[derive(Clone, Copy)]
pub struct Ymm<const VPCLMUL: bool = false, const GFNI: bool = false>(());

impl Ymm {
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn new() -> Self {
        Self(())
    }

    #[target_feature(enable = "avx2,vpclmulqdq")]
    #[inline]
    pub fn with_vpclmul() -> Ymm<true, false> {
        Ymm(())
    }

    #[target_feature(enable = "avx2,gfni")]
    #[inline]
    pub fn with_gfni() -> Ymm<false, true> {
        Ymm(())
    }

    intrinsic_methods! {
        // AVX2 compares signed words only.
        fn where_below(self, a: __m256i, b: __m256i, value: u64) -> __m256i {
            let sign = self.splat(1 << 63);
            self.mask(_mm256_cmpgt_epi64(self.xor(b, sign), self.xor(a, sign)), value)
        }
    }
}

impl<const VPCLMUL: bool, const GFNI: bool> Vector for Ymm<VPCLMUL, GFNI> {
    type V = __m256i;
    const INTERLEAVE: usize = 2;

    unaligned_access!();

    intrinsic_methods! {
        fn splat(self, word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
    }
}

impl Carryless for Ymm<true, false> {
    type Narrow = Xmm;
    // Zen 3 multiplies every other cycle, and at this width Intel's shuffles have a second port.
    const SLOW_MULTIPLIER: bool = true;

    blockwise_methods!(
        _mm256_clmulepi64_epi128,
        _mm256_unpacklo_epi64,
        _mm256_unpackhi_epi64,
        _mm256_add_epi64,
        _mm256_and_si256,
        _mm256_slli_epi64,
        _mm256_srli_epi64,
        _mm256_shuffle_epi8,
    );

    intrinsic_methods! {
        fn narrow(self) -> Xmm { Xmm::new() }
        fn broadcast(self, block: __m128i) -> __m256i { _mm256_broadcastsi128_si256(block) }
        fn fold(self, v: __m256i) -> __m128i {
            _mm_xor_si128(_mm256_castsi256_si128(v), _mm256_extracti128_si256::<1>(v))
        }
        fn unzip_blocks(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)]
        }
        fn load_padded(self, bytes: &[u8], offset: usize) -> __m256i {
            let n = self.narrow();
            _mm256_set_m128i(n.load_padded(bytes, offset + 16), n.load_padded(bytes, offset))
        }
        fn first_block(self, v: __m256i) -> [u64; 2] {
            self.narrow().first_block(_mm256_castsi256_si128(v))
        }
    }
}

impl<const GFNI: bool> Bytewise for Ymm<false, GFNI> {
    intrinsic_methods! {
        fn splat_byte(self, byte: u8) -> __m256i { _mm256_set1_epi8(byte as i8) }
        fn gf8_mul(self, a: __m256i, b: __m256i) -> __m256i {
            if GFNI {
                _mm256_gf2p8mul_epi8(a, b)
            } else {
                gf8_by_shifts!(self, a, b, _mm256_add_epi8, _mm256_cmpgt_epi8, _mm256_and_si256)
            }
        }
        fn gf8_scale(self, a: __m256i, factor: __m256i) -> __m256i {
            if GFNI {
                return self.gf8_mul(a, factor);
            }
            gf8_by_halves!(self, a, factor, _mm256_and_si256, _mm256_srli_epi64, _mm256_shuffle_epi8)
        }
    }
}

impl Words for Ymm {
    word_methods!(
        _mm256_add_epi64,
        _mm256_sub_epi64,
        _mm256_and_si256,
        _mm256_sllv_epi64,
        _mm256_srlv_epi64,
        _mm256_mul_epu32,
        _mm256_unpacklo_epi64,
        _mm256_unpackhi_epi64,
    );

    inline_methods! {
        fn add_fixing_carry(self, a: __m256i, b: __m256i, fix: u64) -> __m256i {
            let sum = self.add(a, b);
            self.add(sum, self.where_below(sum, b, fix))
        }
        fn sub_fixing_borrow(self, a: __m256i, b: __m256i, fix: u64) -> __m256i {
            self.sub(self.sub(a, b), self.where_below(a, b, fix))
        }
    }
}
