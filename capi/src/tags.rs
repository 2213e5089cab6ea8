//! Short tags, which are the first bytes of whole ones.

use core::ffi::c_int;

use subtle::ConstantTimeEq;
use zeroize::Zeroizing;

use crate::macs::Block;
use crate::memory::Span;
use crate::status::{Refusal, status};

pub fn tag_span(tag: *const u8, len: usize) -> Result<Span<u8>, Refusal> {
    if (4..=16).contains(&len) { Span::new(tag, len) } else { Err(Refusal::Length) }
}

/// # Safety
///
/// The span must be writable.
pub unsafe fn write(whole: Block, tag: &Span<u8>) {
    // SAFETY: the caller's, and it has at most 16 bytes.
    unsafe {
        tag.start().copy_from_nonoverlapping(Zeroizing::new(whole).as_ptr(), tag.bytes().len())
    }
}

pub fn check(whole: Block, tag: &[u8]) -> Result<(), Refusal> {
    let difference = Zeroizing::new(whole).iter().zip(tag).fold(0, |all, (a, b)| all | a ^ b);
    bool::from(difference.ct_eq(&0)).then_some(()).ok_or(Refusal::Tag)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_tag_truncated(
    whole: *const Block,
    tag: *mut u8,
    tag_len: usize,
) -> c_int {
    status(|| {
        let (whole, tag) = (Span::one(whole)?, tag_span(tag, tag_len)?);
        // SAFETY: the caller gives both, and the whole tag is copied before any is written.
        unsafe { write(whole.start().read(), &tag) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_tag_verify_truncated(
    whole: *const Block,
    tag: *const u8,
    tag_len: usize,
) -> c_int {
    status(|| {
        let (whole, tag) = (Span::one(whole)?, tag_span(tag, tag_len)?);
        // SAFETY: the caller gives both.
        unsafe { check(whole.start().read(), tag.read()) }
    })
}
