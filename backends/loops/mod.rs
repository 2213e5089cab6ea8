//! Inner loops in assembly, where the compiler cannot have the registers that they need.
//!
//! Each loop here has a twin in `src/`, written in Rust. They lie in `backends/` only because they are
//! unsafe.
#![allow(dead_code, unsafe_code, reason = "most targets have none")]

#[cfg(polychain_umaal)]
pub mod cortex_m4;

use super::Plain;

/// A 128-bit block, low word first.
pub type Words = [u64; 2];
/// The routine behind [`Loops::masked_dots`]. It takes the columns, their weight, the chunks, the two lists
/// of masks, the count of chunks, which is above zero, and the modulus.
type MaskedDots = unsafe fn(&mut [Words], &Words, *const u8, [*const u8; 2], usize, u64);

/// Loops for a kernel that has lent its vector registers. The compiler uses none there, so a product
/// at a time would move every operand through general registers. Holding this proves the
/// multiplier, and that every vector register is free.
///
/// Each takes its field's modulus without the top term, which must leave at most eight bits.
#[derive(Debug)]
pub struct Loops {
    /// The first routine is for items of 8 bytes, and the second for items of 16.
    pub(super) dots: [MaskedDots; 2],
    /// This takes the keys u and y, the lanes, one or more rows with 32 bytes for each lane, and the
    /// modulus.
    pub(super) recurrence: unsafe fn(&[Words; 2], &mut [Words], &[u8], u64),
}

impl Loops {
    /// A chunk has sixteen `T`, and each of its halves has a block for each column. Column j becomes
    /// itself times `weight`, plus Σ (aᵢ + `masks[0]`ᵢ)·(bᵢ + `masks[1]`ᵢ), where aᵢ and bᵢ are block j of
    /// the two halves of chunk i.
    #[inline(always)]
    pub fn masked_dots<T: Plain>(
        &self,
        columns: &mut [Words],
        weight: &Words,
        chunks: &[u8],
        masks: [&[T]; 2],
        modulus: u64,
    ) {
        let (size, count) = (size_of::<T>(), chunks.len() / (16 * size_of::<T>()));
        assert!(matches!(size, 8 | 16) && count > 0 && columns.len() == size / 2);
        assert!(size_of_val(masks[0]).min(size_of_val(masks[1])) >= 16 * count);
        let masks = [masks[0].as_ptr().cast(), masks[1].as_ptr().cast()];
        // SAFETY: `self` proves the registers. Half a chunk has a block for each column, and each list
        // has one for each of `count` chunks.
        unsafe { self.dots[size / 16](columns, weight, chunks.as_ptr(), masks, count, modulus) }
    }

    /// P ← a + (b + `key[1]`)(P + `key[0]`) in GF(2^128), for each row of a pair (a, b) to each lane.
    #[inline(always)]
    pub fn recurrence(&self, key: [Words; 2], lanes: &mut [Words], rows: &[u8], modulus: u64) {
        assert!(!rows.is_empty() && rows.len().checked_rem(32 * lanes.len()) == Some(0));
        // SAFETY: `self` proves the registers, and there are lanes and whole rows.
        unsafe { (self.recurrence)(&key, lanes, rows, modulus) }
    }
}
