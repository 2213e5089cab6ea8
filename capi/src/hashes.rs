//! Both widths of `ChainHashV3`.

use core::convert::identity;
use core::ffi::c_int;

use polychain::Backend;
use polychain::field::{Gf64, Gf128};
use polychain::hash::{ChainHashV3, Stream};

use crate::memory::Span;
use crate::object::{Keyed, Object, keyed};
use crate::status::status;

keyed! {
    Hash64Key[1024] = ChainHashV3<Gf64>, Hash64Stream[512] = Stream<'static, ChainHashV3<Gf64>>;
    polychain_hash64_init, polychain_hash64_start, polychain_hash64_update
}

keyed! {
    Hash128Key[1536] = ChainHashV3<Gf128>, Hash128Stream[640] = Stream<'static, ChainHashV3<Gf128>>;
    polychain_hash128_init, polychain_hash128_start, polychain_hash128_update
}

/// A digest is written after all is read, so it may overlap the message.
macro_rules! digests {
    ($hash:ident($key:ty), $finish:ident($stream:ty) -> $digest:ty, $encode:path) => {
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $hash(
            key: *const $key,
            message: *const u8,
            len: usize,
            digest: *mut $digest,
        ) -> c_int {
            status(|| {
                let (key, message, digest) =
                    (Span::one(key)?, Span::new(message, len)?, Span::one(digest)?);
                digest.avoid(&key)?;
                // SAFETY: the caller gives all three.
                unsafe {
                    digest.start().write($encode((*Object::value(&key)?).hash(message.read())))
                };
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $finish(stream: *const $stream, digest: *mut $digest) -> c_int {
            status(|| {
                let (stream, digest) = (Span::one(stream)?, Span::one(digest)?);
                digest.avoid(&stream)?;
                // SAFETY: the caller gives both, and the key.
                unsafe {
                    digest
                        .start()
                        .write($encode((*Keyed::stream(&stream, digest.bytes())?).finish()))
                };
                Ok(())
            })
        }
    };
}

digests!(polychain_hash64(Hash64Key), polychain_hash64_finish(Hash64Stream) -> u64, identity);
digests!(polychain_hash128(Hash128Key), polychain_hash128_finish(Hash128Stream) -> [u8; 16], u128::to_le_bytes);
