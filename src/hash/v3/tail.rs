//! A message's last, partial chunk, as registers.

use core::cmp::Ordering;

use crate::backends::{Carryless, Slice};

/// Bytes that are read as if zeros followed them. Padding the last, partial register takes many branches,
/// so that is done once.
pub struct Tail<'a, C: Carryless> {
    pub bytes: &'a [u8],
    partial: C::V,
}

impl<'a, C: Carryless> Tail<'a, C> {
    #[inline(always)]
    pub fn new(c: C, bytes: &'a [u8]) -> Self {
        Self { bytes, partial: c.load_padded(bytes.chunks_exact(C::BYTES).remainder(), 0) }
    }

    /// The register at an offset, which is a multiple of its size.
    #[inline(always)]
    pub fn load(&self, c: C, offset: usize) -> C::V {
        match (offset / C::BYTES).cmp(&(self.bytes.len() / C::BYTES)) {
            Ordering::Less => c.load(self.bytes.after(offset)),
            Ordering::Equal => self.partial,
            Ordering::Greater => C::ZERO,
        }
    }
}
