//! Hashes whose guarantees are proved.
//!
//! | type | input | guarantee |
//! |---|---|---|
//! | [`ChainHashV3`] | bytes | few collisions, with a 64- or 128-byte key; the one to choose |
//! | [`MersenneHash`] | bytes | few collisions; the one for a CPU with no carry-less multiplier |
//! | [`ChainHash`] | bytes | few collisions; the paper's version |
//! | [`Injective`] | bytes | few collisions or fixed differences, as a MAC needs |
//! | [`KWise`] | a `u64` | K-wise independence |
//! | [`Recurrence`] | pairs of elements | few collisions, over any field |
//!
//! For a map, the `getrandom` feature adds `RandomState`, and with `std` a `HashMap` and a `HashSet`.
//!
//! Each bound is a probability over a uniform key, for inputs chosen without seeing the key or any
//! hash value. A hash alone is no MAC and no PRF: a few outputs may reveal its key.

pub(crate) mod bound;
mod chainhash;
#[cfg(feature = "digest")]
mod digest;
mod finalizer;
mod injective;
pub(crate) mod key;
mod kwise;
mod mersenne;
mod methods;
pub(crate) mod progress;
#[cfg(feature = "getrandom")]
mod random_state;
mod recurrence;
mod short;
pub(crate) mod stream;
mod string;
#[cfg(test)]
mod tests;
mod v3;
mod whole;

pub use chainhash::ChainHash;
pub use injective::Injective;
pub use kwise::KWise;
pub use mersenne::MersenneHash;
#[cfg(all(feature = "getrandom", feature = "std"))]
pub use random_state::{HashMap, HashSet};
#[cfg(feature = "getrandom")]
pub use random_state::{RandomHasher, RandomState};
pub use recurrence::Recurrence;
pub use stream::{OwnedStream, Stream};
pub use v3::{ChainHashV3, Piece};
