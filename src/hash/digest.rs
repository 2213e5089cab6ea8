//! RustCrypto's `digest` traits, for an [`OwnedStream`].
//!
//! `Digest` and `Mac` are left out, with their markers: these hashes have neither guarantee.

use digest::common::{Key, KeyInit, KeySizeUser};
use digest::consts::{U8, U16, U32, U48, U64, U96, U128, U136, U328};
use digest::{FixedOutput, FixedOutputReset, Output, OutputSizeUser, Reset, Update};

use super::key::key_words;
use super::string::StringHash;
use super::{ChainHash, ChainHashV3, Injective, MersenneHash, OwnedStream};
use crate::backends::Backend;
use crate::field::{Gf64, Gf128, Mersenne61, Mersenne89};

impl<H: StringHash> Update for OwnedStream<H> {
    fn update(&mut self, bytes: &[u8]) {
        OwnedStream::update(self, bytes);
    }
}

impl<H: StringHash> Reset for OwnedStream<H> {
    fn reset(&mut self) {
        OwnedStream::reset(self);
    }
}

/// Gives a hash's stream the size of its digest, or of its key.
macro_rules! sized {
    (digests: $([$($generics:tt)*] $hash:ty: $output:ty;)*) => {$(
        impl<$($generics)*> OutputSizeUser for OwnedStream<$hash> {
            type OutputSize = $output;
        }

        /// The digest's little-endian bytes.
        impl<$($generics)*> FixedOutput for OwnedStream<$hash> {
            fn finalize_into(mut self, out: &mut Output<Self>) {
                self.finalize_into_reset(out);
            }
        }

        impl<$($generics)*> FixedOutputReset for OwnedStream<$hash> {
            fn finalize_into_reset(&mut self, out: &mut Output<Self>) {
                *out = self.finish().to_le_bytes().into();
                self.reset();
            }
        }
    )*};
    (keys: $([$($generics:tt)*] $hash:ty: $key:ty $(, $backend:expr)?;)*) => {$(
        impl<$($generics)*> KeySizeUser for OwnedStream<$hash> {
            type KeySize = $key;
        }

        /// **This refuses no key.** One that was padded or repeated may make the digest ignore bytes:
        /// prefer `from_key_bytes`, and then `into_stream`.
        impl<$($generics)*> KeyInit for OwnedStream<$hash> {
            fn new(key: &Key<Self>) -> Self {
                <$hash>::from_words($($backend,)? key_words(key)).into_stream()
            }
        }
    )*};
}

sized! {
    digests:
    [] ChainHashV3<Gf64>: U8;
    [] ChainHashV3<Gf128>: U16;
    [const W: usize, const S: usize] ChainHash<W, S>: U8;
    [const LANES: usize] Injective<Gf64, LANES>: U8;
    [const LANES: usize] Injective<Gf128, LANES>: U16;
    [] MersenneHash<Mersenne61>: U8;
    [] MersenneHash<Mersenne89>: U16;
}

// RustCrypto has no array as long as the key of `ChainHash<128, 2>`.
sized! {
    keys:
    [] ChainHashV3<Gf64>: U64, Backend::active();
    [] ChainHashV3<Gf128>: U128, Backend::active();
    [] ChainHash<8, 1>: U136;
    [] ChainHash<32, 1>: U328;
    [const LANES: usize] Injective<Gf64, LANES>: U32, Backend::active();
    [const LANES: usize] Injective<Gf128, LANES>: U64, Backend::active();
    [] MersenneHash<Mersenne61>: U48;
    [] MersenneHash<Mersenne89>: U96;
}
