//! Wegman–Carter message authentication codes. **This crate has not been audited.**
//!
//! A tag is a hash of the message, plus a one-time pad. Either takes one product for 32 bytes,
//! where GHASH and Poly1305 take two.
//!
//! | type | hash | key | one forgery succeeds with probability at most |
//! |---|---|---|---|
//! | [`MacV3`], the faster from 1 KiB on | [`ChainHashV3<Gf128>`](crate::hash::ChainHashV3) | 128 bytes | (b + 33)/2^128, for b ≤ ⌈ℓ/512⌉ + 7 Horner steps |
//! | [`Mac`], the faster below that, and with no carry-less multiplier | [`Injective<Gf128, 8>`](crate::hash::Injective) | 64 bytes | (⌈ℓ/256⌉ + 10)/2^128 |
//!
//! # Keys
//!
//! Every byte of a key must be random. **Never pad or repeat a shorter one**: tags can then be
//! forged. `from_key_bytes` refuses a zero element, and the repetitions that are known to let a
//! forger in, but it cannot see every mistake: 49 bytes padded to 64 pass. From a secret of 16 or 32
//! bytes, derive the key:
//!
//! ```
//! use {hkdf::Hkdf, polychain::mac::Mac, sha2::Sha256};
//!
//! # let secret = *b"sixteen or more.";
//! let mut key = [0; Mac::KEY_BYTES];
//! Hkdf::<Sha256>::new(None, &secret).expand(b"my protocol: MAC key", &mut key).unwrap();
//! let mac = Mac::from_key_bytes(&key)?;
//!
//! assert!(Mac::from_key_bytes(&secret.repeat(4)).is_err());
//! # Ok::<(), polychain::Error>(())
//! ```
//!
//! The bounds below then gain the KDF's distinguishing advantage.
//!
//! # The forgery bounds
//!
//! Let the key be uniform, every pad secret, uniform and used for one tag, and every message at most
//! ℓ bytes. Then the bounds hold however many tags the forger has seen, and q attempts get q times
//! as much. Pads from a cipher add the cipher's own distinguishing advantage.
//!
//! Pads make tags uniform, so seeing them says nothing of the key. A forgery under an unused pad is
//! a guess. Under a used one it names two messages and the difference of their hashes.
//!
//! - For `Mac` that difference is a non-constant polynomial in the key: another length shows in the
//!   coefficient of w, and otherwise some lane differs, because the recurrence is injective. Its
//!   degree is at most ⌈ℓ/256⌉ + 10, and Schwartz–Zippel gives the bound.
//! - For `MacV3` the messages reach the final quintic with the same value with probability at most
//!   (b + 32)/2^128. Otherwise its five keys, which are uniform and independent of those values, make
//!   the difference uniform.
//!
//! **A pad that is used twice voids the bound**, for every message under the key: the two tags give
//! the forger an equation in it.

mod keys;
mod tag;
#[cfg(feature = "universal-hash")]
mod universal;

pub use keys::{Mac, MacStream, MacV3, MacV3Stream};
pub use tag::Tag;
#[cfg(feature = "universal-hash")]
pub use universal::Universal;
