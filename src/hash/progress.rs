//! Buffers the pieces of a message into a string hash's units.

use super::short::Head;
use super::string::StringHash;
use super::whole::{out_of_line, short_digest};
use crate::backends::{Backend, Carryless, Integers, Job, Slice, Uses, tail};
use crate::wipe::wipe;

/// Absorbs more bytes, once the message is no longer short. It is a single job, so that an update takes one
/// dispatch however its bytes fall into units.
struct Update<'a, H: StringHash>(&'a H, &'a mut Progress<H>, &'a [u8]);

impl<H: StringHash> Job for Update<'_, H> {
    type Output = ();
    const USES: Uses = Uses::Blocks.when(H::CARRYLESS);

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) {
        let Self(hash, Progress { len, head, long }, mut later) = self;
        // If this update is the one that outgrows the head, the head's bytes are absorbed first.
        let (mut piece, mut position) = (&[][..], *len);
        *len += later.len() as u64;
        if long.is_none() {
            (piece, position) = (head.bytes().before(position as usize), 0);
            *long = const { Some((H::BLANK, H::ZEROS)) };
        }
        let Some((state, unit)) = long else { return };
        if position == 0 {
            *state = hash.start(c, None);
        }
        loop {
            if piece.is_empty() {
                piece = core::mem::take(&mut later);
            }
            let used = (position % H::UNIT as u64) as usize;
            let (mut units, start) =
                (piece.before(piece.len() - piece.len() % H::UNIT), position - used as u64);
            let mut taken = units.len();
            if used > 0 || taken == 0 {
                taken = piece.len().min(H::UNIT - used);
                tail::copy(piece.before(taken), unit.as_mut().after_mut(used));
                units = if used + taken == H::UNIT { unit.as_ref() } else { &[] };
            }
            if !units.is_empty() {
                hash.absorb(c, state, start, units);
            }
            (piece, position) = (piece.after(taken), position + taken as u64);
            if position == *len {
                return;
            }
        }
    }
}

struct Finish<'a, H: StringHash>(&'a H, &'a H::State, &'a [u8], u64);

impl<H: StringHash> Job for Finish<'_, H> {
    type Output = H::Digest;
    const USES: Uses = Uses::Blocks.when(H::CARRYLESS);

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) -> H::Digest {
        let mut state = *self.1;
        let digest = self.0.finish(c, &mut state, self.2, self.3);
        wipe(core::slice::from_mut(&mut state), H::BLANK);
        digest
    }
}

/// A message so far, without its key.
pub struct Progress<H: StringHash> {
    len: u64,
    /// This holds the whole message while it is short.
    head: Head,
    /// After that, this holds the hash's state and the unfinished unit.
    long: Option<(H::State, H::Unit)>,
}

impl<H: StringHash> Progress<H> {
    #[inline(always)]
    pub const fn new() -> Self {
        // A constant is written in place. Otherwise LLVM would copy the bytes that `None` leaves unset.
        const { Self { len: 0, head: Head::EMPTY, long: None } }
    }

    #[inline(always)]
    pub fn update(&mut self, hash: &H, backend: Backend, bytes: &[u8]) {
        if self.len <= H::SHORT as u64 && bytes.len() <= H::SHORT - self.len as usize {
            self.head.append(self.len as usize, bytes);
            self.len += bytes.len() as u64;
        } else {
            out_of_line(backend, Update(hash, self, bytes));
        }
    }

    #[inline(always)]
    pub fn finish(&self, hash: &H, backend: Backend) -> H::Digest {
        let Some((state, unit)) = &self.long else {
            return short_digest(hash, backend, self.head.bytes(), self.len as usize);
        };
        let tail = unit.as_ref().before((self.len % H::UNIT as u64) as usize);
        out_of_line(backend, Finish(hash, state, tail, self.len))
    }

    /// Counts `len` bytes as read, with the state as it was at the start.
    #[cfg(test)]
    pub fn skipping(hash: &H, len: u64) -> Self {
        Self {
            len,
            head: Head::EMPTY,
            long: Some((hash.start(crate::backends::portable::BLOCK, None), H::ZEROS)),
        }
    }

    /// Forgets the message.
    #[inline]
    pub fn wipe(&mut self) {
        wipe(core::slice::from_mut(&mut self.head), Head::EMPTY);
        wipe(self.long.as_mut_slice(), (H::BLANK, H::ZEROS));
        (self.len, self.head, self.long) = (0, Head::EMPTY, None);
    }
}

impl<H: StringHash> Clone for Progress<H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
