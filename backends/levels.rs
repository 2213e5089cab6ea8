//! The macros by which a vector backend declares itself, and by which an architecture picks one at run
//! time.

/// Declares a backend. `detect` lists the target features that it adds to the backend below it, and
/// `enable` all those that it is compiled with. `improves` matches the kinds of job that it runs faster
/// than the backend below. `registers` gives its carry-less register and its integer one.
#[allow(unused_macros, reason = "some targets have no vector backend")]
macro_rules! backend {
    (
        name: $name:literal,
        detect: [$($feature:tt),+],
        enable: $enable:literal,
        improves: $improves:pat $(if $condition:expr)?,
        registers: ($carryless:expr, $integers:expr) $(,)?
    ) => {
        pub const NAME: &str = $name;

        pub fn is_present() -> bool {
            // On ARM, std can ask more operating systems than `cpufeatures` can. On x86 both ask the CPU.
            #[cfg(all(feature = "std", target_arch = "aarch64"))]
            if $(std::arch::is_aarch64_feature_detected!($feature))&&+ {
                return true;
            }
            cpufeatures::new!(cpu, $($feature),+);
            cpu::get()
        }

        #[inline(always)]
        pub const fn improves(uses: crate::backends::Uses) -> bool {
            use crate::backends::Uses::*;
            matches!(uses, $improves $(if $condition)?)
        }

        /// Returns the function that runs a job here. To call it, this backend and all below it must be
        /// present.
        pub const fn entry<J: crate::backends::Job>() -> unsafe fn(J) -> J::Output {
            use crate::backends::in_registers::{Word, gains, join, split};

            #[target_feature(enable = $enable)]
            #[inline]
            unsafe fn run<J: crate::backends::Job>(job: J) -> J::Output {
                job.run($carryless, $integers)
            }

            #[target_feature(enable = $enable)]
            #[inline]
            unsafe fn run_words<J: crate::backends::Job>(a: Word, b: Word, c: Word, d: Word, e: Word, f: Word) -> J::Output {
                // SAFETY: `in_words` has just split this job.
                unsafe { join::<J>([a, b, c, d, e, f]) }.run($carryless, $integers)
            }

            #[inline(always)]
            unsafe fn in_words<J: crate::backends::Job>(job: J) -> J::Output {
                let [a, b, c, d, e, f] = split(job);
                // SAFETY: the caller has the instructions, and this is chosen only if the job fits the words.
                unsafe { run_words::<J>(a, b, c, d, e, f) }
            }

            if gains::<J>() { in_words } else { run }
        }
    };
}

/// Defines `Level` from the modules that hold an architecture's backends, best first. A backend may use the
/// instructions of all that follow it.
#[allow(unused_macros, reason = "some targets have no vector backend")]
macro_rules! levels {
    ($($backend:ident),+ $(,)?) => {
        use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

        use crate::backends::Job;
        use crate::backends::in_registers::run_portably;

        #[allow(non_camel_case_types)]
        enum Rank {
            $($backend),+
        }

        const BACKENDS: &[(&str, fn() -> bool)] = &[$(($backend::NAME, $backend::is_present)),+];
        /// The best rank that the CPU has is cached here, so that dispatch takes one load. `u8::MAX` means
        /// that it has not been detected yet.
        static BEST: AtomicU8 = AtomicU8::new(u8::MAX);

        /// The rank of a backend that the CPU has. The portable backend ranks after all the others.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct Level(u8);

        impl Level {
            pub const PORTABLE: Self = Self(BACKENDS.len() as u8);

            #[inline(always)]
            pub fn best() -> Self {
                match BEST.load(Relaxed) {
                    u8::MAX => Self::detect(),
                    rank => Self(rank),
                }
            }

            #[cold]
            fn detect() -> Self {
                let present = BACKENDS.iter().rev().take_while(|(_, is_present)| is_present());
                let rank = Self::PORTABLE.0 - present.count() as u8;
                BEST.store(rank, Relaxed);
                Self(rank)
            }

            pub fn available() -> impl Iterator<Item = Self> {
                (Self::best().0..=Self::PORTABLE.0).rev().map(Self)
            }

            pub fn name(self) -> &'static str {
                BACKENDS.get(usize::from(self.0)).map_or("portable", |backend| backend.0)
            }

            /// The level for a caller who promises that the CPU has a carry-less multiplier. Some AArch64
            /// systems cannot detect it, so there the promise selects the lowest vector backend. On x86
            /// detection always works.
            #[inline(always)]
            pub fn promised<const BULK: bool>() -> Self {
                if cfg!(target_arch = "aarch64") { Self(Self::PORTABLE.0 - 1) } else { Self::best() }
            }

            #[inline(always)]
            pub fn run<J: Job>(self, job: J) -> J::Output {
                $(if const { $backend::improves(J::USES) } && self.0 <= Rank::$backend as u8 {
                    // The pointer is chosen in a constant, so that a backend which does not improve this
                    // job is not compiled for it.
                    let run: unsafe fn(J) -> J::Output =
                        const { if $backend::improves(J::USES) { $backend::entry() } else { run_portably } };
                    // SAFETY: a level is handed out only if its backend and those below are present.
                    return unsafe { run(job) };
                })+
                run_portably(job)
            }
        }
    };
}
