//! The C interface. `include/polychain.h` documents it, and states what each function's caller must
//! promise: that every pointer which is not null leads to as much memory as its type or length says.
#![cfg_attr(target_os = "none", no_std)]

#[cfg(any(
    chacha20_backend = "soft",
    not(all(
        target_arch = "x86_64",
        any(target_os = "none", target_os = "uefi", polychain_kernel)
    ))
))]
mod authenticator;
mod evaluation;
mod hashes;
#[cfg(test)]
mod header;
mod macs;
mod memory;
mod object;
mod sharing;
mod status;

/// No argument leads here, since all are checked first. With an OS, a panic aborts at the boundary.
#[cfg(target_os = "none")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
