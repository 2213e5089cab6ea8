//! The public types that hash a message in pieces.

use super::progress::Progress;
use super::string::StringHash;
use crate::backends::Backend;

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

/// A [`Stream`] that owns its key, to keep in a struct or send to a thread.
///
/// With the `digest` feature it has RustCrypto's `KeyInit`, `Update` and `FixedOutputReset`, and so
/// `DynDigest`. The output is the digest's little-endian bytes.
///
/// ```
/// use polychain::{field::Gf64, hash::ChainHashV3};
///
/// let mut stream = ChainHashV3::<Gf64>::from_seed(1).into_stream();
/// stream.update(b"polychain");
/// assert_eq!(stream.finish(), stream.key().hash(b"polychain"));
/// ```
#[derive(Clone)]
pub struct OwnedStream<H: StringHash> {
    hash: H,
    backend: Backend,
    progress: Progress<H>,
}

impl<H: StringHash> OwnedStream<H> {
    pub(super) fn new(hash: H) -> Self {
        Self { hash, backend: Backend::active(), progress: Progress::new() }
    }

    /// As [`Stream::update`].
    #[inline]
    pub fn update(&mut self, bytes: &[u8]) {
        self.progress.update(&self.hash, self.backend, bytes);
    }

    /// As [`Stream::finish`].
    #[inline]
    pub fn finish(&self) -> H::Digest {
        self.progress.finish(&self.hash, self.backend)
    }

    /// Starts a new message under the same key.
    pub fn reset(&mut self) {
        self.progress.wipe();
    }

    /// The key.
    pub fn key(&self) -> &H {
        &self.hash
    }
}

// Dropping the key wipes it.
impl<H: StringHash> Drop for OwnedStream<H> {
    fn drop(&mut self) {
        self.reset();
    }
}

#[cfg(feature = "zeroize")]
impl<H: StringHash> zeroize::ZeroizeOnDrop for OwnedStream<H> {}

impl<H: StringHash> core::fmt::Debug for OwnedStream<H> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("OwnedStream").finish_non_exhaustive()
    }
}

/// Implements `Hasher` for a type that has the fields `backend` and `progress`, given an expression for its
/// key. The writes of signed integers default to the unsigned ones.
macro_rules! hasher {
    ([$($generics:tt)*] $type:ty, $hash:ty, |$this:ident| $key:expr) => {
        impl<$($generics)*> core::hash::Hasher for $type {
            #[inline(always)]
            fn write(&mut self, bytes: &[u8]) {
                let $this = self;
                $this.progress.update($key, $this.backend, bytes);
            }

            #[inline(always)]
            fn finish(&self) -> u64 {
                let $this = self;
                <$hash>::low_word($this.progress.finish($key, $this.backend))
            }

            hasher!(write_u8(u8 as u8), write_u16(u16 as u16), write_u32(u32 as u32), write_u64(u64 as u64));
            hasher!(write_u128(u128 as u128), write_usize(usize as u64), write_isize(isize as i64));
        }
    };
    ($($method:ident($integer:ty as $portable:ty)),*) => {$(
        inline_methods!(fn $method(&mut self, n: $integer) { self.write(&(n as $portable).to_le_bytes()) });
    )*};
}
#[cfg(feature = "getrandom")]
pub(super) use hasher;

hasher!([H: StringHash] Stream<'_, H>, H, |stream| stream.hash);
hasher!([H: StringHash] OwnedStream<H>, H, |stream| &stream.hash);

/// Implements `io::Write` for a type that has an `update` method.
macro_rules! writer {
    ([$($generics:tt)*] $type:ty) => {
        /// Every write takes all its bytes, so that `io::copy` reads a file into the stream.
        #[cfg(feature = "std")]
        impl<$($generics)*> std::io::Write for $type {
            fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
                self.update(bytes);
                Ok(bytes.len())
            }

            fn flush(&mut self) -> std::io::Result<()> {
                Ok(())
            }
        }
    };
}
pub(crate) use writer;

writer!([H: StringHash] Stream<'_, H>);
writer!([H: StringHash] OwnedStream<H>);

#[cfg(test)]
impl<H: StringHash> Stream<'_, H> {
    pub(super) fn skip(mut self, len: u64) -> Self {
        self.progress = Progress::skipping(self.hash, len);
        self
    }
}
