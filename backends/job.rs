//! A job is work that is generic over the registers, so that any backend can run it.
//!
//! Everything between a job's `run` and an intrinsic is `#[inline(always)]` and free of closures,
//! so that it is compiled inside the backend's `#[target_feature]` function, or that of a `once!`.

use super::carryless::Carryless;
use super::integers::Integers;

/// The kind of instruction that sets a job's speed. A backend that has nothing new of that kind leaves the
/// job to the one below it, so that the same code is not compiled twice.
#[derive(Clone, Copy, Debug)]
pub enum Uses {
    /// The carry-less multiplier, on one 128-bit block.
    Block,
    /// The carry-less multiplier, at full width.
    Blocks,
    /// Any multiplier of polynomials, on a single byte.
    Byte,
    /// Lanes of 8 bits.
    Bytes,
    /// Lanes of 16 or 32 bits.
    Halves,
    /// Lanes of 64 bits, where they beat general registers.
    Words,
    /// Rows of products in general registers.
    Rows,
    /// Such rows, or a 52-bit multiplier where there is one.
    RowsOrDigits,
    /// General registers alone, in a job so short that it is inlined into its caller.
    Scalar,
    /// General registers alone.
    Limbs,
}

impl Uses {
    /// Gives `self` if the condition holds, and otherwise general registers alone.
    pub const fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::Limbs }
    }
}

/// An algorithm over registers.
pub trait Job {
    /// The result.
    type Output;
    /// The kind of instruction that sets its speed.
    const USES: Uses;
    /// Does the work, with the backend's widest register of each kind.
    fn run<C: Carryless, W: Integers>(self, c: C, w: W) -> Self::Output;
}
