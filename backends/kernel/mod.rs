//! Targets whose vector registers belong to someone else. The compiler uses none there, and the
//! multiplier is reached only through `Backend::kernel` and `Backend::kernel_bulk`.
//!
//! No block of assembly is `pure` or `nomem`: the compiler must not move one past the calls that
//! save and restore the vector state.

#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
mod routines;

use super::assembly::{Assembly, Words};
use super::job::{Job, Uses};
use super::portable::{self, TwoWords, WORD, WordProduct};

/// The routines, as pointers, so that a program which never opts in holds no vector instruction,
/// even unoptimized.
struct Routines {
    name: &'static str,
    multiply: unsafe fn(u64, u64) -> Words,
    loops: Option<Assembly>,
}

/// The caller's promise, which lets the routines run.
#[derive(Clone, Copy)]
struct Promise(&'static Routines);

#[derive(Clone, Copy)]
pub struct Level(Option<Promise>);

impl PartialEq for Level {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Level {}

impl Level {
    pub const PORTABLE: Self = Self(None);

    #[inline(always)]
    pub fn best() -> Self {
        Self::PORTABLE
    }

    #[inline(always)]
    pub fn with_two_registers() -> Self {
        Self(Some(Promise(&Routines { name: "kernel", multiply: routines::multiply, loops: None })))
    }

    #[inline(always)]
    pub fn with_all_registers() -> Self {
        Self(Some(Promise(&Routines {
            name: "kernel-bulk",
            multiply: routines::multiply,
            loops: Some(Assembly {
                dots: [routines::dots64, routines::dots128],
                recurrence: routines::recurrence,
            }),
        })))
    }

    pub fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self::PORTABLE)
    }

    pub fn name(self) -> &'static str {
        self.0.map_or("portable", |promise| promise.0.name)
    }

    #[inline(always)]
    pub fn improves(self, uses: Uses) -> bool {
        self.0.is_some() && matches!(uses, Uses::Block | Uses::Blocks)
    }

    #[inline(always)]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            Some(promise) if const { matches!(J::USES, Uses::Block | Uses::Blocks) } => {
                run(promise, job)
            }
            _ => portable::run(job),
        }
    }
}

// Out of line, so that its frame is not added to the portable backend's.
#[inline(never)]
fn run<J: Job>(promise: Promise, job: J) -> J::Output {
    job.run(TwoWords(promise), WORD)
}

impl WordProduct for Promise {
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> Words {
        // SAFETY: the caller promised the instruction and the two registers.
        unsafe { (self.0.multiply)(a, b) }
    }

    #[inline(always)]
    fn assembly(self) -> Option<&'static Assembly> {
        self.0.loops.as_ref()
    }
}
