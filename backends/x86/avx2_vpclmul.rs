//! AVX2 with a 256-bit carry-less multiplier.

use core::arch::x86_64::*;

use super::avx2::{PLAIN, VPCLMUL, Ymm};
use super::pclmul::Xmm;
use crate::backends::{Carryless, Vector};

backend! {
    name: "avx2-vpclmul",
    detect: ["vpclmulqdq"],
    enable: "avx2,vpclmulqdq",
    improves: Blocks,
    registers: (Ymm::<VPCLMUL>(()), Ymm::<PLAIN>(())),
}

impl Carryless for Ymm<VPCLMUL> {
    type Narrow = Xmm;
    // Karatsuba's method trades a product for shuffles. Zen 3 starts a product only every other cycle, and
    // at this width Intel's cores have a second port for shuffles.
    const KARATSUBA: bool = true;

    carryless_methods!(
        _mm256_clmulepi64_epi128,
        _mm256_unpacklo_epi64,
        _mm256_unpackhi_epi64,
        _mm256_shuffle_epi8,
    );

    inline_methods! {
        fn narrow(self) -> Xmm { Xmm(()) }
    }

    intrinsic_methods! {
        fn broadcast(self, block: __m128i) -> __m256i { _mm256_broadcastsi128_si256(block) }
        fn fold(self, v: __m256i) -> __m128i {
            _mm_xor_si128(_mm256_castsi256_si128(v), _mm256_extracti128_si256::<1>(v))
        }
        fn unzip_blocks(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)]
        }
        fn load_padded(self, bytes: &[u8], offset: usize) -> __m256i {
            let (n, bytes) = (self.narrow(), bytes.get(offset..).unwrap_or(&[]));
            match bytes.len() {
                0 => Self::ZERO,
                1..=16 => _mm256_zextsi128_si256(n.load_padded(bytes, 0)),
                17..32 => _mm256_set_m128i(n.load_padded(bytes, 16), n.load(bytes)),
                _ => self.load(bytes),
            }
        }
        fn first_block(self, v: __m256i) -> [u64; 2] {
            self.narrow().first_block(_mm256_castsi256_si128(v))
        }
    }
}
