//! Finite fields. Unless your problem fixes one, use [`Goldilocks`] for integers and [`Gf64`] for bits.
//!
//! # Every built-in field
//!
//! | field | raw | modulus |
//! |---|---|---|
//! | [`Gf8`] | `u8` | X^8 + X^4 + X^3 + X + 1, as in AES |
//! | [`Gf64`] | `u64` | X^64 + X^4 + X^3 + X + 1 |
//! | [`Gf128`] | `u128` | X^128 + X^7 + X^2 + X + 1 |
//! | [`Binary8`], [`Binary16`], [`Binary32`] | `u8`, `u16`, `u32` | any irreducible polynomial that fits |
//! | [`Mersenne61`] | `u64` | 2^61 − 1 |
//! | [`Mersenne89`] | `u128` | 2^89 − 1 |
//! | [`Goldilocks`] | `u64` | 2^64 − 2^32 + 1 |
//! | [`Prime32`], with [`BabyBear`], [`KoalaBear`] and [`Mersenne31`] | `u32` | any odd prime below 2^31 |
//! | [`Prime64`] | `u64` | any odd prime below 2^64 |
//! | [`Prime256`], with [`Secp256k1Scalar`] and four more curves' scalars | 32 bytes | any odd prime from 2^64 to 2^256 |
//!
//! Bit i of a binary element is the coefficient of X^i, and bytes are little-endian. `Gf8`, `Gf64`, `Gf128`,
//! `Mersenne61`, `Mersenne89` and `Goldilocks` are transparent wrappers of their `value`. Arithmetic is
//! constant-time. An element's `Debug` prints its value; the types that hold keys never do.
//!
//! # Your own field
//!
//! Implement [`Field`], or let [`wrap_field!`](crate::wrap_field) do it for a type that you already have. With
//! the feature `ff`, `Ff` wraps any `ff::PrimeField`. Then run [`check()`] on the result in a test.

#[macro_use]
pub(crate) mod element;

pub(crate) mod block;
mod check;
pub(crate) mod definition;
#[cfg(feature = "ff")]
mod ff;
mod gf128;
pub(crate) mod gf64;
mod goldilocks;
mod mersenne61;
mod mersenne89;
pub(crate) mod moduli;
mod prime256;
mod prime32;
mod prime64;
pub(crate) mod small_binary;
mod word_prime;
mod wrap;

#[cfg(feature = "ff")]
pub use self::ff::Ff;
pub use block::BinaryField;
pub use check::check;
pub use definition::{Characteristic, Field};
pub(crate) use definition::{Origin, characteristic, check_operators, reciprocal, reciprocal_with};
pub(crate) use element::BuiltIn;
pub use gf64::Gf64;
pub use gf128::Gf128;
pub use goldilocks::Goldilocks;
pub use mersenne61::Mersenne61;
pub use mersenne89::Mersenne89;
pub use prime32::{BabyBear, KoalaBear, Mersenne31, Prime32};
pub use prime64::Prime64;
pub use prime256::{
    Bls12_381Scalar, Bn254Scalar, Curve25519Scalar, Modulus256, P256Scalar, Prime256,
    Secp256k1Scalar,
};
pub use small_binary::{Binary8, Binary16, Binary32, Gf8};
