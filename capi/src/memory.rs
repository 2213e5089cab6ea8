//! A caller's memory, checked as far as it can be before anything is read or written.

use core::ffi::{c_int, c_void};
use core::ops::Range;
use core::ptr::NonNull;
use core::slice;

use crate::status::{Refusal, status};

/// An array at an aligned address that is not null, and that does not wrap around.
pub struct Span<T>(NonNull<T>, usize);

impl<T> Span<T> {
    /// An empty array may be anywhere, and null.
    pub fn new(start: *const T, len: usize) -> Result<Self, Refusal> {
        if len == 0 {
            return Ok(Self(NonNull::dangling(), 0));
        }
        let start = NonNull::new(start.cast_mut()).ok_or(Refusal::Null)?;
        if !start.is_aligned() {
            return Err(Refusal::Alignment);
        }
        let bytes = len.checked_mul(size_of::<T>()).filter(|&bytes| bytes <= isize::MAX as usize);
        bytes.and_then(|bytes| start.addr().checked_add(bytes)).ok_or(Refusal::Length)?;
        Ok(Self(start, len))
    }

    pub fn one(start: *const T) -> Result<Self, Refusal> {
        Self::new(start, 1)
    }

    pub fn start(&self) -> *mut T {
        self.0.as_ptr()
    }

    pub fn bytes(&self) -> Range<usize> {
        self.0.addr().get()..self.0.addr().get() + self.1 * size_of::<T>()
    }

    /// Refuses a byte in common.
    pub fn avoid<U>(&self, other: &Span<U>) -> Result<(), Refusal> {
        self.avoid_bytes(other.bytes())
    }

    pub fn avoid_bytes(&self, b: Range<usize>) -> Result<(), Refusal> {
        let a = self.bytes();
        if overlap(a.start, a.end, b.start, b.end) { Err(Refusal::Overlap) } else { Ok(()) }
    }

    /// # Safety
    ///
    /// The memory must hold values that nothing changes meanwhile.
    pub unsafe fn read<'a>(&self) -> &'a [T] {
        // SAFETY: `new` checked the address and size, and the caller promises the rest.
        unsafe { slice::from_raw_parts(self.start(), self.1) }
    }

    /// Fills the array with zeros. C may have left it uninitialized, and then no reference may cover it.
    ///
    /// # Safety
    ///
    /// The memory must be writable, nothing else may use it meanwhile, and zeros must be a valid `T`.
    pub unsafe fn zeroed<'a>(&self) -> &'a mut [T] {
        // SAFETY: as in `read`, and every item is written before the slice exists.
        unsafe {
            self.start().write_bytes(0, self.1);
            slice::from_raw_parts_mut(self.start(), self.1)
        }
    }
}

/// One copy, since firmware pays for each.
#[cfg_attr(target_os = "none", inline(never))]
fn overlap(start: usize, end: usize, other_start: usize, other_end: usize) -> bool {
    start.max(other_start) < end.min(other_end)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn polychain_wipe(memory: *mut c_void, len: usize) -> c_int {
    status(|| {
        let bytes = Span::<u8>::new(memory.cast(), len)?;
        // SAFETY: the caller gives that many bytes to overwrite.
        zeroize::optimization_barrier(unsafe { bytes.zeroed() });
        Ok(())
    })
}
