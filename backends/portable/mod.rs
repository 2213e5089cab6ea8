//! The backend of general registers.

mod software;
mod two_words;
pub mod word;

cfg_if::cfg_if! {
    if #[cfg(all(
        any(target_arch = "riscv32", target_arch = "riscv64"),
        any(target_feature = "zbkc", target_feature = "zbc"),
    ))] {
        mod riscv;
        use riscv as clmul;
    } else {
        use software as clmul;
    }
}

pub use clmul::{IS_INSTRUCTION, mul_halves, mul16};
pub use two_words::{TwoWords, WordProduct};
use word::Word;

use super::job::{Job, Uses};
use super::loops::Loops;
use super::target::{SMALL_FLASH, SMALL_STACK};

/// The carry-less product that every core of the target has, which is usually in software.
#[derive(Clone, Copy)]
pub struct Own;

pub const BLOCK: TwoWords<Own> = TwoWords(Own);
pub const WORD: Word = Word;

impl WordProduct for Own {
    inline_methods! {
        fn mul(self, a: u64, b: u64) -> [u64; 2] {
            if SMALL_STACK && !IS_INSTRUCTION { out_of_line(a, b) } else { clmul::mul64(a, b) }
        }
        fn loops(self) -> Option<&'static Loops> { None }
    }
}

/// If this were inlined, LLVM would hoist the masked parts of each factor out of loops, and spill them.
#[inline(never)]
fn out_of_line(a: u64, b: u64) -> [u64; 2] {
    clmul::mul64(a, b)
}

#[inline(always)]
pub fn run<J: Job>(job: J) -> J::Output {
    // On a small core, a call would cost more flash than work on bytes does.
    let is_short = const { SMALL_FLASH && matches!(J::USES, Uses::Byte | Uses::Bytes) };
    if is_short || const { matches!(J::USES, Uses::Scalar) } {
        job.run(BLOCK, WORD)
    } else {
        apart(job)
    }
}

// This is out of line, so that a caller inlines only the dispatch, and not the job's body or its stack
// frame.
#[inline(never)]
fn apart<J: Job>(job: J) -> J::Output {
    job.run(BLOCK, WORD)
}
