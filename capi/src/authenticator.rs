//! `Authenticator`. A short tag is the start of the whole one, so one type serves every length.

use core::ffi::c_int;

use polychain::mac::{self, Authenticator};

use crate::macs::Block;
use crate::memory::Span;
use crate::object::Object;
use crate::status::{Refusal, status};
use crate::tags::{check, tag_span, write};

pub type Key = [u8; 32];
pub type Nonce = [u8; 12];
pub type AuthenticatorStream = Object<mac::AuthenticatorStream, 176>;

/// # Safety
///
/// Each pointer must be null, or lead to what its type or length says.
unsafe fn whole_tag(
    key: *const Key,
    nonce: *const Nonce,
    message: *const u8,
    len: usize,
) -> Result<Block, Refusal> {
    let (key, nonce, message) = (Span::one(key)?, Span::one(nonce)?, Span::new(message, len)?);
    // SAFETY: the caller's.
    unsafe { Ok(Authenticator::new(&*key.start()).tag(&*nonce.start(), message.read())) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_authenticator(
    key: *const Key,
    nonce: *const Nonce,
    message: *const u8,
    len: usize,
    tag: *mut u8,
    tag_len: usize,
) -> c_int {
    status(|| {
        let tag = tag_span(tag, tag_len)?;
        tag.avoid(&Span::one(key)?)?;
        // SAFETY: the caller gives all four, and the tag is written after all is read.
        unsafe { write(whole_tag(key, nonce, message, len)?, &tag) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_authenticator_verify(
    key: *const Key,
    nonce: *const Nonce,
    message: *const u8,
    len: usize,
    tag: *const u8,
    tag_len: usize,
) -> c_int {
    status(|| {
        let tag = tag_span(tag, tag_len)?;
        // SAFETY: the caller gives all four.
        unsafe { check(whole_tag(key, nonce, message, len)?, tag.read()) }
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_authenticator_start(
    stream: *mut AuthenticatorStream,
    key: *const Key,
    nonce: *const Nonce,
) -> c_int {
    status(|| {
        let (stream, key, nonce) = (Span::one(stream)?, Span::one(key)?, Span::one(nonce)?);
        stream.avoid(&key).and(stream.avoid(&nonce))?;
        // SAFETY: the caller gives all three, and the stream lies apart.
        unsafe {
            Object::init(&stream, |place| {
                Ok(place.write(Authenticator::new(&*key.start()).stream(&*nonce.start())))
            })
        }
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_authenticator_update(
    stream: *mut AuthenticatorStream,
    bytes: *const u8,
    len: usize,
) -> c_int {
    status(|| {
        let (stream, bytes) = (Span::one(stream)?, Span::new(bytes, len)?);
        stream.avoid(&bytes)?;
        // SAFETY: the caller gives both, and they lie apart.
        unsafe { (*Object::value(&stream)?).update(bytes.read()) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_authenticator_finish(
    stream: *mut AuthenticatorStream,
    tag: *mut u8,
    tag_len: usize,
) -> c_int {
    status(|| {
        let (stream, tag) = (Span::one(stream)?, tag_span(tag, tag_len)?);
        stream.avoid(&tag)?;
        // SAFETY: as above.
        unsafe { write(Object::take(&stream)?.finish(), &tag) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_authenticator_finish_verify(
    stream: *mut AuthenticatorStream,
    tag: *const u8,
    tag_len: usize,
) -> c_int {
    status(|| {
        let (stream, tag) = (Span::one(stream)?, tag_span(tag, tag_len)?);
        stream.avoid(&tag)?;
        // SAFETY: as above.
        unsafe { check(Object::take(&stream)?.finish(), tag.read()) }
    })
}
