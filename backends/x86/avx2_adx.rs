//! AVX2 with MULX, and ADX's two carry chains.

use super::avx2::{ADX, Ymm};
use super::pclmul::Xmm;

backend! {
    name: "avx2-adx",
    detect: ["bmi2", "adx"],
    enable: "avx2,pclmulqdq,bmi2,adx",
    improves: Rows | RowsOrDigits,
    registers: (Xmm::<false>(()), Ymm::<ADX>(())),
}
