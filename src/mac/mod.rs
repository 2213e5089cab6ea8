//! Wegman–Carter message authentication codes. **This crate has not been audited.**
//!
//! **With only a key and a counter, use `Authenticator`**, behind the `chacha20` feature. The others take
//! a one-time pad, and their tag is a hash of the message plus that pad. Each takes one product for 30
//! or 32 bytes, where GHASH and Poly1305 take two.
//!
//! | type | fastest | key | one forgery succeeds with probability at most |
//! |---|---|---|---|
//! | [`Mac127`] | with no carry-less multiplier | 48 bytes | (⌊ℓ/60⌋ + 5)/2^124 |
//! | [`MacV3`] | with one, from 1 KiB on | 128 bytes | (b + 33)/2^128, for b ≤ ⌈ℓ/512⌉ + 7 Horner steps |
//! | [`Mac`] | with one, below that | 64 bytes | (⌈ℓ/256⌉ + 10)/2^128 |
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
//! - `Mac` hashes by [`Injective<Gf128, 8>`](crate::hash::Injective). That difference is
//!   a non-constant polynomial in the key: another length shows in the
//!   coefficient of w, and otherwise some lane differs, because the recurrence is injective. Its
//!   degree is at most ⌈ℓ/256⌉ + 10, and Schwartz–Zippel gives the bound.
//! - `MacV3` hashes by [`ChainHashV3<Gf128>`](crate::hash::ChainHashV3). The messages reach
//!   the final quintic with the same value with probability at most
//!   (b + 32)/2^128. Otherwise its five keys, which are uniform and independent of those values, make
//!   the difference uniform.
//! - `Mac127` pads the message to N pairs, and runs the two-key [recurrence](crate::hash::Recurrence)
//!   in two lanes modulo 2^127 − 1. The padding and the recurrence are injective, so the difference is
//!   a non-zero multiple of w, of degree at most ⌈N/2⌉ + 4, in keys that are uniform on 2^124 values. A
//!   difference of tags fixes it as an integer. With t bits of the tag, it leaves 2^(128−t) integers.
//!
//! **A pad that is used twice voids the bound**, for every message under the key: the two tags give
//! the forger an equation in it.

#[cfg(feature = "chacha20")]
mod authenticator;
#[cfg(feature = "chacha20")]
mod chacha;
mod hash127;
mod keys;
mod residue;
mod tag;
#[cfg(feature = "universal-hash")]
mod universal;

#[cfg(feature = "chacha20")]
pub use authenticator::{Authenticator, AuthenticatorStream};
pub use keys::{Mac, Mac127, Mac127Stream, MacStream, MacV3, MacV3Stream};
pub use tag::Tag;
#[cfg(feature = "universal-hash")]
pub use universal::Universal;
