//! Passes a job to a backend in general registers.
//!
//! Rust passes a struct of more than two words through memory. LLVM undoes that only between functions with
//! the same target features, so a job such as a slice and a point would be stored, loaded again, and keep
//! its caller from ending in a jump. That is a fifth of a short call.

use core::mem::{ManuallyDrop, MaybeUninit};

use super::job::{Job, Uses};
use super::portable::{self, BLOCK, WORD};

/// One word of a job. It may hold a pointer, an integer or padding.
pub type Word = MaybeUninit<*const ()>;
/// x86-64 passes six arguments in registers, and AArch64 eight.
pub type Words = [Word; 6];

#[repr(C)]
union Either<J> {
    job: ManuallyDrop<J>,
    words: Words,
}

/// Whether a job is too large for Rust to pass it in registers, and small enough for [`split`].
pub const fn gains<J>() -> bool {
    // An unoptimized build would only copy it more often.
    !cfg!(polychain_unoptimized) && 16 < size_of::<J>() && size_of::<J>() <= size_of::<Words>()
}

/// Takes a job apart. If it is larger than the words, the rest is lost.
#[inline(always)]
pub fn split<J>(job: J) -> Words {
    // SAFETY: a `MaybeUninit` may hold any bytes, or none.
    unsafe { Either { job: ManuallyDrop::new(job) }.words }
}

/// Puts a job together again.
///
/// # Safety
///
/// The words must come from [`split`] of a `J` for which [`gains`] holds, and must be joined only once.
#[inline(always)]
pub unsafe fn join<J>(words: Words) -> J {
    // SAFETY: the words hold every byte of the job, and a `MaybeUninit` keeps a pointer's provenance.
    ManuallyDrop::into_inner(unsafe { Either { words }.job })
}

/// Runs a job on the portable backend. If that took it through memory, the stores would come before the
/// choice of a backend, and every other backend would pay for them too.
#[inline(always)]
pub fn run_portably<J: Job>(job: J) -> J::Output {
    #[inline(never)]
    unsafe fn run_words<J: Job>(a: Word, b: Word, c: Word, d: Word, e: Word, f: Word) -> J::Output {
        // SAFETY: `in_words` has just split this job.
        unsafe { join::<J>([a, b, c, d, e, f]) }.run(BLOCK, WORD)
    }

    #[inline(always)]
    fn in_words<J: Job>(job: J) -> J::Output {
        let [a, b, c, d, e, f] = split(job);
        // SAFETY: this is chosen only if the job fits the words.
        unsafe { run_words::<J>(a, b, c, d, e, f) }
    }

    select!(
        (job)
        if gains::<J>() && !matches!(J::USES, Uses::Scalar) => in_words::<J>,
        else => portable::run::<J>,
    )
}
