//! The MACs that take a pad.

use core::ffi::c_int;

use polychain::Backend;
use polychain::mac::{self, Mac, Mac127, MacV3, Tag};

use crate::memory::Span;
use crate::object::{Keyed, Object, keyed};
use crate::status::{Refusal, status};

pub type Block = [u8; 16];

keyed! {
    MacKey[256] = Mac, MacStream[384] = mac::MacStream<'static>;
    polychain_mac_init, polychain_mac_start, polychain_mac_update
}

keyed! {
    MacV3Key[1536] = MacV3, MacV3Stream[640] = mac::MacV3Stream<'static>;
    polychain_mac_v3_init, polychain_mac_v3_start, polychain_mac_v3_update
}

keyed! {
    Mac127Key[80] = Mac127, Mac127Stream[112] = mac::Mac127Stream<'static>;
    polychain_mac127_init, polychain_mac127_start, polychain_mac127_update
}

/// A tag is written after all is read, so it may overlap the message or the pad.
macro_rules! tags {
    ($key:ty: $tag:ident, $verify:ident; $stream:ty: $finish:ident, $finish_verify:ident) => {
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $tag(
            key: *const $key,
            pad: *const Block,
            message: *const u8,
            len: usize,
            tag: *mut Block,
        ) -> c_int {
            status(|| {
                let (key, pad, message, tag) =
                    (Span::one(key)?, Span::one(pad)?, Span::new(message, len)?, Span::one(tag)?);
                tag.avoid(&key)?;
                // SAFETY: the caller gives all four.
                unsafe {
                    tag.start().write(
                        (*Object::value(&key)?).tag(&*pad.start(), message.read()).to_bytes(),
                    )
                };
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $verify(
            key: *const $key,
            pad: *const Block,
            message: *const u8,
            len: usize,
            tag: *const Block,
        ) -> c_int {
            status(|| {
                let (key, pad, message, tag) =
                    (Span::one(key)?, Span::one(pad)?, Span::new(message, len)?, Span::one(tag)?);
                // SAFETY: the caller gives all four.
                unsafe {
                    Ok((*Object::value(&key)?).verify(
                        &*pad.start(),
                        message.read(),
                        &*tag.start(),
                    )?)
                }
            })
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $finish(
            stream: *mut $stream,
            pad: *const Block,
            tag: *mut Block,
        ) -> c_int {
            status(|| {
                let (stream, pad, tag) = (Span::one(stream)?, Span::one(pad)?, Span::one(tag)?);
                stream.avoid(&pad).and(stream.avoid(&tag))?;
                // SAFETY: the caller gives all three and the key, and the stream lies apart.
                unsafe {
                    tag.start().write(
                        (*Keyed::stream(&stream, tag.bytes())?)
                            .finish_reset(&*pad.start())
                            .to_bytes(),
                    )
                };
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $finish_verify(
            stream: *mut $stream,
            pad: *const Block,
            tag: *const Block,
        ) -> c_int {
            status(|| {
                let (stream, pad, tag) = (Span::one(stream)?, Span::one(pad)?, Span::one(tag)?);
                stream.avoid(&pad).and(stream.avoid(&tag))?;
                // SAFETY: as above.
                let matches = unsafe {
                    (*Keyed::stream(&stream, 0..0)?).finish_reset(&*pad.start())
                        == Tag::from_bytes(*tag.start())
                };
                matches.then_some(()).ok_or(Refusal::Tag)
            })
        }
    };
}

tags! {
    MacKey: polychain_mac, polychain_mac_verify;
    MacStream: polychain_mac_finish, polychain_mac_finish_verify
}

tags! {
    MacV3Key: polychain_mac_v3, polychain_mac_v3_verify;
    MacV3Stream: polychain_mac_v3_finish, polychain_mac_v3_finish_verify
}

tags! {
    Mac127Key: polychain_mac127, polychain_mac127_verify;
    Mac127Stream: polychain_mac127_finish, polychain_mac127_finish_verify
}
