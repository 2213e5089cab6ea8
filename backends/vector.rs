//! What every register can do.

use super::plain::Plain;

/// A register. A value of this type is zero-sized, and proves that the CPU has the instructions.
pub trait Vector: Copy {
    /// The register's type.
    type V: Copy;
    /// Its size.
    const BYTES: usize;
    /// All bits clear.
    const ZERO: Self::V;
    /// A batch works on this many registers side by side, to hide latency: 1, 2 or 4.
    const INTERLEAVE: usize;
    /// The compiler has this many such registers.
    const REGISTERS: usize = 16;
    /// Whether this is the best register of so few processors that unrolled code for it is not worth a
    /// user's build time.
    const IS_RARE: bool = false;

    /// Reads the first `BYTES` bytes. Panics if there are fewer.
    fn load<T: Plain>(self, items: &[T]) -> Self::V;
    /// Writes the first `BYTES` bytes. Panics if there are fewer.
    fn store<T: Plain>(self, v: Self::V, items: &mut [T]);
    /// Copies a 64-bit word to every position.
    fn splat(self, word: u64) -> Self::V;
    /// Bitwise exclusive or.
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    /// Bitwise and.
    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    /// Sums of 64-bit words, wrapping.
    fn add(self, a: Self::V, b: Self::V) -> Self::V;
    /// Each word << bits, for bits below 64.
    fn shl(self, a: Self::V, bits: u32) -> Self::V;
    /// Each word >> bits, for bits below 64.
    fn shr(self, a: Self::V, bits: u32) -> Self::V;

    /// Does the work of `once!`.
    #[cfg_attr(polychain_for_size, allow(dead_code))]
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    /// An optimization barrier on x86, where registers are few. It stops the compiler from regrouping a
    /// sum.
    #[inline(always)]
    fn pinned(self, v: Self::V) -> Self::V {
        v
    }
}
