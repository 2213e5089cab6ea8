//! AArch64: detection, and the `#[target_feature]` entry.

mod neon;

use super::{BytewiseJob, CarrylessJob, WordsJob};
use neon::Neon;

// The `aes` feature includes PMULL. Where the OS cannot say, the target's features decide.
cpufeatures::new!(has_pmull, "aes");

/// Proof that the CPU has PMULL.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Level(());

impl Level {
    #[inline(always)]
    pub fn best() -> Option<Self> {
        has_pmull::get().then_some(Self(()))
    }

    #[inline(always)]
    pub fn with_vector_state_saved() -> Option<Self> {
        Some(Self(()))
    }

    pub fn available() -> impl Iterator<Item = Self> {
        Self::best().into_iter()
    }

    #[inline(always)]
    pub fn multiplies_bytes(self) -> bool {
        true
    }

    pub fn name(self) -> &'static str {
        "pmull"
    }

    #[inline(always)]
    pub fn carryless<J: CarrylessJob>(self, job: J) -> J::Output {
        #[target_feature(enable = "neon,aes")]
        #[inline]
        fn entry<J: CarrylessJob>(job: J, neon: Neon) -> J::Output {
            job.run(neon)
        }
        // SAFETY: `self` proves that the CPU has PMULL.
        unsafe { entry(job, Neon::new(self)) }
    }

    #[inline(always)]
    pub fn bytewise<J: BytewiseJob>(self, job: J) -> J::Output {
        job.run(Neon::new(self))
    }

    /// NEON has two 32-bit multipliers a register, which one scalar 64-bit multiplier beats.
    #[inline(always)]
    pub fn words<J: WordsJob>(self, job: J) -> J::Output {
        job.run_scalar()
    }
}
