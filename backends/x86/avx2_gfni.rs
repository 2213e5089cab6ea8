//! AVX2 with GFNI's byte multiplier.

use super::avx2::{GFNI, Ymm};
use super::pclmul::Xmm;

backend! {
    name: "avx2-gfni",
    detect: ["gfni"],
    enable: "avx2,pclmulqdq,gfni",
    improves: Byte | Bytes,
    registers: (Xmm::<false>(()), Ymm::<GFNI>(())),
}
