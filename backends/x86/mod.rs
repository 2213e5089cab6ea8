//! x86-64: detection, and one `#[target_feature]` entry for each level.

#[macro_use]
mod shared;
mod xmm;
mod ymm;
mod zmm;

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::{BytewiseJob, CarrylessJob, WordsJob};
use xmm::Xmm;
use ymm::Ymm;
use zmm::Zmm;

/// Each level includes those before it. A value is handed out only if the CPU has that level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Pclmul = 1,
    Avx2,
    Avx2Vpclmul,
    Avx2Gfni,
    Avx512,
}

const LEVELS: [Level; 5] =
    [Level::Pclmul, Level::Avx2, Level::Avx2Vpclmul, Level::Avx2Gfni, Level::Avx512];

cpufeatures::new!(has_pclmul, "pclmulqdq", "ssse3", "sse4.1");
cpufeatures::new!(has_avx2, "avx2");
cpufeatures::new!(has_vpclmul, "vpclmulqdq");
cpufeatures::new!(has_gfni, "gfni");
cpufeatures::new!(has_avx512, "avx512f", "avx512vl", "avx512bw", "avx512dq", "avx512ifma");

/// How many levels the CPU has, cached so that dispatch is one load.
static COUNT: AtomicU8 = AtomicU8::new(u8::MAX);

#[cold]
fn detect() -> Option<Level> {
    let best = Level::available().last();
    COUNT.store(best.map_or(0, |level| level as u8), Relaxed);
    best
}

/// Runs `$body` on `$job` in a function compiled with `$features`.
macro_rules! enter {
    ($features:literal, $job:ident: $Job:ident, $body:expr) => {{
        #[target_feature(enable = $features)]
        #[inline]
        fn entry<J: $Job>($job: J) -> J::Output {
            $body
        }
        // SAFETY: each use lists only features that its level, or the build itself, has.
        unsafe { entry($job) }
    }};
    (avx512, $($rest:tt)*) => {
        enter!("avx512f,avx512vl,avx512bw,avx512dq,avx512ifma,vpclmulqdq,gfni", $($rest)*)
    };
}

impl Level {
    #[inline(always)]
    pub fn best() -> Option<Self> {
        let count = COUNT.load(Relaxed);
        match count {
            0 => None,
            1 => Some(Self::Pclmul),
            2 => Some(Self::Avx2),
            3 => Some(Self::Avx2Vpclmul),
            4 => Some(Self::Avx2Gfni),
            5 => Some(Self::Avx512),
            _ => detect(),
        }
    }

    #[inline(always)]
    pub fn with_vector_state_saved() -> Option<Self> {
        Self::best()
    }

    pub fn available() -> impl Iterator<Item = Self> {
        LEVELS.into_iter().take_while(|level| match level {
            Self::Pclmul => has_pclmul::get(),
            Self::Avx2 => has_avx2::get(),
            Self::Avx2Vpclmul => has_vpclmul::get(),
            Self::Avx2Gfni => has_gfni::get(),
            Self::Avx512 => has_avx512::get(),
        })
    }

    #[inline(always)]
    pub fn multiplies_bytes(self) -> bool {
        matches!(self, Self::Avx2Gfni | Self::Avx512)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pclmul => "pclmul",
            Self::Avx2 => "avx2",
            Self::Avx2Vpclmul => "avx2-vpclmul",
            Self::Avx2Gfni => "avx2-gfni",
            Self::Avx512 => "avx512",
        }
    }

    #[inline(always)]
    pub fn carryless<J: CarrylessJob>(self, job: J) -> J::Output {
        // If the build itself needs AVX2, then every level has it, and such a job needs no dispatch.
        let settled = J::ONE_BLOCK && cfg!(target_feature = "avx2");
        match self {
            Self::Avx512 if !settled => enter!(avx512, job: CarrylessJob, job.run(Zmm::new())),
            Self::Avx2Vpclmul | Self::Avx2Gfni if const { !J::ONE_BLOCK } => {
                enter!("avx2,vpclmulqdq", job: CarrylessJob, job.run(Ymm::with_vpclmul()))
            }
            Self::Pclmul if !settled => {
                enter!("sse4.1,pclmulqdq", job: CarrylessJob, job.run(Xmm::new()))
            }
            _ => enter!("avx2,pclmulqdq", job: CarrylessJob, job.run(Xmm::new())),
        }
    }

    #[inline(always)]
    pub fn bytewise<J: BytewiseJob>(self, job: J) -> J::Output {
        match self {
            Self::Avx512 => enter!(avx512, job: BytewiseJob, job.run(Zmm::new())),
            Self::Avx2Gfni => enter!("avx2,gfni", job: BytewiseJob, job.run(Ymm::with_gfni())),
            Self::Avx2 | Self::Avx2Vpclmul => enter!("avx2", job: BytewiseJob, job.run(Ymm::new())),
            Self::Pclmul => enter!("sse4.1,pclmulqdq", job: BytewiseJob, job.run(Xmm::new())),
        }
    }

    #[inline(always)]
    pub fn words<J: WordsJob>(self, job: J) -> J::Output {
        match self {
            Self::Avx512 => enter!(avx512, job: WordsJob, job.run_ifma(Zmm::new())),
            Self::Avx2 | Self::Avx2Vpclmul | Self::Avx2Gfni => {
                enter!("avx2", job: WordsJob, job.run(Ymm::new()))
            }
            Self::Pclmul => job.run_scalar(),
        }
    }
}
