//! A caller with no OS, no allocator and no floating point. On the bare targets it makes Linux's
//! exit call itself, so it can run as a process. With `control` it opts in to the multiplier.
#![no_std]
#![no_main]

#[path = "../../../../examples/firmware/src/known.rs"]
mod known;

use polychain::Backend;

fn passes() -> bool {
    #[cfg(feature = "control")]
    // SAFETY: this runs as a process, whose vector registers are its own, on a CPU that has the
    // instruction.
    let (backend, name) = (unsafe { Backend::kernel() }, "kernel");
    #[cfg(not(feature = "control"))]
    let (backend, name) = (Backend::active(), "portable");
    backend.name() == name && known::first_failure(backend).is_none()
}

fn exit(status: usize) -> ! {
    // SAFETY: the call ends the process.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("syscall", in("rax") 60, in("rdi") status, options(noreturn));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("svc 0", in("x8") 93, in("x0") status, options(noreturn));
    }
}

// A process starts with its stack aligned for a call, and not as a called function expects it.
#[cfg(all(target_arch = "x86_64", not(target_os = "uefi")))]
core::arch::global_asm!(".globl _start", "_start: call {}", sym start);

#[cfg_attr(target_os = "uefi", unsafe(export_name = "efi_main"))]
#[cfg_attr(target_arch = "aarch64", unsafe(export_name = "_start"))]
extern "C" fn start() -> ! {
    exit(usize::from(!passes()))
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(101)
}
