//! The backends of a target whose vector registers belong to someone else, such as a kernel. The compiler
//! uses no vectors there, and the multiplier is reached only through `Backend::kernel` and
//! `Backend::kernel_bulk`.
//!
//! No block of assembly is `pure` or `nomem`: the compiler must not move one past the calls that
//! save and restore the vector state.

/// Lets the assembler take NEON and PMULL, or with "no", takes them away again. The setting outlasts its
/// block, and would let through a vector instruction in the code after it. The block's operands `neon`
/// and `aes` say what the target has, which stays on.
#[cfg(target_arch = "aarch64")]
macro_rules! extensions {
    ($no:literal) => {
        concat!(
            ".if !{neon}\n.arch_extension ",
            $no,
            "fp\n.arch_extension ",
            $no,
            "simd\n.endif\n",
            ".if !{aes}\n.arch_extension ",
            $no,
            "aes\n.endif",
        )
    };
}
#[cfg(target_arch = "aarch64")]
const NEON: u8 = cfg!(target_feature = "neon") as u8;
#[cfg(target_arch = "aarch64")]
const AES: u8 = cfg!(target_feature = "aes") as u8;

// The loops keep addresses and lengths in whole registers, of which x32 and ILP32 define only half.
#[cfg(target_pointer_width = "64")]
#[cfg_attr(target_arch = "x86_64", path = "loops/x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "loops/aarch64.rs")]
mod loops;

use super::job::{Job, Uses};
use super::loops::{Loops, Words};
use super::portable::{self, TwoWords, WORD, WordProduct};

/// Multiplies two words without carries. It returns a tuple, which comes back in registers, as an array
/// would not.
unsafe fn multiply(mut a: u64, mut b: u64) -> (u64, u64) {
    // SAFETY: the caller has the instruction and the two registers.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!(
            "movq xmm0, {a}", "movq xmm1, {b}",
            "pclmulqdq xmm0, xmm1, 0",
            "movq {a}, xmm0", "psrldq xmm0, 8", "movq {b}, xmm0",
            a = inout(reg) a, b = inout(reg) b, out("xmm0") _, out("xmm1") _,
            options(nostack, preserves_flags),
        );
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!(
            extensions!(""),
            "fmov d0, {a}", "fmov d1, {b}",
            "pmull v0.1q, v0.1d, v1.1d",
            "fmov {a}, d0", "mov {b}, v0.d[1]",
            extensions!("no"),
            a = inout(reg) a, b = inout(reg) b, neon = const NEON, aes = const AES,
            out("v0") _, out("v1") _,
            options(nostack, preserves_flags),
        );
    }
    (a, b)
}

/// The routines that a caller's promise lets run. They are pointers, so that a program which never
/// opts in holds no vector instruction, even unoptimized.
struct Promise {
    name: &'static str,
    multiply: unsafe fn(u64, u64) -> (u64, u64),
    loops: Option<Loops>,
}

#[derive(Clone, Copy)]
pub struct Level(Option<&'static Promise>);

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
    pub fn promised<const BULK: bool>() -> Self {
        #[cfg(target_pointer_width = "64")]
        const LOOPS: Option<Loops> = Some(Loops {
            dots: [loops::dots::<8>, loops::dots::<16>],
            recurrence: loops::recurrence,
        });
        #[cfg(not(target_pointer_width = "64"))]
        const LOOPS: Option<Loops> = None;
        Self(Some(match const { BULK } {
            true => &Promise { name: "kernel-bulk", multiply, loops: LOOPS },
            false => &Promise { name: "kernel", multiply, loops: None },
        }))
    }

    pub fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self::PORTABLE)
    }

    pub fn name(self) -> &'static str {
        self.0.map_or("portable", |promise| promise.name)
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

// This is out of line, so that its stack frame is not added to the portable backend's.
#[inline(never)]
fn run<J: Job>(promise: &'static Promise, job: J) -> J::Output {
    job.run(TwoWords(promise), WORD)
}

impl WordProduct for &'static Promise {
    inline_methods! {
        fn mul(self, a: u64, b: u64) -> Words {
            // SAFETY: the caller promised the instruction and the two registers.
            unsafe { (self.multiply)(a, b) }.into()
        }
        fn loops(self) -> Option<&'static Loops> { self.loops.as_ref() }
    }
}
