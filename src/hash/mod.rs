//! Hashes whose guarantees are proved.
//!
//! | type | input | guarantee |
//! |---|---|---|
//! | [`ChainHashV3`] | bytes | few collisions, with a 64- or 128-byte key; the one to choose |
//! | [`ChainHash`] | bytes | few collisions; the paper's version |
//! | [`Injective`] | bytes | few collisions or fixed differences, as a MAC needs |
//! | [`KWise`] | a `u64` | K-wise independence |
//! | [`Recurrence`] | pairs of elements | few collisions, over any field |
//!
//! Each bound is a probability over a uniform key, for inputs chosen without seeing the key or any
//! hash value. A hash alone is no MAC and no PRF: a few outputs may reveal its key.

mod chainhash;
mod chainhash_v3;
mod finalizer;
mod injective;
mod kwise;
pub(crate) mod progress;
mod recurrence;
mod short;
mod stream;
mod string;
#[cfg(test)]
mod tests;

pub use chainhash::ChainHash;
pub use chainhash_v3::ChainHashV3;
pub use injective::Injective;
pub use kwise::KWise;
pub use recurrence::Recurrence;
pub use stream::Stream;

/// `numerator`/2^bits.
const fn probability(numerator: u64, bits: usize) -> f64 {
    let scale = f64::from_bits((1023 - bits as u64) << 52);
    let rounded = numerator as f64;
    // A bound must not be rounded down.
    if (rounded as u64) < numerator { rounded.next_up() * scale } else { rounded * scale }
}

/// Checks a key's length.
fn check_key(bytes: &[u8], expected: usize) -> Result<(), crate::Error> {
    let given = bytes.len();
    if given == expected { Ok(()) } else { Err(crate::Error::KeyLength { expected, given }) }
}

/// The words of a key, in order.
fn key_words(bytes: &[u8]) -> impl FnMut() -> u64 {
    let mut words = bytes.as_chunks().0.iter();
    move || words.next().map_or(0, |&word| u64::from_le_bytes(word))
}

/// Word `i` of SplitMix64's output.
const fn split_mix(seed: u64, i: usize) -> u64 {
    let z = seed.wrapping_add((i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

/// The next element of a key.
fn next_element<F: crate::field::BinaryField>(next_word: &mut impl FnMut() -> u64) -> F {
    F::from_words([next_word(), if F::BYTES == 16 { next_word() } else { 0 }])
}

/// The methods that every string hash has.
macro_rules! string_hash_methods {
    ($digest:ty) => {
        /// The hash of a message.
        #[inline]
        pub fn hash(&self, message: &[u8]) -> $digest {
            self.hash_with(crate::Backend::active(), message)
        }

        /// [`hash`](Self::hash) on a given backend.
        #[inline]
        pub fn hash_with(&self, backend: crate::Backend, message: &[u8]) -> $digest {
            super::string::one_shot(self, backend, message)
        }

        /// Starts a message that comes in pieces.
        #[inline]
        pub fn stream(&self) -> super::Stream<'_, Self> {
            self.stream_with(crate::Backend::active())
        }

        /// [`stream`](Self::stream) on a given backend.
        #[inline]
        pub fn stream_with(&self, backend: crate::Backend) -> super::Stream<'_, Self> {
            super::Stream::new(self, backend)
        }
    };
}
use string_hash_methods;

/// Makes a reference to a key a `BuildHasher`.
macro_rules! build_hasher {
    ([$($generics:tt)*] $hash:ty) => {
        impl<'a, $($generics)*> core::hash::BuildHasher for &'a $hash {
            type Hasher = super::Stream<'a, $hash>;

            #[inline]
            fn build_hasher(&self) -> Self::Hasher {
                self.stream()
            }
        }
    };
}
use build_hasher;
