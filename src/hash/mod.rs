//! Hashes whose guarantees are proved. To hash bytes, use [`ChainHashV3`].
//!
//! Each bound is a probability over a uniform key, for inputs chosen without seeing the key or any
//! hash value. A hash alone is no MAC and no PRF: a few outputs may reveal its key.
//!
//! # For special needs
//!
//! | to | use |
//! |---|---|
//! | key a map | `RandomState`, with the feature `getrandom`; with `std` too, `HashMap` and `HashSet` |
//! | hash bytes on a CPU with no carry-less multiplier | [`MersenneHash`] |
//! | hash integers with K-wise independence, for a sketch, a filter or a table | [`KWise`] |
//! | hash a message that comes in pieces | [`Stream`] or [`OwnedStream`] |
//! | hash the pieces on several threads | [`Piece`] |
//! | reproduce the paper's own hashes | [`paper`] |

#[macro_use]
mod methods;

pub(crate) mod bound;
mod chainhash;
#[cfg(feature = "digest")]
mod digest;
mod finalizer;
mod injective;
pub(crate) mod key;
mod kwise;
mod mersenne;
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

pub use kwise::KWise;
pub use mersenne::MersenneHash;
#[doc(hidden)]
pub use paper::{ChainHash, Injective, Recurrence};
#[cfg(all(feature = "getrandom", feature = "std"))]
pub use random_state::{HashMap, HashSet};
#[cfg(feature = "getrandom")]
pub use random_state::{RandomHasher, RandomState};
pub use stream::{OwnedStream, Stream};
pub use v3::{ChainHashV3, Piece};

/// The paper's own hashes. [`hash`](crate::hash) has these names too.
///
/// | type | input | guarantee |
/// |---|---|---|
/// | [`ChainHash`] | bytes | few collisions |
/// | [`Injective`] | bytes | few collisions or fixed differences, as a MAC needs |
/// | [`Recurrence`] | pairs of elements | few collisions, over any field |
pub mod paper {
    pub use super::chainhash::ChainHash;
    pub use super::injective::Injective;
    pub use super::recurrence::Recurrence;
}
