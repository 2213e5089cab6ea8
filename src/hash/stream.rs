//! Feeds a string hash a whole message, or pieces of one.

use core::hash::Hasher;

use super::short::{self, Head, Short};
use crate::Backend;
use crate::backends::portable::PORTABLE;
use crate::backends::{Carryless, CarrylessJob};
use crate::wipe::wipe;

/// A hash that reads a message in units of a fixed size, and then a shorter tail.
pub trait StringHash {
    /// The result.
    type Digest: Copy;
    /// What is kept between units.
    type State: Copy;
    /// One unit of bytes.
    type Unit: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// A unit of zeros.
    const ZEROS: Self::Unit;
    /// A state of zeros.
    const BLANK: Self::State;
    /// The size of a unit.
    const UNIT: usize = size_of::<Self::Unit>();
    /// The most bytes that [`StringHash::short`] takes: from 16 to 64.
    const SHORT: usize = 64;

    /// The state before the first unit. `len` is the message's length if that is known.
    fn start<C: Carryless>(&self, c: C, len: Option<u64>) -> Self::State;

    /// Reads whole units, which begin at byte `position` of the message.
    fn absorb<C: Carryless>(&self, c: C, state: &mut Self::State, position: u64, units: &[u8]);

    /// Reads the tail of a message of `len` bytes, and gives the digest.
    fn finish<C: Carryless>(
        &self,
        c: C,
        state: &mut Self::State,
        tail: &[u8],
        len: u64,
    ) -> Self::Digest;

    /// The digest of a short message, on a single-block backend.
    fn short<C: Carryless>(&self, c: C, message: Short<'_>) -> Self::Digest;

    /// The low 64 bits of a digest.
    fn low_word(digest: Self::Digest) -> u64;
}

/// Keeps a job out of its caller, so that a single block's hash fits inside a map's lookup.
#[inline(never)]
pub fn out_of_line<J: CarrylessJob>(backend: Backend, job: J) -> J::Output {
    backend.carryless(job)
}

struct Whole<'a, H>(&'a H, &'a [u8]);

impl<H: StringHash> CarrylessJob for Whole<'_, H> {
    type Output = H::Digest;

    #[inline(always)]
    fn run<C: Carryless>(self, c: C) -> H::Digest {
        let Self(hash, message) = self;
        let len = message.len() as u64;
        let (units, tail) = message.split_at(message.len() - message.len() % H::UNIT);
        let mut state = hash.start(c, Some(len));
        if !units.is_empty() {
            hash.absorb(c, &mut state, 0, units);
        }
        let digest = hash.finish(c, &mut state, tail, len);
        wipe(core::slice::from_mut(&mut state), H::BLANK);
        digest
    }
}

#[inline]
pub fn one_shot<H: StringHash>(hash: &H, backend: Backend, message: &[u8]) -> H::Digest {
    if message.len() <= H::SHORT {
        short::digest(hash, backend, message)
    } else {
        out_of_line(backend, Whole(hash, message))
    }
}

struct Absorb<'a, H: StringHash>(&'a H, &'a mut H::State, u64, &'a [u8]);

impl<H: StringHash> CarrylessJob for Absorb<'_, H> {
    type Output = ();

    #[inline(always)]
    fn run<C: Carryless>(self, c: C) {
        self.0.absorb(c, self.1, self.2, self.3);
    }
}

struct Finish<'a, H: StringHash>(&'a H, &'a H::State, &'a [u8], u64);

impl<H: StringHash> CarrylessJob for Finish<'_, H> {
    type Output = H::Digest;

    #[inline(always)]
    fn run<C: Carryless>(self, c: C) -> H::Digest {
        let mut state = *self.1;
        let digest = self.0.finish(c, &mut state, self.2, self.3);
        wipe(core::slice::from_mut(&mut state), H::BLANK);
        digest
    }
}

/// A message so far, without its key.
pub struct Progress<H: StringHash> {
    len: u64,
    /// The message while it is short.
    head: Head,
    /// The state and the unfinished unit, once it is not.
    long: Option<(H::State, H::Unit)>,
}

impl<H: StringHash> Progress<H> {
    pub const fn new() -> Self {
        Self { len: 0, head: Head::EMPTY, long: None }
    }

    #[inline(always)]
    pub fn update(&mut self, hash: &H, backend: Backend, bytes: &[u8]) {
        if self.len <= H::SHORT as u64 && bytes.len() <= H::SHORT - self.len as usize {
            self.head.append(self.len as usize, bytes);
            self.len += bytes.len() as u64;
        } else {
            self.update_long(hash, backend, bytes);
        }
    }

    #[inline(never)]
    fn update_long(&mut self, hash: &H, backend: Backend, mut bytes: &[u8]) {
        if self.long.is_none() {
            let (mut head, len) = ([self.head], core::mem::take(&mut self.len) as usize);
            self.long = Some((hash.start(PORTABLE, None), H::ZEROS));
            self.update_long(hash, backend, &head[0].bytes()[..len]);
            wipe(&mut head, Head::EMPTY);
        }
        let Some((state, unit)) = &mut self.long else { return };
        let (unit, used) = (unit.as_mut(), (self.len % H::UNIT as u64) as usize);
        let mut position = self.len - used as u64;
        self.len += bytes.len() as u64;
        let mut absorb = |units: &[u8]| {
            backend.carryless(Absorb(hash, state, position, units));
            position += units.len() as u64;
        };
        if used > 0 {
            let (first, rest) = bytes.split_at(bytes.len().min(H::UNIT - used));
            unit[used..used + first.len()].copy_from_slice(first);
            if used + first.len() < H::UNIT {
                return;
            }
            absorb(unit);
            bytes = rest;
        }
        let (units, tail) = bytes.split_at(bytes.len() - bytes.len() % H::UNIT);
        if !units.is_empty() {
            absorb(units);
        }
        if !tail.is_empty() {
            unit[..tail.len()].copy_from_slice(tail);
        }
    }

    #[inline(always)]
    pub fn finish(&self, hash: &H, backend: Backend) -> H::Digest {
        let Some((state, unit)) = &self.long else {
            return self.head.digest(hash, backend, self.len as usize);
        };
        let tail = &unit.as_ref()[..(self.len % H::UNIT as u64) as usize];
        out_of_line(backend, Finish(hash, state, tail, self.len))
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

/// A message that is being hashed in pieces, in constant memory. It borrows its key.
///
/// The digest is that of the pieces joined, which must total less than 2^64 bytes.
///
/// # As a `Hasher`
///
/// A reference to a string hash is a [`BuildHasher`](core::hash::BuildHasher), and this is its
/// hasher. Integers are written little-endian, and `usize` and `isize` as 64 bits, on every
/// platform. The collision bound holds for two sequences of writes whose *joined bytes* differ:
/// `"ab", "c"` and `"a", "bc"` always collide. `Hash` implementations add lengths or terminators to
/// prevent that, and those for slices of integers write native-endian bytes. A 128-bit digest is
/// cut to its low 64 bits.
///
/// ```
/// use polychain::{field::Gf64, hash::ChainHashV3};
/// use std::collections::HashMap;
///
/// let key = ChainHashV3::<Gf64>::from_seed(1);
/// let mut stream = key.stream();
/// stream.update(b"poly");
/// stream.update(b"chain");
/// assert_eq!(stream.finish(), key.hash(b"polychain"));
///
/// let mut map = HashMap::with_hasher(&key);
/// map.insert("degree", 21);
/// assert_eq!(map["degree"], 21);
/// ```
///
/// `heapless` builds its maps' hashers by `Default`, so there the key is a static:
///
/// ```
/// use core::hash::BuildHasher;
/// use polychain::hash::{ChainHash, Stream};
///
/// static KEY: ChainHash = ChainHash::from_seed(1);
///
/// #[derive(Default)]
/// struct Keyed;
///
/// impl BuildHasher for Keyed {
///     type Hasher = Stream<'static, ChainHash>;
///     fn build_hasher(&self) -> Self::Hasher { KEY.stream() }
/// }
///
/// let mut map = heapless::IndexMap::<_, _, Keyed, 16>::default();
/// map.insert(7u32, "seven").unwrap();
/// assert_eq!(map[&7], "seven");
/// ```
pub struct Stream<'a, H: StringHash> {
    hash: &'a H,
    backend: Backend,
    progress: Progress<H>,
}

impl<'a, H: StringHash> Stream<'a, H> {
    #[inline]
    pub(super) fn new(hash: &'a H, backend: Backend) -> Self {
        Self { hash, backend, progress: Progress::new() }
    }

    /// Appends bytes to the message.
    #[inline]
    pub fn update(&mut self, bytes: &[u8]) {
        self.progress.update(self.hash, self.backend, bytes);
    }

    /// The hash of the message so far. More may be appended afterwards.
    #[inline(always)]
    pub fn finish(&self) -> H::Digest {
        self.progress.finish(self.hash, self.backend)
    }

    #[inline]
    pub(crate) fn wipe(&mut self) {
        self.progress.wipe();
    }
}

secret!([H: StringHash] Stream<'_, H>);

impl<H: StringHash> Clone for Stream<'_, H> {
    fn clone(&self) -> Self {
        Self { progress: self.progress.clone(), ..*self }
    }
}

macro_rules! integer_writes {
    ($($method:ident($integer:ty as $portable:ty)),*) => {$(
        #[inline]
        fn $method(&mut self, integer: $integer) {
            self.update(&(integer as $portable).to_le_bytes());
        }
    )*};
}

impl<H: StringHash> Hasher for Stream<'_, H> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.update(bytes);
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        H::low_word(Stream::finish(self))
    }

    // The signed writes default to these.
    integer_writes!(
        write_u8(u8 as u8),
        write_u16(u16 as u16),
        write_u32(u32 as u32),
        write_u64(u64 as u64),
        write_u128(u128 as u128),
        write_usize(usize as u64),
        write_isize(isize as i64)
    );
}

#[cfg(test)]
impl<H: StringHash> Stream<'_, H> {
    /// Counts `len` bytes as read, leaving the state as it was at the start.
    pub(super) fn skip(mut self, len: u64) -> Self {
        self.progress = Progress {
            len,
            head: Head::EMPTY,
            long: Some((self.hash.start(PORTABLE, None), H::ZEROS)),
        };
        self
    }
}
