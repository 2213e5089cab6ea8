//! Which backend runs.

use core::ffi::{c_char, c_int};

use polychain::Backend;

use crate::memory::Span;
use crate::status::{Refusal, status};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_backend(name: *mut c_char, len: usize) -> c_int {
    status(|| {
        let (room, name) = (Span::<u8>::new(name.cast(), len)?, Backend::active().name());
        if len <= name.len() {
            return Err(Refusal::Length);
        }
        // SAFETY: the caller gives the room, which holds the name and a zero after it.
        unsafe {
            room.start().copy_from_nonoverlapping(name.as_ptr(), name.len());
            room.start().add(name.len()).write(0);
        }
        Ok(())
    })
}
