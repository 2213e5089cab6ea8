//! Messages of at most 64 bytes, which skip a string hash's state.
//!
//! They are written and read a word at a time. A wider load of narrower stores would wait for them
//! to reach the cache, and that takes longer than the hash.

use crate::backends::{Carryless, Plain, Slice, tail};

/// A short message in blocks of 16 bytes.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "secret, and not nameable by users")]
pub struct Short<'a> {
    /// These are the bytes of every block but the last.
    front: &'a [u8],
    end: End,
}

/// A message's length, and its last block padded with zeros. Even the empty message has a last block. The
/// length lies between the two words, or LLVM would copy them as one vector.
#[derive(Clone, Copy)]
#[repr(C)]
#[allow(missing_debug_implementations, reason = "secret, and not nameable by users")]
pub struct End {
    low: u64,
    len: usize,
    high: u64,
}

impl End {
    #[inline(always)]
    pub fn new(last: &[u8], len: usize) -> Self {
        let [low, high] = tail::words(last);
        Self { low, len, high }
    }
}

impl<'a> Short<'a> {
    #[inline(always)]
    pub fn new(front: &'a [u8], end: End) -> Self {
        Self { front, end }
    }

    /// The message's length in bytes.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.end.len
    }

    /// The index of the last block.
    #[inline(always)]
    pub fn last_index(&self) -> usize {
        self.front.len() / 16
    }

    /// Block `i` in a single-block register, or zero past the last.
    #[inline(always)]
    pub fn block<C: Carryless>(&self, c: C, i: usize) -> C::V {
        let [low, high] = match self.front.get(16 * i..16 * i + 16) {
            Some(block) => tail::words(block),
            None if i == self.last_index() => [self.end.low, self.end.high],
            None => return C::ZERO,
        };
        c.block(low, high)
    }
}

/// The first 64 bytes of a stream, padded with zeros. It has 16 more, because an append may write whole
/// words past its end.
#[derive(Clone, Copy)]
pub struct Head([[u8; 8]; 10]);

impl Head {
    pub const EMPTY: Self = Self([[0; 8]; 10]);

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    /// Writes bytes after the first `len`. Together they must be at most 64.
    #[inline(always)]
    pub fn append(&mut self, len: usize, bytes: &[u8]) {
        if bytes.len() > 16 {
            // This copies the bytes. A later load then waits for the stores, but shifting so many words
            // into place would take longer still.
            return tail::copy(bytes, self.0.as_flattened_mut().after_mut(len));
        }
        let (shift, whole, rest) = (8 * (len % 8), bytes.len() / 8, bytes.len() % 8);
        let words = self.0.after_mut(len / 8);
        let mut carry = u64::from_le_bytes(words[0]);
        for (slot, word) in words.iter_mut().zip(bytes.chunks_exact(8)) {
            let word = u8::word(word, 0);
            (*slot, carry) = ((carry | word << shift).to_le_bytes(), word >> 1 >> (63 - shift));
        }
        let word = match crate::backends::slices::last(bytes) {
            Some(&last) => u64::from_le_bytes(last) >> 1 >> (63 - 8 * rest),
            None => tail::word(bytes),
        };
        words[whole] = (carry | word << shift).to_le_bytes();
        words[whole + 1] = (word >> 1 >> (63 - shift)).to_le_bytes();
    }
}
