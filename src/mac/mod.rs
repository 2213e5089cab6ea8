//! A Wegman–Carter message authentication code. **This crate has not been audited.**
//!
//! The tag is [`Injective<Gf128, 8>`](Injective) of the message, plus a one-time pad. It takes one
//! product for 32 bytes, where GHASH and Poly1305 take two.
//!
//! # The forgery bound
//!
//! Let the key be uniform, and every pad secret, uniform and used for one tag. Then an attempt to
//! forge a tag, with messages of at most ℓ bytes, succeeds with probability at most
//! (⌈ℓ/256⌉ + 10)/2^128, however many tags the forger has seen; q attempts get q times that.
//!
//! Pads make tags uniform, so seeing them says nothing of the key. A forgery under an unused pad is
//! a guess. Under a used one it names two messages and the difference of their hashes. That
//! difference is a non-constant polynomial in the key: another length shows in the coefficient of
//! w, and otherwise some lane differs, because the recurrence is injective. Its degree is at most
//! ⌈ℓ/256⌉ + 10, and Schwartz–Zippel gives the bound. Pads from a cipher add the cipher's own
//! distinguishing advantage.
//!
//! **A pad that is used twice voids the bound**, for every message under the key: the two tags give
//! the forger an equation in it.

#[cfg(feature = "universal-hash")]
mod universal;

use rand_core::CryptoRng;
use subtle::{Choice, ConstantTimeEq};

use crate::field::Gf128;
use crate::hash::{Injective, Stream};
use crate::{Backend, Error};
#[cfg(feature = "universal-hash")]
pub use universal::Universal;

type Hash = Injective<Gf128, 8>;

/// A key, which may serve many messages. See the [module](self) for the rules on pads.
///
/// ```
/// use polychain::mac::Mac;
///
/// # let (key, pad) = ([1; 64], [2; 16]);
/// let mac = Mac::new(&key);
/// let tag = mac.tag(&pad, b"pay 10").to_bytes();
/// assert!(mac.verify(&pad, b"pay 10", &tag).is_ok());
/// assert!(mac.verify(&pad, b"pay 99", &tag).is_err());
/// ```
#[derive(Clone)]
pub struct Mac(Hash);

impl Mac {
    /// The MAC whose key is u, y, z, w, each 16 little-endian bytes.
    pub fn new(key: &[u8; 64]) -> Self {
        let elements = key.as_chunks().0;
        Self(Hash::from_key(core::array::from_fn(|i| Gf128::from_le_bytes(elements[i]))))
    }

    /// A uniform key.
    pub fn random<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
        Self(Hash::random(rng))
    }

    /// The most probable that one forgery is to succeed, with messages of at most `len` bytes.
    pub const fn forgery_bound(len: u64) -> f64 {
        Hash::collision_bound(len)
    }

    /// The tag of a message. The pad must be secret, uniform and never used for another.
    #[inline]
    pub fn tag(&self, pad: &[u8; 16], message: &[u8]) -> Tag {
        self.tag_with(Backend::active(), pad, message)
    }

    /// Checks a tag. Time depends on the message's length and on the answer, and on nothing else.
    ///
    /// # Errors
    ///
    /// [`Error::TagMismatch`] if the tag is wrong.
    pub fn verify(&self, pad: &[u8; 16], message: &[u8], tag: &[u8; 16]) -> Result<(), Error> {
        self.tag(pad, message).check(tag)
    }

    /// Starts a message that comes in pieces.
    pub fn stream(&self) -> MacStream<'_> {
        self.stream_with(Backend::active())
    }

    /// [`tag`](Self::tag) on a given backend.
    #[inline]
    pub fn tag_with(&self, backend: Backend, pad: &[u8; 16], message: &[u8]) -> Tag {
        Tag::new(self.0.hash_with(backend, message), pad)
    }

    /// [`stream`](Self::stream) on a given backend.
    pub fn stream_with(&self, backend: Backend) -> MacStream<'_> {
        MacStream(self.0.stream_with(backend))
    }

    fn wipe(&mut self) {
        self.0.wipe();
    }
}

secret!([] Mac);

/// A message that is being authenticated in pieces, in constant memory.
///
/// ```
/// # let (mac, pad) = (polychain::mac::Mac::new(&[1; 64]), [2; 16]);
/// let mut stream = mac.stream();
/// stream.update(b"pay ");
/// stream.update(b"10");
/// assert_eq!(stream.finish(&pad), mac.tag(&pad, b"pay 10"));
/// ```
#[derive(Clone)]
pub struct MacStream<'a>(Stream<'a, Hash>);

impl MacStream<'_> {
    /// Appends bytes to the message.
    #[inline]
    pub fn update(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    /// As [`Mac::tag`].
    pub fn finish(self, pad: &[u8; 16]) -> Tag {
        Tag::new(self.0.finish(), pad)
    }

    /// As [`Mac::verify`].
    ///
    /// # Errors
    ///
    /// [`Error::TagMismatch`] if the tag is wrong.
    pub fn verify(self, pad: &[u8; 16], tag: &[u8; 16]) -> Result<(), Error> {
        self.finish(pad).check(tag)
    }

    fn wipe(&mut self) {
        self.0.wipe();
    }
}

secret!([] MacStream<'_>);

/// A tag. Comparing two takes constant time, which comparing their bytes may not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(Gf128);

impl Tag {
    #[inline]
    fn new(hash: Gf128, pad: &[u8; 16]) -> Self {
        Self(hash + Gf128::from_le_bytes(*pad))
    }

    /// A tag that was received.
    pub const fn from_bytes(bytes: [u8; 16]) -> Self {
        Self(Gf128::from_le_bytes(bytes))
    }

    /// The bytes to send.
    pub const fn to_bytes(self) -> [u8; 16] {
        self.0.to_le_bytes()
    }

    fn check(self, received: &[u8; 16]) -> Result<(), Error> {
        if self.ct_eq(&Self::from_bytes(*received)).into() {
            Ok(())
        } else {
            Err(Error::TagMismatch)
        }
    }

    #[cfg(feature = "zeroize")]
    fn wipe(&mut self) {
        zeroize::Zeroize::zeroize(&mut self.0);
    }
}

// The right tag for a message that was refused is a secret.
opaque!([] Tag);

impl ConstantTimeEq for Tag {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}
