//! The MACs that take a pad. They differ in their hash, and in how the pad joins it.

use core::mem::MaybeUninit;

use rand_core::CryptoRng;

use super::hash127::{Hash127, Stream127};
use super::tag::Tag;
use crate::backends::Backend;
use crate::error::Error;
use crate::field::Gf128;
use crate::hash::key::check_elements;
use crate::hash::{ChainHashV3, Injective, Stream};

macro_rules! mac {
    (
        $(#[$doc:meta])* $name:ident($hash:ty), $stream:ident($inner:ty),
        key: $bytes:literal bytes of $elements:literal,
        refuses: $distinct:literal by $check:expr,
        pads: $seal:path,
        bound: |$len:ident| $bound:expr,
    ) => {
        $(#[$doc])*
        ///
        /// A key, which may serve many messages. See the [module](super) for the rules on pads.
        ///
        /// ```
        #[doc = concat!("# let (key, pad): ([u8; ", $bytes, "], _) = (core::array::from_fn(|i| i as u8), [2; 16]);")]
        #[doc = concat!("let mac = polychain::mac::", stringify!($name), "::from_key_bytes(&key)?;")]
        /// let tag = mac.tag(&pad, b"pay 10").to_bytes();
        /// assert!(mac.verify(&pad, b"pay 10", &tag).is_ok());
        /// assert!(mac.verify(&pad, b"pay 99", &tag).is_err());
        ///
        /// let mut stream = mac.stream();
        /// stream.update(b"pay ");
        /// stream.update(b"10");
        /// stream.verify(&pad, &tag)?;
        /// # Ok::<(), polychain::Error>(())
        /// ```
        #[derive(Clone)]
        pub struct $name(pub(super) $hash);

        impl $name {
            #[doc = concat!("The length of a key: ", $elements, ", each 16 little-endian bytes.")]
            pub const KEY_BYTES: usize = $bytes;

            /// The MAC with this key. Time reveals whether it is refused, and nothing else.
            ///
            /// # Errors
            ///
            /// [`Error::KeyLength`] unless there are [`KEY_BYTES`](Self::KEY_BYTES) bytes,
            /// [`Error::ZeroKeyElement`] if an element is all zeros, and
            #[doc = concat!("[`Error::RepeatedKeyElement`] if ", $distinct, ". These catch some mistakes")]
            /// and not all, so [derive](super#keys) a whole key from a shorter one.
            #[inline]
            pub fn from_key_bytes(bytes: &[u8]) -> Result<Self, Error> {
                Self::from_key_bytes_with(Backend::active(), bytes)
            }

            /// The MAC with this key, unchecked. **Every byte must be random.** If a shorter key is
            /// padded or repeated, or the bytes are erased flash, tags can be forged. Prefer
            /// [`from_key_bytes`](Self::from_key_bytes), which refuses the commonest such keys.
            #[inline]
            pub fn new(key: &[u8; $bytes]) -> Self {
                Self(<$hash>::from_bytes(Backend::active(), key))
            }

            /// A uniform key.
            #[inline]
            pub fn random<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
                Self(<$hash>::random(rng))
            }

            /// Writes bytes that [`from_key_bytes`](Self::from_key_bytes) reads as this key.
            ///
            /// # Errors
            ///
            /// [`Error::BufferLength`] unless there is room for exactly [`KEY_BYTES`](Self::KEY_BYTES).
            #[inline]
            pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
                self.0.write_key_bytes(bytes)
            }

            /// The most probable that one forgery is to succeed, with messages of at most `len` bytes.
            pub const fn forgery_bound($len: u64) -> f64 {
                $bound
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
            #[inline]
            pub fn verify(&self, pad: &[u8; 16], message: &[u8], tag: &[u8; 16]) -> Result<(), Error> {
                self.verify_with(Backend::active(), pad, message, tag)
            }

            /// Starts a message that comes in pieces.
            #[inline]
            pub fn stream(&self) -> $stream<'_> {
                self.stream_with(Backend::active())
            }

            #[inline]
            pub(super) fn wipe(&mut self) {
                self.0.wipe();
            }
        }

        /// # On a chosen backend, or in place
        impl $name {
            /// [`from_key_bytes`](Self::from_key_bytes) on a given backend, with the same errors.
            #[inline]
            pub fn from_key_bytes_with(backend: Backend, bytes: &[u8]) -> Result<Self, Error> {
                $check(bytes)?;
                Ok(Self(<$hash>::from_bytes(backend, bytes)))
            }

            /// [`from_key_bytes_with`](Self::from_key_bytes_with), [built in place](Backend#small-stacks).
            /// Its errors are those of `from_key_bytes`.
            #[inline]
            pub fn from_key_bytes_in<'a>(
                place: &'a mut MaybeUninit<Self>,
                backend: Backend,
                bytes: &[u8],
            ) -> Result<&'a mut Self, Error> {
                $check(bytes)?;
                let mac = place.write(const { Self(<$hash>::UNKEYED) });
                mac.0.set_bytes(backend, bytes);
                Ok(mac)
            }

            /// [`tag`](Self::tag) on a given backend.
            #[inline]
            pub fn tag_with(&self, backend: Backend, pad: &[u8; 16], message: &[u8]) -> Tag {
                $seal(self.0.hash_with(backend, message).into(), pad)
            }

            /// [`verify`](Self::verify) on a given backend, with the same errors.
            #[inline]
            pub fn verify_with(
                &self,
                backend: Backend,
                pad: &[u8; 16],
                message: &[u8],
                tag: &[u8; 16],
            ) -> Result<(), Error> {
                self.tag_with(backend, pad, message).check(tag)
            }

            /// [`stream`](Self::stream) on a given backend.
            #[inline]
            pub fn stream_with(&self, backend: Backend) -> $stream<'_> {
                $stream(self.0.stream_with(backend))
            }
        }

        secret!([] $name);

        /// A message that is being authenticated in pieces, in constant memory.
        #[derive(Clone)]
        pub struct $stream<'a>($inner);

        impl $stream<'_> {
            /// Appends bytes to the message.
            #[inline]
            pub fn update(&mut self, bytes: &[u8]) {
                self.0.update(bytes);
            }

            #[doc = concat!("As [`", stringify!($name), "::tag`].")]
            #[inline]
            pub fn finish(mut self, pad: &[u8; 16]) -> Tag {
                self.finish_reset(pad)
            }

            /// [`finish`](Self::finish) where the stream lies, which then starts a new message. Compare
            /// the result with [`Tag::from_bytes`] to verify.
            #[inline]
            pub fn finish_reset(&mut self, pad: &[u8; 16]) -> Tag {
                let tag = $seal(self.0.finish().into(), pad);
                self.wipe();
                tag
            }

            #[doc = concat!("As [`", stringify!($name), "::verify`].")]
            ///
            /// # Errors
            ///
            /// [`Error::TagMismatch`] if the tag is wrong.
            #[inline]
            pub fn verify(self, pad: &[u8; 16], tag: &[u8; 16]) -> Result<(), Error> {
                self.finish(pad).check(tag)
            }

            #[inline]
            fn wipe(&mut self) {
                self.0.wipe();
            }
        }

        secret!([] $stream<'_>);
        crate::hash::stream::writer!([] $stream<'_>);
    };
}

/// Refuses a zero among `COUNT` elements, and element `OTHER` if it equals the first.
#[inline]
fn check<const COUNT: usize, const OTHER: usize>(bytes: &[u8]) -> Result<(), Error> {
    check_elements(bytes, [COUNT, 16], 0..COUNT, Some([0, OTHER]))
}

mac! {
    /// The MAC for short messages, where there is a carry-less multiplier.
    Mac(Injective<Gf128, 8>), MacStream(Stream<'a, Injective<Gf128, 8>>),
    key: 64 bytes of "u, y, z, w",
    refuses: "z = u" by check::<4, 2>,
    pads: Tag::xor,
    bound: |len| Injective::<Gf128, 8>::collision_bound(len),
}

// If y = s, two places in a message have the same weight, and changes to both cancel.
mac! {
    /// The MAC for long messages, where there is a carry-less multiplier.
    MacV3(ChainHashV3<Gf128>), MacV3Stream(Stream<'a, ChainHashV3<Gf128>>),
    key: 128 bytes of "s, y, c₀…c₄, τ",
    refuses: "y = s" by check::<8, 1>,
    pads: Tag::xor,
    bound: |len| ChainHashV3::<Gf128>::partial_collision_bound(len, 128),
}

mac! {
    /// The MAC for microcontrollers and kernels. It needs only an integer multiplier, so it runs alike
    /// on every backend. The top four bits of each element of its key are ignored.
    Mac127(Hash127), Mac127Stream(Stream127<'a>),
    key: 48 bytes of "x, y, w",
    refuses: "two are equal" by Hash127::check,
    pads: Tag::sum,
    bound: |len| Hash127::bound(len, 124),
}
