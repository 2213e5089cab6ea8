//! Hashes a message that is given in one slice, by the path that suits its length.

use super::short::{End, Short};
use super::string::StringHash;
use crate::backends::{Backend, Carryless, Integers, Job, Slice, Uses};
use crate::wipe::wipe;

/// Keeps a job out of its caller, so that a single block's hash fits inside a map's lookup.
#[inline(never)]
pub fn out_of_line<J: Job>(backend: Backend, job: J) -> J::Output {
    backend.run(job)
}

/// Hashes at most 16 bytes. That is the commonest case in a map, so it is compiled apart, with no loop.
struct SingleBlock<'a, H>(&'a H, End);

impl<H: StringHash> Job for SingleBlock<'_, H> {
    type Output = H::Digest;
    const USES: Uses = Uses::Block.when(H::CARRYLESS);

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) -> H::Digest {
        self.0.short(c.narrow(), Short::new(&[], self.1))
    }
}

struct SeveralBlocks<'a, H>(&'a H, Short<'a>);

impl<H: StringHash> Job for SeveralBlocks<'_, H> {
    type Output = H::Digest;
    const USES: Uses = Uses::Block.when(H::CARRYLESS);

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) -> H::Digest {
        self.0.short(c.narrow(), self.1)
    }
}

/// The digest of the first `len` bytes, at most `H::SHORT` of them. Any after those must be zero.
#[inline(always)]
pub fn short_digest<H: StringHash>(
    hash: &H,
    backend: Backend,
    bytes: &[u8],
    len: usize,
) -> H::Digest {
    if len <= 16 {
        return backend.run(SingleBlock(hash, End::new(bytes, len)));
    }
    let (front, last) = bytes.cut((len - 1) / 16 * 16);
    out_of_line(backend, SeveralBlocks(hash, Short::new(front, End::new(last, len))))
}

/// Reads a message's whole units, and gives its tail.
#[inline(always)]
pub fn absorb_all<'a, H: StringHash, C: Carryless>(
    hash: &H,
    c: C,
    state: &mut H::State,
    message: &'a [u8],
) -> &'a [u8] {
    let (units, tail) = message.cut(message.len() - message.len() % H::UNIT);
    if !units.is_empty() {
        hash.absorb(c, state, 0, units);
    }
    tail
}

struct Whole<'a, H>(&'a H, &'a [u8]);

impl<H: StringHash> Job for Whole<'_, H> {
    type Output = H::Digest;
    const USES: Uses = Uses::Blocks.when(H::CARRYLESS);

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) -> H::Digest {
        let Self(hash, message) = self;
        let len = message.len() as u64;
        let mut state = hash.start(c, Some(len));
        let tail = absorb_all(hash, c, &mut state, message);
        let digest = hash.finish(c, &mut state, tail, len);
        wipe(core::slice::from_mut(&mut state), H::BLANK);
        digest
    }
}

struct Medium<'a, H>(&'a H, &'a [u8]);

impl<H: StringHash> Job for Medium<'_, H> {
    type Output = H::Digest;
    const USES: Uses = Uses::Blocks.when(H::MEDIUM > 0);

    #[inline(always)]
    fn run<C: Carryless, W: Integers>(self, c: C, _: W) -> H::Digest {
        self.0.medium(c, self.1)
    }
}

#[inline]
pub fn digest<H: StringHash>(hash: &H, backend: Backend, message: &[u8]) -> H::Digest {
    if message.len() <= H::SHORT && (message.len() <= 16 || H::MEDIUM == 0) {
        short_digest(hash, backend, message, message.len())
    } else if const { H::MEDIUM > 0 } && message.len() <= H::MEDIUM {
        medium_digest(hash, backend, message)
    } else {
        long_digest(hash, backend, message)
    }
}

// These two are `out_of_line` with the job's fields as arguments, which then pass in registers.
#[inline(never)]
fn medium_digest<H: StringHash>(hash: &H, backend: Backend, message: &[u8]) -> H::Digest {
    backend.run(Medium(hash, message))
}

// A microcontroller has one backend, whose job is out of line already.
#[cfg_attr(polychain_small_flash, inline(always))]
#[cfg_attr(not(polychain_small_flash), inline(never))]
fn long_digest<H: StringHash>(hash: &H, backend: Backend, message: &[u8]) -> H::Digest {
    backend.run(Whole(hash, message))
}
