//! Messages of at most 64 bytes, which skip a string hash's state.
//!
//! They are written and read a word at a time. A wider load of narrower stores would wait for them
//! to reach the cache, and that takes longer than the hash.

use super::string::{StringHash, out_of_line};
use crate::Backend;
use crate::backends::{Carryless, CarrylessJob, tail};

/// A short message in blocks of 16 bytes.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "secret, and not nameable by users")]
pub struct Short<'a> {
    /// Every block but the last.
    front: &'a [[u8; 16]],
    end: End,
}

/// A message's length, and its last block padded with zeros. The empty message has one too. The
/// words lie apart, or LLVM would copy them as one vector.
#[derive(Clone, Copy)]
#[repr(C)]
struct End {
    low: u64,
    len: usize,
    high: u64,
}

impl End {
    #[inline(always)]
    fn new(last: &[u8], len: usize) -> Self {
        let [low, high] = tail::words(last);
        Self { low, len, high }
    }
}

impl Short<'_> {
    /// The message's length in bytes.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.end.len
    }

    /// The index of the last block.
    #[inline(always)]
    pub fn last_index(&self) -> usize {
        self.front.len()
    }

    /// Block `i` in a single-block register, or zero past the last.
    #[inline(always)]
    pub fn block<C: Carryless>(&self, c: C, i: usize) -> C::V {
        let [low, high] = match self.front.get(i) {
            Some(block) => tail::words(block),
            None if i == self.front.len() => [self.end.low, self.end.high],
            None => return C::ZERO,
        };
        c.block(low, high)
    }
}

/// The commonest case, compiled apart so that it has no loop.
struct SingleBlock<'a, H>(&'a H, End);

impl<H: StringHash> CarrylessJob for SingleBlock<'_, H> {
    type Output = H::Digest;
    const ONE_BLOCK: bool = true;

    #[inline(always)]
    fn run<C: Carryless>(self, c: C) -> H::Digest {
        self.0.short(c.narrow(), Short { front: &[], end: self.1 })
    }
}

struct SeveralBlocks<'a, H>(&'a H, Short<'a>);

impl<H: StringHash> CarrylessJob for SeveralBlocks<'_, H> {
    type Output = H::Digest;
    const ONE_BLOCK: bool = true;

    #[inline(always)]
    fn run<C: Carryless>(self, c: C) -> H::Digest {
        self.0.short(c.narrow(), self.1)
    }
}

/// The digest of a message of at most `H::SHORT` bytes.
#[inline(always)]
pub fn digest<H: StringHash>(hash: &H, backend: Backend, message: &[u8]) -> H::Digest {
    let len = message.len();
    if len <= 16 {
        return backend.carryless(SingleBlock(hash, End::new(message, len)));
    }
    let (front, last) = message.split_at((len - 1) / 16 * 16);
    out_of_line(
        backend,
        SeveralBlocks(hash, Short { front: front.as_chunks().0, end: End::new(last, len) }),
    )
}

/// The start of a stream, padded with zeros. A write may touch one word past 64 bytes.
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
        let (shift, (whole, rest)) = (8 * (len % 8), bytes.as_chunks());
        let words = &mut self.0[len / 8..];
        let mut carry = u64::from_le_bytes(words[0]);
        for (slot, &word) in words.iter_mut().zip(whole) {
            let word = u64::from_le_bytes(word);
            (*slot, carry) = ((carry | word << shift).to_le_bytes(), word >> 1 >> (63 - shift));
        }
        let word = match bytes.last_chunk() {
            Some(&last) => u64::from_le_bytes(last) >> 1 >> (63 - 8 * rest.len()),
            None => tail::word(bytes),
        };
        words[whole.len()] = (carry | word << shift).to_le_bytes();
        words[whole.len() + 1] = (word >> 1 >> (63 - shift)).to_le_bytes();
    }

    /// The digest of the first `len` bytes, which must be all that were written.
    #[inline(always)]
    pub fn digest<H: StringHash>(&self, hash: &H, backend: Backend, len: usize) -> H::Digest {
        let blocks: &[[u8; 16]] = self.bytes().as_chunks().0;
        if len <= 16 {
            return backend.carryless(SingleBlock(hash, End::new(&blocks[0], len)));
        }
        let (front, rest) = blocks.split_at((len - 1) / 16);
        out_of_line(backend, SeveralBlocks(hash, Short { front, end: End::new(&rest[0], len) }))
    }
}
