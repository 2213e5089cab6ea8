//! Targets whose vector registers belong to someone else. The compiler uses none there, and the
//! multiplier is reached only through `Backend::kernel`.

use core::arch::asm;

use super::portable::{self, Blocks, Multiplier};
use super::{BytewiseJob, CarrylessJob, WordsJob};

/// The caller's promise to `Backend::kernel`. It carries the multiplier, so that a program which
/// never opts in holds no vector instruction, even unoptimized.
#[derive(Clone, Copy)]
pub struct Level(fn(u64, u64) -> [u64; 2]);

impl PartialEq for Level {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Level {}

impl Level {
    #[inline(always)]
    pub fn best() -> Option<Self> {
        None
    }

    #[inline(always)]
    pub fn with_vector_state_saved() -> Option<Self> {
        Some(Self(multiply))
    }

    pub fn available() -> impl Iterator<Item = Self> {
        core::iter::empty()
    }

    #[inline(always)]
    pub fn multiplies_bytes(self) -> bool {
        false
    }

    pub fn name(self) -> &'static str {
        "kernel"
    }

    #[inline(always)]
    pub fn carryless<J: CarrylessJob>(self, job: J) -> J::Output {
        job.run(Blocks(self))
    }

    #[inline(always)]
    pub fn bytewise<J: BytewiseJob>(self, job: J) -> J::Output {
        portable::bytewise(job)
    }

    #[inline(always)]
    pub fn words<J: WordsJob>(self, job: J) -> J::Output {
        job.run_scalar()
    }
}

impl Multiplier for Level {
    const SLOW: bool = true;

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> [u64; 2] {
        self.0(a, b)
    }
}

// Neither `pure` nor `nomem`: the compiler must not move this past the calls that save and
// restore the vector state.
#[inline]
fn multiply(mut a: u64, mut b: u64) -> [u64; 2] {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the caller of `Backend::kernel` promised the instruction and the two registers.
    unsafe {
        asm!(
            "movq xmm0, {a}",
            "movq xmm1, {b}",
            "pclmulqdq xmm0, xmm1, 0",
            "movq {a}, xmm0",
            "psrldq xmm0, 8",
            "movq {b}, xmm0",
            a = inout(reg) a,
            b = inout(reg) b,
            out("xmm0") _,
            out("xmm1") _,
            options(nostack, preserves_flags),
        );
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: the caller of `Backend::kernel` promised the instruction and the two registers.
    unsafe {
        asm!(
            ".arch_extension fp",
            ".arch_extension simd",
            ".arch_extension aes",
            "fmov d0, {a}",
            "fmov d1, {b}",
            "pmull v0.1q, v0.1d, v1.1d",
            "fmov {a}, d0",
            "mov {b}, v0.d[1]",
            a = inout(reg) a,
            b = inout(reg) b,
            out("v0") _,
            out("v1") _,
            options(nostack, preserves_flags),
        );
    }
    [a, b]
}
