//! Message authentication codes, after Wegman and Carter. To authenticate messages under a key and a counter,
//! use `Authenticator`, behind the feature `chacha20`. **This crate has not been audited.**
//!
//! # Every MAC
//!
//! | you have | use | key | one forgery of a whole tag succeeds with probability at most |
//! |---|---|---|---|
//! | a key and a counter | `Authenticator`, behind the feature `chacha20` | 32 bytes | that of `Mac127` |
//! | pads, as from an AES engine, and no carry-less multiplier | [`Mac127`] | 48 bytes | (⌊ℓ/60⌋ + 5)/2^124 |
//! | pads, a carry-less multiplier, and messages mostly under 512 bytes | [`Mac`] | 64 bytes | (⌈ℓ/256⌉ + 10)/2^128 |
//! | the same with longer messages; or tags under 8 bytes | [`MacV3`] | 128 bytes | (b + 33)/2^128, for b ≤ ⌈ℓ/512⌉ + 7 Horner steps |
//!
//! The last three take a one-time pad, and their tag is a hash of the message plus that pad. Each takes
//! one product for 30 or 32 bytes, where GHASH and Poly1305 take two. A Poly1305 in wide vectors can still
//! beat `Mac127`, which runs in general registers.
//!
//! A message in pieces goes through a stream, which `finish` consumes:
//!
//! ```compile_fail,E0382
//! # let mac = polychain::mac::Mac127::new(&[1; 48]);
//! let mut stream = mac.stream();
//! stream.finish(&[2; 16]);
//! stream.update(b"more");
//! ```
//!
//! For many short packets, keep one stream and call `finish_reset`, which does not move it.
//!
//! # Short tags
//!
//! [`Tag::truncated`] keeps the first 4 to 16 bytes of a tag, and [`Tag::verify_truncated`] checks them.
//! With ε the whole tag's bound, one forgery of t bits succeeds with probability at most:
//!
//! | MAC | bound | at 1,500 bytes, for 4 / 8 / 12 bytes of tag | why |
//! |---|---|---|---|
//! | `Mac127`, `Authenticator` | 2^(128−t)·ε | 2^−23 / 2^−55 / 2^−87 | That many differences agree in t bits, and each has probability at most ε. |
//! | `Mac` | 2^(128−t)·ε | 2^−28 / 2^−60 / 2^−92 | The same. |
//! | `MacV3` | ε + 2^−t | about 2^−32 / 2^−64 / 2^−96 | Its last step makes the difference uniform, unless the messages collide before it. |
//!
//! The first two grow with the message's length. Every forgery that succeeds tells its sender something of
//! the key, so with short tags, limit the failures under one key, and then change it.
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
#[cfg(all(feature = "chacha20", feature = "digest"))]
mod digest;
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
