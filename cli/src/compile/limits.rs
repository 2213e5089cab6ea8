//! What the compiler refuses. `--help` states each.

use super::work;

/// Bytes of input.
pub const FILE: usize = 16 << 20;
/// Coefficients, or points to evaluate at.
pub const COEFFICIENTS: usize = 4097;
/// Digits in a number, and its power of ten.
pub const DIGITS: usize = 2000;
/// Brackets within brackets.
pub const NESTING: usize = 64;
/// Work in reading a polynomial and multiplying it out, in products of words.
pub const READING: u64 = 400_000_000;
/// All the work on rationals, in products of words.
pub const RATIONAL_WORK: u64 = 1_000_000_000;
/// The degree over the rationals. Past it, finding that the work is too much would itself be slow.
pub const RATIONAL_DEGREE: usize = 128;

/// Counts some work in reading, and refuses if there has been too much.
pub fn spend_on_reading(more: u64) -> Result<(), String> {
    work::spend(more);
    if work::done() > READING {
        return Err(
            "working this out is past the limit on work; give its coefficients as whole numbers"
                .into(),
        );
    }
    Ok(())
}
