//! The C interface. `include/polychain.h` documents it, and states what each function's caller must
//! promise: that every pointer which is not null leads to as much memory as its type or length says.
// `capi/install` leaves std out on every target, since its panic runtime would add 250 KB to a program.
#![cfg_attr(any(target_os = "none", polychain_c_standalone), no_std)]

mod authenticator;
mod backend;
mod evaluation;
mod hashes;
#[cfg(test)]
mod header;
mod macs;
mod memory;
mod object;
mod sharing;
mod status;
mod tags;

/// No argument leads here, since all are checked first. With std, a panic aborts at the boundary.
#[cfg(any(target_os = "none", polychain_c_standalone))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    #[cfg(not(target_os = "none"))]
    {
        unsafe extern "C" {
            safe fn abort() -> !;
        }
        abort()
    }
    #[cfg(target_os = "none")]
    loop {
        core::hint::spin_loop();
    }
}
