//! The backend of integer instructions. It holds no unsafe code.

mod blocks;
pub mod clmul;
mod word;

pub use blocks::{Blocks, Multiplier};
pub use word::{NATIVE_64, Word};

use super::{BytewiseJob, CarrylessJob};

#[derive(Clone, Copy)]
pub struct Software;

pub const PORTABLE: Blocks<Software> = Blocks(Software);

impl Multiplier for Software {
    const SLOW: bool = true;

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> [u64; 2] {
        clmul::mul64(a, b)
    }
}

// Out of line, so that a caller holds the dispatch and not this body.
#[inline(never)]
pub fn carryless<J: CarrylessJob>(job: J) -> J::Output {
    job.run(PORTABLE)
}

#[inline(never)]
pub fn bytewise<J: BytewiseJob>(job: J) -> J::Output {
    job.run(Word::<NATIVE_64>)
}
