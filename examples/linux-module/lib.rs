//! The Rust half of a Linux module, which checks polychain's known answers. `module.c` calls it.
#![no_std]

#[path = "../firmware/src/known.rs"]
mod known;

use core::ffi::c_int;

use polychain::Backend;

unsafe extern "C" {
    fn polychain_report(
        backend: *const u8,
        backend_len: c_int,
        failure: *const u8,
        failure_len: c_int,
    );
    safe fn polychain_bug();
}

fn passes(backend: Backend) -> bool {
    let (name, failure) = (backend.name(), known::first_failure(backend).unwrap_or(""));
    // SAFETY: each text comes with its length.
    unsafe {
        polychain_report(
            name.as_ptr(),
            name.len() as c_int,
            failure.as_ptr(),
            failure.len() as c_int,
        )
    };
    failure.is_empty()
}

/// Runs anywhere, since a kernel's active backend uses no vector register.
#[unsafe(no_mangle)]
extern "C" fn polychain_check_portable() -> bool {
    passes(Backend::active())
}

/// # Safety
///
/// The CPU must have PCLMULQDQ, and the call must lie between `kernel_fpu_begin` and `kernel_fpu_end`.
#[unsafe(no_mangle)]
unsafe extern "C" fn polychain_check_vectors() -> bool {
    // SAFETY: the caller's, and neither backend outlives this call.
    unsafe { passes(Backend::kernel()) && passes(Backend::kernel_bulk()) }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    polychain_bug();
    // objtool cannot know that a function of another object never returns, so this shows it.
    loop {
        core::hint::spin_loop();
    }
}
